"""The C of the last release, and what it was made from.

A release runs the program's initialisers and optimises across methods, so no part of it outlives a change to code that
it has looked at. The whole of it outlives any other edit: to comments, to layout, or to methods that nothing reaches.
The file only saves work. One that is damaged, or was written by other code, is ignored.
"""

from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from buildtool.driver.link_state import shape_of
from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.loaded import LoadedClass
from buildtool.link.request import ProjectClass
from buildtool.optimiser.options import Release
from summaries.classfile.model import ClassFormatError
from summaries.storage.digests import code_digest, content_digest
from summaries.storage.records import RecordFormat

_RELEASE_CODE = ("buildtool/driver", "buildtool/codegen", "buildtool/optimiser", "buildtool/plan", "buildtool/link")


class LinkedRelease(NamedTuple):
    units: dict[str, str]
    names: bytes
    reachable: int
    deleted: int
    has_threads: bool
    warnings: tuple[str, ...]


class _ClassRecord(NamedTuple):
    own: ProjectClass
    # These are the names and descriptors of the methods whose code the release looked at.
    methods: tuple[tuple[str, str], ...]
    # See `_essence`.
    essence: bytes


class _ReleaseState(NamedTuple):
    settings: bytes
    classes: dict[str, _ClassRecord]
    linked: LinkedRelease


def recall_release(path: Path, class_path: ClassPath, options: Release) -> LinkedRelease | None:
    """Returns the last release if linking again would give the same."""
    state = _format().read(path)
    if state is None or state.settings != _settings(class_path, options):
        return None
    for name, own in class_path.request.classes.items():
        record = state.classes[name]
        if own != record.own and _essence(class_path.own(name), record.methods, options) != record.essence:
            return None
    return state.linked


def remember_release(path: Path, class_path: ClassPath, options: Release, linked: LinkedRelease) -> None:
    classes = {}
    for name, own in class_path.request.classes.items():
        loaded = class_path.own(name)
        # Every stage gets a method's code through its summary, and the class keeps those.
        methods = tuple(sorted({(method.name, method.descriptor) for method, _ in loaded.summaries}))
        classes[name] = _ClassRecord(own, methods, _essence(loaded, methods, options))
    with suppress(OSError):
        _format().write(path, _ReleaseState(_settings(class_path, options), classes, linked))


def _settings(class_path: ClassPath, options: Release) -> bytes:
    """Digests all but the content of the classes. It names no field of the request, so that it covers a new one too."""
    request = class_path.request
    fields = [_ordered(value) for value in request._replace(classes={}) if not callable(value)]
    return content_digest(ascii((class_path.library.fingerprint, options, fields, list(request.classes))).encode())


def _ordered(value: object) -> object:
    return sorted(value.items()) if isinstance(value, Mapping) else sorted(value) if type(value) is frozenset else value


def _essence(loaded: LoadedClass, methods: tuple[tuple[str, str], ...], options: Release) -> bytes:
    """Digests all that a class declares, and the code of some of its methods."""
    file, bodies = loaded.file, []
    try:
        for key in methods:
            if (method := file.methods.get(key)) and method.decode:
                code = method.decode()
                bodies.append(
                    (key, code.instructions, code.handlers, code.variables(), options.has_lines and code.lines)
                )
    except ClassFormatError:
        return loaded.digest
    fields = [(field.constant, field.annotations) for field in file.fields.values()]
    return content_digest(
        ascii((loaded.source, file.source, shape_of(file), file.annotations, fields, bodies)).encode()
    )


@cache
def _format() -> RecordFormat[_ReleaseState]:
    root = Path(__file__).parents[2]
    folders = (*_RELEASE_CODE, "summaries")
    return RecordFormat(_ReleaseState, code_digest(path for each in folders for path in (root / each).rglob("*.py")))
