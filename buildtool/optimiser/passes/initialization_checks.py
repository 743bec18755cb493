"""Removes the initialisation checks that cannot fire.

A class counts as begun at a point if a check of it dominates the point, or if it has begun at every call
of the method. Beginning a class begins nothing else for sure, since a failure may come between.
"""

from buildtool.optimiser.program import LinkedProgram, Routine

_Classes = frozenset[str]


def run(program: LinkedProgram) -> None:
    on_entry: dict[Routine, _Classes] = {}
    for routine, callers in program.callers().items():
        if routine.method.name == "<clinit>":
            on_entry[routine] = frozenset((routine.method.owner,))
        elif not callers or routine in program.roots:
            on_entry[routine] = frozenset()
    pending = list(on_entry)
    while pending:
        routine = pending.pop()
        for position, begun in _begun_before(routine, on_entry[routine]):
            fact = routine.facts[position]
            for callee in program.callees(fact):
                known = on_entry.get(callee)
                at_call = begun | {fact.initialized}
                if known is None or not known <= at_call:
                    on_entry[callee] = at_call if known is None else known & at_call
                    pending.append(callee)
    for routine, classes in on_entry.items():
        for position, begun in _begun_before(routine, classes):
            if routine.facts[position].initialized in begun:
                routine.facts[position] = routine.facts[position]._replace(initialized="")


def _begun_before(routine: Routine, on_entry: _Classes) -> list[tuple[int, _Classes]]:
    """By the index of each fact."""
    found = []
    at_end: dict[int, _Classes] = {}
    for index, block in routine.blocks():
        begun = at_end.get(block.dominator, on_entry)
        for operation in block.operations:
            found.append((operation.functor, begun))
            if name := routine.facts[operation.functor].initialized:
                begun |= {name}
        at_end[index] = begun
    return found
