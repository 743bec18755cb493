"""Gives the link error of something that a test has run, with the chain of calls from that test."""

from collections import deque
from collections.abc import Iterator
from itertools import compress

from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import Problem
from buildtool.link.diagnostics import refused_problems, with_chain
from buildtool.link.solver.instance import Instance, Site, class_initialized_by
from buildtool.link.solver.solver import Solver
from buildtool.plan.decisions import failure
from buildtool.project.config import Located
from buildtool.testing.model import Step
from buildtool.testing.steps import method_of
from summaries.constraints.model import Kind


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
        self._callees: dict[Instance, list[tuple[Site, Instance]]] = {}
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
        solver, queue, made = self._solver, deque([start]), set[str]()
        waiting: dict[str, list[tuple[Site, Instance]]] = {}
        while queue:
            yield (instance := queue.popleft())
            edges: list[tuple[Site, Instance]] = []
            for site, callee in self._callees.get(instance, ()):
                owner = callee.method.owner
                is_callback = self._is_own(callee) and not self._is_own(instance) and owner not in made
                (waiting.setdefault(owner, []) if is_callback else edges).append((site, callee))
            for position in (
                each for region in compress(instance.graph.regions, instance.live) for each in region.functors
            ):
                functor, outcome = instance.graph.functors[position], instance.outcomes[position]
                if functor.kind == Kind.NEW and not isinstance(outcome, Problem):
                    made.update(supertypes := solver.hierarchy.supertypes(functor.name))
                    edges += (edge for name in sorted(supertypes) for edge in waiting.pop(name, ()))
                edges += (
                    (Site(instance, position), each) for each in self._initializers(class_initialized_by(outcome))
                )
            for site, callee in edges:
                if callee is not start and callee not in callers:
                    callers[callee] = site
                    queue.append(callee)

    def _initializers(self, name: str | None) -> Iterator[Instance]:
        """A solution that is not continued notes only the first site that needs an initialiser as its caller."""
        if initializer := self._solver.initializers.get(name or ""):
            yield from (each for other in initializer.before for each in self._initializers(other))
            yield from self._solver.instances.get(initializer.method, ()) if initializer.method else ()

    def _is_own(self, instance: Instance) -> bool:
        return self._solver.hierarchy.load(instance.method.owner).origin is Origin.PROJECT
