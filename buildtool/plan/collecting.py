"""Finds in the solution which calls can run the collector. A method needs roots only across those.

A trap allocates too, but never comes back, so it counts only where a handler catches what it throws.
"""

from collections.abc import Callable
from itertools import compress

from buildtool.link.natives.registers import REGISTER
from buildtool.link.natives.runtime import Effect
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import Call, Instance, class_initialized_by
from buildtool.link.solver.intrinsics import effect_of
from buildtool.link.solver.solver import TRAPS
from summaries.classfile.model import Method
from summaries.constraints.model import Kind

_COLLECTING_KINDS = (Kind.NEW, Kind.NEW_ARRAY, Kind.CAUGHT)


class Collecting:
    def __init__(self, analysis: Analysis, initializes: Callable[[Method, str], str]) -> None:
        """`initializes` tells whether a method has to check that a class is initialised."""
        self._foreign = analysis.calls.foreign
        self._initializes = initializes
        self._is_library = analysis.hierarchy.class_path.request.library is not None
        self._natives: dict[Method, bool] = {}
        instances = analysis.solver.instances
        self._methods = {method for method, own in instances.items() if any(map(self._collects_by_itself, own))}
        pending = list(self._methods)
        while pending:
            for instance in instances[pending.pop()]:
                for site in instance.callers if _is_called(instance.method) else ():
                    if (caller := site.instance.method) not in self._methods:
                        self._methods.add(caller)
                        pending.append(caller)

    def can_collect(self, call: Call) -> bool:
        """Leaves aside the initialisation of the target's class."""
        for target, callee in call.targets.items():
            if target in self._methods if callee else isinstance(target, Method) and self._native_collects(target):
                return True
        return False

    def _collects_by_itself(self, instance: Instance) -> bool:
        functors, outcomes = instance.graph.functors, instance.outcomes
        for region in compress(instance.graph.regions, instance.live):
            for position in region.functors:
                if functors[position].kind in _COLLECTING_KINDS:
                    return True
                if outcome := outcomes[position]:
                    if (name := class_initialized_by(outcome)) and self._initializes(instance.method, name):
                        return True
                    if type(outcome) is Call and None in outcome.targets.values() and self._calls_native(outcome):
                        return True
        return False

    def _calls_native(self, call: Call) -> bool:
        natives = (target for target, callee in call.targets.items() if isinstance(target, Method) and not callee)
        return any(map(self._native_collects, natives))

    def _native_collects(self, method: Method) -> bool:
        if method not in self._natives:
            if method in self._foreign.natives:
                # C can only collect by calling back.
                collects = bool(self._foreign.entries)
            elif REGISTER in method.annotations:
                collects = False
            else:
                # In a library the console and the clocks are hooks, which may call back too.
                effect = effect_of(method)
                is_hook = self._is_library and effect is not Effect.PURE and bool(method.annotations)
                collects = effect in (Effect.ALLOCATES, Effect.WAITS) or is_hook
            self._natives[method] = collects
        return self._natives[method]


def _is_called(method: Method) -> bool:
    """The solver also lists as callers the sites that keep a trap or a class initialiser."""
    return method.owner != TRAPS and method.name != "<clinit>"
