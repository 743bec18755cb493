"""Puts off Ctrl-C and SIGTERM during steps that must not be cut short, and lets them end those that wait."""

import math
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_STOPPING = (signal.SIGINT, signal.SIGTERM)
# On Windows no signal ends a wait for a lock, and so for a queue or a thread. It is handled only afterwards.
_LONGEST_WAIT_SECONDS = 0.1 if sys.platform == "win32" else 3600.0


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Holds signals back until the end. Python delivers them only to the main thread."""
    is_main = threading.current_thread() is threading.main_thread()
    handled = [number for number in _STOPPING if is_main and callable(signal.getsignal(number))]
    held: list[int] = []
    handlers = {number: signal.signal(number, lambda number, _: held.append(number)) for number in handled}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


def short_waits(seconds: float = math.inf) -> Iterator[float]:
    """Divides a wait into time limits between which Ctrl-C is noticed."""
    while seconds > _LONGEST_WAIT_SECONDS:
        yield _LONGEST_WAIT_SECONDS
        seconds -= _LONGEST_WAIT_SECONDS
    yield seconds
