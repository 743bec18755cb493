"""Finds classes as the JVM does: in the library first, then in the project, then in its jars."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from buildtool.link.classes.loaded import LoadedClass, Origin
from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.request import LinkRequest
from stdlib_precompiled.archive import Archive
from stdlib_precompiled.class_path import open_archive
from stdlib_precompiled.library import Library
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ClassFile, ClassFormatError
from summaries.classfile.reader import read_class


class ClassPath:
    """Finds the classes of one request, and takes over from the previous one those that cannot have changed."""

    def __init__(self, library: Library, request: LinkRequest, previous: "ClassPath | None" = None) -> None:
        self.library = library
        self.request = request
        # None until the first analysis has found out.
        self.has_threads: bool | None = None
        # The first analysis may turn this off, for a large program that links without it.
        self.keeps_containers_apart = True
        self._loaded: dict[str, LoadedClass] = {}
        # Lowering and the linker invent these. They come back with the summaries that name them.
        self._invented: dict[str, LoadedClass] = {}
        # The last versions of the project's edited classes, until the new ones are read.
        self._replaced: dict[str, ClassFile] = {}
        if previous:
            self._loaded = previous._loaded
            self._replaced = {name: file for name, file in previous._replaced.items() if name in request.classes}
            has_same_libs = previous.request.libs == request.libs
            for name in [name for name, loaded in self._loaded.items() if not self._holds(loaded, has_same_libs)]:
                loaded = self._loaded.pop(name)
                if loaded.origin is Origin.PROJECT and name in request.classes:
                    self._replaced[name] = loaded.file

    @cached_property
    def archives(self) -> list[tuple[Path, Archive]]:
        return [(path, open_archive(path)) for path, _ in self.request.libs]

    def find(self, name: str) -> LoadedClass | None:
        loaded = self._loaded.get(name) or self._invented.get(name)
        if loaded is None and (loaded := self._load(name)):
            self._loaded[name] = loaded
        return loaded

    def own(self, name: str) -> LoadedClass:
        """Finds a class that the request has."""
        loaded = self.find(name)
        assert loaded
        return loaded

    def define(self, loaded: LoadedClass) -> None:
        self._invented[loaded.file.name] = loaded

    def inherit_invented(self, previous: "ClassPath") -> None:
        """Serves a solution that continues, and so does not load its summaries again."""
        self._invented = previous._invented | self._invented

    def unsettle(self) -> None:
        """Forgets what the first analysis has found out."""
        self.has_threads, self.keeps_containers_apart = None, True

    def names(self) -> Iterator[str]:
        """Yields the name of every class that can be found, some perhaps twice."""
        yield from self.request.classes
        for _, archive in self.archives:
            for name in archive.names():
                if name.endswith(".class") and "-" not in name:
                    yield name.removesuffix(".class")
        yield from self.library.class_names()

    def _holds(self, loaded: LoadedClass, has_same_libs: bool) -> bool:
        if loaded.origin is Origin.LIBRARY:
            return True
        if loaded.has_assertions != self.request.assertions:
            return False
        current = self.request.classes.get(loaded.file.name)
        if loaded.origin is Origin.JAR:
            return has_same_libs and current is None
        return current == (loaded.digest, loaded.source)

    def _load(self, name: str) -> LoadedClass | None:
        if file := self.library.find(name):
            return LoadedClass(file, Origin.LIBRARY)
        if own := self.request.classes.get(name):
            content = self.request.read_class(name)
            file = _copy(content) if isinstance(content, ClassFile) else _read(name, content, own.source)
            if earlier := self._replaced.pop(name, None):
                _keep_members(earlier, file)
            return LoadedClass(file, Origin.PROJECT, own.source, own.digest, self.request.assertions)
        for path, archive in self.archives:
            if (data := archive.read(f"{name}.class")) is not None:
                return LoadedClass(_read(name, data, path.name), Origin.JAR, has_assertions=self.request.assertions)
        return None


def _copy(file: ClassFile) -> ClassFile:
    return replace(file, fields=dict(file.fields), methods={key: replace(each) for key, each in file.methods.items()})


def _keep_members(earlier: ClassFile, file: ClassFile) -> None:
    """Gives a new version of a class the objects of its unchanged declarations, by which a solution knows them."""
    for key, field in file.fields.items():
        if (old := earlier.fields.get(key)) and (old.flags, old.constant) == (field.flags, field.constant):
            old.annotations = field.annotations
            file.fields[key] = old
    for key, method in file.methods.items():
        if (known := earlier.methods.get(key)) and (known.flags, known.annotations) == (
            method.flags,
            method.annotations,
        ):
            known.decode, known.decode_with_threads, known.source = (
                method.decode,
                method.decode_with_threads,
                method.source,
            )
            file.methods[key] = known


def _read(name: str, data: bytes, place: str) -> ClassFile:
    try:
        file = read_class(data)
        if file.name != name:
            raise ClassFormatError(f"it holds the class {source_name(file.name)} instead")
    except ClassFormatError as error:
        subject = source_name(name)
        raise UnlinkableError(subject, f"the class {subject} in {place} cannot be read: {error}") from error
    return file
