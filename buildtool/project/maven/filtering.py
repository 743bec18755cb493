"""Has Maven filter resources, and keeps the results until something that they came from changes.

Maven writes them to the modules' class folders. bt keeps copies, which no later run of Maven can alter or remove.
"""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.digests import FileDigests, FileVersion, InputFile
from buildtool.project.maven.model import POM
from summaries.progress import Progress
from summaries.storage.digests import combined_digest, content_digest
from summaries.storage.files import write_if_changed
from summaries.storage.records import RecordFormat

# These can define properties.
_MAVEN_VARIABLES = ("MAVEN_ARGS", "MAVEN_OPTS")
_RECORD = "record"

# It holds each file that the filtering reads, by path, with None for one that does not exist.
_Inputs = dict[str, FileVersion | None]


class _Results(NamedTuple):
    # It covers the inputs, the places of the outputs, and the values of `variables`.
    key: bytes
    # The environment variables that the inputs mention.
    variables: tuple[str, ...]
    # The digest of each result by its name on the class path. The digest also names the copy.
    digests: dict[str, bytes]


_FORMAT = RecordFormat(_Results, version=1)


class Filtering:
    def __init__(
        self, directory: Path, folder: Path, digests: FileDigests, progress: Progress, of_tests: bool = False
    ) -> None:
        self._directory, self._folder, self._digests, self._progress = directory, folder, digests, progress
        self._of_tests = of_tests
        # A watcher scans every second. After a failure it tries again when an input is saved, changed or not.
        self._failure: tuple[_Inputs, BuildError] | None = None

    def results(self, outputs: Mapping[str, str], paths: Iterable[str]) -> dict[str, InputFile]:
        """Takes the path that Maven writes for each name on the class path, and the files that it reads for them."""
        inputs = {path: self._digests.read_resource(path) if os.path.isfile(path) else None for path in paths}
        known = _FORMAT.read(self._folder / _RECORD)
        if not known or known.key != _key(outputs, inputs, known.variables) or not self._has_copies(known):
            if self._failure and self._failure[0] == inputs:
                raise BuildError(*self._failure[1].diagnostics)
            try:
                known = self._filter(outputs, inputs)
            except BuildError as error:
                self._failure = inputs, error
                raise
            self._failure = None
        return {name: InputFile(self._folder / digest.hex(), digest) for name, digest in known.digests.items()}

    def _has_copies(self, results: _Results) -> bool:
        try:
            copies = ((str(self._folder / digest.hex()), digest) for digest in results.digests.values())
            return all(self._digests.read(path).digest == digest for path, digest in copies)
        except OSError:
            return False

    def _filter(self, outputs: Mapping[str, str], inputs: _Inputs) -> _Results:
        # These load an XML parser and subprocess, which a build that has the results does not need.
        from buildtool.project.maven.inquiry import process_resources
        from buildtool.project.maven.reactor import find_reactor

        variables = _variables_in(path for path, version in inputs.items() if version)
        # Maven would keep a copy that is newer than its original. A folder may also be its own destination.
        originals = set(map(os.path.realpath, inputs))
        for path in outputs.values():
            if os.path.realpath(path) not in originals:
                Path(path).unlink(missing_ok=True)
        with self._progress.step("Having Maven filter the resources"):
            process_resources(find_reactor(self._directory / POM), self._of_tests, self._progress)
        self._folder.mkdir(parents=True, exist_ok=True)
        digests = {}
        for name, path in outputs.items():
            if os.path.isfile(path):
                content = Path(path).read_bytes()
                digests[name] = content_digest(content)
                write_if_changed(self._folder / digests[name].hex(), content)
            # Some versions of Maven leave out more of version control's hidden files than others.
            elif not os.path.basename(name).startswith("."):
                raise BuildError(Diagnostic(_not_written(name, path), POM))
        results = _Results(_key(outputs, inputs, variables), variables, digests)
        self._remove_copies_but(results, _FORMAT.read(self._folder / _RECORD))
        # If an input was saved meanwhile, nobody knows which of its versions Maven read.
        with suppress(OSError):
            if not any(version and self._digests.has_changed(path, version) for path, version in inputs.items()):
                _FORMAT.write(self._folder / _RECORD, results)
        return results

    def _remove_copies_but(self, *kept: _Results | None) -> None:
        """The previous results are among those kept, since another process may be linking them."""
        names = {digest.hex() for results in kept if results for digest in results.digests.values()}
        for path in self._folder.iterdir():
            if re.fullmatch("[0-9a-f]{64}", path.name) and path.name not in names:
                path.unlink(missing_ok=True)


def _key(outputs: Mapping[str, str], inputs: _Inputs, variables: tuple[str, ...]) -> bytes:
    settings = ascii((outputs, [os.environ.get(name) for name in variables])).encode()
    files = ((path, version.digest if version else b"") for path, version in inputs.items())
    return combined_digest((("", settings), *files))


def _variables_in(paths: Iterable[str]) -> tuple[str, ...]:
    names = {name.decode() for path in paths for name in re.findall(rb"\benv\.(\w+)", Path(path).read_bytes())}
    return (*_MAVEN_VARIABLES, *sorted(names))


def _not_written(name: str, path: str) -> str:
    return (
        f"Maven did not write the filtered resource {name} to {path}. The POM may filter its name, or copy it only "
        "after the phase `test-compile`. Change that, or let Maven compile and name its classes with --classpath."
    )
