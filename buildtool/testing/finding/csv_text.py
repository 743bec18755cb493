"""Splits the text of a CSV source into rows, as JUnit's parser does."""

import re
from typing import NamedTuple

from buildtool.testing.finding.search import CannotRunError

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)?")
_LINE_END = re.compile(r"\r\n|\r|\n|\Z")
# What `String.trim` removes.
_SPACES = "".join(map(chr, range(0x21)))


class CsvFormat(NamedTuple):
    delimiter: str = ","
    quote: str = "'"
    # It starts a line that does not count. Empty if there is no such line.
    comment: str = ""
    empty_value: str = ""
    null_values: tuple[str, ...] = ()
    trims: bool = True
    # Negative for no limit.
    longest_field: int = -1


def parse_csv(text: str, form: CsvFormat) -> list[list[str | None]]:
    quote, delimiter = re.escape(form.quote), re.escape(form.delimiter)
    space = rf"(?:(?!{delimiter})[^\S\r\n])*"
    plain = rf"(?:(?!{delimiter})[^\r\n])*"
    # A quoted field lasts to the end of the text if nothing closes it.
    field = re.compile(rf"{space}{quote}((?:(?!{quote}).|{quote}{quote})*+)(?:{quote}|\Z)({plain})|({plain})", re.S)
    rows: list[list[str | None]] = []
    at = 0
    while at < len(text):
        if text[at] in "\r\n" or (form.comment and text.startswith(form.comment, at)):
            at += len(next(_LINE.finditer(text, at))[0])
            continue
        rows.append([])
        while found := field.match(text, at):
            rows[-1].append(_value(found, form, len(rows)))
            if end := _LINE_END.match(text, found.end()):
                at = end.end()
                break
            at = found.end() + len(form.delimiter)
    return rows


def _value(found: re.Match[str], form: CsvFormat, row: int) -> str | None:
    quoted, after_quote, plain = found.groups()
    if quoted is not None and after_quote.strip(_SPACES):
        raise CannotRunError(
            f"row {row} of the CSV source has `{after_quote}` after a closing quote. Double the quote."
        )
    value: str = plain if quoted is None else quoted.replace(2 * form.quote, form.quote)
    if 0 <= form.longest_field < len(value):
        raise CannotRunError(f"row {row} of the CSV source has a longer value than `maxCharsPerColumn`. Raise that.")
    if quoted is None and not value.strip():
        return None
    if quoted == "" and form.empty_value:
        return form.empty_value
    value = value.strip(_SPACES) if quoted is None and form.trims else value
    return None if value in form.null_values else value
