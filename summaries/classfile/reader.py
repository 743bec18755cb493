"""Parses a class file, leaving method bodies to be decoded on demand."""

import struct
from collections.abc import Callable
from functools import cached_property, partial

from summaries.classfile.bytecode import decode_code
from summaries.classfile.constant_pool import ConstantPool
from summaries.classfile.descriptors import FIELD_DESCRIPTOR, kind_of, package_of, split_method
from summaries.classfile.model import (
    STATIC,
    STRING,
    Annotation,
    Annotations,
    ClassFile,
    ClassFormatError,
    Code,
    Element,
    Field,
    Method,
    Nesting,
)

OLDEST_VERSION, NEWEST_VERSION = 45, 69
_JAVA_RELEASE_OFFSET = 44
_DEEPEST_ANNOTATION = 64
_MAGIC = b"\xca\xfe\xba\xbe"
# The type of each element of package bt's annotations. A `value` that is an int has no default.
_ELEMENT_TAGS = {
    "bt/Interrupt": {"value": "I", "priority": "I", "onDemand": "Z", "yields": "Z"},
    "bt/chip/Absent": {"value": "s"},
    "bt/Register": {"value": "I", "bits": "I"},
    "bt/Export": {"value": "s", "readOnly": "Z"},
    "bt/Import": {"value": "s", "readOnly": "Z"},
}
_TAG_NAMES = {"I": "an int", "Z": "a boolean", "s": "a String"}
# A read out of bounds or a failed look-up stands for damage, so that sound files pay for no checks.
_SIGNS_OF_DAMAGE = (LookupError, ValueError, TypeError, struct.error, RecursionError)
_DAMAGED = "it is truncated or corrupt"
_MEMBER_HEADER, _ATTRIBUTE_HEADER = struct.Struct(">HHH").unpack_from, struct.Struct(">HI").unpack_from


def read_class(data: bytes, make_pool: Callable[[bytes], ConstantPool] = ConstantPool) -> ClassFile:
    if data[:4] != _MAGIC:
        raise ClassFormatError("it does not start as a class file does")
    try:
        (version,) = struct.unpack_from(">H", data, 6)
        if not OLDEST_VERSION <= version <= NEWEST_VERSION:
            raise ClassFormatError(
                f"it has class-file version {version}, and bt reads {OLDEST_VERSION} to {NEWEST_VERSION} "
                f"(Java {NEWEST_VERSION - _JAVA_RELEASE_OFFSET} and older)"
            )
        return _Reader(make_pool(data)).read()
    except _SIGNS_OF_DAMAGE as error:
        raise ClassFormatError(_DAMAGED) from error


def _decode(pool: ConstantPool, at: int) -> Code:
    try:
        return decode_code(pool, at)
    except _SIGNS_OF_DAMAGE as error:
        raise ClassFormatError(_DAMAGED) from error


def _wrong_element(annotation: str, element: str) -> ClassFormatError:
    expected = _TAG_NAMES[_ELEMENT_TAGS[annotation][element]]
    return ClassFormatError(
        f"its @{annotation.replace('/', '.')} needs {expected} as `{element}`; compile it against the jar of `bt api`"
    )


