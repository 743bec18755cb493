"""Reads the solution once for each reachable method, and notes what the tables must hold for it."""

from collections.abc import Callable
from typing import assert_never

from buildtool.link.classes.hierarchy import Hierarchy, component_of, is_reference_array
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import Problem
from buildtool.link.interrupts.sharing import find_sharing
from buildtool.link.natives.registers import REGISTER, register_of
from buildtool.link.natives.runtime import BOUND_TO_C, EXPORT
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.initialization import has_begun
from buildtool.link.solver.instance import Call, ClassUse, FieldUse, Instance, Selector
from buildtool.link.solver.intrinsics import effect_of
from buildtool.link.solver.universe import indexes
from buildtool.plan.decisions import (
    CHECK,
    PLAIN,
    AccessRegister,
    ArrayAccess,
    Booleans,
    CallDecision,
    CallDispatcher,
    CallIntrinsic,
    CallMethod,
    CallProjectC,
    CallRuntime,
    ConstantField,
    Decision,
    Fail,
    FieldDecision,
    Initialize,
    InstanceField,
    InstanceUnlessNull,
    NeverInstance,
    OnStack,
    StaticField,
    Unreachable,
    failure,
)
from buildtool.plan.frames import frame_name
from buildtool.plan.heap_needs import HeapNeeds
from buildtool.plan.layout import Layout, constant_value
from buildtool.plan.model import Collects, Plan, StackCheck
from buildtool.plan.polls import methods_that_poll
from buildtool.plan.symbols import field_symbol, method_symbol, selector_symbol
from summaries.classfile.model import STATIC, SYNCHRONIZED, THROWABLE, VOLATILE, Method
from summaries.constraints.model import NULL, Functor, Graph, Kind
from summaries.lowering.assembler import is_synthetic
from summaries.lowering.threads import ENTRY_POLL

_ARRAY_ACCESS = ArrayAccess()
# A method with no more has a small frame, for which the reserve of the stack has room.
_MOST_FUNCTORS_UNCHECKED = 12
# The functions of the runtime that replace others in an image that reports on its heap, or has none.
_WITH_CENSUS, _WITHOUT_A_HEAP = {"bt_exit": "bt_exit_with_census"}, {"bt_identity_hash": "bt_address_hash"}
# By the name of the trap. The size of a new array is checked unless it is a literal, which needs no plan.
_TRAP_DECISIONS: dict[str, Decision] = {"divisionByZero": CHECK, "arrayIndex": _ARRAY_ACCESS}


