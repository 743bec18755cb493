"""A socket that is found by a path, and that only those can use who may enter its folder.

Python has no Unix sockets on Windows. There the path is that of a file, which names a local port. Any user can connect
to a port, or take it once its owner has died, so the file also holds a password for each side.
"""

import os
import socket
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import NamedTuple

from buildtool.watch.protocol import PATIENCE_SECONDS
from summaries.storage.records import RecordFormat

_LOOPBACK = "127.0.0.1"
_PASSWORD_SIZE = 16


class Listening(NamedTuple):
    socket: socket.socket
    # It must be asked of each new connection, before anything else is read or written.
    admits: Callable[["socket.socket"], bool]


class _Address(NamedTuple):
    port: int
    of_client: bytes
    of_server: bytes


_FORMAT = RecordFormat(_Address, version=1)


def listen_at_port(path: str) -> Listening:
    with ExitStack() as on_failure:
        listening = on_failure.enter_context(socket.create_server((_LOOPBACK, 0)))
        address = _Address(listening.getsockname()[1], os.urandom(_PASSWORD_SIZE), os.urandom(_PASSWORD_SIZE))
        _FORMAT.write(path, address)
        on_failure.pop_all()

    def admits(connection: socket.socket) -> bool:
        if is_known := connection.recv(_PASSWORD_SIZE) == address.of_client:
            connection.sendall(address.of_server)
        return is_known

    return Listening(listening, admits)


def connect_to_port(path: str, seconds: float) -> socket.socket:
    if (address := _FORMAT.read(path)) is None:
        raise ConnectionRefusedError
    with ExitStack() as on_failure:
        # Windows is slow to refuse, so the next build is spared the attempt. A live watcher writes the file again.
        on_failure.callback(os.unlink, path)
        connection = on_failure.enter_context(socket.create_connection((_LOOPBACK, address.port), seconds))
        connection.settimeout(PATIENCE_SECONDS)
        connection.sendall(address.of_client)
        if connection.recv(_PASSWORD_SIZE) != address.of_server:
            raise ConnectionRefusedError
        connection.settimeout(seconds)
        on_failure.pop_all()
    return connection


if sys.platform == "win32":
    listen, connect = listen_at_port, connect_to_port
else:

    def listen(path: str) -> Listening:
        """Takes the place of any earlier listener."""
        with ExitStack() as on_failure:
            listening = on_failure.enter_context(socket.socket(socket.AF_UNIX))
            with suppress(FileNotFoundError):
                os.unlink(path)
            listening.bind(path)
            listening.listen()
            on_failure.pop_all()
        return Listening(listening, lambda _: True)

    def connect(path: str, seconds: float) -> socket.socket:
        """The time limit also holds for each later use of the connection."""
        with ExitStack() as on_failure:
            connection = on_failure.enter_context(socket.socket(socket.AF_UNIX))
            connection.settimeout(seconds)
            connection.connect(path)
            on_failure.pop_all()
        return connection
