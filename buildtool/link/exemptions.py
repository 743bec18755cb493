"""Tells which problems need no `allow` entry. Like the allowed ones, they throw a LinkageError if they run."""

from functools import cached_property

from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.summaries import lower_as_linked
from buildtool.link.solver.instance import Instance, Site
from buildtool.link.solver.solver import Solver
from summaries.classfile.model import THROWABLE, Code, Method
from summaries.codec import decode_function
from summaries.constraints.model import NULL, Kind

_CATCH_LINKAGE_ERRORS = (THROWABLE, "java/lang/Error", "java/lang/LinkageError")


class Exemptions:
    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._guarded: dict[Method, set[int]] = {}

    def cover(self, site: Site) -> bool:
        return self._lacks_receiver(site) or self._is_guarded(site) or site.instance not in self._exposed

    def _lacks_receiver(self, site: Site) -> bool:
        """Tells whether no object gets to a call. If one was meant to, the error is where it should be made."""
        functor = site.instance.graph.functors[site.functor]
        if (
            functor.kind != Kind.CALL
            or functor.invocation.dispatch == "static"
            or self._origin(site.instance) is Origin.PROJECT
        ):
            return False
        return not self._solver.network.value(site.instance.locate(functor.inputs[0])) & ~NULL

    @cached_property
    def _exposed(self) -> set[Instance]:
        """Finds all that a root or the project's code calls without a jar's fallback in between."""
        instances = [instance for group in self._solver.instances.values() for instance in group]
        callees: dict[Instance, list[Instance]] = {}
        for instance in instances:
            for site in instance.callers:
                if not self._is_guarded(site):
                    callees.setdefault(site.instance, []).append(instance)
        waiting = [*self._solver.roots, *(each for each in instances if self._origin(each) is Origin.PROJECT)]
        exposed = set(waiting)
        while waiting:
            new = set(callees.get(waiting.pop(), ())) - exposed
            exposed |= new
            waiting += new
        return exposed

    def _is_guarded(self, site: Site) -> bool:
        instance, functor = site
        if instance.method not in self._guarded:
            is_in_jar = self._origin(instance) is Origin.JAR
            self._guarded[instance.method] = self._guarded_functors(instance) if is_in_jar else set()
        return functor in self._guarded[instance.method]

    def _guarded_functors(self, instance: Instance) -> set[int]:
        """Finds the functors under a handler that catches a LinkageError and can carry on."""
        owner = self._solver.hierarchy.load(instance.method.owner)
        code = lower_as_linked(owner, instance.method, self._solver.has_threads).code
        handlers = [each for each in code.handlers if each.catches in _CATCH_LINKAGE_ERRORS]
        ranges = [range(each.start, each.end) for each in handlers if _can_return(code, each.target)]
        blocks = decode_function(instance.summary.encoded_function).blocks if ranges else []
        operations = (operation for block in blocks for operation in block.operations)
        return {each.functor for each in operations if any(each.position in covered for covered in ranges)}

    def _origin(self, instance: Instance) -> Origin:
        return self._solver.hierarchy.load(instance.method.owner).origin


def _can_return(code: Code, start: int) -> bool:
    """Tells whether a handler can return. One that always throws, as in try-with-resources, is no fallback."""
    seen, waiting = set(), [start]
    while waiting:
        position = waiting.pop()
        if position not in seen and position < len(code.instructions):
            seen.add(position)
            operation, _, targets = code.instructions[position]
            if operation == "return":
                return True
            waiting += targets if operation in ("goto", "switch", "athrow") else (*targets, position + 1)
    return False
