"""Takes the requests of `bt build` and `bt run` for a watcher, and keeps them waiting until its loop answers."""

import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import NamedTuple

from buildtool.watch import protocol
from buildtool.watch.protocol import Answer
from buildtool.watch.sockets import Listening, listen


class Request(NamedTuple):
    # See `Session.identify_build`.
    identity: bytes
    # It is by the monotonic clock.
    arrival: float
    # It takes the answer, or None to decline.
    reply: Callable[[Answer | None], None]


class _Listener(NamedTuple):
    socket: socket.socket
    path: str
    inode: int


class Server:
    """A watcher that cannot listen still watches, and the other commands then build alone."""

    def __init__(self, wake: Callable[[], None]) -> None:
        """`wake` is called from another thread when a request has come."""
        self._wake = wake
        self._requests: SimpleQueue[Request] = SimpleQueue()
        self._listener: _Listener | None = None
        self._folder: Path | None = None

    def offer(self, output_folder: Path) -> None:
        """Listens for builds into this folder. The latest watcher has the socket, and an earlier one inherits it."""
        if output_folder == self._folder and self._listener and os.path.exists(self._listener.path):
            return
        self._stop_listening()
        self._folder = output_folder
        if sockets := protocol.socket_folder():
            with suppress(OSError):
                os.makedirs(sockets, mode=0o700, exist_ok=True)
                if path := protocol.socket_path(output_folder):
                    self._listen(path)

    def has_requests(self) -> bool:
        return not self._requests.empty()

    def take_requests(self) -> list[Request]:
        """Each needs a reply, or its client waits for as long as this process lives."""
        return [self._requests.get() for _ in range(self._requests.qsize())]

    def close(self) -> None:
        self._stop_listening()
        for request in self.take_requests():
            request.reply(None)

    def _listen(self, path: str) -> None:
        listening = listen(path)
        try:
            self._listener = _Listener(listening.socket, path, os.stat(path).st_ino)
        except OSError:
            listening.socket.close()
            raise
        threading.Thread(target=self._accept, args=[listening], daemon=True).start()

    def _stop_listening(self) -> None:
        listener, self._listener = self._listener, None
        if listener:
            with suppress(OSError):
                if os.stat(listener.path).st_ino == listener.inode:
                    os.unlink(listener.path)
            # Closing alone would not end the thread that waits for a connection.
            with suppress(OSError):
                listener.socket.shutdown(socket.SHUT_RDWR)
            listener.socket.close()

    def _accept(self, listening: Listening) -> None:
        with suppress(OSError):
            while True:
                connection, _ = listening.socket.accept()
                threading.Thread(target=self._converse, args=[listening, connection], daemon=True).start()

    def _converse(self, listening: Listening, connection: socket.socket) -> None:
        """Has a thread to itself, so that no client can hold up the watcher or another client."""
        replies: SimpleQueue[Answer | None] = SimpleQueue()
        with connection, suppress(OSError):
            connection.settimeout(protocol.PATIENCE_SECONDS)
            if not listening.admits(connection):
                return
            identity = connection.recv(protocol.REQUEST_SIZE)
            self._requests.put(Request(identity, time.monotonic(), replies.put))
            self._wake()
            while True:
                try:
                    answer = replies.get(timeout=protocol.HEARTBEAT_SECONDS)
                except Empty:
                    connection.sendall(protocol.HEARTBEAT)
                else:
                    break
            if answer:
                connection.sendall(protocol.ANSWER_FOLLOWS + protocol.ANSWER_FORMAT.encode(answer))
