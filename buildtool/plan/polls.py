"""Decides which methods of a program with threads offer the others a turn when they are entered.

Lowering puts a poll at the start of every method that may need one, since it sees no caller. A loop polls by itself,
so the poll stays only where calls can keep the processor without one:

- in a method that is part of a cycle of calls;
- in a method of the program that the library or C calls, since their loops may have no poll;
- in a method that can lead to very many calls of methods without a poll.
"""

from buildtool.link.classes.loaded import Origin
from buildtool.link.solver.solver import TRAPS, Solver
from summaries.classfile.model import Method
from summaries.constraints.components import components

_MOST_CALLS_WITHOUT_A_POLL = 256
_PROGRAM = (Origin.PROJECT, Origin.JAR)


def methods_that_poll(solver: Solver) -> set[Method]:
    methods = list(solver.instances)
    numbers = {method: number for number, method in enumerate(methods)}
    origins = [solver.hierarchy.load(method.owner).origin for method in methods]
    # For each method, the targets of each of its calls.
    calls: list[dict[int, set[int]]] = [{} for _ in methods]
    polling: set[int] = set()
    for callee, instances in enumerate(solver.instances.values()):
        for instance in instances:
            # The solver also lists as callers the sites that keep a trap or a class initialiser.
            is_called = instance.method.owner != TRAPS and instance.method.name != "<clinit>"
            for calling, functor in instance.callers if is_called else ():
                caller = numbers[calling.method]
                calls[caller].setdefault(functor, set()).add(callee)
                if origins[callee] in _PROGRAM and origins[caller] not in _PROGRAM:
                    polling.add(callee)
    callees = [set().union(*targets.values()) for targets in calls]
    # For each method, the most calls of the program's methods that entering it can come to without a poll.
    unpolled = [0] * len(methods)
    for members in components(range(len(methods)), callees.__getitem__):
        first = members[0]
        if len(members) > 1 or first in callees[first]:
            polling.update(members)
        elif origins[first] in _PROGRAM and first not in polling:
            count = 1 + sum(max(unpolled[target] for target in targets) for targets in calls[first].values())
            if count > _MOST_CALLS_WITHOUT_A_POLL:
                polling.add(first)
            else:
                unpolled[first] = count
    # What the linker writes counts as the library's code, which an updater needs in order to be atomic.
    return {methods[number] for number in polling if origins[number] is not Origin.LINKER}
