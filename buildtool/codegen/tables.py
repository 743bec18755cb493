"""The units that number the whole program. No other unit holds such a number.

They are data where an edit must be quick, since a compiler would take long over them whenever a class comes or goes.
They are C in a release, whose compiler sees through them, for a debugger, which steps only through code that has
lines, and in a library, whose addresses are not yet known.
"""

from collections.abc import Iterable, Set
from typing import NamedTuple

from buildtool.codegen.answer_tables import AnswerTables, literal_table
from buildtool.codegen.collector import write_heap_tables
from buildtool.codegen.data import DataUnit
from buildtool.codegen.descriptors import DescriptorData, write_descriptors
from buildtool.codegen.dispatch import dispatch_data, write_dispatch
from buildtool.codegen.foreign import write_foreign
from buildtool.codegen.fragment import Fragment
from buildtool.codegen.numbering import Numbering
from buildtool.codegen.reflection import in_search_order, write_listings, write_literal_table, write_look_ups
from buildtool.codegen.symbol_names import TableNames
from buildtool.codegen.vectors import write_vectors
from buildtool.link.natives.runtime import Table
from buildtool.link.resources import select_resources
from buildtool.link.solver.intrinsics import Resources
from buildtool.plan.planner import Planner
from summaries.classfile.model import Field


class Tables(NamedTuple):
    # The fragments of each unit of C, by its name.
    units: dict[str, list[Fragment]]
    data: dict[str, DataUnit]
    # What the symbols of all that is not a method stand for, as `symbol_names` packs it.
    names: bytes
    # Whether an edit to a string literal can change them.
    depend_on_literals: bool


class _Units(NamedTuple):
    code: dict[str, list[Fragment]]
    data: dict[str, DataUnit]


class TableWriter:
    """Writes the tables after each solve, and keeps from one time to the next what is slow to find."""

    def __init__(self, as_data: bool = False) -> None:
        self._as_data = as_data
        self.forget()

    def forget(self) -> None:
        self._numbering: Numbering | None = None
        self._descriptors: DescriptorData | None = None
        self._names = TableNames()
        self._answers: tuple[object, AnswerTables] | None = None

    def write(self, planner: Planner, fragments: Iterable[Fragment], unwritten: Set[Field] = frozenset()) -> Tables:
        """The fragments are those of the program's code. They are read only if its literals matter to the tables."""
        analysis = planner.analysis
        interns, has_resources = analysis.calls.need(Table.LITERALS), analysis.intrinsics.reads_resources
        literals = {text for each in fragments for text in each.literals} if interns or has_resources else set()
        resources = select_resources(analysis.hierarchy.class_path, literals) if has_resources else {}
        numbering = self._number(planner)
        write = self._data if self._as_data else _code
        code, data = write(numbering, resources, literals if interns else None)
        if analysis.hierarchy.class_path.request.names_variables:
            # Other builds start sooner without this.
            from buildtool.codegen.debugging.java_types import write_debug_types

            code["tables-types"].append(write_debug_types(numbering))
        # A release joins the units in this order, and the table of literals comes last.
        last = code.pop("tables-literals", [])
        code["tables-vectors"] = write_vectors(planner)
        code["tables-heap"] = write_heap_tables(planner, numbering.ids, unwritten)
        code["tables-c"] = write_foreign(planner)
        code["tables-literals"] = last
        return Tables(
            {name: members for name, members in code.items() if members},
            {name: unit for name, unit in data.items() if any(unit)},
            self._names.pack(planner, numbering.ids, resources),
            interns or has_resources,
        )

    def _number(self, planner: Planner) -> Numbering:
        if self._numbering and self._numbering.planner is planner:
            self._numbering.update()
        else:
            self._numbering, self._descriptors, self._answers = Numbering(planner), None, None
        return self._numbering

    def _data(self, numbering: Numbering, resources: Resources, interned: set[str] | None) -> _Units:
        planner = numbering.planner
        self._descriptors = self._descriptors or DescriptorData(numbering)
        dispatch, failures = dispatch_data(planner, numbering.ids)
        answers, listings = self._answer(planner, numbering.ids), write_listings(planner, resources)
        code = {
            "tables-failures": failures,
            "tables-look-ups": [answers.functions] if answers.functions.code else [],
            "tables-listings": [listings] if listings.code else [],
        }
        data = {
            "tables-types": self._descriptors.unit(),
            "tables-answers": answers.data,
            **{"tables-dispatch" + f"-{index}" * bool(index): unit for index, unit in enumerate(dispatch)},
        }
        if interned is not None:
            ordered = in_search_order(interned.union(answers.literals, listings.literals))
            data["tables-literals"] = literal_table(ordered, planner.layout.pointer_size)
        return _Units(code, data)

    def _answer(self, planner: Planner, ids: dict[str, int]) -> AnswerTables:
        inputs = (ids, {question: dict(answers) for question, answers in planner.analysis.intrinsics.answers.items()})
        if not self._answers or self._answers[0] != inputs:
            self._answers = inputs, AnswerTables(planner, ids)
        return self._answers[1]


def _code(numbering: Numbering, resources: Resources, interned: set[str] | None) -> _Units:
    planner = numbering.planner
    dispatch = [fragment for _, fragment in sorted(write_dispatch(planner, numbering.ids).items())]
    answers = write_look_ups(planner, numbering.ids, resources)
    code = {"tables-types": [write_descriptors(numbering)], "tables-dispatch": dispatch, "tables-answers": [answers]}
    if interned is not None:
        code["tables-literals"] = [write_literal_table(interned.union(answers.literals))]
    return _Units(code, {})
