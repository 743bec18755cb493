"""Digests of files' content, which are computed again only where a file may have changed.

A digest is reused only if the file has the size, inode, modification time and change time that it had when it was
hashed. No ordinary tool can set the change time, so a file restored with an old date is noticed. Two writes within
one tick of the file system's clock leave all four alone, so a digest is not kept while its file is still young.
"""

import os
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.text.toml import LARGEST_TOML
from stdlib_precompiled.archive import LARGEST_CLASS
from summaries.storage.digests import content_digest, file_digest
from summaries.storage.files import Signature, signature_of
from summaries.storage.records import RecordFormat

# This is longer than the coarsest tick in use, FAT's two seconds.
_YOUNG_NANOSECONDS = 2_500_000_000
# Larger files are hashed in pieces, and have a limit by their suffix.
_READ_AT_ONCE = LARGEST_TOML
_LIMITS = {".toml": LARGEST_TOML, ".java": 16 << 20, ".kt": 16 << 20, ".bahasa": 16 << 20, ".class": LARGEST_CLASS}
_LARGEST_FILE = 1 << 30
_LARGEST_HASHED_RESOURCE = 16 << 20


class FileVersion(NamedTuple):
    """A file as it was when it was read."""

    # It is taken before the reading, so that a write meanwhile shows as a change.
    signature: Signature
    digest: bytes


class InputFile(NamedTuple):
    """A resource, a jar or a class folder, with the digest of its content."""

    path: Path
    digest: bytes


_FORMAT = RecordFormat(dict[str, FileVersion], version=1)


class FileDigests:
    def __init__(self) -> None:
        self._known: dict[str, FileVersion] = {}
        self._used: set[str] = set()
        self._unsaved = False
        self._trusted: Mapping[str, FileVersion] = {}

    @contextmanager
    def trusting(self, versions: Mapping[str, FileVersion]) -> Iterator[None]:
        """Within this, `read` takes these files to be as they were, and does not look at them."""
        self._trusted = versions
        try:
            yield
        finally:
            self._trusted = {}

    def load(self, store: Path) -> None:
        self._known.update(_FORMAT.read(store) or {})

    def save(self, store: Path) -> None:
        """Keeps only the files that were asked for since the last save."""
        if self._unsaved:
            self._known = {path: entry for path, entry in self._known.items() if path in self._used}
            self._used = set()
            _FORMAT.write(store, self._known)
            self._unsaved = False

    def read(self, path: str) -> FileVersion:
        return self._trusted.get(path) or self._read(path, signature_of(path))

    def read_resource(self, path: str) -> FileVersion:
        """Knows a large resource by its signature alone, since most images neither need it nor could hold it."""
        signature = signature_of(path)
        if signature.size > _LARGEST_HASHED_RESOURCE:
            _check_size(path, signature.size, LARGEST_CLASS if path.endswith(".class") else _LARGEST_FILE)
            return _unread(signature)
        return self._read(path, signature, is_limited=False)

    def has_changed(self, path: str, version: FileVersion) -> bool:
        signature = signature_of(path)
        if signature != version.signature:
            return True
        return version != _unread(signature) and version != self._read(path, signature, is_limited=False)

    def _read(self, path: str, signature: Signature, is_limited: bool = True) -> FileVersion:
        known = self._known.get(path)
        if known is not None and known.signature == signature:
            self._used.add(path)
            return known
        now = time.time_ns()
        with open(path, "rb", buffering=0) as file:
            if signature.size <= _READ_AT_ONCE:
                entry = FileVersion(signature, content_digest(file.readall()))
            else:
                if is_limited:
                    _check_size(path, signature.size, _LIMITS.get(os.path.splitext(path)[1], _LARGEST_FILE))
                entry = FileVersion(signature, file_digest(file))
        if max(signature.modified_ns, signature.changed_ns) < now - _YOUNG_NANOSECONDS:
            self._known[path] = entry
            self._used.add(path)
            self._unsaved = True
        return entry


def _unread(signature: Signature) -> FileVersion:
    return FileVersion(signature, content_digest(repr(signature).encode()))


def _check_size(path: str, size: int, limit: int) -> None:
    if size > limit:
        shown = f"{limit >> 20} MB" if limit >> 20 else f"{limit >> 10} KB"
        raise BuildError(Diagnostic(f"the file is larger than the limit of {shown}. Split it, or move it away.", path))
