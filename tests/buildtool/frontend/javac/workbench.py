"""A project on disk whose every compile can be compared with a clean one."""

import glob
import itertools
import os
import shutil
import zipfile
from collections.abc import Mapping
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.compiler import Compilation, JavaCompiler
from buildtool.frontend.javac.processor_setup import ProcessorSetup
from buildtool.project.compilers import Processing
from buildtool.project.dialect import Dialect
from buildtool.project.digests import InputFile
from buildtool.project.lombok_settings import find_lombok_settings
from stdlib_precompiled.jdk import feature_release, find_javac, javac_version
from summaries.progress import Progress
from summaries.storage.digests import content_digest

Files = Mapping[str, str | bytes | None]
Classes = dict[str, bytes]


def installed_javacs() -> dict[int, Path]:
    """The default javac, and the newest one in the usual places."""
    others = [Path(path) for path in glob.glob("/usr/lib/jvm/*/bin/javac")]
    others += [Path(home, "bin/javac") for name, home in os.environ.items() if name.startswith("JAVA_HOME_")]
    default = find_javac()
    newest = max([default, *filter(Path.exists, others)], key=lambda javac: feature_release(javac_version(javac)))
    return {feature_release(javac_version(javac)): javac for javac in (default, newest)}


class Warnings(Progress):
    def __init__(self) -> None:
        self.messages: list[str] = []
        self.notes: list[str] = []

    def note(self, message: str) -> None:
        self.notes.append(message)

    def warn(self, message: str) -> None:
        self.messages.append(message)


def classes_of(compiler: JavaCompiler, compilation: Compilation) -> Classes:
    """Generated resources are among them, behind a slash."""
    resources = {f"/{name}": file.path.read_bytes() for name, file in compilation.resources.items()}
    return {name: compiler.read_class(name) for name in compilation.classes} | resources


class Workbench:
    def __init__(self, folder: Path, cache: Path) -> None:
        self.directory = folder / "project"
        self.cache = cache
        self.state_file = folder / "state" / "javac.state"
        self.progress = Warnings()
        self.compiler = self.another_compiler(resident=True)
        self.libs: tuple[InputFile, ...] = ()
        self.encoding = "UTF-8"
        self.processing = Processing()
        self.resources: dict[str, Path] = {}
        self.reasons: list[str] = []
        self._clean = JavaCompiler(self.directory, folder / "clean", cache, True, Progress())
        self._jar_numbers = itertools.count()

    def another_compiler(self, resident: bool = False) -> JavaCompiler:
        """As a later process would have it."""
        return JavaCompiler(self.directory, self.state_file.parent, self.cache, resident, self.progress)

    def reset(self) -> None:
        shutil.rmtree(self.directory, ignore_errors=True)
        self.directory.mkdir()
        self.libs, self.encoding = (), "UTF-8"
        self.processing, self.resources = Processing(), {}
        self.progress.notes.clear()
        self.progress.messages.clear()
        self.compiler.compile({}, ())

    def close(self) -> None:
        self.compiler.close()
        self._clean.close()

    def write(self, files: Files) -> None:
        """Names lack `.java`. None deletes."""
        for name, content in files.items():
            path = self.directory / f"{name}.java"
            path.parent.mkdir(parents=True, exist_ok=True)
            if content is None:
                path.unlink(missing_ok=True)
            else:
                path.write_bytes(content.encode() if isinstance(content, str) else content)

    def sources(self) -> dict[str, bytes]:
        paths = self.directory.rglob("*.java")
        return {path.relative_to(self.directory).as_posix(): content_digest(path.read_bytes()) for path in paths}

    def compile(self, compiler: JavaCompiler | None = None) -> Compilation:
        sources, processors = self.sources(), None
        if self.processing.path:
            files = map(Path, (*self.processing.path, *find_lombok_settings(str(self.directory), sources)))
            resources = {name: _input(path) for name, path in self.resources.items()}
            processors = ProcessorSetup(self.processing, tuple(map(_input, files)), resources)
        return (compiler or self.compiler).compile(sources, self.libs, Dialect(self.encoding), processors)

    def clean_classes(self) -> Classes:
        self._clean.compile({}, ())
        return classes_of(self._clean, self.compile(self._clean))

    def edit(self, files: Files, compiler: JavaCompiler | None = None) -> set[str]:
        """Compiles, checks the classes against a clean compile, and returns the names of the compiled sources."""
        self.write(files)
        compiler = compiler or self.compiler
        compilation = self.compile(compiler)
        assert classes_of(compiler, compilation) == self.clean_classes()
        self.reasons = compilation.reasons
        compiled = {reason.partition(": ")[0][9:] for reason in self.reasons if reason.startswith("compiled ")}
        if compiled == {"every source"}:
            compiled = {*self.sources(), *(own.source for own in compilation.classes.values())}
        assert len(compiled) == compilation.sources_compiled
        return {path.rpartition("/generated/")[2].removesuffix(".java") for path in compiled}

    def errors(self, files: Files) -> tuple[Diagnostic, ...]:
        """Compiles, and checks that both this compile and a clean one fail."""
        self.write(files)
        failures = []
        for run in (self.compile, self.clean_classes):
            try:
                run()
            except BuildError as error:
                failures.append(error.diagnostics)
        assert len(failures) == 2, failures
        return failures[0]

    def make_jar(self, files: Files) -> Path:
        """Compiles these sources on their own."""
        self.write(files)
        self._clean.compile({}, ())
        compilation = self._clean.compile({f"{name}.java": b"" for name in files}, ())
        self.write(dict.fromkeys(files))
        path = self.directory / f"bibliothèque {next(self._jar_numbers)}.jar"
        with zipfile.ZipFile(path, "w") as jar:
            for name, data in classes_of(self._clean, compilation).items():
                jar.writestr(f"{name}.class", data)
        return path

    def use_jars(self, *jars: Path) -> None:
        self.libs = tuple(map(_input, jars))


def _input(file: Path) -> InputFile:
    return InputFile(file, content_digest(file.read_bytes()))
