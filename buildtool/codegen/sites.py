"""Numbers the sites of a method, which are the places where a stack trace can meet it. runtime/traces.h marks them.

What a site stands for is not in the code. It is in a comment before the function, which the toolchain moves to the
object. So an edit to lines or to the names of locals needs no compiler.
"""

import json
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

# What reads the records of an image starts sooner without this.
if TYPE_CHECKING:
    from buildtool.plan.model import Plan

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

    def __init__(self, plan: "Plan", source: str, lines: list[int], null_message: Callable[[int], str | None]) -> None:
        super().__init__()
        self._method, self._file = plan.frame, source.rpartition("/")[2]
        self._lines, self._null_message = lines, null_message
        self._first_line = next(filter(None, lines), 0)
        # A call without a mark counts as part of the function's first line. The class library has no lines at all.
        self._has_one_line = {*lines} <= {0, self._first_line} and not plan.is_among_callers
        self._can_throw = False
        self._site_lines: list[int] = []
        self._messages: dict[str, str] = {}

    def call(self, statement: str) -> str:
        self._can_throw = True
        return statement if self._has_one_line else f"BT_AT({self._new_site()}, {statement.removesuffix(';')});"

    def check(self, name: str, *operands: str) -> str:
        self._can_throw = True
        message = self._null_message(self.position) if name == "null" else None
        if self._has_one_line and not message:
            return super().check(name, *operands)
        site = str(self._new_site())
        if message:
            name, self._messages[site] = "described_null", message
        return f"bt_check_{name}_at({', '.join((site, *operands))});"

    def record(self, symbol: str) -> str:
        if not self._can_throw:
            return ""
        record = SiteRecord(symbol, self._method, self._file, self._first_line, self._site_lines, self._messages)
        # As JSON, the program's names hold no line break and nothing but ASCII.
        return f"{_PREFIX}{json.dumps(record, separators=(',', ':'))}\n"

    @property
    def attribute(self) -> str:
        return "BT_HAS_SITES " * self._can_throw

    def _new_site(self) -> int:
        self._site_lines.append(self._first_line if self._has_one_line else self._lines[self.position])
        return len(self._site_lines) - 1


def records_in(code: str) -> bytes:
    """Returns the records in some C, each on a line."""
    return "".join(_RECORD.findall(code)).encode()


def without_records(code: str) -> str:
    return _RECORD.sub("", code)
