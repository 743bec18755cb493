"""The board that `bt watch --flash` writes each new image to."""

import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

from buildtool.driver.report import Firmware, failure_from
from buildtool.flashing.choice import BoardChoice
from buildtool.flashing.flash import Flasher
from buildtool.flashing.monitor import Monitor
from buildtool.targets.target import Target


class FlashedBoard:
    def __init__(
        self,
        project: Path,
        current_target: Callable[[], Target],
        choice: BoardChoice,
        console: BinaryIO | None,
        tell: Callable[[str], None],
    ) -> None:
        """The board's output goes to `console`, if there is one."""
        self._project, self._current_target, self._choice = project, current_target, choice
        self._tell = tell
        self._flashed: list[Path] = []
        self._monitor = Monitor(choice, console, tell, images=lambda: self._flashed) if console else None
        self._is_over = threading.Event()
        self._thread: threading.Thread | None = None
        self._error: Exception | None = None

    def restart(self, firmware: Firmware) -> None:
        target = self._current_target()
        flasher = Flasher(target, self._project, self._choice, self._tell, self._monitor is not None)
        # A flashing tool may need the port, and Windows lets only one handle have it.
        self.stop()
        others = flasher.flash(Path(firmware.elf), sys.stderr)
        self._flashed = [Path(firmware.elf)]
        if self._monitor:
            self._monitor.aim_at(target, others)
            self._is_over.clear()
            self._thread = threading.Thread(target=self._show_console, args=[self._monitor], daemon=True)
            self._thread.start()

    def report_exit(self) -> None:
        error, self._error = self._error, None
        if isinstance(error, BrokenPipeError):
            raise error
        if error:
            print(failure_from(error), file=sys.stderr, flush=True)

    def stop(self) -> None:
        if self._thread:
            self._is_over.set()
            self._thread.join()
            self._thread = None

    def _show_console(self, monitor: Monitor) -> None:
        try:
            monitor.run(self._is_over)
        except Exception as error:
            self._error = error
