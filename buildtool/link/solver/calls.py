"""The CALL functor. A callee's `this` gets only the objects that select it."""

from collections.abc import Callable, Hashable
from functools import partial

from buildtool.link.classes.access import check_access
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.probes import finding_code, is_probe
from buildtool.link.classes.problem import Problem, UnlinkableError
from buildtool.link.classes.resolution import resolve_method, select_special
from buildtool.link.natives.registers import REGISTER, check_hardware_access
from buildtool.link.natives.runtime import BOUND_TO_C, VM, Effect, RuntimeFunction, Table, runtime_function
from buildtool.link.solver.foreign import Foreign
from buildtool.link.solver.heap import Heap
from buildtool.link.solver.instance import Call, Instance, Selector, Site, Target
from buildtool.link.solver.intrinsics import Intrinsics, effect_of, intrinsic_of
from buildtool.link.solver.look_ups import LookUps
from buildtool.link.solver.solver import UNSUPPORTED, Solver
from buildtool.link.solver.traces import CONCERNED_NAMES, stand_in
from buildtool.link.solver.universe import indexes
from summaries.classfile.descriptors import is_reference, split_method, type_name
from summaries.classfile.model import NATIVE, PRIVATE, STATIC, Method
from summaries.constraints.integers import ANY
from summaries.constraints.model import NULL, Functor, Invocation
from summaries.ir.model import NONE


