"""Joins the settings of several Kotlin compile tasks into those of one compilation."""

import os
import re
from collections.abc import Iterator, Sequence

from buildtool.project.compilers import Kotlin
from buildtool.project.gradle.records import KotlinTask

_COMPILER = re.compile(r"kotlin-compiler-embeddable-(.+)\.jar")
# bt sets the places itself. The others only make the compiler stricter or louder, which a module asks for itself alone.
_DROPPED = frozenset(
    (
        *("-d", "-classpath", "-cp", "-jdk-home", "-no-jdk", "-no-stdlib", "-no-reflect", "-Xfriend-paths"),
        *("-Xallow-no-source-files", "-Xjava-source-roots", "-script-templates"),
        *("-Werror", "-Wextra", "-Xwarning-level", "-Xexplicit-api", "-verbose", "-Xreport-perf"),
    )
)
_LISTS = ("-opt-in", "-Xopt-in", "-Xplugin")
_ADDITIVE = (*_LISTS, "-P", "-Xcompiler-plugin", "-Xsuppress-warning")
_VERSIONS = ("-jvm-target", "-Xjdk-release", "-language-version", "-api-version")
# Gradle gives every compilation the plugin for scripts, with what that needs. The compiler has these libraries itself.
_SCRIPTING = re.compile(r"(?:kotlin-(?:scripting-.*|script-runtime|stdlib(?:-\w+)?)|annotations)-\d.*\.jar")


def joined_kotlin(tasks: Sequence[KotlinTask]) -> Kotlin:
    """Raises ValueError with what the tasks disagree on. The first one names the module."""
    versions = {match[1] for task in tasks for jar in task["compiler"] if (match := _match_name(_COMPILER, jar))}
    if len(versions) != 1:
        raise ValueError(f"the version of Kotlin ({' and '.join(sorted(versions)) or 'none is named'})")
    # For each flag, the words of each of its uses by their value.
    joined: dict[str, dict[str, tuple[str, ...]]] = {}
    for task in tasks:
        own: dict[str, dict[str, tuple[str, ...]]] = {}
        for flag, value, words in _options(task["arguments"]):
            own.setdefault(flag, {})[value] = words
        for flag, uses in own.items():
            known = joined.setdefault(flag, uses)
            if flag in _ADDITIVE or flag.startswith("-XX"):
                known.update(uses)
            elif flag in _VERSIONS:
                joined[flag] = max(known, uses, key=lambda each: [*map(int, re.findall(r"\d+", " ".join(each)))])
            elif flag != "-module-name" and known.keys() != uses.keys():
                raise ValueError(f"Kotlin's {flag} ({', '.join(known)} and {', '.join(uses)})")
    arguments = tuple(word for uses in joined.values() for words in uses.values() for word in words)
    return Kotlin(versions.pop(), tuple(tasks[0]["compiler"]), arguments)


def plugin_jars(kotlin: Kotlin) -> list[str]:
    return [word.partition("=")[2] for word in kotlin.arguments if word.startswith("-Xplugin=")]


def _options(arguments: list[str]) -> Iterator[tuple[str, str, tuple[str, ...]]]:
    """Yields each flag that counts, its value, and the words that pass both on."""
    groups: list[list[str]] = []
    for word in arguments:
        if word.startswith("-"):
            groups.append([word])
        elif groups and not (os.path.isabs(word) and word.endswith((".kt", ".kts", ".java"))):
            groups[-1].append(word)
    for first, *rest in groups:
        flag, _, value = first.partition("=")
        value = value or " ".join(rest)
        if flag in _LISTS:
            items = (item for item in value.split(",") if item and not _match_name(_SCRIPTING, item))
            yield from ((flag, item, (f"{flag}={item}",)) for item in items)
        elif flag not in _DROPPED:
            yield flag, value, (first, *rest)


def _match_name(pattern: re.Pattern[str], path: str) -> re.Match[str] | None:
    return pattern.fullmatch(os.path.basename(path))
