"""Removes from an output folder the files that bt writes there, and nothing else."""

import os
import re
import shutil
from collections.abc import Container, Iterator
from contextlib import suppress
from pathlib import Path

from buildtool.toolchain.objects.written import WrittenFiles
from summaries.storage.files import DRAFT_PATTERN

# These files have the same names in every project. Paths start from the folder of a target and profile, or from
# `state`. Other versions of bt leave drafts whose names end in `.new`, or are digits and `.tmp`.
_STATE_FILES = re.compile(
    rf"""( writer | report\.html | stamp | digests | maven | gradle | manifests | declaring | shadowing
         | bahasa\.state | summaries\.db(-journal)? | javac/javac\.state | link/(link\.state|summaries)
         | history/(latest|previous)
         | toolchain/(lock | record | record-1\.json | written | link\.ld | objects\.txt) )(\.new)?
      | ([^/]+/)?([0-9a-f]{{16}}\.tmp | {DRAFT_PATTERN})""",
    re.VERBOSE,
)
_SHARED_FOLDERS = ("include", "c", "objects", "c-objects", "javac", "link", "history", "toolchain")
# These hold filtered resources, generated files, the work of tools, and what could not be put into the shared cache.
_PRIVATE_FOLDERS = re.compile(
    r"filtered(-for-tests)?|kotlin|toolchain/(scratch|objects-\d+)|javac/(javac|generated)|c-objects/tmp\w{8}"
)


def remove_own_files(folder: Path) -> Iterator[Path]:
    """Removes bt's files below a folder without following links, and yields those that it leaves."""
    return _remove(folder, "", WrittenFiles(folder).paths)


def _remove(folder: Path, prefix: str, written: Container[str]) -> Iterator[Path]:
    with os.scandir(folder) as listing:
        # The list of what was written goes last, so that a removal that is interrupted can be repeated.
        entries = sorted(listing, key=lambda entry: entry.name == "toolchain")
    for entry in entries:
        name, is_folder = prefix + entry.name, entry.is_dir(follow_symlinks=False)
        if is_folder and name in _SHARED_FOLDERS:
            yield from _remove(Path(entry), f"{name}/", written)
        elif is_folder and _PRIVATE_FOLDERS.fullmatch(name):
            shutil.rmtree(entry)
        elif entry.is_file(follow_symlinks=False) and (name in written or _STATE_FILES.fullmatch(name)):
            os.unlink(entry)
        else:
            yield Path(entry)
    with suppress(OSError):
        folder.rmdir()
