"""The SSA IR.

A value is a number, defined once; `Function.kinds` gives its kind. The first values are the
parameters. Blocks take parameters in place of phi nodes, and are in reverse postorder, so a block comes
after its dominator. The last operation of a block is a terminator.

Exception edges are ordinary edges. A block that can throw inside a try range is entered only from a
`Try`, whose second edge leads to the landing block. So nothing that the throwing block defines or
proves is visible to the handler, and dominance needs no special case.

Null checks are operations of their own. Every other check belongs to the operation that needs it.
"""

from dataclasses import dataclass, field

from summaries.classfile.model import Member

NONE = -1
INTEGER_DIVISIONS = frozenset(("idiv", "irem", "ldiv", "lrem"))


@dataclass(slots=True)
class Operation:
    result: int
    arguments: tuple[int, ...]
    # Index of the instruction in the lowered code. Line numbers stay there, out of the summary.
    position: int
    # Index of the functor through which the linker says how to compile this, or NONE.
    functor: int


@dataclass(slots=True)
class Number(Operation):
    """An integer, the bits of a floating-point number, or null."""

    value: int


@dataclass(slots=True)
class StringLiteral(Operation):
    text: str


@dataclass(slots=True)
class ClassLiteral(Operation):
    type: str


@dataclass(slots=True)
class Arithmetic(Operation):
    """Computes what the opcode with this mnemonic does. Conversions and three-way comparisons are included."""

    operator: str


@dataclass(slots=True)
class NullCheck(Operation):
    pass


@dataclass(slots=True)
class Allocation(Operation):
    type: str


@dataclass(slots=True)
class Singleton(Operation):
    """The one instance of a class without fields."""

    type: str


@dataclass(slots=True)
class ArrayAllocation(Operation):
    """Creates an array. Its arguments are the lengths of the dimensions that are created."""

    type: str


@dataclass(slots=True)
class ArrayLiteral(Operation):
    """A new primitive array with the given elements, as `Number` would hold them."""

    type: str
    elements: tuple[int, ...]


@dataclass(slots=True)
class ArrayLength(Operation):
    pass


@dataclass(slots=True)
class ArrayLoad(Operation):
    element: str


@dataclass(slots=True)
class ArrayStore(Operation):
    element: str


@dataclass(slots=True)
class FieldLoad(Operation):
    """Reads a field. Its argument is the object, unless the field is static."""

    member: Member


@dataclass(slots=True)
class FieldStore(Operation):
    """Writes a field. Its arguments are the object, unless the field is static, and the value."""

    member: Member


@dataclass(slots=True)
class Call(Operation):
    # static, special, virtual or interface
    dispatch: str
    member: Member


@dataclass(slots=True)
class Cast(Operation):
    type: str


@dataclass(slots=True)
class TypeTest(Operation):
    type: str


@dataclass(slots=True)
class Monitor(Operation):
    enters: bool


@dataclass(slots=True)
class CaughtException(Operation):
    """Gives the exception that was caught. It is the first operation of a landing block."""


@dataclass(slots=True)
class Initialization(Operation):
    """Initialises a class. Allocations, static calls and static fields do so by themselves."""

    type: str


@dataclass(slots=True)
class Jump(Operation):
    pass


@dataclass(slots=True)
class Branch(Operation):
    """Takes the first edge if `a condition b` holds. With one argument, b is zero or null."""

    condition: str


@dataclass(slots=True)
class Switch(Operation):
    """Takes the edge that has its argument among its keys. The first edge is the default, and has no keys."""

    keys: tuple[tuple[int, ...], ...]


@dataclass(slots=True)
class Try(Operation):
    """Takes the first edge. If that block throws, the second edge is taken instead."""


@dataclass(slots=True)
class Return(Operation):
    pass


@dataclass(slots=True)
class Throw(Operation):
    pass


@dataclass(slots=True)
class Unsupported(Operation):
    """Ends a block at something that cannot be compiled. It is an error only if it can be reached."""

    reason: str


@dataclass(slots=True)
class Edge:
    target: int
    arguments: tuple[int, ...]
    # The region of the constraint graph that is live if this edge can be taken.
    region: int = 0


@dataclass(slots=True)
class Block:
    parameters: tuple[int, ...]
    operations: list[Operation]
    edges: list[Edge]
    dominator: int


@dataclass(slots=True)
class Function:
    parameter_count: int
    # The descriptor of the result.
    returns: str
    kinds: str = ""
    blocks: list[Block] = field(default_factory=list)
    # Pairs of a reference and a local's slot that holds it, in order. For the graph; not stored with the IR.
    assignments: list[tuple[int, int]] = field(default_factory=list, compare=False)
