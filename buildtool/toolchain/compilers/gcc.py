"""The command lines of arm-none-eabi-gcc, which `toolchain = "gcc"` chooses."""

import os
import re
import shutil
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.runtime import LIBC_DIRECTORY, RUNTIME_DIRECTORY
from buildtool.targets.processor import FlagsError, predefined_macros
from buildtool.targets.target import Target
from buildtool.toolchain.compilers.clang import Tools
from buildtool.toolchain.compilers.depfiles import prerequisites
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.options import GCC, CodeOptions

_COMPILE_FLAGS = (
    "-mthumb",
    "-pipe",
    "-ffreestanding",
    "-fno-common",
    "-fno-ident",
    "-fno-unwind-tables",
    "-ffunction-sections",
    "-fdata-sections",
    "-fstack-usage",
    # The stack analysis needs each function in one piece, under its own name.
    "-fno-ipa-icf",
    "-fno-reorder-blocks-and-partition",
    "-Werror=implicit-function-declaration",
    "-fmax-errors=5",
)
_OWN_FLAGS = (
    "-std=c11",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fno-finite-loops",
    "-fno-strict-aliasing",
    # It would turn memcpy into a call of itself.
    "-fno-tree-loop-distribute-patterns",
)
# Endless recursion must overflow the stack, and GCC has no attribute that sees to it.
_GENERATED_FLAGS = ("-fno-optimize-sibling-calls",)
# Two equal calls that became one would have the line of either.
_TRACE_FLAGS = ("-fno-crossjumping", "-fno-tree-tail-merge")
_LINK_FLAGS = ("-nostdlib", "-Wl,--gc-sections,--nmagic,--build-id=none")
_SEARCH_LIST = re.compile(r"search starts here:\s*^((?: .*\n)+)End of search list", re.MULTILINE)
_CLONE_NUMBER = re.compile(r"\.\d+")


class GccTools(Tools):
    def __init__(self, target: Target, options: CodeOptions, folder: Path) -> None:
        """`folder` is where GCC will run, which debug information must not name."""
        super().__init__(target, options)
        found = shutil.which(GCC)
        if found is None:
            message = f'{GCC} is not on the PATH. Install it, or remove `toolchain = "gcc"` from bt.toml.'
            raise BuildError(Diagnostic(message))
        self._folder = folder
        self._gcc = os.path.realpath(found)
        status = os.stat(self._gcc)
        self._version += (self._gcc, status.st_size, status.st_mtime_ns, _OWN_FLAGS)
        # The assembler hears only of the second kind.
        renamed = (f"{os.path.realpath(folder)}=.", f"{RUNTIME_DIRECTORY}=runtime")
        self._maps = [f"-f{kind}-prefix-map={each}" for kind in ("file", "debug") for each in renamed]
        self._machine = [flag for flag in target.flags if flag.startswith("-m")]
        if target.flags_place:
            try:
                predefined_macros((self._gcc, "-mthumb", *self._machine), GCC)
            except FlagsError as error:
                raise BuildError(Diagnostic(f"`flags` {error}.", *target.flags_place)) from None
        self._flags = (*_COMPILE_FLAGS, *(flag for flag in target.flags if flag != "-Oz"), *options.macros())
        self._flags += (
            "-O2" if options.for_speed else "-Os",
            *["-g"] * (options.debug or (options.release and options.places)),
        )
        if target.triple.startswith("thumbv6m"):
            # Its tables go through routines of libgcc whose stack use is not known.
            self._flags += ("-fno-jump-tables",)
        self._generated_flags = (*_GENERATED_FLAGS, *["-fstrict-aliasing"] * options.strict_aliasing)
        self._generated_flags += _TRACE_FLAGS if options.places else ()
        # Where any variable of a unit is tracked, gdb stops at a function before that has stored its parameters.
        self._generated_flags += ("-fno-var-tracking",) * options.debug
        self._link_flags = _LINK_FLAGS

    def compile_command(self, source: str, output: str, generated: bool) -> list[str]:
        flags = (*self._flags, *_OWN_FLAGS, *(self._generated_flags if generated else ()), *self._maps)
        return [self._gcc, *flags, "-I", str(RUNTIME_DIRECTORY), "-c", source, "-o", output]

    def project_command(self, source: str, output: str) -> list[str]:
        flags = (*self._flags, "-std=gnu11", *self._maps, "-idirafter", str(LIBC_DIRECTORY))
        return [self._gcc, *flags, "-c", source, "-o", output]

    def system_folders(self) -> dict[str, bool]:
        # A C library's headers are updated apart from the compiler.
        return dict.fromkeys(self._searched_folders, True) | super().system_folders()

    @cached_property
    def _searched_folders(self) -> list[str]:
        folders: list[str] = []

        def finish(_: int, messages: str) -> None:
            for listed in _SEARCH_LIST.findall(messages):
                folders.extend(os.path.realpath(line.strip()) for line in listed.splitlines())

        run_jobs([Job([self._gcc, *self._flags, "-xc", "-fsyntax-only", "-v", "-"], finish)], self._folder)
        return folders

    def assembler_trace(
        self, source: str, flags: Sequence[str], stem: str, finish: Callable[[list[str] | None], None]
    ) -> Job:
        def read(status: int, _: str) -> None:
            # The list also has the names that `.file` gives, which need be no files.
            paths = None if status else prerequisites(Path(f"{stem}.d"))
            finish(paths and [path for path in paths if path != os.path.basename(source) and self._exists(path)])

        command = [*self.project_command(source, f"{stem}.o"), *flags, "-w"]
        return Job([*command, "-Xassembler", "--MD", "-Xassembler", f"{stem}.d"], read)

    def _exists(self, path: str) -> bool:
        return os.path.isfile(self._folder / path)

    def finished(self, output: Path) -> bytes:
        """Adds the sizes of frames in the form that clang gives them."""
        usage = output.with_suffix(".su")
        if not usage.exists():
            return output.read_bytes()
        frames: dict[str, int | None] = {}
        for line in usage.read_text(errors="replace").splitlines():
            if match := re.search(r":\*?([^:]+)\t(\d+)\t([a-z,]+)$", line):
                name = _CLONE_NUMBER.sub("", match[1])
                known = frames.get(name, 0)
                frames[name] = None if known is None or match[3] == "dynamic" else max(known, int(match[2]))
        elf = ObjectFile(output.read_bytes())
        sizes = {
            symbol.section: bytes(4) + _leb128(frame)
            for symbol in elf.symbols()
            if symbol.is_function and (frame := frames.get(_CLONE_NUMBER.sub("", symbol.name))) is not None
        }
        elf.add_sections(".stack_sizes", sizes)
        return elf.to_bytes()

    def link_command(self, script: str, object_list: str, output: str) -> list[str]:
        inputs = (f"-Wl,--start-group,@{object_list},-lgcc,--end-group",)
        return [self._gcc, "-mthumb", *self._machine, *self._link_flags, "-T", script, *inputs, "-o", output]


def _leb128(value: int) -> bytes:
    return bytes([value]) if value < 0x80 else bytes([value & 0x7F | 0x80]) + _leb128(value >> 7)
