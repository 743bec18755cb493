"""What the symbols of an image stand for in Java. Every link notes this, so that `bt size` needs no solving."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

import msgpack

from buildtool.link.natives.answers import TextAnswer
from buildtool.link.solver.intrinsics import Resources
from buildtool.plan import symbols
from buildtool.plan.planner import Planner
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS, source_name
from summaries.classfile.model import STATIC, Constant, Field, Method
from summaries.codec import pack

_T = TypeVar("_T", bound=Hashable)


class Name(NamedTuple):
    # It is empty in an entry that only says who uses some literals.
    symbol: str
    kind: str
    # A class's internal name, or nothing for what belongs to no class.
    owner: str
    # For a method, its name and descriptor with a colon between.
    member: str
    # The symbols of the string literals that it uses.
    literals: tuple[str, ...] = ()


def method_name(symbol: str, owner: str, member: str, literals: Iterable[str]) -> Name:
    return Name(symbol, "method", owner, member, tuple(map(symbols.literal_symbol, literals)))


def object_name(symbol: str, initialized_class: str, type_name: str) -> Name:
    return Name(symbol, "object", initialized_class, f"({source_name(type_name)} made at build time)")


class TableNames:
    """Names all that is not a method. A name that was packed for the last link is not made again."""

    def __init__(self) -> None:
        # For each function that makes names, the packed names of each thing that it was last given.
        self._packed: dict[object, dict[Hashable, bytes]] = {}

    def pack(self, planner: Planner, types: Iterable[str], resources: Resources) -> bytes:
        analysis, answers = planner.analysis, planner.analysis.intrinsics.answers
        texts = [
            (question, name, answer.text)
            for question, by_type in answers.items()
            for name, answer in by_type.items()
            if isinstance(answer, TextAnswer)
        ]
        parts = (
            self._part(_field_names, [(each, each.constant) for each in planner.layout.kept if each.flags & STATIC]),
            self._part(_initializer_names, analysis.solver.initializers),
            self._part(_type_names, types),
            self._part(_dispatch_names, [selector.method for selector in planner.dispatched]),
            self._part(_question_names, answers),
            self._part(_text_names, texts),
            pack_names(
                Name(planner.symbol(native), "method", native.owner, f"{native.name}:{native.descriptor}")
                for native in analysis.calls.foreign.natives
            ),
            pack_names(
                Name(symbols.literal_symbol(content.decode("latin-1")), "resource", "", name)
                for name, content in resources.items()
                if content is not None
            ),
        )
        return b"".join(parts)

    def _part(self, name: Callable[[_T], Iterable[Name]], things: Iterable[_T]) -> bytes:
        known = self._packed.get(name, {})
        packed = self._packed[name] = {thing: known.get(thing) or pack_names(name(thing)) for thing in things}
        return b"".join(sorted(packed.values()))


def _field_names(static: tuple[Field, Constant | None]) -> Iterator[Name]:
    field, constant = static
    texts = (constant.text,) if constant and constant.tag == "string" else ()
    yield Name(symbols.field_symbol(field), "field", field.owner, field.name, tuple(map(symbols.literal_symbol, texts)))


def _initializer_names(name: str) -> Iterator[Name]:
    function = symbols.initializer_symbol(name)
    for symbol in (function, f"run_{function}", symbols.state_symbol(name)):
        yield Name(symbol, "initialisation", name, "(initialisation)")


def _type_names(name: str) -> Iterator[Name]:
    owner, member = (name, "(descriptor)") if _is_class(name) else ("", source_name(name))
    yield Name(symbols.class_symbol(name), "descriptor", owner, member)


def _dispatch_names(method: Method) -> Iterator[Name]:
    yield Name(symbols.selector_symbol(method), "dispatch", method.owner, f"{method.name}:{method.descriptor}")


def _question_names(question: str) -> Iterator[Name]:
    for symbol in (symbols.look_up_symbol(question), symbols.answers_symbol(question)):
        yield Name(symbol, "reflection", "", f"look-up of {question}")


def _text_names(answered: tuple[str, str, str]) -> Iterator[Name]:
    question, name, text = answered
    if _is_class(name):
        yield Name("", "reflection", name, question, (symbols.literal_symbol(text),))


def _is_class(type_name: str) -> bool:
    return type_name[0] != "[" and type_name not in PRIMITIVE_DESCRIPTORS


def pack_names(names: Iterable[Name]) -> bytes:
    """Packed names can be joined as they are."""
    return pack(sorted(names))


def unpack_names(parts: Iterable[bytes]) -> Iterator[Name]:
    for part in parts:
        lists = msgpack.Unpacker(use_list=False, unicode_errors="surrogatepass", max_buffer_size=len(part))
        lists.feed(part)
        yield from (Name(*entry) for entries in lists for entry in entries)


def c_names(defined: Iterable[str]) -> bytes:
    """Packs the names of the symbols that the project's C and archives define."""
    return pack_names(Name(symbol, "c", "", symbol) for symbol in defined)


def method_names(parts: Iterable[bytes]) -> dict[str, str]:
    """Maps each method's symbol to the name that a stack trace would give it, and likewise each static field's."""
    members = (name for name in unpack_names(parts) if name.kind in ("method", "field"))
    return {name.symbol: f"{source_name(name.owner)}.{name.member.rsplit(':', 1)[0]}" for name in members}
