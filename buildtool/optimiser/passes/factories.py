"""Inlines the short methods that make an object and return it, such as `iterator` and a lambda's capture.

The object then belongs to the caller, where it may not escape. The C compiler does all other inlining.
"""

from copy import copy

from buildtool.optimiser.program import LinkedProgram, Routine
from buildtool.plan.decisions import (
    CallMethod,
    Initialize,
)
from buildtool.plan.model import StackCheck
from summaries.ir import model as ir

_MOST_OPERATIONS = 12


def run(program: LinkedProgram) -> None:
    # The frame of a method that is inlined here would be missing from a stack trace.
    if not program.for_speed or program.planner.hierarchy.class_path.request.has_traces:
        return
    # One that checks the stack for its cycle of calls must stay a call.
    factories = {
        symbol: routine
        for symbol, routine in program.routines.items()
        if _is_factory(routine) and program.recursive.get(routine.method) is not StackCheck.ALWAYS
    }
    for routine in program.routines.values():
        if routine.symbol not in factories:
            for _, block in routine.blocks():
                block.operations = [
                    inlined for operation in block.operations for inlined in _expand(routine, operation, factories)
                ]


def _is_factory(routine: Routine) -> bool:
    *operations, terminator = routine.function.blocks[0].operations
    made = {operation.result for operation in operations if type(operation) is ir.Allocation}
    return (
        type(terminator) is ir.Return
        and len(operations) <= _MOST_OPERATIONS
        and not made.isdisjoint(terminator.arguments)
    )


def _expand(routine: Routine, call: ir.Operation, factories: dict[str, Routine]) -> list[ir.Operation]:
    decision = routine.decisions[call.functor]
    if not isinstance(decision, CallMethod) or decision.symbol not in factories:
        return [call]
    factory, function = factories[decision.symbol], routine.function
    *operations, terminator = factory.function.blocks[0].operations
    values = {ir.NONE: ir.NONE, terminator.arguments[0]: call.result, **dict(enumerate(call.arguments))}
    inlined = []
    if name := decision.initializes:
        initialization = ir.Initialization(ir.NONE, (), call.position, ir.NONE, name)
        inlined.append(routine.add_decision(initialization, Initialize(name)))
    for original in operations:
        if original.result not in values:
            values[original.result] = len(function.kinds)
            function.kinds += factory.function.kinds[original.result]
        operation = copy(original)
        operation.result, operation.position = values[original.result], call.position
        operation.arguments = tuple(values[value] for value in original.arguments)
        decided = (factory.decisions[original.functor], factory.solved_collecting[original.functor])
        inlined.append(routine.add_decision(operation, *decided))
    return inlined
