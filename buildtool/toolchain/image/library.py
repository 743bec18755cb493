"""Builds a static library, for a program that has its own start-up code and linker script.

The generated code and the runtime become one object, in which only the exported functions are global. So the
runtime's memcpy and arithmetic routines neither collide with the program's nor stand in for them.
"""

import time
from collections.abc import Mapping, Sequence

from buildtool.errors import BuildError, Diagnostic
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.elf.archive import write_archive
from buildtool.toolchain.elf.debug_names import with_java_names
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.image.builder import Image, ImageBuilder, response_file
from buildtool.toolchain.image.memory_map import Footprint
from buildtool.toolchain.image.unit_compiler import Unit
from buildtool.toolchain.objects.c_errors import link_failure
from buildtool.toolchain.objects.sections import Place, place_of
from buildtool.toolchain.objects.workspace import STATE, Workspace, file_failure, open_workspace, scratch_name
from buildtool.toolchain.stack.bound import StackAnalysis
from buildtool.toolchain.stack.call_graph import read_call_graph
from summaries.storage.digests import content_digest

# It calls the program's hooks through pointers, so the stack analysis takes it for foreign code.
PLATFORM_UNIT = "runtime-library"
_SCRIPT, _OBJECT_LIST = f"{STATE}/link.ld", f"{STATE}/objects.txt"


class LibraryBuilder(ImageBuilder):
    """Builds a static library in place of an image, for a target that comes from `library_target`."""

    def build_library(self, units: Mapping[str, str], name: str, exports: Sequence[str]) -> Image:
        started, own = time.perf_counter(), self.own_c
        everything = self.compiler.units(units)
        archive = self._directory / f"lib{name}.a"
        reasons: list[str] = []
        try:
            with open_workspace(self._directory) as workspace:
                compiled = self.compiler.update(workspace, everything, reasons)
                linking = time.perf_counter()
                members = [each.path.read_bytes() for each in own.objects]
                script = self._script(workspace, everything, members, exports)
                members.insert(0, self._merge(workspace, everything, script, exports))
                members = members if self._target.hosts else list(map(_without_stack_note, members))
                content = write_archive({f"c{n}.o" if n else "java.o": each for n, each in enumerate(members)})
                self.on_link(content)
                key = content_digest(content).hex()
                workspace.written.keep_only(r"lib\w+\.a", [archive.name])
                if not workspace.holds(archive.name, key):
                    reasons.append(f"wrote {archive.name}: it is missing, or its objects changed")
                    workspace.write(archive.name, content, key)
                workspace.save()
        except OSError as error:
            raise file_failure(error, self._directory) from error
        flash, ram = _footprint(members)
        seconds = {"compile": linking - started, "ld": time.perf_counter() - linking}
        objects = [*(unit.object_path for unit in everything), *(each.path for each in own.objects)]
        return Image(archive, objects, flash, ram, compiled, reasons, seconds)

    def _script(self, workspace: Workspace, units: list[Unit], own: list[bytes], exports: Sequence[str]) -> str:
        target = self._target
        # These start as for an image without a bound. A release checks rarely, so it reserves a larger share.
        reserve = depth = target.stack_reserve * (4 if self._options.release else 1)
        if self._options.release and not target.hosts:
            objects = {unit.name: workspace.read(unit.object) for unit in units}
            own = [*own, objects.pop(PLATFORM_UNIT)]
            bound = StackAnalysis(read_call_graph(objects.values(), own)).bound(*exports)
            reserve, depth = bound.reserve + (0 if bound.complete else target.stack_reserve), bound.depth
        script = (RUNTIME_DIRECTORY / target.linker_script).read_text("utf-8")
        return f"BT_STACK_RESERVE = {reserve};\nBT_STACK_DEPTH = {depth};\n{script}"

    def _merge(self, workspace: Workspace, units: list[Unit], script: str, exports: Sequence[str]) -> bytes:
        def finish(status: int, messages: str) -> None:
            if status:
                raise link_failure(status, messages, has_own_c=False)

        roots = "".join(f'EXTERN("{name}")\n' for name in exports)
        workspace.write(_SCRIPT, (roots + script).encode())
        workspace.write(_OBJECT_LIST, response_file(unit.object for unit in units))
        output = scratch_name(".o")
        run_jobs([Job(self._tools.merge_command(_SCRIPT, _OBJECT_LIST, output), finish)], self._directory)
        merged = ObjectFile(workspace.read(output))
        if needed := sorted(name for name in merged.used_from_outside() if name.startswith("bt_")):
            message = (
                f"the program uses hardware that a library leaves to the program that links it ({', '.join(needed)}). "
                "Do that in C, and call it through a native method."
            )
            raise BuildError(Diagnostic(message))
        merged.localise(exports)
        return with_java_names(merged.to_bytes(), self.java_names)


def _footprint(members: list[bytes]) -> Footprint:
    """Adds up the sections, as if the program that links them placed each as bt would."""
    sizes = dict.fromkeys(Place, 0)
    for elf in map(Elf, members):
        for section in elf.sections:
            if section.allocated:
                sizes[place_of(elf.name_of(section), section.kind, section.flags)] += section.size
    copied = sizes[Place.DATA] + sizes[Place.RAM_CODE]
    flash = sizes[Place.CONSTANTS] + sizes[Place.CODE] + copied
    return Footprint(flash, copied + sizes[Place.ZEROED] + sizes[Place.NOT_INITIALIZED])


def _without_stack_note(content: bytes) -> bytes:
    """Hides `.note.GNU-stack`. GNU ld warns if one object has it and another lacks it, as a bare-metal GCC's do."""
    elf = ObjectFile(content)
    notes = (number for number, section in enumerate(elf.sections) if elf.name_of(section) == ".note.GNU-stack")
    elf.rename_sections(dict.fromkeys(notes, ".comment"))
    return elf.to_bytes()
