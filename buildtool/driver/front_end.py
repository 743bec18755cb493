"""All that comes before a link: the project's classes, the class library and the stores of summaries."""

import re
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from buildtool.driver.options import Options
from buildtool.driver.output import DECLARING_RECORD
from buildtool.frontend.adoption import Adoption
from buildtool.frontend.javac.compiler import Compilation, JavaCompiler
from buildtool.frontend.javac.libraries import Libs
from buildtool.frontend.javac.processor_setup import processors_of
from buildtool.frontend.shadowing import shadowing_warnings
from buildtool.link.request import LinkRequest, ProjectClass
from buildtool.project.compilers import Kotlin
from buildtool.project.scan import Snapshot
from buildtool.project.walk import BAHASA_SUFFIX
from stdlib_precompiled.cache import cache_directory, open_shared_store
from stdlib_precompiled.library import Library
from summaries.classfile.model import ClassFile
from summaries.progress import Progress
from summaries.storage.digests import combined_digest, content_digest
from summaries.storage.records import RecordFormat
from summaries.store.store import SummaryStore

# Only a project with Bahasa or Kotlin sources pays for importing their compiler.
if TYPE_CHECKING:
    from buildtool.frontend.bahasa import BahasaCompiler
    from buildtool.frontend.kotlin.compiler import KotlinCompiler


class _Shadowing(NamedTuple):
    """The warnings about classes that several libraries hold, with the digest of those libraries."""

    key: bytes
    warnings: tuple[str, ...]


_SHADOWING_FORMAT = RecordFormat(_Shadowing, version=1)


class Classes(NamedTuple):
    """The project's compiled classes, and the request to link them."""

    compilation: Compilation
    request: LinkRequest


