"""Turns the problems that the solver met into errors, each with the chain of calls that leads to it."""

from collections import deque
from collections.abc import Iterator

from buildtool.errors import Diagnostic
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.patterns import compile_pattern
from buildtool.link.classes.problem import Problem, member_name
from buildtool.link.exemptions import Exemptions
from buildtool.link.provenance.naming import place_of
from buildtool.link.solver.instance import Instance, Site
from buildtool.link.solver.solver import Solver
from buildtool.project.config import Located
from summaries.lowering.assembler import is_synthetic


def diagnose(solver: Solver, allow: tuple[Located, ...]) -> list[Diagnostic]:
    """Returns an error for each problem that nothing exempts."""
    chains = _Chains(solver)
    found: dict[tuple[str, int, Problem], Diagnostic] = {}
    for site, problem in refused_problems(solver, allow):
        advice = f'If this never runs, add "{problem.subject}" to `allow` in bt.toml; it then throws if it does.'
        for own, chain in chains.leading_to(site):
            file, line = (own.instance.summary.source, place_of(own).line) if own else ("", 0)
            if (file, line, problem) not in found:
                message = f"{with_chain(problem, chain)}\n    {advice}"
                found[file, line, problem] = Diagnostic(message, file or None, line or None)
    return [found[key] for key in sorted(found)]


def refused_problems(solver: Solver, allow: tuple[Located, ...]) -> Iterator[tuple[Site, Problem]]:
    """An `allow` entry exempts a problem if it names its subject, the method that has it, or the class of either."""
    patterns, exemptions = [compile_pattern(pattern) for pattern, _ in allow], Exemptions(solver)
    for site, problem in solver.problems:
        user = member_name(site.instance.method.owner, site.instance.method.name)
        names = (problem.subject, problem.subject.rpartition(".")[0], user, user.rpartition(".")[0])
        if not any(pattern.fullmatch(name) for pattern in patterns for name in names) and not exemptions.cover(site):
            yield site, problem


def with_chain(problem: Problem, chain: list[Site]) -> str:
    lines = [problem.text]
    for site in chain:
        method, line = site.instance.method, place_of(site).line
        if not is_synthetic(method.owner) and method.owner != "bt/internal/Launcher":
            place = (
                f" ({site.instance.summary.source}{f':{line}' if line else ''})" if site.instance.summary.source else ""
            )
            lines.append(
                f"    {'calls' if len(lines) > 1 else 'from '} {member_name(method.owner, method.name)}{place}"
            )
    return "\n".join(lines)


class _Chains:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self._nearest_callers: dict[Instance, Site] | None = None

    def leading_to(self, site: Site) -> list[tuple[Site | None, list[Site]]]:
        """Finds the project's sites that are nearest to this one, each with a chain from a root through it."""
        level = [[site]]
        seen = {site.instance}
        while level:
            if own := [chain for chain in level if self._is_own(chain[0].instance)]:
                return [(chain[0], self._from_root(chain[0].instance) + chain) for chain in own]
            callers = [[caller, *chain] for chain in level for caller in chain[0].instance.callers]
            level = []
            for chain in callers:
                if self._is_own(chain[0].instance) or chain[0].instance not in seen:
                    seen.add(chain[0].instance)
                    level.append(chain)
        return [(None, [*self._from_root(site.instance), site])]

    def _is_own(self, instance: Instance) -> bool:
        owner = instance.method.owner
        return self.solver.hierarchy.load(owner).origin is Origin.PROJECT and not is_synthetic(owner)

    def _from_root(self, instance: Instance) -> list[Site]:
        if self._nearest_callers is None:
            self._nearest_callers = self._search()
        chain: list[Site] = []
        while caller := self._nearest_callers.get(instance):
            chain.append(caller)
            instance = caller.instance
        return chain[::-1]

    def _search(self) -> dict[Instance, Site]:
        callees: dict[Instance, list[tuple[int, Instance]]] = {}
        for instances in self.solver.instances.values():
            for instance in instances:
                for caller, functor in instance.callers:
                    callees.setdefault(caller, []).append((functor, instance))
        nearest: dict[Instance, Site] = {}
        seen = set(self.solver.roots)
        queue = deque(self.solver.roots)
        while queue:
            caller = queue.popleft()
            for functor, callee in callees.get(caller, ()):
                if callee not in seen:
                    seen.add(callee)
                    nearest[callee] = Site(caller, functor)
                    queue.append(callee)
        return nearest
