"""Runs planned tests with the life cycle that JUnit gives them."""

from collections.abc import Iterator, Sequence, Set
from functools import cache, partial
from typing import NamedTuple

from buildtool.testing.generating.steps import CLOSE, DESCRIBE, NEXT_ROW, opening_of
from buildtool.testing.model import (
    Call,
    Case,
    Container,
    Limit,
    Lineage,
    Made,
    Parameters,
    Repetitions,
    Row,
    cases_in,
    lineages,
)
from buildtool.testing.results import Outcome, Outcomes
from buildtool.testing.running.attempt import Attempt
from buildtool.testing.running.bench import ROW, ROWS, Bench, Facts, Image
from buildtool.testing.running.device import Element, Operand, Slot
from buildtool.testing.running.names import Shown, invocation_name, repetition_name
from summaries.classfile.model import Constant

_QUOTES = {"T": '"', "C": "'"}


class _Arguments(NamedTuple):
    values: Sequence[Operand | Made]
    headers: tuple[str, ...] = ()
    set_name: str | None = None
    closeable: Sequence[Element] = ()


class Execution:
    """One run of some cases. Each outermost class starts with a fresh program, and shares no state with others."""

    def __init__(self, image: Image, suite: tuple[Container, ...], default_limit: Limit) -> None:
        self._image = image
        self._wanted: Set[str] = frozenset()
        self._bench = Bench(image, list(cases_in(suite)), default_limit)
        # The classes whose first methods have run, and on which device.
        self._entered: list[Container] = []
        self._generation = 0
        self._outcomes: Outcomes = {}
        # What is printed outside any test, as by a class's first methods, goes with the next.
        self._early_output = ""

    def run(self, container: Container, wanted: Set[str]) -> Outcomes:
        """Runs the wanted cases of a class and of its nested classes."""
        self._outcomes, self._wanted = {}, wanted
        self._bench.spoil()
        self._run_class((container,))
        return self._outcomes

    def close(self) -> None:
        self._bench.stop()

    def _run_class(self, lineage: Lineage) -> None:
        container = lineage[-1]
        cases = [case for _, case in cases_in((container,))]
        if not any(case.key in self._wanted for case in cases):
            return
        self._outcomes[container.key] = []
        must_enter = any(case.call and case.key in self._wanted for case in cases)
        if must_enter:
            self._bench.start()
        entry = self._attempt(container)
        if not must_enter or self._enter(lineage, entry):
            self._early_output = entry.output
            for case in container.cases:
                if case.key in self._wanted:
                    self._outcomes[case.key] = list(self._run_case(lineage, case))
                    # A source may print as it ends.
                    self._add_to_last(self._take_early_output() if case.call else "")
            for child in container.children:
                self._run_class((*lineage, child))
            self._leave(lineage, last := self._attempt(container))
            if (outcome := last.outcome()).status == "failed":
                self._outcomes[container.key] = [outcome]
            else:
                self._add_to_last(outcome.output)
            return
        self._leave(lineage, entry)
        outcome = entry.outcome()
        # Surefire counts one error for the class, and none of its tests.
        self._outcomes.update((case.key, [outcome] * (outcome.status == "skipped")) for case in cases)
        self._outcomes.update((each[-1].key, []) for each in lineages(container.children))
        self._outcomes[container.key] = [outcome] * (outcome.status == "failed")

    def _add_to_last(self, output: str) -> None:
        if output and (last := next(filter(None, reversed(self._outcomes.values())), None)):
            last[-1] = last[-1]._replace(output=last[-1].output + output)

    def _take_early_output(self) -> str:
        output, self._early_output = self._early_output, ""
        return output

    def _attempt(self, container: Container) -> Attempt:
        attempt = Attempt(container.aborts, self._image.translate)
        attempt.output = self._take_early_output()
        return attempt

    def _begin(self, lineage: Lineage) -> Attempt:
        """Starts a test, on a new device if need be. The time that takes is not the test's."""
        self._bench.start()
        attempt = self._attempt(lineage[-1])
        self._enter(lineage, attempt)
        return attempt

    def _enter(self, lineage: Lineage, attempt: Attempt) -> bool:
        """Runs the first methods of those classes for which this device has not."""
        if self._generation != self._bench.generation:
            self._entered, self._generation = [], self._bench.generation
        for depth in range(len(self._entered), len(lineage)):
            container, facts = lineage[depth], _facts_of(lineage[depth])
            if container.is_per_class and not self._construct(lineage[: depth + 1], facts, attempt):
                return False
            self._entered.append(container)
            if not all(self._bench.call(call, facts, attempt) for call in container.before_all):
                return False
        return True

    def _leave(self, lineage: Lineage, attempt: Attempt) -> None:
        """Runs a class's last methods, unless the device on which its first have run is gone."""
        if len(self._entered) == len(lineage) and self._generation == self._bench.generation:
            for call in lineage[-1].after_all:
                self._bench.call(call, _facts_of(lineage[-1]), attempt)
        del self._entered[len(lineage) - 1 :]

    def _construct(self, lineage: Lineage, facts: Facts, attempt: Attempt) -> bool:
        """Makes an instance of the last class, and of those around it up to one whose instance is shared."""
        outer, constructor = lineage[:-1], lineage[-1].constructor
        assert constructor
        if outer and not outer[-1].is_per_class and not self._construct(outer, facts, attempt):
            return False
        own = facts._replace(arguments=()) if lineage[-1].constructor_sees_test else _facts_of(lineage[-1])
        return self._bench.construct(constructor, len(outer), own, attempt)

    def _run_case(self, lineage: Lineage, case: Case) -> Iterator[Outcome]:
        facts = Facts(lineage[-1].name, case.display_name, case.tags, case.name)
        if case.skip_reason is not None:
            yield Outcome("skipped", case.skip_reason)
        elif not case.call:
            yield Outcome("failed", case.problem, trace=case.problem)
        elif isinstance(case.template, Repetitions):
            yield from self._repeat(lineage, case, case.template, facts)
        elif isinstance(case.template, Parameters):
            yield from self._run_rows(lineage, case, case.template, facts)
        else:
            self._invoke(lineage, case, facts, attempt := self._begin(lineage))
            yield attempt.outcome()

    def _invoke(self, lineage: Lineage, case: Case, facts: Facts, attempt: Attempt) -> None:
        container, bench = lineage[-1], self._bench
        assert case.call
        if not attempt.is_sound or not (container.is_per_class or self._construct(lineage, facts, attempt)):
            return
        is_prepared = all(bench.call(call, facts, attempt) for call in container.before_each)
        if is_prepared:
            bench.call(case.call, facts, attempt, expected=case.expected)
        for call in container.after_each if is_prepared or container.always_cleans_up else ():
            bench.call(call, facts, attempt)

    def _repeat(self, lineage: Lineage, case: Case, template: Repetitions, facts: Facts) -> Iterator[Outcome]:
        failures, threshold = 0, template.failure_threshold
        for number in range(1, template.total + 1):
            name = repetition_name(template, case.display_name, number)
            outcome = Outcome("skipped", f"Failure threshold [{threshold}] exceeded")
            if failures < threshold:
                own = facts._replace(display_name=name, repetition=(number, template.total, failures, threshold))
                self._invoke(lineage, case, own, attempt := self._begin(lineage))
                outcome = attempt.outcome()
            failures += outcome.status == "failed"
            yield outcome._replace(number=number, display_name=name)

    def _run_rows(self, lineage: Lineage, case: Case, template: Parameters, facts: Facts) -> Iterator[Outcome]:
        assert case.call
        number, wanted = 0, len(case.call.parameters)
        for attempt, arguments in (pair for each in template.sources for pair in self._rows(lineage, each, facts)):
            if arguments is None:
                # As under JUnit, a source that fails is the end of the test.
                yield attempt.outcome()
                return
            number += 1
            shown = cache(partial(self._shown, arguments.values[:wanted], attempt))
            name = invocation_name(template, case.display_name, number, arguments.set_name, arguments.headers, shown)
            if template.is_strict and len(arguments.values) > wanted:
                attempt.fail(f"the source gives {len(arguments.values)} arguments, but the test takes {wanted}.")
            self._invoke(lineage, case, facts._replace(display_name=name, arguments=arguments.values), attempt)
            for each in reversed(arguments.closeable) if template.closes_arguments else ():
                self._bench.perform(CLOSE, [each], attempt)
            yield attempt.outcome()._replace(number=number, display_name=name)
        if not number and not template.may_be_empty:
            message = "the sources of this @ParameterizedTest give no arguments. JUnit needs at least one set."
            yield Outcome("failed", message, trace=message)

    def _rows(self, lineage: Lineage, source: Row | Call, facts: Facts) -> Iterator[tuple[Attempt, _Arguments | None]]:
        """Yields each set of arguments with the attempt that has begun for it, or None with one that has failed."""
        if isinstance(source, Row):
            yield self._begin(lineage), _Arguments(source.values, source.headers)
            return
        bench, taken, opened_on = self._bench, 0, None
        while True:
            attempt = self._begin(lineage)
            # On a new device the source starts again, and the rows that have had their turn are passed over.
            skipped = 0 if opened_on == bench.generation else taken
            if attempt.is_sound and opened_on != bench.generation and bench.call(source, facts, attempt, ROW):
                bench.perform(opening_of(source), [Slot(ROW)], attempt, ROWS)
            opened_on, reply = bench.generation, None
            for _ in range(skipped + 1):
                reply = bench.perform(NEXT_ROW, [Slot(ROWS)], attempt, ROW) if attempt.is_sound else None
            if not reply:
                yield attempt, None
            if not reply or not reply.said:
                self._early_output = attempt.output
                return
            length, set_name, *closeable = reply.said
            values = [Element(ROW, position) for position in range(int(length or 0))]
            yield attempt, _Arguments(values, (), set_name, [values[int(each or 0)] for each in closeable])
            taken += 1

    def _shown(self, values: Sequence[Operand | Made], attempt: Attempt) -> list[Shown]:
        # A class that a source has named by a string shows as that.
        values = [
            each.operands[0] if isinstance(each, Made) and each.step.operation == "class" and each.operands else each
            for each in values
        ]
        texts = [each.text for each in values if isinstance(each, Constant) and each.tag == "string"]
        if len(texts) == len(values):
            return [Shown(text, '"') for text in texts]
        whole = [each._replace(is_unwrapped=False) if isinstance(each, Element) else each for each in values]
        reply = self._bench.perform(DESCRIBE, whole, attempt) if attempt.is_sound else None
        return [Shown(each[1:], _QUOTES.get(each[0], "")) for each in reply.said if each] if reply else []


def _facts_of(container: Container) -> Facts:
    return Facts(container.name, container.display_name, container.tags)
