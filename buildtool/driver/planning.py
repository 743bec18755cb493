"""Keeps a program's solution and plans up to date from one link to the next."""

from typing import NamedTuple

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.solving import solve
from buildtool.plan.layout import Layout
from buildtool.plan.model import Plan
from buildtool.plan.planner import Planner
from summaries.classfile.model import Method


class Replanned(NamedTuple):
    """How the plans differ from those of the last update."""

    planner: Planner
    # The reachable methods that are new, or whose plans or graphs may have changed. Edits that change only a
    # method's literals or lines do not put it here.
    plans: dict[Method, Plan]
    # The methods that are no longer reachable.
    gone: list[Method]
    # If set, the planner is new, `plans` has every reachable method and `gone` is empty.
    is_fresh: bool


class Planning:
    def __init__(self, loader: SummaryLoader) -> None:
        self._loader = loader

    def update(self, class_path: ClassPath) -> Replanned:
        analysis = solve(class_path, self._loader)
        planner = Planner(analysis, Layout(analysis, class_path.request.pointer_size))
        return Replanned(planner, {method: planner.plan(method) for method in analysis.solver.instances}, [], True)
