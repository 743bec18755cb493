"""Makes all output UTF-8 on Windows, as that of the firmware is."""

import atexit
import io
import os
import sys

if sys.platform == "win32":
    _UTF_8 = 65001

    def write_utf_8() -> None:
        """Otherwise a file gets bt's words in a code page, and a console reads the program's bytes in one."""
        streams = [stream for stream in (sys.stdout, sys.stderr) if isinstance(stream, io.TextIOWrapper)]
        if not os.environ.get("PYTHONIOENCODING"):
            # The emulator of `bt watch --run` writes to the same streams.
            os.environ["PYTHONIOENCODING"] = "utf-8"
            for stream in streams:
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        if any(stream.isatty() for stream in streams):
            _switch_console()

    def _switch_console() -> None:
        import ctypes  # A build whose output is redirected is spared this import.

        kernel = ctypes.windll.kernel32
        if before := kernel.GetConsoleOutputCP():
            kernel.SetConsoleOutputCP(_UTF_8)
            atexit.register(kernel.SetConsoleOutputCP, before)
