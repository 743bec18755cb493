"""Links the objects of a program's units and of the runtime into an image."""

import time
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.data import DataUnit
from buildtool.errors import BuildError
from buildtool.paths import path_from
from buildtool.targets.target import COMPANIONS, Target
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.compilers.selection import open_tools
from buildtool.toolchain.elf.debug_names import with_java_names
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.image.boot_header import script_with_boot_header
from buildtool.toolchain.image.data_objects import DataObjects
from buildtool.toolchain.image.flash_files import flash_files
from buildtool.toolchain.image.memory_map import Footprint, MemoryMap
from buildtool.toolchain.image.own_script import ScriptChecks
from buildtool.toolchain.image.placement import check_placed, has_ram_code, script_with_sections
from buildtool.toolchain.image.unit_compiler import Unit, UnitCompiler
from buildtool.toolchain.objects.c_errors import link_failure
from buildtool.toolchain.objects.project_c import CParts
from buildtool.toolchain.objects.workspace import SCRATCH, STATE, Workspace, file_failure, open_workspace, scratch_name
from buildtool.toolchain.options import CodeOptions
from buildtool.toolchain.stack.bound import THREAD_ENTRY, StackAnalysis, StackBound
from buildtool.toolchain.stack.call_graph import read_call_graph
from buildtool.toolchain.stack.handlers import handler_stacks, with_handlers
from buildtool.toolchain.traces.completion import complete_image
from buildtool.toolchain.traces.frame_sizes import frame_sizes_in, script_with_frame_classes
from summaries.progress import Progress
from summaries.storage.digests import text_key

_STEM = "firmware"
_ELF = f"{_STEM}.elf"
_MAP = f"{SCRATCH}/link.map"
# These are characters of C, and come to about a thousand methods.
_MOST_C_WITH_PROMPT_MAP = 1_500_000
_SCRIPT = f"{STATE}/link.ld"
_OBJECT_LIST = f"{STATE}/objects.txt"
# A call between flash and RAM goes through code of the linker's, which on Armv6-M saves two registers on its way.
_VENEER_FRAME = 8
_DEFAULT_OPTIONS = CodeOptions()
# The fault handler starts again from the top of the stack.
ENTRIES = ("_start", "bt_hard_fault")


class Image(NamedTuple):
    """A linked image, with its sizes and an account of the work that it took."""

    elf: Path
    objects: list[Path]
    flash: int
    ram: int
    objects_compiled: int
    reasons: list[str]
    seconds: dict[str, float]
    # This bounds the stack from reset. It is known only in a release for a microcontroller.
    stack: StackBound | None = None


