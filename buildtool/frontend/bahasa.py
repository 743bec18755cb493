"""Brings a project's Bahasa classes up to date. The result equals that of a clean compile.

Code depends only on the declarations of other classes. So edited files are compiled alone, against the stored
declarations of the rest, and only if their own declarations come out different is every file compiled.
"""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import summaries.bahasa
from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.compiler import Compilation
from buildtool.frontend.javac.sources import printable_path
from buildtool.link.request import ProjectClass
from stdlib_precompiled.library import Library
from summaries.bahasa.encoding import decode_class, encode_class
from summaries.bahasa.errors import MOST_BYTES, BahasaError, Fault, Faults
from summaries.bahasa.source import decode_source
from summaries.bahasa.throwable_wrapper import WRAPPER_CLASS, throwable_wrapper
from summaries.classfile.model import ClassFile
from summaries.classfile.reader import read_class
from summaries.progress import Progress
from summaries.storage.digests import code_digest, combined_digest, content_digest
from summaries.storage.records import RecordFormat

_EXCERPT_RADIUS = 60


class _EncodedClass(NamedTuple):
    declarations: bytes
    code: bytes


class _Unit(NamedTuple):
    digest: bytes
    # The keys are internal names.
    classes: dict[str, _EncodedClass]

    def declarations(self) -> dict[str, bytes]:
        return {name: each.declarations for name, each in self.classes.items()}


class _SavedState(NamedTuple):
    # It covers all that the classes depend on besides the Bahasa sources.
    settings: bytes
    units: dict[str, _Unit]


_FORMAT = RecordFormat(_SavedState, version=1)


class BahasaCompiler:
    def __init__(self, directory: Path, state_file: Path, library: Library, progress: Progress) -> None:
        self._directory, self._state_file, self._library, self._progress = directory, state_file, library, progress
        self._settings, self._units = _FORMAT.read(state_file) or _SavedState(b"", {})
        self._encoded: dict[str, _EncodedClass] = {}

    def compile(
        self, sources: Mapping[str, bytes], encoding: str, java: Compilation, read_java: Callable[[str], bytes]
    ) -> Compilation:
        """Adds the Bahasa classes to those of Java, which they can use. A failure changes no state."""

        @cache
        def find_other(name: str) -> ClassFile | None:
            if name in java.classes:
                return read_class(read_java(name))
            return self._library.find(name) if "/" in name else None

        tools = (f"{self._library.fingerprint} {encoding}", _compiler_version())
        settings = combined_digest([tools, *((name, each.digest) for name, each in java.classes.items())])
        changed = [
            path for path, digest in sources.items() if path not in self._units or self._units[path].digest != digest
        ]
        units: dict[str, _Unit] | None = None
        if settings != self._settings:
            why = "bt, the encoding or a Java class changed" if self._settings else "no earlier compile is on record"
        elif sources.keys() != self._units.keys():
            why = "a file was added or removed"
        else:
            why = "declarations changed"
            units = self._compile_alone(changed, encoding, find_other) if changed else {}
        if units is None:
            units = self._compile(list(sources), encoding, find_other, {})
            reasons = [f"compiled every Bahasa source: {why}"]
        else:
            reasons = [f"compiled {path}: it changed, and its declarations did not" for path in units]
        if units:
            self._settings, self._units = settings, {path: units.get(path) or self._units[path] for path in sources}
            try:
                _FORMAT.write(self._state_file, _SavedState(self._settings, self._units))
            except OSError as error:
                self._progress.warn(f"cannot save compiled classes in {self._state_file}: {error.strerror}")
        classes = dict(sorted({**java.classes, **self._index()}.items()))
        return Compilation(classes, java.sources_compiled + len(units), [*java.reasons, *reasons], java.resources)

    def find_class(self, name: str) -> ClassFile | None:
        """Returns a class of the last successful compile."""
        return decode_class(*self._encoded[name]) if name in self._encoded else None

    def _index(self) -> dict[str, ProjectClass]:
        self._encoded, classes = {}, {}
        for path, unit in sorted(self._units.items()):
            found = dict(unit.classes)
            if WRAPPER_CLASS not in classes and any(WRAPPER_CLASS.encode() in each.code for each in found.values()):
                found[WRAPPER_CLASS] = _EncodedClass(*encode_class(throwable_wrapper()))
            self._encoded.update(found)
            classes.update({name: ProjectClass(content_digest(b"".join(parts)), path) for name, parts in found.items()})
        return classes

    def _compile_alone(
        self, paths: list[str], encoding: str, find_other: Callable[[str], ClassFile | None]
    ) -> dict[str, _Unit] | None:
        """Compiles some files against the declarations of the rest, or returns None if that may affect those."""
        others = [unit for path, unit in self._units.items() if path not in paths]
        compiled = {name: decode_class(blob) for unit in others for name, blob in unit.declarations().items()}
        try:
            units = self._compile(paths, encoding, find_other, compiled)
        except BuildError:
            # With changed declarations the stored ones can mislead, so a clean compile says what is wrong.
            if others:
                return None
            raise
        is_contained = all(unit.declarations() == self._units[path].declarations() for path, unit in units.items())
        return units if is_contained or not others else None

    def _compile(
        self,
        paths: list[str],
        encoding: str,
        find_other: Callable[[str], ClassFile | None],
        compiled: Mapping[str, ClassFile],
    ) -> dict[str, _Unit]:
        # The parser is slow to import, and a build that changes no Bahasa source does not need it.
        from summaries.bahasa.compiler import compile_files, parse_files

        contents = {path: self._read(path) for path in sorted(paths)}
        faults, texts = Faults(), {}
        try:
            for path, data in contents.items():
                with faults.within(path):
                    texts[path] = _decode(data, encoding)
            faults.end_phase()
            files = compile_files(parse_files(texts), find_other, compiled)
        except BahasaError as error:
            raise BuildError(*(_diagnostic(fault, texts.get(fault.file)) for fault in error.faults)) from None
        return {
            path: _Unit(
                content_digest(contents[path]), {file.name: _EncodedClass(*encode_class(file)) for file in classes}
            )
            for path, classes in files.items()
        }

    def _read(self, path: str) -> bytes:
        shown = printable_path(path)
        try:
            with (self._directory / path).open("rb") as file:
                return file.read(MOST_BYTES + 1)
        except OSError as error:
            raise BuildError(Diagnostic(f"cannot read the source: {error.strerror}", shown)) from None


@cache
def _compiler_version() -> bytes:
    return code_digest(Path(summaries.bahasa.__file__).parent.glob("*.*"))


def _decode(data: bytes, encoding: str) -> str:
    try:
        return decode_source(data, encoding)
    except (LookupError, ValueError):
        message = f"unknown encoding {encoding!r}; use a name such as UTF-8, ISO-8859-1 or windows-1252"
        raise BuildError(Diagnostic(message, "bt.toml")) from None


def _diagnostic(fault: Fault, text: str | None) -> Diagnostic:
    message, (line, column) = fault.message, fault.at
    if text is not None:
        start = max(0, column - 1 - _EXCERPT_RADIUS)
        excerpt = text.split("\n")[line - 1][start : column + _EXCERPT_RADIUS]
        shown = "".join(character if character.isprintable() else " " for character in excerpt)
        message += f"\n{shown.rstrip()}\n{'^':>{column - start}}"
    return Diagnostic(message, fault.file, line, column)
