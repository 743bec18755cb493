"""Finds the files from which Lombok takes its settings. It reads them by itself, so they are inputs of a build."""

import os
import re
from collections.abc import Iterable
from contextlib import suppress

SETTINGS_FILE = "lombok.config"
_IMPORT = re.compile(r"^[\t ]*import[\t ]+(.*?)[\t\r ]*$", re.MULTILINE)
_VARIABLE = re.compile(r"<([^<>]+)>")


def find_lombok_settings(directory: str, sources: Iterable[str]) -> list[str]:
    """Returns the settings in the folders of the sources and in all folders above, and the files that they import."""
    folders: set[str] = set()
    for folder in {"", *map(os.path.dirname, sources)}:
        folder = os.path.normpath(os.path.join(directory, folder))
        while folder not in folders:
            folders.add(folder)
            folder = os.path.dirname(folder)
    pending = [os.path.join(folder, SETTINGS_FILE) for folder in folders]
    found: set[str] = set()
    while pending:
        path = pending.pop()
        if path in found or not os.path.isfile(path):
            continue
        found.add(path)
        # What a file in an archive imports lies in the same archive.
        if not path.endswith((".zip", ".jar")):
            with suppress(OSError), open(path, encoding="utf-8", errors="replace") as file:
                names = imported_files(file.read())
                pending += (os.path.normpath(os.path.join(os.path.dirname(path), name)) for name in names)
    return sorted(found)


def imported_files(settings: str) -> list[str]:
    """An import may start with `~`, hold a `<VARIABLE>`, and name a file within an archive after a `!`."""
    names = (_VARIABLE.sub(lambda found: os.environ.get(found[1], ""), name) for name in _IMPORT.findall(settings))
    return [re.sub("^~", lambda _: os.path.expanduser("~"), name).partition("!")[0] for name in names]
