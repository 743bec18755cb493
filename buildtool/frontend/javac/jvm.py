"""The JVM in which javac runs, and the framing of messages to and from it."""

import contextlib
import struct
import subprocess
import tempfile
from collections.abc import Sequence
from typing import IO

from buildtool.frontend.javac.installation import Installation

_WORD = struct.Struct(">I")
# It starts each message of the driver. No text in UTF-8 holds these bytes.
_MARK = bytes.fromhex("fffe6274c0c1f5f8")
# No message has more fields.
_MOST_FIELDS = 16


class JvmDied(Exception):
    """The JVM ended or stopped making sense. The message is the start of what it wrote to its standard error."""


class Jvm:
    def __init__(self, installation: Installation, rehearsals: int) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            self._process = installation.start(rehearsals, self._log)
        except BaseException:
            self._log.close()
            raise
        assert self._process.stdin and self._process.stdout
        self._requests: IO[bytes] = self._process.stdin
        self._replies: IO[bytes] = self._process.stdout

    def send(self, fields: Sequence[bytes]) -> None:
        try:
            self._requests.write(_WORD.pack(len(fields)))
            for field in fields:
                self._requests.write(_WORD.pack(len(field)))
                self._requests.write(field)
            self._requests.flush()
        except OSError:
            raise self._death() from None

    def receive(self) -> list[bytes]:
        """Skips stray output, such as that of a program which a processor has started."""
        seen = self._read(len(_MARK))
        while seen != _MARK:
            seen = seen[1:] + self._read(1)
        count = self._read_word()
        if not 0 < count <= _MOST_FIELDS:
            raise self._death()
        return [self._read(self._read_word()) for _ in range(count)]

    def close(self) -> None:
        """Kills the JVM, which writes no file and so has nothing to finish."""
        self._process.kill()
        self._process.wait()
        for stream in (self._requests, self._replies, self._log):
            with contextlib.suppress(OSError):
                stream.close()

    def _read_word(self) -> int:
        return int.from_bytes(self._read(_WORD.size), "big")

    def _read(self, size: int) -> bytes:
        data = self._replies.read(size)
        if len(data) != size:
            raise self._death()
        return data

    def _death(self) -> JvmDied:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._log.seek(0)
        log = self._log.read(1000).decode(errors="replace").strip()
        return JvmDied(log or f"exit status {self._process.returncode}")
