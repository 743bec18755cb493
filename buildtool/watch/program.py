"""The program that `bt watch` restarts after each build."""

import subprocess
import sys
from pathlib import Path
from typing import Protocol, TextIO

from buildtool.driver.report import Firmware
from buildtool.emulator.run import check_run, command_through_bt
from buildtool.targets.target import load_target
from stdlib_precompiled.process_tree import ProcessTree


class Program(Protocol):
    def restart(self, firmware: Firmware) -> None: ...

    def report_exit(self) -> None:
        """Says once that the program has ended by itself."""

    def stop(self) -> None: ...


class RunningProgram:
    def __init__(
        self, project: Path, qemu: bool, output: TextIO, arguments: tuple[str, ...] = (), shows_pins: bool = False
    ) -> None:
        self._project = project
        self._arguments = arguments
        self._qemu, self._shows_pins = qemu, shows_pins
        self._output = output
        self._process: subprocess.Popen[bytes] | None = None

    def restart(self, firmware: Firmware) -> None:
        self.stop()
        target = load_target(firmware.target)
        check_run(target, self._qemu, self._arguments, self._shows_pins)
        command = command_through_bt(target, Path(firmware.elf), self._qemu, self._arguments, self._shows_pins)
        self._process = ProcessTree(command, stdout=self._output, cwd=self._project if target.run_tool else None)

    def report_exit(self) -> None:
        if self._process and (code := self._process.poll()) is not None:
            self._process = None
            ending = f"exited with code {code}" if code >= 0 else f"was ended by signal {-code}"
            print(f"The program {ending}.", file=sys.stderr, flush=True)

    def stop(self) -> None:
        if self._process is None:
            return
        try:
            self._process.terminate()
            self._process.wait(timeout=1)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._process.kill()
            self._process.wait()
            self._process = None
