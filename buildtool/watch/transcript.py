"""Keeps what a build says, for the command that would have heard it had it built alone."""

from collections.abc import Iterator
from contextlib import contextmanager

from buildtool.watch.protocol import Message
from summaries.progress import Progress


class Transcript(Progress):
    """Passes everything on to the watcher's own display."""

    def __init__(self, display: Progress) -> None:
        self._display = display
        self._messages: list[Message] = []

    def take(self) -> tuple[Message, ...]:
        """Returns what was said since the last call."""
        messages, self._messages = self._messages, []
        return tuple(messages)

    @contextmanager
    def step(self, description: str, total: int | None = None) -> Iterator[None]:
        with self._display.step(description, total):
            yield

    def advance(self, amount: int = 1) -> None:
        self._display.advance(amount)

    def note(self, message: str) -> None:
        self._messages.append(Message(False, message))
        self._display.note(message)

    def warn(self, message: str) -> None:
        self.warn_again(message)
        self._display.warn(message)

    def warn_again(self, message: str) -> None:
        self._messages.append(Message(True, message))
