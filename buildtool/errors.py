"""What a failed command tells the user."""

from typing import NamedTuple


class Diagnostic(NamedTuple):
    """The message says what is wrong and what to do about it. It may have several lines."""

    message: str
    file: str | None = None
    line: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        place = "".join(f"{part}:" for part in (self.file, self.line, self.column) if part)
        return f"{place} error: {self.message}".lstrip()


class BuildError(Exception):
    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__("\n".join(map(str, diagnostics)))
        self.diagnostics = diagnostics
