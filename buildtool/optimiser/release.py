"""Links for release: solves, runs the passes, and writes the program as one C unit.

Two passes are left to the C compiler, which they inform. `whole-program` makes every name local to the
unit, so that it inlines, folds constant data and drops unused parameters and results. `field-aliasing`
turns on strict aliasing when optimising for speed, so that a store to one field leaves what is known of
the others.
"""

from collections.abc import Callable
from typing import NamedTuple

from buildtool.codegen.method import write_function
from buildtool.codegen.statics import write_statics
from buildtool.codegen.tables import write_tables
from buildtool.codegen.units import unit_text
from buildtool.explain.symbol_names import method_name, object_name, other_names, pack_names
from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.plan.layout import Layout
from buildtool.link.plan.planner import Planner
from buildtool.link.request import Release
from buildtool.link.solver.analysis import Analysis
from buildtool.optimiser.initializers.image import ImageWriter
from buildtool.optimiser.passes import (
    bounds_checks,
    dead_handlers,
    factories,
    initialization_checks,
    keep_alive,
    out_of_line,
    stack_checks,
    stack_objects,
)
from buildtool.optimiser.program import LinkedProgram
from buildtool.optimiser.solving import solve_for_release
from buildtool.optimiser.verifier import verify

_PASSES: dict[str, Callable[[LinkedProgram], None]] = {
    "initialization-checks": initialization_checks.run,
    "bounds-checks": bounds_checks.run,
    "factories": factories.run,
    "stack-objects": stack_objects.run,
    "stack-checks": stack_checks.run,
    "dead-handlers": dead_handlers.run,
    "keep-alive": keep_alive.run,
    "out-of-line": out_of_line.run,
}


class ReleaseLink(NamedTuple):
    analysis: Analysis
    text: str
    names: bytes


def link_release(class_path: ClassPath, loader: SummaryLoader, options: Release) -> ReleaseLink:
    skipped = options.skipped_passes
    solution = solve_for_release(class_path, loader, skipped)
    planner = Planner(solution.analysis, Layout(solution.analysis, class_path.request.pointer_size))
    program = LinkedProgram(planner, options.for_speed)
    for name, run in {"linking": lambda _: None, **_PASSES}.items():
        if name not in skipped:
            run(program)
            if options.verifies:
                verify(program, name)
    fragments, names = [], []
    for routine in program.routines.values():
        method = routine.method
        literals: tuple[str, ...] = ()
        if method is not solution.start_up:
            fragments.append(
                write_function(routine.function, routine.plan(), routine.summary.source, routine.summary.lines)
            )
            literals = fragments[-1].literals
        names.append(method_name(routine.symbol, method.owner, f"{method.name}:{method.descriptor}", literals))
    in_snapshot = []
    if solution.mutation and solution.start_up:
        image = ImageWriter(solution.mutation, planner.layout)
        fragments.append(image.write(planner.symbol(solution.start_up)))
        in_snapshot = image.fields
        names += (object_name(symbol, made.owner, made.type) for made, symbol in image.symbols.items())
    fragments += [fragment for _, fragment in sorted(write_statics(planner, set(in_snapshot)).items())]
    names += other_names(planner, fragments)
    fragments += [fragment for table in write_tables(planner, fragments)[0].values() for fragment in table]
    switch = "" if "whole-program" in skipped else "#define BT_WHOLE_PROGRAM\n"
    switch += "#define BT_THREADS\n" if class_path.has_threads else ""
    return ReleaseLink(solution.analysis, switch + unit_text(fragments), pack_names(names))