class FrontEnd:
    """Compiles a project's sources, and holds the class library and the stores.

    Its files serve all targets and profiles, and other processes may write them between two calls.
    """

    def __init__(
        self,
        directory: Path,
        state_directory: Path,
        resident: bool,
        progress: Progress,
        javac: JavaCompiler | None = None,
    ) -> None:
        self._directory, self._state_directory, self._progress = directory, state_directory, progress
        self._bahasa: BahasaCompiler | None = None
        self._kotlin: KotlinCompiler | None = None
        self._resident = resident
        self._stand_ins: dict[str, ClassFile] = {}
        self._shadowing = _Shadowing(b"", ())
        self._adoption = Adoption(state_directory / DECLARING_RECORD, progress)
        self.cache = cache_directory()
        self.library = Library(self.cache, progress)
        with ExitStack() as resources:
            self._javac = javac or JavaCompiler(directory, state_directory / "javac", self.cache, resident, progress)
            resources.callback(self._javac.close)
            resources.callback(self._drop_kotlin)
            self.shared_store = open_shared_store(self.cache, progress)
            resources.callback(self.shared_store.close)
            self.project_store = SummaryStore(state_directory / "summaries.db", progress)
            resources.callback(self.project_store.close)
            self._resources = resources.pop_all()

    def compile(self, snapshot: Snapshot, options: Options) -> Classes:
        config = snapshot.config
        for warning in snapshot.warnings:
            self._progress.warn(warning)
        self._warn_of_shadowing(snapshot.runtime_libs)
        compilation = self._compile_sources(snapshot)
        has_c = bool(snapshot.c_files.sources or snapshot.c_files.archives or options.is_library)
        adopted = self._adoption.adopt(
            snapshot, has_c, lambda name: name in compilation.classes or self.library.find(name) is not None
        )
        adopted |= self._stand_in_for_kotlin_test(snapshot.runtime_libs)
        request = LinkRequest(
            directory=self._directory,
            classes={**compilation.classes, **adopted},
            read_class=self._read_class,
            pointer_size=options.target.pointer_size,
            libs=snapshot.runtime_libs,
            resources={**snapshot.resources, **compilation.resources},
            main=config.main.text if config.main else None,
            main_line=(config.main.line or None) if config.main else None,
            keep=config.keep,
            allow=config.allow,
            forbid=config.forbid,
            analysis=options.analysis,
            is_release=options.release is not None,
            interrupts=options.target.interrupts,
            library=config.library if options.is_library else None,
            trace_calls=config.trace_calls and not options.release,
            adopted=frozenset(adopted),
            followed_libs=frozenset(map(Path, snapshot.layout.followed_libs)),
            folder_resources=snapshot.folder_resources,
            flash_size=None if options.is_library else options.target.flash_size,
            has_arguments=bool(options.target.hosts) and not options.is_library,
            reports_heap=options.reports_heap,
            chip=options.target.chip,
            has_traces=options.has_traces,
            assertions=config.assertions,
            names_variables=options.debug and not options.release,
        )
        return Classes(compilation, request)

    def rehearse(self, snapshot: Snapshot, may_go_on: Callable[[], bool]) -> None:
        self._javac.rehearse(snapshot.dialect, may_go_on)

    def close(self) -> None:
        self._resources.close()

    def _compile_sources(self, snapshot: Snapshot) -> Compilation:
        bahasa = {path: digest for path, digest in snapshot.sources.items() if path.endswith(BAHASA_SUFFIX)}
        if snapshot.kotlin:
            compilation = self._compile_with_kotlin(snapshot, snapshot.kotlin)
        else:
            self._drop_kotlin()
            compilation = self._compile_java(snapshot, snapshot.libs)
        if not bahasa:
            self._bahasa = None
            return compilation
        from buildtool.frontend.bahasa import BahasaCompiler

        if not self._bahasa:
            state_file = self._state_directory / "bahasa.state"
            self._bahasa = BahasaCompiler(self._directory, state_file, self.library, self._progress)
        return self._bahasa.compile(bahasa, snapshot.dialect.encoding, compilation, self._class_file)

    def _compile_java(self, snapshot: Snapshot, libs: Libs) -> Compilation:
        java = {path: digest for path, digest in snapshot.sources.items() if path.endswith(".java")}
        processors = processors_of(snapshot)
        return self._javac.compile(java, libs, snapshot.dialect, processors) if java else Compilation({}, 0, [])

    def _compile_with_kotlin(self, snapshot: Snapshot, kotlin: Kotlin) -> Compilation:
        """kotlinc goes first, since it can read Java's declarations and javac cannot read Kotlin's."""
        from buildtool.frontend.kotlin.compiler import KotlinCompiler, joined

        if not self._kotlin:
            state = self._state_directory / "kotlin"
            self._kotlin = KotlinCompiler(self._directory, state, self.cache, self._resident, self._progress)
        compilation = self._kotlin.compile(
            snapshot.sources,
            kotlin,
            snapshot.libs,
            snapshot.dialect,
            lambda: self._compile_java(snapshot, snapshot.libs),
        )
        if not any(path.endswith(".java") for path in snapshot.sources):
            return compilation
        return joined(compilation, self._compile_java(snapshot, (self._kotlin.stub_jar(), *snapshot.libs)))

    def _stand_in_for_kotlin_test(self, libs: Libs) -> dict[str, ProjectClass]:
        self._stand_ins = {}
        if not any(re.fullmatch(r"kotlin-test(-\d.*)?\.jar", lib.path.name) for lib in libs):
            return {}
        from buildtool.frontend.kotlin.asserter import asserter_contributors, asserter_lookup

        contributors = asserter_contributors(libs)
        file = asserter_lookup(contributors)
        self._stand_ins[file.name] = file
        return {file.name: ProjectClass(content_digest(ascii(contributors).encode()), "kotlin/test/AsserterLookup.kt")}

    def _drop_kotlin(self) -> None:
        if self._kotlin:
            self._kotlin.close()
            self._kotlin = None

    def _warn_of_shadowing(self, libs: Libs) -> None:
        """Warns once in a process, and again when the libraries change.

        A record of the warnings spares opening the jars.
        """
        record = self._state_directory / "shadowing"
        key = combined_digest((str(lib.path), lib.digest) for lib in libs)
        if key == self._shadowing.key:
            for warning in self._shadowing.warnings:
                self._progress.warn_again(warning)
        elif len(libs) <= 1:
            self._shadowing = _Shadowing(key, ())
        else:
            known = _SHADOWING_FORMAT.read(record)
            if not known or known.key != key:
                known = _Shadowing(key, tuple(shadowing_warnings([lib.path for lib in libs])))
                with suppress(OSError):
                    _SHADOWING_FORMAT.write(record, known)
            for warning in known.warnings:
                self._progress.warn(warning)
            self._shadowing = known

    def _read_class(self, name: str) -> bytes | ClassFile:
        return (
            self._stand_ins.get(name)
            or self._adoption.find_class(name)
            or (self._bahasa and self._bahasa.find_class(name))
            or (self._kotlin and self._kotlin.find_linkable(name))
            or self._javac.read_class(name)
        )

    def _class_file(self, name: str) -> bytes:
        return (self._kotlin and self._kotlin.find_class(name)) or self._javac.read_class(name)
