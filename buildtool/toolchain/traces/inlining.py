"""Reads from debug information which functions the compiler has inlined at each address, and at which lines."""

import io
from bisect import bisect_left
from collections.abc import Iterator, Set

from elftools.dwarf.compileunit import CompileUnit
from elftools.dwarf.die import DIE
from elftools.dwarf.ranges import BaseAddressEntry
from elftools.elf.elffile import ELFFile

# The name of each function and the line in it, from the innermost to the one that has a frame.
Calls = tuple[tuple[str, int], ...]

_FUNCTION, _INLINED = "DW_TAG_subprogram", "DW_TAG_inlined_subroutine"


def read_inlining(image: bytes, functions: dict[int, str]) -> dict[int, Calls]:
    """Takes the symbol of each function by its address. Gives what holds from each address up to the next."""
    found: dict[int, Calls] = {}
    for unit in ELFFile(io.BytesIO(image)).get_dwarf_info(relocate_dwarf_sections=False).iter_CUs():
        lines = dict(_lines(unit, functions.keys()))
        scopes = list(_scopes(unit.get_top_DIE(), ()))
        addresses = sorted({*lines, *(each for start, end, _ in scopes for each in (start, end))})
        # Outer scopes come first, and inner ones overwrite them.
        innermost: list[tuple[DIE, ...]] = [()] * len(addresses)
        for start, end, inlined in scopes:
            first, last = bisect_left(addresses, start), bisect_left(addresses, end)
            innermost[first:last] = [inlined] * (last - first)
        line, function = None, ""
        for address, inlined in zip(addresses, innermost, strict=True):
            line, function = lines.get(address, line), functions.get(address, function)
            if line is not None:
                names = (*map(_name, inlined), function)
                found[address] = tuple(zip(names, (line, *map(_call_line, inlined)), strict=True))
    return found


def _lines(unit: CompileUnit, starts: Set[int]) -> Iterator[tuple[int, int | None]]:
    """Yields None where a function ends. A later row for the same address counts in place of an earlier one."""
    program = unit.dwarfinfo.line_program_for_CU(unit)
    ends, rows = [], []
    is_kept: bool | None = None
    for entry in program.get_entries() if program else ():
        if state := entry.state:
            # The linker leaves the rows of a function that it dropped, from address 0 on.
            is_kept = state.address in starts if is_kept is None else is_kept
            if is_kept and state.end_sequence:
                ends.append((state.address, None))
            elif is_kept:
                rows.append((state.address, state.line))
            is_kept = None if state.end_sequence else is_kept
    yield from ends
    yield from rows


def _scopes(parent: DIE, around: tuple[DIE, ...]) -> Iterator[tuple[int, int, tuple[DIE, ...]]]:
    for child in parent.iter_children():
        if child.tag == _FUNCTION and not any(start for start, _ in _ranges(child)):
            continue
        inlined = (child, *around) if child.tag == _INLINED else around
        if child.tag == _INLINED:
            yield from ((start, end, inlined) for start, end in _ranges(child))
        yield from _scopes(child, inlined)


def _ranges(scope: DIE) -> Iterator[tuple[int, int]]:
    attributes = scope.attributes
    if "DW_AT_high_pc" in attributes:
        start, end = attributes["DW_AT_low_pc"].value, attributes["DW_AT_high_pc"]
        yield start, end.value if end.form.startswith("DW_FORM_addr") else start + end.value
    elif "DW_AT_ranges" in attributes and isinstance(scope.cu, CompileUnit):
        unit_start = scope.cu.get_top_DIE().attributes.get("DW_AT_low_pc")
        base = unit_start.value if unit_start else 0
        lists = scope.dwarfinfo.range_lists()
        for entry in lists.get_range_list_at_offset(attributes["DW_AT_ranges"].value, scope.cu) if lists else ():
            if isinstance(entry, BaseAddressEntry):
                base = entry.base_address
            else:
                offset = 0 if entry.is_absolute else base
                yield offset + entry.begin_offset, offset + entry.end_offset


def _name(inlined: DIE) -> str:
    while "DW_AT_name" not in inlined.attributes:
        inlined = inlined.get_DIE_from_attribute("DW_AT_abstract_origin")
    return str(inlined.attributes["DW_AT_name"].value.decode(errors="replace"))


def _call_line(inlined: DIE) -> int:
    line = inlined.attributes.get("DW_AT_call_line")
    return int(line.value) if line else 0