class Planner:
    def __init__(self, analysis: Analysis, layout: Layout) -> None:
        self.analysis = analysis
        self.layout = layout
        self.hierarchy = analysis.hierarchy
        self.universe = analysis.solver.universe
        self._values = analysis.solver.network.values
        self._kept = {instance.method for instance in analysis.kept}
        self._has_traces = self.hierarchy.class_path.request.has_traces
        self._survey()
        self._extended = self._extended_classes()
        self._replaced = dict(_WITH_CENSUS) if self.hierarchy.class_path.request.reports_heap else {}
        self._replaced |= {} if self.heap_needs.is_used else _WITHOUT_A_HEAP
        # The types that code tests objects against.
        self.tested: set[str] = set()
        # For each selector that some site dispatches on, the objects that it must handle.
        self.dispatched: dict[Selector, int] = {}
        self._symbols: dict[Method, str] = {}
        self._direct_calls: dict[Method, CallMethod] = {}
        self._fields: dict[FieldUse, FieldDecision] = {}
        # The instances of the method at hand in which the functor at hand is live.
        self._instances: list[Instance] = []
        self._position = 0
        # For the kinds of functor that have no outcome, and are decided by the sets of their inputs.
        self._deciders: dict[int, Callable[[Functor], Decision]] = {
            Kind.ARRAY_LOAD: lambda _: _ARRAY_ACCESS,
            Kind.ARRAY_STORE: self._array_store,
            Kind.PRIMITIVE_STORE: self._primitive_store,
            Kind.CAST: self._cast,
            Kind.TYPE_TEST: self._type_test,
            Kind.TRAP: lambda functor: _TRAP_DECISIONS.get(functor.name, PLAIN),
            Kind.NULL_CHECK: lambda functor: CHECK if self._input(functor, 0) & NULL else PLAIN,
        }

    def _survey(self) -> None:
        """Finds what depends on the program as a whole. Without handlers and threads that takes next to no time."""
        analysis = self.analysis
        self.sharing = find_sharing(analysis)
        self._shared_elements = "".join(sorted(self.sharing.elements))
        self._polling = methods_that_poll(analysis.solver) if analysis.solver.has_threads else set()
        self.heap_needs = HeapNeeds(analysis, self.layout, self.sharing.reach)

    def _extended_classes(self) -> set[str]:
        """Returns the classes of which a subclass has instances."""
        file, found = self.hierarchy.file, set()
        for name in self.universe.instantiated():
            superclass = None if name[0] == "[" else file(name).superclass
            while superclass and superclass not in found:
                found.add(superclass)
                superclass = file(superclass).superclass
        return found

    def plan(self, method: Method) -> Plan:
        instances = self.analysis.solver.instances[method]
        graph = instances[0].graph
        decisions: list[Decision] = [PLAIN] * len(graph.functors)
        live, collecting = bytearray(len(graph.regions)), bytearray(len(decisions))
        throwables = set()
        for index, region in enumerate(graph.regions):
            active = self._instances = [instance for instance in instances if instance.live[index]]
            if not active:
                continue
            live[index] = 1
            for position in region.functors:
                outcome, self._position = active[0].outcomes[position], position
                functor = graph.functors[position]
                if functor.kind == Kind.NEW and not isinstance(outcome, Problem) and self._is_throwable(functor.name):
                    throwables.add(functor.name)
                if outcome is None:
                    if decide := self._deciders.get(functor.kind):
                        decisions[position] = decide(functor)
                elif isinstance(outcome, Call):
                    decisions[position] = self._call(outcome)
                    if decisions[position] is not PLAIN and self._can_collect():
                        collecting[position] = Collects.AND_RETURNS
                elif isinstance(outcome, FieldUse):
                    decisions[position] = self._field(outcome)
                elif isinstance(outcome, ClassUse):
                    name = self._initialized(outcome.initialized)
                    decisions[position] = Initialize(name) if name else PLAIN
                elif isinstance(outcome, Problem):
                    decisions[position] = failure(outcome)
                else:
                    assert_never(outcome)
        for position, (element, length) in self.sharing.scratch.get(method, {}).items():
            decisions[position] = OnStack(2 * self.layout.pointer_size + length * self.layout.size_of(element))
        owner = self.hierarchy.load(method.owner)
        is_own = owner.origin is Origin.PROJECT and not is_synthetic(method.owner)
        # In an entry from C, a check would come before the handler, and so throw into C.
        is_entry = method in self.analysis.calls.foreign.entries
        forwards = (owner.origin is Origin.LIBRARY or is_synthetic(method.owner)) and _only_forwards(graph)
        is_spared = is_entry or forwards
        # Many such constructors are equal, and the linker folds only what no trace shows.
        is_shown = self._has_traces and not is_entry and not (forwards and method.name == "<init>")
        traced_as = method.symbol if self.hierarchy.class_path.request.trace_calls else ""
        return Plan(
            self.symbol(method),
            method in self._kept,
            bytes(live),
            tuple(decisions),
            bytes(collecting),
            stack_check=StackCheck.NEVER
            if is_spared or is_unchecked(self.hierarchy, method)
            else StackCheck.UNLESS_LEAF,
            # Only a weak reference can tell, and with threads the lock itself holds the object.
            holds_this=method.flags & (SYNCHRONIZED | STATIC) == SYNCHRONIZED and self.heap_needs.has_referents,
            names_variables=is_own and not is_entry and self.hierarchy.class_path.request.names_variables,
            traced_as=traced_as,
            shared_elements=self._shared_elements,
            is_own=is_own and not is_entry,
            frame=frame_name(owner, method) if is_shown else "",
            throwables=tuple(sorted(throwables)),
        )

    def symbol(self, method: Method) -> str:
        symbol = self._symbols.get(method)
        if symbol is None:
            named = method.annotations.get(EXPORT) or method.annotations.get(BOUND_TO_C)
            is_library = self.hierarchy.load(method.owner).origin is Origin.LIBRARY
            symbol = self._symbols[method] = named.text("value") if named and is_library else method_symbol(method)
        return symbol

    def _is_throwable(self, name: str) -> bool:
        return self._has_traces and THROWABLE in self.hierarchy.supertypes(name)

    def _input(self, functor: Functor, position: int) -> int:
        operand = functor.inputs[position]
        if operand < 0:
            return -operand
        bits = 0
        for instance in self._instances:
            bits |= self._values[instance.base + operand]
        return bits

    def _can_collect(self) -> bool:
        """Leaves aside the initialisation of the target's class."""
        for instance in self._instances:
            call = instance.outcomes[self._position]
            assert isinstance(call, Call)
            for (method, _), callee in call.callees.items():
                if self._values[callee.collects] if callee else self.analysis.calls.can_collect(method):
                    return True
        return False

    def _initialized(self, name: str | None) -> str:
        """Returns the class to initialise, unless the running method shows that this has begun and not failed."""
        method = self._instances[0].method
        if name is None or has_begun(self.hierarchy, method, name):
            return ""
        # A subclass can outlive the failure of its superclass, and go on calling its constructors.
        is_created = method.name == "<init>" and name == method.owner and name not in self._extended
        return "" if is_created else name

    def _call(self, call: Call) -> CallDecision | Fail:
        targets, receivers = call.targets, call.receivers
        for instance in self._instances[1:]:
            other = instance.outcomes[self._position]
            assert isinstance(other, Call)
            targets, receivers = targets | other.targets, receivers | other.receivers
        if call.selector and len(targets) > 1:
            self._note_dispatch(call.selector, receivers)
            return CallDispatcher(selector_symbol(call.selector.method))
        for target, callee in targets.items():
            if isinstance(target, Problem):
                return failure(target)
            if callee is None:
                return self._native_call(target, call)
            if target.name == "<init>" and self.analysis.solver.consulted[target].graph.is_inert:
                return PLAIN
            if (target.owner, target.name) == ENTRY_POLL[:2] and self._instances[0].method not in self._polling:
                return PLAIN
            if call.initialized:
                return CallMethod(self.symbol(target), self._initialized(call.initialized))
            if target not in self._direct_calls:
                self._direct_calls[target] = CallMethod(self.symbol(target))
            return self._direct_calls[target]
        return Unreachable()

    def _native_call(self, target: Method, call: Call) -> CallDecision:
        if REGISTER in target.annotations:
            return AccessRegister(*register_of(target))
        if target in self.analysis.calls.foreign.natives:
            return CallProjectC(self.symbol(target), self._initialized(call.initialized))
        if function := self.analysis.calls.runtime_functions.get(target):
            return CallRuntime(self._replaced.get(function.symbol, function.symbol), function.effect)
        return CallIntrinsic(target.name, effect_of(target))

    def _storage(self, use: FieldUse) -> FieldDecision:
        field, decision = use.field, self._fields.get(use)
        if decision is None:
            is_volatile = bool(field.flags & VOLATILE) or field in self.sharing.fields
            if field not in self.layout.kept:
                decision = ConstantField(constant_value(self.analysis, use) or 0)
            elif field.flags & STATIC:
                decision = StaticField(field_symbol(field), is_volatile)
            else:
                decision = InstanceField(field_symbol(field), self.layout.planned_offset(field), is_volatile)
            self._fields[use] = decision
        return decision

    def _field(self, use: FieldUse) -> FieldDecision:
        decision = self._storage(use)
        if use.initialized and not isinstance(decision, InstanceField):
            return decision._replace(initializes=self._initialized(use.initialized))
        return decision

    def _array_store(self, functor: Functor) -> ArrayAccess:
        for instance in self._instances:
            arrays, stored = (self.analysis.solver.network.value(instance.locate(each)) for each in functor.inputs)
            stored &= ~NULL
            for name in {self.universe.types[index] for index in indexes(arrays)}:
                if is_reference_array(name) and self.universe.instances(component_of(name), stored) != stored:
                    return ArrayAccess(checks_type=True)
        return _ARRAY_ACCESS

    def _primitive_store(self, functor: Functor) -> ArrayAccess:
        arrays = self._input(functor, 0)
        if functor.name != "B" or not self.universe.instances("[Z", arrays):
            return _ARRAY_ACCESS
        return ArrayAccess(booleans=Booleans.SOMETIMES if self.universe.instances("[B", arrays) else Booleans.ALWAYS)

    def _cast(self, functor: Functor) -> Decision:
        objects = self._input(functor, 0) & ~NULL
        if self.universe.instances(functor.name, objects) == objects:
            return PLAIN
        return self._late_failure() or self._test_against(functor.name)

    def _type_test(self, functor: Functor) -> Decision:
        objects = self._input(functor, 0) & ~NULL
        passing = self.universe.instances(functor.name, objects)
        if not passing:
            return self._late_failure() or NeverInstance()
        return InstanceUnlessNull() if passing == objects else self._test_against(functor.name)

    def _test_against(self, name: str) -> Decision:
        self._note_tested(name)
        return CHECK

    def _note_tested(self, name: str) -> None:
        self.tested.add(name)

    def _note_dispatch(self, selector: Selector, receivers: int) -> None:
        self.dispatched[selector] = self.dispatched.get(selector, 0) | receivers

    def _late_failure(self) -> Fail | None:
        problems = (instance.late_problems.get(self._position) for instance in self._instances)
        return next((failure(problem) for problem in problems if problem), None)


def _only_forwards(graph: Graph) -> bool:
    """Tells whether a method always makes one call, which is not dispatched.

    Neither the library nor invented classes have a cycle of such methods, as it would never end. So any recursion has
    a check in another.
    """
    calls = [functor for functor in graph.functors if functor.kind == Kind.CALL]
    is_straight = len(graph.regions) == 1 and len(graph.functors) <= _MOST_FUNCTORS_UNCHECKED
    return is_straight and len(calls) == 1 and calls[0].invocation.dispatch in ("static", "special")


def is_unchecked(hierarchy: Hierarchy, method: Method) -> bool:
    """Tells whether a method must not check the stack, since an overflow would leave the scheduler broken."""
    loaded = hierarchy.load(method.owner)
    return loaded.origin is Origin.LIBRARY and "bt/internal/Unchecked" in loaded.file.annotations
