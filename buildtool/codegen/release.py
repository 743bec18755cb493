"""Writes an optimised program as one C unit."""

import re
from typing import NamedTuple

from buildtool.codegen.collector import collector_text
from buildtool.codegen.fragment import Fragment
from buildtool.codegen.method import write_function
from buildtool.codegen.snapshot import SnapshotWriter
from buildtool.codegen.statics import write_statics
from buildtool.codegen.symbol_names import method_name, object_name, pack_names
from buildtool.codegen.tables import TableWriter
from buildtool.codegen.units import unit_text
from buildtool.optimiser.options import Release
from buildtool.optimiser.program import Routine
from buildtool.optimiser.release import OptimisedProgram

_LINE_DIRECTIVE = re.compile(r"^#line .*\n", re.MULTILINE)


class ReleaseUnit(NamedTuple):
    text: str
    # What its C names stand for, as `symbol_names` packs it.
    names: bytes
    # The collector is a unit of its own.
    collector: str


def write_release(optimised: OptimisedProgram, options: Release) -> ReleaseUnit:
    solution, planner = optimised.solution, optimised.program.planner
    fragments, names = [], []
    for routine in optimised.program.routines.values():
        method = routine.method
        literals: tuple[str, ...] = ()
        if method is not solution.start_up:
            fragments.append(write_routine(routine))
            literals = fragments[-1].literals
        names.append(method_name(routine.symbol, method.owner, f"{method.name}:{method.descriptor}", literals))
    in_snapshot, has_root_objects = [], False
    if solution.mutation and solution.start_up:
        snapshot = SnapshotWriter(solution.mutation, planner.layout)
        fragments.append(snapshot.write(planner.symbol(solution.start_up)))
        in_snapshot, has_root_objects = snapshot.fields, bool(snapshot.root_objects)
        names += (object_name(symbol, made.owner, made.type) for made, symbol in snapshot.symbols.items())
    fragments += [fragment for _, fragment in sorted(write_statics(planner, set(in_snapshot)).items())]
    unwritten = set(in_snapshot) - solution.mutation.statics if solution.mutation else set()
    tables = TableWriter().write(planner, fragments, unwritten)
    fragments += [fragment for table in tables.units.values() for fragment in table]
    text = unit_macros(optimised, options) + unit_text(fragments)
    if not options.has_lines:
        # They would have the one unit compiled again for an edit that only moves lines.
        text = _LINE_DIRECTIVE.sub("", text)
    return ReleaseUnit(text, pack_names(names) + tables.names, collector_text(planner, has_root_objects))


def write_routine(routine: Routine) -> Fragment:
    return write_function(routine.function, routine.plan(), routine.summary)


def unit_macros(optimised: OptimisedProgram, options: Release) -> str:
    """Returns the definitions that come before the runtime's header, and change what it means."""
    has_threads = optimised.solution.analysis.solver.has_threads
    return "#define BT_WHOLE_PROGRAM\n" * options.has_local_names + "#define BT_THREADS\n" * has_threads
