"""Holds one round with the Kotlin driver. The request is kotlinc's command line; then the driver speaks:

class PATH CLASS BYTES STUB DECLARED SUPERTYPES MAP   for each source of each class; the lists have a name on each line
module BYTES
error PATH LINE COLUMN MESSAGE, or warning ...
crash TRACE
done, or failed                                       ends the round
"""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.conversation import quoting
from buildtool.frontend.javac.jvm import Jvm
from buildtool.frontend.javac.sources import Source, printable_path
from buildtool.frontend.kotlin.compile_set import words_of
from buildtool.frontend.kotlin.state import CompiledClass, Unit
from summaries.storage.digests import content_digest

_MAPPED_FILE = re.compile(r"^\+ \d+ (.+)$", re.MULTILINE)
_PACKAGE = re.compile(r"^\s*package\s+([\w.`]+)", re.MULTILINE)
_MOST_ERRORS = 100


class Round(NamedTuple):
    units: dict[str, Unit]
    module: bytes


class _Reported(NamedTuple):
    compiled: CompiledClass
    declared: str
    supertypes: str
    source_map: str


class RoundFailed(BuildError):
    """The round ended in an orderly way, with errors."""

    @property
    def is_about_syntax(self) -> bool:
        return any(each.message.lower().startswith("syntax error") for each in self.diagnostics)


def run_round(jvm: Jvm, words: Sequence[str], directory: Path, sources: Mapping[str, Source]) -> Round:
    """Compiles the sources, with `words` as the rest of the command line."""
    places = {path: printable_path(os.path.normpath(directory / path)) for path in sorted(sources)}
    jvm.send([word.encode() for word in (*map(printable_path, words), *places.values())])
    # kotlinc may follow links.
    paths = {_comparable(place): path for path, place in places.items()}
    classes: dict[str, dict[str, _Reported]] = {path: {} for path in places}
    found: dict[bytes, list[Diagnostic]] = {b"error": [], b"warning": []}
    module = b""
    while True:
        match jvm.receive():
            case [b"class", place, name, content, stub, *facts]:
                compiled = CompiledClass(content_digest(content), content, stub)
                reported = _Reported(compiled, *(fact.decode() for fact in facts))
                classes[paths[_comparable(place.decode())]][name.decode()] = reported
            case [b"module", module]:
                pass
            case [b"error" | b"warning" as kind, place, line, column, message]:
                if path := place and paths.get(_comparable(place.decode())):
                    found[kind].append(_diagnostic(message.decode(), path, int(line), int(column), sources[path].text))
                else:
                    found[kind].append(Diagnostic(f"kotlinc: {message.decode().strip()}"))
            case [b"crash", trace]:
                found[b"error"].append(_crash_diagnostic(trace.decode()))
            case [b"failed"]:
                raise RoundFailed(*_errors(found[b"error"], found[b"warning"]))
            case [b"done"]:
                return Round({path: _unit(sources[path], classes[path], module) for path in places}, module)


def _comparable(place: str) -> str:
    return os.path.normcase(os.path.realpath(place))


def _unit(source: Source, classes: Mapping[str, _Reported], module: bytes) -> Unit:
    def listed(texts: list[str]) -> tuple[str, ...]:
        return tuple(sorted({name for text in texts for name in text.split("\n") if name}))

    if classes:
        package = min(classes).rpartition("/")[0]
    else:
        package = "".join(_PACKAGE.findall(source.text)[:1]).replace("`", "").replace(".", "/")
    return Unit(
        source.digest,
        words_of(source.text),
        package,
        listed([each.declared for each in classes.values()]),
        listed([each.supertypes for each in classes.values()]),
        listed([name for each in classes.values() for name in _MAPPED_FILE.findall(each.source_map)]),
        content_digest(module),
        {name: classes[name].compiled for name in sorted(classes)},
    )


def _diagnostic(message: str, path: str, line: int, column: int, text: str) -> Diagnostic:
    # javac's messages and bt's start in lower case.
    message = re.sub(r"^[A-Z](?=[a-z ])(?!ava\b|otlin\b)", lambda first: first[0].lower(), message.strip())
    lines = text.split("\n")
    if not 0 < line <= len(lines):
        return Diagnostic(message, printable_path(path))
    shown_column = len(lines[line - 1][: max(column, 1) - 1].expandtabs()) + 1
    return Diagnostic(quoting(message, lines[line - 1], shown_column), printable_path(path), line, max(column, 1))


def _errors(errors: list[Diagnostic], warnings: list[Diagnostic]) -> list[Diagnostic]:
    if any("-Werror" in error.message and not error.file for error in errors):
        errors = errors + warnings
    ordered = sorted(dict.fromkeys(errors), key=lambda each: (each.file or "", each.line or 0, each.column or 0))
    return ordered[:_MOST_ERRORS] or [Diagnostic("kotlinc failed and did not say why; check its arguments")]


def _crash_diagnostic(trace: str) -> Diagnostic:
    if "java.lang.StackOverflowError" in trace:
        return Diagnostic("kotlinc ran out of stack; split the longest or most deeply nested expression")
    if "java.lang.OutOfMemoryError" in trace:
        return Diagnostic("kotlinc ran out of memory; move some of the sources into a jar")
    lines = trace.strip().splitlines() or [""]
    cause = next((line for line in reversed(lines) if line.startswith("Caused by: ")), lines[0])
    remedy = "check that its plugins are of its version, or try another version of Kotlin or of the JDK"
    return Diagnostic(f"kotlinc crashed ({cause.removeprefix('Caused by: ')}); {remedy}")
