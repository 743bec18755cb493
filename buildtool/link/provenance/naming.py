"""How methods and places are named to the user."""

from functools import lru_cache
from typing import NamedTuple

from buildtool.link.classes.loaded import Summary
from buildtool.link.classes.problem import member_name, signature
from buildtool.link.solver.instance import Site
from summaries.classfile.model import Method
from summaries.codec import decode_function
from summaries.ir.model import NONE, Function


class Place(NamedTuple):
    # Empty and 0 where the class file does not say.
    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.file and self.line else self.file

    @property
    def suffix(self) -> str:
        return f" ({self})" if self.file else ""

    def as_json(self) -> dict[str, object]:
        return {"file": self.file or None, "line": self.line or None}


def name_of(method: Method) -> str:
    return member_name(method.owner, method.name)


def signature_of(method: Method) -> str:
    return signature(method.owner, method.name, method.descriptor)


def place_of(site: Site) -> Place:
    summary = site.instance.summary
    return Place(summary.source, functor_lines(summary).get(site.functor, 0))


def start_of(summary: Summary) -> Place:
    return Place(summary.source, summary.source_line(min(filter(None, summary.lines), default=0)))


@lru_cache(maxsize=256)
def function_of(summary: Summary) -> Function:
    return decode_function(summary.encoded_function)


@lru_cache(maxsize=4096)
def functor_lines(summary: Summary) -> dict[int, int]:
    lines: dict[int, int] = {}
    for block in function_of(summary).blocks:
        for operation in block.operations:
            if operation.functor != NONE:
                lines.setdefault(operation.functor, summary.source_line(summary.lines[operation.position]))
    return lines
