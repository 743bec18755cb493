"""Holds one round with the driver. The request is a path and a text for each source; then the driver speaks:

list PACKAGE                        answered with the package's class names, joined by slashes
read CLASS                          answered with its bytes
api PATH LINES                      for each source, once the declarations are known
proceed                             answered with "yes" to compile the bodies or "no" to end the round
uses PATH CONTAINERS NAMES CLASSES  for each source
class PATH CLASS BYTES
error PATH LINE COLUMN MESSAGE
done, or crash TRACE                ends the round
"""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.jvm import Jvm
from buildtool.frontend.javac.sources import Source, printable_path
from buildtool.frontend.javac.state import CompiledClass, Unit
from summaries.storage.digests import content_digest

_LONGEST_QUOTED_LINE = 200


class Host(Protocol):
    """Answers the driver's questions during a round."""

    def classes_in(self, package: str) -> list[str]: ...

    def read_class(self, name: str) -> bytes: ...

    def accepts(self, apis: Mapping[str, str]) -> bool: ...


class _Uses(NamedTuple):
    containers: str
    names: str
    whole_classes: str


class SourceErrors(BuildError):
    """The round ended in an orderly way, with errors."""


class JavacCrashed(BuildError):
    """javac itself failed, after reporting these errors if any."""


def run_round(jvm: Jvm, sources: Mapping[str, Source], host: Host) -> dict[str, Unit] | None:
    """Returns None if the host declined the APIs."""
    paths = {printable_path(path).encode(): path for path in sorted(sources)}
    jvm.send([field for sent, path in paths.items() for field in (sent, sources[path].text.encode(errors="replace"))])
    apis: dict[str, str] = {}
    uses: dict[str, _Uses] = {}
    classes: dict[str, dict[str, CompiledClass]] = {path: {} for path in sources}
    errors: list[Diagnostic] = []
    accepted = True
    while True:
        match jvm.receive():
            case [b"list", package]:
                jvm.send(["/".join(host.classes_in(package.decode())).encode()])
            case [b"read", name]:
                jvm.send([host.read_class(name.decode())])
            case [b"api", path, lines]:
                apis[paths[path]] = lines.decode()
            case [b"proceed"]:
                accepted = host.accepts(apis)
                jvm.send([b"yes" if accepted else b"no"])
            case [b"uses", path, containers, names, whole_classes]:
                uses[paths[path]] = _Uses(containers.decode(), names.decode(), whole_classes.decode())
            case [b"class", path, name, data]:
                classes[paths[path]][name.decode()] = CompiledClass(content_digest(data), data)
            case [b"error", b"", _, _, message]:
                errors.append(Diagnostic(message.decode()))
            case [b"error", path, line, column, message]:
                text = sources[paths[path]].text
                errors.append(_diagnostic(message.decode(), path.decode(), int(line), int(column), text))
            case [b"crash", trace]:
                raise JavacCrashed(*errors or [_crash_diagnostic(trace.decode())])
            case [b"done"]:
                break
    if not accepted:
        return None
    if errors:
        raise SourceErrors(*errors)
    return {
        path: Unit(sources[path].digest, apis[path], *uses[path], dict(sorted(classes[path].items())))
        for path in paths.values()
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
