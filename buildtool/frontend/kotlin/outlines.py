"""Reduces a Java source to its declarations. kotlinc gets only those, so no edit to a body can concern it."""

import re
from typing import NamedTuple

_TOKEN = re.compile(
    r'''(?P<comment> //[^\n]* | /\*.*?\*/ )
      | """(?:\\.|[^\\])*?""" | "(?:\\.|[^\\"\n])*" | '(?:\\.|[^\\'\n])*'
      | [\w$]+ | (?P<space> \s+ ) | .
    ''',
    re.VERBOSE | re.DOTALL,
)
# Such an escape may stand for a brace or a quote.
_ESCAPED_ASCII = re.compile(r"\\u+00[0-7]")
_TYPE_KEYWORDS = ("class", "interface", "enum", "record")
_PACKAGE = re.compile(r"\bpackage\s+([\w$.\s]+);")
_DECLARED = re.compile(r"\b(?:class|interface|enum|record)\s+(?=([\w$]+))")


class Outline(NamedTuple):
    text: str
    # Its parts are joined by slashes.
    package: str
    # It has at least the names of the top-level classes.
    declared: tuple[str, ...]
    # If the braces do not match, declarations may be missing.
    is_balanced: bool


def outline_of(source: str) -> Outline:
    text, is_balanced = _without_bodies(source)
    package = _PACKAGE.search(text)
    name = "".join(package[1].split()).replace(".", "/") if package else ""
    if _ESCAPED_ASCII.search(source):
        return Outline(source, name, tuple(_DECLARED.findall(source)), True)
    return Outline(text, name, tuple(_DECLARED.findall(text)), is_balanced)


def _without_bodies(source: str) -> tuple[str, bool]:
    """Keeps the initialisers of fields, which may be constants, and the arrays in annotations."""
    kept: list[str] = []
    previous, declares_type, parentheses, braces, skipped_braces = "", False, 0, 0, 0
    for match in _TOKEN.finditer(source):
        token = match[0]
        braces += (token == "{") - (token == "}")
        if skipped_braces:
            skipped_braces += (token == "{") - (token == "}")
        elif match.lastgroup:
            if token.startswith("/**") and "@deprecated" in token:
                kept.append("/** @deprecated */")
            elif kept and kept[-1] != " ":
                kept.append(" ")
        elif token == "{" and not (declares_type or parentheses or previous == "default"):
            kept.append("{}")
            previous, skipped_braces = "}", 1
        else:
            kept.append(token)
            parentheses += (token == "(") - (token == ")")
            if not parentheses and token in ("{", "}", ";"):
                declares_type = False
            elif token in _TYPE_KEYWORDS and previous != ".":
                declares_type = True
            previous = token
    return "".join(kept).strip(), not braces
