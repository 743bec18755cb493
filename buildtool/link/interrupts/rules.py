"""What a handler may not do. It can interrupt anything, the allocator and the collector included.

The collector stays right because a handler never makes it miss an object: a handler may remove a reference,
but stores only null and objects that are reachable for ever.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, assert_never

from buildtool.errors import Diagnostic
from buildtool.link.classes.hierarchy import is_reference_array
from buildtool.link.classes.loaded import INTERRUPT, Origin
from buildtool.link.classes.problem import member_name
from buildtool.link.interrupt_handlers import Handler, check_declarations, on_demand_in
from buildtool.link.interrupts.bodies import Body, read_bodies
from buildtool.link.interrupts.scratch import ScratchArrays
from buildtool.link.interrupts.sharing import argument_types
from buildtool.link.natives.runtime import Effect
from buildtool.link.provenance.naming import Place
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import Call, FieldUse, Instance
from buildtool.link.solver.intrinsics import effect_of, intrinsic_of
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import CLASS, FINAL, STATIC, SYNCHRONIZED, Method
from summaries.constraints.components import components
from summaries.ir import model as ir
from summaries.lowering.assembler import is_synthetic

_CONCURRENT = "java/util/concurrent/"
_ALLOCATE_EARLIER = "Create it beforehand, outside the handler."
_DEFER = "Raise a bt.io.Signal in the handler, and do this in a thread that waits for it."


class _Fault(NamedTuple):
    # Continues "the handler can".
    deed: str
    remedy: str


class _Step(NamedTuple):
    """An operation that a handler can reach, and the call that leads to its method."""

    body: Body
    operation: ir.Operation
    caller: "_Step | None"


def check_handlers(analysis: Analysis) -> list[Diagnostic]:
    """Returns at most one error for each line of the project that a handler reaches."""
    # The project's own handlers come last, so that a clash with a driver's is reported at their lines.
    declared = sorted(analysis.handlers, key=lambda handler: not handler.is_on_demand)
    if faults := check_declarations(declared, analysis.hierarchy.class_path):
        return faults
    bodies = read_bodies(analysis.handlers.values())
    errors: dict[tuple[str, int], Diagnostic] = {}
    for handler, root in analysis.handlers.items():
        for step, fault in _Checker(analysis, bodies).faults(root):
            error = _diagnostic(analysis, handler, step, fault)
            errors.setdefault((error.file or "", error.line or 0), error)
    return [errors[place] for place in sorted(errors)]


def check_jars(analysis: Analysis) -> Iterator[Diagnostic]:
    """Refuses the handlers that jars declare, which would otherwise silently never run."""
    for loaded in analysis.hierarchy.loaded.values():
        if loaded.origin is not Origin.JAR or not loaded.has_handlers:
            continue
        on_demand = [handler.method for handler in on_demand_in(loaded.file)]
        for method in loaded.file.methods.values():
            if INTERRUPT in method.annotations and method not in analysis.solver.instances and method not in on_demand:
                name = member_name(method.owner, method.name)
                remedy = "Give the project a handler that calls it."
                yield Diagnostic(f"{name} has @Interrupt, which counts only in sources and on --classpath. {remedy}")


class _Checker:
    def __init__(self, analysis: Analysis, bodies: dict[Instance, Body]) -> None:
        self._analysis = analysis
        self._bodies = bodies
        self._scratch = ScratchArrays(analysis)

    def faults(self, root: Instance) -> Iterator[tuple[_Step, _Fault]]:
        """Yields what a handler does that it may not, the nearest first."""
        arrivals: dict[Instance, _Step | None] = {root: None}
        calls: list[_Step] = []
        queue = deque([root])
        while queue:
            body = self._bodies[queue.popleft()]
            for index, operation in body.operations():
                step, callees = _Step(body, operation, arrivals[body.instance]), body.callees(operation)
                if index in body.doomed:
                    callees = [callee for callee in callees if 0 in self._bodies[callee].doomed]
                    if type(operation) is ir.Throw and not self._is_new(body, operation.arguments[0], set()):
                        yield step, _Fault("throw an exception that it did not create", "Throw a new one.")
                elif fault := self._fault(body, operation):
                    yield step, fault
                elif callees:
                    calls.append(step)
                for callee in callees:
                    if callee not in arrivals:
                        arrivals[callee] = step
                        queue.append(callee)
        yield from _recursion(list(arrivals), calls)

    def _fault(self, body: Body, operation: ir.Operation) -> _Fault | None:
        outcome = body.outcome(operation)
        starts_locked = body.instance.method.flags & SYNCHRONIZED and operation is body.function.blocks[0].operations[0]
        if starts_locked or (type(operation) is ir.Monitor and operation.enters):
            is_own = self._analysis.hierarchy.load(body.instance.method.owner).origin is Origin.PROJECT
            remedy = "Replace `synchronized` with Cpu.enterCritical and Cpu.exitCritical."
            return _Fault("block on a lock", remedy if is_own else _DEFER)
        if isinstance(operation, ir.Allocation | ir.ArrayAllocation | ir.ArrayLiteral):
            if operation.functor in self._scratch.of(body.instance.method):
                return None
            made = "a lambda" if is_synthetic(operation.type) else source_name(operation.type)
            return _Fault(f"allocate {made}", _ALLOCATE_EARLIER)
        if type(operation) is ir.FieldStore and operation.member.owner.startswith(_CONCURRENT) and not body.is_guarded:
            deed = f"change a {source_name(operation.member.owner)}, which is atomic only among threads"
            return _Fault(deed, "Use a plain field, and a critical section outside the handler.")
        if isinstance(operation, ir.FieldStore | ir.ArrayStore) and not self._stores_safely(body, operation):
            return _REFERENCE_STORE
        if isinstance(outcome, Call):
            natives = (each for each, callee in outcome.targets.items() if isinstance(each, Method) and not callee)
            return next(filter(None, (self._native_fault(body, operation, each) for each in natives)), None)
        return None

    def _native_fault(self, body: Body, operation: ir.Operation, native: Method) -> _Fault | None:
        """Judges the call of a native by its effect. The project answers for its own C functions."""
        if self._analysis.hierarchy.load(native.owner).origin is not Origin.LIBRARY:
            return None
        effect, intrinsic = effect_of(native), intrinsic_of(native)
        match effect:
            case Effect.PURE | Effect.IMMEDIATE:
                written = (
                    (argument_types(self._analysis, body, operation, at) for at in intrinsic.writes)
                    if intrinsic
                    else ()
                )
                return (
                    _REFERENCE_STORE if any(is_reference_array(name) for names in written for name in names) else None
                )
            case Effect.ALLOCATES:
                return _Fault("allocate", _ALLOCATE_EARLIER)
            case Effect.CONSOLE:
                return _Fault("block on the console", _DEFER)
            case Effect.WAITS:
                return _Fault(f"block in {member_name(native.owner, native.name)}", _DEFER)
            case _:
                assert_never(effect)

    def _stores_safely(self, body: Body, store: ir.Operation) -> bool:
        value = store.arguments[-1]
        if body.function.kinds[value] != "A" or all(_is_constant(body, origin) for origin in body.origins(value)):
            return True
        return all(map(self._is_permanent, argument_types(self._analysis, body, store, -1)))

    def _is_permanent(self, type_name: str) -> bool:
        """Tells whether no object of the class is ever garbage."""
        return type_name == CLASS or "java/lang/Enum" in self._analysis.hierarchy.supertypes(type_name)

    def _is_new(self, body: Body, value: int, seen: set[Instance]) -> bool:
        for origin in body.origins(value):
            if type(origin) is ir.Allocation:
                continue
            if type(origin) is not ir.Call or not body.callees(origin):
                return False
            for callee in [self._bodies[each] for each in body.callees(origin) if each not in seen]:
                seen.add(callee.instance)
                results = (each.arguments[0] for _, each in callee.operations() if type(each) is ir.Return)
                if not all(self._is_new(callee, result, seen) for result in results):
                    return False
        return True


_REFERENCE_STORE = _Fault(
    "store a reference that the collector could miss",
    "Store an index instead. A handler may store null, a literal, an enum constant or a static final field's value.",
)


def _is_constant(body: Body, origin: ir.Operation | None) -> bool:
    if type(origin) is ir.FieldLoad and isinstance(use := body.outcome(origin), FieldUse):
        return use.field.flags & (STATIC | FINAL) == STATIC | FINAL
    return isinstance(origin, ir.Number | ir.StringLiteral | ir.ClassLiteral | ir.Singleton)


def _recursion(instances: list[Instance], calls: list[_Step]) -> Iterator[tuple[_Step, _Fault]]:
    numbers = {instance: number for number, instance in enumerate(instances)}
    callees: list[list[int]] = [[] for _ in instances]
    for step in calls:
        callees[numbers[step.body.instance]] += map(numbers.__getitem__, step.body.callees(step.operation))
    found = components(range(len(instances)), callees.__getitem__)
    groups = {member: members for members in found for member in members}
    for step in calls:
        caller = numbers[step.body.instance]
        for callee in step.body.callees(step.operation):
            # Of each cycle, the call that leads back toward the handler.
            if numbers[callee] <= caller and groups[numbers[callee]] is groups[caller]:
                name = member_name(callee.method.owner, callee.method.name)
                yield step, _Fault(f"recurse into {name}, so its stack has no bound", "Use a loop.")


def _diagnostic(analysis: Analysis, handler: Handler, last: _Step, fault: _Fault) -> Diagnostic:
    lines: list[str] = []
    place: Place | None = None
    step: _Step | None = last
    while step:
        method, summary = step.body.instance.method, step.body.instance.summary
        line = summary.source_line(summary.lines[step.operation.position])
        if not is_synthetic(method.owner):
            shown = f" ({summary.source}{f':{line}' if line else ''})" if summary.source else ""
            lines.append(f"    {'calls' if step.caller else 'from '} {member_name(method.owner, method.name)}{shown}")
            if not place and analysis.hierarchy.load(method.owner).origin is Origin.PROJECT:
                place = Place(summary.source, line)
        step = step.caller
    place = place or Place("", 0)
    heading = f"the interrupt handler {handler.name} can {fault.deed}"
    return Diagnostic(
        "\n".join((heading, *reversed(lines), f"    {fault.remedy}")), place.file or None, place.line or None
    )
