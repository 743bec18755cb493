"""The linked program that the passes work on: each method's IR, with a decision of its own for every operation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from buildtool.link.classes.loaded import Summary
from buildtool.link.natives.answers import Answer
from buildtool.link.solver.instance import Instance
from buildtool.link.solver.universe import indexes
from buildtool.optimiser.array_lengths import ArrayLengths
from buildtool.optimiser.outside_heap import OutsideHeap
from buildtool.optimiser.recursion import recursive_methods
from buildtool.plan.decisions import (
    PLAIN,
    CallDispatcher,
    CallIntrinsic,
    CallMethod,
    Decision,
    InstanceField,
    StaticField,
)
from buildtool.plan.flow import taken_edges
from buildtool.plan.model import Collects, Plan, StackCheck
from buildtool.plan.planner import Planner
from buildtool.plan.symbols import field_symbol, is_generated, look_up_symbol, selector_symbol
from summaries.classfile.model import FINAL, STATIC, Method
from summaries.codec import decode_function
from summaries.ir import model as ir

_INLINE = "bt/chip/Inline"


@dataclass(slots=True, eq=False)
class Routine:
    """A method with its IR and its plan, both of which passes may change.

    Blocks keep their numbers. A pass removes an edge by moving it to a region that is not live.
    """

    method: Method
    summary: Summary
    function: ir.Function
    symbol: str
    is_kept: bool
    live: bytearray
    decisions: list[Decision]
    stack_check: StackCheck = StackCheck.UNLESS_LEAF
    # For each decision, a member of `Collects`: as the solution has it, and as `collecting` has sharpened it.
    solved_collecting: bytearray = field(default_factory=bytearray)
    collecting: bytearray = field(default_factory=bytearray)
    outside_heap: tuple[int, ...] = ()
    holds_this: bool = False
    favours_speed: bool = False
    is_out_of_line: bool = False
    shared_elements: str = ""
    frame: str = ""
    throwables: tuple[str, ...] = ()
    # By the index of an array access's decision: the lengths that the array can have, if they are all known.
    lengths: dict[int, set[int]] = field(default_factory=dict)
    # By block that can be reached: the edges that can be taken.
    taken: dict[int, list[ir.Edge]] = field(default_factory=dict)

    def blocks(self) -> Iterator[tuple[int, ir.Block]]:
        return ((index, self.function.blocks[index]) for index in self.taken)

    def operations(self) -> Iterator[tuple[ir.Operation, Decision]]:
        return (
            (operation, self.decisions[operation.functor])
            for _, block in self.blocks()
            for operation in block.operations
        )

    def add_decision(self, operation: ir.Operation, decision: Decision, collects: int = Collects.NEVER) -> ir.Operation:
        operation.functor = len(self.decisions)
        self.decisions.append(decision)
        self.solved_collecting.append(collects)
        self.collecting.append(collects)
        return operation

    def remove_edges(self, edges: Iterable[ir.Edge]) -> None:
        for edge in edges:
            edge.region = len(self.live)
        self.live.append(0)
        self.taken = taken_edges(self.function, bytes(self.live))

    def plan(self) -> Plan:
        return Plan(
            self.symbol,
            self.is_kept,
            bytes(self.live),
            tuple(self.decisions),
            bytes(self.collecting),
            self.stack_check,
            holds_this=self.holds_this,
            is_out_of_line=self.is_out_of_line,
            shared_elements=self.shared_elements,
            frame=self.frame,
            throwables=self.throwables,
            outside_heap=self.outside_heap,
            favours_speed=self.favours_speed,
            is_always_inlined=_INLINE in self.method.annotations and not self.is_out_of_line,
            is_among_callers=True,
        )


class LinkedProgram:
    def __init__(self, planner: Planner, for_speed: bool) -> None:
        self.planner = planner
        self.for_speed = for_speed
        analysis = planner.analysis
        methods = sorted(analysis.solver.instances, key=lambda method: method.symbol)
        self.recursive = recursive_methods(analysis)
        lengths, outside = ArrayLengths(analysis), OutsideHeap(analysis, planner.heap_needs.is_used)
        routines = [
            _routine(analysis.solver.instances[method], planner.plan(method), lengths, outside) for method in methods
        ]
        for routine in routines:
            routine.favours_speed = for_speed
        self.routines = {routine.symbol: routine for routine in routines}
        # Those that the runtime or other C code may call.
        rooted = {instance.method for instance in analysis.solver.roots}
        self.roots = {routine for routine in routines if routine.method in rooted or not is_generated(routine.symbol)}
        # What a dispatch function or the answer to a question about a class may call.
        choices: dict[str, list[Answer]] = {
            selector_symbol(selector.method): [selector.targets[index] for index in indexes(objects)]
            for selector, objects in planner.dispatched.items()
        }
        choices |= {
            look_up_symbol(name): list(answers.values()) for name, answers in analysis.intrinsics.answers.items()
        }
        self._choices = {name: self._routines_of(targets) for name, targets in choices.items()}

    def callees(self, decision: Decision) -> list[Routine]:
        """Returns the Java methods that a call can enter, apart from traps and class initialisers."""
        if isinstance(decision, CallMethod):
            return [self.routines[decision.symbol]]
        if isinstance(decision, CallDispatcher):
            return self._choices[decision.symbol]
        return self._choices.get(look_up_symbol(decision.name), []) if isinstance(decision, CallIntrinsic) else []

    def callers(self) -> dict[Routine, list[Routine]]:
        found: dict[Routine, dict[Routine, None]] = {routine: {} for routine in self.routines.values()}
        for routine in found:
            for _, decision in routine.operations():
                for callee in self.callees(decision):
                    found[callee][routine] = None
        return {routine: list(callers) for routine, callers in found.items()}

    def constant_parameters(self) -> dict[Routine, dict[int, int]]:
        """Finds for each routine, by position, the parameters to which every call passes the same int."""
        passed: dict[Routine, dict[int, set[int | None]]] = {routine: {} for routine in self.routines.values()}
        for routine in passed:
            numbers = {each.result: each.value for each, _ in routine.operations() if type(each) is ir.Number}
            for operation, decision in routine.operations():
                for callee in self.callees(decision):
                    for position, argument in enumerate(operation.arguments):
                        passed[callee].setdefault(position, set()).add(numbers.get(argument))
        return {
            routine: {
                at: each for at, values in found.items() for each in values if len(values) == 1 and each is not None
            }
            for routine, found in passed.items()
            if routine not in self.roots
        }

    def with_callers(self, routines: Iterable[Routine]) -> set[Routine]:
        """Returns the given routines, and all that can call them, directly or not."""
        callers, found = self.callers(), set(routines)
        pending = list(found)
        while pending:
            new = [caller for caller in callers[pending.pop()] if caller not in found]
            found.update(new)
            pending += new
        return found

    def stable_fields(self) -> set[str]:
        """Finds the symbols of the fields that only their object's constructor or class's initialiser writes."""
        unstable = set()
        for routine in self.routines.values():
            for operation, decision in routine.operations():
                if type(operation) is ir.FieldStore and isinstance(decision, InstanceField | StaticField):
                    is_own = routine.method.name == "<init>" and operation.arguments[:-1] == (0,)
                    if isinstance(decision, StaticField):
                        is_own = routine.method.name == "<clinit>" and operation.member.owner == routine.method.owner
                    if not is_own:
                        unstable.add(decision.symbol)
        kept = self.planner.layout.kept
        if self.planner.analysis.solver.has_threads:
            # A constructor may hand its object to another thread and then go on writing.
            heap = self.planner.analysis.heap
            kept = {
                each for each in kept if each.flags & STATIC or (each.flags & FINAL and not heap.shows_default(each))
            }
        return {field_symbol(each) for each in kept if each.name != "referent"} - unstable

    def _routines_of(self, targets: list[Answer]) -> list[Routine]:
        symbols = sorted({self.planner.symbol(target) for target in targets if isinstance(target, Method)})
        return [self.routines[symbol] for symbol in symbols if symbol in self.routines]


def _routine(instances: list[Instance], plan: Plan, lengths: ArrayLengths, outside: OutsideHeap) -> Routine:
    method, summary = instances[0].method, instances[0].summary
    function = decode_function(summary.encoded_function)
    routine = Routine(method, summary, function, plan.symbol, plan.is_kept, bytearray(plan.live), [])
    routine.stack_check = plan.stack_check
    routine.shared_elements = plan.shared_elements
    routine.holds_this = plan.holds_this
    routine.frame, routine.throwables = plan.frame, plan.throwables
    routine.taken = taken_edges(function, plan.live)
    operations = [operation for _, block in routine.blocks() for operation in block.operations]
    routine.outside_heap = tuple(sorted(outside.values(instances, function, operations)))
    for operation in operations:
        if isinstance(operation, ir.ArrayLoad | ir.ArrayStore):
            routine.lengths[len(routine.decisions)] = lengths.at(instances, operation.functor)
        if operation.functor == ir.NONE:
            routine.add_decision(operation, PLAIN)
        else:
            routine.add_decision(operation, plan.decisions[operation.functor], plan.collecting[operation.functor])
    return routine
