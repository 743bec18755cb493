"""Finds in the solution the references that are never in the heap, and so are never roots.

Their sets hold only Class objects, lambdas that capture nothing, and what initialisers made at build time.
"""

from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import Instance
from buildtool.optimiser.initializers.seeding import SeededHeap
from summaries.constraints.model import NULL
from summaries.ir import model as ir
from summaries.lowering.lambdas import is_singleton

_HAVE_OUTPUTS = (ir.Call, ir.FieldLoad, ir.ArrayLoad)


class OutsideHeap:
    def __init__(self, analysis: Analysis, has_heap: bool) -> None:
        self._has_heap = has_heap
        self._network = analysis.solver.network
        universe, hierarchy = analysis.solver.universe, analysis.hierarchy
        found = set(universe.mirrored)
        for index in analysis.heap.members if isinstance(analysis.heap, SeededHeap) else ():
            # A clone of an instance is the same abstract object.
            name = universe.types[index]
            if name[0] == "[" or "java/lang/Cloneable" not in hierarchy.supertypes(name):
                found.add(index)
        for index, name in enumerate(universe.types):
            if name and name[0] != "[" and is_singleton(hierarchy.file(name)):
                found.add(index)
        self._objects = NULL | sum(1 << index for index in found)

    def values(self, instances: list[Instance], function: ir.Function, operations: list[ir.Operation]) -> set[int]:
        """The operations must still have the numbers of their functors."""
        if not self._has_heap:
            return {value for value, kind in enumerate(function.kinds) if kind == "A"}
        graph = instances[0].graph
        nodes = dict(enumerate(graph.parameters))
        for operation in operations:
            if isinstance(operation, _HAVE_OUTPUTS) and operation.result != ir.NONE and operation.functor != ir.NONE:
                nodes[operation.result] = graph.functors[operation.functor].output
        return {
            value
            for value, node in nodes.items()
            if function.kinds[value] == "A"
            and node != ir.NONE
            and not any(self._network.value(each.base + node) & ~self._objects for each in instances)
        }
