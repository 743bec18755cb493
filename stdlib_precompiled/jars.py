"""What a jar offers to a class path: its files, those for newer releases, and those of jars inside it."""

import io
import os
import re
from contextlib import closing
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipInfo

from stdlib_precompiled.archive import NEWEST_RELEASE, Archive, Measure
from stdlib_precompiled.errors import LibraryError
from stdlib_precompiled.zip_file import LARGEST_CONTENT, LARGEST_ENTRY, Zip
from summaries.storage.files import OPEN_FILES_ARE_PINNED

_OLDEST_VERSIONED_RELEASE = 8
_VERSIONED = re.compile(r"META-INF/versions/([1-9][0-9]{0,8})/(.+)")
# How Spring Boot and web archives nest a class path.
_NESTED_CLASSES = re.compile(r"(?:BOOT|WEB)-INF/classes/(.+)")
_NESTED_JAR = re.compile(r"(?:BOOT|WEB)-INF/lib/[^/]+\.jar")
_NESTING_FOLDERS = ("BOOT-INF/", "WEB-INF/")
_LARGEST_MAIN_SECTION = 1 << 20
_LARGEST_COPIED = 32 << 20


class _File(NamedTuple):
    """A file, with the outer or nested jar that holds it."""

    jar: Zip
    entry: ZipInfo


_Files = dict[str, _File]


class Jar(Archive):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._zips: list[Zip] = []
        try:
            outer = self._open(_opened_for_long(path), str(path))
            manifest = _manifest(outer)
            self.main_class = manifest.get("start-class") or manifest.get("main-class")
            self._files = self._unnested(outer, _files_of(outer, manifest))
        except LibraryError:
            self.close()
            raise

    def read(self, name: str) -> bytes | None:
        found = self._files.get(name)
        return found.jar.read(found.entry) if found else None

    def measure(self, name: str) -> Measure:
        entry = self._files[name].entry
        return Measure(entry.file_size, entry.CRC)

    def names(self) -> list[str]:
        return sorted(self._files)

    def close(self) -> None:
        while self._zips:
            self._zips.pop().close()

    def _open(self, file: io.FileIO | io.BytesIO, shown: str) -> Zip:
        self._zips.append(Zip(file, shown))
        if sum(each.content_size for each in self._zips) > LARGEST_CONTENT:
            raise self._zips[0].over_limit("unpacked, this jar", LARGEST_CONTENT)
        return self._zips[-1]

    def _unnested(self, outer: Zip, files: _Files) -> _Files:
        """Adds the nested classes, and then the files of the nested jars in their order. It goes one level deep."""
        nested = {name: files.pop(name) for name in list(files) if name.startswith(_NESTING_FOLDERS)}
        jars = [name for name in nested if _NESTED_JAR.fullmatch(name)]
        # They stay in memory.
        if sum(nested[name].entry.file_size for name in jars) > LARGEST_ENTRY:
            raise outer.over_limit("the sum of the jars in this jar", LARGEST_ENTRY)
        inner: _Files = {}
        for name, found in nested.items():
            if match := _NESTED_CLASSES.fullmatch(name):
                inner[match[1]] = found
            elif not _NESTED_JAR.fullmatch(name):
                files[name] = found
        for name in jars:
            jar = self._open(io.BytesIO(outer.read(nested[name].entry)), f"{outer.shown}!/{name}")
            for inner_name, found in _files_of(jar, _manifest(jar)).items():
                inner.setdefault(inner_name, found)
        return inner | files


def read_manifest(path: Path) -> dict[str, str]:
    with closing(Zip(_opened(path), str(path))) as jar:
        return _manifest(jar)


def _opened(path: Path) -> io.FileIO:
    try:
        return open(path, "rb", buffering=0)
    except OSError as error:
        raise LibraryError(f"cannot open this jar: {error.strerror}. Check its path.", str(path)) from error


def _opened_for_long(path: Path) -> io.FileIO | io.BytesIO:
    """A watcher keeps its jars, which must not stop Maven or Gradle from replacing them."""
    file = _opened(path)
    if not OPEN_FILES_ARE_PINNED or os.fstat(file.fileno()).st_size > _LARGEST_COPIED:
        return file
    with file:
        return io.BytesIO(file.readall())


def _manifest(jar: Zip) -> dict[str, str]:
    """Returns the attributes of the main section, by their names in lower case."""
    entry = next((entry for name, entry in jar.entries.items() if name.upper() == "META-INF/MANIFEST.MF"), None)
    text = re.sub(rb"\r\n?", b"\n", jar.read(entry)[:_LARGEST_MAIN_SECTION] if entry else b"")
    lines = text.partition(b"\n\n")[0].replace(b"\n ", b"").decode(errors="replace").split("\n")
    return {name.lower(): value.strip() for name, _, value in (line.partition(": ") for line in lines)}


def _files_of(jar: Zip, manifest: dict[str, str]) -> _Files:
    files = {name: _File(jar, entry) for name, entry in jar.entries.items()}
    if manifest.get("multi-release", "").lower() == "true":
        versioned = [(int(match[1]), match[2], match[0]) for match in map(_VERSIONED.fullmatch, files) if match]
        for release, name, stored_as in sorted(versioned):
            found = files.pop(stored_as)
            if _OLDEST_VERSIONED_RELEASE <= release <= NEWEST_RELEASE and not name.startswith("META-INF/"):
                files[name] = found
    return files
