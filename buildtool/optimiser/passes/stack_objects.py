"""Puts small objects that do not escape on the stack, where the C compiler may move them into registers.

For each method it finds which parameters can escape and which can be returned, growing both sets to a
fixed point. An object escapes if it is stored, thrown, returned by its maker or passed to a parameter that
escapes. Passing it to a block counts too, since a loop reuses its place.

The collector does not see the fields of such an object. One that has references therefore goes back to the heap if
it is used after a collection, in its method or in one that it is passed to. That can add a collection to the life of
another, so the search is repeated.
"""

from typing import NamedTuple

from buildtool.link.natives.runtime import VM
from buildtool.link.solver.intrinsics import IDENTITY_HASH
from buildtool.optimiser.collecting import sharpen_collecting
from buildtool.optimiser.program import LinkedProgram, Routine
from buildtool.optimiser.sweeps import callees_first, settle
from buildtool.plan.decisions import (
    CallDispatcher,
    CallMethod,
    CallProjectC,
    CallRuntime,
    Decision,
    Initialize,
    OnStack,
    Plain,
    class_to_initialize,
)
from buildtool.plan.flow import is_landing, values_in
from buildtool.plan.liveness import Liveness, initializations
from summaries.ir import model as ir
from summaries.ir.closure import closure

_LARGEST_OBJECT = 64
_MOST_SEARCHES, _DEEPEST_SEARCH = 8, 32


class _Flows(NamedTuple):
    """The values of a method that escape, and those that it may return."""

    escaping: set[int]
    returned: set[int]


# For each method, the flows of its parameters.
_Summaries = dict[Routine, _Flows]


def run(program: LinkedProgram) -> None:
    callers = program.callers()
    summaries: _Summaries = {routine: _Flows(set(), set()) for routine in callers}

    def summarise(routine: Routine) -> list[Routine]:
        parameters = set(range(routine.function.parameter_count))
        escaping, returned = _flows(program, routine, summaries)
        before, summaries[routine] = summaries[routine], _Flows(escaping & parameters, returned & parameters)
        return [] if summaries[routine] == before else callers[routine]

    if not settle(callees_first(program), callers, summarise):
        return
    # For each method, its objects on the stack that have references, with the decisions that they had before.
    unseen: dict[Routine, list[tuple[ir.Operation, Decision]]] = {}
    for routine in callers:
        # A throw would undo the changes to an object that the compiler holds in registers.
        if any(is_landing(block) for _, block in routine.blocks()):
            continue
        # What a handler can reach is worked out on the ground that it ends the program at any allocation.
        if routine.method in program.planner.sharing.methods:
            continue
        lost = set.union(*_flows(program, routine, summaries))
        numbers = {op.result: op.value for op, _ in routine.operations() if type(op) is ir.Number}
        for operation, decision in routine.operations():
            if operation.result not in lost and isinstance(decision, Plain | Initialize):
                size = _size(program, operation, numbers)
                has_frames = type(operation) is ir.Allocation and operation.type in routine.throwables
                if size is not None and size <= _LARGEST_OBJECT and not has_frames:
                    routine.decisions[operation.functor] = OnStack(size, class_to_initialize(decision))
                    if type(operation) is ir.Allocation and program.planner.layout.of_class(operation.type).references:
                        unseen.setdefault(routine, []).append((operation, decision))
    _withdraw_exposed(program, summaries, unseen)


def _withdraw_exposed(
    program: LinkedProgram, summaries: _Summaries, unseen: dict[Routine, list[tuple[ir.Operation, Decision]]]
) -> None:
    """Gives the objects that live through a collection their earlier decisions. At the bound, that is all of them."""
    for search in range(1, _MOST_SEARCHES + 1):
        if not unseen:
            return
        sharpen_collecting(program)
        exposure, is_settled = _Exposure(program, summaries), True
        exposed = {routine: exposure.values(routine) for routine in unseen}
        for routine, objects in unseen.items():
            for operation, decision in objects:
                is_exposed = operation.result in exposed[routine] or search == _MOST_SEARCHES
                if is_exposed and routine.decisions[operation.functor] != decision:
                    routine.decisions[operation.functor], is_settled = decision, False
        if is_settled:
            return


class _Exposure:
    """Finds the values of a method that it, or a method that it passes them to, uses after a collection."""

    def __init__(self, program: LinkedProgram, summaries: _Summaries) -> None:
        self._program, self._summaries = program, summaries
        self._found: dict[Routine, set[int]] = {}
        self._depth = 0

    def values(self, routine: Routine) -> set[int]:
        if routine not in self._found:
            function, everything = routine.function, set(range(len(routine.function.kinds)))
            if self._depth == _DEEPEST_SEARCH:
                return everything
            # This answer stands for a method that is reached again through recursion.
            self._found[routine] = everything
            plan = routine.plan()
            liveness = Liveness(function, routine.taken, plan, initializations(function, routine.taken, plan), -1)
            found = set(values_in(liveness.rooted))
            self._depth += 1
            for operation, decision in routine.operations():
                if type(operation) is ir.Call and routine.collecting[operation.functor]:
                    callees = self._program.callees(decision)
                    passed = enumerate(operation.arguments)
                    found.update(
                        value for at, value in passed if not callees or any(at in self.values(each) for each in callees)
                    )
            self._depth -= 1
            self._found[routine] = closure(found, _sources(self._program, routine, self._summaries))
        return self._found[routine]


def _size(program: LinkedProgram, operation: ir.Operation, numbers: dict[int, int]) -> int | None:
    layout = program.planner.layout
    if type(operation) is ir.Allocation:
        return layout.of_class(operation.type).size
    if type(operation) is ir.ArrayAllocation and len(operation.type) == 2 and program.for_speed:
        length = numbers.get(operation.arguments[0], -1)
        return 2 * layout.pointer_size + length * layout.size_of(operation.type[1]) if length >= 0 else None
    return None


def _flows(program: LinkedProgram, routine: Routine, summaries: _Summaries) -> _Flows:
    escaping = {value for edges in routine.taken.values() for edge in edges for value in edge.arguments}
    returned: set[int] = set()
    for operation, decision in routine.operations():
        arguments = operation.arguments
        if isinstance(operation, ir.FieldStore | ir.ArrayStore | ir.Throw):
            escaping.add(arguments[-1])
        elif type(operation) is ir.Return:
            returned.update(arguments)
        elif type(operation) is ir.Call and isinstance(
            decision, CallMethod | CallDispatcher | CallProjectC | CallRuntime
        ):
            callees = program.callees(decision)
            # Only an object of the heap has room for its hash.
            if not callees and (operation.member.owner != VM or operation.member.name == IDENTITY_HASH):
                escaping.update(arguments)
            for callee in callees:
                escaping.update(arguments[position] for position in summaries[callee].escaping)
    sources = _sources(program, routine, summaries)
    return _Flows(closure(escaping, sources), closure(returned, sources))


def _sources(program: LinkedProgram, routine: Routine, summaries: _Summaries) -> dict[int, set[int]]:
    """Returns, for each value that may be another under a new name, those others."""
    sources: dict[int, set[int]] = {}
    for operation, decision in routine.operations():
        if type(operation) is ir.Cast:
            sources[operation.result] = {operation.arguments[0]}
        elif type(operation) is ir.Call:
            positions = {position for callee in program.callees(decision) for position in summaries[callee].returned}
            sources[operation.result] = {operation.arguments[position] for position in positions}
    return sources
