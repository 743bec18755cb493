"""Runs Gradle, as the user has set it up, with the init script that has it describe the project."""

import locale
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from buildtool.paths import path_from
from buildtool.project.build_model import BuildModel
from buildtool.project.build_tool import ToolFailure, ToolMissing
from buildtool.project.gradle.answer import read_answer
from buildtool.project.gradle.build_files import expected_files, find_mentions
from buildtool.project.gradle.failure import WITHOUT, explain_failure
from buildtool.project.gradle.files import BUILD_SCRIPTS, own_script, root_of
from buildtool.project.gradle.records import read_records
from buildtool.project.gradle.trace import Trace, without_repeats
from summaries.progress import Progress

_INIT_SCRIPT = Path(__file__).with_name("describe.gradle")
_OPTIONS = (
    *("--quiet", "--console=plain", "--warning-mode=none"),
    # The init script looks at the projects while its tasks run, which these features of Gradle forbid.
    *("--no-configuration-cache", "--no-configure-on-demand"),
    *("-Dorg.gradle.unsafe.isolated-projects=false", "-Dorg.gradle.isolated-projects=false"),
)
_ASKING = "BT_ASKING_GRADLE"
_TOO_OLD = re.compile(r"Unknown command-line option '--no-configuration-cache'")
# A wrapper prints this if its jar is missing, and a trace through these classes if it cannot fetch its Gradle.
_WRAPPER_FAULT = re.compile(
    r"(?:main class|ClassNotFoundException:) org\.gradle\.wrapper\.|jarfile .*gradle-wrapper\.jar"
    r"|\tat org\.gradle\.wrapper\.(?:Install|Download)\b"
)


def ask_gradle(directory: Path, with_tests: bool, progress: Progress) -> BuildModel:
    if _ASKING in os.environ:
        raise _fault(directory, "bt asked Gradle, which ran bt. Let no compile task depend on the task that runs bt.")
    expected = expected_files(directory)
    with tempfile.TemporaryDirectory(prefix="bt-gradle-", ignore_cleanup_errors=True) as scratch:
        request = (f"-Pbt.answer={scratch}", f"-Pbt.tests={str(with_tests).lower()}")
        words = [*_OPTIONS, "--init-script", str(_INIT_SCRIPT), *request, "btDescribe"]
        status, output = _run_any(directory, words, progress)
        records = read_records(Path(scratch))
    trace = Trace(records)
    discovered = trace.build_files(expected)
    build_files = [*expected, *(each.path for each in discovered)]
    mentions = find_mentions(build_files, str(root_of(directory)))
    tracked = [*discovered, *trace.named_files(set(mentions.files).difference(expected)), *trace.task_inputs()]
    try:
        if status:
            raise BuildError(
                explain_failure(output, status, directory, [_script(directory), *build_files, *mentions.files])
            )
        if not records.project:
            raise _fault(directory, f"Gradle ended without describing the project. Mend its wrapper, {WITHOUT}.")
        model = read_answer(records, trace, directory, progress)
    except BuildError as error:
        raise ToolFailure(without_repeats(tracked), *error.diagnostics) from None
    return model._replace(
        inputs=expected, tracked=without_repeats((*tracked, *model.tracked)), variables=mentions.variables
    )


def identify_gradle(directory: Path, progress: Progress) -> str:
    """Returns the version of the Gradle that would be asked."""
    status, output = _run_any(directory, ["--no-configuration-cache", "--version"], progress)
    if status or not (version := re.search(r"^Gradle \S+", output, re.MULTILINE)):
        raise BuildError(explain_failure(output, status, directory, [_script(directory)]))
    return version[0]


def _commands(directory: Path) -> list[list[str]]:
    """Returns the ways to start Gradle, of which the project's wrapper comes first."""
    commands = []
    root = root_of(directory)
    wrappers = (folder / ("gradlew.bat" if os.name == "nt" else "gradlew") for folder in (root, directory))
    if wrapper := next(filter(Path.is_file, wrappers), None):
        commands.append(shell.script_command(wrapper))
    if found := shutil.which("gradle"):
        commands.append([os.path.abspath(found)])
    if not commands:
        raise _missing(directory, "it has no gradlew, and gradle is not on the PATH")
    return commands


def _run_any(directory: Path, words: list[str], progress: Progress) -> tuple[int, str]:
    reason = ""
    for command in _commands(directory):
        if reason:
            progress.warn(f"{reason}, so bt asks {command[0]}")
        status, output = _run([*command, *words], directory, progress)
        if status and _TOO_OLD.search(output):
            reason = f"{command[-1]} is older than Gradle 7"
        elif status and _WRAPPER_FAULT.search(output):
            cause = re.search(r".*(?:Error|Exception).*", output)
            reason = f"{command[-1]} cannot install its Gradle ({cause[0].strip() if cause else f'status {status}'})"
        else:
            return status, output
    raise _missing(directory, reason)


def _run(command: list[str], directory: Path, progress: Progress) -> tuple[int, str]:
    progress.note(shell.shown(command))
    # A daemon that Gradle leaves running could hold a pipe open.
    with tempfile.TemporaryFile() as log:
        try:
            words, environment = shell.launchable(command, directory), os.environ | {_ASKING: "1"}
            ran = subprocess.run(
                words, cwd=directory, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        except OSError as error:
            raise _fault(directory, f"cannot run {command[0]}: {error.strerror}. Mend it, {WITHOUT}.") from error
        log.seek(0)
        return ran.returncode, log.read().decode(locale.getpreferredencoding(False), "replace")


def _script(directory: Path) -> str:
    return own_script(directory) or str(directory / BUILD_SCRIPTS[0])


def _fault(directory: Path, message: str) -> BuildError:
    return BuildError(Diagnostic(message, path_from(directory, _script(directory))))


def _missing(directory: Path, reason: str) -> ToolMissing:
    script = path_from(directory, _script(directory))
    return ToolMissing(f"this is a Gradle project, but {reason}", f"Install Gradle 7 or later, {WITHOUT}.", script)
