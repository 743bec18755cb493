"""Cuts the object of a batch into a piece for each shape, and joins pieces into the object of a unit.

A piece has the sections that define its shape's names, and the constants that those refer to. Nothing in it tells
which batch it came from: sections and symbols are in the order in which they are reached, and the compiler's own names,
which count through the whole file, are dropped.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from buildtool.codegen.fragment import Fragment
from buildtool.codegen.literals import literal_bytes
from buildtool.codegen.shapes import BATCH_NAME, Shape
from buildtool.codegen.sites import records_in
from buildtool.plan.symbols import class_symbol, literal_symbol
from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile, RawSymbol, Relocation
from buildtool.toolchain.elf.writer import ObjectWriter
from buildtool.toolchain.traces.frame_sizes import never_folded
from buildtool.toolchain.traces.site_map import MARK, MARKS, RECORDS
from summaries.classfile.model import STRING

STACK_SIZES = ".stack_sizes"
_ROOT_SECTIONS = (".bss.bt_roots", ".data.bt_roots")
_NONE = -1

# These are plain tuples, because a build reads tens of thousands. A name is a text and the number of one of the shape's
# symbols, which follows the text in a section's name and comes before it in a symbol's.
# A section has a name, a kind, flags, an alignment, the size of an entry, its content, what `.stack_sizes` says of it,
# and relocations.
_Section = tuple[str, int, int, int, int, int, bytes, bytes, Sequence[Relocation]]
# A symbol has a name, a section, a value, a size, and the binding with the kind.
_Symbol = tuple[str, int, int, int, int, int]
# A mark has what is stored for its address, the number of its site, and its relocation's type, symbol and addend.
_Mark = tuple[int, int, int, int, int]


class Piece(NamedTuple):
    # The machine, whether the file is wide, and the flags of its header.
    form: tuple[int, bool, int]
    sections: Sequence[_Section]
    symbols: Sequence[_Symbol]
    marks: Sequence[_Mark]


class Placed(NamedTuple):
    """A piece, and what gives it its names, lines and strings."""

    piece: Piece
    shape: Shape
    fragment: Fragment


class _Batch:
    def __init__(self, content: bytes, count: int) -> None:
        elf = self.elf = ObjectFile(content)
        self.symbols = elf.raw_symbols()
        self.relocations = elf.relocations()
        self.names = [elf.name_of(section) for section in elf.sections]
        self.frames = {
            section.link: elf.read(section)
            for section, name in zip(elf.sections, self.names, strict=True)
            if name == STACK_SIZES and not elf.is_wide
        }
        # The symbols in each section, and for each shape the number and the section of each name that it defines.
        self.contained: dict[int, list[int]] = {}
        self.defined: list[list[tuple[int, int]]] = [[] for _ in range(count)]
        for number, (name, section, _, _, info) in enumerate(self.symbols):
            if section and info & 15 < codes.SECTION:
                self.contained.setdefault(section, []).append(number)
                if info >> 4 != codes.LOCAL and (match := BATCH_NAME.match(name)):
                    self.defined[int(match[1])].append((int(match[2]), section))
        self.marks: dict[int, list[_Mark]] = {}
        if MARKS in self.names:
            table = elf.read(elf.sections[number := self.names.index(MARKS)])
            for at, kind, symbol, addend in self.relocations[number]:
                address, site = MARK.unpack_from(table, at)
                self.marks.setdefault(self.symbols[symbol][1], []).append((address, site, kind, symbol, addend))


class _Cutter:
    """Makes one piece."""

    def __init__(self, batch: _Batch, shape: int, frame_section: Callable[[bytes], str | None]) -> None:
        self._batch, self._frame_section = batch, frame_section
        self._defined = sorted(batch.defined[shape])
        # The sections to take, each with the offset of the one constant that is wanted if it is a pool of them.
        self._pending = [(section, _NONE) for section in dict.fromkeys(section for _, section in self._defined)]
        self._places = {place: number for number, place in enumerate(self._pending)}
        self._symbols: list[_Symbol] = [("", _NONE, _NONE, 0, 0, 0)]
        # By the number of a symbol of the batch, or by the place of a constant.
        self._numbers: dict[int | tuple[int, int], int] = {0: 0}

    def cut(self) -> Piece:
        batch = self._batch
        sections, marks = [], []
        # The list grows while the sections in it reach others.
        for number, offset in self._pending:
            sections.append(self._section(number) if offset == _NONE else self._constant(number, offset))
            for address, site, kind, symbol, addend in batch.marks.get(number, ()):
                marks.append((address, site, kind, self._symbol(symbol), addend))
        return Piece((batch.elf.machine, batch.elf.is_wide, batch.elf.flags), sections, self._symbols, marks)

    def _section(self, number: int) -> _Section:
        batch, header = self._batch, self._batch.elf.sections[number]
        content = bytearray(header.size if header.kind == codes.NO_BITS else batch.elf.read(header))
        for symbol in batch.contained.get(number, ()):
            if not batch.symbols[symbol][0].startswith(".L"):
                self._symbol(symbol)
        relocations = []
        for at, kind, symbol, addend in batch.relocations.get(number, ()):
            _, section, value, _, info = batch.symbols[symbol]
            if not batch.elf.sections[section].flags & codes.MERGEABLE:
                relocations.append((at, kind, self._symbol(symbol), addend))
                continue
            if info & 15 == codes.SECTION:
                # An assembler names the section only for the very start of a constant, and on Arm only in a word.
                value, addend = addend, 0
                if batch.elf.has_implicit_addends:
                    value, content[at : at + 4] = int.from_bytes(content[at : at + 4], "little"), bytes(4)
            relocations.append((at, kind, self._constant_symbol(section, value), addend))
        frame = batch.frames.get(number, b"")
        name, owner = self._section_name(batch.names[number], frame)
        return name, owner, header.kind, header.flags, header.alignment, 0, bytes(content), frame, relocations

    def _section_name(self, name: str, frame: bytes) -> tuple[str, int]:
        if frame and name.startswith(".text") and (by_frame := self._frame_section(frame)):
            return by_frame, _NONE
        if name.startswith(_ROOT_SECTIONS):
            return name.rpartition(".")[0], _NONE
        if ".L" not in name and (match := BATCH_NAME.search(name)):
            return name[: match.start()], int(match[2])
        return f".{name.split('.')[1]}.local", _NONE

    def _constant(self, number: int, offset: int) -> _Section:
        elf, header = self._batch.elf, self._batch.elf.sections[number]
        pool, size = elf.read(header), header.entry_size
        end, alignment = offset + size, size if elf.is_wide else min(size, 8)
        if header.flags & codes.HAS_STRINGS:
            # The alignment of strings is part of their section's name, whereas that of other pools follows the content.
            alignment = header.alignment
            while any(pool[end - size : end]):
                end += size
        return self._batch.names[number], _NONE, header.kind, header.flags, alignment, size, pool[offset:end], b"", ()

    def _place(self, section: int, offset: int = _NONE) -> int:
        if (section, offset) not in self._places:
            self._places[section, offset] = len(self._pending)
            self._pending.append((section, offset))
        return self._places[section, offset]

    def _constant_symbol(self, section: int, offset: int) -> int:
        if (section, offset) not in self._numbers:
            self._numbers[section, offset] = len(self._symbols)
            self._symbols.append((".L", _NONE, self._place(section, offset), 0, 0, 0))
        return self._numbers[section, offset]

    def _symbol(self, number: int) -> int:
        if number not in self._numbers:
            self._numbers[number] = len(self._symbols)
            symbol = _, section, value, size, info = self._batch.symbols[number]
            self._symbols.append(
                (*self._symbol_name(symbol), self._place(section) if section else _NONE, value, size, info)
            )
        return self._numbers[number]

    def _symbol_name(self, symbol: RawSymbol) -> tuple[str, int]:
        name, section, _, _, info = symbol
        if match := BATCH_NAME.match(name):
            return "", int(match[2])
        if not section or info & 15 == codes.SECTION or name.startswith("$"):
            return name, _NONE
        # `bt size` gives a constant to the function whose name comes before the dot.
        return (".L", _NONE) if name.startswith(".L") else (f".{len(self._symbols)}", self._defined_function())

    def _defined_function(self) -> int:
        sections = self._batch.elf.sections
        return max(self._defined, key=lambda each: sections[each[1]].flags & codes.EXECUTABLE)[0]


def cut_pieces(content: bytes, count: int, frame_section: Callable[[bytes], str | None]) -> list[Piece]:
    """`frame_section` may name a function's section after what `.stack_sizes` says of it."""
    batch = _Batch(content, count)
    return [_Cutter(batch, shape, frame_section).cut() for shape in range(count)]


