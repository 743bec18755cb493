"""The command lines of `flash_tool` and `run_tool`, in which `{elf}` and the like stand for the image's files."""

import re
from collections.abc import Sequence
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.paths import path_from

FILES = ("elf", "bin", "hex", "uf2")
PORT = "port"
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def placeholders_in(words: Sequence[str]) -> list[str]:
    return [name for word in words for name in _PLACEHOLDER.findall(word)]


def tool_command(words: Sequence[str], elf: Path, project: Path, port: str = f"{{{PORT}}}") -> list[str]:
    """Returns the command to run in the project's folder."""
    relative = Path(path_from(project, elf))
    values = {name: relative.with_suffix(f".{name}").as_posix() for name in FILES} | {PORT: port}
    return [_filled_in(word, values) for word in words]


def _filled_in(argument: str, values: dict[str, str]) -> str:
    # An argument that holds more than a file may be a script, as OpenOCD's are, whose quoting is not known.
    for name in () if _PLACEHOLDER.fullmatch(argument) else _PLACEHOLDER.findall(argument):
        if values[name] != f"{{{name}}}" and not re.fullmatch(r"[\w./-]+", values[name]):
            remedy = f"Choose a {'port' if name == PORT else 'build folder'} with a plain name."
            raise BuildError(Diagnostic(f"the path {values[name]} would need quoting inside `{argument}`. {remedy}"))
    return _PLACEHOLDER.sub(lambda match: values[match[1]], argument)
