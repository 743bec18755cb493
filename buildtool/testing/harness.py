"""Makes a session build the image of a project's tests, and runs them."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from buildtool.driver.report import Report
from buildtool.emulator.run import command_for
from buildtool.errors import BuildError, Diagnostic
from buildtool.link.request import LinkRequest
from buildtool.link.solver.analysis import Analysis
from buildtool.project.config import Located
from buildtool.project.digests import FileVersion
from buildtool.project.scan import Snapshot
from buildtool.targets.target import Target, load_target
from buildtool.testing.finding.classes import Classes
from buildtool.testing.finding.discovery import discover
from buildtool.testing.finding.filters import filtered
from buildtool.testing.generating.hamcrest import MatcherTypes
from buildtool.testing.generating.kotlin_test import asserter_lookup
from buildtool.testing.generating.recipes import with_classes
from buildtool.testing.generating.steps import AGENT, StepClasses, steps_of
from buildtool.testing.junit_jars import JUnitJars
from buildtool.testing.link_errors import LinkErrors
from buildtool.testing.model import Container, Limit, cases_in
from buildtool.testing.rerunning.graph import Graph
from buildtool.testing.rerunning.memory import Version, affected_cases, class_versions
from buildtool.testing.results import Outcomes, Result, results_of
from buildtool.testing.running.bench import Image
from buildtool.testing.running.device import Launch
from buildtool.testing.running.execution import Execution
from buildtool.toolchain.probes import Probes
from buildtool.traces import log
from stdlib_precompiled.library import Library
from summaries.classfile.descriptors import source_name
from summaries.progress import Progress

_RESTARTER = "buildtool.testing.running.restarter"


class Choices(NamedTuple):
    filters: Sequence[str]
    qemu: bool
    # How long a method without a limit of its own may take.
    seconds: float
    # Whether a later run may keep results of an earlier one.
    remembers: bool


class _Prepared(NamedTuple):
    """What the last build made its image of."""

    snapshot: Snapshot
    request: LinkRequest
    suite: tuple[Container, ...]
    steps: StepClasses
    solution: Callable[[], Analysis]


class JUnitHarness:
    def __init__(self, directory: Path, choices: Choices, progress: Progress) -> None:
        self._directory, self._choices, self._progress = directory, choices, progress
        self._jars = JUnitJars(directory, progress)
        self._matcher_types = MatcherTypes()
        self._classes: Classes | None = None
        self._prepared: _Prepared | None = None
        self._last: Version | None = None
        self._outcomes: Outcomes = {}

    def complete(self, snapshot: Snapshot, read: Callable[[str], FileVersion]) -> Snapshot:
        return self._jars.added_to(snapshot, read)

    def prepare(
        self, snapshot: Snapshot, request: LinkRequest, library: Library, solution: Callable[[], Analysis]
    ) -> LinkRequest:
        classes = self._classes = Classes(request, library.find, self._classes)
        with closing(classes):
            found = discover(classes, snapshot, self._progress.warn)
            suite = filtered(found, self._choices.filters)
            if not suite:
                raise BuildError(Diagnostic(self._why_no_tests(snapshot, found)))
            steps = (step for lineage, case in cases_in(suite) for step in steps_of(lineage, case))
            step_classes = StepClasses(steps, lambda name: classes.find(name) is not None)
            recipes = step_classes.recipes | self._matcher_types.type_finder(classes) | asserter_lookup(classes)
        self._prepared = _Prepared(snapshot, request, suite, step_classes, cache(solution))
        # What cannot be linked throws if it runs, so it fails only the tests that need it. `forbid` is for the
        # firmware, and JUnit would break most entries.
        return with_classes(request, recipes)._replace(
            main=source_name(AGENT), main_line=None, allow=(Located("**", 0),), forbid=(), trace_calls=False
        )

    def run(self, report: Report, probes: Probes, show: Callable[[Container, list[Result]], None]) -> list[Result]:
        """Runs the tests of the build that has just ended, and shows the results of each class that it has run."""
        assert self._prepared
        suite = self._prepared.suite
        try:
            # If this run breaks off, the next has nothing to go by.
            last, self._last = self._last, None
            limit = Limit(self._choices.seconds, f"{self._choices.seconds:g} s")
            fresh: set[str] = set()
            with closing(Execution(self._image(self._prepared, report), suite, limit)) as execution:
                version = self._version(self._prepared, probes, last) if self._choices.remembers else None
                wanted = {case.key for _, case in cases_in(suite)}
                if last and version:
                    wanted = affected_cases(last, version, self._outcomes)
                for container in suite:
                    if outcomes := execution.run(container, wanted):
                        self._outcomes.update(outcomes)
                        fresh.update(outcomes)
                        show(container, list(results_of((container,), self._outcomes, fresh)))
            self._last = version
        finally:
            # It holds a solution, which the linker may want to free.
            self._prepared = None
        return list(results_of(suite, self._outcomes, fresh))

    def _version(self, prepared: _Prepared, probes: Probes, last: Version | None) -> Version:
        snapshot = prepared.snapshot
        traced = {os.path.normpath(self._directory / path) for path in snapshot.sources}
        traced.update(str(each.path) for each in snapshot.resources.values())
        others = {path: file.digest for path, file in snapshot.files.items() if os.path.normpath(path) not in traced}
        classes = class_versions(prepared.request, last)
        settings = (others, snapshot.libs, probes)
        return Version(prepared.suite, Graph(prepared.solution()), classes, snapshot.resources, settings)

    def _image(self, prepared: _Prepared, report: Report) -> Image:
        target, elf = load_target(report.firmware.target), Path(report.firmware.elf)
        launch = self._launch(target, elf)
        errors = cache(lambda: LinkErrors(prepared.solution().solver, prepared.request.allow))
        lines = log.Image(elf)
        return Image(
            launch, prepared.steps.numbers, partial(log.translate_log, elf=lines), lambda *use: errors().explain(*use)
        )

    def _launch(self, target: Target, elf: Path) -> Launch:
        if target.emulator and not (self._choices.qemu or target.is_board or target.model or target.run_tool):
            # -P keeps the user's folder off the module path.
            return Launch([sys.executable, "-P", "-m", _RESTARTER, target.reference, str(elf)], can_restart=True)
        command = command_for(target, elf, self._choices.qemu, is_raw=True)
        return Launch(command, self._directory if target.run_tool else None)

    def _why_no_tests(self, snapshot: Snapshot, found: tuple[Container, ...]) -> str:
        if found:
            patterns, count = " or ".join(f"`{each}`" for each in self._choices.filters), len(list(cases_in(found)))
            return f"--filter {patterns} leaves none of the {count} test methods. Name a class, a method or a tag."
        folders = " or ".join(snapshot.layout.test_sources)
        if not folders:
            return "there are no tests. Put them in src/test/java or test, or name their folder as `test_sources`."
        suites = snapshot.tests.suites if snapshot.tests else ()
        includes = dict.fromkeys(each for suite in suites for each in (*suite.includes, *suite.tags))
        remedy = f" The build file runs only {', '.join(includes)}." if includes else ""
        return f"there are no tests in {folders}. Mark a method with JUnit's @Test.{remedy}"
