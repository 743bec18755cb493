"""Holds one round with the driver.

The request is two messages: settings, and then a path and a text for each source. Then the driver speaks:

list PACKAGE                        answered with the package's class names, joined by slashes
read CLASS                          answered with its bytes
api PATH LINES                      for each source, once the declarations are known
proceed                             answered with "no" to end the round, or with "yes" and the paths to leave out
uses PATH CONTAINERS NAMES CLASSES  for each source that is compiled
class PATH CLASS BYTES
error PATH LINE COLUMN MESSAGE
done, or crash TRACE                ends the round

Only a project with annotation processors has settings. Each is KEY=VALUE, and the last three may be repeated:

run                 "all" with all sources, "some" for processors that need only the sources to compile, or "none"
project             the URI of the folder from which paths start
sources, classes    the paths of the folders for generated files, with a slash at the end
path, name, option  a URI of the processor path, a processor's class, and what follows javac's -A

The driver then says more:

resource SCOPE NAME                 answered with a path and bytes, or with nothing; SCOPE is "project" or "class path"
generated PATH BYTES
processor NAME KIND ANNOTATIONS
javac CLASSES                       those of javac's own classes that the processors used
outline PATH DECLARATIONS ANNOTATIONS
warning or note, as for an error
printed TEXT
thrown PROCESSOR TRACE
"""

import os
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.jvm import Jvm
from buildtool.frontend.javac.sources import Source, printable_path
from buildtool.frontend.javac.state import CompiledClass, Outline, Processor, Unit
from summaries.storage.digests import content_digest

_LONGEST_QUOTED_LINE = 200
_MOST_FRAMES = 8


class Findings:
    """What the driver has said in a round, apart from classes and errors. The keys are paths within the project."""

    def __init__(self) -> None:
        self.apis: dict[str, str] = {}
        self.outlines: dict[str, Outline] = {}
        self.generated: dict[str, bytes] = {}
        self.processors: list[Processor] = []
        self.javac_classes: list[str] = []
        self.warnings: list[Diagnostic] = []
        self.notes: list[Diagnostic] = []


class Host(Protocol):
    """Says what a round is to do, and answers the driver's questions during it."""

    def paths_to_send(self) -> Iterable[str]: ...

    def settings(self) -> list[str]: ...

    def classes_in(self, package: str) -> list[str]: ...

    def read_class(self, name: str) -> bytes: ...

    def find_resource(self, name: str, in_libraries: bool) -> tuple[Path, bytes] | None: ...

    def select(self, findings: Findings) -> Collection[str] | None:
        """Returns the sources whose bodies are to be compiled, or None to end the round."""

    def hear(self, findings: Findings, errors: Sequence[Diagnostic]) -> None:
        """Learns how a round went that the host did not end."""


class _Uses(NamedTuple):
    containers: str
    names: str
    whole_classes: str


class SourceErrors(BuildError):
    """The round ended in an orderly way, with errors."""


class JavacCrashed(BuildError):
    """javac itself failed, after reporting these errors if any."""


