"""The part of a method's control flow that its plan leaves, and the values that must survive a throw."""

from collections.abc import Iterator

from summaries.ir import model as ir


def taken_edges(function: ir.Function, live: bytes) -> dict[int, list[ir.Edge]]:
    """Returns the edges that can be taken, for each block that can be reached, in the order of the blocks."""
    taken: dict[int, list[ir.Edge]] = {}
    pending = [0]
    while pending:
        index = pending.pop()
        if index not in taken:
            taken[index] = [edge for edge in function.blocks[index].edges if live[edge.region]]
            pending += [edge.target for edge in taken[index]]
    return dict(sorted(taken.items()))


def predecessors_of(taken: dict[int, list[ir.Edge]]) -> dict[int, list[int]]:
    """Returns for each block the source of each edge into it, in the order of the blocks."""
    predecessors: dict[int, list[int]] = {index: [] for index in taken}
    for index, edges in taken.items():
        for edge in edges:
            predecessors[edge.target].append(index)
    return predecessors


def values_in(bits: int) -> Iterator[int]:
    """Yields the members of a bit set of values in ascending order, at a cost that follows their number."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


class DominatorTree:
    """Tells in constant time whether one block that can be reached dominates another."""

    def __init__(self, function: ir.Function, taken: dict[int, list[ir.Edge]]) -> None:
        # Numbered in preorder, the blocks that one dominates follow it directly.
        self._sizes = dict.fromkeys(taken, 1)
        for index in filter(None, reversed(taken)):
            self._sizes[function.blocks[index].dominator] += self._sizes[index]
        self._numbers, next_free = {0: 0}, {0: 1}
        for index in filter(None, taken):
            dominator = function.blocks[index].dominator
            self._numbers[index], next_free[index] = next_free[dominator], next_free[dominator] + 1
            next_free[dominator] += self._sizes[index]

    def dominates(self, block: int, other: int) -> bool:
        """A block counts as dominating itself."""
        return 0 <= self._numbers[other] - self._numbers[block] < self._sizes[block]


def is_landing(block: ir.Block) -> bool:
    return type(block.operations[0]) is ir.CaughtException


def live_into_handlers(function: ir.Function, taken: dict[int, list[ir.Edge]]) -> int:
    """Returns the values that some handler needs, as a bit set."""
    live = live_on_entry(function, taken, through_casts=True)
    survivors = 0
    for index in taken:
        if is_landing(function.blocks[index]):
            survivors |= live[index]
    return survivors


def cast_sources(function: ir.Function, taken: dict[int, list[ir.Edge]]) -> dict[int, int]:
    """Maps the result of each cast to the value whose variable it shares."""
    sources: dict[int, int] = {}
    for index in taken:
        for operation in function.blocks[index].operations:
            if type(operation) is ir.Cast:
                sources[operation.result] = sources.get(operation.arguments[0], operation.arguments[0])
    return sources


def live_on_entry(function: ir.Function, taken: dict[int, list[ir.Edge]], through_casts: bool) -> dict[int, int]:
    """Returns the values that each block needs, as a bit set. A cast's result can be counted as its source."""
    sources = cast_sources(function, taken) if through_casts else {}

    def holder(value: int) -> int:
        return sources.get(value, value)

    live: dict[int, int] = {}
    defined: dict[int, int] = {}
    for index, edges in taken.items():
        block = function.blocks[index]
        used = made = 0
        for value in block.parameters:
            made |= 1 << value
        for operation in block.operations:
            for value in operation.arguments:
                used |= 1 << holder(value)
            if operation.result != ir.NONE and operation.result not in sources:
                made |= 1 << operation.result
        for edge in edges:
            for value in edge.arguments:
                used |= 1 << holder(value)
        live[index], defined[index] = used & ~made, made
    changed = True
    while changed:
        changed = False
        for index, edges in reversed(taken.items()):
            before = live[index]
            for edge in edges:
                live[index] |= live[edge.target] & ~defined[index]
            changed |= live[index] != before
    return live
