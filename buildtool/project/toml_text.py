"""Reads TOML as people save it, and finds the line numbers that `tomllib` does not keep."""

import codecs
import re
import tomllib
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic

_TOKEN = re.compile(
    r'''(?P<comment>\#.*)
      | (?P<string>"""(?:\\[\s\S]|[^\\])*?"{3,5} | '{3}[\s\S]*?'{3,5} | "(?:\\.|[^"\\])*" | '[^']*')
      | (?P<word>[\w-]+)
      | (?P<mark>[][{}\n])''',
    re.VERBOSE,
)


class Entry(NamedTuple):
    """A top-level key's value and where it stands."""

    value: object
    line: int
    # One for each string in the value, in order.
    string_lines: list[int]


def read_entries(content: bytes, file: str) -> dict[str, Entry]:
    text = _decode(content, file).replace("\r\n", "\n").replace("\r", "\n")
    try:
        values = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise BuildError(_syntax_error(str(error), text, file)) from None
    places = _find_places(text)
    return {key: Entry(value, *places[key]) for key, value in values.items()}


def _decode(content: bytes, file: str) -> str:
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        message = f"byte 0x{error.object[error.start]:02X} is not valid here. Save the file as UTF-8."
        raise BuildError(Diagnostic(message, file, line)) from None


def _syntax_error(message: str, text: str, file: str) -> Diagnostic:
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"\(at line (\d+)", message)
    line = min(int(place[1]), len(lines)) if place else len(lines)
    culprit = lines[line - 1]
    if "\0" in text:
        remedy = "Save the file as UTF-8."
    elif "overwrite" in message:
        remedy = "Set each key only once."
    elif "\\" in culprit:
        remedy = "Write paths with forward slashes."
    elif "\xa0" in culprit:
        remedy = "Replace the no-break space in this line with a plain one."
    elif re.search("[\u2018\u2019\u201c\u201d]", culprit):
        remedy = 'Use straight quotes (").'
    else:
        remedy = 'Write each setting as key = "text" or key = ["one", "two"].'
    return Diagnostic(f"not valid TOML: {message.partition(' (at ')[0]}. {remedy}", file, line)


def _find_places(text: str) -> dict[str, tuple[int, list[int]]]:
    """The first line of each key in valid TOML, and the lines of the strings that follow it."""
    places: dict[str, tuple[int, list[int]]] = {}
    line, depth = 1, 0
    strings: list[int] | None = None  # None until the statement's key has been seen.
    for match in _TOKEN.finditer(text):
        token, kind = match[0], match.lastgroup
        if kind == "mark":
            depth += (token in "[{") - (token in "]}")
            if token == "\n" and depth == 0:
                strings = None
        elif kind != "comment" and strings is None:
            strings = []
            key = tomllib.loads(f"key = {token}")["key"] if kind == "string" else token
            places.setdefault(key, (line, strings))
        elif kind == "string" and strings is not None:
            strings.append(line)
        line += token.count("\n")
    return places
