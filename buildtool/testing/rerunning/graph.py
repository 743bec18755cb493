"""The solver's call graph, cut down to what tells which tests reach which code.

The library and JUnit call back the objects of all tests, so through them each test would reach all the others' code.
Such a call is replaced by an edge from the place that makes the object. That is as safe, since a test meets only the
objects that it makes, and those that it gets from state which it shares with their maker.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import compress

from buildtool.link.classes.access import TEST_STEPS
from buildtool.link.classes.hierarchy import direct_supertypes, element_of
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import Problem
from buildtool.link.natives.runtime import VM
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import Call, FieldUse, Instance, Outcome, class_initialized_by
from buildtool.testing.generating.steps import AGENT
from buildtool.testing.rerunning.changes import Node, header_node, member_node
from buildtool.testing.rerunning.sharing import Mutability, state_read_by, state_written_by
from summaries.classfile.model import STATIC, Method
from summaries.constraints.model import Functor, Kind
from summaries.lowering.assembler import invented_for

# What can run during any test: handlers, exports, and what `keep` names.
EVERYWHERE: Node = ("everywhere",)
RESOURCES: Node = ("resources",)
# Code that can tell the line numbers of its callers has an edge to this.
LINES: Node = ("lines",)
_READS_LINES = ("getStackTrace", "getAllStackTraces", "printStackTrace", "dumpStack", "walk")


def state_node(name: str) -> Node:
    return ("state", name)


class Graph:
    def __init__(self, analysis: Analysis) -> None:
        self.edges: defaultdict[Node, set[Node]] = defaultdict(set)
        # The nodes through which tests can affect each other.
        self.shared: set[Node] = set()
        _Builder(analysis, self).build()


class _Builder:
    def __init__(self, analysis: Analysis, graph: Graph) -> None:
        self._analysis, self._solver, self._hierarchy = analysis, analysis.solver, analysis.hierarchy
        self._edges, self._shared = graph.edges, graph.shared
        self._mutability = Mutability(analysis)
        self._resource_readers = self._find_resource_readers()

    def build(self) -> None:
        for method, instances in self._solver.instances.items():
            if self._is_outside(method):
                continue
            edges = self._edges[member_node(method)]
            for instance in instances:
                for region in compress(instance.graph.regions, instance.live):
                    for position in region.functors:
                        edges.update(self._uses(method, instance.graph.functors[position], instance.outcomes[position]))
                self._add_callers(instance)
        self._edges[EVERYWHERE].update(member_node(each.method) for each in self._solver.roots)
        self._edges[EVERYWHERE].update(("object", name) for name in self._analysis.intrinsics.kept_classes)
        for name, (before, body) in self._solver.initializers.items():
            self._edges["initializer", name].update(("initializer", other) for other in before)
            self._edges["initializer", name].update([member_node(body)] if body else [])
        for name, loaded in self._hierarchy.loaded.items():
            if loaded.origin is not Origin.LIBRARY:
                supertypes = direct_supertypes(loaded.file)
                self._edges[header_node(name)].update(map(header_node, supertypes))
                self._edges["object", name].update((header_node(name), *(("object", each) for each in supertypes)))

    def _add_callers(self, instance: Instance) -> None:
        method, is_own = instance.method, self._origin(instance.method) is Origin.PROJECT
        node, has_receiver = member_node(method), not method.flags & STATIC and method.name != "<init>"
        for caller in {site.instance.method for site in instance.callers}:
            is_from_outside = self._is_outside(caller)
            if has_receiver and (is_from_outside or (is_own and self._origin(caller) is Origin.JAR)):
                self._edges["object", method.owner].add(node)
            elif not is_from_outside:
                self._edges[member_node(caller)].add(node)
            elif not method.owner.startswith(TEST_STEPS):
                # The library gets at a class by its Class object: for an enum's constants, or to construct it.
                owner = invented_for(method.owner)
                is_known = owner in self._hierarchy.loaded and self._origin(method) is Origin.LINKER
                self._edges[("object", owner) if is_known else EVERYWHERE].add(node)

    def _uses(self, user: Method, functor: Functor, outcome: Outcome) -> Iterator[Node]:
        if initialized := class_initialized_by(outcome):
            yield ("initializer", initialized)
        if functor.kind in (Kind.NEW, Kind.CLASS_LITERAL, Kind.NEW_ARRAY):
            yield ("object", element_of(functor.shape.type if functor.kind == Kind.NEW_ARRAY else functor.name))
        elif functor.kind == Kind.CALL:
            yield header_node(functor.invocation.owner)
            yield from self._state_of_call(user, outcome) if isinstance(outcome, Call) else ()
        elif isinstance(outcome, FieldUse):
            field = outcome.field
            yield from (header_node(functor.field.owner), member_node(field))
            if field.owner == "java/lang/System":
                yield state_node(field.name)
            elif field.flags & STATIC and self._hierarchy.load(field.owner).origin is not Origin.LIBRARY:
                self._shared.update([member_node(field)] if self._mutability.can_hold_state(field) else [])

    def _state_of_call(self, user: Method, call: Call) -> Iterator[Node]:
        for target, callee in call.targets.items():
            if isinstance(target, Problem):
                continue
            if callee is None:
                # It has no instance, and so no callers.
                yield member_node(target)
            if written := state_written_by(target, self._origin(target)):
                self._shared.add(state_node(written))
            if state := written or state_read_by(target):
                yield state_node(state)
            if target in self._resource_readers:
                yield RESOURCES
            if target.name in _READS_LINES and self._origin(user) is Origin.PROJECT:
                yield LINES

    def _find_resource_readers(self) -> set[Method]:
        """Finds the library's methods that lead to a resource."""
        if not self._analysis.intrinsics.reads_resources:
            return set()
        waiting = [
            instance
            for instance, _, outcome in self._solver.live_functors()
            if isinstance(outcome, Call)
            and any(
                isinstance(each, Method) and each.owner == VM and "resource" in each.name for each in outcome.targets
            )
        ]
        found = set(waiting)
        while waiting:
            new = {site.instance for site in waiting.pop().callers if self._is_outside(site.instance.method)} - found
            found |= new
            waiting += new
        return {instance.method for instance in found}

    def _origin(self, method: Method) -> Origin:
        return self._hierarchy.load(method.owner).origin

    def _is_outside(self, method: Method) -> bool:
        """The library is outside the graph, and so is the code that chooses among the steps."""
        is_dispatcher = method.owner == AGENT or (method.owner.startswith(TEST_STEPS) and method.name == "perform")
        return is_dispatcher or self._origin(method) is Origin.LIBRARY
