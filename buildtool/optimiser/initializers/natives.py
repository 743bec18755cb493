"""Does at build time what a native method would do, for those whose result is the same whenever they run.

A native needs no entry here: an initialiser that calls one without it runs at run time. Questions about a class
are answered from the table of intrinsics.
"""

import math
import struct
from collections.abc import Callable
from typing import assert_never

from buildtool.link.classes.hierarchy import component_of, is_reference_array
from buildtool.link.classes.mirrors import Mirrors
from buildtool.link.natives.answers import KnownAnswer, NumberAnswer, Recipe, TextAnswer, TypeAnswer, TypesAnswer
from buildtool.link.natives.runtime import Effect, runtime_function
from buildtool.link.solver.intrinsics import intrinsic_of
from buildtool.optimiser.initializers.arithmetic import to_int
from buildtool.optimiser.initializers.memory import Memory
from buildtool.optimiser.initializers.values import (
    NOWHERE,
    AllocationSite,
    CannotEvaluateError,
    Object,
    Value,
    as_int,
    as_object,
)
from summaries.classfile.model import STRING, Method

_ELEMENTS_COPIED_IN_A_STEP = 64


class Natives:
    def __init__(self, memory: Memory) -> None:
        self.memory = memory
        self.site = NOWHERE
        # What the last call cost, in steps of the interpreter, if it went over many elements.
        self.steps = 0
        self._mirrors, supertypes = Mirrors(memory.hierarchy), memory.hierarchy.supertypes
        # By the name of the C function, or for an intrinsic by that of the method.
        self._functions: dict[str, Callable[..., Value]] = {
            "classOf": lambda value: memory.mirror(value.type),
            "hasTraces": lambda: int(memory.hierarchy.class_path.request.has_traces),
            # What the program never reads is left out of the image anyway.
            **dict.fromkeys(("readsInput", "readsCaselessOrder"), lambda: 1),
            "copy": self._copy,
            "resized": self._resized,
            "newArray": lambda mirror, length: memory.allocate(mirror.mirrored, self.site, length),
            "copyElements": self._copy_elements,
            "bt_is_subtype": lambda mirror, other: int(other.mirrored in supertypes(mirror.mirrored)),
            "bt_is_instance": lambda value, mirror: int(memory.is_instance(value, mirror.mirrored)),
            "bt_is_array": lambda value: int(value.type[0] == "["),
            "bt_array_length": lambda array: len(array.elements),
            "bt_elements_fit": self._elements_fit,
            "bt_new_string": self._new_string,
            "bt_string_length": lambda string: len(string.elements),
            "bt_string_is_wide": lambda string: int(string.is_wide),
            "bt_string_char": lambda string, index: string.elements[index],
            "bt_string_set_char": lambda string, index, value: memory.writable(string).elements.__setitem__(
                index, value
            ),
            "bt_string_copy": self._copy_elements,
            "bt_string_difference": self._string_difference,
            "bt_string_hash": self._string_hash,
            "bt_float_bits": _reinterpret("f", "i"),
            "bt_bits_float": _reinterpret("i", "f"),
            "bt_double_bits": _reinterpret("d", "q"),
            "bt_bits_double": _reinterpret("q", "d"),
            "bt_sqrt": lambda value: math.sqrt(value) if value >= 0 else math.nan,
        }

    def call(self, method: Method, site: AllocationSite, arguments: list[Value]) -> Value:
        self.steps = 0
        intrinsic, function = intrinsic_of(method), runtime_function(method)
        if intrinsic and intrinsic.question and intrinsic.effect is Effect.IMMEDIATE:
            return self._value_of(intrinsic.question(self._mirrors, as_object(arguments[0]).mirrored))
        name = function.symbol if function else method.name
        if name not in self._functions:
            raise CannotEvaluateError(f"it calls {name}")
        self.site = site
        return self._functions[name](*arguments)

    def _value_of(self, answer: KnownAnswer | Recipe) -> Value:
        match answer:
            case None:
                return None
            case TextAnswer():
                return self.memory.literal(answer.text)
            case NumberAnswer():
                return answer.value
            case TypeAnswer():
                return self.memory.mirror(answer.name)
            case TypesAnswer() | Recipe():
                raise CannotEvaluateError("it asks what only the running program is told")
            case _:
                assert_never(answer)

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
            self.steps = count // _ELEMENTS_COPIED_IN_A_STEP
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

    def _string_difference(self, first: Object, start: int, second: Object, other_start: int, count: int) -> int:
        if count <= 0:
            return 0
        self.steps = count
        pairs = zip(
            first.elements[start : start + count], second.elements[other_start : other_start + count], strict=True
        )
        return next((as_int(a) - as_int(b) for a, b in pairs if a != b), 0)

    def _string_hash(self, string: Object) -> int:
        result, self.steps = 0, len(string.elements)
        for unit in string.elements:
            result = to_int(31 * result + as_int(unit))
        return result


def _reinterpret(source: str, target: str) -> Callable[[float], Value]:
    def convert(value: float) -> Value:
        result: float = struct.unpack(target, struct.pack(source, value))[0]
        if math.isnan(value) or math.isnan(result):
            raise CannotEvaluateError("it looks at the bits of a NaN")
        return result

    return convert