class _Reader:
    def __init__(self, pool: ConstantPool) -> None:
        self.pool = pool
        self.data = pool.data
        self.at = pool.end

    def read(self) -> ClassFile:
        pool = self.pool
        flags, name, superclass = self._u2(), pool.class_name(self._u2()), self._u2()
        interfaces = tuple(map(pool.class_name, self._u2_list()))
        result = ClassFile(name, flags, pool.class_name(superclass) if superclass else None, interfaces)
        fields, methods = self._members(), self._members()
        attributes = self._attributes()
        if self.at != len(self.data):
            raise ClassFormatError(_DAMAGED)
        self._apply_class_attributes(result, attributes)
        for flags, member, descriptor, attributes in fields:
            if not FIELD_DESCRIPTOR.fullmatch(descriptor):
                raise ClassFormatError(f"{descriptor!r} is not a field descriptor")
            has_constant = flags & STATIC and self._seek(attributes, "ConstantValue")
            constant = pool.constant(self._u2()) if has_constant else None
            if constant and constant.tag != ("string" if descriptor == f"L{STRING};" else kind_of(descriptor)):
                raise ClassFormatError(f"the initial value of its field {member} is of another type")
            result.add(Field(name, member, descriptor, flags, constant, self._annotations(attributes)))
        for flags, member, descriptor, attributes in methods:
            split_method(descriptor)
            decode = partial(_decode, pool, attributes["Code"]) if "Code" in attributes else None
            # Before version 51 a class initialiser need not be marked static.
            flags |= STATIC if member == "<clinit>" else 0
            result.add(Method(name, member, descriptor, flags, decode, self._annotations(attributes), result.source))
        return result

    def _apply_class_attributes(self, result: ClassFile, attributes: dict[str, int]) -> None:
        pool = self.pool
        result.annotations = self._annotations(attributes)
        result.is_sealed = "PermittedSubclasses" in attributes
        if self._seek(attributes, "NestHost"):
            result.nest_host = pool.class_name(self._u2())
        if self._seek(attributes, "SourceFile"):
            result.source = f"{package_of(result.name)}/{pool.text(self._u2())}".removeprefix("/")
        if self._seek(attributes, "SourceDebugExtension"):
            result.source_map = self.data[self.at : self.at + int.from_bytes(self.data[self.at - 4 : self.at], "big")]
        if self._seek(attributes, "BootstrapMethods"):
            pool.bootstraps = [(self._u2(), self._u2_list()) for _ in range(self._u2())]
        enclosing = pool.class_name(self._u2()) if self._seek(attributes, "EnclosingMethod") else None
        if self._seek(attributes, "InnerClasses"):
            for _ in range(self._u2()):
                inner, outer, name, flags = self._u2(), self._u2(), self._u2(), self._u2()
                if pool.class_name(inner) == result.name:
                    owner = pool.class_name(outer) if outer else enclosing
                    result.nesting = Nesting(owner, pool.text(name) if name else "", flags, bool(outer))

    def _members(self) -> list[tuple[int, str, str, dict[str, int]]]:
        text, members = self.pool.text, []
        for _ in range(self._u2()):
            flags, name, descriptor = _MEMBER_HEADER(self.data, self.at)
            self.at += 6
            members.append((flags, text(name), text(descriptor), self._attributes()))
        return members

    def _attributes(self) -> dict[str, int]:
        """Skips a table of attributes, and returns where the content of each starts, by name."""
        starts = {}
        for _ in range(self._u2()):
            name, length = _ATTRIBUTE_HEADER(self.data, self.at)
            starts[self.pool.text(name)] = self.at + 6
            self.at += 6 + length
        return starts

    def _annotations(self, attributes: dict[str, int]) -> Annotations:
        """Reads the annotations that are kept for tools, and those of package bt that are kept for run time.

        Kotlin stores all as the latter. Nothing in an image can ask for the others of that kind.
        """
        found: dict[str, Annotation] = {}
        if self._seek(attributes, "RuntimeInvisibleAnnotations"):
            found.update(self._annotation() for _ in range(self._u2()))
        if self._seek(attributes, "RuntimeVisibleAnnotations") and self._mentions_bt:
            visible = [self._annotation() for _ in range(self._u2())]
            found.update((name, elements) for name, elements in visible if name.startswith("bt/"))
        return found

    @cached_property
    def _mentions_bt(self) -> bool:
        return b"Lbt/" in self.data

    def _annotation(self, depth: int = 0) -> tuple[str, Annotation]:
        name, elements = self.pool.text(self._u2())[1:-1], Annotation()
        tags = _ELEMENT_TAGS.get(name, {})
        for _ in range(self._u2()):
            element = self.pool.text(self._u2())
            if element in tags and chr(self.data[self.at]) != tags[element]:
                raise _wrong_element(name, element)
            elements[element] = self._element(depth + 1)
        if tags.get("value") == "I" and "value" not in elements:
            raise _wrong_element(name, "value")
        return name, elements

    def _element(self, depth: int) -> Element:
        if depth > _DEEPEST_ANNOTATION:
            raise ClassFormatError(f"an annotation nests deeper than the limit of {_DEEPEST_ANNOTATION} levels")
        tag = chr(self.data[self.at])
        self.at += 1
        if tag == "[":
            return tuple(self._element(depth + 1) for _ in range(self._u2()))
        if tag == "@":
            return self._annotation(depth)
        if tag == "e":
            self._u2()
        return self.pool.annotation_value("s" if tag in "ec" else tag, self._u2())

    def _seek(self, attributes: dict[str, int], name: str) -> bool:
        if name in attributes:
            self.at = attributes[name]
        return name in attributes

    def _u2(self) -> int:
        at = self.at
        self.at = at + 2
        return self.data[at] << 8 | self.data[at + 1]

    def _u2_list(self) -> tuple[int, ...]:
        return tuple(self._u2() for _ in range(self._u2()))
