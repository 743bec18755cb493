"""gdb's printers for Java values. bt never imports this: an image with debug information carries its text.

It runs in whatever Python gdb has, and learns all that it needs from the types that java_types.py declares.
"""

from __future__ import annotations

from collections.abc import Iterator

import gdb  # type: ignore[import-untyped]

# Objects and arrays within one another are opened to this depth, since a graph of them can be endless.
_DEPTH = 4
_NO_OBJECTS = {0: "null", 1: "<collected>"}
_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\"}
# The addresses of the objects whose contents are being printed.
_enclosing: list[int] = []


def _quoted(text: str, quote: str) -> str:
    return (
        quote + "".join("\\" + each if each == quote else _ESCAPES.get(each) or _shown(each) for each in text) + quote
    )


def _shown(character: str) -> str:
    if character.isprintable() and character.encode(gdb.target_charset(), "ignore"):
        return character
    units = character.encode("utf-16-be", "surrogatepass").hex()
    return "".join("\\u" + units[at : at + 4] for at in range(0, len(units), 4))


def _type_of(descriptor: int) -> gdb.Type:
    """Raises KeyError unless a descriptor lies at the address."""
    symbol = gdb.execute(f"info symbol {descriptor}", to_string=True).partition(" in section")[0]
    return gdb.lookup_type("struct bt_types_by_descriptor")[symbol].type


def _as_its_class(reference: gdb.Value) -> gdb.Value:
    header = reference.cast(gdb.lookup_type("void").pointer().pointer()).dereference()
    return reference.cast(_type_of(int(header)))


class _Text:
    def __init__(self, text: str) -> None:
        self._text = text

    def to_string(self) -> str:
        return self._text


class _Object(_Text):
    def __init__(self, text: str, reference: gdb.Value) -> None:
        super().__init__(text)
        self._reference = reference

    def children(self) -> Iterator[tuple[str, gdb.Value]]:
        _enclosing.append(int(self._reference))
        try:
            yield from self._contents(self._reference.dereference())
        finally:
            del _enclosing[-1:]

    def _contents(self, target: gdb.Value) -> Iterator[tuple[str, gdb.Value]]:
        return ((field.name, target[field]) for field in target.type.fields()[1:])


class _Array(_Object):
    def display_hint(self) -> str:
        return "array"

    def _contents(self, target: gdb.Value) -> Iterator[tuple[str, gdb.Value]]:
        elements = target["elements"]
        first = elements.address.cast(elements.type.target().pointer())
        return ((f"[{index}]", first[index]) for index in range(int(target["length"])))


def _string(string: gdb.Value) -> str:
    length, is_wide = int(string["length"]), int(string["is_wide"])
    shown = min(length, gdb.parameter("print elements") or length)
    data = bytes(gdb.selected_inferior().read_memory(string["latin1"].address, shown << is_wide)) if shown else b""
    return _quoted(data.decode("utf-16-le" if is_wide else "latin-1", "surrogatepass"), '"') + "..." * (shown < length)


def _reference(value: gdb.Value) -> _Text:
    address = int(value)
    if address in _NO_OBJECTS:
        return _Text(_NO_OBJECTS[address])
    try:
        value = _as_its_class(value)
        name = value.type.name
        if name == "java.lang.String":
            return _Text(_string(value))
        if name == "java.lang.Class":
            return _Text(f"class {_type_of(address).name}")
        is_array = name.endswith("[]")
        text = name.replace("[]", f"[{int(value['length'])}]", 1) if is_array else f"{name}@{address:#x}"
    except (gdb.error, KeyError):
        # The variable has no value yet, or the collector is at work.
        return _Text(f"<no object at {address:#x}>")
    if address in _enclosing or len(_enclosing) >= _DEPTH:
        return _Text(text)
    return _Array(text, value) if is_array else _Object(text, value)


def _find_printer(value: gdb.Value) -> _Text | None:
    declared = value.type.unqualified()
    if declared.code != gdb.TYPE_CODE_TYPEDEF or value.is_optimized_out:
        return None
    if declared.name == "byte" and declared.target().name == "int8_t":
        return _Text(str(int(value)))
    if declared.name == "char":
        return _Text(f"{int(value)} " + _quoted(chr(int(value) & 0xFFFF), "'"))
    # Of the untyped references only static fields are printed, since the collector does not update the others.
    is_static = declared.name == "bt_ref" and value.address is not None and "<" in str(value.address)
    return _reference(value) if is_static or declared.target().name == "java-reference" else None


class _Java(gdb.Function):  # type: ignore[misc]
    """$java(reference) has the type of the object's own class, and so all its fields."""

    def invoke(self, reference: gdb.Value) -> gdb.Value:
        try:
            return _as_its_class(reference)
        except (gdb.error, KeyError):
            raise gdb.GdbError("That is no Java object.") from None


_Java("java")
gdb.current_objfile().pretty_printers.append(_find_printer)
# A front end may leave a list of children unfinished.
gdb.events.cont.connect(lambda _: _enclosing.clear())
