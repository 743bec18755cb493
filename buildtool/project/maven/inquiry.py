"""Runs Maven, as the user has set it up, for the effective POMs, the resolved dependencies and filtered resources."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from buildtool.project.build_model import BuildModel
from buildtool.project.maven.answer import TOOLS_NAME, Answer
from buildtool.project.maven.dependencies import LIST_NAME
from buildtool.project.maven.extension import ExtensionNeeded, build_extension
from buildtool.project.maven.model import POM
from buildtool.project.maven.reactor import Reactor
from summaries.progress import Progress

# A module stands in for its jar only once it has passed these phases. They also generate sources and copy resources.
_PHASES = ("test-compile", "-Dmaven.main.skip=true", "-Dmaven.test.skip=true")
# The property that keeps the tests from being compiled would also keep their resources from being copied.
_PHASES_FOR_TEST_RESOURCES = ("process-test-resources", "-Dmaven.main.skip=true")
_GOALS = (
    "-Dmaven.resources.skip=true",
    "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:list",
    *("-DoutputAbsoluteArtifactFilename=true", "-DoutputEncoding=UTF-8"),
    "org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom",
)
_ASKING = "BT_ASKING_MAVEN"
_WITHOUT = "set `maven = false` in bt.toml, or name compiled classes with --classpath"
_MOST_LINES = 8
_STYLE = re.compile(r"\x1b\[[0-9;]*m")


def ask_maven(reactor: Reactor, needs_tests: bool, progress: Progress) -> BuildModel:
    try:
        return _ask(reactor, needs_tests, progress)
    except ExtensionNeeded:
        if not reactor.names_tools:
            return ask_maven(reactor._replace(names_tools=True), needs_tests, progress)
        cause = "Something may set maven.ext.class.path"
        message = f"Maven did not load bt's extension. {cause}: move that to .mvn/extensions.xml, {_WITHOUT}."
        raise BuildError(Diagnostic(message, POM)) from None


def process_resources(reactor: Reactor, of_tests: bool, progress: Progress) -> None:
    """Has Maven copy and filter the resources. The properties that `ask_maven` sets would fill placeholders too."""
    with tempfile.TemporaryDirectory(prefix="bt-maven-") as scratch:
        phases = _PHASES_FOR_TEST_RESOURCES if of_tests else _PHASES
        _run(reactor, [*phases, *_extension(reactor, scratch)], progress)


def _ask(reactor: Reactor, needs_tests: bool, progress: Progress) -> BuildModel:
    with tempfile.TemporaryDirectory(prefix="bt-maven-") as scratch:
        effective = Path(scratch, "effective.xml")
        lists = os.path.join(scratch, LIST_NAME.format("${project.groupId}", "${project.artifactId}"))
        outputs = (f"-Doutput={effective}", f"-DoutputFile={lists}", f"-Dbt.tools={Path(scratch, TOOLS_NAME)}")
        _run(reactor, [*_PHASES, *_GOALS, *outputs, *_extension(reactor, scratch)], progress)
        try:
            answer = Answer(effective, reactor, progress)
        except (OSError, ElementTree.ParseError) as error:
            cause = "The POM may set where maven-dependency-plugin or maven-help-plugin writes"
            message = f"Maven's answer cannot be read ({error}). {cause}: move that into an execution, {_WITHOUT}."
            raise BuildError(Diagnostic(message, POM)) from error
    return answer.model(needs_tests, lambda names: _run(reactor._replace(chosen=tuple(names)), ["compile"], progress))


def _extension(reactor: Reactor, scratch: str) -> list[str]:
    return [build_extension(Path(scratch))] if reactor.names_tools else []


def maven_command(folder: Path) -> list[str]:
    wrapper = folder / ("mvnw.cmd" if os.name == "nt" else "mvnw")
    if wrapper.is_file():
        return shell.script_command(wrapper)
    if found := shutil.which("mvn"):
        return [os.path.abspath(found)]
    raise BuildError(Diagnostic(f"this is a Maven project, and mvn is not on the PATH. Install it, {_WITHOUT}.", POM))


def _run(reactor: Reactor, goals: list[str], progress: Progress) -> None:
    if _ASKING in os.environ:
        raise BuildError(Diagnostic("bt asked Maven, which ran bt. Bind bt to `package` or a later phase.", POM))
    folder = reactor.root.parent
    command = [*maven_command(folder), "--batch-mode", "--quiet", "--file", reactor.root.name]
    if reactor.chosen:
        command += ["--also-make", "--projects", ",".join(f":{artifact}" for artifact in reactor.chosen)]
    command += goals
    progress.note(shell.shown(command))
    try:
        ran = subprocess.run(
            shell.launchable(command, folder),
            cwd=folder,
            env=os.environ | {_ASKING: "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
    except OSError as error:
        raise BuildError(Diagnostic(f"cannot run {command[0]}: {error.strerror}. Mend it, {_WITHOUT}.", POM)) from error
    if ran.returncode:
        text = _STYLE.sub("", ran.stdout.decode(errors="replace")).partition("[ERROR] To see the full stack trace")[0]
        lines = (re.sub(r"^(\[ERROR\] *)+| *-> \[Help \d+\]", "", line).strip() for line in text.splitlines())
        shown = "".join(f"\n    {line}" for line in list(dict.fromkeys(filter(None, lines)))[:_MOST_LINES])
        raise BuildError(Diagnostic(f"Maven failed with status {ran.returncode}. Mend that, {_WITHOUT}.{shown}", POM))
