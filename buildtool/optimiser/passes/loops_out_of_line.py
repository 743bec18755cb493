"""Keeps loops from being inlined into a method with handlers, where the C compiler allocates registers poorly."""

from buildtool.codegen.flow import is_landing
from buildtool.optimiser.program import LinkedProgram


def run(program: LinkedProgram) -> None:
    if not program.for_speed:
        return
    routines = program.routines.values()
    looping = program.with_callers(
        routine
        for routine in routines
        if any(edge.target <= index for index, edges in routine.taken.items() for edge in edges)
    )
    for routine in routines:
        if any(is_landing(block) for _, block in routine.blocks()):
            for _, fact in routine.operations():
                for callee in looping.intersection(program.callees(fact)):
                    callee.is_out_of_line = True
