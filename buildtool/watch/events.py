"""Waits until files have been written and the writer seems to be done.

Events only say when to look. What has changed is always decided by a scan, so a lost or needless event does no harm.
"""

import os
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from watchdog import events
from watchdog.observers import Observer
from watchdog.observers.api import ObservedWatch

from buildtool.project.gradle.files import PROPERTIES, SCRIPT_SUFFIXES
from buildtool.project.layout import ARCHIVE_SUFFIXES
from buildtool.project.maven.model import POM
from buildtool.project.resource_names import is_leftover_among_sources
from buildtool.project.walk import is_leftover
from stdlib_precompiled.signals import short_waits
from summaries.progress import Progress

# How long it must be quiet after one finished save, and after anything else.
_AFTER_SAVE_SECONDS = 0.004
_AFTER_BURST_SECONDS = 0.06
# A file that is written without pause must not hold builds up for ever.
_LONGEST_BURST_SECONDS = 2.0

# The events for reading are left out, since each build causes them by the thousand.
_SUFFIXES_BESIDE_TREES = (".toml", ".a", ".config", POM, PROPERTIES, *SCRIPT_SUFFIXES, *ARCHIVE_SUFFIXES)
_WRITES: list[type[events.FileSystemEvent]] = [
    events.FileCreatedEvent,
    events.FileModifiedEvent,
    events.FileClosedEvent,
    events.FileMovedEvent,
    events.FileDeletedEvent,
    events.FileAttribEvent,
    events.DirCreatedEvent,
    events.DirMovedEvent,
    events.DirDeletedEvent,
]

if sys.platform == "linux":
    from watchdog.observers.inotify_move_event_grouper import InotifyMoveEventGrouper

    # By default a rename can hold back all later events for half a second, in the hope of pairing its two halves.
    InotifyMoveEventGrouper.delay = 0.005


class _Watched(NamedTuple):
    folder: str
    recursive: bool
    inode: int


class FileEvents(events.FileSystemEventHandler):
    def __init__(self, ignored_folder: str, progress: Progress) -> None:
        self._ignored = os.path.join(ignored_folder, "")
        self._trees: tuple[str, ...] = ()
        self._progress = progress
        self._arrival = threading.Condition()
        # For each path with news, this says whether its last event completed a save.
        self._pending: dict[str, bool] = {}
        self._is_woken = False
        # The file whose save ended the last wait, if there was no other news.
        self.lone_save: str | None = None
        # A folder that is made again can get its old inode back, but not its watch.
        self._deleted: set[str] = set()
        self._watches: dict[_Watched, ObservedWatch | None] = {}
        self._observer = Observer()
        self._observer.start()

    def follow(self, folders: Mapping[str, bool]) -> bool:
        """Watches just these folders, each with or without those below it. Says whether any of them is new."""
        self._trees = tuple(os.path.join(folder, "") for folder, recursive in folders.items() if recursive)
        wanted = set()
        for folder, recursive in folders.items():
            with suppress(OSError):
                wanted.add(_Watched(folder, recursive, os.stat(folder).st_ino))
        with self._arrival:
            deleted, self._deleted = self._deleted, set()
        for key in list(self._watches):
            if (key not in wanted or key.folder in deleted) and (watch := self._watches.pop(key)):
                self._observer.unschedule(watch)
        added = wanted - self._watches.keys()
        for key in added:
            try:
                self._watches[key] = self._observer.schedule(
                    self, key.folder, recursive=key.recursive, event_filter=_WRITES
                )
            except FileNotFoundError:
                continue
            except OSError as error:
                self._watches[key] = None
                self._progress.warn(f"changes in {key.folder} will be noticed late, as it cannot be watched: {error}")
        return bool(added)

    def on_any_event(self, event: events.FileSystemEvent) -> None:
        source, destination = os.fsdecode(event.src_path), os.fsdecode(event.dest_path)
        with self._arrival:
            if isinstance(event, events.DirDeletedEvent):
                self._deleted.add(source)
            for path, complete in ((source, isinstance(event, events.FileClosedEvent)), (destination, True)):
                if self._matters(path, event.is_directory):
                    self._pending[path] = complete
                    self._arrival.notify()

    def _matters(self, path: str, is_folder: bool) -> bool:
        if not path or path.startswith(self._ignored) or is_leftover_among_sources(os.path.basename(path)):
            return False
        below = min((path.removeprefix(tree) for tree in self._trees), key=len, default=path)
        if below != path and any(map(is_leftover, below.split(os.sep))):
            return False
        # A log that grows beside bt.toml would otherwise make every save look like part of a burst.
        return is_folder or path.startswith(self._trees) or path.endswith(_SUFFIXES_BESIDE_TREES)

    def wake(self) -> None:
        """Ends the present or the next wait at once. Any thread may call this."""
        with self._arrival:
            self._is_woken = True
            self._arrival.notify()

    def is_quiet(self) -> bool:
        """Tells whether a wait would have to wait."""
        with self._arrival:
            return not (self._pending or self._is_woken)

    def wait(self, timeout: float) -> bool:
        """Waits for files to be written and for quiet to follow. It returns False if nothing happened in time."""
        with self._arrival:
            self.lone_save = None
            waits = short_waits(timeout)
            if not any(self._arrival.wait_for(lambda: self._pending or self._is_woken, each) for each in waits):
                return False
            deadline = time.monotonic() + _LONGEST_BURST_SECONDS
            while not self._is_woken and time.monotonic() < deadline:
                saved = len(self._pending) == 1 and all(self._pending.values())
                if not self._arrival.wait(_AFTER_SAVE_SECONDS if saved else _AFTER_BURST_SECONDS):
                    break
            if not self._is_woken and list(self._pending.values()) == [True]:
                (self.lone_save,) = self._pending
            self._pending.clear()
            self._is_woken = False
            return True

    def close(self) -> None:
        self._observer.stop()
        self._observer.join()
