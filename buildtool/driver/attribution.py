"""Gives every byte of an image to one item, by the ELF's symbols and the names that the link noted."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from buildtool.codegen.symbol_names import Name, unpack_names
from buildtool.driver.history import LinkedImage
from buildtool.link.classes.problem import signature
from buildtool.targets.target import Target
from buildtool.text.escaping import printable
from buildtool.toolchain.elf.reader import ARM, Elf, Section, Symbol
from buildtool.toolchain.image.memory_map import RAM_SECTIONS, Footprint, footprint_of
from summaries.classfile.descriptors import package_of, source_name
from summaries.lowering.assembler import invented_for

_DEFAULT_PACKAGE = "(default package)"
_RUNTIME, _TABLES, _LITERALS, _COMPILER = "(runtime)", "(tables)", "(shared literals)", "(C compiler)"
_GROUPS = {"descriptor": _TABLES, "reflection": _TABLES, "resource": "(resources)", "c": "(C)"}
_LITERAL = re.compile("text_[0-9a-f]{20}")
# What the linker and the assembler put between functions and between data.
_FILLERS = b"\x00\xcc\xd4"
_LARGEST_ALIGNMENT = 64
_LONGEST_PREVIEW = 40


class Item(NamedTuple):
    """One thing that takes room in an image.

    What belongs to no Java class has the name of a group, in parentheses, as its package and its class.
    """

    package: str
    owner: str
    member: str
    kind: str

    @property
    def name(self) -> str:
        is_member = self.kind in ("method", "field") and not self.member.startswith("$")
        return f"{self.owner}{'.' if is_member else ' '}{self.member}"


_PADDING = Item("(padding)", "(padding)", "for alignment", "padding")
_UNNAMED = Item(_COMPILER, _COMPILER, "constants and switch tables", "constants")


def attribute(image: LinkedImage, target: Target) -> dict[Item, Footprint]:
    """Returns sizes that add up to the image's. Functions that the linker folded into one count once."""
    elf = Elf(image.elf)
    namer = _Namer(list(unpack_names(image.names)), target.pointer_size)
    by_section: dict[int, list[Symbol]] = {}
    for symbol in elf.symbols():
        if symbol.size:
            # The lowest bit of a function's address marks Thumb code.
            address = symbol.value & ~1 if symbol.function and elf.machine == ARM else symbol.value
            by_section.setdefault(symbol.section, []).append(symbol._replace(value=address))
    sizes: dict[Item, Footprint] = {}
    for number, section in enumerate(elf.sections):
        is_in_ram = section.allocated and elf.name_of(section) in RAM_SECTIONS
        if section.stored or is_in_ram:
            content = elf.content_of(section) if section.stored else bytes(section.size)
            for item, size in _divide(section, content, by_section.get(number, []), namer):
                flash, ram = sizes.get(item, (0, 0))
                sizes[item] = Footprint(flash + size * section.stored, ram + size * is_in_ram)
    total = footprint_of(elf, target)
    padding = Footprint(*(whole - sum(each[index] for each in sizes.values()) for index, whole in enumerate(total)))
    return sizes | {_PADDING: padding} if any(padding) else sizes


def item_of(kind: str, owner: str, member: str) -> Item:
    """Makes the item for a name that the link noted. A lambda counts toward the class that holds it."""
    if not owner:
        return Item(_GROUPS[kind], _GROUPS[kind], printable(member), kind)
    holder = invented_for(owner)
    if kind in ("method", "dispatch"):
        name, _, descriptor = member.rpartition(":")
        member = signature(owner, name, descriptor).removeprefix(f"{source_name(owner)}.")
        member = f"(dispatch of {member})" if kind == "dispatch" else member
    if holder != owner:
        member = f"{owner.removeprefix(holder)}{'.' if kind == 'method' else ' '}{member}"
    package = source_name(package_of(holder)) if "/" in holder else _DEFAULT_PACKAGE
    return Item(printable(package), printable(source_name(holder)), printable(member), kind)


def _divide(section: Section, content: bytes, symbols: list[Symbol], namer: "_Namer") -> Iterator[tuple[Item, int]]:
    """Yields each item of a section with its size, and leaves out the padding."""
    done = 0
    for symbol in sorted(symbols, key=lambda symbol: (symbol.value, -symbol.size, symbol.name)):
        start = symbol.value - section.address
        end = min(start + symbol.size, section.size)
        if not _is_padding(content[done:start], symbol.value):
            yield _UNNAMED, start - done
        if end > max(start, done):
            yield namer.item(symbol.name, content[start:end]), end - max(start, done)
        done = max(done, end)
    if not _is_padding(content[done:], _LARGEST_ALIGNMENT):
        yield _UNNAMED, section.size - done


def _is_padding(gap: bytes, next_address: int) -> bool:
    alignment = min(next_address & -next_address or _LARGEST_ALIGNMENT, _LARGEST_ALIGNMENT)
    return len(gap) < alignment and not gap.strip(_FILLERS)


class _Namer:
    def __init__(self, names: list[Name], pointer_size: int) -> None:
        self._names = {name.symbol: name for name in names if name.symbol}
        self._pointer_size = pointer_size
        self._users: dict[str, set[str]] = {}
        for name in names:
            for literal in name.literals:
                self._users.setdefault(literal, set()).add(invented_for(name.owner))

    def item(self, symbol: str, content: bytes) -> Item:
        # The C compiler puts a suffix after a dot on a function's static data and on its copies of a function.
        stem = symbol.partition(".")[0]
        if name := self._names.get(stem):
            return item_of(name.kind, name.owner, name.member)
        if name := self._names.get(stem.removeprefix("the_")):
            return item_of("object", name.owner, "(its one instance)")
        if _LITERAL.fullmatch(stem):
            owner, *others = self._users.get(stem) or ("",)
            if owner and not others:
                return item_of("literal", owner, self._preview(content))
            return Item(_LITERALS, _LITERALS, self._preview(content), "literal")
        if stem.startswith("OUTLINED_FUNCTION"):
            return Item(_COMPILER, _COMPILER, "code that functions have in common", "outlined")
        if stem.startswith("list_"):
            return Item(_TABLES, _TABLES, "layouts and subtypes", "descriptor")
        if stem.startswith("fail_with_"):
            return Item(_TABLES, _TABLES, "errors of methods that cannot be linked", "dispatch")
        if stem.startswith(("bt_literal", "answer_")):
            return Item(_TABLES, _TABLES, "look-up of literals, resources and kept classes", "reflection")
        return Item(_RUNTIME, _RUNTIME, printable(stem), "runtime")

    def _preview(self, content: bytes) -> str:
        start = self._pointer_size + 4
        length, is_wide = divmod(int.from_bytes(content[self._pointer_size : start], "little"), 2)
        characters = content[start : start + (min(length, _LONGEST_PREVIEW) << is_wide)]
        text = printable(characters.decode("utf-16-le" if is_wide else "latin-1", "surrogatepass"))
        return f'"{text[:_LONGEST_PREVIEW]}"{"..." * (max(length, len(text)) > _LONGEST_PREVIEW)}'
