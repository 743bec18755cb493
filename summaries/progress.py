"""Lets a slow step tell whoever started it that it is under way."""

from collections.abc import Iterator
from contextlib import contextmanager


class Progress:
    """Receives reports of progress and ignores them. The command line has a subclass that shows them."""

    @contextmanager
    def step(self, description: str, total: int | None = None) -> Iterator[None]:
        yield

    def advance(self, amount: int = 1) -> None:
        """Counts toward the total of the innermost step."""

    def note(self, message: str) -> None:
        """Gives a detail for those who ask for details."""

    def warn(self, message: str) -> None:
        """Reports a fault that was repaired or worked around."""

    def warn_again(self, message: str) -> None:
        """Reports a fault that this process has warned of in an earlier build, and that is still there."""
