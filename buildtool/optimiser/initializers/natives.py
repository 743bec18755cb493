"""The native methods whose result is the same whenever they run: of bt.internal.Vm by name, others by C name."""

import math
import struct
from collections.abc import Callable
from typing import Any

from buildtool.link.classes.hierarchy import component_of, is_reference_array
from buildtool.link.classes.mirrors import Mirrors
from buildtool.optimiser.initializers.arithmetic import to_int
from buildtool.optimiser.initializers.memory import Memory
from buildtool.optimiser.initializers.values import CannotEvaluateError, Object
from summaries.classfile.model import STRING

_Site = tuple[str, int]


class Natives:
    def __init__(self, memory: Memory) -> None:
        self.memory = memory
        self.site: _Site = ("", 0)
        mirrors, supertypes = Mirrors(memory.hierarchy), memory.hierarchy.supertypes
        self._functions: dict[str, Callable[..., Any]] = {
            "classOf": lambda value: memory.mirror(value.type),
            "copy": self._copy,
            "resized": self._resized,
            "newArray": lambda mirror, length: memory.allocate(mirror.mirrored, self.site, length),
            "copyElements": self._copy_elements,
            "className": self._text(mirrors.class_name),
            "simpleName": self._text(mirrors.simple_name),
            "canonicalName": self._text(mirrors.canonical_name),
            "classFlags": lambda mirror: mirrors.class_flags(mirror.mirrored),
            "superclass": self._type(mirrors.superclass),
            "enclosingClass": self._type(mirrors.enclosing_class),
            "componentType": self._type(mirrors.component_type),
            "arrayType": self._type(mirrors.array_type),
            "isSubtype": lambda mirror, other: int(other.mirrored in supertypes(mirror.mirrored)),
            "isInstance": lambda value, mirror: int(memory.is_instance(value, mirror.mirrored)),
            "isArray": lambda value: int(value.type[0] == "["),
            "arrayLength": lambda array: len(array.elements),
            "elementsFit": self._elements_fit,
            "newString": self._new_string,
            "stringLength": lambda string: len(string.elements),
            "isWide": lambda string: int(string.is_wide),
            "getChar": lambda string, index: string.elements[index],
            "setChar": lambda string, index, value: memory.writable(string).elements.__setitem__(index, value),
            "bt_string_copy": self._copy_elements,
            "bt_string_difference": _string_difference,
            "bt_string_hash": _string_hash,
            "floatBits": _reinterpret("f", "i"),
            "bitsFloat": _reinterpret("i", "f"),
            "doubleBits": _reinterpret("d", "q"),
            "bitsDouble": _reinterpret("q", "d"),
            "sqrt": lambda value: math.sqrt(value) if value >= 0 else math.nan,
        }

    def call(self, name: str, site: _Site, arguments: list[Any]) -> Any:
        if name not in self._functions:
            raise CannotEvaluateError(f"it calls {name}")
        self.site = site
        return self._functions[name](*arguments)

    def _text(self, question: Callable[[str], str | None]) -> Callable[[Object], Object | None]:
        return lambda mirror: None if (text := question(mirror.mirrored)) is None else self.memory.literal(text)

    def _type(self, question: Callable[[str], str | None]) -> Callable[[Object], Object | None]:
        return lambda mirror: None if (name := question(mirror.mirrored)) is None else self.memory.mirror(name)

    def _copy(self, original: Object) -> Object:
        if original.type[0] == "[":
            return self._resized(original, 0, len(original.elements))
        copy = self.memory.allocate(original.type, self.site)
        for file in self.memory.hierarchy.chain(original.type):
            for field in file.fields.values():
                self.memory.readable(original, field)
        copy.fields.update(original.fields)
        return copy

    def _resized(self, array: Object, start: int, length: int) -> Object:
        copy = self.memory.allocate(array.type, self.site, length)
        self._copy_elements(array, start, copy, 0, min(length, len(array.elements) - start))
        return copy

    def _copy_elements(self, source: Object, start: int, target: Object, to: int, count: int) -> None:
        if count > 0:
            self.memory.writable(target).elements[to : to + count] = self.memory.readable(source).elements[
                start : start + count
            ]

    def _elements_fit(self, source: Object, target: Object) -> int:
        if is_reference_array(source.type) and is_reference_array(target.type):
            return int(component_of(target.type) in self.memory.hierarchy.supertypes(component_of(source.type)))
        return int(source.type == target.type and source.type[0] == "[")

    def _new_string(self, length: int, is_wide: int) -> Object:
        string = self.memory.allocate(STRING, self.site, length)
        string.is_wide = bool(is_wide)
        return string


def _string_difference(first: Object, start: int, second: Object, other_start: int, count: int) -> int:
    if count <= 0:
        return 0
    pairs = zip(first.elements[start : start + count], second.elements[other_start : other_start + count], strict=True)
    return next((a - b for a, b in pairs if a != b), 0)


def _string_hash(string: Object) -> int:
    result = 0
    for unit in string.elements:
        result = to_int(31 * result + unit)
    return result


def _reinterpret(source: str, target: str) -> Callable[[Any], Any]:
    def convert(value: Any) -> Any:
        (result,) = struct.unpack(target, struct.pack(source, value))
        if math.isnan(value) or math.isnan(result):
            raise CannotEvaluateError("it looks at the bits of a NaN")
        return result

    return convert
