"""Finds the variables of a method's source in its lowered code, and gives them scopes that nest as C's must.

A class file lists only the ranges in which a variable has a value, so one that is assigned in two branches has
several. Ranges belong to one variable if one store reaches them both.
"""

from dataclasses import dataclass

from summaries.classfile.descriptors import descriptor_of, kind_of, slot_count, split_method
from summaries.classfile.model import STATIC, Code, LocalVariable
from summaries.ir.stores import stored_slot
from summaries.lowering.origins import Origins
from summaries.lowering.subroutines import ENDS_FLOW

# It stands for the position at which a parameter is stored.
_ENTRY = -1
# Kotlin marks what it has inlined with variables that are named so.
_MARKER = "$i$"


@dataclass(slots=True, eq=False)
class Variable:
    name: str
    descriptor: str
    slot: int
    # The positions in the lowered code that assign it.
    stores: set[int]
    # The first and the last position of its scope.
    first: int
    last: int


def find_variables(origins: Origins) -> tuple[list[Variable], list[Variable]]:
    """Returns the parameters in their order, and the locals with the outer before the inner."""
    code, predecessors = origins.lowered, _predecessors(origins.lowered)
    lowered: list[list[int]] = [[] for _ in origins.original.instructions]
    for position, origin in enumerate(origins.positions):
        lowered[origin].append(position)
    named = [each for each in origins.original.variables() if not each.name.startswith(_MARKER)]
    declared = _parameters(origins, named)
    found: list[Variable] = []
    for entry in dict.fromkeys((*declared, *named)):
        covered = {position for positions in lowered[entry.start : entry.end] for position in positions}
        if covered:
            _merge_into(found, _variable(entry, covered, code, predecessors))
    parameters = found[: len(declared)]
    # Any other that lacks a store is a second name for a parameter, or is a compiler's mistake.
    return parameters, _nested([each for each in found[len(declared) :] if each.stores and _ENTRY not in each.stores])


def _parameters(origins: Origins, named: list[LocalVariable]) -> list[LocalVariable]:
    """Makes up the names that the class file lacks."""
    method, slot, found = origins.method, 0, []
    declared = [(f"arg{number}", each) for number, each in enumerate(split_method(method.descriptor)[0])]
    for name, descriptor in [("this", descriptor_of(method.owner))] * (not method.flags & STATIC) + declared:
        own = (e for e in named if (e.start, e.slot, kind_of(e.descriptor)) == (0, slot, kind_of(descriptor)) and e.end)
        found.append(next(own, LocalVariable(0, len(origins.original.instructions), slot, name, descriptor)))
        slot += slot_count(descriptor)
    return found


def _predecessors(code: Code) -> list[list[int]]:
    found: list[list[int]] = [[_ENTRY], *([] for _ in code.instructions)]
    for position, (name, _, targets) in enumerate(code.instructions):
        for target in targets if name in ENDS_FLOW else (*targets, position + 1):
            found[target].append(position)
    for start, end, target, _ in code.handlers:
        found[target] += range(start, end)
    return found


def _variable(entry: LocalVariable, covered: set[int], code: Code, predecessors: list[list[int]]) -> Variable:
    """Walks back from the positions of one range to the stores that reach them."""
    stores = {position for position in covered if stored_slot(code.instructions[position]) == entry.slot}
    seen, pending = set(covered), list(covered)
    while pending:
        for position in predecessors[pending.pop()]:
            if position not in seen:
                seen.add(position)
                if position == _ENTRY or stored_slot(code.instructions[position]) == entry.slot:
                    stores.add(position)
                else:
                    pending.append(position)
    return Variable(entry.name, entry.descriptor, entry.slot, stores, min(seen), max(seen))


def _merge_into(found: list[Variable], new: Variable) -> None:
    namesakes = (old for old in found if (old.name, old.descriptor, old.slot) == (new.name, new.descriptor, new.slot))
    parts = [*(old for old in namesakes if old.stores & new.stores), new]
    whole = parts[0]
    found.append(new)
    for part in parts[1:]:
        whole.stores |= part.stores
        whole.first, whole.last = min(whole.first, part.first), max(whole.last, part.last)
        found.remove(part)


def _nested(variables: list[Variable]) -> list[Variable]:
    """A variable that outlives another was declared before it, even if it gets its value later."""
    variables.sort(key=lambda each: each.last)
    for index, outer in enumerate(variables):
        for inner in variables[:index]:
            if inner.first < outer.first <= inner.last < outer.last:
                outer.first = inner.first
    return sorted(variables, key=lambda each: (each.first, -each.last))
