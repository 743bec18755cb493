"""Numbers the sites of a method, which are the places where a stack trace can meet it. runtime/traces.h marks them.

What a site stands for is not in the code. It is in a comment before the function, which the toolchain moves to the
object. So an edit to lines or to the names of locals needs no compiler.
"""

import json
import re
from collections.abc import Callable
from typing import NamedTuple

_PREFIX = "// sites "
_RECORD = re.compile(f"^{_PREFIX}(.*\n)", re.MULTILINE)


class SiteRecord(NamedTuple):
    symbol: str
    # As a frame begins, such as `java.base/java.lang.Integer.parseInt`.
    method: str
    # It is empty if the class does not name its source.
    file: str
    # Line 0 is unknown.
    first_line: int
    lines: list[int]
    # The message of each null check that has one, by the number of its site in decimal.
    messages: dict[str, str]


class Sites:
    """Writes the statements that can throw in a method that no trace shows."""

    def __init__(self) -> None:
        # The operation at hand has this position in the lowered code.
        self.position = 0

    def call(self, statement: str) -> str:
        return statement

    def check(self, name: str, *operands: str) -> str:
        return f"bt_check_{name}({', '.join(operands)});"

    def record(self, symbol: str) -> str:
        return ""

    @property
    def attribute(self) -> str:
        return ""


class MarkedSites(Sites):
    """Does so for a method that traces show."""

    def __init__(self, method: str, source: str, lines: list[int], null_message: Callable[[int], str | None]) -> None:
        super().__init__()
        self._method, self._file, self._lines, self._null_message = (
            method,
            source.rpartition("/")[2],
            lines,
            null_message,
        )
        self._site_lines: list[int] = []
        self._messages: dict[str, str] = {}

    def call(self, statement: str) -> str:
        return f"BT_AT({self._new_site()}, {statement.removesuffix(';')});"

    def check(self, name: str, *operands: str) -> str:
        site = str(self._new_site())
        if name == "null" and (message := self._null_message(self.position)):
            name, self._messages[site] = "described_null", message
        return f"bt_check_{name}_at({', '.join((site, *operands))});"

    def record(self, symbol: str) -> str:
        first_line = next(filter(None, self._lines), 0)
        record = SiteRecord(symbol, self._method, self._file, first_line, self._site_lines, self._messages)
        # As JSON, the program's names hold no line break and nothing but ASCII.
        return f"{_PREFIX}{json.dumps(record, separators=(',', ':'))}\n"

    @property
    def attribute(self) -> str:
        return "BT_HAS_SITES " * bool(self._site_lines)

    def _new_site(self) -> int:
        self._site_lines.append(self._lines[self.position])
        return len(self._site_lines) - 1


def records_in(code: str) -> bytes:
    """Returns the records in some C, each on a line."""
    return "".join(_RECORD.findall(code)).encode()


def without_records(code: str) -> str:
    return _RECORD.sub("", code)
