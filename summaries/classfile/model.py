"""A class as the rest of the tool sees it. Names are internal names: `java/lang/String`, `[I`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

PUBLIC, PRIVATE, PROTECTED, STATIC, FINAL = 0x1, 0x2, 0x4, 0x8, 0x10
SUPER, VOLATILE, NATIVE, INTERFACE, ABSTRACT, SYNTHETIC, ENUM = 0x20, 0x40, 0x100, 0x200, 0x400, 0x1000, 0x4000
# On a method, the bit that is SUPER on a class.
SYNCHRONIZED = 0x20

OBJECT, STRING, CLASS = "java/lang/Object", "java/lang/String", "java/lang/Class"
THROWABLE = "java/lang/Throwable"

# Operation, operand and jump targets. `bytecode` lists the operations.
Instruction = tuple[str, Any, tuple[int, ...]]
# A tag and a value. The tags are I, J, F and D (floats as their bits), null, string and class, and
# for bootstrap arguments also type, handle and dynamic.
Constant = tuple[str, Any]
# Annotation type to its elements that are constants.
Annotations = Mapping[str, Mapping[str, Any]]


class ClassFormatError(Exception):
    """The bytes are not a class that can be read."""


class Handler(NamedTuple):
    start: int
    end: int
    target: int
    catches: str | None


@dataclass(slots=True)
class Code:
    """A method body that refers to no constant pool. Positions are indexes into `instructions`."""

    instructions: list[Instruction]
    handlers: list[Handler] = field(default_factory=list)
    local_count: int = 0
    # One per instruction; 0 where unknown.
    lines: list[int] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Field:
    owner: str
    name: str
    descriptor: str
    flags: int
    constant: Constant | None = None
    annotations: Annotations = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Method:
    owner: str
    name: str
    descriptor: str
    flags: int
    # Decoding waits for the call, because most methods of a loaded class are never reached.
    decode: Callable[[], Code] | None = None
    annotations: Annotations = field(default_factory=dict)
    # Relative to the source root, such as `hal/Device.java`.
    source: str = ""
    # The code for a program with threads, if that is another.
    decode_with_threads: Callable[[], Code] | None = None

    @property
    def symbol(self) -> str:
        return f"{self.owner}.{self.name}{self.descriptor}"


class Nesting(NamedTuple):
    """Where a nested class was declared, and how."""

    enclosing: str | None
    simple_name: str
    flags: int
    is_member: bool


@dataclass(slots=True, eq=False)
class ClassFile:
    name: str
    flags: int
    superclass: str | None
    interfaces: tuple[str, ...] = ()
    # Both by name and descriptor.
    fields: dict[tuple[str, str], Field] = field(default_factory=dict)
    methods: dict[tuple[str, str], Method] = field(default_factory=dict)
    annotations: Annotations = field(default_factory=dict)
    source: str = ""
    nesting: Nesting | None = None
    is_sealed: bool = False
    # The class whose nest shares its private members with this one, if that is another.
    nest_host: str | None = None

    def add(self, member: Field | Method) -> None:
        if isinstance(member, Field):
            self.fields[member.name, member.descriptor] = member
        else:
            self.methods[member.name, member.descriptor] = member
