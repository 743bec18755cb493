"""Tells runtime/traces.c the size of each function's frame, with which it walks a 32-bit stack.

A function's section is named after that size, and the linker sorts the functions by it. A few addresses then tell the
size of every one.

The linker folds equal functions, and a trace would name the wrong one. It never folds a section whose name is a C
identifier, so the functions that traces show get such a name.
"""

import re
from collections.abc import Iterable

from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile

_SECTION_NAME = re.compile(rb"bt_frame[._](\d+)\0")
# An entry of the table has nine bits for the size in words. No stack has a reserve that could hold a larger frame.
_LARGEST_FRAME = 4 * 511
_FOLDED, _DISTINCT = ".bt_frame.", "bt_frame_"
_ONE_SIZE = re.compile(rb"[\x80-\xff]*[\x00-\x7f]")
_SCRIPT_SLOT = "/* FRAME_CLASSES */"


def with_frame_classes(content: bytes) -> bytes:
    """Renames the sections of an object's functions.

    The linker is told to skip the sections that describe frames. No image needs them, and they would double its time.
    """
    elf = ObjectFile(content)
    names = {}
    for section in elf.sections:
        kind = elf.name_of(section)
        is_frame = kind == ".stack_sizes" and elf.name_of(elf.sections[section.link]).startswith(".text.")
        if is_frame and (name := frame_section(elf.read(section))):
            names[section.link] = name
        if kind.removeprefix(".rel").removeprefix("a").startswith((".stack_sizes", ".ARM.exidx")):
            section.flags |= codes.EXCLUDED
    elf.rename_sections(names)
    return elf.to_bytes()


def frame_section(stack_size: bytes) -> str | None:
    """Names the section of a function with this entry in `.stack_sizes`, unless it has no frame."""
    if not _ONE_SIZE.fullmatch(stack_size, 4):
        # The project's C can put several functions in one section.
        return None
    size = sum((byte & 0x7F) << 7 * at for at, byte in enumerate(stack_size[4:]))
    return f"{_FOLDED}{size}" if 0 < size <= _LARGEST_FRAME else None


def never_folded(section: str) -> str:
    """Renames the section of a function, whether or not `frame_section` has named it."""
    return f"{_DISTINCT}0" if section.startswith(".text") else section.replace(_FOLDED, _DISTINCT)


def frame_sizes_in(content: bytes) -> frozenset[int]:
    """A string that only looks like the name of such a section adds an empty class, which does no harm."""
    return frozenset(
        int(size) for size in _SECTION_NAME.findall(content) if len(size) < 5 and 0 < int(size) <= _LARGEST_FRAME
    )


def script_with_frame_classes(script: str, sizes: Iterable[int]) -> str:
    ordered = sorted(sizes)
    lines = [f"*({_DISTINCT}0) bt_frames_start = .;"]
    for size in ordered:
        lines.append(f"*(SORT_BY_ALIGNMENT({_FOLDED}{size}) SORT_BY_ALIGNMENT({_DISTINCT}{size}))")
        lines.append(f"{'. = ALIGN(4); ' * (size == ordered[-1])}bt_frames_{size} = .;")
    lines.append("bt_frame_classes = .;")
    lines += (f"LONG(ABSOLUTE(bt_frames_{size} - bt_frames_start) * 256 + {size // 4})" for size in ordered)
    return script.replace(_SCRIPT_SLOT, "\n        ".join(lines))
