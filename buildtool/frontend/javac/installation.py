"""Builds a compiler's driver for one JDK, keeps it in the cache, and starts it.

An installation is a folder with the driver's jar, a class-data archive that halves the JVM's start-up, and a seal
over both. The JVM runs inside that folder and names both by relative paths, so the cache may lie anywhere.
"""

import os
import shutil
import stat
import subprocess
from pathlib import Path
from typing import IO, NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.identity import DRIVER_SOURCES, Jdk, driver_fingerprint, jvm_environment
from summaries.progress import Progress
from summaries.storage.digests import file_checksum
from summaries.storage.files import move_into_place

_JAR, _ARCHIVE, _SEAL = "driver.jar", "driver.jsa", "seal"
# The driver needs a few of these packages. Processors that format code or change it need the others.
_OPENED = ("api", "code", "comp", "file", "jvm", "main", "model", "parser", "processing", "tree", "util")
_MANIFEST = "Manifest-Version: 1.0\nMain-Class: Driver\nAdd-Opens:" + " ".join(
    f" jdk.compiler/com.sun.tools.javac.{package}\n" for package in _OPENED
)

_JVM_OPTIONS = (
    # The optimising compiler and a parallel collector cost more than they give back in runs this short.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-Xms48m",
    "-Xmn32m",
    "-XX:MaxRAMPercentage=50",
    # javac's caches are softly held, and would otherwise make a resident JVM grow for hours.
    "-XX:SoftRefLRUPolicyMSPerMB=1",
    # javac recurses over long expressions.
    "-Xss64m",
    "-XX:-UsePerfData",
    # Standard output carries the conversation and nothing else.
    "-Xlog:disable",
    "-XX:+DisplayVMOutputToStderr",
    "-XX:+ErrorFileToStderr",
    "-Duser.language=en",
    "-Duser.country=US",
)


class Program(NamedTuple):
    """The Java code that drives one compiler."""

    title: str
    main_class: str
    sources: tuple[Path, ...]
    # It goes into the jar as it is, for the driver to rehearse with.
    sample: Path
    # The compiler's jars, if it is no part of the JDK.
    class_path: tuple[str, ...]
    jvm_options: tuple[str, ...]
    arguments: tuple[str, ...]


class Installation:
    def __init__(self, jdk: Jdk, program: Program, folder: Path) -> None:
        self._jdk = jdk
        self._program = program
        self._folder = folder

    def start(self, rehearsals: int, log: IO[bytes]) -> "subprocess.Popen[bytes]":
        return subprocess.Popen(
            self._command(f"-XX:SharedArchiveFile={_ARCHIVE}", rehearsals, "serve"),
            cwd=self._folder,
            env=jvm_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
        )

    def is_intact(self) -> bool:
        """Checks the files against their seal, because a JVM checks little of an archive before it runs that."""
        try:
            return (self._folder / _SEAL).read_bytes() == self._seal()
        except OSError:
            return False

    def build(self, progress: Progress) -> None:
        from filelock import FileLock  # Only the build that installs the driver pays for importing this.

        self._folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(self._folder.with_suffix(".lock")):
            if self.is_intact():
                return
            with progress.step(f"Preparing {self._program.title} (once)"):
                shutil.rmtree(self._folder, ignore_errors=True)
                self._folder.mkdir(exist_ok=True)
                self._build_jar()
                self._build_archive()
                (self._folder / _SEAL).write_bytes(self._seal())

    def _command(self, archive_option: str, rehearsals: int, then: str) -> list[str]:
        program = self._program
        # Only -jar heeds the manifest, which opens javac's packages, and only -cp takes other jars.
        code = ["-cp", os.pathsep.join((_JAR, *program.class_path)), program.main_class]
        driver = [*(code if program.class_path else ["-jar", _JAR]), str(rehearsals), then, *program.arguments]
        return [self._jdk.tool("java"), *_JVM_OPTIONS, *program.jvm_options, archive_option, *driver]

    def _seal(self) -> bytes:
        jar, archive = self._folder / _JAR, self._folder / _ARCHIVE
        checksum = file_checksum(jar)
        if archive.exists():
            checksum = file_checksum(archive, checksum)
        # The JVM silently ignores the archive once the jar has another date.
        return f"{checksum} {int(jar.stat().st_mtime)}".encode()

    def _build_jar(self) -> None:
        import zipfile  # Only the build that installs the driver pays for importing this.

        work = self._folder / "work"
        work.mkdir(exist_ok=True)
        names = [file.name for file in self._program.sources]
        for file in self._program.sources:
            shutil.copyfile(file, work / file.name)
        # Inline concatenation spares each start of the driver the bootstrap of method handles.
        options = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-proc:none", "-XDstringConcat=inline"]
        options += ["-cp", os.pathsep.join((os.curdir, *self._program.class_path))]
        result = subprocess.run(
            [self._jdk.tool("javac"), *options, *names],
            cwd=work,
            env=jvm_environment(),
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if result.returncode:
            output = (result.stdout + result.stderr).decode(errors="replace").strip()
            message = f"{self._jdk.tool('javac')} could not compile bt's driver in {work}; check the JDK and the disk"
            raise BuildError(Diagnostic(f"{message}\n{output}".strip()))
        with zipfile.ZipFile(self._folder / _JAR, "w") as jar:
            jar.writestr("META-INF/MANIFEST.MF", _MANIFEST)
            for file in (*sorted(work.glob("*.class")), self._program.sample):
                jar.writestr(file.name, file.read_bytes())
        shutil.rmtree(work)

    def _build_archive(self) -> None:
        """Makes the class-data archive. Some JVMs cannot, and the driver then runs without one."""
        # The name holds the process's number, since the JVM of a killed build may still be writing its own.
        draft = self._folder / f"{os.getpid()}.jsa"
        # The driver ends when its input does, so the pipe stays open until it is done.
        with subprocess.Popen(
            self._command(f"-XX:ArchiveClassesAtExit={draft.name}", 1, "exit"),
            cwd=self._folder,
            env=jvm_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        ) as process:
            try:
                if process.wait() == 0 and draft.exists():
                    # The JVM makes it read-only, and Windows would then refuse to remove it.
                    draft.chmod(draft.stat().st_mode | stat.S_IWUSR)
                    move_into_place(draft, self._folder / _ARCHIVE)
            finally:
                process.kill()


def install(jdk: Jdk, cache: Path, fallback: Path, progress: Progress) -> Installation:
    sample = DRIVER_SOURCES / "Sample.java"
    sources = tuple(sorted({*DRIVER_SOURCES.glob("*.java")} - {sample}))
    program = Program(f"javac {jdk.release}", "Driver", sources, sample, (), (), tuple(jdk.javac_options()))
    name = f"{jdk.release}-{jdk.fingerprint}-{driver_fingerprint()}"
    return find_or_build(jdk, program, Path("javac", name), cache, fallback, progress)


def find_or_build(
    jdk: Jdk, program: Program, place: Path, cache: Path, fallback: Path, progress: Progress
) -> Installation:
    """Finds or builds a driver in the cache, or in the fallback folder if the cache cannot be written."""
    shared, private = Installation(jdk, program, cache / place), Installation(jdk, program, fallback / place)
    for installation in (shared, private):
        if installation.is_intact():
            return installation
    try:
        shared.build(progress)
        return shared
    except OSError as error:
        progress.warn(f"cannot keep {place.parts[0]}'s driver in {cache} ({error.strerror}); using {fallback}")
    private.build(progress)
    return private
