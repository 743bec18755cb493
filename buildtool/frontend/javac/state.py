"""What the last successful compile left, class files included, and the one file that keeps it.

The file is a journal: a snapshot, then one record for each later compile. Whatever part of it can be read is a state
that some compile really reached. Saving an edit costs as much as the edit, however large the project.
"""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from buildtool.link.request import ProjectClass
from summaries.storage.records import Journal, RecordFormat

# The journal is rewritten once it is this much longer than twice its snapshot.
_SLACK = 1 << 16


class CompiledClass(NamedTuple):
    digest: bytes
    content: bytes


class Outline(NamedTuple):
    """What annotation processors can see of a source."""

    # The digest of its text without the blocks of statements.
    declarations: bytes
    # The names of its annotations, joined by spaces.
    annotations: str


class Unit(NamedTuple):
    """One compiled source. dependencies.py describes its strings, which stay unparsed until an API changes."""

    digest: bytes
    api: str
    containers: str
    names: str
    whole_classes: str
    # The keys are internal names.
    classes: Mapping[str, CompiledClass]
    # It is None in a project without processors, and for what they generated.
    outline: Outline | None = None


class Processor(NamedTuple):
    """What an annotation processor says of itself."""

    name: str
    # As it is declared for Gradle, such as "isolating", or else empty.
    kind: str
    # Those that it supports. A pattern may end in `*`, and start with a module and a slash.
    annotations: tuple[str, ...]


class Generation(NamedTuple):
    """What the annotation processors did when they last saw all sources."""

    processors: tuple[Processor, ...] = ()
    # The classes of javac itself that any but Lombok used.
    javac_classes: tuple[str, ...] = ()
    # The digest of each file that they wrote, by its path within the project.
    outputs: Mapping[str, bytes] = {}
    # The digest of each resource of the project that they asked for, which is empty if there was none.
    inputs: Mapping[str, bytes] = {}


class LibraryIndex(NamedTuple):
    # It identifies the jars and folders that were indexed.
    key: bytes
    # It is a record of CLASS_DIGESTS, which stays encoded because most compiles never look at it.
    packed_digests: bytes


# It holds the digest of each class of the libraries by internal name.
CLASS_DIGESTS = RecordFormat(dict[str, bytes], version=1)


class Settings(NamedTuple):
    """The things outside the project that every class file depends on."""

    tool: str
    jdk: str
    dialect: str
    # It covers the annotation processors, their options and their settings, and is empty if there are none.
    processors: bytes


class _Change(NamedTuple):
    """What one compile did to the state. A snapshot is the change from nothing."""

    settings: Settings
    # It is None if the libraries are as they were.
    libraries: LibraryIndex | None
    removed: tuple[str, ...]
    units: Mapping[str, Unit]
    # It is None if it is as it was.
    generation: Generation | None


_FORMAT = RecordFormat(_Change, version=3)


class State:
    """The units of the last successful compile, with indexes of their classes and packages."""

    def __init__(self, path: Path) -> None:
        self._journal = Journal(path, _FORMAT)
        self.settings: Settings | None = None
        self.libraries = LibraryIndex(b"", CLASS_DIGESTS.encode({}))
        self.generation = Generation()
        self.units: dict[str, Unit] = {}
        self.digests: dict[str, bytes] = {}
        self.classes: dict[str, ProjectClass] = {}
        # For each package, this holds the source of each class by its name within the package.
        self.packages: dict[str, dict[str, str]] = {}
        for change in self._journal.read():
            self._apply(change)

    def read_class(self, name: str) -> bytes:
        return self.units[self.classes[name].source].classes[name].content

    def sorted_classes(self) -> dict[str, ProjectClass]:
        """Returns the classes by name, so that their order does not depend on the order of the edits."""
        return {name: self.classes[name] for name in sorted(self.classes)}

    def commit(
        self,
        settings: Settings,
        libraries: LibraryIndex,
        removed: Iterable[str],
        units: Mapping[str, Unit],
        generation: Generation,
    ) -> None:
        """Records a compile. It takes effect in memory even if saving it raises OSError."""
        new_libraries = None if libraries == self.libraries else libraries
        new_generation = None if generation == self.generation else generation
        change = _Change(settings, new_libraries, tuple(removed), units, new_generation)
        self._apply(change)
        if not self._journal.append(change, size_limit=2 * self._journal.first_size + _SLACK):
            self._journal.restart(_Change(settings, libraries, (), self.units, generation))

    def _apply(self, change: _Change) -> None:
        self.settings, self.libraries = change.settings, change.libraries or self.libraries
        self.generation = change.generation or self.generation
        for path in (*change.removed, *change.units):
            if path not in self.units:
                continue
            del self.digests[path]
            for name in self.units.pop(path).classes:
                package, _, simple = name.rpartition("/")
                del self.classes[name], self.packages[package][simple]
                if not self.packages[package]:
                    del self.packages[package]
        for path, unit in change.units.items():
            self.units[path] = unit
            self.digests[path] = unit.digest
            for name, compiled in unit.classes.items():
                package, _, simple = name.rpartition("/")
                self.classes[name] = ProjectClass(compiled.digest, path)
                self.packages.setdefault(package, {})[simple] = path
