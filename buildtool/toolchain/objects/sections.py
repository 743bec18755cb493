"""Decides where each section of the project's C belongs, by its flags and by the names that vendors' code uses."""

import re
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile, SectionHeader, Symbol

# The linker scripts place or drop these by themselves.
_STANDARD = re.compile(
    r"\.(text|bt_frame|s?rodata|s?data|s?bss|note|eh_frame)(\..*)?|\.ARM\.ex(idx|tab).*|\.vectors(\.rest)?", re.DOTALL
)
_NOT_INITIALIZED = re.compile(r"[._]*(no_?init|uninit).*", re.IGNORECASE)
_RAM_CODE = re.compile(r"[._]*(ram_?func|time_critical).*|\.s?data.*", re.IGNORECASE)
# On a constant these words may mean anything, but on code they ask for RAM.
_RAM_HINT = re.compile(r"(?<![a-z])([dis]|ccm|oc)?ram|tcm|ccm|fast|highcode", re.IGNORECASE)
_CONSTRUCTORS = re.compile(r"\.(preinit_array|init_array|ctors)(\..*)?")
_DESTRUCTORS = re.compile(r"\.(fini_array|dtors)(\..*)?")
# A linker script has no way to escape any other character.
_NAMEABLE = re.compile(r'[^\0-\x1f"*?\[\]\\\ufffd]+')
_BOUND = re.compile(r"__(?:start|stop)_(\w+)", re.ASCII)
_FOR_TOOLS = (".debug", ".gnu.", ".stab")


class Place(IntEnum):
    """A part of an image. Where objects disagree about a name, the later place can hold what the earlier would."""

    CONSTANTS = 0
    CODE = 1
    ZEROED = 2
    DATA = 3
    RAM_CODE = 4
    NOT_INITIALIZED = 5


class Placement(NamedTuple):
    place: Place
    alignment: int
    # It is true if code asks for the section's bounds, as `__start_NAME` or `__stop_NAME`.
    is_table: bool = False


class Sections(NamedTuple):
    """What a linker script must add for an object."""

    # These are the sections that it has no rule for, and those that hold code although they are named as data.
    named: list[tuple[str, Placement]]
    # These are the names of the sections whose bounds the object asks for.
    tables: frozenset[str]
    # These say why the object cannot be in an image, in words that follow "it".
    obstacles: tuple[str, ...]


def place_of(name: str, kind: int, flags: int) -> Place:
    """Takes the name, the type and the flags of a section that takes memory."""
    if _NOT_INITIALIZED.fullmatch(name):
        return Place.NOT_INITIALIZED
    if flags & codes.EXECUTABLE:
        asks_for_ram = flags & codes.WRITABLE or _RAM_CODE.fullmatch(name) or _RAM_HINT.search(name)
        # What follows `.text.` is the name of a function.
        return Place.RAM_CODE if asks_for_ram and not f"{name}.".startswith(".text.") else Place.CODE
    if flags & codes.WRITABLE:
        return Place.ZEROED if kind == codes.NO_BITS else Place.DATA
    return Place.DATA if _RAM_CODE.fullmatch(name) else Place.CONSTANTS


def read_sections(elf: ObjectFile, symbols: Sequence[Symbol]) -> Sections:
    named, obstacles = [], []
    needed = elf.referenced_sections(symbols) | {each.section for each in symbols if not each.is_local}
    for number, section in enumerate(elf.sections):
        name = elf.name_of(section)
        if not section.flags & codes.ALLOCATED:
            if number and number in needed and not name.startswith(_FOR_TOOLS):
                obstacles.append(
                    f"has a section `{name}` that is not marked as taking memory. "
                    f'Give it flags, as in `.section {name}, "a"` for constants, "aw" for variables or "ax" for code.'
                )
        elif obstacle := _obstacle(name, section):
            obstacles += [obstacle] if section.size else []
        else:
            place = place_of(name, section.kind, section.flags)
            if place == Place.RAM_CODE or not _STANDARD.fullmatch(name):
                named.append((name, Placement(place, section.alignment or 1)))
    bounds = (_BOUND.fullmatch(each.name) for each in symbols if not each.section)
    return Sections(named, frozenset(bound[1] for bound in bounds if bound), tuple(obstacles))


def merge_placements(objects: Sequence[Sections]) -> dict[str, Placement]:
    """Gives each name one place, which suits its sections in all the objects."""
    tables = {name for each in objects for name in each.tables}
    merged: dict[str, Placement] = {}
    for name, (place, alignment, _) in sorted({item for each in objects for item in each.named}):
        if earlier := merged.get(name):
            alignment = max(alignment, earlier.alignment)
            if place != earlier.place and place in (Place.ZEROED, Place.DATA):
                place = Place.RAM_CODE if earlier.place == Place.CODE else Place.DATA
            place = max(place, earlier.place)
        merged[name] = Placement(place, alignment, name in tables)
    return merged


def _obstacle(name: str, section: SectionHeader) -> str | None:
    if section.flags & codes.THREAD_LOCAL:
        return f"has thread-local data in `{name}`, which firmware has no place for. Use an ordinary variable."
    for kind, pattern in (("constructor", _CONSTRUCTORS), ("destructor", _DESTRUCTORS)):
        if pattern.fullmatch(name):
            return (
                f"has a {kind} in `{name}`, which bt does not run. "
                "Make it an ordinary function, and call it through a native method."
            )
    if not _NAMEABLE.fullmatch(name) or (name.startswith(("bt_", ".bt_")) and not _STANDARD.fullmatch(name)):
        return f"has a section {name!r}, whose name a linker script cannot hold or bt keeps for itself. Rename it."
    return None
