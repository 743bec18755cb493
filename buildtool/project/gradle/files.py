"""Recognises a Gradle project by its files. Importing this is cheap."""

import os
import re
from pathlib import Path

SCRIPT_SUFFIXES = (".gradle", ".gradle.kts")
BUILD_SCRIPTS = tuple(f"build{suffix}" for suffix in SCRIPT_SUFFIXES)
SETTINGS_SCRIPTS = tuple(f"settings{suffix}" for suffix in SCRIPT_SUFFIXES)
PROPERTIES = "gradle.properties"


def own_script(directory: Path) -> str | None:
    """Returns the script that makes a folder a Gradle project, if there is one."""
    if found := _first_file(directory, (*BUILD_SCRIPTS, *SETTINGS_SCRIPTS)):
        return found
    # A module needs no script of its own.
    if not os.path.isdir(directory / "src" / "main") or not (settings := _settings_script(directory)):
        return None
    with open(settings, "rb") as file:
        is_named = re.search(rb"""["':/]%b["']""" % re.escape(os.fsencode(directory.name)), file.read())
    return settings if is_named else None


def root_of(directory: Path) -> Path:
    """Returns the top folder of the build, which Gradle finds by its settings script."""
    settings = _settings_script(directory)
    return Path(settings).parent if settings else directory


def _settings_script(directory: Path) -> str | None:
    return next(filter(None, (_first_file(each, SETTINGS_SCRIPTS) for each in (directory, *directory.parents))), None)


def _first_file(folder: Path, names: tuple[str, ...]) -> str | None:
    return next(filter(os.path.isfile, (os.path.join(folder, name) for name in names)), None)
