"""Turns a file's bytes into text with plain line feeds."""

import codecs

from summaries.bahasa.errors import MOST_BYTES, Position, SourceError

# UTF-32's little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32LE"),
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
)


def decode_source(data: bytes, encoding: str = "UTF-8") -> str:
    """A byte-order mark overrides the encoding. Raises LookupError if that is unknown."""
    if len(data) > MOST_BYTES:
        message = f"the file is larger than the limit of {MOST_BYTES:,} bytes; spread its classes over several files"
        raise SourceError(Position(1, 1), message)
    for mark, marked in _MARKS:
        if data.startswith(mark):
            data, encoding = data[len(mark) :], marked
            break
    else:
        # A program starts with an ASCII character, so its zero byte gives UTF-16 away.
        if len(data) > 1 and data[:2].count(0) == 1:
            encoding = "UTF-16LE" if data[0] else "UTF-16BE"
    try:
        return _with_line_feeds(data.decode(encoding))
    except UnicodeDecodeError as error:
        lines = _with_line_feeds(data[: error.start].decode(encoding, "replace")).split("\n")
        remedy = "save the file as UTF-8, or set `encoding` in bt.toml"
        message = f"byte 0x{data[error.start]:02x} is not valid {encoding}; {remedy}"
        raise SourceError(Position(len(lines), len(lines[-1]) + 1), message) from None


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
