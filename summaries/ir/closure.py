"""What can be reached in a graph of numbered blocks or values."""

from collections.abc import Iterable, Mapping


def closure(starts: Iterable[int], neighbours: Mapping[int, Iterable[int]]) -> set[int]:
    """Returns the starts and all that they lead to. A number without an entry has no neighbours."""
    found = set(starts)
    pending = list(found)
    while pending:
        new = set(neighbours.get(pending.pop(), ())) - found
        found |= new
        pending += new
    return found
