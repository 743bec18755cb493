"""A method's graph as a part of the network, and what each of its functors turned out to mean."""

import dataclasses
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

from buildtool.link.classes.loaded import Summary
from buildtool.link.classes.problem import Problem
from summaries.classfile.model import Field, Method
from summaries.constraints.model import NULL, Graph


class Context(NamedTuple):
    """What tells the instances of a method apart."""

    key: Hashable
    # How many callers in a row were analysed apart for their own callers, this one included.
    depth: int = 0
    container: Hashable = None


SHARED = Context(None)


# What a call can reach. A problem stands for a method that cannot be linked.
Target = Method | Problem


@dataclass(slots=True, eq=False)
class Selector:
    """A resolved method, and what it selects for the objects that have been asked."""

    method: Method
    known: int = NULL
    targets: dict[int, Target] = field(default_factory=dict)
    receivers: dict[Target, int] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class Call:
    """The outcome of a call."""

    # None for a call that is not dispatched.
    selector: Selector | None
    # The class to initialise first.
    initialized: str | None = None
    # Each target with one of its instances, or with None if it has no graph.
    targets: dict[Target, "Instance | None"] = field(default_factory=dict)
    # All instances, by method and container.
    callees: dict[tuple[Method, Hashable], "Instance | None"] = field(default_factory=dict)
    # The objects that it dispatches on.
    receivers: int = 0


@dataclass(slots=True, eq=False)
class FieldUse:
    """The outcome of a load or store. All uses of a field share one."""

    field: Field
    kind: str
    # The class to initialise before each use.
    initialized: str | None
    is_per_object: bool = False
    # By abstract object if the field has a node for each. Otherwise its one node is under 0.
    nodes: dict[int, int] = dataclasses.field(default_factory=dict)
    # How many live loads it has.
    loads: int = 0

    @property
    def is_read(self) -> bool:
        return self.loads > 0


@dataclass(slots=True, frozen=True)
class ClassUse:
    """The outcome of an allocation or an explicit initialisation, where a class has to be initialised first."""

    initialized: str


# None is the outcome of a functor that is not live, or that has nothing to resolve.
Outcome = Call | FieldUse | ClassUse | Problem | None


def class_initialized_by(outcome: Outcome) -> str | None:
    return None if outcome is None or isinstance(outcome, Problem) else outcome.initialized


@dataclass(slots=True, eq=False)
class Instance:
    """A method in one context."""

    method: Method
    summary: Summary
    # The summary's graph as the analysis sees it.
    graph: Graph
    # The number in the network of the graph's node 0.
    base: int
    context: Context
    # The operands through which callers reach it. They are the graph's own nodes, unless the solution can be
    # continued: then they are nodes apart, so that the graph can be replaced without a word to the callers.
    parameters: tuple[int, ...]
    result: int
    thrown: int
    # The node that is not empty if a call can run the collector. A trap does not count, since it never returns.
    collects: int
    # That of `graph`, which `summary` may be ahead of.
    graph_digest: bytes
    # One flag for each region, and the claims behind them.
    live: bytearray = field(default_factory=bytearray)
    regions: dict[int, object] = field(default_factory=dict)
    # One for each functor.
    outcomes: list[Outcome] = field(default_factory=list)
    # Each with the number of times that it has been linked.
    callers: dict["Site", int] = field(default_factory=dict)
    # By functor: a missing type that an object turned out to be tested against.
    late_problems: dict[int, Problem] = field(default_factory=dict)

    def locate(self, operand: int) -> int:
        """Turns an operand of the graph into one of the network."""
        return self.base + operand if operand >= 0 else operand


class Site(NamedTuple):
    """One functor of an instance."""

    instance: Instance
    # An index into the graph's functors.
    functor: int
