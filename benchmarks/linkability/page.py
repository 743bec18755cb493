"""Turns the results into shares and text."""

import re
from collections import Counter
from itertools import groupby
from typing import NamedTuple

from buildtool.link.classes.problem import signature
from linkability.program import Failure
from summaries.classfile.descriptors import package_of, source_name

PACKAGES = [
    "java/util", "java/util/function", "java/util/stream", "java/util/regex", "java/math", "java/lang",
    "java/lang/ref", "java/lang/reflect", "java/io", "java/nio", "java/nio/charset", "java/time",
    "java/util/concurrent", "java/util/concurrent/atomic", "java/util/zip",
]  # fmt: skip
_THRESHOLD = 95
_HELD_TO_THRESHOLD = PACKAGES[:5]
# The classes of java.util that its threshold leaves out, nested classes with them.
_SET_ASIDE = {
    "locale": (
        "Currency", "ListResourceBundle", "Locale", "PropertyResourceBundle", "ResourceBundle",
    ),
    "calendar": ("Calendar", "Date", "GregorianCalendar", "SimpleTimeZone", "TimeZone"),
    "timer": ("Timer", "TimerTask"),
    "service loading": ("ServiceLoader",),
}  # fmt: skip

_INTRODUCTION = """\
# Coverage of the class library

`python benchmarks/coverage.py` writes this page. It links each public and protected method and constructor of these
packages' public classes, as the pinned JDK declares them. Name packages or classes to see the chain of calls behind
each failure. [The class library](library.md) says what to do about a method that does not link.

{table}

"Core" is `java.util` without these classes and those nested in them:

{set_aside}

## What counts as linking

A method links if the solver reaches nothing missing, native or unsupported from a call of it. That it then behaves
as on the JVM is for the differential tests to show.

- The receivers are all that the class's linkable constructors, factories and other methods return.
- A number may have any value. A reference may be null or an object from the simplest linkable maker of its type.
  An interface or abstract class also gets an implementation as a user would write it, and the common ones get the
  library's too. An `Object` may be a string, an `Integer` or a receiver.
- A method does not link if no receiver or argument can be made for it.
- If a result's type is an interface, its abstract methods are called too. A stream is iterated and made an array.
- All methods of a class that link do so in one program, which has a `keep` entry for `Class.forName` to find.

A program that passes less can link a method that is listed below, since the solver leaves out dead branches.
"""


class Result(NamedTuple):
    owner: str
    name: str
    descriptor: str
    failure: Failure | None


class Share(NamedTuple):
    package: str
    is_core: bool
    linked: int
    total: int

    @property
    def has_threshold(self) -> bool:
        return self.is_core or self.package in _HELD_TO_THRESHOLD[1:]

    @property
    def falls_short(self) -> bool:
        return self.has_threshold and self.linked * 100 < self.total * _THRESHOLD


def shares(results: list[Result]) -> list[Share]:
    aside = {f"java/util/{name}" for names in _SET_ASIDE.values() for name in names}
    found = []
    for package in PACKAGES:
        members = [result for result in results if package_of(result.owner) == package]
        core = [result for result in members if package == "java/util" and result.owner.split("$")[0] not in aside]
        for is_core, chosen in ((True, core), (False, members)):
            if chosen:
                found.append(Share(package, is_core, sum(not result.failure for result in chosen), len(chosen)))
    return found


def table(rows: list[Share]) -> str:
    lines = ["| Package | Methods | Link | Share | Threshold |", "| --- | ---: | ---: | ---: | ---: |"]
    for row in rows:
        title = f"`{source_name(row.package)}`{', core' * row.is_core}"
        # Rounded down, so that 100% means all.
        percent, threshold = row.linked * 1000 // row.total / 10, f"{_THRESHOLD}%" * row.has_threshold
        lines.append(f"| {title} | {row.total} | {row.linked} | {percent}% | {threshold} |")
    return "\n".join(lines)


def page(results: list[Result]) -> str:
    aside = (f"- {kind}: {', '.join(f'`{name}`' for name in names)}" for kind, names in _SET_ASIDE.items())
    parts = [_INTRODUCTION.format(table=table(shares(results)), set_aside="\n".join(aside))]
    for package in PACKAGES:
        members = (result for result in results if package_of(result.owner) == package)
        rows = [row for _, group in groupby(members, lambda result: result.owner) for row in _rows(list(group))]
        if rows:
            heading = f"## What does not link in `{source_name(package)}`"
            parts.append("\n".join([heading, "", "| Class | Methods | Reason |", "| --- | --- | --- |", *rows, ""]))
    return "\n".join(parts)


def describe_failures(results: list[Result]) -> str:
    lines = []
    for owner, name, descriptor, failure in results:
        if failure:
            lines.append(f"{signature(owner, name, descriptor)}: {failure.problem.text}\n")
            lines += [f"    via {' > '.join(failure.chain)}\n"] if failure.chain else []
    return "".join(lines)


def _rows(results: list[Result]) -> list[str]:
    """One row for each reason of one class. A bare name stands for all its overloads."""
    owner = results[0].owner.rpartition("/")[2].replace("$", ".")
    overloads = Counter(result.name for result in results)
    by_reason: dict[str, list[Result]] = {}
    for result in results:
        if result.failure:
            by_reason.setdefault(_reason(result.failure), []).append(result)
    rows = []
    for reason, failed in by_reason.items():
        counts = Counter(result.name for result in failed)
        names = dict.fromkeys(_spelling(each, counts[each.name] == overloads[each.name]) for each in failed)
        listed = "all" if len(failed) == len(results) else ", ".join(f"`{name}`" for name in names)
        rows.append(f"| `{owner}` | {listed} | {reason} |")
    return rows


def _spelling(result: Result, is_bare: bool) -> str:
    parameters = "" if is_bare else "(" + signature(*result[:3]).partition("(")[2].replace("$", ".")
    return result.name.replace("<init>", "new") + parameters


def _reason(failure: Failure) -> str:
    subject, text = failure.problem
    if text.startswith(f"No {subject}"):
        return f"no `{subject}` can be made"
    complaint = re.sub(r"^(the (field|class) )?[^\s(]+(\(.*?\))? ", "", text)
    if complaint.startswith("cannot work in firmware: "):
        return complaint.partition(": ")[2]
    return f"reaches `{subject}`, which {complaint}" if failure.chain else complaint.removeprefix("is ")
