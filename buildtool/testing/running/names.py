"""Gives each invocation of a repeated or parameterized test its display name."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from buildtool.testing.model import Parameters, Repetitions

_PLACEHOLDER = re.compile(
    r"\{(index|displayName|arguments|argumentsWithNames|argumentSetName|argumentSetNameOrArgumentsWithNames)\}"
)
# The rest of a pattern is a MessageFormat: two apostrophes stand for one, and single ones quote.
_FORMAT = re.compile(r"''|'((?:[^']|'')*)'?|\{(\d+)(?:,[^}]*)?\}")
_LONGEST_ARGUMENT = 512
_ESCAPES = {"\\": "\\\\", "\b": "\\b", "\f": "\\f", "\t": "\\t", "\r": "\\r", "\n": "\\n"}


class Shown(NamedTuple):
    """An argument as text."""

    text: str
    # The mark that JUnit 6 puts around a character or a string.
    quote: str = ""


def repetition_name(template: Repetitions, display_name: str, number: int) -> str:
    name = template.name_pattern.replace("{displayName}", display_name).replace("{currentRepetition}", str(number))
    return name.replace("{totalRepetitions}", str(template.total))


def invocation_name(
    template: Parameters,
    display_name: str,
    number: int,
    set_name: str | None,
    headers: Sequence[str],
    arguments: Callable[[], list[Shown]],
) -> str:
    """`arguments` is called only if the name shows any, since it runs their `toString`."""

    def texts(with_names: bool) -> list[str]:
        names = headers or (template.names if with_names else ())
        separator = " = " if headers else template.separator
        prefixes = [name + separator for name in names]
        return ["".join(prefixes[i : i + 1]) + _text(each, template) for i, each in enumerate(arguments())]

    def formatted(part: re.Match[str]) -> str:
        if part[2]:
            return "".join(texts(False)[int(part[2]) :][:1] or part[0])
        return "'" if part[1] is None else part[1].replace("''", "'")

    def filled(placeholder: str) -> str:
        if placeholder in ("index", "displayName"):
            return str(number) if placeholder == "index" else display_name
        if set_name is not None and placeholder.startswith("argumentSetName"):
            return set_name
        return ", ".join(texts(with_names=placeholder != "arguments"))

    parts = _PLACEHOLDER.split(template.name_pattern)
    parts[::2] = (_FORMAT.sub(formatted, each) if "{" in each else each for each in parts[::2])
    parts[1::2] = map(filled, parts[1::2])
    return "".join(parts)


def _text(argument: Shown, template: Parameters) -> str:
    text, quote = argument
    if len(text) > _LONGEST_ARGUMENT:
        text = text[: _LONGEST_ARGUMENT - 1] + "…"
    if quote and template.quotes_text:
        return quote + text.translate(str.maketrans({**_ESCAPES, quote: "\\" + quote})) + quote
    return text
