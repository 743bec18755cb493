"""The command lines of clang and lld."""

import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from buildtool.runtime import LIBC_DIRECTORY, RUNTIME_DIRECTORY
from buildtool.targets.target import Target
from buildtool.toolchain.compilers.assembler_trace import traced_names, tracing_header
from buildtool.toolchain.compilers.launcher import Launcher
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.options import CodeOptions
from buildtool.zig import MISSING, find_zig
from summaries.progress import Progress
from summaries.storage.digests import code_digest, text_key

_COMPILE_FLAGS = (
    "-std=c11",
    "-ffreestanding",
    "-nostdinc",
    "-fno-pic",
    "-fno-stack-protector",
    "-fomit-frame-pointer",
    "-fno-unwind-tables",
    "-fno-asynchronous-unwind-tables",
    "-fno-ident",
    "-ffunction-sections",
    "-fdata-sections",
    # Tells the linker which data must keep an address of its own.
    "-faddrsig",
    # Java rounds after every operation, lets loops run forever and reads memory by offset.
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fno-finite-loops",
    "-fno-strict-aliasing",
    "-Werror=implicit-function-declaration",
    "-fno-crash-diagnostics",
    "-fno-temp-file",
    "-ferror-limit=5",
)
# Either would let the functions of a batch share something, so that the code of one would depend on the others.
_NO_OUTLINER, _NO_MERGING = "-enable-machine-outliner=never", "-enable-global-merge=false"
# `all` folds equal functions, whose addresses Java cannot compare, but not data whose address is used.
_LINK_FLAGS = (
    "--gc-sections",
    "--icf=all",
    "--build-id=none",
    "--no-dependent-libraries",
    "--error-limit=10",
    "--rsp-quoting=posix",
)
# Most of a link is serial, and zig's lld loses more on starting threads and on their allocations than they give back.
_ONE_THREAD = "--threads=1"