def run_round(jvm: Jvm, sources: Mapping[str, Source], host: Host) -> dict[str, Unit] | None:
    """Returns None if the host ended the round."""
    paths = {printable_path(path).encode(): path for path in sorted(sources)}
    jvm.send([setting.encode(errors="replace") for setting in host.settings()])
    jvm.send([field for sent, path in paths.items() for field in (sent, sources[path].text.encode(errors="replace"))])
    findings = Findings()
    uses: dict[str, _Uses] = {}
    classes: dict[str, dict[str, CompiledClass]] = {}
    # They are worded at the end, because a generated source may arrive after its errors.
    raw_errors: list[list[bytes]] = []
    thrown: list[Diagnostic] = []
    selected: Collection[str] | None = ()
    crash = None
    while True:
        match jvm.receive():
            case [b"list", package]:
                jvm.send(["/".join(host.classes_in(package.decode())).encode()])
            case [b"read", name]:
                jvm.send([host.read_class(name.decode())])
            case [b"api", path, lines]:
                findings.apis[paths[path]] = lines.decode()
            case [b"proceed"]:
                if (selected := host.select(findings)) is None:
                    jvm.send([b"no"])
                else:
                    jvm.send([b"yes", *(sent for sent, path in paths.items() if path not in selected)])
            case [b"uses", path, containers, names, whole_classes]:
                uses[paths[path]] = _Uses(containers.decode(), names.decode(), whole_classes.decode())
            case [b"class", path, name, data]:
                classes.setdefault(paths[path], {})[name.decode()] = CompiledClass(content_digest(data), data)
            case [b"error", *fields]:
                raw_errors.append(fields)
            case [b"resource", scope, name]:
                found = host.find_resource(name.decode(), in_libraries=scope != b"project")
                jvm.send([os.fsencode(found[0]), found[1]] if found else [])
            case [b"generated", path, data]:
                findings.generated[paths.setdefault(path, path.decode())] = data
            case [b"outline", path, declarations, annotations]:
                findings.outlines[paths[path]] = Outline(content_digest(declarations), annotations.decode())
            case [b"processor", name, kind, annotations]:
                supported = tuple(sorted(annotations.decode().split()))
                findings.processors.append(Processor(name.decode(), kind.decode(), supported))
            case [b"javac", names]:
                findings.javac_classes = names.decode().split()
            case [b"warning" | b"note" as kind, path, line, _, message]:
                said = Diagnostic(message.decode(), path.decode() or None, int(line) if int(line) > 0 else None)
                (findings.notes if kind == b"note" else findings.warnings).append(said)
            case [b"printed", text]:
                findings.notes.append(Diagnostic(text.decode(errors="replace").rstrip()))
            case [b"thrown", name, trace]:
                thrown.append(_thrown_diagnostic(name.decode(), trace.decode()))
            case [b"crash", trace]:
                crash = _crash_diagnostic(trace.decode())
                break
            case [b"done"]:
                break

    def source_of(path: str) -> Source:
        if path in sources:
            return sources[path]
        data = findings.generated.get(path, b"")
        return Source(content_digest(data), re.sub(r"\r\n?", "\n", data.decode(errors="replace")))

    errors = thrown + [
        _diagnostic(message.decode(), path.decode(), int(line), int(column), source_of(paths.get(path, "")).text)
        if path
        else Diagnostic(message.decode())
        for path, line, column, message in raw_errors
    ]
    if crash:
        raise JavacCrashed(*errors or [crash])
    if selected is None:
        return None
    host.hear(findings, errors)
    if errors:
        raise SourceErrors(*errors)
    return {
        path: Unit(
            source_of(path).digest,
            findings.apis[path],
            *uses[path],
            dict(sorted(classes.get(path, {}).items())),
            findings.outlines.get(path),
        )
        for path in uses
    }


def _diagnostic(message: str, path: str, line: int, column: int, text: str) -> Diagnostic:
    lines = text.split("\n")
    if not 0 < line <= len(lines):
        return Diagnostic(message, path)
    return Diagnostic(quoting(message, lines[line - 1], column), path, line)


def quoting(message: str, source_line: str, column: int) -> str:
    """Adds the line, with a mark under the column. As for javac, a tab counts as up to eight columns."""
    quoted = source_line.expandtabs().rstrip()
    indent = len(quoted) - len(quoted.lstrip())
    if quoted and quoted.isprintable() and indent < column and len(quoted) - indent <= _LONGEST_QUOTED_LINE:
        message += f"\n    {quoted[indent:]}\n    {' ' * (column - 1 - indent)}^"
    return message


def _crash_diagnostic(trace: str) -> Diagnostic:
    if "java.lang.StackOverflowError" in trace:
        return Diagnostic("javac ran out of stack; split the longest or most deeply nested expression")
    if "java.lang.OutOfMemoryError" in trace:
        return Diagnostic("javac ran out of memory; move some of the sources into a jar")
    causes = [line for line in trace.splitlines() if line and not line[0].isspace()]
    return Diagnostic(f"javac crashed ({causes[-1].removeprefix('Caused by: ')}); try another JDK with JAVA_HOME")


def _thrown_diagnostic(processor: str, trace: str) -> Diagnostic:
    """Shows each exception with its first frames, up to where javac called the processor."""
    if trace.startswith(f"java.lang.ClassNotFoundException: {processor}"):
        return Diagnostic(f"the annotation processor {processor} is in none of the processors' jars; add its jar")
    lines, frames = [], 0
    for line in trace.splitlines():
        is_frame = line.lstrip().startswith(("at ", "... "))
        frames = _MOST_FRAMES + 1 if "at ObservedProcessor." in line else frames + 1 if is_frame else 0
        if frames <= _MOST_FRAMES:
            lines.append(f"    {line.expandtabs(4)}")
    if "java.lang.UnsupportedClassVersionError" in trace:
        remedy = "set JAVA_HOME to a newer JDK"
    elif "java.lang.NoClassDefFoundError" in trace:
        remedy = "name the jars that it depends on among the processors too"
    else:
        remedy = "try a version of it that supports this JDK, or tell its authors"
    return Diagnostic("\n".join([f"the annotation processor {processor} failed; {remedy}", *lines]))
