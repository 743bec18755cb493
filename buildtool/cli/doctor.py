"""The checks of `bt doctor`. Each tries the real thing, and a fault's text says how to mend it."""

import importlib
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from buildtool.driver.options import Flags, resolve_options
from buildtool.driver.report import failure_from
from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.identity import identify_jdk, jvm_environment
from buildtool.project.config import CONFIG_FILE, DEFAULT_TARGET, Config
from buildtool.project.gradle.inquiry import identify_gradle
from buildtool.project.maven.inquiry import maven_command
from buildtool.project.maven.model import POM
from buildtool.project.maven.reactor import find_reactor
from buildtool.project.scan import read_config
from buildtool.project.tool_choice import can_do_without_gradle, uses_gradle, uses_maven
from buildtool.targets.settings import known_models
from buildtool.targets.target import load_target, target_names
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.compilers.selection import open_tools
from stdlib_precompiled import cache_upkeep
from stdlib_precompiled.cache import cache_directory
from stdlib_precompiled.jdk import PinnedLibrary, pinned_java_home
from summaries.progress import Progress

# Builds work after a warning.
FINE, WARNING, FAILED = "ok", "warning", "failed"
_LEAST_FREE_BYTES = 200_000_000
_SECONDS = 60
_MOVE_CACHE = "set BT_CACHE_DIR to another folder"
_QEMU_PACKAGES = {"qemu-system-arm": "qemu-system-arm", "qemu-system-riscv32": "qemu-system-misc"}


class Finding(NamedTuple):
    name: str
    status: str
    message: str


def examine(directory: Path, progress: Progress) -> list[Finding]:
    findings = []

    def check(name: str, examination: Callable[[], str], severity: str = FAILED) -> bool:
        try:
            with progress.step(f"Checking {name}"):
                findings.append(Finding(name, FINE, examination()))
        except Exception as error:
            findings.append(Finding(name, severity, str(failure_from(error)).replace("error: ", "", 1)))
        return findings[-1].status == FINE

    has_config = (directory / CONFIG_FILE).exists() and check(CONFIG_FILE, partial(_settings, directory))
    config = read_config(directory) if has_config else Config()
    check("JDK", _jdk)
    check("class library", _class_library)
    check("toolchain", partial(_toolchain, config, directory))
    check("emulator", _emulator)
    check("cache", partial(_cache, progress), WARNING)
    for program in sorted({qemu[0] for name in target_names() if (qemu := load_target(name).qemu)}):
        check(program, partial(_qemu, program), WARNING)
    for model in known_models():
        check(model, partial(_model, model), WARNING)
    if uses_maven(directory, config):
        check("Maven", lambda: maven_command(find_reactor(directory / POM).root.parent)[-1])
    elif uses_gradle(directory, config):
        severity = WARNING if can_do_without_gradle(directory, config) else FAILED
        check("Gradle", partial(identify_gradle, directory.resolve(), progress), severity)
    return findings


def _fault(message: str) -> BuildError:
    return BuildError(Diagnostic(message))


def _first_line(command: list[str], remedy: str) -> str:
    try:
        ran = subprocess.run(
            command, env=jvm_environment(), stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise _fault(f"{command[0]} does not run ({error}). {remedy}") from error
    line = (ran.stdout + ran.stderr).decode(errors="replace").strip().partition("\n")[0].strip()
    if ran.returncode:
        raise _fault(f"{command[0]} fails ({line or f'status {ran.returncode}'}). {remedy}")
    return line


def _settings(directory: Path) -> str:
    return f"for {resolve_options(Flags(), read_config(directory), directory).target.name}"


def _jdk() -> str:
    jdk = identify_jdk()
    return f"{_first_line([jdk.tool('javac'), '-version'], 'Install it again, or set JAVA_HOME.')} in {jdk.home}"


def _class_library() -> str:
    return f"{len(PinnedLibrary().class_names()):,} classes in {pinned_java_home()}"


def _toolchain(config: Config, directory: Path) -> str:
    options = resolve_options(Flags(), config, directory)
    options.target.check_available()

    def finish(status: int, messages: str) -> None:
        if status:
            remedy = "Check that GCC works" if options.gcc else "Run `pip install --force-reinstall ziglang`"
            raise _fault(f"the C toolchain failed with status {status}. {remedy}.\n{messages}".rstrip())

    with tempfile.TemporaryDirectory(prefix="bt-doctor-") as scratch:
        folder = Path(scratch)
        tools = open_tools(options.target, options.code, folder)
        files = {"probe.c": "void _start(void) {}\n", "probe.ld": "ENTRY(_start)\n", "objects": "probe.o\n"}
        for name, text in files.items():
            (folder / name).write_bytes(text.encode())
        tools.compile_all([Job(tools.compile_command("probe.c", "probe.o", False), finish)], folder, Progress())
        run_jobs([Job(tools.link_command("probe.ld", "objects", "probe.elf"), finish)], folder)
    through = f" through {options.launcher[0]}" if options.launcher else ""
    return f"{'GCC' if options.gcc else 'clang'} compiles{through} and links for {options.target.name}"


def _emulator() -> str:
    try:
        import unicorn  # Whether it loads is what this checks.

        unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB)
    except Exception as error:
        raise _fault(f"unicorn does not load ({error}). Run `pip install --force-reinstall unicorn`.") from error
    return f"unicorn {unicorn.__version__} runs {DEFAULT_TARGET} and the other targets that are not boards"


def _cache(progress: Progress) -> str:
    cache = cache_directory()
    nearest = next(folder for folder in (cache, *cache.parents) if os.path.exists(folder))
    try:
        tempfile.TemporaryFile(dir=nearest).close()
    except OSError as error:
        remedy = f"Check its permissions, or {_MOVE_CACHE}"
        raise _fault(f"cannot write to {cache} ({error.strerror}), so builds will be slow. {remedy}.") from error
    if (free := shutil.disk_usage(nearest).free) < _LEAST_FREE_BYTES:
        raise _fault(f"{cache} has only {free // 1_000_000} MB free. Run `bt cache prune`, or {_MOVE_CACHE}.")
    count, faults = cache_upkeep.verify(cache_upkeep.survey(cache, progress), progress)
    if faults:
        raise _fault(f"{faults[0]}. Run `bt cache prune`.")
    return f"{count:,} sound summaries in {cache}"


def _model(name: str) -> str:
    boards = ", ".join(each for each in target_names() if load_target(each).model == name)
    if remedy := importlib.import_module(f"buildtool.emulator.models.{name}").remedy():
        raise _fault(f"this model is optional. Only running {boards} needs it. {remedy}")
    return f"this model runs {boards}"


def _qemu(program: str) -> str:
    package = _QEMU_PACKAGES.get(program, "qemu-system")
    remedy = f"Install QEMU: the package is {package} on Debian and Ubuntu, and qemu in Homebrew."
    if os.name == "nt":
        remedy = "Install QEMU for Windows, and add its folder to the PATH."
    if not (found := shutil.which(program)):
        raise _fault(f"it is not on the PATH. Only --qemu, --gdb and running some boards need it. {remedy}")
    return _first_line([found, "--version"], remedy)
