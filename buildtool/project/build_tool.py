"""Remembers what Maven or Gradle said of a project until one of its build files changes. Importing this is cheap."""

import os
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import ClassVar, NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.build_model import BuildModel, Tracked
from buildtool.project.digests import FileDigests, FileVersion, InputFile
from buildtool.project.selection import Selection
from buildtool.project.walk import is_leftover, list_tree
from summaries.progress import Progress
from summaries.storage.digests import combined_digest
from summaries.storage.files import signature_of
from summaries.storage.records import RecordFormat

# It gives the digest of each file that a selection chooses, by its name within the selection's folder.
SelectionReader = Callable[[Selection], dict[str, bytes]]
# It holds each file that the tool reads, by path, with None for one that does not exist.
_Inputs = dict[str, FileVersion | None]


class ToolMissing(BuildError):
    """The tool cannot be started, whatever the project's files say."""

    def __init__(self, reason: str, remedy: str, build_file: str) -> None:
        super().__init__(Diagnostic(f"{reason}. {remedy}", build_file))
        self.reason = reason


class ToolFailure(BuildError):
    """The tool ran and failed. Saving one of the files that it had come to may mend that."""

    def __init__(self, tracked: tuple[Tracked, ...], *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.tracked = tracked


class _Answer(NamedTuple):
    question: bytes
    covers_tests: bool
    model: BuildModel


class _Failure(NamedTuple):
    inputs: _Inputs
    tracked: tuple[Tracked, ...]
    tracked_files: _Inputs
    with_tests: bool
    error: BuildError


_FORMAT = RecordFormat(_Answer, version=6)


class BuildTool(ABC):
    # In small letters it also names the file that holds the answer.
    name: ClassVar[str]

    def __init__(self, directory: Path, state: Path, digests: FileDigests, progress: Progress) -> None:
        self._directory, self._digests, self._progress = directory, digests, progress
        self._state_file = state / self.name.lower()
        self._own_folders = {str(state.parent), str(directory / "build")}
        self._known: _Answer | None = None
        self._inputs: _Inputs = {}
        # A watcher scans every second. After a failure it tries again when a build file is saved, changed or not.
        self._failure: _Failure | None = None

    def model(self, with_tests: bool = False) -> BuildModel:
        """An answer that covers the tests also serves a build without them, so that the two can alternate."""
        if not self._is_current(with_tests):
            self._known = _FORMAT.read(self._state_file)
            if not self._is_current(with_tests):
                self._known = self._new_answer(with_tests)
                # Without the file the next build asks again.
                with suppress(OSError):
                    _FORMAT.write(self._state_file, self._known)
        assert self._known
        return self._known.model if with_tests else self._known.model._replace(tests=None)

    def files(self) -> dict[str, FileVersion]:
        """Returns the files behind the last model, as they were then."""
        return {path: version for path, version in self._inputs.items() if version}

    @abstractmethod
    def resources(self, model: BuildModel, read: SelectionReader, of_tests: bool) -> dict[str, InputFile]:
        """Returns the resources of the program, or those of its tests, by their names on the class path."""

    @abstractmethod
    def _ask(self, with_tests: bool) -> BuildModel:
        """Runs the tool. Apart from `tests`, what it says of the program must not depend on `with_tests`."""

    @abstractmethod
    def _expected_inputs(self) -> Iterable[str]:
        """Returns those of the model's `inputs` that can be known without running the tool."""

    @abstractmethod
    def _variables(self, model: BuildModel) -> Iterable[str]:
        """Returns the names of the environment variables that the answer depends on."""

    def _is_current(self, with_tests: bool) -> bool:
        if not self._known or (with_tests and not self._known.covers_tests):
            return False
        question, _, model = self._known
        self._inputs = self._read_tracked(model.tracked) | self._read(model.inputs)
        return question == self._question(model, self._inputs) and all(map(os.path.exists, model.products))

    def _new_answer(self, with_tests: bool) -> _Answer:
        if self._failure and self._still_holds(self._failure, with_tests):
            raise self._failure.error.with_traceback(None)
        self._failure = None
        # Read first, so that a file which is saved while the tool runs counts as changed.
        expected = self._read(self._expected_inputs())
        try:
            with self._progress.step(f"Asking {self.name} about the project"):
                model = self._ask(with_tests)
        except BuildError as error:
            tracked = error.tracked if isinstance(error, ToolFailure) else ()
            failure = _Failure(expected, tracked, self._read_tracked(tracked), with_tests, error)
            self._failure = None if self._was_overtaken(tracked) else failure
            raise
        inputs = {path: expected.get(path, version) for path, version in self._read(model.inputs).items()}
        self._inputs = self._read_tracked(model.tracked) | inputs
        question = b"" if self._was_overtaken(model.tracked) else self._question(model, self._inputs)
        return _Answer(question, with_tests or bool(model.tests), model)

    def _still_holds(self, failure: _Failure, with_tests: bool) -> bool:
        now = (with_tests, self._read(failure.inputs), self._read_tracked(failure.tracked))
        return now == (failure.with_tests, failure.inputs, failure.tracked_files)

    def _read(self, paths: Iterable[str]) -> _Inputs:
        return {path: self._digests.read(path) if os.path.isfile(path) else None for path in paths}

    def _read_tracked(self, tracked: Iterable[Tracked]) -> _Inputs:
        found: _Inputs = {}
        for path in (path for each in tracked for path in self._files_of(each)):
            with suppress(FileNotFoundError):
                found[path] = self._digests.read_resource(path)
        return found

    def _files_of(self, tracked: Tracked) -> list[str]:
        if not os.path.isdir(tracked.path):
            return [tracked.path] if os.path.isfile(tracked.path) else []
        names = list_tree(tracked.path, self._own_folders, _is_transient).files
        chosen = Selection(tracked.path, tracked.includes, tracked.excludes).choose(names)
        return [os.path.normpath(os.path.join(tracked.path, name)) for name in chosen]

    def _was_overtaken(self, tracked: Iterable[Tracked]) -> bool:
        """Tells whether a file was saved after the tool began to read it. Nobody knows which version the tool saw."""
        now = time.time_ns()
        try:
            signatures = (
                (each, signature_of(path)) for each in tracked if each.read_at for path in self._files_of(each)
            )
            return any(each.read_at < max(it.modified_ns, it.changed_ns) <= now for each, it in signatures)
        except FileNotFoundError:
            return True

    def _question(self, model: BuildModel, inputs: _Inputs) -> bytes:
        """Returns a digest of all that the answer depends on. Variables may hold passwords, so none is stored."""
        setting = ascii((str(self._directory), [(name, os.environ.get(name)) for name in self._variables(model)]))
        files = ((path, version.digest if version else b"") for path, version in inputs.items())
        return combined_digest((("", setting.encode()), *files))


def _is_transient(name: str) -> bool:
    return name in (".gradle", ".kotlin") or is_leftover(name)
