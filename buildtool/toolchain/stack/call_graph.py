"""Reads frame sizes and calls from 32-bit objects that have a section for each function.

A function counts as calling every function that it refers to, directly or through data such as a
dispatch table. That is sound as long as no function pointer reaches a caller in any other way.
"""

import struct
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from buildtool.toolchain.elf.reader import ARM, Elf
from buildtool.toolchain.stack.foreign_code import obstacles

_OUTLINED = "OUTLINED_FUNCTION_"
# The return address may be saved both around the call and inside, and the compiler counts neither.
_OUTLINED_FRAME = 16


class _Section(NamedTuple):
    """Identifies a section among those of all the objects."""

    object_number: int
    section_number: int


@dataclass(eq=False)
class Function:
    name: str
    # Bytes of stack, or None if they vary or the object does not say.
    frame: int | None = None
    callees: list["Function"] = field(default_factory=list, repr=False)
    # What else keeps its use of the stack from being known.
    obstacle: str = ""


def read_call_graph(objects: Iterable[bytes], foreign: Iterable[bytes] = ()) -> list[Function]:
    """Returns the functions of all the objects. Less is assumed of `foreign` ones, whose code bt did not write."""
    elves = [Elf(content) for content in objects]
    first_foreign = len(elves)
    elves += map(Elf, foreign)
    tables = [elf.symbols() for elf in elves]
    functions: dict[_Section, Function] = {}
    exported: dict[str, _Section] = {}
    for number, symbols in enumerate(tables):
        for symbol in symbols:
            where = _Section(number, symbol.section)
            if symbol.section and symbol.function:
                functions.setdefault(where, Function(symbol.name))
            is_public = (symbol.section or symbol.absolute) and not symbol.local
            if is_public and not (symbol.weak and symbol.name in exported):
                exported[symbol.name] = where

    for number, symbols in enumerate(tables):
        for section, name, obstacle in obstacles(elves[number], symbols) if number >= first_foreign else ():
            functions.setdefault(_Section(number, section), Function(name)).obstacle = obstacle
        # The runtime's own undefined names are addresses from the linker script.
        for name in (each.name for each in symbols if not (each.section or each.local or each.weak)):
            if name not in exported and not name.startswith("bt_"):
                exported[name] = where = _Section(len(tables), len(exported))
                functions[where] = Function(name, obstacle=f"{name} is defined in code that bt did not compile")

    references: defaultdict[_Section, set[_Section]] = defaultdict(set)
    for number, (elf, symbols) in enumerate(zip(elves, tables, strict=True)):
        for section, _, index in elf.relocations():
            symbol = symbols[index]
            target = _Section(number, symbol.section) if symbol.local else exported.get(symbol.name)
            # A reference to a label inside a function, as from its jump table, is not a call.
            is_label = symbol.local and not symbol.function and target in functions
            if target and not is_label and elf.sections[section].allocated:
                references[_Section(number, section)].add(target)
        _read_frames(elf, number, functions)
        if elf.machine == ARM:
            for where in _thumb_self_callers(elf, number):
                references[where].add(where)

    through = _data_that_leads_to_code(references, functions)
    through |= {where for where, function in functions.items() if function.name.startswith(_OUTLINED)}
    for where, function in functions.items():
        reached = _reach(references, where, through)
        function.callees = [functions[other] for other in sorted(reached - through) if other in functions]
        if function.frame is not None and not functions.keys().isdisjoint(reached & through):
            function.frame += _OUTLINED_FRAME
    return [function for where, function in functions.items() if where not in through]


def _read_frames(elf: Elf, number: int, functions: dict[_Section, Function]) -> None:
    """Reads `.stack_sizes`: an address and a LEB128 number, in a section that is linked to the function's."""
    for section in elf.sections:
        function = functions.get(_Section(number, section.link))
        if function and elf.name_of(section) == ".stack_sizes":
            function.frame = sum((byte & 0x7F) << 7 * at for at, byte in enumerate(elf.content_of(section)[4:]))


def _thumb_self_callers(elf: Elf, number: int) -> Iterable[_Section]:
    """Finds the functions that call themselves by a `bl` which the assembler resolved without a relocation."""
    relocated = {(section, offset) for section, offset, _ in elf.relocations()}
    for index, section in enumerate(elf.sections):
        if not section.executable:
            continue
        halves = struct.unpack_from(f"<{section.size // 2}H", elf.content_of(section))
        for at, first in enumerate(halves[:-1]):
            distance = -at - 2
            if (
                first == 0xF400 | distance >> 11 & 0x3FF
                and halves[at + 1] == 0xF800 | distance & 0x7FF
                and (index, 2 * at) not in relocated
            ):
                yield _Section(number, index)


def _data_that_leads_to_code(
    references: dict[_Section, set[_Section]], functions: dict[_Section, Function]
) -> set[_Section]:
    referrers: defaultdict[_Section, list[_Section]] = defaultdict(list)
    for source, targets in references.items():
        if source not in functions:
            for target in targets:
                referrers[target].append(source)
    found: set[_Section] = set()
    waiting = list(functions)
    while waiting:
        new = set(referrers.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def _reach(references: dict[_Section, set[_Section]], start: _Section, through: set[_Section]) -> set[_Section]:
    found: set[_Section] = set()
    waiting = [start]
    while waiting:
        new = references.get(waiting.pop(), set()) - found
        found |= new
        waiting += new & through
    return found
