"""Turns Maven coordinates into a class path, and remembers it for all projects.

The user's own Maven or Gradle does the fetching, so their mirrors, proxies and credentials hold.
"""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from stdlib_precompiled.cache import cache_directory
from summaries.progress import Progress
from summaries.storage.digests import text_key
from summaries.storage.records import RecordFormat

_FORMAT = RecordFormat(tuple[str, ...], version=1)


def resolve_class_path(coordinates: Sequence[str], directory: Path, progress: Progress, remedy: str) -> tuple[str, ...]:
    """Returns the jars of each `group:artifact:version` and of all that they need at run time, in class-path order.

    A wrapper script in the project's `directory` comes before the PATH. `remedy` is the sentence that ends an error.
    """
    if known := remembered_class_path(coordinates):
        return known
    from buildtool.project.fetching import fetch_class_path  # A build that has the answer starts no process.

    jars = fetch_class_path(coordinates, directory, progress, remedy)
    # Without the file the next build asks again.
    with suppress(OSError):
        _FORMAT.write(_record(coordinates), jars)
    return jars


def remembered_class_path(coordinates: Sequence[str]) -> tuple[str, ...] | None:
    """Returns the last answer, unless one of its jars has gone."""
    jars = _FORMAT.read(_record(coordinates))
    return jars if jars and all(map(os.path.isfile, jars)) else None


def _record(coordinates: Sequence[str]) -> Path:
    return cache_directory() / "artifacts" / text_key(" ".join(coordinates))
