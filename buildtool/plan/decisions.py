"""The ways in which a plan can say to compile one operation.

Each is a named tuple, since a link makes, compares and stores hundreds of thousands. Tuples compare without
regard to their class, so each ends with a tag of its own, which also tells them apart in a file.
"""

from enum import StrEnum
from typing import NamedTuple

from buildtool.link.classes.problem import Problem
from buildtool.link.natives.runtime import Effect


class Plain(NamedTuple):
    """The operation needs no check and no decision. A call of this kind does nothing, and is left out."""

    tag: str = "plain"


class Check(NamedTuple):
    """The null check, the check of a divisor, the cast or the type test has to be made at run time."""

    tag: str = "check"


class Fail(NamedTuple):
    """The operation cannot be linked, and throws an error with this message instead."""

    message: str
    tag: str = "fail"


class Initialize(NamedTuple):
    """An allocation or an explicit initialisation first initialises a class."""

    initializes: str
    tag: str = "initialize"


class OnStack(NamedTuple):
    """The new object lies in the method's frame."""

    size: int
    initializes: str = ""
    tag: str = "stack"


class Unreachable(NamedTuple):
    """No receiver ever gets to the call."""

    tag: str = "unreachable"


class CallMethod(NamedTuple):
    """The call has one target, which is Java code."""

    symbol: str
    initializes: str = ""
    tag: str = "method"


class CallDispatcher(NamedTuple):
    """The call has several targets, and goes to the function that chooses among them."""

    symbol: str
    tag: str = "dispatcher"


class CallProjectC(NamedTuple):
    """The call goes to the glue around a function of the project's C."""

    symbol: str
    initializes: str = ""
    tag: str = "c"


class CallRuntime(NamedTuple):
    """The call goes to a function that the runtime's header declares."""

    symbol: str
    effect: Effect
    tag: str = "runtime"


class CallIntrinsic(NamedTuple):
    """The call is of an intrinsic of bt.internal.Vm."""

    name: str
    effect: Effect
    tag: str = "intrinsic"


class AccessRegister(NamedTuple):
    """The call is one read or write of a hardware register."""

    address: int
    bits: int
    tag: str = "register"


class Bound(StrEnum):
    """Stands for an offset that the linker binds to the field's symbol, so that it can change without a compiler."""

    # It fits in a byte, and so in the shortest instruction.
    NEAR = "near"
    FAR = "far"


class InstanceField(NamedTuple):
    symbol: str
    offset: int | Bound
    # Whether another thread or an interrupt handler may use it at any moment.
    is_volatile: bool
    tag: str = "field"


class StaticField(NamedTuple):
    symbol: str
    is_volatile: bool
    initializes: str = ""
    tag: str = "static"


class ConstantField(NamedTuple):
    """The image has no such field. A load gives the value, with 0 for null, and a store is left out."""

    value: int
    initializes: str = ""
    tag: str = "constant"


class NeverInstance(NamedTuple):
    """Nothing passes the type test."""

    tag: str = "never"


class InstanceUnlessNull(NamedTuple):
    """Only null fails the type test."""

    tag: str = "unless-null"


class Booleans(StrEnum):
    """Whether the array of a store holds booleans. One instruction of the JVM serves both them and bytes."""

    NEVER = "never"
    ALWAYS = "always"
    SOMETIMES = "sometimes"


class ArrayAccess(NamedTuple):
    checks_index: bool = True
    # The array's length, if it is always the same.
    length: int | None = None
    # Whether a stored object may not fit the array's type.
    checks_type: bool = False
    booleans: Booleans = Booleans.NEVER
    tag: str = "array"


CallDecision = (
    Plain | Unreachable | CallMethod | CallDispatcher | CallProjectC | CallRuntime | CallIntrinsic | AccessRegister
)
FieldDecision = InstanceField | StaticField | ConstantField
AllocationDecision = Plain | Initialize | OnStack
TypeTestDecision = Check | NeverInstance | InstanceUnlessNull
Decision = CallDecision | FieldDecision | AllocationDecision | TypeTestDecision | ArrayAccess | Fail
# Those that may name a class to initialise first.
Initializing = Initialize | OnStack | CallMethod | CallProjectC | StaticField | ConstantField

PLAIN, CHECK = Plain(), Check()


def class_to_initialize(decision: Decision) -> str:
    """Returns the class that is initialised before the operation, or the empty string."""
    return decision.initializes if isinstance(decision, Initializing) else ""


def without_initialization(decision: Decision) -> Decision:
    if isinstance(decision, Initialize):
        return PLAIN
    return decision._replace(initializes="") if isinstance(decision, Initializing) else decision


def failure(problem: Problem) -> Fail:
    return Fail(f"{problem.subject} is not available in this firmware")
