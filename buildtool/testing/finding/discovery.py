"""Finds a project's test classes, and plans each."""

import os
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

from buildtool.project.build_model import Suite, TestModel
from buildtool.project.scan import Snapshot
from buildtool.project.selection import Selection
from buildtool.testing.finding.classes import Classes
from buildtool.testing.finding.filters import tagged
from buildtool.testing.finding.jupiter import LIFECYCLE_SETTING, Jupiter
from buildtool.testing.finding.search import Search
from buildtool.testing.finding.vintage import Vintage
from buildtool.testing.model import Container

_SETTINGS = "junit-platform.properties"
_SETTING = re.compile(r"^[ \t]*([^#!\s=:]+)[ \t]*[=:]?[ \t]*(.*?)\s*$", re.MULTILINE)
# These settings change nothing where one test runs at a time.
_HARMLESS = ("junit.jupiter.execution.parallel.", "junit.platform.output.capture.")


def discover(classes: Classes, snapshot: Snapshot, warn: Callable[[str], None]) -> tuple[Container, ...]:
    search = Search(classes)
    jupiter, vintage = Jupiter(search, _settings(classes, warn), warn), Vintage(search)
    found: list[Container] = []
    for suite, names in _candidates(classes, snapshot).items():
        files = Selection("", suite.includes, suite.excludes).choose([f"{name}.class" for name in sorted(names)])
        candidates = filter(None, (classes.find(file.removesuffix(".class")) for file in files))
        planned = tuple(filter(None, (engine.plan(each) for each in candidates for engine in (jupiter, vintage))))
        found += tagged(planned, suite.tags, suite.excluded_tags)
    return tuple(found)


def holds_compiled_tests(snapshot: Snapshot, path: Path) -> bool:
    """A project without test sources may have its tests compiled: in a folder of --classpath, or in a tests jar."""
    is_given = str(path) in snapshot.layout.program_libs
    return not snapshot.layout.test_sources and (path.name.endswith("-tests.jar") or (is_given and path.is_dir()))


def _candidates(classes: Classes, snapshot: Snapshot) -> dict[Suite, set[str]]:
    request, tests = classes.request, snapshot.tests or TestModel()
    everything = Suite(())
    suites: dict[str, Suite | None] = dict.fromkeys(snapshot.layout.test_sources, everything)
    suites |= dict.fromkeys(suites.keys() & {each.folder for each in tests.sources})
    suites |= {folder: suite for suite in tests.suites for folder in suite.folders if folder in suites}
    innermost_first = sorted(suites, key=len, reverse=True)

    @cache
    def suite_of(source: str) -> Suite | None:
        path = os.path.normpath(os.path.join(request.directory, source))
        return next((suites[each] for each in innermost_first if path.startswith(os.path.join(each, ""))), None)

    names: dict[Suite, set[str]] = {suite: set() for suite in (*tests.suites, everything)}
    for name, own in request.classes.items():
        if suite := suite_of(own.source):
            names[suite].add(name)
    for path, _ in request.libs:
        if holds_compiled_tests(snapshot, path):
            names[everything].update(classes.archives[path].class_names())
    return names


def _settings(classes: Classes, warn: Callable[[str], None]) -> dict[str, str]:
    own = classes.request.resources.get(_SETTINGS)
    settings = dict(_SETTING.findall(own.path.read_text("latin-1"))) if own else {}
    for name in settings:
        if name != LIFECYCLE_SETTING and not name.startswith(_HARMLESS):
            warn(f"{name} in {_SETTINGS} is unsupported in `bt test`, and has no effect")
    return settings
