"""Remembers Maven's answer until a POM changes. Importing this is cheap."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError
from buildtool.project.build_model import BuildModel
from buildtool.project.digests import FileDigests, FileVersion, InputFile
from buildtool.project.maven.filtering import Filtering
from buildtool.project.maven.model import POM
from buildtool.project.selection import Selection
from summaries.progress import Progress
from summaries.storage.records import RecordFormat

# It holds each file that Maven reads, by path, with None for one that does not exist.
_Inputs = dict[str, FileVersion | None]


class _Question(NamedTuple):
    """Everything that Maven's answer depends on."""

    directory: str
    maven_arguments: str | None
    input_digests: tuple[bytes | None, ...]


class _Answer(NamedTuple):
    question: _Question
    model: BuildModel


class _Failure(NamedTuple):
    inputs: _Inputs
    error: BuildError


_FORMAT = RecordFormat(_Answer, version=3)


class Maven:
    def __init__(self, directory: Path, state_file: Path, digests: FileDigests, progress: Progress) -> None:
        self._directory, self._state_file, self._digests, self._progress = directory, state_file, digests, progress
        self._known: _Answer | None = None
        # A watcher scans every second. After a failure it tries again when a POM is saved, changed or not.
        self._failure: _Failure | None = None
        self._filtering = Filtering(directory, state_file.with_name("filtered"), digests, progress)

    def model(self) -> BuildModel:
        if not self._is_current():
            self._known = _FORMAT.read(self._state_file)
        if not self._is_current():
            self._known = self._ask()
            # Without the file the next build asks again.
            with suppress(OSError):
                _FORMAT.write(self._state_file, self._known)
        assert self._known
        return self._known.model

    def resources(self, model: BuildModel, read: Callable[[Selection], dict[str, bytes]]) -> dict[str, InputFile]:
        """Returns the resources by their names on the class path. `read` gives the digests of a selection's files."""
        found: dict[str, InputFile] = {}
        # For the names that Maven filters: the files that it starts from, and where it writes the result.
        originals: list[str] = []
        outputs: dict[str, str] = {}
        for module in model.modules:
            own: dict[str, list[InputFile]] = {}
            for selection in module.selections:
                for name, digest in read(selection).items():
                    known_as = selection.prefix + name
                    own.setdefault(known_as, []).append(InputFile(Path(selection.folder, name), digest))
                    if selection in module.filtered and known_as not in found:
                        outputs[known_as] = os.path.join(module.output, known_as)
            for name, files in own.items():
                if name not in found:
                    found[name] = files[0]
                    originals += (str(file.path) for file in files if name in outputs)
        if not outputs:
            return found
        filtered = self._filtering.results(outputs, [*model.inputs, *model.filter_files, *originals])
        return {name: file for name, file in found.items() if name not in outputs} | filtered

    def _is_current(self) -> bool:
        if not self._known:
            return False
        question, model = self._known
        return question == self._question(self._read(model.inputs)) and all(map(os.path.exists, model.products))

    def _ask(self) -> _Answer:
        # These load an XML parser and subprocess, which a build that has the answer does not need.
        from buildtool.project.maven.inquiry import ask_maven
        from buildtool.project.maven.reactor import find_reactor

        if self._failure and self._failure.inputs == self._read(self._failure.inputs):
            raise BuildError(*self._failure.error.diagnostics)
        reactor = find_reactor(self._directory / POM)
        # Read first, so that a POM which is saved while Maven runs counts as changed.
        inputs = self._read(reactor.inputs)
        try:
            with self._progress.step("Asking Maven about the project"):
                model = ask_maven(reactor, self._progress)
        except BuildError as error:
            self._failure = _Failure(inputs, error)
            raise
        self._failure = None
        return _Answer(self._question(inputs), model)

    def _read(self, paths: Iterable[str]) -> _Inputs:
        return {path: self._digests.read(path) if os.path.isfile(path) else None for path in paths}

    def _question(self, inputs: _Inputs) -> _Question:
        digests = tuple(each.digest if each else None for each in inputs.values())
        return _Question(str(self._directory), os.environ.get("MAVEN_ARGS"), digests)
