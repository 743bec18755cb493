"""Brings a project's Kotlin classes up to date with its sources. The result equals that of a clean compile."""

import functools
import os
from collections.abc import Callable, Mapping
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.adoption import unmark_companion
from buildtool.frontend.javac.api import Api
from buildtool.frontend.javac.api_jars import jar_of
from buildtool.frontend.javac.compiler import Compilation
from buildtool.frontend.javac.identity import identify_jdk, tool_fingerprint
from buildtool.frontend.javac.libraries import Libs, libraries_key
from buildtool.frontend.javac.sources import Source, is_compiled, printable_path, read_source
from buildtool.frontend.kotlin.arguments import needs_all_sources, settled_arguments
from buildtool.frontend.kotlin.compile_set import CompileSet
from buildtool.frontend.kotlin.conversation import Round, RoundFailed
from buildtool.frontend.kotlin.installation import compiler_fingerprint, driver_fingerprint
from buildtool.frontend.kotlin.outlines import outline_of
from buildtool.frontend.kotlin.server import Server
from buildtool.frontend.kotlin.state import EMPTY, FORMAT, JavaSource, Settings, State
from buildtool.frontend.kotlin.work_folder import WorkFolder
from buildtool.link.request import ProjectClass
from buildtool.project.compilers import Kotlin
from buildtool.project.dialect import Dialect
from buildtool.project.digests import InputFile
from buildtool.project.walk import KOTLIN_SUFFIX
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ClassFile
from summaries.classfile.reader import read_class
from summaries.progress import Progress
from summaries.storage.digests import code_digest, combined_digest, content_digest, text_key
from summaries.storage.files import Signature, signature_of, write_if_changed


