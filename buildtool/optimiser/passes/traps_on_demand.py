"""Leaves out the collector if nothing allocates, and the report of a stack overflow if nothing recurses.

With no trap at all nothing can be thrown at the launcher, so the report of an uncaught exception goes too.
"""

from buildtool.link.natives.runtime import Effect
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.intrinsics import effect_of
from buildtool.optimiser.recursion import recursive_methods
from summaries.constraints.model import Functor, Kind
from summaries.lowering.assembler import is_synthetic
from summaries.lowering.lambdas import is_singleton


def needed_traps(analysis: Analysis, checks_everywhere: bool) -> list[str]:
    needed = ["outOfMemory"] if _allocates(analysis) else []
    if checks_everywhere or analysis.solver.initializers or recursive_methods(analysis):
        needed.append("stackOverflow")
    return needed


def _allocates(analysis: Analysis) -> bool:
    def allocates(functor: Functor) -> bool:
        if functor.kind == Kind.NEW and is_synthetic(functor.name):
            return not is_singleton(analysis.hierarchy.file(functor.name))
        return functor.kind in (Kind.NEW, Kind.NEW_ARRAY)

    natives = (*analysis.intrinsics.used.values(), *analysis.calls.runtime_functions)
    return any(effect_of(native) is Effect.ALLOCATES for native in natives) or any(
        allocates(functor) for _, functor, _ in analysis.solver.live_functors()
    )
