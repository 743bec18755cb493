"""The toolchain's files in the output directory, and the record of what they hold.

The record is only a shortcut. A file counts as current if the record has its key and the file still
has the recorded signature, so a build that was killed half way leaves nothing that the next one trusts.
"""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.locks import wait_for_lock
from buildtool.toolchain.objects.written import LIST, WrittenFiles
from summaries.storage.files import (
    ACCESS_REMEDY,
    Signature,
    has_content,
    move_into_place,
    signature_of,
    write_if_changed,
)
from summaries.storage.records import RecordFormat

STATE = "toolchain"
SCRATCH = f"{STATE}/scratch"
_RECORD = f"{STATE}/record"
_OUTPUT_FOLDERS = ("c", "objects")


class _WrittenFile(NamedTuple):
    # It identifies what the file was made from.
    key: str
    signature: Signature


class _Record(NamedTuple):
    files: dict[str, _WrittenFile]
    tools: str | None = None
    throw_table_size: int = 0


_FORMAT = RecordFormat(_Record, version=2)


class Workspace:
    """The output directory while a build holds its lock. All paths are relative to that directory."""

    def __init__(self, directory: Path) -> None:
        self._root = f"{directory}/"
        # These are the signatures of the record and of the list, for as long as this object says what they do.
        self._in_step_with: tuple[Signature, ...] | None = None
        self.written = WrittenFiles(directory)
        self._saved = _FORMAT.read(self._root + _RECORD) or _Record({})
        self._files = dict(self._saved.files)
        # It is the fingerprint of the tools that made the objects.
        self.tools = self._saved.tools
        # It is the room that the last image needed for its table of throw sites.
        self.throw_table_size = self._saved.throw_table_size

    def holds(self, path: str, key: str) -> bool:
        """Tells whether the file was made from what the key stands for, and has not been touched since."""
        known = self._files.get(path)
        try:
            return known is not None and known.key == key and known.signature == signature_of(self._root + path)
        except OSError:
            return False

    def why_not(self, path: str, key: str) -> str:
        """Says why `holds` is false, in words that follow "the unit"."""
        if path not in self._files:
            return "is new"
        return "has a missing or altered object" if self._files[path].key == key else "changed"

    def read(self, path: str) -> bytes:
        with open(self._root + path, "rb") as file:
            return file.read()

    def write(self, path: str, content: bytes, key: str | None = None) -> None:
        """Writes a file unless it has the content already. With a key, `holds` answers for it afterwards."""
        self._list(path)
        write_if_changed(self._root + path, content, self._root + SCRATCH)
        if key:
            self._remember(path, key)

    def adopt(self, scratch_path: str, content: bytes, path: str, key: str) -> None:
        """Does as `write` with a file that a tool has made, and keeps that file's permissions."""
        self._list(path)
        new, old = self._root + scratch_path, self._root + path
        if not has_content(old, content) or os.stat(old).st_mode != os.stat(new).st_mode:
            move_into_place(new, old)
        self._remember(path, key)

    def keep_only(self, paths: set[str]) -> None:
        """Removes all other sources and objects that bt has written."""
        self.written.keep_only(f"({'|'.join(_OUTPUT_FOLDERS)})/.*", paths)
        for path in self._files.keys() - paths:
            if path.partition("/")[0] in _OUTPUT_FOLDERS:
                del self._files[path]

    def save(self) -> None:
        record = _Record(dict(self._files), self.tools, self.throw_table_size)
        if record != self._saved:
            _FORMAT.write(self._root + _RECORD, record, self._root + SCRATCH)
            self._saved = record
        self._in_step_with = self._signatures()

    def resume(self) -> bool:
        """Tells whether it can serve another build, since it was saved and nobody has written the record after that."""
        expected, self._in_step_with = self._in_step_with, None
        return expected is not None and expected == self._signatures()

    def _signatures(self) -> tuple[Signature, ...] | None:
        try:
            return tuple(signature_of(self._root + path) for path in (_RECORD, LIST))
        except OSError:
            return None

    def _list(self, path: str) -> None:
        if path not in self.written.paths and not path.startswith(f"{STATE}/"):
            self.written.add([path])

    def _remember(self, path: str, key: str) -> None:
        self._files[path] = _WrittenFile(key, signature_of(self._root + path))


@contextmanager
def open_workspace(directory: Path, earlier: Workspace | None = None) -> Iterator[Workspace]:
    """Waits while another process has it open. An earlier workspace of the directory spares reading the record."""
    for folder in (*_OUTPUT_FOLDERS, SCRATCH):
        os.makedirs(directory / folder, exist_ok=True)
    with open(directory / STATE / "lock", "ab") as lock:
        wait_for_lock(lock)
        try:
            yield earlier if earlier and earlier.resume() else Workspace(directory)
        finally:
            for leftover in (directory / SCRATCH).glob("*"):
                _remove(str(leftover))


def scratch_name(suffix: str) -> str:
    """Returns a path that never repeats, since a tool of a killed build may still be writing to its own."""
    return f"{SCRATCH}/{os.urandom(8).hex()}{suffix}"


def file_failure(error: OSError, directory: Path) -> BuildError:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        message = f"the disk that holds {directory} is full. Free some space and build again."
    else:
        path = error.filename2 or error.filename or directory
        message = f"cannot use {path}: {error.strerror}. {ACCESS_REMEDY}, or run `bt clean`."
    return BuildError(Diagnostic(message))


def _remove(path: str) -> None:
    try:
        os.unlink(path)
    except OSError:
        shutil.rmtree(path, ignore_errors=True)
