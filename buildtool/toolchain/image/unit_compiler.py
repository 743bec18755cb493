"""Keeps an object for each unit of the program and the runtime, and compiles those that no cache has."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.targets.target import Target
from buildtool.toolchain.compilers.clang import Tools, tool_failure
from buildtool.toolchain.compilers.processes import Job
from buildtool.toolchain.image.throw_sites import with_frame_classes
from buildtool.toolchain.objects.cache import ObjectCache
from buildtool.toolchain.objects.workspace import STATE, Workspace, scratch_name
from buildtool.toolchain.options import CodeOptions
from summaries.progress import Progress
from summaries.storage.digests import text_key

_LONGEST_STEM = 200


class Unit(NamedTuple):
    """A C or assembly file and its object. `source` and `object` are relative to the output directory."""

    name: str
    text: str
    key: str
    source: str
    object: str
    object_path: Path
    generated: bool


class UnitCompiler:
    def __init__(
        self, target: Target, tools: Tools, options: CodeOptions, directory: Path, cache: Path, progress: Progress
    ) -> None:
        self._target, self._tools, self._options = target, tools, options
        self._directory, self._progress = directory, progress
        self._cache = ObjectCache(cache, directory / STATE, progress)
        # Objects are cached as `throw_sites` has rewritten them.
        rewriter = Path(__file__).with_name("throw_sites.py").read_text("utf-8")
        self._fingerprint = text_key(self._tools.fingerprint() + rewriter)
        self._runtime = [self._runtime_unit(RUNTIME_DIRECTORY / source) for source in target.sources]
        # The units of the last build are kept to spare hashing their text again.
        self._generated: dict[str, Unit] = {}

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
        missing = []
        for unit in units:
            if not workspace.holds(unit.source, unit.key):
                workspace.write(unit.source, _encode(unit.text), unit.key)
            if workspace.holds(unit.object, unit.key):
                continue
            if (content := self._cache.get(unit.key)) is not None:
                workspace.write(unit.object, content, unit.key)
                continue
            missing.append(unit)
            if not other_tools:
                reasons.append(f"compiled {unit.name}: the unit {workspace.why_not(unit.object, unit.key)}")
        if missing:
            if other_tools:
                reasons.append(f"compiled {len(missing)} units: the target, the toolchain or the runtime changed")
            # The longest go first, so that no core is left with a long one at the end.
            missing.sort(key=lambda unit: -len(unit.text))
            with self._progress.step("Compiling C", len(missing)):
                jobs = (self._compile_job(workspace, unit) for unit in missing)
                self._tools.compile_all(jobs, self._directory, self._progress)
        return len(missing)

    def _compile_job(self, workspace: Workspace, unit: Unit) -> Job:
        output = scratch_name(".o")

        def finish(status: int, messages: str) -> None:
            if status:
                raise tool_failure(f"compiling {self._directory / unit.source}", status, messages)
            content = self._tools.finished(self._directory / output)
            if self._options.places and not self._target.hosts:
                content = with_frame_classes(content)
            self._cache.put(unit.key, content)
            workspace.write(unit.object, content, unit.key)
            self._progress.advance()

        return Job(self._tools.compile_command(unit.source, output, unit.generated), finish)


def _encode(text: str) -> bytes:
    return text.encode(errors="surrogatepass")
