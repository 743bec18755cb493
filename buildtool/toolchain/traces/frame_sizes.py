"""Tells runtime/traces.c the size of each function's frame, with which it walks a 32-bit stack.

A function's section is named after that size, and the linker sorts the functions by it. A few addresses then tell the
size of every one.
"""

import re
from collections.abc import Iterable

from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile

_SECTION = ".bt_frame.{}"
_SECTION_NAME = re.compile(rb"\.bt_frame\.(\d+)\0")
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
    size = sum((byte & 0x7F) << 7 * at for at, byte in enumerate(stack_size[4:]))
    return _SECTION.format(size) if size else None


def frame_sizes_in(content: bytes) -> frozenset[int]:
    """A string that only looks like the name of such a section adds an empty class, which does no harm."""
    return frozenset(int(size) for size in _SECTION_NAME.findall(content) if len(size) < 9)


def script_with_frame_classes(script: str, sizes: Iterable[int]) -> str:
    ordered = sorted(sizes)
    lines = ["bt_frames_0 = .;"]
    lines += (f"*(SORT_BY_ALIGNMENT({_SECTION.format(size)})) bt_frames_{size} = .;" for size in ordered)
    lines.append(". = ALIGN(4); bt_frame_classes = .;")
    lines += (f"LONG(bt_frames_{size} - 1) LONG({size})" for size in (0, *ordered))
    lines.append("LONG(0xFFFFFFFF) LONG(0)")
    return script.replace(_SCRIPT_SLOT, "\n        ".join(lines))
