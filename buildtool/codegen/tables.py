"""The units that number the whole program. No other unit's text holds such a number."""

from collections.abc import Iterable, Set
from typing import NamedTuple

from buildtool.codegen.collector import write_heap_tables
from buildtool.codegen.descriptors import Descriptors
from buildtool.codegen.dispatch import write_dispatch
from buildtool.codegen.foreign import write_foreign
from buildtool.codegen.fragment import Fragment
from buildtool.codegen.reflection import write_literal_table, write_look_ups
from buildtool.codegen.vectors import write_vectors
from buildtool.link.natives.runtime import Table
from buildtool.link.resources import select_resources
from buildtool.plan.planner import Planner
from summaries.classfile.model import Field


class Tables(NamedTuple):
    # The fragments of each unit, by its name.
    units: dict[str, list[Fragment]]
    # Whether an edit to a string literal can change them.
    depend_on_literals: bool


def write_tables(planner: Planner, fragments: Iterable[Fragment], unwritten: Set[Field] = frozenset()) -> Tables:
    """The fragments are those of the program's code, whose literals choose its resources."""
    analysis = planner.analysis
    literals = {text for fragment in fragments for text in fragment.literals}
    has_resources = analysis.intrinsics.reads_resources
    resources = select_resources(analysis.hierarchy.class_path, literals) if has_resources else {}
    descriptors = Descriptors(planner)
    dispatch = [fragment for _, fragment in sorted(write_dispatch(planner, descriptors.ids).items())]
    answers = write_look_ups(planner, descriptors.ids, resources)
    units = {"tables-types": [descriptors.write()], "tables-dispatch": dispatch, "tables-answers": [answers]}
    units["tables-vectors"] = write_vectors(planner)
    units["tables-heap"] = write_heap_tables(planner, descriptors.ids, unwritten)
    units["tables-c"] = write_foreign(planner)
    interns = analysis.calls.need(Table.LITERALS)
    if interns:
        units["tables-literals"] = [write_literal_table(literals.union(answers.literals))]
    return Tables({name: members for name, members in units.items() if members}, interns or has_resources)
