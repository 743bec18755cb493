"""Surveys, checks and prunes the user's cache.

Only files whose names bt could have given them are counted or removed, in case BT_CACHE_DIR names a
folder that holds other things too.
"""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from stdlib_precompiled import overlay_file
from stdlib_precompiled.cache import OVERLAY_FOLDER, shared_store_path
from stdlib_precompiled.errors import LibraryError
from stdlib_precompiled.jdk import PinnedLibrary
from stdlib_precompiled.library import Library
from stdlib_precompiled.overlay_compiler import LOCK_NAME, SCRATCH_PREFIX, are_stubs_sound, stubs_prefix
from summaries.progress import Progress
from summaries.storage.files import ACCESS_REMEDY
from summaries.store.store import FORMAT_VERSION, NewerFormatError, remove_store, stored_format
from summaries.store.upkeep import DamagedStoreError, delete_rows, inspect_store

_STORE_NAME = re.compile(r"[0-9a-f]+-\d+\.db")
_OVERLAY_NAME = re.compile(rf"[0-9a-f]{{32}}{re.escape(overlay_file.SUFFIX)}")
_STUBS_NAME = re.compile(r"stubs-[0-9a-f]+-[0-9a-f]+\.jar")


@dataclass
class Survey:
    """The stores and overlay files, by whether this version of bt can use them."""

    store: Path
    overlay: list[Path] = field(default_factory=list)
    outdated: list[Path] = field(default_factory=list)
    # Stores of a newer format, which are never removed.
    newer: list[Path] = field(default_factory=list)


@dataclass
class Removal:
    files: int = 0
    size: int = 0
    damaged_summaries: int = 0

    def remove(self, path: Path) -> None:
        size = size_of(path)
        try:
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            elif _STORE_NAME.fullmatch(path.name):
                remove_store(path)
            else:
                path.unlink()
        except FileNotFoundError:
            return
        except OSError as error:
            raise LibraryError(f"cannot remove {path}: {error.strerror}. {ACCESS_REMEDY}.") from error
        self.files += 1
        self.size += size


class Verdict(NamedTuple):
    sound_summaries: int
    faults: list[str]


def size_of(path: Path) -> int:
    """Returns the bytes in a file or below a folder, or 0 if another process has just removed it."""
    with suppress(OSError):
        return sum(map(size_of, path.iterdir())) if path.is_dir() and not path.is_symlink() else path.lstat().st_size
    return 0


def survey(cache: Path, progress: Progress) -> Survey:
    result = Survey(shared_store_path(cache))
    for path in listing(result.store.parent):
        if path != result.store and _STORE_NAME.fullmatch(path.name):
            (result.newer if (stored_format(path) or 0) > FORMAT_VERSION else result.outdated).append(path)
    paths = listing(cache / OVERLAY_FOLDER)
    current = _current_overlay(cache, progress) if paths else None
    for path in paths:
        if _OVERLAY_NAME.fullmatch(path.name):
            (result.overlay if current in (None, path) else result.outdated).append(path)
        elif _STUBS_NAME.fullmatch(path.name):
            (result.overlay if path.name.startswith(stubs_prefix(PinnedLibrary())) else result.outdated).append(path)
        elif path.name.startswith(SCRATCH_PREFIX):
            result.outdated.append(path)
    return result


def verify(found: Survey, progress: Progress) -> Verdict:
    faults = [f"{path} is damaged" for path in _damaged_overlay_files(found)]
    try:
        sound_count, damaged_rows = inspect_store(found.store, progress)
    except DamagedStoreError as error:
        return Verdict(0, [error.fault, *faults])
    if damaged_rows:
        faults.insert(0, f"{found.store} holds damaged summaries ({len(damaged_rows):,})")
    return Verdict(sound_count, faults)


def prune(cache: Path, progress: Progress) -> Removal:
    """Removes what is outdated or damaged."""
    removal = Removal()
    with _overlay_locked(cache):
        found = survey(cache, progress)
        for path in found.outdated + _damaged_overlay_files(found):
            removal.remove(path)
    try:
        if rows := inspect_store(found.store, progress).damaged_rows:
            delete_rows(found.store, rows)
            removal.damaged_summaries = len(rows)
    except DamagedStoreError:
        removal.remove(found.store)
    except NewerFormatError as error:
        progress.warn(f"{error}; leaving it alone")
    return removal


def listing(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        raise LibraryError(f"cannot read {folder}: {error.strerror}. Check its permissions.") from error


def _current_overlay(cache: Path, progress: Progress) -> Path | None:
    try:
        return Library(cache, progress).overlay_path
    except LibraryError as error:
        progress.warn(f"cannot tell which compiled overlay is current: {error}")
        return None


def _damaged_overlay_files(found: Survey) -> list[Path]:
    def is_sound(path: Path) -> bool:
        return bool(overlay_file.FORMAT.read(path)) if path.suffix == overlay_file.SUFFIX else are_stubs_sound(path)

    return [path for path in found.overlay if not is_sound(path)]


@contextmanager
def _overlay_locked(cache: Path) -> Iterator[None]:
    """Waits for a running javac, whose scratch folder would otherwise look abandoned."""
    folder = cache / OVERLAY_FOLDER
    if os.path.isdir(folder) and os.access(folder, os.W_OK):
        with FileLock(folder / LOCK_NAME):
            yield
    else:
        yield
