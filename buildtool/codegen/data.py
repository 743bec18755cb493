"""Tables as plain data, of which the toolchain makes an object without a compiler.

A class that comes or goes renumbers others, so all that holds the number of a type is in this form.
"""

from collections.abc import Iterable
from typing import NamedTuple, TypeVar

T = TypeVar("T")

# No type has a higher number.
LAST_NUMBER = 0xFFFF


class Block(NamedTuple):
    """Constants that the linker keeps or drops together. The content is aligned as a pointer is."""

    content: bytes
    # The name, the offset and the size of each symbol that it defines.
    definitions: tuple[tuple[str, int, int], ...]
    # The offset of each pointer, and the symbol whose address is added to what the content holds there.
    pointers: tuple[tuple[int, str], ...]


class Dispatcher(NamedTuple):
    """A function that jumps to another, by the number of its first argument's type."""

    symbol: str
    # The last number of each run of types, in ascending order, and the function for that run.
    runs: tuple[tuple[int, str], ...]


class DataUnit(NamedTuple):
    blocks: tuple[Block, ...] = ()
    dispatchers: tuple[Dispatcher, ...] = ()
    # The symbols that stand for a number and not for a place, each with that number.
    numbers: tuple[tuple[str, int], ...] = ()


def runs_of(values: Iterable[tuple[int, T]]) -> list[tuple[int, T]]:
    """Takes numbers in ascending order with their values, and returns the last number of each run with its value.

    A number that is not given is never looked up, so it joins a neighbouring run, and the last run has no end.
    """
    runs: list[tuple[int, T]] = []
    for entry in values:
        if runs and runs[-1][1] == entry[1]:
            runs.pop()
        runs.append(entry)
    if runs:
        runs[-1] = LAST_NUMBER, runs[-1][1]
    return runs
