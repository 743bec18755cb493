"""Makes the table of throw sites, with which runtime/places.c finds the project's line behind a throw.

To walk the stack the runtime needs the size of each frame. The linker sorts functions by that, so a few addresses tell.

A table then turns a return address in the project's code into a file and a line. It has an entry for the last mark of
each run of marks with one line, in the order of their addresses, and ends in a zero. Numbers take seven bits a byte,
the highest first. An entry starts with four times its distance from the previous one, plus the step of the line if
that is 1, 2 or 3. Otherwise a second number follows: four times the size of the step, plus 2 if it goes back, plus 1
if the name of another file and a zero come next. Line 0 is unknown.
"""

import struct
from bisect import bisect_right
from functools import lru_cache
from itertools import compress
from operator import ne
from typing import NamedTuple

from buildtool.plan.symbols import file_number
from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile

# Room grows in steps of a few percent, so that after most edits the last link's room is right and one link is enough.
_ROOM_UNIT = 32
_FRAME_SIZES = range(8, 257, 8)
_FRAME_SECTION = ".bt_frame.{}"
_UNKNOWN_SITE = 0
_SCRIPT_SLOT = "/* FRAME_CLASSES */"


class FilledImage(NamedTuple):
    # It is None if the image was linked with the wrong room for its table, and has to be linked again.
    content: bytes | None
    # The table needs this many bytes.
    room: int


def with_frame_classes(content: bytes) -> bytes:
    """Names each function's section in a 32-bit object after the size of its frame.

    The linker is told to skip the sections that describe frames. No image needs them, and they would double its time.
    """
    elf = ObjectFile(content)
    names = {}
    for section in elf.sections:
        is_frame = elf.name_of(section) == ".stack_sizes" and elf.name_of(elf.sections[section.link]).startswith(
            ".text"
        )
        if is_frame and (name := frame_section(elf.read(section))):
            names[section.link] = name
        if elf.name_of(section).removeprefix(".rel").removeprefix("a").startswith((".stack_sizes", ".ARM.exidx")):
            section.flags |= codes.EXCLUDED
    elf.rename_sections(names)
    return elf.to_bytes()


def frame_section(stack_size: bytes) -> str | None:
    """Names the section of a function with this entry in `.stack_sizes`, if a walk can pass its frame."""
    size = sum((byte & 0x7F) << 7 * at for at, byte in enumerate(stack_size[4:]))
    return _FRAME_SECTION.format(size) if size in _FRAME_SIZES else None


def script_with_frame_classes(script: str) -> str:
    bounds = [f"bt_frames_up_to_{size}" for size in (0, *_FRAME_SIZES)]
    lines = [f"{bounds[0]} = .;"]
    for size, bound in zip(_FRAME_SIZES, bounds[1:], strict=True):
        lines.append(f"*(SORT_BY_ALIGNMENT({_FRAME_SECTION.format(size)})) {bound} = .;")
    lines += [". = ALIGN(4); bt_frame_bounds = .;", *(f"LONG({bound})" for bound in bounds)]
    return script.replace(_SCRIPT_SLOT, "\n        ".join(lines))


def fill_in_throw_sites(image: bytes) -> FilledImage:
    elf = ObjectFile(image)
    section, table = elf.find(".bt_places"), _table(elf)
    step = max(_ROOM_UNIT, 1 << len(table).bit_length() >> 5)
    room = -(-len(table) // step) * step
    if section is None or not table:
        return FilledImage(image if section is None or section.size <= 1 else None, 0)
    # The runtime's own byte is the final zero.
    if section.size != room + 1:
        return FilledImage(None, room)
    elf.overwrite(section, table.ljust(section.size, b"\0"))
    return FilledImage(elf.to_bytes(), room)


def _table(elf: ObjectFile) -> bytes:
    code, marks, files = (elf.find(name) for name in (".bt_code", ".debug_bt_marks", ".debug_bt_files"))
    if not (code and marks and files and elf.find(".bt_places")):
        return b""
    return _encode(elf.read(marks), elf.read(files), code.address, code.size, 1 if elf.is_wide else 2)


# An edit that moves no code, as most to a literal, leaves the marks as they were.
@lru_cache(maxsize=1)
def _encode(marks: bytes, files: bytes, start: int, size: int, unit: int) -> bytes:
    names = {file_number(name): name for name in sorted(set(files.split(b"\0"))) if name}
    # A site is the number of a file above that of a line. Of two marks at one address the first is the call's.
    by_address: dict[int, int] = dict(reversed(list(struct.iter_unpack("<IQ", marks))))
    addresses = sorted(by_address)
    # Marks in code that the linker dropped have small addresses.
    addresses = addresses[bisect_right(addresses, start) : bisect_right(addresses, start + size)]
    sites = [site if site >> 32 in names else _UNKNOWN_SITE for site in map(by_address.__getitem__, addresses)]
    ends_a_run = map(ne, sites, [*sites[1:], None])
    table = bytearray()
    reached, last_file, last_line = start, 0, 0
    for address, site in compress(zip(addresses, sites, strict=True), ends_a_run):
        file, line, distance = site >> 32, site & 0xFFFFFFFF, (address - reached) // unit * 4
        step, is_new_file = line - last_line, file != last_file and file != 0
        if 0 < step < 4 and not is_new_file:
            table += _number(distance + step)
        else:
            table += _number(distance) + _number(4 * abs(step) + 2 * (step < 0) + is_new_file)
            if is_new_file:
                table += names[file] + b"\0"
                last_file = file
        reached, last_line = address, line
    return bytes(table)


@lru_cache(maxsize=4096)
def _number(value: int) -> bytes:
    encoded = [value & 0x7F]
    while value := value >> 7:
        encoded.append(value & 0x7F | 0x80)
    return bytes(reversed(encoded))
