"""The classes of the project's jars and class folders, as javac sees them.

They are read through the same archives as the linker's, so both agree on multi-release jars, and no source that
lies in a jar is compiled. What a manifest's Class-Path names is among the libraries already.
"""

import functools
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.dependencies import EXISTS, ApiName, library_class_names
from buildtool.frontend.javac.state import CLASS_DIGESTS, LibraryIndex
from buildtool.project.digests import InputFile
from stdlib_precompiled.archive import Archive
from stdlib_precompiled.class_path import open_archive
from stdlib_precompiled.errors import LibraryError
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ClassFormatError
from summaries.classfile.reader import read_class
from summaries.storage.digests import content_digest

Libs = tuple[InputFile, ...]

_JAVA_17 = (61).to_bytes(2)


class StaleIndex(Exception):
    """A class is no longer what it was when it was indexed."""


def libraries_key(directory: Path, libs: Libs) -> bytes:
    """Identifies the libraries by digest and change time: a jar may be swapped after its digest, then swapped back."""
    parts = []
    for lib in libs:
        try:
            parts.append((lib.digest, (directory / lib.path).stat().st_ctime_ns))
        except OSError as error:
            raise BuildError(Diagnostic(f"cannot read the library: {error.strerror}", str(lib.path))) from None
    return content_digest(repr(parts).encode()) if libs else b""


class Libraries:
    def __init__(self, directory: Path, libs: Libs, key: bytes, known: LibraryIndex | None) -> None:
        self._paths = [directory / lib.path for lib in libs]
        self._open: list[Archive] = []
        if not known or known.key != key:
            known = LibraryIndex(key, CLASS_DIGESTS.encode(self._digest_classes()))
        self.index = known

    def classes_in(self, package: str) -> list[str]:
        return self._packages.get(package, [])

    def read_class(self, name: str) -> bytes:
        data = self._read(name)
        if data is None or _short_digest(data) != self._digests[name]:
            raise StaleIndex
        self._check(name, data)
        # javac refuses newer versions, though it can read all of them that bt can.
        return data[:4] + bytes(2) + _JAVA_17 + data[8:] if data[6:8] > _JAVA_17 else data

    def find_file(self, name: str) -> Iterator[tuple[Path, bytes]]:
        """Yields each library that holds a file of this name, with the content."""
        with _reported():
            for archive in self._archives():
                if (data := archive.read(name)) is not None:
                    yield archive.path, data

    def close(self) -> None:
        """Closes the archives, which open again when they are next needed."""
        while self._open:
            self._open.pop().close()

    def changes_since(self, old: LibraryIndex) -> set[ApiName]:
        if old.packed_digests == self.index.packed_digests:
            return set()
        names = {name for name, _ in self._digests.items() ^ _class_digests(old).items()}
        emptied = {name.rpartition("/")[0] for name in names} - self._packages.keys()
        changes = {change for name in names for change in library_class_names(name)}
        return changes | {ApiName(package + "/", EXISTS) for package in emptied}

    @functools.cached_property
    def _digests(self) -> dict[str, bytes]:
        return _class_digests(self.index)

    @functools.cached_property
    def _packages(self) -> dict[str, list[str]]:
        packages: dict[str, list[str]] = {}
        for name in self._digests:
            package, _, simple = name.rpartition("/")
            packages.setdefault(package, []).append(simple)
        return packages

    def _archives(self) -> list[Archive]:
        for path in self._paths[len(self._open) :]:
            self._open.append(open_archive(path))
        return self._open

    def _read(self, name: str) -> bytes | None:
        return next((data for _, data in self.find_file(name + ".class")), None)

    def _check(self, name: str, data: bytes) -> None:
        """Reports a bad class with its jar, where javac would blame each use of the class."""
        try:
            read_class(data)
        except ClassFormatError as error:
            holder = next(path for path, _ in self.find_file(name + ".class"))
            message = f"the class {source_name(name)} cannot be read: {error}. Download or build it again."
            raise BuildError(Diagnostic(message, str(holder))) from None

    def _digest_classes(self) -> dict[str, bytes]:
        with _reported():
            names = sorted({name for archive in self._archives() for name in archive.class_names()})
        return {name: _short_digest(self._read(name) or b"") for name in names if name.isprintable()}


def _class_digests(index: LibraryIndex) -> dict[str, bytes]:
    return CLASS_DIGESTS.decode(index.packed_digests) or {}


def _short_digest(data: bytes) -> bytes:
    return content_digest(data)[:12]


@contextmanager
def _reported() -> Iterator[None]:
    try:
        yield
    except LibraryError as error:
        raise BuildError(Diagnostic(error.message, error.file, error.line)) from None
