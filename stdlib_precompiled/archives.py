"""Class-path entries: jars and folders."""

import os
import re
from abc import ABC, abstractmethod
from pathlib import Path
from typing import Self

from stdlib_precompiled.errors import LibraryError

# The pinned library's release decides which classes of a multi-release jar apply.
NEWEST_RELEASE = 25
_OLDEST_VERSIONED_RELEASE = 8
_LARGEST_ENTRY = 256 << 20
_VERSIONED = re.compile(r"META-INF/versions/([1-9][0-9]{0,8})/(.+)")
_MULTI_RELEASE = re.compile(rb"^Multi-Release: true *$", re.IGNORECASE | re.MULTILINE)


class Archive(ABC):
    """Files by their path from the root, such as `a/B.class`."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @abstractmethod
    def read(self, name: str) -> bytes | None: ...

    @abstractmethod
    def names(self) -> list[str]:
        """Sorted, and without folders."""

    @abstractmethod
    def close(self) -> None: ...

    def class_names(self) -> list[str]:
        """The internal names of the classes that a program could load."""
        files = (name for name in self.names() if name.endswith(".class") and not name.startswith("META-INF/"))
        return [name.removesuffix(".class") for name in files if name != "module-info.class"]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_archive(path: Path) -> Archive:
    return _Folder(path) if os.path.isdir(path) else _Jar(path)


class _Folder(Archive):
    def read(self, name: str) -> bytes | None:
        # Names come out of class files, and none may lead out of the folder.
        if any(part in ("", ".", "..") for part in name.split("/")) or (os.name == "nt" and {*name} & {*"\\:"}):
            return None
        path = self.path / name
        try:
            return path.read_bytes() if os.path.isfile(path) else None
        except OSError as error:
            raise LibraryError(f"cannot read this file: {error.strerror}", str(path)) from error

    def names(self) -> list[str]:
        return sorted(self._names_under(self.path, "", frozenset()))

    def close(self) -> None:
        """A folder holds nothing open."""

    def _names_under(self, folder: Path, prefix: str, ancestors: frozenset[Path]) -> list[str]:
        if (real := folder.resolve()) in ancestors:
            return []
        names = []
        try:
            for entry in folder.iterdir():
                if entry.is_dir():
                    names += self._names_under(entry, f"{prefix}{entry.name}/", ancestors | {real})
                elif entry.is_file():
                    names.append(prefix + entry.name)
        except OSError as error:
            raise LibraryError(f"cannot read this folder: {error.strerror}", str(folder)) from error
        return names


class _Jar(Archive):
    def __init__(self, path: Path) -> None:
        import zipfile

        super().__init__(path)
        try:
            # The JVM takes names as UTF-8, whatever the jar says of them.
            self._zip = zipfile.ZipFile(path, metadata_encoding="utf-8")
        except (FileNotFoundError, PermissionError, NotADirectoryError) as error:
            raise LibraryError(f"cannot open this jar: {error.strerror}. Check its path.", str(path)) from error
        except Exception as error:  # Damage surfaces in zipfile as many unrelated types.
            raise self._damaged(f"this is not a jar, or it is damaged ({error})") from error
        self._entries = {entry.filename: entry for entry in self._zip.infolist() if not entry.filename.endswith("/")}
        try:
            if self._is_multi_release():
                self._select_versions()
        except LibraryError:
            self.close()
            raise

    def read(self, name: str) -> bytes | None:
        entry = self._entries.get(name)
        if entry is None:
            return None
        if entry.file_size > _LARGEST_ENTRY:
            message = f"{name} in this jar is larger than the {_LARGEST_ENTRY >> 20} MB that bt reads; remove it"
            raise LibraryError(message, str(self.path))
        try:
            with self._zip.open(entry) as file:
                # The limit bounds what is inflated; the extra byte makes zipfile reach the end and check the CRC.
                return file.read(entry.file_size + 1)
        except Exception as error:
            raise self._damaged(f"{name} in this jar is damaged ({error})") from error

    def names(self) -> list[str]:
        return sorted(self._entries)

    def close(self) -> None:
        self._zip.close()

    def _is_multi_release(self) -> bool:
        name = next((name for name in self._entries if name.upper() == "META-INF/MANIFEST.MF"), None)
        manifest = re.sub(rb"\r\n?", b"\n", (self.read(name) if name else None) or b"")
        main_section = manifest.partition(b"\n\n")[0].replace(b"\n ", b"")
        return bool(_MULTI_RELEASE.search(main_section))

    def _select_versions(self) -> None:
        versioned = [(int(match[1]), match[2], match[0]) for match in map(_VERSIONED.fullmatch, self._entries) if match]
        for release, name, stored_as in sorted(versioned):
            entry = self._entries.pop(stored_as)
            if _OLDEST_VERSIONED_RELEASE <= release <= NEWEST_RELEASE and not name.startswith("META-INF/"):
                self._entries[name] = entry

    def _damaged(self, what: str) -> LibraryError:
        return LibraryError(f"{what}. Download or build it again.", str(self.path))
