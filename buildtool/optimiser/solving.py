"""Solves a program for release: from a snapshot of its initialisers, and with only the traps that it can spring."""

from functools import partial
from typing import NamedTuple

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.solver.analysis import Analysis, Setup
from buildtool.link.solving import analyze, solve
from buildtool.optimiser.initializers.interpreter import PREPARATION, evaluate_initializers
from buildtool.optimiser.initializers.memory import LAUNCHER
from buildtool.optimiser.initializers.mutation import Mutation
from buildtool.optimiser.initializers.seeding import SeededHeap
from buildtool.optimiser.initializers.values import Snapshot
from buildtool.optimiser.traps import needed_traps
from summaries.classfile.model import Method
from summaries.lowering.assembler import Assembler

_PREPARATION_CALL = ("static", LAUNCHER, *PREPARATION)


class ReleaseSolution(NamedTuple):
    analysis: Analysis
    # None if no initialiser ran at build time.
    mutation: Mutation | None

    @property
    def start_up(self) -> Method | None:
        """The method that stands in for the launcher's preparation."""
        return self.analysis.calls.substitutes.get(_PREPARATION_CALL)


def solve_for_release(class_path: ClassPath, loader: SummaryLoader, skipped: tuple[str, ...]) -> ReleaseSolution:
    """Assumes that all initialisers can run early, and tries again without those that the solution rules out."""
    plain = solve(class_path, loader)
    setup = Setup()
    if "traps-on-demand" not in skipped:
        setup = Setup(standing_traps=partial(needed_traps, checks_everywhere="stack-checks" in skipped))
    excluded = {LAUNCHER} if "build-time-initializers" in skipped else set()
    while LAUNCHER in (snapshot := evaluate_initializers(plain.solver, plain.solver.initializers, excluded)).reads:
        seeded = setup._replace(heap=partial(SeededHeap, snapshot), prepare=partial(_start_from, snapshot))
        analysis = analyze(class_path, loader, class_path.request.analysis, seeded)
        assert isinstance(analysis.heap, SeededHeap)
        mutation = Mutation(analysis, analysis.heap)
        unsound = mutation.unsound_classes()
        if not unsound:
            return ReleaseSolution(analysis, mutation)
        excluded |= unsound
    return ReleaseSolution(analyze(class_path, loader, class_path.request.analysis, setup), None)


def _start_from(snapshot: Snapshot, analysis: Analysis) -> None:
    analysis.solver.already_initialized = set(snapshot.reads) - {LAUNCHER}
    nothing = analysis.solver.invent(LAUNCHER, *PREPARATION, Assembler().emit("return", False))
    analysis.calls.substitutes[_PREPARATION_CALL] = nothing
