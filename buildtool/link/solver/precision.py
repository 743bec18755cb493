"""The choices in which analyses differ. As they stand here they give plain RCFA; `ladder` has the others."""

from collections.abc import Hashable
from typing import NamedTuple

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.resolution import select_virtual
from buildtool.link.solver.instance import SHARED, Context, Instance, Site
from buildtool.link.solver.network import Network
from buildtool.link.solver.universe import Universe
from summaries.classfile.model import Field, Method
from summaries.constraints.model import Functor, Graph
from summaries.ir.model import NONE

_PER_CALL_SITE = "bt/internal/PerCallSite"
_MOST_DEPTH = 3


class Workings(NamedTuple):
    """The parts of a solver that an analysis works on."""

    hierarchy: Hierarchy
    network: Network
    universe: Universe
    # The node of what traps throw.
    trapped: int


class Precision:
    def __init__(self, workings: Workings) -> None:
        self.hierarchy = workings.hierarchy
        self.network = workings.network
        self.universe = workings.universe
        self.trapped = workings.trapped

    def view(self, method: Method, graph: Graph) -> Graph:
        """Returns the graph to solve in place of the stored one. It must keep the numbers of regions and functors."""
        return graph

    def place(self, method: Method, graph: Graph) -> int:
        """Returns the network's node for node 0 of a new instance."""
        return self.network.allocate(graph.node_count)

    def name_of(self, site: Site) -> Hashable:
        """Tells a site from the others of its method. In a solution that continues, the name must outlast edits."""
        return site.functor if self.network.only_grows else site.instance.summary.label_of(site.functor)

    def adopt(self, instance: Instance) -> None:
        """Adds constraints of the analysis's own to a new instance."""

    def context(self, site: Site, callee: Method, container: Hashable) -> Context:
        """Chooses the context of a call. Calls with equal ones share an instance. The container is the receiver's."""
        caller = site.instance.context
        if _PER_CALL_SITE in callee.annotations and caller.depth < _MOST_DEPTH:
            return Context((site.instance, self.name_of(site)), caller.depth + 1, container or caller.container)
        return Context(None, 0, container) if container else SHARED

    def container_of_new(self, site: Site, class_name: str) -> Hashable:
        """Returns what keeps the objects created here apart from others of their class, if anything does."""
        return None

    def can_be_contained(self, class_name: str) -> bool:
        return False

    def array_origin(self, site: Site) -> Hashable:
        return site if self.network.only_grows else (site.instance, self.name_of(site))

    def field_node(self, field: Field) -> int | None:
        """Returns the one node of a reference field, or None to give the field a node for each object."""
        return None

    def store(self, source: int, node: int, field: Field) -> None:
        self.network.connect(source, node)

    def candidates(self, site: Site, functor: Functor, is_dispatched: bool) -> int:
        """Returns the operand from which a call gets its receivers."""
        return functor.inputs[0]

    def select(self, receiver: str, resolved: Method) -> Method:
        return select_virtual(self.hierarchy, receiver, resolved)

    def receive(self, callee: Instance, functor: Functor, objects: int) -> None:
        """Gives a callee the receivers that select it."""
        if (this := callee.parameters[0]) != NONE:
            self.network.add(this, objects)

    def link(self, callee: Instance, functor: Functor, first: int) -> None:
        """Connects the arguments from `first` on, and the result."""
        parameters, connect = callee.parameters, self.network.connect
        for position in range(first, len(parameters)):
            if (parameter := parameters[position]) != NONE:
                connect(functor.inputs[position], parameter)
        if functor.output != NONE:
            connect(callee.result, functor.output)

    def widen(self) -> bool:
        """May add to the solution at a fixed point, and tells whether it did."""
        return False
