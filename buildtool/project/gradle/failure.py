"""Turns what a failed Gradle printed into an error at the file and line that caused it."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import unquote

from buildtool.errors import Diagnostic
from buildtool.paths import path_from
from buildtool.project.gradle.build_files import read_script

WITHOUT = "set `gradle = false` in bt.toml, or name compiled classes with --classpath"
_MOST_LINES = 10
_STYLE = re.compile(r"\x1b\[[0-9;]*m")
# Blank lines, stack frames, and the names of bt's own tasks tell the user nothing.
_NOISE = re.compile(r"\s*$|\tat |.*(?:failed for|dependencies of) task '[^']*:btDescribe")
_COMPILER_ERROR = re.compile(r"^(?:e: .*|\S.*\.java:\d+: error: .*)$", re.MULTILINE)
# The more exact ones come first: those of kotlinc, javac, groovyc, a version catalog, and any script that throws.
_PLACES = (
    r"^e: (?:file://)?(?P<file>.+?):(?: \()?(?P<line>\d+)[:,] ?(?P<column>\d+)",
    r"^ *(?P<file>\S.*\.java):(?P<line>\d+): error: ",
    r"^ *(?P<file>\S.*\.groovy): (?P<line>\d+): ",
    r"[Ii]n file '(?P<file>.+?)' at line (?P<line>\d+), column (?P<column>\d+)",
    r"^\* Where:\n.*?'(?P<file>.+)'(?: line: (?P<line>\d+))?$",
)
_MISSING = re.compile(r"Could not (?:find|resolve) (?P<group>[\w.-]+):(?P<name>[\w.-]+)")
_FAILED_TASK = re.compile(r"Execution failed for task '[^']*:([^':]+)'")


def explain_failure(output: str, status: int, directory: Path, build_files: Iterable[str]) -> Diagnostic:
    """`build_files` are those in which to look for the cause. The first takes the blame if no other does."""
    text = _STYLE.sub("", output).replace("\r\n", "\n")
    before, marker, after = text.partition("* What went wrong:")
    cause = after.partition("\n* Try:")[0]
    lines = [*_COMPILER_ERROR.findall(before), *cause.splitlines()] if marker else text.splitlines()
    kept = (line.rstrip() for line in lines if not _NOISE.match(line))
    shown = "".join(f"\n    {line}" for line in list(dict.fromkeys(kept))[:_MOST_LINES])
    message = f"Gradle failed with status {status}. Mend that, {WITHOUT}.{shown}"
    files = list(build_files)
    file, line, column = _stated_place(text) or _mention(cause, files) or (files[0], None, None)
    return Diagnostic(message, path_from(directory, file), line, column)


def _stated_place(text: str) -> tuple[str, int | None, int | None] | None:
    for pattern in _PLACES:
        for match in re.finditer(pattern, text, re.MULTILINE):
            parts = match.groupdict()
            # kotlinc writes a URI, in which a slash stands before a drive.
            spellings = (match["file"], re.sub(r"^/(?=\w:)", "", unquote(match["file"])))
            file = next(filter(os.path.isfile, spellings), None)
            if file and Path(file).parent != Path(__file__).parent:
                line, column = (int(parts[name]) if parts.get(name) else None for name in ("line", "column"))
                return file, line, column
    return None


def _mention(cause: str, files: list[str]) -> tuple[str, int, None] | None:
    """Gradle gives no place for a dependency that it cannot find, or for a task that fails in a plugin's code."""
    patterns = [
        pattern
        for group, name in (map(re.escape, each) for each in _MISSING.findall(cause))
        for pattern in (rf"{group}:{name}(?![\w.-])", rf"""(?=.*{group}).*["']{name}["']""")
    ]
    patterns += (rf"\b{re.escape(task)}\b" for task in _FAILED_TASK.findall(cause))
    scripts = {file: read_script(file).split("\n") for file in files}
    for pattern in patterns:
        for file, lines in scripts.items():
            for number, line in enumerate(lines, 1):
                if re.search(pattern, line):
                    return file, number, None
    return None
