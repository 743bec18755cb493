"""Solves a program for release, plans it, and runs the passes over the plans."""

import importlib
from typing import NamedTuple

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.optimiser.collecting import sharpen_collecting
from buildtool.optimiser.options import PLAN_PASSES, Release
from buildtool.optimiser.program import LinkedProgram
from buildtool.optimiser.solving import ReleaseSolution, solve_for_release
from buildtool.optimiser.verifier import verify
from buildtool.plan.layout import Layout
from buildtool.plan.planner import Planner


class OptimisedProgram(NamedTuple):
    solution: ReleaseSolution
    program: LinkedProgram


def optimise(class_path: ClassPath, loader: SummaryLoader, options: Release) -> OptimisedProgram:
    solution = solve_for_release(class_path, loader, options)
    planner = Planner(solution.analysis, Layout(solution.analysis, class_path.request.pointer_size))
    program = LinkedProgram(planner, options.for_speed)
    if options.verifies:
        verify(program, "planning")
    for name in filter(options.runs, PLAN_PASSES):
        importlib.import_module(f"buildtool.optimiser.passes.{name.replace('-', '_')}").run(program)
        if options.verifies:
            verify(program, name)
    sharpen_collecting(program)
    return OptimisedProgram(solution, program)
