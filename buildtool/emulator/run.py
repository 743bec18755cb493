"""Chooses how an image runs."""

import importlib
import shutil
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from buildtool.targets.target import Target
from buildtool.targets.tool_commands import tool_command
from buildtool.toolchain.compilers.processes import unwinding_on_termination
from buildtool.traces.stream import translating_output

# No device may claim the terminal: semihosting uses the standard streams directly.
_QEMU_OPTIONS = (
    *("-display", "none", "-serial", "none", "-monitor", "none"),
    *("-semihosting-config", "enable=on,target=native"),
)
_HERE = Path()


def run_image(
    target: Target,
    elf: Path,
    qemu: bool,
    arguments: tuple[str, ...] = (),
    shows_pins: bool = False,
    project: Path = _HERE,
    is_raw: bool = False,
) -> int:
    """Runs an image on this process's standard streams, and returns its exit code. Ctrl-C raises KeyboardInterrupt.

    Raw output keeps the addresses that stand for frames.
    """
    check_run(target, qemu, arguments, shows_pins)
    with nullcontext() if is_raw else translating_output(elf):
        return _run(target, elf, qemu, arguments, shows_pins, project)


def _run(target: Target, elf: Path, qemu: bool, arguments: tuple[str, ...], shows_pins: bool, project: Path) -> int:
    if target.run_tool and not qemu:
        command = tool_command(target.run_tool, elf, project)
        print(shell.shown(command), file=sys.stderr, flush=True)
        return _call(command, "Install it, or correct `run_tool` in the board file.", project)
    # Each way to run imports its own machinery, since sockets and unicorn are slow to load.
    if target.model and not qemu:
        model = importlib.import_module(f"buildtool.emulator.models.{target.model}")
        with unwinding_on_termination():
            return int(model.run(target, elf, shows_pins))
    if target.is_board:
        from buildtool.emulator.board import run_board

        with unwinding_on_termination():
            return run_board(qemu_command(target), elf, shows_pins=shows_pins)
    if target.emulator and not qemu:
        from buildtool.emulator.machine import load_machine, run_interruptibly

        machine = load_machine(target, elf)
        status = run_interruptibly(machine)
        if explanation := machine.explain_fault():
            print(explanation, file=sys.stderr, flush=True)
        return status
    return _call(command_for(target, elf, qemu, arguments), "Check that its folder allows programs to run.")


def _call(command: list[str], remedy: str, folder: Path = _HERE) -> int:
    with unwinding_on_termination():
        try:
            status = subprocess.call(shell.launchable(command, folder), cwd=folder)
        except OSError as error:
            raise BuildError(Diagnostic(f"cannot run {command[0]}: {error.strerror}. {remedy}")) from error
    return status if status >= 0 else 128 - status


def check_run(
    target: Target, qemu: bool, arguments: tuple[str, ...] = (), shows_pins: bool = False, gdb: bool = False
) -> None:
    """Refuses what the target cannot do, whatever is installed and whatever the image is."""
    if arguments and not target.hosts:
        message = f"a program on {target.name} has no command line, so it cannot be given arguments"
        raise BuildError(Diagnostic(f"{message}. Leave out what follows `--`, or use --target host."))
    if (qemu or gdb) and (target.model or target.run_tool) and not target.qemu:
        message = f"--{'gdb' if gdb else 'qemu'} needs QEMU, which has no machine for {target.name}."
        remedy = f"Leave it out to run in {target.run_tool[0] if target.run_tool else target.model}."
        raise BuildError(Diagnostic(f"{message} {'Use `bt build --debug` and a debug probe.' if gdb else remedy}"))
    if shows_pins and target.run_tool and not qemu:
        raise BuildError(Diagnostic(f"bt cannot see the pins in the `run_tool` of {target.name}. Leave out --pins."))
    if shows_pins and not target.is_board:
        message = f"{target.name} is not a board, so it has no pins to show."
        raise BuildError(Diagnostic(f"{message} Leave out --pins, or choose a board from `bt targets`."))


def command_for(
    target: Target,
    elf: Path,
    qemu: bool,
    arguments: tuple[str, ...] = (),
    shows_pins: bool = False,
    is_raw: bool = False,
) -> list[str]:
    check_run(target, qemu, arguments, shows_pins)
    path = str(elf.absolute())
    # Only QEMU can run a processor of which the built-in emulator has no model.
    if (qemu or not (target.emulator or target.hosts or target.run_tool)) and not target.is_board:
        return [*qemu_command(target), *_QEMU_OPTIONS, "-kernel", path]
    if target.emulator or target.is_board or target.run_tool:
        return command_through_bt(target, elf, qemu, (), shows_pins, is_raw)
    return [path, *arguments]


def command_through_bt(
    target: Target, elf: Path, qemu: bool, arguments: tuple[str, ...], shows_pins: bool, is_raw: bool = False
) -> list[str]:
    """Returns a command that does what `run_image` does, and so shows the lines of stack traces on any target."""
    options = ["--qemu"] * qemu + ["--pins"] * shows_pins + ["--raw"] * is_raw + ["--"] * bool(arguments)
    # -P keeps the user's folder off the module path.
    module = [sys.executable, "-P", "-m", "buildtool.emulator"]
    return [*module, target.reference, str(elf.absolute()), *options, *arguments]


def qemu_command(target: Target) -> list[str]:
    if not target.qemu and not target.hosts:
        message = (
            f"bt has no emulator for the processor of {target.name}. Give that file a `qemu_machine` or a `run_tool`."
        )
        raise BuildError(Diagnostic(message))
    if not target.qemu:
        raise BuildError(Diagnostic(f"target {target.name} does not run in QEMU. Leave out --qemu."))
    program, *machine = target.qemu
    found = shutil.which(program)
    if found is None:
        other_way = "leave out --qemu to use the built-in emulator"
        if target.is_board:
            other_way = "use a target that is not a board: the built-in emulator has no peripherals"
        elif not target.emulator:
            other_way = f"use another target: the built-in emulator lacks the processor of {target.name}"
        message = f"{program} is not on the PATH. Install QEMU, or {other_way}."
        raise BuildError(Diagnostic(message))
    return [found, *machine]
