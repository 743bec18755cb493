"""Gets the object of each of the project's sources, from the cache or from the compiler.

An object's key covers the files that the compiler and the assembler read for it. The list of those comes from the last
compilation, and is cached under a key of the source itself and of the names of all files that could be included.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from buildtool.paths import as_operand
from buildtool.toolchain.compilers.clang import Tools
from buildtool.toolchain.compilers.depfiles import prerequisites
from buildtool.toolchain.compilers.launcher import ALWAYS_PREPROCESS
from buildtool.toolchain.compilers.processes import Job
from buildtool.toolchain.objects.c_errors import compile_failure
from buildtool.toolchain.objects.cache import ObjectCache
from buildtool.toolchain.objects.dependencies import Dependencies, FollowedFiles
from buildtool.toolchain.probes import Probes, probe
from buildtool.toolchain.traces.frame_sizes import with_frame_classes
from summaries.progress import Progress
from summaries.storage.digests import content_digest, text_key
from summaries.storage.records import RecordFormat

# It is part of every key, and changes whenever keys come to cover more.
_KEY_VERSION = 2
_DEPENDENCIES = RecordFormat(Dependencies, version=1)


class Compiled(NamedTuple):
    """An object, and the files that decided it."""

    content: bytes
    read: tuple[str, ...]
    probes: Probes


class Compilation:
    """Compiles sources with one set of flags, for one state of the project's files."""

    def __init__(
        self,
        tools: Tools,
        fingerprint: str,
        flags: Sequence[str],
        files: FollowedFiles,
        cache: ObjectCache,
        progress: Progress,
        names_frames: bool = False,
    ) -> None:
        """With `names_frames`, a walk of the stack can lead through the functions."""
        self._names_frames = names_frames
        self._tools, self._flags, self._files = tools, flags, files
        self._cache, self._progress = cache, progress
        self._key = text_key(ascii((_KEY_VERSION, fingerprint, flags, names_frames, sorted(files.digests))))
        self._warnings: set[str] = set()

    def cached(self, source: str) -> Compiled | None:
        found = _DEPENDENCIES.decode(self._cache.get(self._list_key(source)) or b"")
        if found is None:
            return None
        probes = probe(self._files.project, found.probed)
        content = self._cache.get(self._object_key(source, found.read, probes))
        return None if content is None else Compiled(content, found.read, probes)

    def compile(self, sources: Sequence[str], scratch: str) -> dict[str, Compiled]:
        stems = {source: f"{scratch}/{number}" for number, source in enumerate(sources)}
        found: dict[str, Dependencies] = {}
        run = partial(self._tools.compile_all, directory=self._files.project, progress=self._progress)

        def compiling(source: str) -> Job:
            depfile = Path(f"{stems[source]}.d")

            def finish(status: int, messages: str) -> None:
                self._check(source, status, messages)
                if source not in found:
                    self._progress.advance()
                paths = prerequisites(depfile)
                found[source] = self._files.of_preprocessor(source, paths, self._tools.system_folders())
                if not self._files.may_read_data(found[source]):
                    compiled[source] = self._keep(source, stems[source], found[source])

            command = [*self._tools.project_command(as_operand(source), f"{stems[source]}.o"), *self._flags]
            return Job([*command, "-MD", "-MF", str(depfile), "-MT", "object"], finish, ALWAYS_PREPROCESS)

        def tracing(source: str) -> Job:
            def finish(names: list[str] | None) -> None:
                complete = self._files.with_assembler(source, found[source], names)
                compiled[source] = self._keep(source, stems[source], complete)

            return self._tools.assembler_trace(as_operand(source), self._flags, f"{stems[source]}-trace", finish)

        compiled: dict[str, Compiled] = {}
        run(map(compiling, sources))
        readers = [source for source in sources if source not in compiled]
        if self._tools.has_launcher:
            # A launcher does not know what the assembler reads, so what it gave may be out of date.
            run(map(compiling, readers), use_launcher=False)
        run((tracing(source) for source in readers if source not in compiled), use_launcher=False)
        return compiled

    def _check(self, source: str, status: int, messages: str) -> None:
        if status:
            raise compile_failure(source, status, messages)
        if messages.strip() and messages not in self._warnings:
            self._warnings.add(messages)
            self._progress.warn(f"from the C compiler:\n{messages.rstrip()}")

    def _keep(self, source: str, stem: str, found: Dependencies) -> Compiled:
        project, digests = self._files.project, self._files.digests
        content = self._tools.finished(Path(f"{stem}.o"))
        content = with_frame_classes(content) if self._names_frames else content
        compiled = Compiled(content, found.read, probe(project, found.probed))
        # After a save meanwhile nobody knows which version the compiler saw.
        if all(content_digest((project / path).read_bytes()) == digests[path] for path in found.read):
            self._cache.put(self._object_key(source, found.read, compiled.probes), compiled.content)
            self._cache.put(self._list_key(source), _DEPENDENCIES.encode(found))
        return compiled

    def _list_key(self, source: str) -> str:
        return text_key(ascii((self._key, source, self._files.digests[source])))

    def _object_key(self, source: str, read: Sequence[str], probes: Probes) -> str:
        return text_key(ascii((self._key, source, [(path, self._files.digests.get(path)) for path in read], probes)))
