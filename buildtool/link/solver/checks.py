"""The functors of run-time checks. A trap joins the image only once some check can fail."""

from functools import partial

from buildtool.link.classes.hierarchy import is_platform_name
from buildtool.link.classes.problem import UnlinkableError, unlinkable_method
from buildtool.link.solver.instance import Site
from buildtool.link.solver.solver import Solver
from summaries.constraints.integers import FALSE, TRUE
from summaries.constraints.model import NULL, Functor
from summaries.ir.model import NONE


class Checks:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.network = solver.network
        self.universe = solver.universe
        # Only a solution that cannot lose anything remembers these: that null is met, and which objects fail a cast.
        self._can_meet_null = False
        self._miscast = 0

    def null_check(self, site: Site, functor: Functor) -> None:
        if not self._can_meet_null:
            self.network.listen(functor.inputs[0], partial(self._look_for_null, site))

    def trap(self, site: Site, functor: Functor) -> None:
        self.solver.trap(functor.name, site)

    def caught(self, _: Site, functor: Functor) -> None:
        if functor.output != NONE:
            self.network.connect(self.solver.trapped, functor.output)

    def cast(self, site: Site, functor: Functor) -> None:
        self.network.listen(functor.inputs[0], partial(self._cast, site, functor))

    def type_test(self, site: Site, functor: Functor) -> None:
        self.network.listen(functor.inputs[0], partial(self._test, site, functor))

    def unsupported(self, site: Site, functor: Functor) -> None:
        raise unlinkable_method(site.instance.method, f"cannot be compiled: {functor.name}")

    def _look_for_null(self, site: Site, bits: int) -> None:
        if bits & NULL:
            self._can_meet_null = self.network.only_grows
            self.solver.trap("nullPointer", site)
            if self.solver.hierarchy.class_path.request.has_traces:
                # Only the method's code tells which of the two a check calls, and the linker drops one that none does.
                self.solver.trap("describedNull", site)

    def _cast(self, site: Site, functor: Functor, bits: int) -> None:
        passing = self.universe.instances(functor.name, bits) | bits & NULL
        if functor.output != NONE:
            self.network.add(functor.output, passing)
        if passing != bits and self._resolves(site, functor.name):
            trap = self.solver.trap("classCast", site)
            self.solver.give(trap, 1, -self.universe.mirror(functor.name))
            if unseen := (bits ^ passing) & ~self._miscast:
                self._miscast |= unseen * self.network.only_grows
                self.solver.give(trap, 0, -self.universe.mirrors_of(unseen))

    def _test(self, site: Site, functor: Functor, bits: int) -> None:
        passing = self.universe.instances(functor.name, bits)
        # The JVM has the other modules, but nothing here can be an instance of their classes.
        if bits & ~NULL and not is_platform_name(functor.name):
            self._resolves(site, functor.name)
        if functor.output != NONE:
            self.network.add(functor.output, (TRUE if passing else 0) | (FALSE if passing != bits else 0))

    def _resolves(self, site: Site, type_name: str) -> bool:
        """Tells whether a type exists. As on the JVM, that matters only once an object is tested against it."""
        try:
            self.solver.hierarchy.supertypes(type_name)
        except UnlinkableError as error:
            self.network.keep(site.instance.late_problems, site.functor, error.problem)
            self.solver.report(site, error.problem)
            return False
        return True
