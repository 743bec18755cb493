"""Performs the calls of a plan on a device, and starts another when a test has ended or spoiled the last."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from buildtool.testing.generating.steps import DESCRIBE, MAKE_INFO, calls_of
from buildtool.testing.model import TEST_INFO, Call, Case, Limit, Lineage, Made, Step, class_literal
from buildtool.testing.running.attempt import Attempt
from buildtool.testing.running.device import Device, Launch, Operand, Reply, Slot
from summaries.classfile.model import Constant

# The device's first slots. The instances follow, one for each depth of nesting, and then the values of one call.
UNUSED, ROWS, ROW, _INSTANCES = range(4)


class Image(NamedTuple):
    """All that running needs to know of a build."""

    launch: Launch
    numbers: Mapping[Step, tuple[int, int]]
    # It turns the addresses in a text into frames.
    translate: Callable[[str], str]
    # It gives the error for what a step has run though it could not be linked, or None if that was allowed.
    link_error: Callable[[Step, str], str | None]


class Facts(NamedTuple):
    """What a call can be given."""

    class_name: str
    display_name: str
    tags: tuple[str, ...]
    method_name: str = ""
    arguments: Sequence[Operand | Made] = ()
    # The answers of a `RepetitionInfo`, in a repeated test.
    repetition: tuple[int, ...] = ()


class Bench:
    def __init__(self, image: Image, cases: Sequence[tuple[Lineage, Case]], default_limit: Limit) -> None:
        self._image, self._default_limit = image, default_limit
        self._values = _INSTANCES + max((len(lineage) for lineage, _ in cases), default=0)
        most_parameters = max((len(call.parameters) for each in cases for call in calls_of(*each)), default=0)
        self._slots = self._values + 2 * most_parameters
        self._device: Device | None = None
        # It boots while the caller works out which tests to run. Only the built-in emulator is that cheap to waste.
        self._spare = Device(image.launch, self._slots) if image.launch.can_restart else None
        self._is_spoiled = False
        # How often the program has started.
        self.generation = 0

    def start(self) -> None:
        """Makes sure of a device that is fit for another test."""
        if self._is_spoiled or not self._device:
            if not (self._device and self._device.restart()):
                self._device, self._spare = self._spare or Device(self._image.launch, self._slots), None
                self._device.greet()
            self._is_spoiled = False
            self.generation += 1

    def spoil(self) -> None:
        """Makes the next test start with a fresh program."""
        self._is_spoiled = True

    def stop(self) -> None:
        devices, self._device, self._spare = (self._device, self._spare), None, None
        for device in filter(None, devices):
            device.stop()

    def construct(self, call: Call, depth: int, facts: Facts, attempt: Attempt) -> bool:
        return self.call(call, facts, attempt, _INSTANCES + depth)

    def call(self, call: Call, facts: Facts, attempt: Attempt, target: int = UNUSED, expected: str = "") -> bool:
        """Tells whether the call went well. `expected` names an exception that it must throw."""
        operands: list[Operand | Made] = [] if call.depth is None else [Slot(_INSTANCES + call.depth)]
        operands += [Constant("string", facts.method_name)] * call.takes_name
        for position, name in enumerate(call.parameters):
            if name == TEST_INFO:
                texts = [Constant("string", each) for each in (facts.display_name, *facts.tags)]
                operands.append(Made(MAKE_INFO[name], (texts[0], class_literal(facts.class_name), *texts[1:])))
            elif name in MAKE_INFO and facts.repetition:
                operands.append(Made(MAKE_INFO[name], tuple(Constant("I", each) for each in facts.repetition)))
            elif name not in MAKE_INFO and position < len(facts.arguments):
                operands.append(facts.arguments[position])
            else:
                remedy = "Only a @RepeatedTest has a RepetitionInfo" if name in MAKE_INFO else "Add one to its source"
                attempt.fail(f"there is no value for parameter {position + 1} of {_name_of(call.step)}. {remedy}.")
                return False
        return self.perform(call.step, operands, attempt, target, call.limit, expected) is not None

    def perform(
        self,
        step: Step,
        operands: Sequence[Operand | Made],
        attempt: Attempt,
        target: int = UNUSED,
        limit: Limit | None = None,
        expected: str = "",
        free_slots: Iterator[int] | None = None,
    ) -> Reply | None:
        """Returns None if it did not go well. The attempt then knows why."""
        free_slots, ready = free_slots or count(self._values), []
        for operand in operands:
            if isinstance(operand, Made):
                slot = next(free_slots)
                if not self.perform(operand.step, operand.operands, attempt, slot, free_slots=free_slots):
                    return None
                operand = Slot(slot)
            ready.append(operand)
        if not self._device:
            return None
        seconds = (limit or self._default_limit).seconds
        reply = self._device.perform(self._image.numbers[step], target, ready, seconds, not attempt.has_begun)
        attempt.has_begun = True
        attempt.output += reply.output
        return reply if self._judge(reply, step, attempt, limit, expected) else None

    def _judge(self, reply: Reply, step: Step, attempt: Attempt, limit: Limit | None, expected: str) -> bool:
        # A `toString` that is called only for a display name may fail.
        missing = () if step == DESCRIBE else dict.fromkeys(reply.missing)
        error = next(filter(None, (self._image.link_error(step, message) for message in missing)), None)
        has_ended = reply.has_timed_out or reply.exit_code is not None
        if has_ended:
            self.stop()
        if error:
            # Such a class would fail later tests for no reason of their own.
            self._is_spoiled |= reply.left_unusable_class
            attempt.fail(error.partition("\n")[0], error)
        elif has_ended:
            attempt.note_end(reply, _name_of(step), limit or self._default_limit, limit is None)
        elif expected in reply.threw or not (expected or reply.threw):
            return True
        elif not reply.threw:
            attempt.fail(f"Expected exception: {expected}", is_assertion=True)
        else:
            context = f"Unexpected exception, expected<{expected}> but was<{reply.threw[0]}>" if expected else ""
            attempt.note_exception(reply, context)
            # What filled the heap may still be in it.
            self._is_spoiled |= "java.lang.OutOfMemoryError" in reply.threw
        return False


def _name_of(step: Step) -> str:
    if step.member.owner.startswith("bt/internal/"):
        return "the source of arguments"
    return "the constructor" if step.operation == "new" else f"{step.member.name}()"