def join_pieces(pieces: Sequence[Placed], is_position_independent: bool) -> bytes:
    writer = ObjectWriter(*pieces[0].piece.form)
    # Each piece defines the singletons that it uses, and the first definition serves the unit.
    weak: set[str] = set()
    marks = bytearray()
    marked: list[tuple[int, int, str | int, int]] = []
    records = [records_in(each.fragment.code) for each in pieces]
    for (piece, shape, _), record in zip(pieces, records, strict=True):
        symbols = _add_piece(writer, piece, shape.symbols, weak, is_shown=bool(record))
        for address, site, kind, symbol, addend in piece.marks:
            marked.append((len(marks), kind, symbols[symbol], addend))
            marks += MARK.pack(address, site)
    for text in dict.fromkeys(text for each in pieces for text in each.fragment.literals):
        _add_literal(writer, text, is_position_independent)
    if marks:
        writer.relocate(writer.add_section(MARKS, 0, 1, bytes(marks)), marked)
    if any(records):
        writer.add_section(RECORDS, 0, 1, b"".join(records))
    return writer.to_bytes()


def _add_literal(writer: ObjectWriter, text: str, is_position_independent: bool) -> None:
    symbol, content = literal_symbol(text), literal_bytes(text, writer.pointer_size)
    # Where the address of its class is known only at run time, the loader must be able to write that.
    name, flags = (".data.rel.ro", codes.WRITABLE) if is_position_independent else (".rodata", 0)
    section = writer.add_section(f"{name}.{symbol}", codes.ALLOCATED | flags, writer.pointer_size, content)
    writer.add_symbol(symbol, 0, len(content), codes.WEAK << 4 | codes.OBJECT, section)
    writer.relocate(section, [(0, writer.pointer_relocation, class_symbol(STRING), 0)])


