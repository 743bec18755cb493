"""A folder of which only some files count, chosen by patterns as Maven and Ant write them."""

import re
from functools import cache
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic

_WILDCARDS = {"**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}


class Selection(NamedTuple):
    folder: str
    # Without any of these, every file is included.
    includes: tuple[str, ...] = ()
    excludes: tuple[str, ...] = ()
    # What goes before a file's name on the class path. Empty, or ends in a slash.
    prefix: str = ""
    # Among sources, it speaks only of the files with this ending.
    suffix: str = ".java"

    def choose(self, names: list[str]) -> list[str]:
        if self.includes:
            names = list(filter(_compiled(self.includes).fullmatch, names))
        return [name for name in names if not _compiled(self.excludes).fullmatch(name)] if self.excludes else names


@cache
def _compiled(patterns: tuple[str, ...]) -> re.Pattern[str]:
    def translate(pattern: str) -> str:
        if pattern.startswith("%regex[") and pattern.endswith("]"):
            return f"(?:{pattern[7:-1]})"
        pattern = re.sub("/$", "/**", pattern.replace("\\", "/")).lstrip("/")
        return re.sub(r"\*\*/?|.", lambda part: _WILDCARDS.get(part[0]) or re.escape(part[0]), pattern)

    try:
        return re.compile("|".join(map(translate, patterns)))
    except re.error as error:
        expressions = " or ".join(pattern for pattern in patterns if pattern.startswith("%regex["))
        raise BuildError(Diagnostic(f"bt cannot read {expressions} ({error.msg}). Use * and ** there.")) from None
