"""Compiles the project's own C, and checks that it can be linked with the project's archives."""

import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import Diagnostic
from buildtool.paths import as_operand
from buildtool.targets.target import Target
from buildtool.toolchain.compilers.clang import Tools
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.elf.attributes import Attributes, read_attributes
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.elf.reader import ARM
from buildtool.toolchain.objects.abi import matching_flags
from buildtool.toolchain.objects.c_errors import compile_failure
from buildtool.toolchain.objects.cache import ObjectCache
from buildtool.toolchain.objects.compilation import Compilation, Compiled
from buildtool.toolchain.objects.dependencies import FollowedFiles
from buildtool.toolchain.objects.linkables import (
    Linkable,
    check_member,
    describe,
    describe_archive,
    machine_of,
    needed_members,
)
from buildtool.toolchain.objects.sections import Placement, merge_placements
from buildtool.toolchain.objects.written import WrittenFiles
from summaries.progress import Progress
from summaries.storage.digests import content_digest, text_key
from summaries.storage.files import write_if_changed

OBJECT_FOLDER = "c-objects"
_SAMPLE = "float sample(float value) { return value + 1; }\n"


class Input(NamedTuple):
    """A file for the linker."""

    path: Path
    key: str


class CParts(NamedTuple):
    """The project's compiled C and its archives, with the names that they define."""

    objects: tuple[Input, ...] = ()
    archives: tuple[Input, ...] = ()
    defined: frozenset[str] = frozenset()
    # The sources that had to be compiled.
    compiled: tuple[str, ...] = ()
    # These are the sections that the linker script has no rule for.
    placements: Mapping[str, Placement] = {}
    # These keep the code out of an image. A library leaves them to the program that links it.
    obstacles: tuple[Diagnostic, ...] = ()
    # The objects depend on these files too.
    probes: Mapping[str, str] = {}
    # These are all the files of the project that went into the objects.
    read: frozenset[str] = frozenset()

    @property
    def inputs(self) -> tuple[Input, ...]:
        return self.objects + self.archives


class CCompiler:
    def __init__(
        self, target: Target, tools: Tools, project: Path, output: Path, cache: ObjectCache, progress: Progress
    ) -> None:
        self._target = target
        self._tools = tools
        self._fingerprint = tools.fingerprint()
        self._project = project
        self._output = output
        self._folder = output / OBJECT_FOLDER
        self._cache = cache
        self._progress = progress
        # These describe the objects and the archives of the last build, by their keys.
        self._objects: dict[str, Linkable] = {}
        self._members: dict[str, list[Linkable]] = {}

    def build(
        self,
        sources: Sequence[str],
        digests: Mapping[str, bytes],
        include_folders: Sequence[str],
        defines: Sequence[str],
        archives: Mapping[str, bytes],
        natives: Iterable[str] = (),
    ) -> CParts:
        """Brings the objects of the project's C up to date.

        Paths are relative to the project. The digests are those of all files that may be included. `natives` are the
        functions that Java may call.
        """
        self._folder.mkdir(exist_ok=True)
        libraries = {path: Input(self._project / path, digest.hex()) for path, digest in archives.items()}
        members = self._read_archives(libraries)
        flags = [*(f"-I{as_operand(folder)}" for folder in include_folders), *(f"-D{define}" for define in defines)]
        if machine_of(self._target) == ARM:
            flags += matching_flags({path: [each.attributes for each in found] for path, found in members.items()})
        files = FollowedFiles(self._project, digests, include_folders, defines)
        # A project's own linker script may place a function by the name of its section.
        by_frame = self._tools.walks_by_frame_size and not self._target.own_script
        compilation = Compilation(self._tools, self._fingerprint, flags, files, self._cache, self._progress, by_frame)
        compiled = {source: found for source in sources if (found := compilation.cached(source))}
        missing = tuple(source for source in sources if source not in compiled)
        if missing:
            with (
                tempfile.TemporaryDirectory(dir=self._folder) as scratch,
                self._progress.step("Compiling the project's C", len(missing)),
            ):
                compiled |= compilation.compile(missing, scratch)
        objects = self._store({source: compiled[source] for source in sources})
        self._objects = {
            each.key: self._objects.get(each.key) or describe(ObjectFile(compiled[source].content))
            for source, each in objects.items()
        }
        own = [(source, self._objects[each.key]) for source, each in objects.items()]
        needed = list(needed_members(members, self._objects.values(), natives))
        if not self._target.hosts:
            for archive, member in needed:
                check_member(archive, member, self._target, self._own_attributes)
        everything = [*self._objects.values(), *(member for found in members.values() for member in found)]
        obstacles = ((text, file) for file, each in (*own, *needed) for text in each.sections.obstacles)
        return CParts(
            objects=tuple(objects.values()),
            archives=tuple(libraries.values()),
            defined=frozenset(name for each in everything for name in each.defined),
            compiled=missing,
            placements=merge_placements([each.sections for each in everything]),
            obstacles=tuple(Diagnostic(f"it {text}", file) for text, file in dict.fromkeys(obstacles)),
            probes={path: state for each in compiled.values() for path, state in each.probes.items()},
            read=frozenset(path for each in compiled.values() for path in each.read),
        )

    def _read_archives(self, archives: Mapping[str, Input]) -> dict[str, list[Linkable]]:
        self._members = {
            each.key: self._members.get(each.key) or describe_archive(name, each.path.read_bytes(), self._target)
            for name, each in archives.items()
        }
        return {name: self._members[each.key] for name, each in archives.items()}

    def _store(self, compiled: Mapping[str, Compiled]) -> dict[str, Input]:
        names = {source: f"{OBJECT_FOLDER}/{_object_name(source)}" for source in compiled}
        WrittenFiles(self._output).keep_only(f"{OBJECT_FOLDER}/.*", names.values())
        objects = {}
        for source, each in compiled.items():
            objects[source] = Input(self._output / names[source], content_digest(each.content).hex())
            write_if_changed(objects[source].path, each.content)
        return objects

    @cached_property
    def _own_attributes(self) -> Attributes:
        """Asks the compiler what the target is, since a board file's flags can change that."""
        key = text_key(f"{self._fingerprint} {_SAMPLE}")
        content = self._cache.get(key)
        if content is None:

            def finish(status: int, messages: str) -> None:
                if status:
                    raise compile_failure("C with the target's flags", status, messages)

            with tempfile.TemporaryDirectory(dir=self._folder) as scratch:
                Path(scratch, "sample.c").write_text(_SAMPLE, "utf-8")
                run_jobs([Job(self._tools.project_command("sample.c", "sample.o"), finish)], Path(scratch))
                content = Path(scratch, "sample.o").read_bytes()
            self._cache.put(key, content)
        return read_attributes(ObjectFile(content))


def _object_name(source: str) -> str:
    return f"{re.sub('[^0-9A-Za-z_]', '_', Path(source).stem[:100])}-{text_key(ascii(source))[:8]}.o"
