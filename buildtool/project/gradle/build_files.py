"""Finds the files that configure a Gradle build, without running it.

Gradle does not say which files a script applies or reads. So every script in the build's folders counts, and so does
every file and environment variable that a script names in a string.
"""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.project.gradle.files import BUILD_SCRIPTS, PROPERTIES, SCRIPT_SUFFIXES, SETTINGS_SCRIPTS, root_of

_IN_BUILD = (
    *SETTINGS_SCRIPTS,
    "settings-gradle.lockfile",
    "gradle/libs.versions.toml",
    "gradle/gradle-daemon-jvm.properties",
    "gradle/verification-metadata.xml",
    "gradle/wrapper/gradle-wrapper.properties",
)
_IN_PROJECT = (*BUILD_SCRIPTS, PROPERTIES, "gradle.lockfile", "buildscript-gradle.lockfile")
_IN_HOME = (PROPERTIES, *(f"init{suffix}" for suffix in SCRIPT_SUFFIXES))
_CONFIGURATION_SUFFIXES = (*SCRIPT_SUFFIXES, ".versions.toml", PROPERTIES)
_UNSEARCHED = frozenset(("build", "node_modules", "src"))
# bt reads these itself, and a script names one only to include or exclude it.
_CODE_SUFFIXES = (".java", ".kt", ".jar", ".class")
_STRING = re.compile(r"""(["'])((?:(?!\1)[^\\\n]|\\.){1,300})\1""")
# What stands before a path, such as `$rootDir/` or `${project.projectDir}/`.
_FOLDER_VARIABLE = re.compile(r"^.*(?:\}|\$[\w.]+)/")
_VARIABLE = re.compile(r"""(?:\bgetenv(?:\(\))?|\benvironmentVariable|\bSystem\.env)\s*(?:[(\[]\s*["']|\.)(\w+)""")


class Mentions(NamedTuple):
    """What some scripts name, and the scripts that they name in turn."""

    files: tuple[str, ...]
    variables: tuple[str, ...]


def gradle_home() -> str:
    return os.path.abspath(os.environ.get("GRADLE_USER_HOME") or os.path.expanduser("~/.gradle"))


def expected_files(directory: Path) -> tuple[str, ...]:
    """Some of them need not exist."""
    root = str(root_of(directory))
    found = [*files_of_build(root), *files_of_project(str(directory)), *_below(gradle_home(), _IN_HOME)]
    return tuple(dict.fromkeys(found))


def files_of_build(folder: str) -> list[str]:
    found = [*_below(folder, _IN_BUILD), *files_of_project(folder)]
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if name not in _UNSEARCHED and not name.startswith("."))
        wanted = (name for name in names if name.endswith(_CONFIGURATION_SUFFIXES) and not name.startswith("."))
        found += _below(parent, sorted(wanted))
    return found


def files_of_project(folder: str) -> list[str]:
    return _below(folder, _IN_PROJECT)


def find_mentions(paths: Iterable[str], root: str) -> Mentions:
    scripts = [path for path in dict.fromkeys(paths) if path.endswith(SCRIPT_SUFFIXES)]
    files: dict[str, None] = {}
    variables: set[str] = set()
    for script in scripts:
        text = read_script(script)
        variables.update(_VARIABLE.findall(text))
        names = (_FOLDER_VARIABLE.sub("", match[2]) for match in _STRING.finditer(text))
        for name in (name for name in names if not name.endswith(_CODE_SUFFIXES)):
            for folder in (os.path.dirname(script), root):
                path = os.path.normpath(os.path.join(folder, name))
                # Scripts often read a file of properties only if it is there.
                if os.path.isfile(path) or re.fullmatch(r"[\w./-]+\.properties", name):
                    files[path] = None
                    scripts += [path] if path.endswith(SCRIPT_SUFFIXES) and path not in scripts else []
    return Mentions(tuple(files), tuple(sorted(variables)))


def read_script(path: str) -> str:
    with suppress(OSError):
        return Path(path).read_text("utf-8", "replace")
    return ""


def _below(folder: str, names: Iterable[str]) -> list[str]:
    return [os.path.normpath(os.path.join(folder, name)) for name in names]