class ImageBuilder:
    def __init__(
        self,
        target: Target,
        output_directory: Path,
        cache: Path,
        progress: Progress,
        options: CodeOptions = _DEFAULT_OPTIONS,
    ) -> None:
        target.check_available()
        self._target = target
        self._directory = output_directory.absolute()
        self._tools = open_tools(target, options, self._directory)
        self._options = options
        self.compiler = UnitCompiler(target, self._tools, options, self._directory, cache, progress)
        self._data_objects = DataObjects(target)
        self._script_checks = ScriptChecks(target, target.own_script) if target.own_script else None
        self._workspace: Workspace | None = None
        self._sizes_by_key: dict[str, frozenset[int]] = {}
        # It is called with the content of every image before that is checked against the target's memory.
        self.on_link: Callable[[bytes], None] = lambda _: None
        # Whether the map of a large image may wait for `complete`. Writing it makes the link half as long again.
        self.defers_map = False
        self._deferred: Callable[[], object] | None = None
        # The caller sets these before a build: the tables that are data, the project's compiled C, and for debugging
        # each symbol's Java name.
        self.data: Mapping[str, DataUnit] = {}
        self.own_c = CParts()
        self.java_names: Mapping[str, str] = {}

    def build(
        self,
        units: Mapping[str, str],
        stack_size: int | None = None,
        heap_size: int | None = None,
        has_threads: bool = False,
        thread_stack_size: int | None = None,
    ) -> Image:
        """Builds an image from the text of each C unit by name. After a failure the last good ELF is still there."""
        if self.own_c.obstacles:
            raise BuildError(*self.own_c.obstacles)
        started = time.perf_counter()
        self._deferred = None
        has_map = not self.defers_map or sum(map(len, units.values())) <= _MOST_C_WITH_PROMPT_MAP
        everything = self.compiler.units(units, has_threads, bool(self.own_c.inputs))
        reasons: list[str] = []
        try:
            with open_workspace(self._directory, self._workspace) as workspace:
                self._workspace = workspace
                compiled = self.compiler.update(workspace, everything, reasons, DataObjects.paths(self.data))
                data = self._data_objects.update(workspace, self.data, everything[0].object)
                linking = time.perf_counter()
                stacks = self._analyze_stacks(workspace, everything)
                stack = self._bound(stacks, *ENTRIES) if stacks else None
                memory = MemoryMap(self._target, stack_size, heap_size, self._options.release, stack)
                if has_threads:
                    memory.add_threads(thread_stack_size, self._bound(stacks, THREAD_ENTRY) if stacks else None)
                footprint = self._link(
                    workspace, {unit.object: unit.key for unit in everything} | data, memory, reasons, has_map
                )
                workspace.save()
        except OSError as error:
            raise file_failure(error, self._directory) from error
        if not has_map:
            self._deferred = partial(self.build, units, stack_size, heap_size, has_threads, thread_stack_size)
        seconds = {"compile": linking - started, "ld": time.perf_counter() - linking}
        objects = [*(unit.object_path for unit in everything), *(self._directory / path for path in data)]
        objects += (each.path for each in self.own_c.objects)
        return Image(self._directory / _ELF, objects, footprint.flash, footprint.ram, compiled, reasons, seconds, stack)

    def complete(self) -> None:
        """Writes what the last build left for later."""
        if self._deferred:
            self.defers_map = False
            try:
                self._deferred()
            finally:
                self.defers_map = True

    def _bound(self, stacks: StackAnalysis, *entries: str) -> StackBound:
        return with_handlers(stacks.bound(*entries), handler_stacks(stacks.functions, self._target))

    def _analyze_stacks(self, workspace: Workspace, units: list[Unit]) -> StackAnalysis | None:
        if not self._options.release or self._target.hosts:
            return None
        own = (each.path.read_bytes() for each in self.own_c.objects)
        functions = read_call_graph((workspace.read(unit.object) for unit in units), own)
        if has_ram_code(self.own_c.placements):
            for function in functions:
                if function.frame is not None:
                    function.frame = max(function.frame, _VENEER_FRAME)
        return StackAnalysis(functions)

    def _link(
        self, workspace: Workspace, objects: Mapping[str, str], memory: MemoryMap, reasons: list[str], has_map: bool
    ) -> Footprint:
        """Takes the key of each object by its path, in the order in which they are linked."""
        checks, placements = self._script_checks, self.own_c.placements
        if checks:
            placements = checks.left_to_bt(placements)
            checks.check_text(placements)
        script = script_with_sections(memory.linker_script(), placements)
        script = script_with_boot_header(script, self._target.boot_header)
        if self._tools.walks_by_frame_size:
            script = script_with_frame_classes(script, self._frame_sizes(workspace, objects))
        keys = [*objects.values(), *(each.key for each in self.own_c.inputs)]
        key = text_key(f"{script}{self._target.uf2_family}{''.join(keys)}")
        companions = [] if self._target.hosts else [suffix for suffix in COMPANIONS if has_map or suffix != ".map"]
        if all(workspace.holds(name, key) for name in (_ELF, *(_STEM + suffix for suffix in companions))):
            return self._measure(workspace.read(_ELF), memory)

        def finish(status: int, messages: str) -> None:
            if status > 0 and checks and (failure := checks.link_failure(messages, workspace.read(_SCRIPT))):
                raise failure
            if status:
                raise link_failure(status, messages, bool(self.own_c.inputs))

        reasons.append(f"linked {_ELF}: it is missing, or its objects or memory map changed")
        own = (path_from(self._directory, each.path) for each in self.own_c.inputs)
        map_option = [f"-Map={_MAP}"] if ".map" in companions else []
        workspace.write(_OBJECT_LIST, response_file([*map_option, *objects, *own]))
        content = None
        # The table of names is made from the linked image, which is linked again if the table does not fit it.
        while content is None:
            workspace.write(_SCRIPT, f"BT_PLACES_ROOM = {workspace.throw_table_size};\n{script}".encode())
            output = scratch_name(".elf")
            run_jobs([Job(self._tools.link_command(_SCRIPT, _OBJECT_LIST, output), finish)], self._directory)
            linked = workspace.read(output)
            if checks:
                checks.check_sections(linked, workspace.throw_table_size)
            content, workspace.throw_table_size = complete_image(linked)
        content = with_java_names(content, self.java_names) if self.java_names else content
        # The file is written in place, since the linker has made it executable.
        with open(self._directory / output, "r+b") as file:
            file.write(content)
        footprint = self._measure(content, memory)
        if companions:
            files = flash_files(Elf(content), self._target)
            if has_map:
                files[".map"] = workspace.read(_MAP)
            else:
                (self._directory / f"{_STEM}.map").unlink(missing_ok=True)
            for suffix in companions:
                workspace.write(_STEM + suffix, files[suffix], key)
        workspace.adopt(output, content, _ELF, key)
        return footprint

    def _frame_sizes(self, workspace: Workspace, objects: Mapping[str, str]) -> frozenset[int]:
        known = self._sizes_by_key
        self._sizes_by_key = {
            key: known[key] if key in known else frame_sizes_in(workspace.read(path)) for path, key in objects.items()
        }
        own = (frame_sizes_in(each.path.read_bytes()) for each in self.own_c.objects)
        return frozenset[int]().union(*self._sizes_by_key.values(), *own)

    def _measure(self, content: bytes, memory: MemoryMap) -> Footprint:
        elf = Elf(content)
        if not self._script_checks:
            check_placed(elf)
        self.on_link(content)
        footprint = memory.measure(elf)
        if self._script_checks:
            self._script_checks.check_layout(elf)
        return footprint


def response_file(paths: Iterable[str]) -> bytes:
    return "".join(f"{_quoted(path)}\n" for path in paths).encode(errors="surrogatepass")


def _quoted(path: str) -> str:
    return '"' + path.replace("\\", "\\\\").replace('"', '\\"') + '"'
