"""A child process whose own children end with it.

Elsewhere a child that is told to end has time to end those itself. Windows can only kill it, so there it is put into a
job, which takes in all that it starts. The system ends a job when its last handle closes, and so also if bt is killed.
"""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import IO

_Stream = int | IO[str] | IO[bytes] | None


class ProcessTree(subprocess.Popen[bytes]):
    def __init__(
        self,
        command: Sequence[str],
        *,
        stdin: _Stream = None,
        stdout: _Stream = None,
        stderr: _Stream = None,
        cwd: Path | None = None,
        env: dict[str, str] | None = None,
        hears_ctrl_c: bool = True,
    ) -> None:
        flags = _NEW_GROUP if not hears_ctrl_c else 0
        super().__init__(
            command,
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            cwd=cwd,
            env=env,
            start_new_session=not hears_ctrl_c,
            creationflags=flags,
        )
        if sys.platform == "win32":
            self._end_job = weakref.finalize(self, _kernel.CloseHandle, _job_with(self.pid))

    if sys.platform == "win32":

        def terminate(self) -> None:
            super().terminate()
            self._end_job()

        kill = terminate


if sys.platform == "win32":
    import ctypes
    import struct
    import weakref

    _NEW_GROUP = subprocess.CREATE_NEW_PROCESS_GROUP
    _EXTENDED_LIMIT_INFORMATION, _KILL_ON_JOB_CLOSE = 9, 0x2000
    # This is JOBOBJECT_EXTENDED_LIMIT_INFORMATION of 64-bit Windows, in which only the flags are set.
    _LIMITS = struct.pack("<16xI124x", _KILL_ON_JOB_CLOSE)
    _SET_QUOTA_AND_TERMINATE = 0x0101
    _kernel = ctypes.WinDLL("kernel32")
    _kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = ctypes.c_void_p

    def _job_with(pid: int) -> ctypes.c_void_p:
        """If a step fails, the process runs outside a job, and can still be killed by itself."""
        job = ctypes.c_void_p(_kernel.CreateJobObjectW(None, None))
        _kernel.SetInformationJobObject(job, _EXTENDED_LIMIT_INFORMATION, _LIMITS, len(_LIMITS))
        process = ctypes.c_void_p(_kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid))
        _kernel.AssignProcessToJobObject(job, process)
        _kernel.CloseHandle(process)
        return job

else:
    _NEW_GROUP = 0
