"""Writes an image to a board: with the target's flashing tool, or by a copy to its UF2 drive."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TextIO

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from buildtool.flashing import drives, ports
from buildtool.flashing.choice import BoardChoice
from buildtool.flashing.devices import console_kinds, loader_of
from buildtool.flashing.ports import Port
from buildtool.flashing.uf2_loader import DriveSearch
from buildtool.paths import path_from
from buildtool.targets.target import Target
from buildtool.targets.tool_commands import PORT, placeholders_in, tool_command
from buildtool.toolchain.compilers.processes import unwinding_on_termination


class ToolError(BuildError):
    """The flashing tool has failed. `status` is the exit code that a shell would report."""

    def __init__(self, program: str, status: int) -> None:
        super().__init__(Diagnostic(f"{program} failed with status {status}. Check that the board is connected."))
        self.status = status if status > 0 else 128 - status


class Flasher:
    def __init__(
        self, target: Target, project: Path, choice: BoardChoice, tell: Callable[[str], None], is_monitored: bool
    ) -> None:
        """Raises BuildError if the target cannot be flashed in the way that was chosen."""
        self._target, self._project, self._choice, self._tell = target, project, choice, tell
        self._uses_tool = bool(target.flash_tool) and not choice.drive
        if choice.drive and target.uf2_family is None:
            message = f"{target.name} has no UF2 boot loader. Leave out --drive, or set `uf2_family` in a board file."
            raise BuildError(Diagnostic(message))
        if not target.flash_tool and target.uf2_family is None:
            keys = "`flash_tool` or `uf2_family`"
            remedy = f"Set {keys} in it." if target.file else f"Choose a board, or set {keys} in a board file."
            raise BuildError(Diagnostic(f"{target.name} has no flashing tool. {remedy}"))
        self._takes_port = self._uses_tool and PORT in placeholders_in(target.flash_tool)
        if choice.port and self._uses_tool and not self._takes_port and not is_monitored:
            message = (
                f"{target.flash_tool[0]} is given no port, since the `flash_tool` of {target.name} has no {{port}}"
            )
            raise BuildError(Diagnostic(f"{message}. Leave out --port, or add --monitor."))

    def describe(self, elf: Path) -> str:
        """Says what `flash` would do, without a look at any device."""
        if self._uses_tool:
            port = self._choice.port or f"{{{PORT}}}"
            return shell.shown(tool_command(self._target.flash_tool, elf, self._project, port))
        loader = loader_of(self._target)
        drive = self._choice.drive or (f"the drive {loader.label}" if loader else "the board's UF2 drive")
        return f"Copy {path_from(self._project, elf.with_suffix('.uf2'))} to {drive}"

    def flash(self, elf: Path, tool_output: TextIO | None = None) -> list[Port]:
        """Returns the ports that are known to be other boards'."""
        if self._uses_tool:
            self._run_tool(elf, tool_output)
            return []
        drive = DriveSearch(self._target, self._choice, self._tell).wait()
        loader = loader_of(self._target)
        # A board in its loader has no port.
        others = [port for port in ports.all_ports() if loader and port.is_one_of([loader.port])]
        self._tell(f"Copying the image to {drive.path}")
        if not drives.copy_to(drive, elf.with_suffix(".uf2")):
            message = f"{drive.path} is still there, so its boot loader may have refused the image. Check the target."
            print(f"warning: {message}", file=sys.stderr, flush=True)
        return others

    def _run_tool(self, elf: Path, output: TextIO | None) -> None:
        port = self._choice.port or (self._find_port() if self._takes_port else "")
        command = tool_command(self._target.flash_tool, elf, self._project, port)
        print(shell.shown(command), file=sys.stderr, flush=True)
        try:
            with unwinding_on_termination():
                status = subprocess.call(shell.launchable(command, self._project), cwd=self._project, stdout=output)
        except OSError as error:
            remedy = "Install it, or name another tool as `flash_tool` in a board file."
            raise BuildError(Diagnostic(f"cannot run {command[0]}: {error.strerror}. {remedy}")) from error
        if status:
            raise ToolError(command[0], status)

    def _find_port(self) -> str:
        name = self._target.name
        if port := ports.only_one(ports.boards_among(ports.all_ports(), console_kinds(self._target)), name):
            return port.device
        remedy = "Plug the board in with a cable that carries data, or name its port with --port."
        raise BuildError(Diagnostic(f"found no serial port of {name}. {remedy}"))
