"""Remembers what Maven or Gradle said of a project until one of its build files changes. Importing this is cheap."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import ClassVar, NamedTuple

from buildtool.errors import BuildError
from buildtool.project.build_model import BuildModel
from buildtool.project.digests import FileDigests, FileVersion, InputFile
from buildtool.project.selection import Selection
from summaries.progress import Progress
from summaries.storage.records import RecordFormat

# It gives the digest of each file that a selection chooses, by its name within the selection's folder.
SelectionReader = Callable[[Selection], dict[str, bytes]]
# It holds each file that the tool reads, by path, with None for one that does not exist.
_Inputs = dict[str, FileVersion | None]


class _Question(NamedTuple):
    """Everything that the tool's answer depends on."""

    directory: str
    variables: tuple[str | None, ...]
    input_digests: tuple[bytes | None, ...]


class _Answer(NamedTuple):
    question: _Question
    covers_tests: bool
    model: BuildModel


class _Failure(NamedTuple):
    inputs: _Inputs
    with_tests: bool
    error: BuildError


_FORMAT = RecordFormat(_Answer, version=4)


class BuildTool(ABC):
    # In small letters it also names the file that holds the answer.
    name: ClassVar[str]

    def __init__(self, directory: Path, state: Path, digests: FileDigests, progress: Progress) -> None:
        self._directory, self._digests, self._progress = directory, digests, progress
        self._state_file = state / self.name.lower()
        self._known: _Answer | None = None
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
        return question == self._question(model, self._read(model.inputs)) and all(map(os.path.exists, model.products))

    def _new_answer(self, with_tests: bool) -> _Answer:
        failure = self._failure
        if failure and failure.with_tests == with_tests and failure.inputs == self._read(failure.inputs):
            raise BuildError(*failure.error.diagnostics)
        # Read first, so that a file which is saved while the tool runs counts as changed.
        inputs = self._read(self._expected_inputs())
        try:
            with self._progress.step(f"Asking {self.name} about the project"):
                model = self._ask(with_tests)
        except BuildError as error:
            self._failure = _Failure(inputs, with_tests, error)
            raise
        self._failure = None
        return _Answer(self._question(model, self._read(model.inputs) | inputs), with_tests or bool(model.tests), model)

    def _read(self, paths: Iterable[str]) -> _Inputs:
        return {path: self._digests.read(path) if os.path.isfile(path) else None for path in paths}

    def _question(self, model: BuildModel, inputs: _Inputs) -> _Question:
        digests = tuple(each.digest if each else None for each in map(inputs.get, model.inputs))
        return _Question(str(self._directory), tuple(map(os.environ.get, self._variables(model))), digests)
