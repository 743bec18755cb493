"""Puts off Ctrl-C and SIGTERM during steps that must not be cut short."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_STOPPING = (signal.SIGINT, signal.SIGTERM)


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
