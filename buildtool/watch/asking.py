"""Sends one request to a watcher, and waits for as long as that seems to be at work."""

import socket
import struct
import sys
from contextlib import suppress
from pathlib import Path

from buildtool.watch.protocol import ANSWER_FOLLOWS, ANSWER_FORMAT, HEARTBEAT, PATIENCE_SECONDS, Answer
from buildtool.watch.sockets import connect

_LOOK_SECONDS = 0.3
# A large watcher sends no heartbeat while it collects garbage, and building alone would cost it all its state.
_LONGEST_BUSY_SILENCE_SECONDS = 60.0
_CREDENTIALS = struct.Struct("iII")


def ask(path: str, request: bytes) -> Answer | None:
    """Returns None if the watcher is dead or stopped, declines, or ends halfway."""
    received = bytearray()
    try:
        with connect(path, _LOOK_SECONDS) as connection:
            connection.sendall(request)
            while part := _receive(connection):
                received += part
    except OSError:
        return None
    return ANSWER_FORMAT.decode(bytes(received).lstrip(HEARTBEAT).removeprefix(ANSWER_FOLLOWS))


def _receive(connection: socket.socket) -> bytes:
    silence = 0.0
    while True:
        try:
            return connection.recv(1 << 16)
        except TimeoutError:
            silence += _LOOK_SECONDS
            if silence >= _patience(connection):
                raise


def _patience(connection: socket.socket) -> float:
    """Only Linux says whether the process at the other end is stopped."""
    if sys.platform == "linux":
        with suppress(OSError):
            pid, _, _ = _CREDENTIALS.unpack(
                connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, _CREDENTIALS.size)
            )
            state = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()[0]
            return 0.0 if state in (b"T", b"t") else _LONGEST_BUSY_SILENCE_SECONDS
    return PATIENCE_SECONDS
