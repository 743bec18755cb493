"""The summaries that the last links read, by class and method.

A store knows a summary by its method's lowered code, so finding one there takes as long as solving it. This file spares
that for every class that has not changed. It only saves work: one that is damaged, or from other code, is ignored.
"""

from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.loaded import LoadedClass, Origin
from summaries.classfile.model import Method
from summaries.codec import pack, unpack
from summaries.lowering.assembler import is_synthetic
from summaries.storage.digests import code_digest, content_digest
from summaries.storage.records import RecordFormat

_LOADING_CODE = ("buildtool/link/classes", "summaries")
# Writing the file takes about as long as finding this share of its summaries in the stores.
_MOST_MISSED_SHARE = 0.03


class Fetched(NamedTuple):
    """What a summary is made of."""

    graph: bytes
    ir: bytes
    source: str
    lines: list[int]
    digest: bytes


class _Class(NamedTuple):
    version: bytes
    # Each method's name and descriptor, whether it is for a program with threads, and what was fetched for it.
    packed: bytes


_Members = dict[tuple[str, str, bool], Fetched]


class RecentSummaries:
    """Serves one link."""

    def __init__(self, path: Path, class_path: ClassPath) -> None:
        self._path = path
        library = class_path.library.fingerprint.encode()
        jars = content_digest(pack([digest for _, digest in class_path.request.libs]))
        self._versions = {Origin.LIBRARY: library, Origin.JAR: jars}
        self._used: dict[str, tuple[bytes, _Members]] = {}
        self._hits = self._misses = 0

    def get(self, owner: LoadedClass, method: Method, has_threads: bool) -> Fetched | None:
        fetched = self._members(owner).get((method.name, method.descriptor, has_threads))
        self._hits += fetched is not None
        return fetched

    def put(self, owner: LoadedClass, method: Method, has_threads: bool, fetched: Fetched) -> None:
        self._members(owner)[method.name, method.descriptor, has_threads] = fetched
        self._misses += owner.file.name in self._used

    def save(self) -> None:
        if self._misses > _MOST_MISSED_SHARE * self._hits:
            classes = {
                name: _Class(version, pack([(*key, *each) for key, each in members.items()]))
                for name, (version, members) in self._used.items()
            }
            with suppress(OSError):
                _format().write(self._path, classes)

    def _members(self, owner: LoadedClass) -> _Members:
        name = owner.file.name
        if used := self._used.get(name):
            return used[1]
        # An invented class has no file whose version could be told.
        if owner.origin is Origin.LINKER or is_synthetic(name):
            return {}
        version = self._versions.get(owner.origin) or owner.digest + owner.source.encode(errors="surrogatepass")
        version += bytes([owner.has_assertions])
        members: _Members = {}
        if (stored := self._stored.pop(name, None)) and stored.version == version:
            for method, descriptor, has_threads, graph, ir, source, lines, digest in unpack(stored.packed):
                members[method, descriptor, has_threads] = Fetched(graph, ir, source, list(lines), digest)
        self._used[name] = version, members
        return members

    @cached_property
    def _stored(self) -> dict[str, _Class]:
        return _format().read(self._path) or {}


@cache
def _format() -> RecordFormat[dict[str, _Class]]:
    root = Path(__file__).parents[3]
    paths = (path for each in _LOADING_CODE for path in (root / each).rglob("*.py"))
    return RecordFormat(dict[str, _Class], code_digest(paths))
