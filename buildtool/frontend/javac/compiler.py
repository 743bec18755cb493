"""Brings a project's class files up to date with its sources. The result equals that of a clean compile."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.api import Api
from buildtool.frontend.javac.compile_set import CompileSet
from buildtool.frontend.javac.conversation import Host, JavacCrashed, SourceErrors
from buildtool.frontend.javac.generated import GeneratedFiles
from buildtool.frontend.javac.identity import Jdk, identify_jdk, tool_fingerprint
from buildtool.frontend.javac.libraries import Libraries, Libs, StaleIndex, libraries_key
from buildtool.frontend.javac.processor_setup import ProcessorSetup, with_hint_of_processors
from buildtool.frontend.javac.server import Server
from buildtool.frontend.javac.sources import Source, is_compiled, printable_path, read_source
from buildtool.frontend.javac.state import Generation, Settings, State, Unit
from buildtool.link.request import ProjectClass
from buildtool.project.dialect import Dialect
from buildtool.project.digests import InputFile
from summaries.progress import Progress

if TYPE_CHECKING:
    from buildtool.frontend.javac.processing import ProcessingHost

_PLAIN = Dialect()
_WARM_AFTER_SOURCES = 40


class Compilation(NamedTuple):
    # The keys are internal names, in sorted order.
    classes: Mapping[str, ProjectClass]
    sources_compiled: int
    # A sentence for each compiled source, or a single one if all were compiled for the same reason. One more may say
    # why the annotation processors ran.
    reasons: list[str]
    # What annotation processors generated, by name on the class path.
    resources: Mapping[str, InputFile] = {}


class JavaCompiler:
    def __init__(self, directory: Path, state_directory: Path, cache: Path, resident: bool, progress: Progress) -> None:
        """A resident compiler keeps its JVM until `close`."""
        self._directory = directory
        self._state_directory = state_directory
        self._cache = cache
        self._resident = resident
        self._progress = progress
        self._api = Api(cache, progress)
        self._state: State | None = None
        self._libraries: Libraries | None = None
        self._server: Server | None = None
        self._generated = GeneratedFiles(directory, state_directory / "generated")
        self._processors: ProcessorSetup | None = None
        # It identifies the processors that the JVM may have loaded.
        self._loaded_processors = b""

    def start(self, dialect: Dialect) -> None:
        """Lets the JVM start while the caller does other work. `compile` reports whatever stands in the way."""
        with suppress(BuildError):
            self._server_for(identify_jdk().at_level(dialect.language_level)).start()

    def compile(
        self,
        sources: Mapping[str, bytes],
        libs: Libs,
        dialect: Dialect = _PLAIN,
        processors: ProcessorSetup | None = None,
    ) -> Compilation:
        """Compiles what has changed.

        `sources` holds each source's `content_digest` by its path within the project. A failure changes no state.
        """
        jdk = identify_jdk().at_level(dialect.language_level)
        self._processors = processors if processors and any(map(is_compiled, sources)) else None
        processors_key = self._processors.key(self._generated) if self._processors else b""
        settings = Settings(tool_fingerprint(), jdk.fingerprint, ascii(dialect), processors_key)
        if processors_key and self._loaded_processors not in (b"", processors_key):
            # A JVM remembers jars and Lombok's settings in more places than can be cleared.
            self.close()
        self._loaded_processors = processors_key or self._loaded_processors
        key = libraries_key(self._directory, libs)
        try:
            if self._resident:
                self._server_for(jdk).start()
            if self._libraries is None or self._libraries.index.key != key:
                self._libraries = Libraries(self._directory, libs, key, self._loaded_state().libraries)
            try:
                return self._update(sources, self._libraries, jdk, dialect, settings)
            except StaleIndex:
                self._libraries.close()
                self._libraries = Libraries(self._directory, libs, key, None)
                return self._update(sources, self._libraries, jdk, dialect, settings)
        except StaleIndex:
            raise BuildError(Diagnostic("a library keeps changing while it is read; build again")) from None
        except SourceErrors as failure:
            assert self._libraries
            raise with_hint_of_processors(failure, self._libraries, self._processors) from None
        finally:
            if self._libraries:
                self._libraries.close()
            if not self._resident:
                self.close()

    def rehearse(self, dialect: Dialect, may_go_on: Callable[[], bool]) -> None:
        """Compiles some sources again and drops the result, since javac is half as fast until it is warm."""
        state, server = self._loaded_state(), self._server
        paths = sorted(state.units.keys() - state.generation.outputs.keys())
        for path in paths[:: 1 + len(paths) // _WARM_AFTER_SOURCES]:
            if not (server and self._libraries and server.sources_compiled < _WARM_AFTER_SOURCES and may_go_on()):
                return
            compile_set = CompileSet(state, self._libraries, self._api, [path], ())
            host: Host = compile_set
            if self._processors:
                host = self._processing(self._processors, compile_set, self._libraries, [path], Progress())
            with closing(self._libraries), suppress(BuildError, StaleIndex):
                server.run_round({path: read_source(self._directory, path, dialect.encoding_of(path))}, host)

    def read_class(self, name: str) -> bytes:
        """Returns a class of the last successful compile."""
        return self._loaded_state().read_class(name)

    def close(self) -> None:
        if self._server:
            self._server.stop()

    def _loaded_state(self) -> State:
        if self._state is None:
            self._state = State(self._state_directory / "javac.state")
        return self._state

    def _server_for(self, jdk: Jdk) -> Server:
        if self._server is None or self._server.jdk != jdk:
            self.close()
            self._server = Server(jdk, self._cache, self._state_directory, self._resident, self._progress)
        return self._server

    def _processing(
        self,
        setup: ProcessorSetup,
        compile_set: CompileSet,
        libraries: Libraries,
        sources: Iterable[str],
        progress: Progress,
    ) -> "ProcessingHost":
        from buildtool.frontend.javac.processing import ProcessingHost  # Most projects have no processors.

        state, generated = self._loaded_state(), self._generated
        return ProcessingHost(setup, state, compile_set, libraries, self._api, generated, list(sources), progress)

    def _update(
        self, sources: Mapping[str, bytes], libraries: Libraries, jdk: Jdk, dialect: Dialect, settings: Settings
    ) -> Compilation:
        state = self._loaded_state()
        known = state.digests
        changed = [path for path, digest in sources.items() if known.get(path) != digest and is_compiled(path)]
        common_reason = _why_all(state.settings, settings)
        removed = known.keys() - sources.keys()
        if not common_reason:
            removed -= state.generation.outputs.keys()
        compile_set = CompileSet(state, libraries, self._api, changed, removed)
        processing = None
        if self._processors:
            paths = filter(is_compiled, sources)
            processing = self._processing(self._processors, compile_set, libraries, paths, self._progress)
            processing.plan(is_new=bool(common_reason))
        must_process = processing and processing.sees_all
        if common_reason:
            compile_set.add(known, common_reason)
        elif not changed and not removed and libraries.index == state.libraries and not must_process:
            return self._compilation(0, [])
        else:
            compile_set.add_users(libraries.changes_since(state.libraries))
            if not compile_set.reasons:
                # Deletions alone need no JVM to tell whom they affect.
                compile_set.accepts({})

        units: dict[str, Unit] = {}
        if compile_set.reasons or must_process:
            units = self._run(compile_set, processing or compile_set, jdk, dialect)
        if processing:
            units |= processing.finish()
        elif state.generation.outputs:
            self._generated.replace_all({})
        generation = processing.generation if processing else Generation()
        # An interrupt in the middle of the commit leaves the next compile to reload the state from its file.
        self._state = None
        try:
            state.commit(settings, libraries.index, sorted(compile_set.removed), units, generation)
        except OSError as error:
            self._progress.warn(f"cannot save compiled classes in {self._state_directory}: {error.strerror}")
        self._state = state

        if common_reason and units:
            reasons = [f"compiled every source: {common_reason}"]
        else:
            reasons = [f"compiled {printable_path(path)}: {compile_set.reasons[path]}" for path in units]
        if processing and processing.why_all_are_seen and not common_reason:
            reasons.insert(0, f"ran the annotation processors on every source: {processing.why_all_are_seen}")
        return self._compilation(len(units), reasons)

    def _compilation(self, sources_compiled: int, reasons: list[str]) -> Compilation:
        state = self._loaded_state()
        resources = self._generated.resources(state.generation.outputs)
        return Compilation(state.sorted_classes(), sources_compiled, reasons, resources)

    def _run(self, compile_set: CompileSet, host: Host, jdk: Jdk, dialect: Dialect) -> dict[str, Unit]:
        server = self._server_for(jdk)
        server.start()
        sources: dict[str, Source] = {}
        with self._progress.step("Compiling Java sources"):
            while True:
                for path in sorted({*host.paths_to_send()} - sources.keys()):
                    sources[path] = read_source(self._directory, path, dialect.encoding_of(path))
                try:
                    units = server.run_round(sources, host)
                except JavacCrashed:
                    # Only a crash on the whole project is one that a clean compile would have too.
                    if compile_set.add(self._loaded_state().units, "javac failed on a part of the project"):
                        continue
                    raise
                if units is None:
                    continue
                if not compile_set.add_rivals(name for unit in units.values() for name in unit.classes):
                    return units


def _why_all(old: Settings | None, new: Settings) -> str | None:
    if old is None:
        return "no earlier compile is on record"
    if old.jdk != new.jdk:
        return "the JDK changed"
    if old.dialect != new.dialect:
        return "the encoding or the language level changed"
    if old.processors != new.processors:
        return "the annotation processors, their options or their settings changed"
    return "bt changed" if old != new else None
