"""A method's graph as a part of the network."""

from dataclasses import dataclass, field
from typing import Any

from buildtool.link.classes.problem import Problem
from buildtool.link.classes.summaries import Summary
from summaries.classfile.model import Method


@dataclass(slots=True, eq=False)
class Instance:
    """A method has one, unless it is analysed apart for each call."""

    method: Method
    summary: Summary
    # The number in the network of the graph's node 0.
    base: int
    # How many callers in a row were analysed apart, this one included.
    depth: int
    # One flag for each region.
    live: bytearray
    # What each functor resolved to, in a form that depends on its kind; a Problem if it did not.
    outcomes: list[Any]
    callers: list["Site"] = field(default_factory=list)
    # By functor: a missing type that an object turned out to be tested against.
    late_problems: dict[int, Problem] = field(default_factory=dict)

    def locate(self, operand: int) -> int:
        return self.base + operand if operand >= 0 else operand


# An instance and the index of one of its functors.
Site = tuple[Instance, int]
