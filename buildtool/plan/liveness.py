"""Finds the references that a method holds while the collector can run, and that it must therefore root.

Sets of values are bit sets. A cast's result counts as its source, with which it shares a variable.
"""

from typing import NamedTuple

from buildtool.plan.decisions import (
    PLAIN,
    ConstantField,
    Decision,
    Fail,
    OnStack,
    Unreachable,
    class_to_initialize,
)
from buildtool.plan.flow import cast_sources, is_landing, live_on_entry
from buildtool.plan.model import Collects, Plan
from summaries.ir import model as ir

_ALLOCATIONS = (ir.Allocation, ir.ArrayAllocation, ir.ArrayLiteral)
_CONSTANTS = (ir.Number, ir.StringLiteral, ir.ClassLiteral, ir.Singleton, ir.Cast)

Taken = dict[int, list[ir.Edge]]


class Step(NamedTuple):
    """One operation, as the collector sees it."""

    operation: ir.Operation
    # The class that it initialises first, if no path to here has. That can collect, and the operands live through it.
    initializes: str
    collects: Collects
    # The references that are needed from its start on, and those that are needed after it, without its result.
    before: int
    after: int


def decision_of(plan: Plan, operation: ir.Operation) -> Decision:
    return PLAIN if operation.functor == ir.NONE else plan.decisions[operation.functor]


def collects_itself(plan: Plan, operation: ir.Operation) -> Collects:
    """Tells whether an operation can collect, leaving aside traps and the initialisation of a class."""
    if type(operation) is ir.Call:
        return Collects(plan.collecting[operation.functor])
    if isinstance(operation, _ALLOCATIONS) and not isinstance(decision_of(plan, operation), OnStack | Fail):
        return Collects.AND_RETURNS
    return Collects.NEVER


def initializations(function: ir.Function, taken: Taken, plan: Plan) -> dict[tuple[int, int], str]:
    """Returns by block and position the classes to initialise, without those that a dominating operation has begun."""
    found = {}
    begun: dict[int, frozenset[str]] = {}
    decisions = plan.decisions
    for index in taken:
        block = function.blocks[index]
        known = begun.get(block.dominator, frozenset())
        for position, operation in enumerate(block.operations):
            if operation.functor != ir.NONE and (decision := decisions[operation.functor]) is not PLAIN:
                name = class_to_initialize(decision)
                if name and name not in known:
                    known |= {name}
                    found[index, position] = name
        begun[index] = known
    return found


def protected_blocks(function: ir.Function, taken: Taken) -> dict[int, int]:
    """Maps each block that has a handler to that handler's landing block."""
    return {
        edges[0].target: edges[1].target
        for index, edges in taken.items()
        if len(edges) == 2 and type(function.blocks[index].operations[-1]) is ir.Try
    }


def movable_values(function: ir.Function, taken: Taken, plan: Plan) -> int:
    """Returns the references that may be in the heap."""
    kinds, movable = function.kinds, 0
    values = list(range(function.parameter_count))
    for index in taken:
        block = function.blocks[index]
        values += block.parameters
        for operation in block.operations:
            if operation.result == ir.NONE or kinds[operation.result] != "A" or isinstance(operation, _CONSTANTS):
                continue
            if not isinstance(decision_of(plan, operation), ConstantField | Fail | Unreachable | OnStack):
                values.append(operation.result)
    for value in set(values).difference(plan.outside_heap):
        movable |= (kinds[value] == "A") << value
    return movable


class Liveness:
    def __init__(
        self, function: ir.Function, taken: Taken, plan: Plan, initialized: dict[tuple[int, int], str], watched: int
    ) -> None:
        """Follows only the watched values."""
        self._watched = watched
        self._sources = cast_sources(function, taken)
        self.landings = protected_blocks(function, taken)
        locked_on_entry, locked = self._locked(function, taken, plan)
        needed = live_on_entry(function, taken, through_casts=True)
        # Without the block's parameters.
        self.on_entry = {index: (needed[index] | locked_on_entry.get(index, 0)) & watched for index in taken}
        # What a handler needs lives throughout the blocks that it protects.
        for block, landing in self.landings.items():
            self.on_entry[block] |= self.on_entry[landing]
        self.steps: dict[int, list[Step]] = {}
        self.rooted = 0
        for index, edges in taken.items():
            operations = function.blocks[index].operations
            live = self.on_entry[self.landings[index]] if index in self.landings else 0
            self.rooted |= live
            for edge in edges:
                live |= self.on_entry[edge.target] | self.bits(edge.arguments)
            steps = []
            for position in reversed(range(len(operations))):
                operation = operations[position]
                after = live | locked.get((index, position), 0)
                if operation.result != ir.NONE:
                    after &= ~(1 << operation.result)
                live = after | self.bits(operation.arguments) if operation.arguments else after
                step = Step(
                    operation, initialized.get((index, position), ""), collects_itself(plan, operation), live, after
                )
                self.rooted |= held_across(step)
                steps.append(step)
            self.steps[index] = steps[::-1]

    def holder(self, value: int) -> int:
        return self._sources.get(value, value)

    def bits(self, values: tuple[int, ...]) -> int:
        found = 0
        for value in values:
            found |= 1 << self._sources.get(value, value)
        return found & self._watched

    def _locked(
        self, function: ir.Function, taken: Taken, plan: Plan
    ) -> tuple[dict[int, int], dict[tuple[int, int], int]]:
        """Finds the objects that are surely locked on entry to each block, and after each operation.

        They are alive even if the method never uses them again, which a weak reference can tell.
        """
        operations = (each for index in taken for each in function.blocks[index].operations)
        if not plan.holds_this and not any(type(each) is ir.Monitor for each in operations):
            return {}, {}
        always = self.bits((0,)) if plan.holds_this else 0
        on_entry, after = {0: always}, {}
        is_settled = False
        while not is_settled:
            before = dict(on_entry)
            for index in filter(on_entry.__contains__, taken):
                locked = on_entry[index]
                for position, operation in enumerate(function.blocks[index].operations):
                    if type(operation) is ir.Monitor:
                        subject = self.bits(operation.arguments)
                        locked = locked | subject if operation.enters else locked & ~subject | always
                    after[index, position] = locked
                for edge in taken[index]:
                    on_entry[edge.target] = on_entry.get(edge.target, locked) & locked
            is_settled = on_entry == before
        return on_entry, after


def held_across(step: Step) -> int:
    """Returns the references that are used again after a collection within this step."""
    return step.before if step.initializes else step.after if step.collects is Collects.AND_RETURNS else 0


def can_need_roots(function: ir.Function, taken: Taken, plan: Plan, initialized: dict[tuple[int, int], str]) -> bool:
    """Is a quick test that spares most methods the analysis."""
    if initialized or Collects.AND_RETURNS in plan.collecting:
        return True
    blocks = [function.blocks[index] for index in taken]
    return any(map(is_landing, blocks)) or any(
        isinstance(operation, _ALLOCATIONS) for block in blocks for operation in block.operations
    )
