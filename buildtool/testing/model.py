"""The plan of a run of tests: which methods to call, in which order and with what."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from summaries.classfile.model import Constant, Member


class Step(NamedTuple):
    """One thing that the device can be told to do with some operands."""

    # An invoke, `new`, `getstatic` or `getfield` of the member, or `class` or `newarray` of its owner.
    operation: str
    member: Member
    # For each operand in turn, what converts it if it is a string.
    conversions: tuple["Step | None", ...] = ()


class Made(NamedTuple):
    """The value that a step gives."""

    step: Step
    operands: tuple["Value", ...] = ()


# A constant's tag is `null`, `string` or the descriptor of a primitive type.
Value: TypeAlias = Constant | Made
NULL = Constant("null", 0)
TEST_INFO, REPETITION_INFO = "org/junit/jupiter/api/TestInfo", "org/junit/jupiter/api/RepetitionInfo"


class Limit(NamedTuple):
    seconds: float
    # As the annotation gives it, such as `50 milliseconds`.
    text: str


class Call(NamedTuple):
    """A use of a constructor, a test method, a life-cycle method or a source of arguments."""

    step: Step
    # How deeply the class of the receiver is nested, or that of the outer instance. None if there is neither.
    depth: int | None = None
    # The type of each parameter. Those that no source serves are `TEST_INFO` or `REPETITION_INFO`.
    parameters: tuple[str, ...] = ()
    limit: Limit | None = None
    # Whether it takes the name of the test, as in JUnit 3.
    takes_name: bool = False


class Row(NamedTuple):
    """Arguments that are known at build time."""

    values: tuple[Value, ...]
    # The columns' names, if display names show them.
    headers: tuple[str, ...] = ()


class Parameters(NamedTuple):
    # A call gives rows at run time.
    sources: tuple[Row | Call, ...]
    name_pattern: str
    # Empty unless the class was compiled with the parameters' names.
    names: tuple[str, ...]
    quotes_text: bool
    # What stands between a name and its value.
    separator: str
    closes_arguments: bool
    may_be_empty: bool
    is_strict: bool


class Repetitions(NamedTuple):
    total: int
    name_pattern: str
    failure_threshold: int


class Case(NamedTuple):
    """A test method, or something that is counted as one test."""

    name: str
    # The name with the simple names of the parameters' types, if it has any.
    signature: str
    display_name: str
    # No other case of the suite has the same.
    key: str
    tags: tuple[str, ...] = ()
    # None if it is skipped or has a problem.
    call: Call | None = None
    template: Parameters | Repetitions | None = None
    # The binary name of the exception that it must throw.
    expected: str = ""
    skip_reason: str | None = None
    # Why bt cannot run it. That is a failure.
    problem: str = ""
    file: str = ""
    line: int = 0


class Container(NamedTuple):
    """A test class."""

    # Its internal name.
    name: str
    display_name: str
    key: str
    cases: tuple[Case, ...]
    children: tuple["Container", ...] = ()
    tags: tuple[str, ...] = ()
    constructor: Call | None = None
    # Whether the `TestInfo` of a constructor describes the test that the instance is for, or else the class.
    constructor_sees_test: bool = True
    # Whether its tests share one instance.
    is_per_class: bool = False
    before_all: tuple[Call, ...] = ()
    after_all: tuple[Call, ...] = ()
    # These two include the methods of the enclosing classes.
    before_each: tuple[Call, ...] = ()
    after_each: tuple[Call, ...] = ()
    # Whether `after_each` runs though `before_each` has failed.
    always_cleans_up: bool = True
    # The binary names of the exceptions that make a test skipped.
    aborts: tuple[str, ...] = ()


# A class with those that enclose it, the outermost first.
Lineage: TypeAlias = tuple[Container, ...]


def class_literal(name: str) -> Made:
    return Made(Step("class", Member(name, "", "")))


def lineages(containers: tuple[Container, ...], outer: Lineage = ()) -> Iterator[Lineage]:
    for container in containers:
        yield (*outer, container)
        yield from lineages(container.children, (*outer, container))


def cases_in(containers: tuple[Container, ...]) -> Iterator[tuple[Lineage, Case]]:
    """Yields every case in the order of the run."""
    return ((lineage, case) for lineage in lineages(containers) for case in lineage[-1].cases)
