"""Has Maven or Gradle fetch artifacts, by giving it a scratch project that depends on them."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from summaries.progress import Progress

# None of these characters means anything in XML or in a quoted string of Groovy.
_COORDINATES = re.compile(r"[\w.-]+:[\w.-]+:[\w.+-]+", re.ASCII)
_ANSWER = "class-path.txt"
_POM = """\
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bt</groupId><artifactId>artifacts</artifactId><version>1</version><packaging>pom</packaging>
  <dependencies>{}</dependencies>
</project>
"""
_DEPENDENCY = "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"
# Repositories that the user's init scripts give to every project take the place of this one.
_GRADLE_SETTINGS = "dependencyResolutionManagement { repositories { mavenCentral() } }\n"
_GRADLE_BUILD = """\
plugins {{ id 'java' }}
[{}].each {{ dependencies.add('runtimeOnly', it) }}
tasks.register('classPath') {{
    FileCollection jars = configurations.runtimeClasspath
    File answer = file('{}')
    doLast {{ answer.setText(jars.asPath, 'UTF-8') }}
}}
"""
_MOST_LINES = 4
_DECORATION = re.compile(
    r"\x1b\[[0-9;]*m|\[ERROR\] *| *-> \[Help \d+\]|^FAILURE: .*|^\* What went wrong:", re.MULTILINE
)
_ADVICE = re.compile(r"To see the full stack trace|^\* Try:", re.MULTILINE)


class _Tool(NamedTuple):
    name: str
    program: str
    wrapper: str
    # It writes the scratch project, and returns the words that have the tool write its class path to `_ANSWER` there.
    prepare: Callable[[Sequence[str], Path], list[str]]


def fetch_class_path(coordinates: Sequence[str], directory: Path, progress: Progress, remedy: str) -> tuple[str, ...]:
    wanted = " and ".join(coordinates)
    if not all(map(_COORDINATES.fullmatch, coordinates)):
        raise BuildError(Diagnostic(f"cannot fetch {wanted}, which is not group:artifact:version. {remedy}"))
    if not (chosen := _choose_tool(directory)):
        raise BuildError(Diagnostic(f"cannot fetch {wanted}, as neither mvn nor gradle is on the PATH. {remedy}"))
    tool, command = chosen
    with tempfile.TemporaryDirectory(prefix="bt-fetch-") as scratch, progress.step(f"Fetching {wanted} (once)"):
        command += tool.prepare(coordinates, Path(scratch))
        progress.note(shell.shown(command))
        try:
            ran = subprocess.run(
                shell.launchable(command, directory),
                cwd=directory,
                # Maven would look for the project's .mvn folder above the scratch POM.
                env={"MAVEN_BASEDIR": str(directory), **os.environ},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            )
        except OSError as error:
            raise BuildError(Diagnostic(f"cannot run {command[0]}: {error.strerror}. {remedy}")) from None
        answer = Path(scratch, _ANSWER)
        if ran.returncode or not answer.is_file():
            raise BuildError(Diagnostic(f"{tool.name} could not fetch {wanted}. {remedy}{_complaint(ran.stdout)}"))
        return tuple(filter(None, answer.read_text(encoding="utf-8").strip().split(os.pathsep)))


def _prepare_maven(coordinates: Sequence[str], scratch: Path) -> list[str]:
    dependencies = "".join(_DEPENDENCY.format(*each.split(":")) for each in coordinates)
    (scratch / "pom.xml").write_text(_POM.format(dependencies), encoding="utf-8")
    return [
        *("--batch-mode", "--quiet", "--file", str(scratch / "pom.xml")),
        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
        *("-DincludeScope=runtime", "-DoutputEncoding=UTF-8", f"-Dmdep.outputFile={scratch / _ANSWER}"),
    ]


def _prepare_gradle(coordinates: Sequence[str], scratch: Path) -> list[str]:
    quoted = ", ".join(f"'{each}'" for each in coordinates)
    (scratch / "settings.gradle").write_text(_GRADLE_SETTINGS, encoding="utf-8")
    (scratch / "build.gradle").write_text(_GRADLE_BUILD.format(quoted, _ANSWER), encoding="utf-8")
    return ["--quiet", "--console=plain", "--no-daemon", "--project-dir", str(scratch), "classPath"]


_MAVEN = _Tool("Maven", "mvn", "mvnw.cmd" if os.name == "nt" else "mvnw", _prepare_maven)
_GRADLE = _Tool("Gradle", "gradle", "gradlew.bat" if os.name == "nt" else "gradlew", _prepare_gradle)


def _choose_tool(directory: Path) -> tuple[_Tool, list[str]] | None:
    """Prefers the tool that the project is built with, since that is the one which its user has set up."""
    uses_gradle = not (directory / "pom.xml").exists() and any(directory.glob("*.gradle*"))
    for tool in (_GRADLE, _MAVEN) if uses_gradle else (_MAVEN, _GRADLE):
        if (wrapper := directory / tool.wrapper).is_file():
            return tool, shell.script_command(wrapper)
        if found := shutil.which(tool.program):
            return tool, [os.path.abspath(found)]
    return None


def _complaint(output: bytes) -> str:
    text = _DECORATION.sub("", _ADVICE.split(output.decode(errors="replace"))[0])
    lines = list(dict.fromkeys(filter(None, map(str.strip, text.splitlines()))))
    return "".join(f"\n    {line}" for line in lines[:_MOST_LINES])