def _add_piece(writer: ObjectWriter, piece: Piece, names: list[str], weak: set[str], is_shown: bool) -> list[str | int]:
    """Returns how the writer knows each of the piece's symbols."""
    repeated = set()
    for _, owner, section, _, _, info in piece.symbols:
        if info >> 4 == codes.WEAK:
            if names[owner] in weak:
                repeated.add(section)
            weak.add(names[owner])
    numbers = {}
    for index, (name, owner, kind, flags, alignment, entry_size, content, frame, _) in enumerate(piece.sections):
        if index not in repeated:
            name = name if owner == _NONE else name + names[owner]
            name = never_folded(name) if is_shown and frame else name
            numbers[index] = writer.add_section(name, flags, alignment, content, kind=kind, entry_size=entry_size)
            if frame:
                writer.add_section(STACK_SIZES, codes.EXCLUDED, 1, frame, link=numbers[index])
    symbols: list[str | int] = [0]
    for name, owner, section, value, size, info in piece.symbols[1:]:
        name = name if owner == _NONE else names[owner] + name
        symbols.append(writer.add_symbol(name, value, size, info, numbers[section]) if section in numbers else name)
    for index, number in numbers.items():
        relocations = piece.sections[index][-1]
        writer.relocate(number, [(at, kind, symbols[symbol], addend) for at, kind, symbol, addend in relocations])
    return symbols


def with_records(content: bytes, records: bytes) -> bytes:
    """Does for the object of a whole unit what joining does for pieces."""
    if not records:
        return content
    elf = ObjectFile(content)
    elf.add_sections(RECORDS, {0: records})
    return elf.to_bytes()
