"""A class as the rest of the tool sees it. Names are internal names: `java/lang/String`, `[I`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias, TypeVar

PUBLIC, PRIVATE, PROTECTED, STATIC, FINAL = 0x1, 0x2, 0x4, 0x8, 0x10
SUPER, VOLATILE, NATIVE, INTERFACE, ABSTRACT, SYNTHETIC, ENUM = 0x20, 0x40, 0x100, 0x200, 0x400, 0x1000, 0x4000
# On a method, the bit that is SUPER on a class.
SYNCHRONIZED = 0x20

OBJECT, STRING, CLASS = "java/lang/Object", "java/lang/String", "java/lang/Class"
THROWABLE = "java/lang/Throwable"

_T = TypeVar("_T")


class ClassFormatError(Exception):
    """The bytes are not a class that can be read."""


def checked(value: object, expected: type[_T]) -> _T:
    """Returns the value, or raises TypeError if it is not of the expected class."""
    if isinstance(value, expected):
        return value
    raise TypeError(f"{value!r} is no {expected.__name__}")


class Member(NamedTuple):
    """A field or method as code names it. The owner may only inherit it."""

    owner: str
    name: str
    descriptor: str


class MethodHandle(NamedTuple):
    """A constant that stands for one instruction on a member, or for `new` and a constructor."""

    operation: str
    member: Member


class Dynamic(NamedTuple):
    """A call site or constant that the JVM would link at run time, by calling a bootstrap method."""

    bootstrap: Member
    arguments: tuple["Constant", ...]
    name: str
    descriptor: str


class Constant(NamedTuple):
    """A value that code loads, that a field starts with, or that a bootstrap method is given.

    Its tag says which property holds the value. The others raise TypeError.
    """

    tag: str
    value: int | str | MethodHandle | Dynamic

    @property
    def number(self) -> int:
        """The value for the tags I and J, its bits for F and D, and 0 for null."""
        return checked(self.value, int)

    @property
    def text(self) -> str:
        """The characters for the tag string, a type's name for class, and a method descriptor for type."""
        return checked(self.value, str)

    @property
    def handle(self) -> MethodHandle:
        return checked(self.value, MethodHandle)

    @property
    def dynamic(self) -> Dynamic:
        return checked(self.value, Dynamic)


class ArrayShape(NamedTuple):
    """The type of a new array, and how many of its dimensions are created."""

    type: str
    dimensions: int


class Increment(NamedTuple):
    """What `iinc` adds to which local."""

    slot: int
    delta: int


# The plain tuple holds the keys of a switch.
Operand: TypeAlias = int | str | Member | Constant | ArrayShape | Increment | Dynamic | tuple[int, ...] | None
# An operation, its operand and its jump targets. `bytecode` lists the operations, and the operand of each.
# It is a plain tuple because those are the fastest to make and to unpack, and a build handles very many.
Instruction: TypeAlias = tuple[str, Operand, tuple[int, ...]]

# A boolean is 0 or 1, a float is its bits, and an enum constant is its name. A nested annotation follows its type.
Element: TypeAlias = "int | str | Annotation | tuple[Element, ...]"


class Annotation(dict[str, Element]):
    """The elements that one use of an annotation gives, by name. Those left at their default are absent."""

    __slots__ = ()

    def text(self, name: str) -> str:
        """The value of a String element, or an empty string if it is absent."""
        return checked(self.get(name, ""), str)

    def number(self, name: str, default: int | None = None) -> int:
        """The value of an integer or boolean element. Without a default, the element must be present."""
        return checked(self.get(name, default), int)


# The annotations of a class or member, by the name of their type.
Annotations: TypeAlias = Mapping[str, Annotation]


class Handler(NamedTuple):
    start: int
    end: int
    target: int
    catches: str | None


class LocalVariable(NamedTuple):
    """A name that the source gives to a slot, from one position up to another."""

    start: int
    end: int
    slot: int
    name: str
    descriptor: str


@dataclass(slots=True)
class Code:
    """A method body that refers to no constant pool. Positions are indexes into `instructions`."""

    instructions: list[Instruction]
    handlers: list[Handler] = field(default_factory=list)
    local_count: int = 0
    # One per instruction; 0 where unknown.
    lines: list[int] = field(default_factory=list)
    # Decoding waits for the call, because only messages and debuggers need names. Lowering does not pass them on.
    variables: Callable[[], list[LocalVariable]] = field(default=list, compare=False, repr=False)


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
    # `source_maps` reads it.
    source_map: bytes = b""

    def add(self, member: Field | Method) -> None:
        if isinstance(member, Field):
            self.fields[member.name, member.descriptor] = member
        else:
            self.methods[member.name, member.descriptor] = member
