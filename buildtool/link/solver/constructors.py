"""Follows a constructor through those that it calls, to find the fields that it leaves at their default."""

from typing import NamedTuple

from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.classes.resolution import resolve_method
from buildtool.link.solver.solver import Solver
from summaries.classfile.model import STATIC, Field, Member, Method


class _Effect(NamedTuple):
    # The fields that are written before anything can read them.
    written: frozenset[Member]
    # Whether other code gets hold of the object.
    leaks: bool


_UNKNOWN = _Effect(frozenset(), leaks=True)


class Constructors:
    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._effects: dict[Method, _Effect] = {}
        self._defaulted: dict[Method, list[Field]] = {}

    def defaulted_by(self, constructor: Method) -> list[Field]:
        """Lists the fields of a constructor's own class that can be read before it has written them."""
        if constructor not in self._defaulted:
            self._defaulted[constructor] = self._left_unwritten(constructor)
        return self._defaulted[constructor]

    def review(self, changed: str) -> list[Method]:
        """Follows again the constructors of a class and its subclasses. Returns those that now leave other fields."""
        hierarchy = self._solver.hierarchy
        concerned = [each for each in self._effects if changed in hierarchy.supertypes(each.owner)]
        old = {each: self._defaulted.pop(each) for each in concerned if each in self._defaulted}
        for each in concerned:
            del self._effects[each]
        current = (each for each in old if hierarchy.file(each.owner).methods.get((each.name, each.descriptor)) is each)
        return [each for each in current if self.defaulted_by(each) != old[each]]

    def _left_unwritten(self, constructor: Method) -> list[Field]:
        written = self._effect(constructor).written
        fields = self._solver.hierarchy.file(constructor.owner).fields.values()
        instance_fields = (field for field in fields if not field.flags & STATIC)
        return [field for field in instance_fields if (field.owner, field.name, field.descriptor) not in written]

    def _effect(self, constructor: Method) -> _Effect:
        if constructor not in self._effects:
            # Constructors that no compiler wrote can call each other in a circle.
            self._effects[constructor] = _UNKNOWN
            try:
                self._effects[constructor] = self._follow(constructor)
            except UnlinkableError:
                return _UNKNOWN
        return self._effects[constructor]

    def _follow(self, constructor: Method) -> _Effect:
        construction = self._solver.summary(constructor).graph.construction
        if construction is None:
            return _UNKNOWN
        chained, leaks, first, later = construction
        if chained is None:
            return _Effect(frozenset(first + later), leaks)
        called = resolve_method(self._solver.hierarchy, *chained, is_static=False)
        inherited, has_leaked = self._effect(called)
        # Another constructor of the same class may read what this one has yet to write.
        is_exposed = has_leaked or called.owner == constructor.owner
        return _Effect(inherited.union(first, () if is_exposed else later), leaks or has_leaked)
