"""Builds bt's extension for Maven, and reads the jars that it lists. BtExtension.java says what it is for."""

import os
import shutil
import subprocess
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.maven.model import POM
from buildtool.project.maven.module import Module
from stdlib_precompiled.jdk import find_javac

_SOURCES = Path(__file__).with_name("extension_sources")
# Maven may run on an older Java than bt's.
_JAVAC_OPTIONS = ("-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "--release", "8", "-proc:none", "-nowarn")


class ExtensionNeeded(Exception):
    """Maven ran without the extension, and its answer shows that the project needs it."""


def build_extension(scratch: Path) -> str:
    """Returns the flag that has Maven load it."""
    folder = shutil.copytree(_SOURCES, scratch / "extension", copy_function=shutil.copyfile)
    sources = sorted(os.path.relpath(path, folder) for path in folder.rglob("*.java"))
    command = [str(find_javac()), *_JAVAC_OPTIONS, "-classpath", ".", "-d", ".", *sources]
    ran = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    if ran.returncode:
        output = (ran.stdout + ran.stderr).decode(errors="replace").strip()
        raise BuildError(Diagnostic(f"{command[0]} cannot compile bt's extension for Maven. Check the JDK.\n{output}"))
    shutil.rmtree(folder / "org")
    return f"-Dmaven.ext.class.path={folder}"


class ToolJars:
    """The class paths of the processors and of the Kotlin compiler. The text is None if the extension did not run."""

    def __init__(self, text: str | None) -> None:
        self._rows = None if text is None else [line.split("\t", 3) for line in text.split("\n") if line]

    def processors(self, module: Module, execution: str) -> tuple[str, ...]:
        return self._jars(module, f"processors {execution}", "the annotationProcessorPaths")

    def kotlin_compiler(self, module: Module) -> tuple[str, ...]:
        return self._jars(module, "kotlin compiler", "the Kotlin compiler")

    def kotlin_plugins(self, module: Module) -> tuple[str, ...]:
        return self._jars(module, "kotlin plugins", "the dependencies of the kotlin-maven-plugin")

    def _jars(self, module: Module, purpose: str, description: str) -> tuple[str, ...]:
        if self._rows is None:
            raise ExtensionNeeded
        key = [f"{module.artifact.group}:{module.name}", purpose]
        found = [row[2:] for row in self._rows if row[:2] == key]
        for kind, text in found:
            if kind == "fault":
                raise BuildError(Diagnostic(f"Maven cannot resolve {description} of {module.name}: {text}", POM))
        return tuple(dict.fromkeys(path for _, path in found if not path.endswith(".pom")))
