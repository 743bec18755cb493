"""The CALL functor. A callee's `this` gets only the objects that select it."""

from dataclasses import dataclass, field
from functools import partial
from typing import Protocol

from buildtool.link.classes.classpath import Origin
from buildtool.link.classes.problem import Problem, UnlinkableError
from buildtool.link.classes.resolution import resolve_method, select_special, select_virtual
from buildtool.link.solver.heap import Heap
from buildtool.link.solver.instance import Instance, Site
from buildtool.link.solver.solver import Solver
from buildtool.link.solver.universe import indexes
from summaries.classfile.descriptors import is_reference, split_method, type_name
from summaries.classfile.model import NATIVE, PRIVATE, Method
from summaries.constraints.integers import ANY
from summaries.constraints.model import NULL, Functor
from summaries.ir.model import NONE

VM, BOUND_TO_C, _PER_CALL_SITE = "bt/internal/Vm", "bt/internal/Native", "bt/internal/PerCallSite"
_MOST_DEPTH = 3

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
    # None for a call that is not dispatched.
    selector: Selector | None
    initialized: str | None = None
    # The instance is None for a target without a graph.
    targets: dict[Target, Instance | None] = field(default_factory=dict)


class Intrinsics(Protocol):
    def call(self, site: Site, functor: Functor, name: str) -> None: ...


class Calls:
    def __init__(self, solver: Solver, heap: Heap, intrinsics: Intrinsics) -> None:
        self.solver = solver
        self.heap = heap
        self.intrinsics = intrinsics
        # Methods that stand in for others, by the symbol of the call.
        self.substitutes: dict[tuple[str, ...], Method] = {}
        # The reachable methods that are bound to C.
        self.natives: set[Method] = set()
        self._resolved: dict[tuple[str, ...], Method] = {}
        self._selectors: dict[Method, Selector] = {}

    def evaluate(self, site: Site, functor: Functor) -> Call:
        solver = self.solver
        dispatch, owner, name, descriptor = functor.symbol
        method = self._resolved.get(functor.symbol)
        if method is None:
            method = resolve_method(solver.hierarchy, owner, name, descriptor, dispatch == "static")
            method = self._resolved[functor.symbol] = self.substitutes.get(functor.symbol, method)
        if dispatch == "static":
            call = Call(None)
            if callee := self._link(site, functor, call, method, 0):
                call.initialized = solver.initialize(callee.method.owner, site)
        elif dispatch == "special" or method.flags & PRIVATE:
            call = Call(None)
            if dispatch == "special" and name != "<init>":
                method = select_special(solver.hierarchy, site[0].method.owner, owner, method)
            callee = self._link(site, functor, call, method, 1)
            if callee and (this := callee.summary.graph.parameters[0]) != NONE:
                solver.network.listen(functor.inputs[0], partial(self._pass_receivers, callee.base + this))
        else:
            selector = self._selectors.get(method)
            if selector is None:
                selector = self._selectors[method] = Selector(method)
            call = Call(selector)
            solver.network.listen(functor.inputs[0], partial(self._dispatch, site, functor, call, selector))
        return call

    def _pass_receivers(self, this: int, bits: int) -> None:
        self.solver.network.add(this, bits & ~NULL)

    def _dispatch(self, site: Site, functor: Functor, call: Call, selector: Selector, bits: int) -> None:
        if unknown := bits & ~selector.known:
            self._select(selector, unknown)
        bits &= ~NULL
        while bits:
            target = selector.targets[bits.bit_length() - 1]
            receivers = bits & selector.receivers[target]
            bits ^= receivers
            if target in call.targets:
                callee = call.targets[target]
            elif isinstance(target, Problem):
                callee = call.targets[target] = None
                self.solver.report(site, target)
            else:
                callee = self._link(site, functor, call, target, 1)
            if callee and (this := callee.summary.graph.parameters[0]) != NONE:
                self.solver.network.add(callee.base + this, receivers)

    def _select(self, selector: Selector, objects: int) -> None:
        solver = self.solver
        selector.known |= objects
        for index in indexes(objects):
            target: Target
            try:
                target = select_virtual(solver.hierarchy, solver.universe.types[index], selector.method)
                if not self._is_builtin(target):
                    solver.summary(target)
            except UnlinkableError as error:
                target = error.problem
            selector.targets[index] = target
            selector.receivers[target] = selector.receivers.get(target, 0) | 1 << index

    def _is_builtin(self, method: Method) -> bool:
        if not method.flags & NATIVE or self.solver.hierarchy.load(method.owner).origin is not Origin.LIBRARY:
            return False
        return method.owner == VM or BOUND_TO_C in method.annotations

    def _link(self, site: Site, functor: Functor, call: Call, method: Method, first: int) -> Instance | None:
        """Connects a target to a site, but for the arguments before `first`."""
        if self._is_builtin(method):
            call.targets[method] = None
            if BOUND_TO_C in method.annotations:
                self.natives.add(method)
                result = split_method(method.descriptor)[1]
                self.heap.produce(functor, self.heap.array(site, type_name(result)) if is_reference(result) else ANY)
            else:
                self.intrinsics.call(site, functor, method.name)
            return None
        is_apart = _PER_CALL_SITE in method.annotations and site[0].depth < _MOST_DEPTH
        callee = call.targets[method] = self.solver.reach(method, site, site[0].depth + 1 if is_apart else 0)
        graph, base, connect = callee.summary.graph, callee.base, self.solver.network.connect
        for position in range(first, len(graph.parameters)):
            if (parameter := graph.parameters[position]) != NONE:
                connect(functor.inputs[position], base + parameter)
        if functor.output != NONE:
            connect(callee.locate(graph.result), functor.output)
        if functor.thrown != NONE and graph.thrown != NONE:
            connect(base + graph.thrown, functor.thrown)
        return callee
