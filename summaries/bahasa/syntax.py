"""The syntax tree. Names are not resolved yet."""

from dataclasses import dataclass

from summaries.bahasa.errors import Position
from summaries.classfile.model import Constant

THIS = "this"


@dataclass(slots=True)
class Node:
    at: Position


@dataclass(slots=True)
class Expression(Node):
    pass


@dataclass(slots=True)
class Statement(Node):
    pass


@dataclass(slots=True)
class Name(Expression):
    text: str


@dataclass(slots=True)
class Type:
    name: Name
    dimensions: int = 0


@dataclass(slots=True)
class Literal(Expression):
    type: str
    constant: Constant


@dataclass(slots=True)
class Unary(Expression):
    operator: str
    operand: Expression


@dataclass(slots=True)
class Binary(Expression):
    operator: str
    left: Expression
    right: Expression


@dataclass(slots=True)
class TypeTest(Expression):
    operand: Expression
    type: Type


@dataclass(slots=True)
class Cast(Expression):
    operand: Expression
    type: Type


@dataclass(slots=True)
class Member(Expression):
    owner: Expression
    name: str
    # The class to look in, if the program says so as in `a.[C]f`.
    static_type: Type | None = None


@dataclass(slots=True)
class Element(Expression):
    array: Expression
    index: Expression


@dataclass(slots=True)
class Call(Expression):
    receiver: Expression | None
    name: str
    arguments: list[Expression]
    # What chooses among overloads, if the program says so as in `a.[C]m(a, b)`.
    static_types: list[Type] | None = None


@dataclass(slots=True)
class New(Expression):
    name: Name
    arguments: list[Expression]


@dataclass(slots=True)
class NewArray(Expression):
    type: Type
    length: Expression


@dataclass(slots=True)
class Variable:
    """A field, a parameter or a local."""

    type: Type
    name: Name
    value: Expression | None = None


@dataclass(slots=True)
class Locals(Statement):
    variables: list[Variable]


@dataclass(slots=True)
class Block(Statement):
    statements: list[Statement]
    end: Position


@dataclass(slots=True)
class Assignment(Statement):
    target: Expression
    value: Expression


@dataclass(slots=True)
class Evaluation(Statement):
    expression: Expression


@dataclass(slots=True)
class If(Statement):
    condition: Expression
    then: Statement
    otherwise: Statement | None


@dataclass(slots=True)
class While(Statement):
    condition: Expression
    body: Statement


@dataclass(slots=True)
class Return(Statement):
    value: Expression | None


@dataclass(slots=True)
class Throw(Statement):
    value: Expression


@dataclass(slots=True)
class Catch:
    variable: Variable
    body: Statement


@dataclass(slots=True)
class Try(Statement):
    body: Statement
    catches: list[Catch]
    final: Statement | None


@dataclass(slots=True)
class Fields:
    is_static: bool
    variables: list[Variable]


@dataclass(slots=True)
class MethodDefinition:
    is_static: bool
    result: Type | None
    name: Name
    parameters: list[Variable]
    throws: list[Name]
    body: Block | None


@dataclass(slots=True)
class ClassDefinition:
    is_interface: bool
    name: Name
    extends: list[Name]
    implements: list[Name]
    fields: list[Fields]
    methods: list[MethodDefinition]
