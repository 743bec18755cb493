"""The statements that keep a method's references in slots, as runtime/roots.h describes.

While the frame of slots is pushed, a rooted value is stored when it is made, and read back before its first use after
each call that can collect. Values whose lives are apart share a slot. Before any such call, the slots of values that
have died are cleared, so the collector sees exactly the live ones.

The frame is pushed only in the blocks that lie between two points that need it, which spares fast paths. Where that
would take more code, or the method has handlers, it is pushed throughout.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from buildtool.plan.flow import is_landing, predecessors_of, values_in
from buildtool.plan.liveness import Liveness, Step, Taken, held_across
from buildtool.plan.model import Collects
from summaries.ir import model as ir
from summaries.ir.closure import closure

_PUSH, _POP = "BT_PUSH_ROOTS();", "BT_POP_ROOTS();"
# As a set of values, it says that every variable holds its value.
_ALL = -1


class Around(NamedTuple):
    """The statements before the initialisation of a class, between that and the operation, and after the operation."""

    first: list[str]
    before: list[str]
    after: list[str]


class Crossing(NamedTuple):
    """The statements before and after the moves of an edge, and the parameters whose slots need no move."""

    before: list[str]
    after: list[str]
    in_place: frozenset[int]


@dataclass(slots=True)
class _State:
    is_pushed: bool
    # The values whose variables are up to date, and the slots that may hold a reference.
    fresh: int = _ALL
    filled: int = 0
    statements: list[str] = field(default_factory=list)

    def take(self) -> list[str]:
        taken, self.statements = self.statements, []
        return taken


class Roots:
    def __init__(self, function: ir.Function, taken: Taken, liveness: Liveness, favours_speed: bool) -> None:
        self._function, self._taken, self._liveness = function, taken, liveness
        self.values = liveness.rooted
        self._predecessors = predecessors_of(taken)
        # The first slots carry what a `Try` passes to its handler, until the throw.
        self._passed = {landing: self._references(landing) for landing in liveness.landings.values()}
        self._first_own_slot = self._count = max(map(len, self._passed.values()), default=0)
        self._slots: dict[int, int] = {}
        self._masks: dict[int, int] = {}
        self._assign_slots()
        self.prologue: list[str] = []
        self.around: dict[tuple[int, int], Around] = {}
        # By the identity of the edge.
        self.crossings: dict[int, Crossing] = {}
        if self._count:
            self._needs = {
                index: positions
                for index, steps in liveness.steps.items()
                if (positions := [position for position, step in enumerate(steps) if held_across(step)])
            }
            self._region = self._between_needs()
            self._is_throughout = bool(liveness.landings) or not (favours_speed or self._is_region_simple())
            if self._is_throughout:
                self._region = set(taken)
            self._write()

    def passing_slot(self, landing: int, parameter: int) -> str:
        return f"BT_SLOT({self._passed[landing].index(parameter)})"

    def _references(self, block: int) -> list[int]:
        return [value for value in self._function.blocks[block].parameters if self._function.kinds[value] == "A"]

    def _assign_slots(self) -> None:
        """Goes through the definitions in an order of dominance, in which the first free slot is always right."""
        blocks, liveness = self._function.blocks, self._liveness
        # A value likes the slot of one that it is passed as or from, since the edge then needs no code.
        partners: dict[int, list[int]] = {}
        for edges in self._taken.values():
            for edge in edges:
                for parameter, argument in zip(blocks[edge.target].parameters, edge.arguments, strict=True):
                    partners.setdefault(parameter, []).append(liveness.holder(argument))
                    partners.setdefault(liveness.holder(argument), []).append(parameter)

        def assign(value: int, others: int) -> None:
            used = self._slots_of(others) | (1 << self._first_own_slot) - 1
            liked = (self._slots[each] for each in partners.get(value, ()) if each in self._slots)
            slot = next((each for each in liked if not used >> each & 1), (~used & used + 1).bit_length() - 1)
            self._slots[value], self._count = slot, max(self._count, slot + 1)

        for index, steps in liveness.steps.items():
            parameters = blocks[index].parameters if index else range(self._function.parameter_count)
            others = liveness.on_entry[index] if index else 0
            for value in parameters:
                if self.values >> value & 1:
                    assign(value, others)
                    others |= 1 << value
            for step in steps:
                if self._is_rooted(step.operation.result):
                    assign(step.operation.result, step.after)

    def _is_rooted(self, value: int) -> bool:
        return value != ir.NONE and bool(self.values >> value & 1)

    def _slots_of(self, values: int) -> int:
        values &= self.values
        if values not in self._masks:
            self._masks[values] = sum({1 << self._slots[value] for value in values_in(values)})
        return self._masks[values]

    def _between_needs(self) -> set[int]:
        successors = {index: [edge.target for edge in edges] for index, edges in self._taken.items()}
        return closure(self._needs, successors) & closure(self._needs, self._predecessors)

    def _is_region_simple(self) -> bool:
        """Tells whether the region takes at most one push and one pop."""
        pushes = pops = 0
        for index in self._region:
            inside = [each in self._region for each in self._predecessors[index]]
            pushes += inside.count(False) if any(inside) else 1
            inside = [edge.target in self._region for edge in self._taken[index]]
            is_thrown = type(self._function.blocks[index].operations[-1]) is ir.Throw
            pops += inside.count(False) if any(inside) else not is_thrown
        return pushes <= 1 and pops <= 1

    def _starts_pushed(self, index: int) -> bool:
        return index in self._region and (self._is_throughout or not self._region.isdisjoint(self._predecessors[index]))

    def _write(self) -> None:
        """Writes all blocks, and again while a loop brings more filled slots back to its head."""
        entry = _State(is_pushed=False)
        if self._is_throughout:
            self._push(entry, self._liveness.on_entry[0])
        self.prologue = [f"BT_ROOTS({self._count});", *entry.take()]
        self._filled = dict.fromkeys(self._taken, 0) | {0: entry.filled}
        self._fresh = {0: _ALL}
        self._is_settled = False
        while not self._is_settled:
            self._is_settled = True
            for index in self._taken:
                self._block(index)

    def _block(self, index: int) -> None:
        liveness, block = self._liveness, self._function.blocks[index]
        state = _State(self._starts_pushed(index))
        if state.is_pushed:
            state.fresh, state.filled = self._fresh.get(index, 0), self._filled[index]
        needs = self._needs.get(index, [])
        push_at = needs[0] if needs and not state.is_pushed else None
        stays_pushed = self._is_throughout or any(edge.target in self._region for edge in self._taken[index])
        pop_at = needs[-1] if needs and not stays_pushed and type(block.operations[-1]) is not ir.Throw else None
        landing = liveness.landings.get(index)
        kept = 0 if landing is None else (1 << len(self._passed[landing])) - 1
        if is_landing(block):
            for value in self._passed[index]:
                self._define(state, value)
        ever_filled = state.filled
        for position, step in enumerate(liveness.steps[index]):
            if state.is_pushed or position == push_at:
                self.around[index, position] = self._step(state, step, kept, position == pop_at)
                ever_filled |= state.filled
        if landing is not None:
            self._flow_into(landing, index, ever_filled)
        for edge in self._taken[index]:
            self._edge(index, edge, _State(state.is_pushed, state.fresh, state.filled))

    def _step(self, state: _State, step: Step, kept: int, pops: bool) -> Around:
        operation = step.operation
        if step.initializes:
            self._prepare(state, step.before, kept)
            state.fresh = 0
        first = state.take()
        if type(operation) is not ir.Cast or operation.functor != ir.NONE:
            self._reload(state, self._liveness.bits(operation.arguments))
        if step.collects is not Collects.NEVER:
            self._prepare(state, step.after, kept)
        if type(operation) is ir.Return:
            state.statements.append(_POP)
        before = state.take()
        if step.collects is Collects.AND_RETURNS:
            state.fresh = 0
        if pops:
            self._pop(state, step.after)
        elif operation.result != ir.NONE:
            self._define(state, operation.result)
        return Around(first, before, state.take())

    def _edge(self, source: int, edge: ir.Edge, state: _State) -> None:
        liveness, target = self._liveness, self._function.blocks[edge.target]
        in_place: set[int] = set()
        if is_landing(target):
            self._reload(state, liveness.bits(edge.arguments))
            self.crossings[id(edge)] = Crossing(state.take(), [], frozenset())
            passing = (1 << len(self._passed[edge.target])) - 1
            self._flow_into(self._taken[source][0].target, source, passing)
            return
        stays_pushed = self._starts_pushed(edge.target)
        passed = dict(zip(target.parameters, map(liveness.holder, edge.arguments), strict=True))
        if state.is_pushed and stays_pushed:
            slots = self._slots
            in_place = {to for to, value in passed.items() if to in slots and slots.get(value) == slots[to]}
            self._reload(state, liveness.bits(tuple(value for to, value in passed.items() if to not in in_place)))
        elif state.is_pushed:
            self._pop(state, liveness.on_entry[edge.target] | liveness.bits(edge.arguments))
        before = state.take()
        if stays_pushed:
            if not state.is_pushed:
                self._push(state, liveness.on_entry[edge.target])
            for value in passed:
                if value in in_place:
                    state.fresh &= ~(1 << value)
                else:
                    self._define(state, value)
            self._flow_into(edge.target, source, state.filled)
            if len(self._predecessors[edge.target]) == 1:
                self._fresh[edge.target] = state.fresh
        self.crossings[id(edge)] = Crossing(before, state.take(), frozenset(in_place))

    def _flow_into(self, target: int, source: int, filled: int) -> None:
        if filled & ~self._filled[target]:
            self._filled[target] |= filled
            self._is_settled &= target > source

    def _prepare(self, state: _State, live: int, kept: int) -> None:
        """Makes the slots hold the live values and nothing else."""
        if not state.is_pushed:
            self._push(state, live)
        stale = state.filled & ~(self._slots_of(live) | kept)
        state.statements += [f"BT_SLOT({slot}) = BT_NULL;" for slot in values_in(stale)]
        state.filled &= ~stale

    def _push(self, state: _State, live: int) -> None:
        state.statements.append(_PUSH)
        state.is_pushed = True
        for value in values_in(live & self.values):
            self._define(state, value)

    def _pop(self, state: _State, live: int) -> None:
        self._reload(state, live)
        state.statements.append(_POP)
        state.is_pushed = False

    def _define(self, state: _State, value: int) -> None:
        if value in self._slots:
            state.statements.append(f"BT_SLOT({self._slots[value]}) = v{value};")
            state.filled |= 1 << self._slots[value]
            state.fresh |= 1 << value

    def _reload(self, state: _State, values: int) -> None:
        if stale := values & self.values & ~state.fresh:
            state.statements += [f"v{value} = BT_SLOT({self._slots[value]});" for value in values_in(stale)]
            state.fresh |= stale
