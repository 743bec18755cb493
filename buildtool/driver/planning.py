"""Keeps a program's solution and plans up to date from one link to the next."""

import time
from collections.abc import Callable
from typing import NamedTuple

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.continuing.solutions import Solutions, Solved
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solving import solve
from buildtool.plan.layout import Layout
from buildtool.plan.model import Plan
from buildtool.plan.planner import Planner
from buildtool.plan.replanning import Replanner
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
    # The nodes whose sets changed, which in a new solution are all.
    nodes_touched: int
    # Why the last planner was not kept, if there was one. This completes "because".
    reason: str
    solving_seconds: float
    # A continued solution gets a new planner too, if the last plans came from another, or the hierarchy changed.
    is_continued: bool


class Planning:
    def __init__(
        self, loader: SummaryLoader, continues: bool = False, let_go: Callable[[], None] = lambda: None
    ) -> None:
        """A solution that can be continued takes longer to make, and more memory, so only a watcher asks for one.

        `let_go` must drop what the caller holds of the last planner. It is called when memory is about to run high.
        """
        self._loader, self._let_go = loader, let_go
        self._solutions = Solutions(loader, self._forget_planner) if continues else None
        self._planner: Replanner | None = None
        # The solution of the last update, if that succeeded.
        self.analysis: Analysis | None = None

    def update(self, class_path: ClassPath) -> Replanned:
        started, self.analysis = time.perf_counter(), None
        solved = (
            self._solutions.solve(class_path) if self._solutions else Solved(solve(class_path, self._loader), None, "")
        )
        seconds, self.analysis = time.perf_counter() - started, solved.analysis
        # If planning fails halfway, the next update must not build on it.
        planner, self._planner = self._planner, None
        if planner and solved.changes and planner.analysis is solved.analysis and not solved.changes.rearranged:
            plans, gone = planner.follow(solved.changes)
            self._planner = planner
            return Replanned(planner, plans, gone, False, solved.changes.nodes, "", seconds, True)
        return self._plan_all(solved, seconds)

    def stand_by(self, class_path: ClassPath) -> None:
        if self._solutions:
            self._solutions.stand_by(class_path)

    def _forget_planner(self) -> None:
        self._planner = None
        self._let_go()

    def _plan_all(self, solved: Solved, seconds: float) -> Replanned:
        analysis, changes, reason = solved
        network = analysis.solver.network
        layout = Layout(analysis, analysis.hierarchy.class_path.request.pointer_size)
        planner = Planner(analysis, layout) if network.only_grows else Replanner(analysis, layout)
        plans = {method: planner.plan(method) for method in analysis.solver.instances}
        self._planner = planner if isinstance(planner, Replanner) else None
        nodes = changes.nodes if changes else len(network.values)
        reason = reason or (changes.rearranged if changes else "")
        return Replanned(planner, plans, [], True, nodes, reason, seconds, changes is not None)
