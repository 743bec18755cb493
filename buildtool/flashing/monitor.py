"""Connects a board's serial console to the standard streams, and again whenever the board comes back."""

import os
import queue
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from buildtool.errors import BuildError, Diagnostic
from buildtool.flashing import ports
from buildtool.flashing.choice import BoardChoice
from buildtool.flashing.devices import ESPRESSIF, LOADERS, PortKind, console_kinds, is_espressif
from buildtool.flashing.ports import LOADER_BAUD, PORT_ERRORS, Connection, Port
from buildtool.targets.target import Target
from buildtool.traces.built_images import BuiltImages
from buildtool.traces.stream import TranslatedStream

_POLL_SECONDS = 0.1
# A new port may refuse at first, until udev has set its permissions and a modem manager has let go of it.
_SECONDS_TO_SETTLE = 3.0
_CHUNK = 256
_MOST_CHUNKS_AHEAD = 16


def check_console(target: Target, choice: BoardChoice) -> None:
    if not choice.port and not target.has_serial_console:
        remedy = "Give it a `console`" if target.is_board else "Choose a board with --target"
        raise BuildError(Diagnostic(f"{target.name} has no serial console. {remedy}, or name a port with --port."))


class Monitor:
    def __init__(
        self,
        choice: BoardChoice,
        output: BinaryIO,
        tell: Callable[[str], None],
        source: int = 0,
        images: Callable[[], Iterable[Path]] = tuple,
    ) -> None:
        """`source` is the file descriptor whose bytes go to the board. `aim_at` must come before `run`.

        `images` lists the files among which is the one that the board runs, for the lines of its stack traces.
        """
        self._shown = TranslatedStream(BuiltImages(images, tell).sites_for, self._show)
        self._name, self._releases_lines = "", False
        self._kinds: tuple[PortKind, ...] = ()
        self._choice, self._output, self._tell = choice, output, tell
        self._typed: queue.Queue[bytes] = queue.Queue(_MOST_CHUNKS_AHEAD)
        self._reader = threading.Thread(target=self._read_input, args=[source], daemon=True)
        # This is the port of the last connection, and those that were there beside it.
        self._known: Port | None = None
        self._others: set[Port] = set()

    def aim_at(self, target: Target, others: Iterable[Port] = ()) -> None:
        """Forgets the last port, which a new program may have changed. `others` are known to be other boards'."""
        check_console(target, self._choice)
        self._name, self._kinds, self._releases_lines = target.name, console_kinds(target), is_espressif(target)
        self._known, self._others = None, set(others)

    def run(self, is_over: threading.Event) -> None:
        """Returns once the event is set. The end of the input does not end it."""
        if self._reader.ident is None:
            self._reader.start()
        while connection := self._connect(is_over):
            self._copy(connection, is_over)
            if not is_over.is_set():
                self._tell(f"{connection.port} has gone. Waiting for it to come back.")

    def _connect(self, is_over: threading.Event) -> Connection | None:
        has_told, failing_since = self._known is not None, None
        while not is_over.is_set():
            listed = ports.all_ports()
            if port := self._find(listed):
                try:
                    return self._open(port, listed)
                except PORT_ERRORS as error:
                    failing_since = failing_since or time.monotonic()
                    if time.monotonic() > failing_since + _SECONDS_TO_SETTLE:
                        raise ports.open_failure(port.device, error) from error
            else:
                failing_since = None
                if not has_told:
                    self._tell(self._waiting_message(listed))
                    has_told = True
            is_over.wait(_POLL_SECONDS)
        return None

    def _open(self, port: Port, listed: list[Port]) -> Connection:
        baud = self._choice.baud
        if baud == LOADER_BAUD and port.is_one_of(each.port for each in LOADERS.values()):
            message = (
                f"{LOADER_BAUD} baud would reset the board into its boot loader. Leave out --baud: USB needs none."
            )
            raise BuildError(Diagnostic(message))
        try:
            connection = ports.connect(
                port.device, baud, _POLL_SECONDS, self._releases_lines or port.is_one_of([ESPRESSIF])
            )
        except (ValueError, OverflowError) as error:
            raise BuildError(Diagnostic(f"{port.device} cannot run at {baud:,} baud. Correct --baud.")) from error
        self._known, self._others = port, set(listed) - {port}
        self._tell(f"Connected to {port.device} at {baud:,} baud. Ctrl-C stops.")
        return connection

    def _find(self, listed: list[Port]) -> Port | None:
        # A port that has gone says nothing about the next one of its name.
        self._others.intersection_update(listed)
        known, fresh = self._known, [port for port in listed if port not in self._others]
        if known and known.usb_id:
            # The same board may come back under another name, and another board under this one.
            same = [port for port in fresh if _is_same_board(port, known)]
            return min(same, key=lambda port: (port.location != known.location, port != known), default=None)
        if self._choice.port:
            return ports.named_port(self._choice.port, listed)
        return ports.only_one(ports.boards_among(fresh, self._kinds), self._name)

    def _waiting_message(self, listed: list[Port]) -> str:
        if self._choice.port:
            return f"Waiting for {self._choice.port}. Ctrl-C stops."
        kinds = " or ".join(kind.description for kind in self._kinds)
        others = ", ".join(port.device for port in listed if port.usb_id)
        remedy = f" --port chooses another, such as {others}." if others else ""
        return f"Waiting for the serial port of {self._name}, which is {kinds}.{remedy} Ctrl-C stops."

    def _copy(self, connection: Connection, is_over: threading.Event) -> None:
        """Copies both ways until the port has gone or the event is set, and closes the port."""
        is_closing = threading.Event()
        sender = threading.Thread(target=self._send, args=[connection, is_closing], daemon=True)
        sender.start()
        try:
            while not is_over.is_set() and (data := _receive(connection)) is not None:
                self._shown.feed(data)
            self._shown.release()
        finally:
            is_closing.set()
            with suppress(*PORT_ERRORS):
                connection.cancel_write()
                # Closing would wait for a board that does not read.
                connection.reset_output_buffer()
            sender.join(1)
            with suppress(*PORT_ERRORS):
                connection.close()

    def _show(self, data: bytes) -> None:
        self._output.write(data)
        self._output.flush()

    def _send(self, connection: Connection, is_closing: threading.Event) -> None:
        with suppress(*PORT_ERRORS):
            while not is_closing.is_set():
                with suppress(queue.Empty):
                    connection.write(self._typed.get(timeout=_POLL_SECONDS))

    def _read_input(self, source: int) -> None:
        with suppress(OSError):
            while data := os.read(source, _CHUNK):
                # Windows' console ends a line with two characters.
                self._typed.put(data.replace(os.linesep.encode(), b"\n") if os.isatty(source) else data)


def _is_same_board(port: Port, known: Port) -> bool:
    if port.usb_id != known.usb_id:
        return False
    return port.serial_number == known.serial_number if known.serial_number else port.socket == known.socket


def _receive(connection: Connection) -> bytes | None:
    try:
        return connection.read(connection.in_waiting or 1)
    except PORT_ERRORS:
        return None
