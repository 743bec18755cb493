"""Reads the parts of a little-endian ELF that builds and the emulator need. elftools is slow to import."""

import struct
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from buildtool.toolchain.elf import codes

ARM, X86_64, AARCH64, RISCV = 40, 62, 183, 243


class Section(NamedTuple):
    name_offset: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int

    @property
    def allocated(self) -> bool:
        return bool(self.flags & codes.ALLOCATED)

    @property
    def stored(self) -> bool:
        return self.allocated and self.kind != codes.NO_BITS

    @property
    def writable(self) -> bool:
        return bool(self.flags & codes.WRITABLE)

    @property
    def executable(self) -> bool:
        return bool(self.flags & codes.EXECUTABLE)


class Symbol(NamedTuple):
    name: str
    value: int
    size: int
    # An index into the sections. It is 0 for a symbol that another object defines.
    section: int
    function: bool
    local: bool
    weak: bool
    # Whether it stands for a number, and so is defined without a section.
    absolute: bool = False


class Relocation(NamedTuple):
    """A reference from an offset in a section to a symbol. Both are given by their numbers."""

    section: int
    offset: int
    symbol: int


class Segment(NamedTuple):
    address: int
    content: bytes


class Elf:
    """An ELF file that is only read. Creating one raises ValueError if the content is not a whole ELF file."""

    def __init__(self, content: bytes) -> None:
        if content[:4] != b"\x7fELF" or len(content) < 64:
            raise ValueError("not an ELF file")
        self.content = content
        self._wide = content[4] == 2
        header = struct.unpack_from("<H4xQQQ6xHHHHH" if self._wide else "<H4xIII6xHHHHH", content, 18)
        machine, entry, segments_at, self._sections_at, segment_size, segment_count, *section_table = header
        _, self._section_count, self._names = section_table
        self.machine: int = machine
        self.entry: int = entry
        self._segments = range(segments_at, segments_at + segment_size * segment_count, segment_size or 1)
        self._section = struct.Struct("<IIQQQQII16x" if self._wide else "<IIIIIIII8x")
        if max(self._segments.stop, self._sections_at + self._section.size * self._section_count) > len(content):
            raise ValueError("truncated ELF file")

    @cached_property
    def sections(self) -> list[Section]:
        # A count too large for the header is in the first section instead.
        count = self._section_count or Section(*self._section.unpack_from(self.content, self._sections_at)).size
        table = self.content[self._sections_at : self._sections_at + count * self._section.size]
        return [Section(*fields) for fields in self._section.iter_unpack(table)]

    def name_of(self, section: Section) -> str:
        names = self.sections[0].link if self._names == 0xFFFF else self._names
        return self._string(self.sections[names], section.name_offset)

    def content_of(self, section: Section) -> bytes:
        return self.content[section.offset : section.offset + section.size]

    def symbols(self) -> list[Symbol]:
        table = next(section for section in self.sections if section.kind == codes.SYMBOLS)
        # The section numbers that do not fit 16 bits.
        large = b"".join(self.content_of(section) for section in self.sections if section.kind == codes.LARGE_INDEXES)
        layout = "<IBxHQQ" if self._wide else "<IIIBxH"
        found = []
        for number, fields in enumerate(struct.iter_unpack(layout, self.content_of(table))):
            if self._wide:
                name, kind, section, value, size = fields
            else:
                name, value, size, kind, section = fields
            absolute = section == codes.ABSOLUTE
            if section >= codes.RESERVED_INDEXES:
                section = struct.unpack_from("<I", large, 4 * number)[0] if section == 0xFFFF else 0
            text = self._string(self.sections[table.link], name)
            function, binding = kind & 15 == codes.FUNCTION, kind >> 4
            local, weak = binding == codes.LOCAL, binding == codes.WEAK
            found.append(Symbol(text, value, size, section, function, local, weak, absolute))
        return found

    def relocations(self) -> Iterator[Relocation]:
        """Yields the relocations of a 32-bit object."""
        for section in self.sections:
            if section.kind in (codes.RELOCATIONS, codes.RELOCATIONS_WITH_ADDEND):
                layout = "<II" if section.kind == codes.RELOCATIONS else "<II4x"
                for offset, info in struct.iter_unpack(layout, self.content_of(section)):
                    yield Relocation(section.info, offset, info >> 8)

    def stored_segments(self) -> Iterator[Segment]:
        """Yields what a flashing tool would write to the device, each part with its load address."""
        layout = "<I4xQ8xQQ" if self._wide else "<II4xII"
        for at in self._segments:
            kind, offset, address, size = struct.unpack_from(layout, self.content, at)
            if kind == codes.LOADABLE and size:
                yield Segment(address, self.content[offset : offset + size])

    def _string(self, table: Section, offset: int) -> str:
        start = table.offset + offset
        return self.content[start : self.content.index(0, start)].decode(errors="replace")
