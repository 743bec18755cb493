"""Keeps an object for each unit of the program and the runtime, and compiles what no cache has.

The object of a unit of methods is joined from their pieces, so only the methods that no cache has are compiled. Other
units are compiled and cached whole. So are all under GCC, whose code for one function varies with those before it,
and with debug information, which describes a whole file.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.fragment import Fragment
from buildtool.codegen.shapes import without_lines
from buildtool.codegen.sites import records_in
from buildtool.errors import BuildError, Diagnostic
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.targets.target import Target
from buildtool.toolchain.compilers.clang import Tools, tool_failure
from buildtool.toolchain.compilers.processes import Job, Pool, open_pool
from buildtool.toolchain.elf.debug_names import with_java_variables
from buildtool.toolchain.image.piece_compiler import PieceCompiler
from buildtool.toolchain.objects.cache import ObjectCache
from buildtool.toolchain.objects.pieces import with_records
from buildtool.toolchain.objects.workspace import SCRATCH, STATE, Workspace, file_failure, scratch_name
from buildtool.toolchain.options import CodeOptions
from buildtool.toolchain.traces.frame_sizes import with_frame_classes
from summaries.progress import Progress
from summaries.storage.digests import code_digest, text_key

# A whole path on Windows has at most 259 characters, unless the system is set up for more.
_LONGEST_STEM = 100
# Windows takes a file for a device if its name is one of these up to the first dot.
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)
# What is cached has passed through these.
_REWRITERS = (
    "toolchain/traces/frame_sizes", "toolchain/objects/pieces", "toolchain/elf/writer",
    "codegen/shapes", "codegen/literals", "toolchain/elf/debug_names",
)  # fmt: skip


class Unit(NamedTuple):
    """A C or assembly file and its object. `source` and `object` are relative to the output directory."""

    name: str
    text: str
    key: str
    source: str
    object: str
    object_path: Path
    generated: bool


class _Source(NamedTuple):
    """What the compiler gets for a unit that is compiled whole, and the key under which the result is cached."""

    path: str
    text: str
    key: str
    # What its sites stand for, which the object gets only after the cache.
    records: bytes

    def finished(self, content: bytes) -> bytes:
        return with_records(content, self.records)


class _Work(NamedTuple):
    """What is being compiled for one build."""

    pool: Pool
    pieces: PieceCompiler


class UnitCompiler:
    def __init__(
        self, target: Target, tools: Tools, options: CodeOptions, directory: Path, cache: Path, progress: Progress
    ) -> None:
        self._target, self._tools, self._options = target, tools, options
        self._directory, self._progress = directory, progress
        self._cache = ObjectCache(cache, directory / STATE, progress)
        rewriters = code_digest(Path(__file__).parents[2] / f"{name}.py" for name in _REWRITERS)
        self._fingerprint = text_key(self._tools.fingerprint() + rewriters.hex())
        self._names_frames = tools.walks_by_frame_size
        self._drops_lines = not (options.debug or options.sanitize)
        self._has_pieces = self._drops_lines and not options.gcc
        # The caller sets this before a build: the fragments of each unit of methods.
        self.fragments: Mapping[str, Sequence[Fragment]] = {}
        self._work: _Work | None = None
        self._runtime = [self._runtime_unit(RUNTIME_DIRECTORY / source) for source in target.sources]
        # The units of the last build are kept to spare hashing their text again.
        self._generated: dict[str, Unit] = {}

    @contextmanager
    def working(self) -> Iterator[_Work]:
        """Within this, what `offer` has started goes on until `update` needs it. At the end no compiler is left."""
        if self._work:
            yield self._work
            return
        pieces = PieceCompiler(self._tools, self._fingerprint, self._cache, self._directory, self._names_frames)
        with closing(pieces), open_pool(self._directory, self._options.jobs) as pool:
            self._work = _Work(pool, pieces)
            try:
                yield self._work
            finally:
                self._work = None

    def offer(self, fragment: Fragment) -> None:
        """Takes a method whose C has just been written, so that other cores can compile while more is written."""
        if self._work and self._has_pieces and not self._tools.has_launcher:
            try:
                self._work.pieces.ask_for([fragment])
            except OSError as error:
                raise file_failure(error, self._directory) from error
            if self._work.pieces.has_batch:
                self._start_early(self._work)

    def end_offers(self) -> None:
        """Starts on the last few methods, which `offer` has held back in case more would come."""
        if self._work and self._work.pieces.has_remnant:
            self._start_early(self._work)

    def _start_early(self, work: _Work) -> None:
        try:
            # The caller takes one core.
            if work.pool.count_running() < work.pool.limit - 1:
                work.pool.start(next(self._tools.prepared([work.pieces.next_job()], self._progress)))
        except OSError as error:
            raise file_failure(error, self._directory) from error

    def units(self, texts: Mapping[str, str], has_threads: bool = False, has_own_c: bool = False) -> list[Unit]:
        """Returns the runtime's units and the program's, in the order in which they are linked."""
        self._generated = {name: self._generated_unit(name, texts[name]) for name in sorted(texts)}
        everything = [*(self._runtime_with_threads if has_threads else self._runtime), *self._generated.values()]
        if has_own_c:
            everything.append(self._runtime_unit(RUNTIME_DIRECTORY / "libc/c_support.c"))
        return everything

    @cached_property
    def _runtime_with_threads(self) -> list[Unit]:
        sources = (*self._target.sources, "threads.c")
        return [self._runtime_unit(RUNTIME_DIRECTORY / source, "#define BT_THREADS\n#line 1\n") for source in sources]

    def _runtime_unit(self, path: Path, preamble: str = "") -> Unit:
        return self._unit(f"runtime-{path.stem}", path.suffix, preamble + path.read_text("utf-8"), generated=False)

    def _generated_unit(self, name: str, text: str) -> Unit:
        known = self._generated.get(name)
        return known if known and known.text == text else self._unit(name, ".c", text, generated=True)

    def _unit(self, name: str, suffix: str, text: str, generated: bool) -> Unit:
        stem = name.replace("/", ".")
        if device := _DEVICE.match(stem):
            stem = f"{device[0]}-{stem[device.end() :]}"
        if len(encoded := _encode(stem)) > _LONGEST_STEM:
            stem = f"{encoded[: _LONGEST_STEM - 17].decode(errors='ignore')}-{text_key(name)[:16]}"
        source, object_file = f"c/{stem}{suffix}", f"objects/{stem}.o"
        # The source's name is part of the key because the object's symbol table holds it.
        key = text_key(f"{self._fingerprint} {generated} {source}\0{text}")
        return Unit(name, text, key, source, object_file, self._directory / object_file, generated)

    def update(self, workspace: Workspace, units: list[Unit], reasons: list[str], others: Iterable[str] = ()) -> int:
        """Brings the sources and objects up to date, and returns how many units that took a compiler for.

        The other objects that are named stay, and any further ones are removed.
        """
        paths = {path for unit in units for path in (unit.source, unit.object)}
        if len(paths) < 2 * len(units):
            raise BuildError(Diagnostic("two C units have the same file name, which is a fault in bt."))
        workspace.keep_only(paths.union(others))
        other_tools = workspace.tools not in (None, self._fingerprint)
        workspace.tools = self._fingerprint
        for unit in units:
            if not workspace.holds(unit.source, unit.key):
                workspace.write(unit.source, _encode(unit.text), unit.key)
        outdated = [unit for unit in units if not workspace.holds(unit.object, unit.key)]
        why = {unit.name: workspace.why_not(unit.object, unit.key) for unit in outdated}
        with self.working() as work:
            compiled = self._make_objects(workspace, outdated, work)
        if not other_tools:
            reasons += (f"compiled {name}: the unit {why[name]}" for name in compiled)
        elif compiled:
            reasons.append(f"compiled {len(compiled)} units: the target, the toolchain or the runtime changed")
        return len(compiled)

    def _make_objects(self, workspace: Workspace, units: list[Unit], work: _Work) -> list[str]:
        """Returns the names of the units that took a compiler. A piece counts for the first unit that has it."""
        compiled, whole, joined = [], [], []
        wanted: dict[str, None] = {}
        jobs: list[Job] = []
        for unit in units:
            if unit.generated and self._has_pieces and (fragments := self.fragments.get(unit.name)):
                joined.append((unit, fragments))
                if keys := dict.fromkeys(key for key in work.pieces.ask_for(fragments) if key not in wanted):
                    compiled.append(unit.name)
                    wanted |= keys
                    # A launcher's cache finds a unit's batch again, but hardly one that depends on the count of cores.
                    jobs += work.pieces.jobs(keys, cores=1) if self._tools.has_launcher else ()
                continue
            source = self._source(unit)
            if (content := self._cache.get(source.key)) is not None:
                workspace.write(unit.object, source.finished(content), unit.key)
            else:
                compiled.append(unit.name)
                whole.append((unit, source))
        if compiled:
            jobs += work.pieces.jobs(wanted, work.pool.limit)
            # The longest go first, so that no core is left with a long one at the end.
            whole.sort(key=lambda each: -len(each[0].text))
            jobs += (self._compile_job(workspace, unit, source) for unit, source in whole)
            with self._progress.step("Compiling C", len(jobs)):
                work.pool.run(self._tools.prepared(map(self._counted, jobs), self._progress))
        for unit, fragments in joined:
            workspace.write(unit.object, work.pieces.object_of(fragments), unit.key)
        return compiled

    def _counted(self, job: Job) -> Job:
        def finish(status: int, messages: str) -> None:
            job.finish(status, messages)
            self._progress.advance()

        return job._replace(finish=finish)

    def _source(self, unit: Unit) -> _Source:
        records = records_in(unit.text) if unit.generated else b""
        if not (self._drops_lines and unit.name in self.fragments):
            return _Source(unit.source, unit.text, unit.key, records)
        path, text = f"{SCRATCH}/{unit.source.removeprefix('c/')}", without_lines(unit.text)
        return _Source(path, text, text_key(f"{self._fingerprint} {path}\0{text}"), records)

    def _compile_job(self, workspace: Workspace, unit: Unit, source: _Source) -> Job:
        if source.path != unit.source:
            workspace.write(source.path, _encode(source.text))
        output = scratch_name(".o")

        def finish(status: int, messages: str) -> None:
            if status:
                raise tool_failure(f"compiling {self._directory / unit.source}", status, messages)
            content = self._tools.finished(self._directory / output)
            if self._options.debug and unit.generated:
                content = with_java_variables(content)
            if self._names_frames:
                content = with_frame_classes(content)
            self._cache.put(source.key, content)
            workspace.write(unit.object, source.finished(content), unit.key)

        return Job(self._tools.compile_command(source.path, output, unit.generated), finish)


def _encode(text: str) -> bytes:
    return text.encode(errors="surrogatepass")