class Calls:
    def __init__(self, solver: Solver, heap: Heap, intrinsics: Intrinsics) -> None:
        self.solver = solver
        self.precision = solver.precision
        self.heap = heap
        self.intrinsics = intrinsics
        # The reachable methods that the runtime defines.
        self.runtime_functions: dict[Method, RuntimeFunction] = {}
        self.foreign = Foreign(solver, heap)
        self._look_ups: LookUps[Invocation, Method] = LookUps()
        # Whether a jar looks for a class that it can do without.
        self.has_probes = False
        self._selectors: dict[Method, Selector] = {}

    def need(self, table: Table) -> bool:
        """Tells whether some reachable function of the runtime relies on the table."""
        return any(function.needs is table for function in self.runtime_functions.values())

    def can_collect(self, native: Method) -> bool:
        """Tells whether the collector can run during a call of a method that has no graph."""
        if native in self.foreign.natives:
            return bool(self.foreign.entries)
        if REGISTER in native.annotations:
            return False
        effect = effect_of(native)
        # In a library the console and the clocks are hooks, which may call back.
        is_hook = self.solver.hierarchy.class_path.request.library and BOUND_TO_C in native.annotations
        chip = self.solver.hierarchy.class_path.request.chip
        if effect is Effect.CONSOLE and chip and chip.console:
            # The runtime calls the chip's console. Only for the library's is it known that this allocates nothing.
            return self.solver.hierarchy.load(chip.name).origin is not Origin.LIBRARY
        return effect in (Effect.ALLOCATES, Effect.WAITS) or bool(is_hook and effect is not Effect.PURE)

    def users_of(self, method: Method) -> list[Instance]:
        """Returns the instances with a call of any method of that name and descriptor."""
        return self._look_ups.users_of((method.name, method.descriptor))

    def forget_resolutions(self, method: Method) -> list[Instance]:
        """Forgets what would resolve otherwise if the method came or went, and returns the instances that asked."""
        supertypes = self.solver.hierarchy.supertypes

        def is_concerned(invocation: Invocation) -> bool:
            if method.name == "<init>":
                return invocation.owner == method.owner
            # A call of `super` starts its search below the class that it names.
            is_above = invocation.dispatch == "special" and invocation.owner in supertypes(method.owner)
            return is_above or method.owner in supertypes(invocation.owner)

        return self._look_ups.forget(is_concerned, (method.name, method.descriptor))

    def forget_resolutions_in(self, is_concerned: Callable[[str], bool]) -> list[Instance]:
        """Forgets the resolutions that start at some types, and returns the instances that asked."""
        return self._look_ups.forget(lambda invocation: is_concerned(invocation.owner))

    def forget_selections(self, method: Method) -> int:
        """Forgets what objects select where the method could matter, and returns those objects."""
        found = 0
        for resolved, selector in self._selectors.items():
            if resolved.name == method.name and resolved.descriptor == method.descriptor:
                found |= _forget(selector, self.solver.universe.instances(method.owner, selector.known))
        return found

    def forget_failed_selections(self) -> None:
        for selector in self._selectors.values():
            for target in [each for each in selector.receivers if type(each) is Problem]:
                _forget(selector, selector.receivers[target])

    def evaluate(self, site: Site, functor: Functor) -> Call:
        solver = self.solver
        dispatch, owner, name, descriptor = invocation = functor.invocation
        method = self._look_ups.results.get(invocation)
        if method is None:
            method = resolve_method(solver.hierarchy, owner, name, descriptor, dispatch == "static")
            check_hardware_access(method, solver.hierarchy.class_path.request.pointer_size)
            self.has_probes |= is_probe(invocation)
            if finding := finding_code(solver.hierarchy, invocation, self.intrinsics.kept_classes):
                method = solver.invent(method.owner, name, descriptor, finding)
                solver.hierarchy.load(method.owner)
            method = self._look_ups.results[invocation] = solver.substitutes.get(invocation, method)
        if not solver.network.only_grows:
            self._look_ups.note_user((name, descriptor), invocation, site.instance)
        check_access(solver.hierarchy, site.instance.method.owner, method)
        if name in CONCERNED_NAMES and solver.hierarchy.class_path.request.has_traces:
            method = stand_in(solver.hierarchy, site, invocation, method)
        if dispatch == "static":
            call = Call(None)
            if callee := self._link(site, functor, call, method, None):
                call.initialized = solver.initialize(callee.method.owner, site)
            return call
        if dispatch == "special" or method.flags & PRIVATE:
            call = Call(None)
            if dispatch == "special":
                method = select_special(solver.hierarchy, site.instance.method.owner, owner, method)
            if self.precision.can_be_contained(method.owner):
                self._check(method)
            else:
                self._link(site, functor, call, method, None)
            listener = partial(self._deliver, site, functor, call, method)
        else:
            selector = self._selectors.get(method)
            if selector is None:
                selector = self._selectors[method] = Selector(method)
            call = Call(selector)
            listener = partial(self._dispatch, site, functor, call, selector)
        solver.network.listen(self.precision.candidates(site, functor, is_dispatched=bool(call.selector)), listener)
        return call

    def _dispatch(self, site: Site, functor: Functor, call: Call, selector: Selector, bits: int) -> None:
        if unknown := bits & ~selector.known:
            self._select(selector, unknown)
        bits &= ~NULL
        call.receivers |= bits
        self.solver.network.on_retraction(_forget_receivers, call, bits)
        while bits:
            target = selector.targets[bits.bit_length() - 1]
            receivers = bits & selector.receivers[target]
            bits ^= receivers
            if isinstance(target, Problem):
                self.solver.network.keep(call.targets, target, None)
                self.solver.report(site, target)
            else:
                self._deliver(site, functor, call, target, receivers)

    def _deliver(self, site: Site, functor: Functor, call: Call, method: Method, bits: int) -> None:
        universe = self.solver.universe
        groups: list[tuple[Hashable, int]] = [(None, bits & ~NULL)]
        if bits & universe.contained and self.precision.can_be_contained(method.owner):
            groups = [(universe.containers[index], 1 << index) for index in indexes(bits & universe.contained)]
            groups.append((None, bits & ~(universe.contained | NULL)))
        for container, receivers in groups:
            if receivers:
                key = (method, container)
                is_linked = key in call.callees and self.solver.network.only_grows
                callee = call.callees[key] if is_linked else self._link(site, functor, call, method, container)
                if callee:
                    self.precision.receive(callee, functor, receivers)

    def _select(self, selector: Selector, objects: int) -> None:
        solver = self.solver
        selector.known |= objects
        for index in indexes(objects):
            target: Target
            try:
                target = self.precision.select(solver.universe.types[index], selector.method)
                self._check(target)
            except UnlinkableError as error:
                target = error.problem
            selector.targets[index] = target
            selector.receivers[target] = selector.receivers.get(target, 0) | 1 << index

    def _is_builtin(self, method: Method) -> bool:
        if not method.flags & NATIVE or self.solver.hierarchy.load(method.owner).origin is not Origin.LIBRARY:
            return False
        return (method.owner == VM and UNSUPPORTED not in method.annotations) or BOUND_TO_C in method.annotations

    def _check(self, method: Method) -> None:
        """Raises UnlinkableError unless the method can be called."""
        if not self._is_builtin(method) and not self.foreign.binds(method):
            self.solver.summary(method)

    def _link(self, site: Site, functor: Functor, call: Call, method: Method, container: Hashable) -> Instance | None:
        """Connects a target's arguments, result and exceptions to a site. The receiver is passed separately."""
        network, callee = self.solver.network, None
        if REGISTER in method.annotations:
            self.heap.produce(functor, ANY)
        elif self._is_builtin(method):
            self._link_builtin(site, functor, method)
        elif self.foreign.binds(method):
            call.initialized = self.solver.initialize(method.owner, site)
            self.foreign.call(site, functor, method)
        else:
            callee = self.solver.reach(method, site, self.precision.context(site, method, container))
            self.precision.link(callee, functor, 0 if method.flags & STATIC else 1)
            network.connect(callee.collects, site.instance.collects)
            if functor.thrown != NONE and callee.thrown != NONE:
                network.connect(callee.thrown, functor.thrown)
        network.keep(call.targets, method, callee)
        network.keep(call.callees, (method, container), callee)
        return callee

    def _link_builtin(self, site: Site, functor: Functor, method: Method) -> None:
        if function := runtime_function(method):
            self.solver.network.keep(self.runtime_functions, method, function)
        if self.can_collect(method):
            self.solver.note_collection(site)
        if function and not intrinsic_of(method):
            result = split_method(method.descriptor)[1]
            self.heap.produce(functor, self.heap.array(site, type_name(result)) if is_reference(result) else ANY)
        else:
            self.intrinsics.call(site, functor, method)


def _forget(selector: Selector, objects: int) -> int:
    selector.known &= ~objects
    for index in indexes(objects):
        target = selector.targets.pop(index)
        selector.receivers[target] ^= 1 << index
        if not selector.receivers[target]:
            del selector.receivers[target]
    return objects


def _forget_receivers(call: Call, objects: int) -> None:
    call.receivers &= ~objects
