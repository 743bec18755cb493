"""Conducts the rounds of a compile in a project with annotation processors.

Processors that write files run on all sources or not at all, with no class of an earlier compile in sight. They thus
do just what they do in a clean compile. What they wrote is then compared with the last time, and only the sources
that changed, generated or not, and those that this affects have their bodies compiled.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac import concerns
from buildtool.frontend.javac.api import Api
from buildtool.frontend.javac.compile_set import CompileSet
from buildtool.frontend.javac.conversation import Findings
from buildtool.frontend.javac.dependencies import class_file_api
from buildtool.frontend.javac.generated import GeneratedFiles
from buildtool.frontend.javac.libraries import Libraries
from buildtool.frontend.javac.processor_setup import SERVICES, ProcessorSetup
from buildtool.frontend.javac.state import CompiledClass, Generation, State, Unit
from buildtool.project.config import CONFIG_FILE
from summaries.progress import Progress
from summaries.storage.digests import content_digest

# javac wants identifiers with dots between them.
_OPTION = re.compile(r"(?!\d)[\w$]+(\.(?!\d)[\w$]+)*(=.*)?", re.DOTALL)


class ProcessingHost:
    def __init__(
        self,
        setup: ProcessorSetup,
        state: State,
        compile_set: CompileSet,
        libraries: Libraries,
        api: Api,
        generated: GeneratedFiles,
        sources: Sequence[str],
        progress: Progress,
    ) -> None:
        self._setup, self._state, self._compile_set = setup, state, compile_set
        self._libraries, self._api, self._generated = libraries, api, generated
        self._sources, self._progress = sources, progress
        self.generation = state.generation
        # It is None as long as the processors need not see all sources.
        self.why_all_are_seen: str | None = None
        self._is_new = False
        self._inputs: dict[str, bytes] = {}
        self._outputs: dict[str, bytes] = {}
        self._class_files: dict[str, Unit] = {}

    @property
    def sees_all(self) -> bool:
        return self.why_all_are_seen is not None

    def plan(self, is_new: bool) -> None:
        """Decides what can be decided before any source is parsed."""
        for option in self._setup.processing.options:
            if not _OPTION.fullmatch(option):
                message = f"{option!r} is no option for annotation processors; write KEY or KEY=VALUE, without -A"
                raise BuildError(Diagnostic(message, CONFIG_FILE))
        self._is_new = is_new
        self.why_all_are_seen = "they have not run yet" if is_new else self._why_stale()

    def finish(self) -> dict[str, Unit]:
        """Writes the generated files after a compile has succeeded, and returns the class files that are new."""
        if not self.sees_all:
            return {}
        self._generated.replace_all(self._outputs)
        if not self.generation.processors:
            self._progress.warn(f"no annotation processor ran, since no jar among the processors has a {SERVICES}")
        return {path: unit for path, unit in self._class_files.items() if path in self._compile_set.reasons}

    def paths_to_send(self) -> Iterable[str]:
        if not self.sees_all and (affected := self._compile_set.reasons.keys() & self.generation.outputs.keys()):
            self.why_all_are_seen = f"the edit affects {min(affected)}"
        return self._sources if self.sees_all else self._compile_set.reasons

    def settings(self) -> list[str]:
        processing = self._setup.processing
        lombok = [processor.name for processor in self.generation.processors if concerns.is_lombok(processor)]
        return [
            f"run={'all' if self.sees_all else 'some' if lombok else 'none'}",
            f"project={self._generated.directory.absolute().as_uri()}",
            f"sources={self._generated.source_prefix}",
            f"classes={self._generated.class_prefix}",
            # A class loader takes a folder for a jar unless it ends in a slash.
            *(f"path={path.as_uri()}{'/' * path.is_dir()}" for path in map(Path, processing.path)),
            *(f"name={name}" for name in (processing.names if self.sees_all else lombok)),
            *(f"option={option}" for option in processing.options),
        ]

    def classes_in(self, package: str) -> list[str]:
        if self.sees_all:
            return self._api.classes_in(package) + self._libraries.classes_in(package)
        return self._compile_set.classes_in(package)

    def read_class(self, name: str) -> bytes:
        if self.sees_all:
            return self._api.find_class(name) or self._libraries.read_class(name)
        return self._compile_set.read_class(name)

    def find_resource(self, name: str, in_libraries: bool) -> tuple[Path, bytes] | None:
        own = self._setup.resources.get(name)
        self._inputs[name] = own.digest if own else b""
        if not own:
            return self._compile_set.find_resource(name, in_libraries)
        try:
            return own.path, own.path.read_bytes()
        except OSError as error:
            raise BuildError(Diagnostic(f"cannot read the resource: {error.strerror}", str(own.path))) from None

    def select(self, findings: Findings) -> Collection[str] | None:
        if self.sees_all:
            return self._select_among_all(findings)
        self.why_all_are_seen = concerns.why_concerned(self._state, findings.apis, findings.outlines)
        return None if self.sees_all else self._compile_set.select(findings)

    def hear(self, findings: Findings, errors: Sequence[Diagnostic]) -> None:
        for note in findings.notes:
            self._progress.note(_placed(note))
        for warning in findings.warnings:
            self._progress.warn(_placed(warning))
        blamed = {error.file for error in errors}
        # The errors matter more than a failure to show their sources.
        with suppress(BuildError):
            self._generated.write({path: data for path, data in findings.generated.items() if path in blamed})

    def _why_stale(self) -> str | None:
        state, compile_set, generation = self._state, self._compile_set, self.generation
        if altered := self._generated.find_altered(generation.outputs):
            return f"{altered} is missing or was altered"
        for name, digest in generation.inputs.items():
            own = self._setup.resources.get(name)
            if (own.digest if own else b"") != digest:
                return f"they read {name}, which changed"
        has_new_libraries = self._libraries.index != state.libraries
        if not (compile_set.reasons or compile_set.removed or has_new_libraries):
            return None
        if delegating := self._delegating():
            return f"{delegating[0]} uses @Delegate"
        if not concerns.generators(generation):
            return None
        if has_new_libraries:
            return "the libraries changed"
        if compile_set.removed or compile_set.reasons.keys() - state.units.keys():
            return "a source was added or removed"
        return "one of them can read the bodies of methods" if concerns.may_read_code(generation) else None

    def _delegating(self) -> list[str]:
        if not any(map(concerns.is_lombok, self.generation.processors)):
            return []
        return sorted(path for path, unit in self._state.units.items() if concerns.delegates(unit.outline))

    def _select_among_all(self, findings: Findings) -> Collection[str]:
        """Every API is known, so the set grows to its final size without another round."""
        state, compile_set = self._state, self._compile_set
        self._outputs = findings.generated
        digests = {path: content_digest(data) for path, data in findings.generated.items()}
        self.generation = Generation(tuple(findings.processors), tuple(findings.javac_classes), digests, self._inputs)
        self._class_files = {
            path: _class_file_unit(name, CompiledClass(digests[path], data))
            for path, data in findings.generated.items()
            if (name := self._generated.class_in(path))
        }
        apis = findings.apis | {path: unit.api for path, unit in self._class_files.items()}

        compile_set.removed = state.units.keys() - apis.keys()
        compile_set.reasons = {path: reason for path, reason in compile_set.reasons.items() if path in apis}
        if self._is_new:
            compile_set.add(apis, "it was generated")
        compile_set.add((path for path in apis if path not in state.units), "it was generated")
        regenerated = (path for path in apis if path in digests and digests[path] != state.digests.get(path))
        compile_set.add(regenerated, "it was generated differently")
        compile_set.add(self._delegating(), "it uses @Delegate")
        if concerns.may_change_code(self.generation) or concerns.may_change_code(state.generation):
            compile_set.add(apis, "an annotation processor can change any code")
        while not compile_set.accepts({path: apis[path] for path in compile_set.reasons}):
            pass
        return compile_set.reasons


def _class_file_unit(name: str, compiled: CompiledClass) -> Unit:
    return Unit(compiled.digest, class_file_api(name, compiled.digest), "", "", "", {name: compiled})


def _placed(message: Diagnostic) -> str:
    place = "".join(f"{part}:" for part in (message.file, message.line) if part)
    return f"{place} {message.message}" if place else message.message
