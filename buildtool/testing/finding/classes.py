"""The classes that tests are found in, as the link will see them."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.request import LinkRequest
from buildtool.testing.finding.declarations import DeclaredClass, read_declarations, without_annotations
from stdlib_precompiled.archive import Archive
from stdlib_precompiled.class_path import open_archive
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ClassFile, ClassFormatError


class Classes:
    """Finds the classes of one request, and takes over from the previous one those that cannot have changed."""

    def __init__(
        self, request: LinkRequest, find_in_library: Callable[[str], ClassFile | None], previous: "Classes | None"
    ) -> None:
        self.request = request
        self._find_in_library = find_in_library
        self._resources = ExitStack()
        self._found: dict[str, DeclaredClass | None] = {}
        self._supertypes: dict[str, dict[str, None]] = {}
        if previous and previous.request.libs == request.libs:
            old, new = previous.request.classes, request.classes
            self._found = {name: each for name, each in previous._found.items() if old.get(name) == new.get(name)}

    def find(self, name: str) -> DeclaredClass | None:
        if name not in self._found:
            self._found[name] = self._load(name)
        return self._found[name]

    def superclass(self, declared: DeclaredClass) -> DeclaredClass | None:
        name = declared.file.superclass
        return self.find(name) if name and declared.name not in self.supertypes(name) else None

    def interfaces(self, declared: DeclaredClass) -> list[DeclaredClass]:
        names = [name for name in declared.file.interfaces if declared.name not in self.supertypes(name)]
        return list(filter(None, map(self.find, names)))

    def chain(self, declared: DeclaredClass | None) -> Iterator[DeclaredClass]:
        """Yields a class and its superclasses."""
        while declared:
            yield declared
            declared = self.superclass(declared)

    def supertypes(self, name: str) -> dict[str, None]:
        """Returns the names of a type and of all that it extends or implements, even of those that are missing."""
        if name not in self._supertypes:
            found, waiting = {name: None}, [name]
            while waiting:
                if declared := self.find(waiting.pop()):
                    direct = filter(None, (declared.file.superclass, *declared.file.interfaces))
                    new = [each for each in direct if each not in found]
                    found.update(dict.fromkeys(new))
                    waiting += new
            self._supertypes[name] = found
        return self._supertypes[name]

    def source_of(self, name: str) -> str:
        own, declared = self.request.classes.get(name), self.find(name)
        return own.source if own else declared.file.source if declared else ""

    def resource(self, name: str) -> bytes | None:
        own = self.request.resources.get(name)
        return own.path.read_bytes() if own else self._in_archives(name)[1]

    @cached_property
    def archives(self) -> dict[Path, Archive]:
        return {path: self._resources.enter_context(open_archive(path)) for path, _ in self.request.libs}

    def close(self) -> None:
        """Closes the jars, which open again when they are next needed."""
        self._resources.close()
        self.__dict__.pop("archives", None)

    def _load(self, name: str) -> DeclaredClass | None:
        if name.startswith("["):
            return None
        if file := self._find_in_library(name):
            return without_annotations(file)
        own = self.request.classes.get(name)
        # A class that the link has adopted from a jar comes without its bytes.
        is_compiled = own and name not in self.request.adopted
        place, content = (own.source, self.request.read_class(name)) if own and is_compiled else ("", None)
        if content is None:
            place, content = self._in_archives(f"{name}.class")
        try:
            if isinstance(content, bytes):
                return read_declarations(content)
        except ClassFormatError as error:
            message = f"the class {source_name(name)} cannot be read: {error}. Download or build it again."
            raise BuildError(Diagnostic(message, place)) from None
        return without_annotations(content) if content else None

    def _in_archives(self, name: str) -> tuple[str, bytes | None]:
        found = ((str(path), archive.read(name)) for path, archive in self.archives.items())
        return next((each for each in found if each[1] is not None), ("", None))
