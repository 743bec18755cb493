"""Which references handlers can follow. The collector pins the objects that these lead to, since it lets handlers run.

Code that can only throw counts up to its first allocation, where a handler ends the program.
"""

from dataclasses import dataclass, field

from buildtool.link.interrupts.bodies import Body
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import FieldUse, Instance
from buildtool.link.solver.universe import indexes
from summaries.classfile.model import STATIC, Field
from summaries.ir import model as ir


@dataclass
class Reach:
    # The reference fields that handlers read or write, and whether they do so with elements of arrays.
    fields: set[Field] = field(default_factory=set)
    has_elements: bool = False
    # The classes of the objects that they can meet.
    types: set[str] = field(default_factory=set)


def find_reach(analysis: Analysis, bodies: dict[Instance, Body]) -> Reach:
    reach, stores_references = Reach(), False
    seen = {(instance, 0) for instance in analysis.handlers.values()}
    pending = list(seen)
    while pending:
        instance, index = pending.pop()
        body = bodies[instance]
        following = []
        for operation in body.function.blocks[index].operations:
            # An array may be a scratch array, which is not allocated.
            if type(operation) is ir.Allocation:
                break
            following += [(callee, 0) for callee in body.callees(operation)]
            if isinstance(use := body.outcome(operation), FieldUse) and use.kind == "A":
                reach.fields.add(use.field)
            elif isinstance(operation, ir.ArrayLoad | ir.ArrayStore) and operation.element == "A":
                reach.has_elements = True
            else:
                continue
            stores_references |= isinstance(operation, ir.FieldStore | ir.ArrayStore)
        else:
            following += [(instance, successor) for successor in body.successors[index]]
        pending += set(following) - seen
        seen.update(following)
    reach.types = _types_reached(analysis, reach)
    if stores_references:
        reach.fields |= _enum_constants(analysis, reach.types)
        reach.types = _types_reached(analysis, reach)
    return reach


def _types_reached(analysis: Analysis, reach: Reach) -> set[str]:
    heap, solver = analysis.heap, analysis.solver
    found, new = 0, 0
    for each in reach.fields:
        new |= heap.content(heap.fields[each])
    while new := new & ~found:
        found |= new
        for index in indexes(new) if reach.has_elements else ():
            new |= solver.network.value(heap.elements[index]) if index in heap.elements else 0
    return {solver.universe.types[index] for index in indexes(found)}


def _enum_constants(analysis: Analysis, types: set[str]) -> set[Field]:
    """A handler may move a constant from a field that the collector has yet to look at to one that it has passed."""
    supertypes = [analysis.hierarchy.supertypes(name) for name in types]
    enums = {name for names in supertypes if "java/lang/Enum" in names for name in names}
    return {
        each
        for each in analysis.heap.fields
        if each.flags & STATIC and each.owner in enums and each.descriptor == f"L{each.owner};"
    }
