"""What became of the tests."""

from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Literal, NamedTuple, TypeAlias

from buildtool.testing.model import Case, Container, lineages
from summaries.classfile.descriptors import source_name

Status: TypeAlias = Literal["passed", "failed", "skipped"]
STATUSES: tuple[Status, ...] = ("passed", "failed", "skipped")


class Outcome(NamedTuple):
    """The end of one test, or of one invocation of a repeated or parameterized test."""

    status: Status
    message: str = ""
    # The binary name of the exception's class, if there was one.
    exception: str = ""
    # Surefire counts a failed assertion as a failure, and all else as an error.
    is_assertion: bool = False
    # The whole report of a failure, with its frames or its chain of calls.
    trace: str = ""
    output: str = ""
    seconds: float = 0
    # An invocation has a number from 1 on, and a display name of its own.
    number: int = 0
    display_name: str = ""


# By the key of a case. Under that of a class stands the failure of a method that runs before or after all its tests.
Outcomes: TypeAlias = dict[str, list[Outcome]]


class Result(NamedTuple):
    container: Container
    case: Case
    outcome: Outcome
    # False if a watcher has kept it from an earlier run.
    is_fresh: bool

    @property
    def class_name(self) -> str:
        return source_name(self.container.name)

    @property
    def name(self) -> str:
        """Spells it as Surefire does. It is empty if the result is that of a whole class."""
        number = self.outcome.number
        return (
            f"{self.case.signature}{'()' * (self.case.signature == self.case.name)}[{number}]"
            if number
            else self.case.signature
        )

    @property
    def display_name(self) -> str:
        return self.outcome.display_name or self.case.display_name

    def as_json(self) -> dict[str, object]:
        case, outcome = self.case, self.outcome
        return {
            "class": self.class_name,
            "name": self.name,
            "method": case.name or None,
            "display_name": self.display_name,
            "status": outcome.status,
            "message": outcome.message or None,
            "exception": outcome.exception or None,
            "trace": outcome.trace or None,
            "output": outcome.output,
            "seconds": round(outcome.seconds, 4),
            "tags": case.tags,
            "file": case.file or None,
            "line": case.line or None,
            "ran": self.is_fresh,
        }


def results_of(
    containers: tuple[Container, ...], outcomes: Mapping[str, list[Outcome]], fresh: Set[str]
) -> Iterator[Result]:
    for *_, container in lineages(containers):
        file = container.cases[0].file if container.cases else ""
        whole = Case("", "", container.display_name, container.key, container.tags, file=file)
        for case in (*container.cases, whole):
            yield from (Result(container, case, each, case.key in fresh) for each in outcomes.get(case.key, ()))


def counts_of(results: Iterable[Result]) -> dict[str, int]:
    statuses = [each.outcome.status for each in results]
    return {status: statuses.count(status) for status in STATUSES}
