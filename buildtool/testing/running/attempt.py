"""Gathers what goes wrong in the steps of one test, and judges it as JUnit does."""

import re
import time
from collections.abc import Callable

from buildtool.testing.model import Limit
from buildtool.testing.results import Outcome
from buildtool.testing.running.device import Reply

_RUNNER_FRAME = re.compile(r"^\t+at (?:\S*/)?bt\.internal\.(?:tests\.|Test[A-Z]).*\n?", re.MULTILINE)
_COMMON_FRAMES = re.compile(r"^(\t+\.\.\. )(\d+)( more\n?)", re.MULTILINE)
_FURTHER_EXCEPTION = re.compile(r"^\t*(?:Caused by|Suppressed): ", re.MULTILINE)
_FAULT_REPORT = re.compile(r"^(?:deadlock: .*|.* at pc 0x[0-9a-f]+.*)$", re.MULTILINE)


class Attempt:
    def __init__(self, aborts: tuple[str, ...], translate: Callable[[str], str]) -> None:
        """`translate` turns the addresses in a text into frames."""
        self._aborts, self._translate = aborts, translate
        self._started = time.perf_counter()
        self._faults: list[Outcome] = []
        self.output = ""
        self.has_begun = False

    @property
    def is_sound(self) -> bool:
        return not self._faults

    def fail(self, message: str, trace: str = "", is_assertion: bool = False) -> None:
        self._faults.append(Outcome("failed", message, is_assertion=is_assertion, trace=trace or message))

    def note_exception(self, reply: Reply, context: str = "") -> None:
        name, message = reply.threw[0], self._translate(reply.message or "")
        if any(each in self._aborts for each in reply.threw):
            self._faults.append(Outcome("skipped", message, name))
            return
        trace = self.readable(reply.trace) or f"{name}: {message}".removesuffix(": ")
        if context:
            message, trace = context, f"{context}\nCaused by: {trace}"
        is_assertion = "java.lang.AssertionError" in reply.threw and not context
        self._faults.append(Outcome("failed", message or name, name, is_assertion, trace))

    def note_end(self, reply: Reply, subject: str, limit: Limit, is_default_limit: bool) -> None:
        """Notes that the device did not get to the end of a step."""
        if reply.has_timed_out:
            remedy = ". If it is only slow, give it a @Timeout or raise --timeout." * is_default_limit
            self.fail(f"{subject} timed out after {limit.text}{remedy}")
        else:
            reports = _FAULT_REPORT.findall(reply.output)
            self.fail(
                f"{subject} ended the program with exit code {reply.exit_code}"
                + f": {''.join(reports[-1:])}" * bool(reports)
            )

    def outcome(self) -> Outcome:
        """The first failure counts, and outweighs an assumption that does not hold."""
        failures = [each for each in self._faults if each.status == "failed"]
        first = (failures or self._faults or [Outcome("passed")])[0]
        trace = "\nAfter that: ".join(dict.fromkeys(each.trace for each in failures))
        output = self._translate(self.output)
        return first._replace(
            trace=trace, output=_RUNNER_FRAME.sub("", output), seconds=time.perf_counter() - self._started
        )

    def readable(self, trace: str) -> str:
        return without_runner_frames(self._translate(trace)).rstrip("\n")


def without_runner_frames(trace: str) -> str:
    count = len(_RUNNER_FRAME.findall(_FURTHER_EXCEPTION.split(trace)[0]))

    def corrected(common: re.Match[str]) -> str:
        left = int(common[2]) - count
        return f"{common[1]}{left}{common[3]}" if left > 0 else ""

    return _COMMON_FRAMES.sub(corrected, _RUNNER_FRAME.sub("", trace))
