"""Reads and changes the sections and symbols of a little-endian ELF file of either width."""

import struct
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import NamedTuple

from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.reader import ARM


@dataclass(slots=True)
class SectionHeader:
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int
    alignment: int
    entry_size: int


class Symbol(NamedTuple):
    name: str
    # It is 0 if another file defines the symbol.
    section: int
    is_local: bool
    is_weak: bool
    is_function: bool


# These are plain tuples, because a build reads tens of thousands. A symbol has a name, a section, a value, a size, and
# the binding with the kind. A relocation has an offset, a type, a symbol and an addend.
RawSymbol = tuple[str, int, int, int, int]
Relocation = tuple[int, int, int, int]


class ObjectFile:
    """An ELF file that can be changed. Creating one raises ValueError if the content is not such a file."""

    def __init__(self, content: bytes) -> None:
        if content[:4] != b"\x7fELF" or len(content) < 64 or content[5] != 1:
            raise ValueError("not a little-endian ELF file")
        self._content = bytearray(content)
        self.is_wide = content[4] == 2
        self.machine = int.from_bytes(content[18:20], "little")
        self.flags: int = struct.unpack_from("<I", content, 48 if self.is_wide else 36)[0]
        self._header = struct.Struct("<IIQQQQIIQQ" if self.is_wide else "<10I")
        # Where the table of sections is, what lies between, its length, and the section with the names.
        self._table = struct.Struct("<Q12sHH" if self.is_wide else "<I12sHH")
        self._table_at = 40 if self.is_wide else 32
        start, _, count, names = self._table.unpack_from(content, self._table_at)
        try:
            first = SectionHeader(*self._header.unpack_from(content, start))
            table = content[start : start + (count or first.size) * self._header.size]
            self.sections = [SectionHeader(*fields) for fields in self._header.iter_unpack(table)]
            self._names = self.sections[first.link if names == 0xFFFF else names]
        except (struct.error, IndexError) as error:
            raise ValueError("truncated ELF file") from error

    def find(self, name: str) -> SectionHeader | None:
        return next((section for section in self.sections if self.name_of(section) == name), None)

    def name_of(self, section: SectionHeader) -> str:
        return self._string(self._names, section.name)

    def read(self, section: SectionHeader) -> bytes:
        return bytes(self._content[section.offset : section.offset + section.size])

    def overwrite(self, section: SectionHeader, content: bytes, at: int = 0) -> None:
        assert section.kind != codes.NO_BITS and at + len(content) <= section.size
        self._content[section.offset + at : section.offset + at + len(content)] = content

    @property
    def has_implicit_addends(self) -> bool:
        """Tells whether a relocation's addend is what the section holds at its place."""
        return self.machine == ARM

    def symbols(self) -> list[Symbol]:
        return [
            Symbol(name, section, info >> 4 == codes.LOCAL, info >> 4 == codes.WEAK, info & 15 == codes.FUNCTION)
            for name, section, _, _, info in self.raw_symbols()
        ]

    def raw_symbols(self) -> list[RawSymbol]:
        table = next((section for section in self.sections if section.kind == codes.SYMBOLS), None)
        if table is None:
            return []
        large = b"".join(self.read(section) for section in self.sections if section.kind == codes.LARGE_INDEXES)
        entries = struct.iter_unpack("<IBxHQQ" if self.is_wide else "<IIIBxH", self.read(table))
        ordered = entries if self.is_wide else map(itemgetter(0, 3, 4, 1, 2), entries)
        return [
            (
                self._string(self.sections[table.link], name),
                struct.unpack_from("<I", large, 4 * number)[0] if section == 0xFFFF else section,
                value,
                size,
                info,
            )
            for number, (name, info, section, value, size) in enumerate(ordered)
        ]

    def relocations(self) -> dict[int, list[Relocation]]:
        """Returns them by the section that they apply to. An implicit addend is given as 0."""
        shift = 32 if self.is_wide else 8
        found, mask = {}, (1 << shift) - 1
        for section in self.sections:
            if section.kind == codes.RELOCATIONS:
                entries = struct.iter_unpack("<QQ" if self.is_wide else "<II", self.read(section))
                found[section.info] = [(at, info & mask, info >> shift, 0) for at, info in entries]
            elif section.kind == codes.RELOCATIONS_WITH_ADDEND:
                entries = struct.iter_unpack("<QQq" if self.is_wide else "<IIi", self.read(section))
                found[section.info] = [(at, info & mask, info >> shift, addend) for at, info, addend in entries]
        return found

    def definitions(self) -> list[str]:
        """Returns the names that other objects can link to."""
        return [symbol.name for symbol in self.symbols() if symbol.section and not symbol.is_local]

    def used_from_outside(self) -> list[str]:
        """Returns the names that other objects must define, without those that only dropped code used."""
        symbols = self.symbols()
        used = {symbols[int.from_bytes(self._content[span], "little")] for span in self._symbol_references()}
        return [symbol.name for symbol in used if not (symbol.section or symbol.is_local or symbol.is_weak)]

    def referenced_sections(self, symbols: Sequence[Symbol]) -> set[int]:
        """Returns the numbers of the sections that code or data refers to. It takes the file's own symbols."""
        spans = self._symbol_references(only_in_memory=True)
        return {symbols[int.from_bytes(self._content[span], "little")].section for span in spans}

    def localise(self, public: Container[str]) -> None:
        """Hides all other definitions. Local symbols must come first, so the rest of the file is renumbered."""
        table = next(section for section in self.sections if section.kind == codes.SYMBOLS)
        is_local = [each.is_local or bool(each.section and each.name not in public) for each in self.symbols()]
        order = sorted(range(len(is_local)), key=lambda number: not is_local[number])
        moved = {old: new for new, old in enumerate(order)}
        for number, local in enumerate(is_local):
            if local:
                self._content[table.offset + number * table.entry_size + (4 if self.is_wide else 12)] &= 15
        table.info = sum(is_local)
        for section in self.sections:
            size = section.entry_size
            if section.kind in (codes.SYMBOLS, codes.LARGE_INDEXES):
                entries = self.read(section)
                self.overwrite(section, b"".join(entries[old * size : (old + 1) * size] for old in order))
            elif section.kind == codes.GROUP:
                section.info = moved[section.info]
        for span in self._symbol_references():
            old = int.from_bytes(self._content[span], "little")
            self._content[span] = moved[old].to_bytes(span.stop - span.start, "little")

    def add_sections(self, name: str, contents: dict[int, bytes]) -> None:
        """Adds one that takes no memory on the target for each section that it is to be linked to."""
        named = self._add_names([name])[name]
        for link, content in contents.items():
            offset = self._append(content)
            self.sections.append(SectionHeader(named, codes.PROGRAM_BITS, 0, 0, offset, len(content), link, 0, 1, 0))

    def rename_sections(self, names: dict[int, str]) -> None:
        offsets = self._add_names(sorted(set(names.values())))
        for number, name in names.items():
            self.sections[number].name = offsets[name]

    def to_bytes(self) -> bytes:
        start, between, count, names = self._table.unpack_from(self._content, self._table_at)
        if len(self.sections) != (count or self.sections[0].size):
            start = self._append(b"")
            count = len(self.sections) if len(self.sections) < codes.RESERVED_INDEXES else 0
            self.sections[0].size = 0 if count else len(self.sections)
            self._table.pack_into(self._content, self._table_at, start, between, count, names)
        table = b"".join(self._header.pack(*(getattr(each, name) for name in each.__slots__)) for each in self.sections)
        self._content[start : start + len(table)] = table
        return bytes(self._content)

    def _symbol_references(self, only_in_memory: bool = False) -> Iterator["slice[int, int, None]"]:
        """Yields the bytes of each relocation that hold the number of its symbol."""
        start, width = (12, 4) if self.is_wide else (5, 3)
        for section in self.sections:
            if section.kind in (codes.RELOCATIONS, codes.RELOCATIONS_WITH_ADDEND):
                if only_in_memory and not self.sections[section.info].flags & codes.ALLOCATED:
                    continue
                for at in range(section.offset + start, section.offset + section.size, section.entry_size):
                    yield slice(at, at + width)

    def _add_names(self, names: list[str]) -> dict[str, int]:
        table, offsets = self.read(self._names), {}
        for name in names:
            offsets[name] = len(table)
            table += name.encode() + b"\0"
        self._names.offset, self._names.size = self._append(table), len(table)
        return offsets

    def _append(self, content: bytes) -> int:
        self._content += bytes(-len(self._content) % 8) + content
        return len(self._content) - len(content)

    def _string(self, table: SectionHeader, offset: int) -> str:
        start = table.offset + offset
        return self._content[start : self._content.index(0, start)].decode(errors="replace")
