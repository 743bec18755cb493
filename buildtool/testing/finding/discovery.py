"""Finds a project's test classes, and plans each."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from buildtool.project.scan import Snapshot
from buildtool.project.selection import Selection
from buildtool.testing.finding.classes import Classes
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
    candidates = filter(None, map(classes.find, _candidates(classes, snapshot)))
    return tuple(filter(None, (engine.plan(each) for each in candidates for engine in (jupiter, vintage))))


def holds_compiled_tests(snapshot: Snapshot, path: Path) -> bool:
    """A project without test sources may have its tests compiled: in a folder of --classpath, or in a tests jar."""
    is_given = str(path) in snapshot.layout.program_libs
    return not snapshot.layout.test_sources and (path.name.endswith("-tests.jar") or (is_given and path.is_dir()))


def _candidates(classes: Classes, snapshot: Snapshot) -> list[str]:
    request = classes.request
    folders = tuple(os.path.join(each, "") for each in snapshot.layout.test_sources)
    sources = {own.source for own in request.classes.values()}
    tests = {each for each in sources if os.path.normpath(os.path.join(request.directory, each)).startswith(folders)}
    names = {name for name, own in request.classes.items() if own.source in tests}
    for path, _ in request.libs:
        if holds_compiled_tests(snapshot, path):
            names.update(classes.archives[path].class_names())
    files = [f"{name}.class" for name in sorted(names)]
    if snapshot.tests:
        files = Selection("", snapshot.tests.includes, snapshot.tests.excludes).choose(files)
    return [name.removesuffix(".class") for name in files]


def _settings(classes: Classes, warn: Callable[[str], None]) -> dict[str, str]:
    own = classes.request.resources.get(_SETTINGS)
    settings = dict(_SETTING.findall(own.path.read_text("latin-1"))) if own else {}
    for name in settings:
        if name != LIFECYCLE_SETTING and not name.startswith(_HARMLESS):
            warn(f"{name} in {_SETTINGS} is unsupported in `bt test`, and has no effect")
    return settings
