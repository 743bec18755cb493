"""Evaluates JUnit's tag expressions, such as `(fast | smoke) & !flaky`."""

import re
from collections.abc import Collection

from buildtool.errors import BuildError, Diagnostic

_TOKEN = re.compile(r"(?:any|none)\(\)|[!&|()]|[^\s!&|()]+")
_OPERATORS = frozenset("!&|()")


def fits(expression: str, tags: Collection[str]) -> bool:
    # An empty token marks the end, and the next one is the last of the list.
    tokens = ["", *reversed(_TOKEN.findall(expression))]
    special = {"any()": bool(tags), "none()": not tags}

    def take(token: str) -> bool:
        return tokens[-1] == token and bool(tokens.pop())

    def alternatives() -> bool:
        values = [conditions()]
        while take("|"):
            values.append(conditions())
        return any(values)

    def conditions() -> bool:
        values = [operand()]
        while take("&"):
            values.append(operand())
        return all(values)

    def operand() -> bool:
        if take("!"):
            return not operand()
        if take("("):
            value = alternatives()
            if not take(")"):
                raise _malformed(expression)
            return value
        if not tokens[-1] or tokens[-1] in _OPERATORS:
            raise _malformed(expression)
        name = tokens.pop()
        return special.get(name, name in tags)

    result = alternatives()
    if tokens[-1]:
        raise _malformed(expression)
    return result


def _malformed(expression: str) -> BuildError:
    remedy = "Join tags with !, & and |, and balance the parentheses."
    return BuildError(Diagnostic(f"the build file chooses tests by `{expression}`, which bt cannot read. {remedy}"))