class Tools:
    """Makes the commands that compile and link for one target with one set of options."""

    def __init__(self, target: Target, options: CodeOptions) -> None:
        zig = find_zig()
        if zig is None:
            raise BuildError(Diagnostic(MISSING))
        self._zig, home = zig, Path(zig).parent
        self._launcher, self._jobs = options.launcher, options.jobs
        self.has_launcher = bool(options.launcher)
        self.is_position_independent = "-fPIE" in target.flags
        self.walks_by_frame_size = options.places and not target.hosts
        self._own_headers = home / "lib" / "include"
        self._includes = (
            "-isystem",
            str(self._own_headers),
            f"-ffile-prefix-map={RUNTIME_DIRECTORY}=runtime",
            f"-ffile-prefix-map={home}=zig",
        )
        self._flags: tuple[str, ...] = ("-target", target.triple, *_COMPILE_FLAGS, *target.flags, *options.flags())
        if options.places:
            # With unwind tables, which the link drops, even a function that never returns saves its return address.
            self._flags += ("-fno-omit-frame-pointer",) if target.hosts else ("-funwind-tables",)
        self._generated_flags = options.generated_flags()
        batch_flags = [each for each in (_NO_OUTLINER, _NO_MERGING) if each not in self._flags]
        self._batch_flags = tuple(word for each in batch_flags for word in ("-mllvm", each))
        # Without virtual memory, padding segments to pages would only make the file larger.
        self._link_flags: tuple[str, ...] = _LINK_FLAGS if target.hosts else (*_LINK_FLAGS, "--nmagic")
        if options.debug or (options.places and (target.hosts or options.release or options.sanitize)):
            # A backtrace would name the wrong one of two folded functions. Pieces tell which those are.
            self._link_flags += ("--icf=none",)
        releases = sorted(path.name for path in home.parent.glob("ziglang-*.dist-info"))
        self._version: tuple[object, ...] = (releases, Path(zig).stat().st_size)

    def fingerprint(self) -> str:
        """Identifies all that shapes an object or an image, but for the text of the units."""
        flags = (self._flags, self._generated_flags, self._batch_flags, self._link_flags)
        return text_key(repr((self._version, flags, code_digest(RUNTIME_DIRECTORY.rglob("*.h")))))

    def compile_command(self, source: str, output: str, generated: bool) -> list[str]:
        extra = self._generated_flags if generated else ()
        flags = (*self._flags, *extra, *self._includes, "-I", str(RUNTIME_DIRECTORY))
        return [self._zig, "clang", *flags, "-c", source, "-o", output]

    def batch_command(self, source: str, output: str) -> list[str]:
        return [*self.compile_command(source, output, generated=True), *self._batch_flags]

    def project_command(self, source: str, output: str) -> list[str]:
        """Returns the command that compiles a file of the project's own C."""
        flags = (*self._flags, "-std=gnu11", *self._includes, "-isystem", str(LIBC_DIRECTORY))
        return [self._zig, "clang", *flags, "-c", source, "-o", output]

    def system_folders(self) -> dict[str, bool]:
        """Returns the folders of the compiler's own headers, and for each whether `fingerprint` can miss a change."""
        return {os.path.realpath(folder): False for folder in (self._own_headers, LIBC_DIRECTORY)}

    def assembler_trace(
        self, source: str, flags: Sequence[str], stem: str, finish: Callable[[list[str] | None], None]
    ) -> Job:
        """Compiles a file of the project's to learn which files the assembler reads. None means that this failed."""
        Path(f"{stem}.h").write_text(tracing_header(), "utf-8")
        command = [*self.project_command(source, f"{stem}.o"), *flags, "-w", "-include", f"{stem}.h"]
        return Job(command, lambda status, output: finish(None if status else traced_names(output)))

    def compile_all(self, jobs: Iterable[Job], directory: Path, progress: Progress, use_launcher: bool = True) -> None:
        run_jobs(self.prepared(jobs, progress, use_launcher), directory, self._jobs)

    def prepared(self, jobs: Iterable[Job], progress: Progress, use_launcher: bool = True) -> Iterator[Job]:
        """Yields the jobs as they are to be started, and notes each command."""
        if self._launcher and use_launcher:
            jobs = map(Launcher(self._launcher, repr(self._version)).launched, jobs)
        for job in jobs:
            progress.note(shell.shown(job.command))
            yield job

    def finished(self, output: Path) -> bytes:
        """Returns the object that a command has compiled."""
        return output.read_bytes()

    def merge_command(self, script: str, object_list: str, output: str) -> list[str]:
        """Links objects into one."""
        flags = ("--relocatable", "--gc-sections", "--rsp-quoting=posix", "--no-mmap-output-file")
        return [self._zig, "ld.lld", *flags, "-T", script, f"@{object_list}", "-o", output]

    def library_command(self, object_file: str, output: str) -> list[str]:
        return [self._zig, "ld.lld", "-shared", object_file, "-o", output]

    def link_command(self, script: str, object_list: str, output: str) -> list[str]:
        return [self._zig, "ld.lld", *self._link_flags, _ONE_THREAD, "-T", script, f"@{object_list}", "-o", output]


def build_host_library(host: Target, source: Path, directory: Path) -> Path:
    """Makes a shared library, which this process can load, of a C file that needs no other."""
    host.check_available()
    tools = Tools(host, CodeOptions())

    def finish(status: int, messages: str) -> None:
        if status:
            raise tool_failure(f"building {source}", status, messages)

    run_jobs([Job([*tools.compile_command(str(source), "library.o", generated=False), "-fPIC"], finish)], directory)
    run_jobs([Job(tools.library_command("library.o", "library.so"), finish)], directory)
    return directory / "library.so"


def tool_failure(action: str, status: int, output: str) -> BuildError:
    # The linker writes through a mapping, where a full disk is a bus error.
    if (
        -status == getattr(signal, "SIGBUS", None)
        or "No space left on device" in output
        or "Disk quota exceeded" in output
    ):
        return BuildError(Diagnostic(f"the disk is full, so {action} failed. Free some space and build again."))
    if status < 0:
        return BuildError(
            Diagnostic(f"{action} was ended by signal {-status}. Check memory and disk, and build again.")
        )
    return BuildError(Diagnostic(f"{action} failed, which is a fault in bt. Please report it.\n{output.rstrip()}"))
