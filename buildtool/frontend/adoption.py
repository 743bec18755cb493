"""Finds the compiled classes that declare interrupt handlers or functions for C.

Those that --classpath leads to are *adopted*: the link treats them as if they came from the project's sources. All
other classes there stay library code, whose fallbacks for what is missing keep working.
"""

from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.request import ProjectClass
from buildtool.project.digests import InputFile
from buildtool.project.scan import Snapshot
from stdlib_precompiled.archive import Archive
from stdlib_precompiled.class_path import open_archive
from stdlib_precompiled.errors import LibraryError
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import NATIVE, STATIC, ClassFile, ClassFormatError
from summaries.classfile.reader import read_class
from summaries.progress import Progress
from summaries.storage.digests import content_digest
from summaries.storage.records import RecordFormat

# Nothing need call a method with one of these.
_ENTRIES = ("bt/Interrupt", "bt/Export")
_ANNOTATIONS = (*_ENTRIES, "bt/Import", "bt/Register")


class _Declaring(NamedTuple):
    """A class with an annotation of package bt or a static native method."""

    name: str
    content: bytes
    annotations: tuple[str, ...]


# The declaring classes of each library, by its digest and whether plain native methods were looked for.
_Index = dict[bytes, list[_Declaring]]
_FORMAT = RecordFormat(_Index, version=1)


class Adoption:
    def __init__(self, record: Path, progress: Progress) -> None:
        self._record, self._progress = record, progress
        self._index: _Index = {}
        self._warned: set[str] = set()
        self._files: dict[str, ClassFile] = {}

    def adopt(self, snapshot: Snapshot, has_c: bool, is_taken: Callable[[str], bool]) -> dict[str, ProjectClass]:
        """Returns the adopted classes. `is_taken` tells whether the class library or the sources have a name."""
        self._files, adopted = {}, {}
        for position, lib, found in self._declaring(snapshot, has_c):
            if is_taken(found.name) or _is_held_by(snapshot.libs[:position], found.name):
                continue
            if str(lib.path) in snapshot.layout.program_libs:
                file = self._files[found.name] = read_class(found.content)
                adopted[found.name] = ProjectClass(content_digest(found.content), file.source or f"{found.name}.class")
            elif entries := [name for name in _ENTRIES if name in found.annotations]:
                self._warn_once(
                    f"{source_name(found.name)} in {lib.path.name} has @{source_name(entries[0])}, which counts only "
                    "in the project's sources and on --classpath"
                )
        for file in self._files.values():
            unmark_companion(file, self._files.get((file.nesting and file.nesting.enclosing) or ""))
        return adopted

    def find_class(self, name: str) -> ClassFile | None:
        return self._files.get(name)

    def _declaring(self, snapshot: Snapshot, has_c: bool) -> list[tuple[int, InputFile, _Declaring]]:
        known = self._index or (_FORMAT.read(self._record) if snapshot.libs else None) or {}
        index: _Index = {}
        result = []
        own = _own_libs(snapshot)
        for position, lib in enumerate(snapshot.libs):

            def search(with_natives: bool, lib: InputFile = lib) -> list[_Declaring]:
                key = lib.digest + bytes([with_natives])
                index[key] = known[key] if key in known else list(_search(lib.path, with_natives))
                return index[key]

            found = search(with_natives=False)
            # The native methods of other jars are JNI's, and their names could clash with those of the project's C.
            if has_c and str(lib.path) in snapshot.layout.program_libs and (found or lib.path in own):
                found = search(with_natives=True)
            result += [(position, lib, each) for each in found]
        if index.keys() - known.keys():
            with suppress(OSError):
                _FORMAT.write(self._record, index)
        self._index = index
        return result

    def _warn_once(self, warning: str) -> None:
        (self._progress.warn_again if warning in self._warned else self._progress.warn)(warning)
        self._warned.add(warning)


def _own_libs(snapshot: Snapshot) -> Container[Path]:
    """Returns what surely is the user's own work: the class folders, or else the first jar."""
    named = [path for path, _ in snapshot.libs if str(path) not in snapshot.layout.followed_libs]
    return [path for path in named if path.is_dir()] or named[:1]


def _is_held_by(libs: tuple[InputFile, ...], name: str) -> bool:
    for path, _ in libs:
        with open_archive(path) as archive:
            if archive.read(f"{name}.class") is not None:
                return True
    return False


def _search(path: Path, with_natives: bool) -> Iterator[_Declaring]:
    marks = [f"L{name};".encode() for name in _ANNOTATIONS]
    with open_archive(path) as archive:
        for name, content in _readable_classes(archive):
            is_marked = b"Lbt/" in content and any(mark in content for mark in marks)
            if not is_marked and not with_natives:
                continue
            try:
                file = read_class(content)
            except ClassFormatError as error:
                if is_marked:
                    message = f"the class {source_name(name)} cannot be read: {error}"
                    raise BuildError(Diagnostic(message, str(path))) from None
                continue
            methods = file.methods.values()
            used = tuple(each for each in _ANNOTATIONS if any(each in method.annotations for method in methods))
            has_native = any(method.flags & NATIVE and method.flags & STATIC for method in methods)
            if file.name == name and (used or (with_natives and has_native)):
                yield _Declaring(name, content, used)


def _readable_classes(archive: Archive) -> Iterator[tuple[str, bytes]]:
    for name in archive.class_names():
        # A damaged class is an error only for a program that needs it.
        with suppress(LibraryError):
            yield name, archive.read(f"{name}.class") or b""


def unmark_companion(file: ClassFile, outer: ClassFile | None) -> None:
    """Kotlin makes two methods of a companion's @JvmStatic function, and annotates both. The static one counts."""
    for key, method in file.methods.items():
        twin = outer.methods.get(key) if outer else None
        if twin and twin.flags & STATIC and not method.flags & STATIC and twin.annotations == method.annotations:
            method.annotations = {}
