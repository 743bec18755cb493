"""Gives the link error of something that a test has run, with the chain of calls from that test."""

from collections import deque
from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import Problem
from buildtool.link.diagnostics import refused_problems, with_chain
from buildtool.link.solver.instance import Instance, Site, class_initialized_by
from buildtool.link.solver.solver import Solver
from buildtool.plan.decisions import failure
from buildtool.project.config import Located
from buildtool.testing.generating.steps import method_of
from buildtool.testing.model import Step
from summaries.constraints.model import Kind

_Edge = tuple[Site, Instance]


class _Exits(NamedTuple):
    """Where a method leads."""

    calls: list[_Edge]
    # They go from the library or a jar into the project.
    callbacks: list[_Edge]
    # The types of the objects that it makes.
    types: list[str]


class LinkErrors:
    def __init__(self, solver: Solver, allow: tuple[Located, ...]) -> None:
        self._solver = solver
        refused = set(refused_problems(solver, allow))
        # Both are by the message with which the image throws.
        self._refused: dict[str, dict[Instance, tuple[Site, Problem]]] = {}
        self._allowed: set[str] = set()
        for site, problem in solver.problems:
            message = failure(problem).message
            if (site, problem) in refused:
                self._refused.setdefault(message, {}).setdefault(site.instance, (site, problem))
            else:
                self._allowed.add(message)
        self._exits: dict[Instance, _Exits] = {}
        self._callees: dict[Instance, list[_Edge]] = {}
        for callee in (each for group in solver.instances.values() for each in group):
            for site in callee.callers:
                self._callees.setdefault(site.instance, []).append((site, callee))

    def explain(self, step: Step, message: str) -> str | None:
        """Returns None where a build would have had no error, as for an `allow` entry or a jar's fallback."""
        places = self._refused.get(message, {})
        owner, name, descriptor = method_of(step)
        (start, *_) = self._solver.instances[self._solver.hierarchy.file(owner).methods[name, descriptor]]
        callers: dict[Instance, Site] = {}
        for instance in self._reached_from(start, callers) if places else ():
            if instance in places:
                site, problem = places[instance]
                chain = [site]
                while caller := callers.get(chain[-1].instance):
                    chain.append(caller)
                return with_chain(problem, chain[-2::-1] if len(chain) > 1 else [])
        if message in self._allowed:
            return None
        return next((with_chain(problem, [site]) for site, problem in places.values()), message)

    def _reached_from(self, start: Instance, callers: dict[Instance, Site]) -> Iterator[Instance]:
        """Yields the nearest first, and notes each one's caller.

        JUnit and the library call back the objects of all tests. So a method of the project is reached from there only
        if an object of its class has been made on the way.
        """
        queue, made = deque([start]), set[str]()
        waiting: dict[str, list[_Edge]] = {}
        while queue:
            yield (instance := queue.popleft())
            if instance not in self._exits:
                self._exits[instance] = self._exits_of(instance)
            calls, callbacks, types = self._exits[instance]
            made.update(types)
            edges = [*calls, *(edge for name in types for edge in waiting.pop(name, ()))]
            for site, callee in callbacks:
                owner = callee.method.owner
                (edges if owner in made else waiting.setdefault(owner, [])).append((site, callee))
            for site, callee in edges:
                if callee is not start and callee not in callers:
                    callers[callee] = site
                    queue.append(callee)

    def _exits_of(self, instance: Instance) -> _Exits:
        exits, is_own = _Exits([], [], []), self._is_own(instance)
        for site, callee in self._callees.get(instance, ()):
            (exits.callbacks if self._is_own(callee) and not is_own else exits.calls).append((site, callee))
        for region in compress(instance.graph.regions, instance.live):
            for position in region.functors:
                functor, outcome = instance.graph.functors[position], instance.outcomes[position]
                if functor.kind == Kind.NEW and not isinstance(outcome, Problem):
                    exits.types.extend(sorted(self._solver.hierarchy.supertypes(functor.name)))
                if name := class_initialized_by(outcome):
                    exits.calls.extend((Site(instance, position), each) for each in self._initializers(name))
        return exits

    def _initializers(self, name: str) -> Iterator[Instance]:
        """A solution that is not continued notes only the first site that needs an initialiser as its caller."""
        if initializer := self._solver.initializers.get(name):
            yield from (each for other in initializer.before for each in self._initializers(other))
            yield from self._solver.instances.get(initializer.method, ()) if initializer.method else ()

    def _is_own(self, instance: Instance) -> bool:
        return self._solver.hierarchy.load(instance.method.owner).origin is Origin.PROJECT
