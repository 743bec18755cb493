"""Sharpens, from the IR, what the solution says of the calls that can collect.

A method that allocates only on its way to a throw, as one that checks its arguments does, never comes back from a
collection. Its callers hold nothing across it, unless they catch what it throws.
"""

from buildtool.optimiser.program import LinkedProgram, Routine
from buildtool.plan.decisions import CallDispatcher, CallMethod, class_to_initialize
from buildtool.plan.flow import is_landing, predecessors_of
from buildtool.plan.liveness import collects_itself
from buildtool.plan.model import Collects
from summaries.ir import model as ir
from summaries.ir.closure import closure


def sharpen_collecting(program: LinkedProgram) -> None:
    """Sets each routine's `collecting` for the decisions as they stand."""
    levels = dict.fromkeys(program.routines.values(), Collects.NEVER)
    # For each routine, its calls of Java code, and whether the routine can return after each.
    calls: dict[Routine, list[tuple[int, bool]]] = {routine: [] for routine in levels}
    for routine in levels:
        routine.collecting = bytearray(routine.solved_collecting)
        plan, returning = routine.plan(), _returning_blocks(routine)
        for index, block in routine.blocks():
            collects = is_landing(block)
            for operation in block.operations:
                decision = routine.decisions[operation.functor]
                collects |= bool(class_to_initialize(decision))
                if not isinstance(decision, CallMethod | CallDispatcher):
                    collects |= bool(collects_itself(plan, operation))
                elif routine.collecting[operation.functor]:
                    calls[routine].append((operation.functor, index in returning))
            if collects:
                levels[routine] = max(levels[routine], _limit(index in returning))

    def level_of(routine: Routine, functor: int) -> Collects:
        return max((levels[each] for each in program.callees(routine.decisions[functor])), default=Collects.NEVER)

    callers, pending = program.callers(), set(levels)
    while pending:
        routine = pending.pop()
        found = (min(level_of(routine, functor), _limit(returns)) for functor, returns in calls[routine])
        if (level := max(found, default=Collects.NEVER)) > levels[routine]:
            levels[routine] = level
            pending.update(callers[routine])
    for routine, own in calls.items():
        for functor, _ in own:
            routine.collecting[functor] = level_of(routine, functor)


def _limit(can_return: bool) -> Collects:
    return Collects.AND_RETURNS if can_return else Collects.WITHOUT_RETURNING


def _returning_blocks(routine: Routine) -> set[int]:
    """Finds the blocks from which a return can be reached. For a way through a handler, its landing block counts."""
    returning = (index for index, block in routine.blocks() if type(block.operations[-1]) is ir.Return)
    return closure(returning, predecessors_of(routine.taken))
