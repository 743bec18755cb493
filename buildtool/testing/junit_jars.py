"""Gives JUnit to a project whose tests have none, and no build tool to ask for it."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from buildtool.errors import BuildError
from buildtool.project.artifacts import resolve_class_path
from buildtool.project.digests import FileVersion, InputFile
from buildtool.project.scan import Snapshot
from stdlib_precompiled.class_path import open_archive
from stdlib_precompiled.errors import LibraryError
from summaries.progress import Progress

JUNIT = ("org.junit.jupiter:junit-jupiter-params:6.1.3", "junit:junit:4.13.2")
_SIGNS = ("org/junit/jupiter/api/Test.class", "org/junit/Test.class", "junit/framework/TestCase.class")
_REMEDY = (
    "The tests need JUnit. Put the jars of junit-jupiter-api, junit-jupiter-params, junit-platform-commons, opentest4j "
    'and apiguardian-api in a folder, and name them in bt.toml: test_libs = ["test-libs/*.jar"].'
)


class JUnitJars:
    def __init__(self, directory: Path, progress: Progress) -> None:
        self._directory, self._progress = directory, progress
        self._has_junit: dict[InputFile, bool] = {}
        # A watcher scans every second, and must not ask for the jars each time.
        self._failure: BuildError | None = None

    def added_to(self, snapshot: Snapshot, read: Callable[[str], FileVersion]) -> Snapshot:
        if snapshot.tests or not snapshot.layout.test_sources or any(map(self._holds_junit, snapshot.libs)):
            return snapshot
        if self._failure:
            raise BuildError(*self._failure.diagnostics)
        try:
            jars = {path: read(path) for path in resolve_class_path(JUNIT, self._directory, self._progress, _REMEDY)}
        except BuildError as error:
            self._failure = error
            raise
        libs = (*snapshot.libs, *(InputFile(Path(path), version.digest) for path, version in jars.items()))
        return snapshot._replace(libs=libs, files=snapshot.files | jars)

    def _holds_junit(self, lib: InputFile) -> bool:
        if lib not in self._has_junit:
            self._has_junit[lib] = False
            # The build reports a damaged jar.
            with suppress(LibraryError), open_archive(lib.path) as archive:
                self._has_junit[lib] = any(archive.read(name) for name in _SIGNS)
        return self._has_junit[lib]
