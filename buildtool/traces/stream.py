"""Translates output while it is being written. All that cannot be part of a reference passes at once."""

import os
import re
import select
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

from buildtool.errors import BuildError
from buildtool.toolchain.traces.site_map import SiteMap
from buildtool.traces.log import SIGN, FindImage, Image, Translator

# This matches the end of a text where more could make a reference of it, or the line of one.
_UNFINISHED = re.compile(rb"(?:\t+at )?\{(?:bt?|bt:[0-9a-f tn]*)?\Z|\t+(?:a|at|at |at \{bt:[0-9a-f t]*\}\r?)?\Z")
# The longest reference has 1,280 addresses.
_MOST_HELD = 16_384
_CHUNK = 65_536
# What only might begin a reference is shown after so long, since it may be a prompt.
_PATIENCE_SECONDS = 0.3


class TranslatedStream:
    def __init__(
        self, find_image: FindImage, write: Callable[[bytes], object], patience: float = _PATIENCE_SECONDS
    ) -> None:
        self._patience = patience
        self._find_image, self._write = find_image, write
        self._translator = Translator(self._readable_image)
        self._held = b""
        self._lock = threading.Lock()
        self._timer: threading.Timer | None = None

    def feed(self, data: bytes) -> None:
        with self._lock:
            data = self._held + data
            unfinished = _UNFINISHED.search(data, max(data.rfind(b"\n") + 1, len(data) - _MOST_HELD))
            self._emit(data, unfinished.start() if unfinished else len(data))
            if self._held and SIGN not in self._held:
                self._timer = threading.Timer(self._patience, self._give_up)
                self._timer.daemon = True
                self._timer.start()

    def release(self) -> None:
        """Writes what is being held back."""
        with self._lock:
            self._emit(self._held, len(self._held))

    def _give_up(self) -> None:
        # If writing fails here, it fails again for the next bytes.
        with self._lock, suppress(OSError):
            if self._timer is threading.current_thread():
                self._emit(self._held, len(self._held))

    def _emit(self, data: bytes, end: int) -> None:
        if self._timer:
            self._timer.cancel()
        data, self._held, self._timer = data[:end], data[end:], None
        if SIGN in data:
            data = b"".join(map(self._translator.translate, data.splitlines(keepends=True)))
        if data:
            self._write(data)

    def _readable_image(self, wanted: int) -> SiteMap | None:
        """An image that cannot be read leaves its references as they are, and must not end the output."""
        with suppress(BuildError):
            return self._find_image(wanted)
        return None


@contextmanager
def translating_output(elf: Path) -> Iterator[None]:
    """Translates what this process and its children write to standard output and standard error meanwhile.

    If both lead to one file they share a pipe, which keeps their order.
    """
    sys.stdout.flush()
    sys.stderr.flush()
    with ExitStack() as stack:
        # Whatever runs the image says why it cannot be read.
        with suppress(BuildError, OSError):
            if (image := Image(elf)).id is not None:
                for descriptors in [(1, 2)] if os.path.sameopenfile(1, 2) and os.fstat(1).st_ino else [(1,), (2,)]:
                    stack.enter_context(_diverted(descriptors, image.sites_for))
                if sys.platform == "win32":
                    stack.enter_context(_streams_for_pipes())
        try:
            yield
        finally:
            for stream in (sys.stdout, sys.stderr):
                with suppress(OSError):
                    stream.flush()


@contextmanager
def _diverted(descriptors: tuple[int, ...], find_image: FindImage) -> Iterator[None]:
    originals = [os.dup(each) for each in descriptors]
    source, sink = os.pipe()
    for descriptor in descriptors:
        os.dup2(sink, descriptor)
    os.close(sink)
    pump = _Pump(source, os.dup(originals[0]), find_image)
    pump.start()
    is_interrupted = True
    try:
        yield
        is_interrupted = False
    finally:
        for original, descriptor in zip(originals, descriptors, strict=True):
            os.dup2(original, descriptor)
            os.close(original)
        pump.join(1)
        # A slow reader is waited for, but not a process that a tool has left behind with the pipe open.
        while pump.is_alive() and pump.is_busy and not is_interrupted:
            pump.join(1)


@contextmanager
def _streams_for_pipes() -> Iterator[None]:
    """Python's stream for a console of Windows can write to nothing else, so it fails once its descriptor is a pipe."""
    with ExitStack() as stack:
        for descriptor, stream, redirect in ((1, sys.stdout, redirect_stdout), (2, sys.stderr, redirect_stderr)):
            plain = stack.enter_context(
                open(descriptor, "w", buffering=1, encoding=stream.encoding, errors=stream.errors, closefd=False)
            )
            stack.enter_context(redirect(plain))
        yield


class _Pump(threading.Thread):
    """Owns both descriptors. When its reader has gone it closes the pipe, so that the program learns of that."""

    def __init__(self, source: int, target: int, find_image: FindImage) -> None:
        super().__init__(name="output", daemon=True)
        self._source, self._sink = source, target
        self._stream = TranslatedStream(find_image, self._write)
        self.is_busy = True

    def run(self) -> None:
        with suppress(OSError):
            while data := self._read():
                self._stream.feed(data)
            self._stream.release()
        os.close(self._source)
        os.close(self._sink)

    def _read(self) -> bytes:
        self.is_busy = False
        data = os.read(self._source, _CHUNK)
        self.is_busy = True
        return data

    def _write(self, data: bytes) -> None:
        while data:
            try:
                data = data[os.write(self._sink, data) :]
            except BlockingIOError:
                select.select([], [self._sink], [])
