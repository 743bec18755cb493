"""Reads from a class file what reflection would tell JUnit: the annotations that are kept for run time, with values."""

import re
import struct
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeAlias

from summaries.classfile.constant_pool import ConstantPool
from summaries.classfile.descriptors import split_method, type_name
from summaries.classfile.model import ClassFile, ClassFormatError, Constant, Field, Method, checked
from summaries.classfile.reader import read_class

# A constant's tag is `string`, `class`, `enum` or the descriptor of a primitive type.
Element: TypeAlias = "Constant | Annotation | tuple[Element, ...]"

_DEEPEST_NESTING = 64
# In a signature, a parameter or a result whose type is a variable or an array of one.
_TYPE_VARIABLE = re.compile(r"[();]\[*[ZBCSIJFD\[]*T[^;/<]+;")


class Annotation(NamedTuple):
    type: str
    elements: Mapping[str, Element]

    def text(self, name: str) -> str:
        """Returns a string, the name of a type or that of an enum constant. An absent element gives an empty one."""
        return checked(self.elements[name], Constant).text if name in self.elements else ""

    def number(self, name: str, default: int = 0) -> int:
        return checked(self.elements[name], Constant).number if name in self.elements else default

    def constants(self, name: str) -> list[Constant]:
        return [checked(each, Constant) for each in self._array(name)]

    def texts(self, name: str) -> list[str]:
        return [each.text for each in self.constants(name)]

    def annotations(self, name: str) -> list["Annotation"]:
        return [each for each in self._array(name) if isinstance(each, Annotation)]

    def _array(self, name: str) -> tuple[Element, ...]:
        element = self.elements.get(name, ())
        return (element,) if isinstance(element, Constant | Annotation) else element


@dataclass(eq=False)
class DeclaredField:
    field: Field
    annotations: tuple[Annotation, ...] = ()


@dataclass(eq=False)
class DeclaredMethod:
    method: Method
    annotations: tuple[Annotation, ...] = ()
    # Those of all its parameters.
    parameter_annotations: tuple[Annotation, ...] = ()
    parameter_names: tuple[str, ...] = ()
    has_type_variable: bool = False
    # For an element of an annotation type.
    default: "Element | None" = None

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return tuple(map(type_name, split_method(self.method.descriptor)[0]))

    @property
    def result(self) -> str:
        return type_name(split_method(self.method.descriptor)[1])

    @cached_property
    def line(self) -> int:
        return min(filter(None, self.method.decode().lines), default=0) if self.method.decode else 0


@dataclass(eq=False)
class DeclaredClass:
    file: ClassFile
    # Both are in the order of the class file.
    fields: list[DeclaredField]
    methods: list[DeclaredMethod]
    annotations: tuple[Annotation, ...] = ()
    # The names of its member classes.
    members: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.file.name

    @property
    def flags(self) -> int:
        """The modifiers as the source has them."""
        return self.file.nesting.flags if self.file.nesting else self.file.flags


def without_annotations(file: ClassFile) -> DeclaredClass:
    return DeclaredClass(
        file, list(map(DeclaredField, file.fields.values())), list(map(DeclaredMethod, file.methods.values()))
    )


def read_declarations(data: bytes) -> DeclaredClass:
    file = read_class(data)
    try:
        return _Reader(ConstantPool(data)).read(file)
    except (LookupError, ValueError, struct.error) as error:
        raise ClassFormatError("its annotations are truncated or corrupt") from error


class _Reader:
    def __init__(self, pool: ConstantPool) -> None:
        self._pool = pool
        self._at = pool.end

    def read(self, file: ClassFile) -> DeclaredClass:
        # The flags, the class and its supertypes come first.
        self._at += 8 + 2 * len(file.interfaces)
        fields, methods, attributes = self._members(), self._members(), self._attributes()
        return DeclaredClass(
            file,
            [DeclaredField(file.fields[key], self._annotations(each)) for key, each in fields],
            [self._method(file.methods[key], each) for key, each in methods],
            self._annotations(attributes),
            self._member_classes(file.name, attributes),
        )

    def _method(self, method: Method, attributes: dict[str, int]) -> DeclaredMethod:
        declared = DeclaredMethod(method, self._annotations(attributes))
        if self._seek(attributes, "RuntimeVisibleParameterAnnotations"):
            found = [self._annotation(0) for _ in range(self._number(1)) for _ in range(self._number())]
            declared.parameter_annotations = tuple(found)
        if self._seek(attributes, "MethodParameters"):
            names = [self._number(4) >> 16 for _ in range(self._number(1))]
            declared.parameter_names = tuple(map(self._pool.text, names)) if all(names) else ()
        if self._seek(attributes, "Signature"):
            declared.has_type_variable = bool(_TYPE_VARIABLE.search(self._text()))
        if self._seek(attributes, "AnnotationDefault"):
            declared.default = self._element(0)
        return declared

    def _member_classes(self, name: str, attributes: dict[str, int]) -> list[str]:
        count = self._number() if self._seek(attributes, "InnerClasses") else 0
        entries = [(self._number(), self._number(), self._number(4)) for _ in range(count)]
        name_at = self._pool.class_name
        return [name_at(inner) for inner, outer, _ in entries if outer and name_at(outer) == name]

    def _members(self) -> list[tuple[tuple[str, str], dict[str, int]]]:
        members = []
        for _ in range(self._number()):
            self._number()
            members.append(((self._text(), self._text()), self._attributes()))
        return members

    def _attributes(self) -> dict[str, int]:
        starts = {}
        for _ in range(self._number()):
            name, length = self._text(), self._number(4)
            starts[name] = self._at
            self._at += length
        return starts

    def _annotations(self, attributes: dict[str, int]) -> tuple[Annotation, ...]:
        count = self._number() if self._seek(attributes, "RuntimeVisibleAnnotations") else 0
        return tuple(self._annotation(0) for _ in range(count))

    def _annotation(self, depth: int) -> Annotation:
        name = type_name(self._text())
        return Annotation(name, {self._text(): self._element(depth + 1) for _ in range(self._number())})

    def _element(self, depth: int) -> Element:
        if depth > _DEEPEST_NESTING:
            raise ClassFormatError(f"an annotation nests deeper than the limit of {_DEEPEST_NESTING} levels")
        match chr(self._number(1)):
            case "[":
                return tuple(self._element(depth + 1) for _ in range(self._number()))
            case "@":
                return self._annotation(depth)
            case "e":
                self._number()
                return Constant("enum", self._text())
            case "c":
                return Constant("class", type_name(self._text()))
            case "s":
                return Constant("string", self._text())
            case tag:
                value = self._pool.constant(self._number()).value
                if tag not in "ZBCSIJFD" or not isinstance(value, int):
                    raise ValueError(tag)
                return Constant(tag, value)

    def _seek(self, attributes: dict[str, int], name: str) -> bool:
        self._at = attributes.get(name, self._at)
        return name in attributes

    def _text(self) -> str:
        return self._pool.text(self._number())

    def _number(self, size: int = 2) -> int:
        self._at += size
        if self._at > len(self._pool.data):
            raise IndexError(self._at)
        return int.from_bytes(self._pool.data[self._at - size : self._at])
