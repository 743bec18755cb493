"""Shows the results of tests: in words as they come, or as JSON at the end."""

import json
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from buildtool.cli.display import show_outcome
from buildtool.cli.verbosity import is_quiet, is_verbose
from buildtool.driver.report import Failure, Report
from buildtool.testing.junit_xml import write_failed_build, write_junit_xml
from buildtool.testing.model import Container
from buildtool.testing.results import Result, counts_of
from buildtool.text.escaping import printable
from summaries.classfile.descriptors import source_name


class ResultsDisplay:
    def __init__(self, as_json: bool, explain: bool, xml_file: Path | None) -> None:
        self._as_json, self._explain, self._xml_file = as_json, explain, xml_file
        self._started = 0.0
        # Whether the last run was complete, and had no failure.
        self.is_good = False

    def show_failure(self, failure: Failure) -> None:
        self.is_good = False
        if self._as_json:
            print(json.dumps({**failure.as_json(), **counts_of([]), "tests": []}), flush=True)
        else:
            show_outcome(failure, sys.stderr)
        if self._xml_file:
            with suppress(OSError):
                write_failed_build(self._xml_file, failure.diagnostics)

    def show_build(self, report: Report) -> None:
        self._started = time.perf_counter()
        if self._explain or not self._as_json:
            show_outcome(report, sys.stderr, explain=self._explain)

    def show_class(self, container: Container, results: list[Result]) -> None:
        fresh = [each for each in results if each.is_fresh]
        if self._as_json or not fresh:
            return
        lines = [line for each in fresh for line in _details(each)]
        if not is_quiet():
            lines.append(f"{printable(source_name(container.name))}: {_counted(fresh, with_zeros=False)}")
        if lines:
            print("\n".join(lines), flush=True)

    def show_totals(self, build: Report, results: list[Result]) -> None:
        counts, ran = counts_of(results), sum(each.is_fresh for each in results)
        seconds = time.perf_counter() - self._started
        self.is_good = not counts["failed"]
        if self._xml_file:
            write_junit_xml(self._xml_file, results)
        if self._as_json:
            tests = [each.as_json() for each in results]
            whole = {"ok": self.is_good, **counts, "ran": ran, "seconds": round(seconds, 4), "tests": tests}
            print(json.dumps({**whole, "build": build.as_json()}), flush=True)
            return
        failed = [each for each in results if each.outcome.status == "failed"]
        lines = ["Failed:"] * bool(failed) + [f"    {_title(each)}: {_first_line(each)}" for each in failed]
        part = f"; {ran:,} of them ran again" * (ran < len(results))
        if failed or not is_quiet():
            print(*lines, f"{_counted(results, with_zeros=True)}{part} ({seconds:.2f} s)", sep="\n", flush=True)


def _details(result: Result) -> Iterator[str]:
    """Whatever comes from a test is indented and escaped, so that it cannot pass for bt's own words."""
    outcome, case = result.outcome, result.case
    output = outcome.output if outcome.status == "failed" or not is_quiet() else ""
    if outcome.status == "failed":
        place = ":".join(str(part) for part in (case.file, case.line) if part)
        yield f"FAILED {_title(result)}" + f" ({printable(place)})" * bool(place)
        yield from _indented("    ", outcome.trace)
    elif output or is_verbose():
        yield f"{outcome.status} {_title(result)}" + f": {_first_line(result)}" * bool(outcome.message)
    yield from _indented("    | ", output)


def _indented(prefix: str, text: str) -> Iterator[str]:
    return (prefix + printable(line.expandtabs(4)) for line in text.splitlines())


def _title(result: Result) -> str:
    case = result.case
    title = ".".join(filter(None, (result.class_name, case.name)))
    is_plain = not case.name or result.display_name in (case.name, case.signature, f"{case.name}()")
    return printable(title if is_plain else f"{title} > {result.display_name}")


def _first_line(result: Result) -> str:
    return printable(result.outcome.message.strip().partition("\n")[0])


def _counted(results: list[Result], with_zeros: bool) -> str:
    return ", ".join(f"{count:,} {status}" for status, count in counts_of(results).items() if count or with_zeros)
