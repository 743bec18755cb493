"""Runs an image in QEMU, stopped at reset until gdb connects."""

import shutil
import socket
import subprocess
import sys
from pathlib import Path

from buildtool import shell
from buildtool.emulator.board import LOOPBACK, PASSES_SOCKETS, run_board
from buildtool.emulator.run import command_for, qemu_command
from buildtool.errors import BuildError, Diagnostic
from buildtool.targets.target import Target
from buildtool.toolchain.compilers.processes import unwinding_on_termination

_DEBUGGERS = ("gdb-multiarch", "arm-none-eabi-gdb")


def _check_debuggable(target: Target) -> None:
    if target.hosts:
        message = (
            f"an image for {target.name} is an ordinary program. Use `bt build --debug`, and start gdb on the ELF."
        )
        raise BuildError(Diagnostic(message))
    if not target.qemu:
        message = f"--gdb needs QEMU, which has no model of {target.name}. Use `bt build --debug` and a debug probe."
        raise BuildError(Diagnostic(message))
    if not shutil.which(target.qemu[0]):
        raise BuildError(Diagnostic(f"--gdb needs {target.qemu[0]}, which is not on the PATH. Install QEMU."))


def run_for_debugger(target: Target, elf: Path, project: Path, port: int) -> int:
    """Runs the image under QEMU's gdb server, and returns its exit code.

    Port 0 asks for any free port. The socket listens before the instructions appear, so a script can follow them.
    """
    _check_debuggable(target)
    try:
        # Whoever connects controls the machine, and through semihosting this user's files.
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        message = f"cannot listen on {LOOPBACK}:{port}: {error.strerror}. Choose another port with --gdb-port."
        raise BuildError(Diagnostic(message)) from error
    with listener, unwinding_on_termination():
        address = f"{LOOPBACK}:{listener.getsockname()[1]}"
        gdb = next(filter(shutil.which, _DEBUGGERS), "gdb")
        # gdb runs the printers that an image carries only if it has been told to trust the file.
        setup = ["-cd", str(project.absolute()), "-iex", f"add-auto-load-safe-path {elf}"]
        advice = shell.shown([gdb, *setup, "-ex", f"target remote {address}", str(elf)])
        print(f"Waiting for gdb on {address}. In another terminal:\n    {advice}", file=sys.stderr, flush=True)
        channel, descriptors = f"fd={listener.fileno()}", [listener.fileno()]
        if not PASSES_SOCKETS:
            channel, descriptors = f"host={LOOPBACK},port={listener.getsockname()[1]}", []
            listener.close()
        device = f"socket,id=gdb,{channel},server=on,wait=off,nodelay=on"
        options = ["-S", "-chardev", device, "-gdb", "chardev:gdb"]
        if target.is_board:
            return run_board([*qemu_command(target), *options], elf, descriptors)
        status = subprocess.call([*command_for(target, elf, qemu=True), *options], pass_fds=descriptors)
    return status if status >= 0 else 128 - status
