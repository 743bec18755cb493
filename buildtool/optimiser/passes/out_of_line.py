"""Keeps two kinds of method from being inlined.

One, for speed, is loops that a method with handlers calls, since there the C compiler allocates registers poorly. The
other is the bodies of threads, so that `bt stack` can tell them apart.
"""

from buildtool.optimiser.program import LinkedProgram, Routine
from buildtool.plan.flow import is_landing


def run(program: LinkedProgram) -> None:
    routines = program.routines.values()
    for routine in routines if program.planner.analysis.solver.has_threads else ():
        if (routine.method.name, routine.method.descriptor) == ("run", "()V"):
            routine.is_out_of_line = True
    looping = program.with_callers(filter(_loops, routines)) if program.for_speed else set()
    for routine in routines:
        if any(is_landing(block) for _, block in routine.blocks()):
            for _, decision in routine.operations():
                for callee in looping.intersection(program.callees(decision)):
                    callee.is_out_of_line = True


def _loops(routine: Routine) -> bool:
    return any(edge.target <= index for index, edges in routine.taken.items() for edge in edges)