class KotlinCompiler:
    def __init__(self, directory: Path, state_directory: Path, cache: Path, resident: bool, progress: Progress) -> None:
        """A resident compiler keeps its JVM until `close`."""
        self._directory, self._state_directory, self._cache = directory, state_directory, cache
        self._resident, self._progress = resident, progress
        self._api = Api(cache, progress)
        self._state_file = state_directory / "kotlin.state"
        self._state = FORMAT.read(self._state_file) or EMPTY
        self._work = WorkFolder(state_directory / "work")
        self._server: Server | None = None
        self._served: tuple[Settings, bytes] | None = None
        self._classes: dict[str, ProjectClass] = {}
        # They are the stubs, and the jar that was last made of them.
        self._stubs: tuple[dict[str, bytes], bytes] = ({}, jar_of({}))

    def compile(
        self,
        sources: Mapping[str, bytes],
        kotlin: Kotlin,
        libs: Libs,
        dialect: Dialect,
        check_java: Callable[[], object] = lambda: None,
    ) -> Compilation:
        """Compiles what has changed. `sources` has the Java sources too. A failure changes no state.

        `check_java` raises javac's errors. It is called for a syntax error that kotlinc would blame on Kotlin sources.
        """
        jdk = identify_jdk().at_level(dialect.language_level)
        arguments = settled_arguments(kotlin, jdk)
        settings = Settings(
            _own_fingerprint(),
            jdk.fingerprint,
            compiler_fingerprint(kotlin),
            text_key(ascii((arguments, kotlin.plugin_digests, dialect))),
            combined_digest(("", lib.digest) for lib in libs),
        )
        # kotlinc keeps what it has read of a jar.
        served = settings, libraries_key(self._directory, libs)
        if not self._server or self._served != served:
            self.close()
            self._server = Server(jdk, kotlin, self._cache, self._state_directory, self._resident, self._progress)
            self._served = served
        old = self._state if self._state.settings == settings else EMPTY
        own = {path: digest for path, digest in sources.items() if path.endswith(KOTLIN_SUFFIX)}
        java = self._outlines(sources, old, dialect)
        if not all(each.outline.is_balanced for each in java.values()):
            check_java()
        compile_set = CompileSet(old, own, java)
        compile_set.add_edits(path for path in own if path not in old.units or old.units[path].digest != own[path])
        common_reason = _why_all(self._state.settings, settings)
        if compile_set.reasons and needs_all_sources(kotlin):
            compile_set.add_all("this compiler, or these arguments, need all sources at once")
        # The flag that makes kept classes a part of the module takes a list.
        if compile_set.reasons and "," in str(self._work.path):
            compile_set.add_all("the project's path has a comma")
        try:
            if self._resident:
                self._server.start()
            compiled = self._run(compile_set, old, java, arguments, libs) if compile_set.reasons else Round({}, b"")
        finally:
            if not self._resident:
                self.close()
        units = dict(sorted((compile_set.kept() | compiled.units).items()))
        modules = {**old.modules, content_digest(compiled.module): compiled.module}
        self._commit(State(settings, units, java, {unit.module: modules[unit.module] for unit in units.values()}))
        reasons = [f"compiled {printable_path(path)}: {compile_set.reasons[path]}" for path in compiled.units]
        if common_reason:
            reasons = [f"compiled every Kotlin source: {common_reason}"]
        return Compilation(self._classes, len(compiled.units), reasons)

    def find_class(self, name: str) -> bytes | None:
        """Returns a class of the last successful compile."""
        found = self._classes.get(name)
        return self._state.units[found.source].classes[name].content if found else None

    def find_linkable(self, name: str) -> bytes | ClassFile | None:
        """Returns the class with each annotation of package bt on one method only."""
        content = self.find_class(name)
        if not content or b"Lbt/" not in content:
            return content
        file = read_class(content)
        outer = self.find_class((file.nesting and file.nesting.enclosing) or "")
        unmark_companion(file, read_class(outer) if outer else None)
        return file

    def stub_jar(self) -> InputFile:
        """Returns the classes as a library for javac. They have no code, so no edit to a body can concern it."""
        stubs = {f"{name}.class": stub for unit in self._state.units.values() for name, stub in unit.stubs().items()}
        if stubs != self._stubs[0]:
            self._stubs = stubs, jar_of(stubs)
        path = self._state_directory / "stubs.jar"
        write_if_changed(path, self._stubs[1])
        return InputFile(path, content_digest(self._stubs[1]))

    def close(self) -> None:
        if self._server:
            self._server.stop()

    def _outlines(self, sources: Mapping[str, bytes], old: State, dialect: Dialect) -> dict[str, JavaSource]:
        java = {}
        for path, digest in sources.items():
            if path in old.java and old.java[path].digest == digest:
                java[path] = old.java[path]
            elif path.endswith(".java") and is_compiled(path):
                source = read_source(self._directory, path, dialect.encoding_of(path))
                java[path] = JavaSource(source.digest, outline_of(source.text))
        return java

    def _run(
        self, compile_set: CompileSet, old: State, java: Mapping[str, JavaSource], arguments: list[str], libs: Libs
    ) -> Round:
        assert self._server
        self._server.start()
        with self._progress.step("Compiling Kotlin sources"):
            while True:
                signatures = self._signatures(compile_set, libs)
                sources = {path: self._read(path) for path in compile_set.reasons}
                words = [*arguments, *self._prepare(compile_set, old, java, libs)]
                try:
                    compiled = self._server.run_round(words, self._directory, sources)
                except RoundFailed as failure:
                    # Classes that are about to change can mislead, so only the whole says what is wrong.
                    if compile_set.is_whole or failure.is_about_syntax:
                        raise
                    compile_set.add_all("kotlinc failed on a part of the project")
                    continue
                if signatures != self._signatures(compile_set, libs):
                    # Nobody knows which version kotlinc read, so the next build compiles them again.
                    units = {path: unit._replace(digest=b"") for path, unit in compiled.units.items()}
                    compiled = compiled._replace(units=units)
                if compile_set.accepts(compiled.units):
                    return compiled

    def _prepare(self, compile_set: CompileSet, old: State, java: Mapping[str, JavaSource], libs: Libs) -> list[str]:
        """Writes package bt, the kept classes and the Java declarations, and returns the words that name them."""
        files = {f"bt/{name}.class": content for name, content in self._api.classes.items()}
        kept = compile_set.kept()
        for unit in kept.values():
            files |= {f"kept/{name}.class": each.content for name, each in unit.classes.items()}
            files[f"kept/META-INF/{unit.module.hex()[:16]}.kotlin_module"] = old.modules[unit.module]
        outlines = {
            f"java/{text_key(path)[:12]}/{path.rpartition('/')[2]}": java[path].outline for path in sorted(java)
        }
        files |= {name: outline.text.encode(errors="replace") for name, outline in outlines.items()}
        self._work.fill(files)
        work = self._work.path
        class_path = [work / "bt", *([work / "kept"] if kept else []), *(self._directory / lib.path for lib in libs)]
        if split := next((path for path in class_path if os.pathsep in str(path)), None):
            raise BuildError(Diagnostic(f"kotlinc cannot take a path with `{os.pathsep}`, as {split} is; rename it"))
        return [
            *("-classpath", os.pathsep.join(map(str, class_path)), "-d", str(self._work.output)),
            # The kept classes are of the same module, whose internal members the sources may use.
            *([f"-Xfriend-paths={work / 'kept'}"] if kept else []),
            *(str(work / name) for name in outlines),
        ]

    def _read(self, path: str) -> Source:
        try:
            return read_source(self._directory, path, "UTF-8")
        except BuildError as error:
            # `encoding` is no remedy here.
            fault = error.diagnostics[0]
            raise BuildError(fault._replace(message=fault.message.partition(", or set `encoding`")[0])) from None

    def _signatures(self, compile_set: CompileSet, libs: Libs) -> list[Signature]:
        try:
            return [signature_of(str(self._directory / path)) for path in (*compile_set.reasons, *dict(libs))]
        except OSError as error:
            raise BuildError(Diagnostic(f"cannot read the file: {error.strerror}", error.filename)) from None

    def _commit(self, state: State) -> None:
        is_new = state != self._state
        classes = {
            name: ProjectClass(each.digest, path)
            for path, unit in reversed([*state.units.items()])
            for name, each in unit.classes.items()
        }
        self._state, self._classes = state, dict(sorted(classes.items()))
        try:
            if is_new:
                FORMAT.write(self._state_file, state)
        except OSError as error:
            self._progress.warn(f"cannot save compiled classes in {self._state_directory}: {error.strerror}")


def joined(kotlin: Compilation, java: Compilation) -> Compilation:
    for name in sorted(kotlin.classes.keys() & java.classes.keys()):
        message = f"the class {source_name(name)} is also made from {java.classes[name].source}; rename one of them"
        raise BuildError(Diagnostic(message, kotlin.classes[name].source))
    classes = dict(sorted({**kotlin.classes, **java.classes}.items()))
    reasons = [*kotlin.reasons, *java.reasons]
    return Compilation(classes, kotlin.sources_compiled + java.sources_compiled, reasons, java.resources)


def _why_all(old: Settings | None, new: Settings) -> str | None:
    if old is None:
        return "no earlier compile is on record"
    causes = ("bt", "the JDK", "the Kotlin compiler", "an argument, a plugin or the language level", "a library")
    return next(
        (f"{cause} changed" for cause, *values in zip(causes, old, new, strict=True) if len({*values}) > 1), None
    )


@functools.cache
def _own_fingerprint() -> str:
    return tool_fingerprint() + driver_fingerprint() + code_digest(Path(__file__).parent.glob("*.py")).hex()[:16]
