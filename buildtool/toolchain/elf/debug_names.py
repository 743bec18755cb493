"""Puts Java's names into the debug information, since a C identifier can hold no dot and be no keyword."""

import re
from collections.abc import Iterator, Mapping

from buildtool.toolchain.elf.object_file import ObjectFile

_GENERATED = re.compile(rb"[0-9A-Za-z_]+_[0-9a-f]{8}(?=\0)")
_DISPATCH = b"dispatch_"
# As codegen/debugging/java_types.py spells a name.
_SPELLED = re.compile(rb"(?<![^\0])bt_java_((?:[0-9A-Za-z]|_[0-9a-f]{2})+)__\w*")
_ESCAPE = re.compile(rb"_(..)")
# These are numbers of the DWARF standard: two tags, three attributes and a form.
_VARIABLE, _PROCEDURE, _NAME, _EXTERNAL, _ALIGNMENT, _IMPLICIT_CONSTANT = 0x34, 0x36, 0x03, 0x3F, 0x88, 0x21


def with_java_names(image: bytes, names: Mapping[str, str]) -> bytes:
    """Overwrites each symbol in the debug strings with its name from `names`.

    The symbol's hash leaves room for that.
    """
    elf = ObjectFile(image)
    strings = elf.find(".debug_str")
    if strings is None:
        return image
    for match in _GENERATED.finditer(elf.read(strings)):
        # The linker may store a method's symbol as the tail of its dispatcher's.
        symbol = match[0].removeprefix(_DISPATCH)
        name = names.get(symbol.decode(), "").encode(errors="replace")
        if 0 < len(name) <= len(symbol):
            elf.overwrite(strings, name.ljust(len(symbol), b"\0"), match.end() - len(symbol))
    return elf.to_bytes()


def with_java_variables(unit: bytes) -> bytes:
    """Gives the object of a generated unit the names that its identifiers spell, and hides its other variables."""
    elf = ObjectFile(unit)
    strings, abbreviations = elf.find(".debug_str"), elf.find(".debug_abbrev")
    if not (strings and abbreviations and (matches := list(_SPELLED.finditer(elf.read(strings))))):
        return unit
    for match in matches:
        name = _ESCAPE.sub(lambda escape: bytes([int(escape[1], 16)]), match[1])
        elf.overwrite(strings, name.ljust(len(match[0]), b"\0"), match.start())
    for at, tag, attributes in _abbreviations(elf.read(abbreviations)):
        # GCC has no way to leave out a variable. A debugger passes over a procedure, which may have a location too.
        if tag == _VARIABLE and _NAME in attributes and attributes.isdisjoint((_EXTERNAL, _ALIGNMENT)):
            elf.overwrite(abbreviations, bytes([_PROCEDURE]), at)
    return elf.to_bytes()


def _abbreviations(table: bytes) -> Iterator[tuple[int, int, set[int]]]:
    """Yields for each kind of entry where its tag is, the tag, and its attributes."""
    at = 0

    def number() -> int:
        nonlocal at
        start = at
        while table[at] & 0x80:
            at += 1
        at += 1
        return sum((byte & 0x7F) << 7 * index for index, byte in enumerate(table[start:at]))

    while number():
        place, tag, _has_children, attributes = at, number(), number(), set()
        while (pair := (number(), number())) != (0, 0):
            attributes.add(pair[0])
            if pair[1] == _IMPLICIT_CONSTANT:
                number()
        yield place, tag, attributes
