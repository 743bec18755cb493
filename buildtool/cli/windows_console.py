"""Makes all output UTF-8 on Windows, as that of the firmware is."""

import io
import os
import sys

if sys.platform == "win32":
    import atexit
    import ctypes

    _UTF_8 = 65001

    def write_utf_8() -> None:
        """Otherwise a file gets bt's words in a code page, and a console reads the program's bytes in one."""
        streams = [stream for stream in (sys.stdout, sys.stderr) if isinstance(stream, io.TextIOWrapper)]
        for stream in () if os.environ.get("PYTHONIOENCODING") else streams:
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        kernel = ctypes.windll.kernel32
        if any(stream.isatty() for stream in streams) and (before := kernel.GetConsoleOutputCP()):
            kernel.SetConsoleOutputCP(_UTF_8)
            atexit.register(kernel.SetConsoleOutputCP, before)
