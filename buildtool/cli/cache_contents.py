"""The parts of the user's cache that builds add: object files and the compilers' drivers."""

import os
import re
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.frontend.javac.identity import driver_fingerprint
from buildtool.frontend.kotlin import installation as kotlinc
from buildtool.toolchain.objects.cache import OBJECTS_FOLDER, ObjectCache
from stdlib_precompiled.cache_upkeep import Removal, listing
from summaries.progress import Progress
from summaries.storage.files import DRAFT_PATTERN

_OBJECT_FOLDER = re.compile(r"objects-\d+")
_SHARD, _OBJECT = re.compile(r"[0-9a-f]{2}"), re.compile(rf"[0-9a-f]+(\.tmp)?|{DRAFT_PATTERN}")
_DRIVER = re.compile(r"\d+-[0-9a-f]+-([0-9a-f]+)")
_SECONDS_IN_A_DAY = 86_400


class CachedObject(NamedTuple):
    path: Path
    status: os.stat_result

    @property
    def last_used(self) -> float:
        """Where the file system keeps no access times, this is when the object was compiled."""
        return max(self.status.st_atime, self.status.st_mtime)


class Drivers(NamedTuple):
    """The folders of compilers' drivers: those of this version of bt, one for each JDK, and those of other versions."""

    current: list[Path]
    outdated: list[Path]


def cached_objects(cache: Path) -> list[CachedObject]:
    """Returns the objects of all versions of bt, the most recently used first."""
    found = []
    for folder in _matching(cache, _OBJECT_FOLDER):
        for shard in _matching(folder, _SHARD):
            for path in _matching(shard, _OBJECT):
                with suppress(FileNotFoundError):
                    found.append(CachedObject(path, path.lstat()))
    return sorted(found, key=lambda entry: -entry.last_used)


def damaged_objects(cache: Path, objects: list[CachedObject], progress: Progress) -> list[Path]:
    reader, damaged = ObjectCache(cache, cache, Progress()), []
    with progress.step("Checking objects", len(objects)):
        for path, status in objects:
            if path.parents[1].name == OBJECTS_FOLDER and not path.suffix:
                if reader.get(path.parent.name + path.name) is None and path.exists():
                    damaged.append(path)
                # A check is not a use.
                with suppress(OSError):
                    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
            progress.advance()
    return damaged


def drivers(cache: Path) -> Drivers:
    fingerprints = {"javac": driver_fingerprint(), kotlinc.FOLDER: kotlinc.driver_fingerprint()}
    folders = [folder for name in fingerprints for folder in _matching(cache / name, _DRIVER)]
    current = [folder for folder in folders if folder.name.endswith(f"-{fingerprints[folder.parent.name]}")]
    return Drivers(current, [folder for folder in folders if folder not in current])


def prune_objects(cache: Path, max_days: float, max_size: float, removal: Removal, progress: Progress) -> None:
    """Keeps the most recently used objects that are sound, young enough and fit."""
    oldest, size, kept = time.time() - max_days * _SECONDS_IN_A_DAY, 0, []
    for entry in cached_objects(cache):
        size += entry.status.st_size
        if entry.last_used < oldest or size > max_size:
            removal.remove(entry.path)
        else:
            kept.append(entry)
    for path in damaged_objects(cache, kept, progress):
        removal.remove(path)


def _matching(folder: Path, pattern: re.Pattern[str]) -> list[Path]:
    return [path for path in listing(folder) if pattern.fullmatch(path.name)]
