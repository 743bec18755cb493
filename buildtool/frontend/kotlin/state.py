"""What the last successful Kotlin compile left, class files included."""

from collections.abc import Mapping
from typing import NamedTuple

from buildtool.frontend.kotlin.outlines import Outline
from summaries.storage.records import RecordFormat


class CompiledClass(NamedTuple):
    digest: bytes
    content: bytes
    # It is the class without its code, and is empty if no other file can name the class.
    stub: bytes


class Unit(NamedTuple):
    """One compiled Kotlin source."""

    digest: bytes
    # All words of its text, joined by spaces.
    words: str
    package: str
    # The names of its top-level classes, functions, properties and type aliases.
    declared: tuple[str, ...]
    # The internal names of the classes that its own extend.
    supertypes: tuple[str, ...]
    # The names, without folders, of the files that code was inlined from.
    inlined: tuple[str, ...]
    # It is a key of `State.modules`.
    module: bytes
    # The keys are internal names. The facade of several files is in the unit of each.
    classes: Mapping[str, CompiledClass]

    def stubs(self) -> dict[str, bytes]:
        return {name: each.stub for name, each in self.classes.items() if each.stub}


class JavaSource(NamedTuple):
    digest: bytes
    outline: Outline


class Settings(NamedTuple):
    """The things outside the sources that every class depends on."""

    bt: str
    jdk: str
    compiler: str
    arguments: str
    libraries: bytes


class State(NamedTuple):
    settings: Settings | None
    units: Mapping[str, Unit]
    java: Mapping[str, JavaSource]
    # Each compile writes a file that tells later ones where its top-level functions are. The keys are their digests.
    modules: Mapping[bytes, bytes]


EMPTY = State(None, {}, {}, {})
FORMAT = RecordFormat(State, version=1)
