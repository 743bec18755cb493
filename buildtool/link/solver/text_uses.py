"""Tells whether a method does more with a value than print it, alone or as part of a longer string.

It sees one method, so it does not follow text into a StringBuilder that the method did not make.
"""

from summaries.constraints.model import Functor, Graph, Kind
from summaries.ir.closure import closure

_BUILDER, _STRING = "java/lang/StringBuilder", "java/lang/String"
_PRINTERS = ("java/io/PrintStream", "java/io/PrintWriter")
_JOINERS = {
    *((_BUILDER, name) for name in ("<init>", "append", "snapshot", "toString")),
    *((_STRING, name) for name in ("valueOf", "concat")),
}
_MOST_REMEMBERED = 64
# By the digest of a graph. A long method asks once for each object that it joins to a string.
_remembered: dict[bytes, set[int]] = {}


def examined_nodes(graph: Graph, digest: bytes) -> set[int]:
    """Returns the nodes whose text can be looked at, stored, returned or passed on."""
    if digest not in _remembered:
        if len(_remembered) == _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[digest] = _examined(graph)
    return _remembered[digest]


def _examined(graph: Graph) -> set[int]:
    flows = [
        flow
        for region in graph.regions
        for flow in (*region.edges, *((each.source, each.target) for each in region.filters))
    ]
    joins = [each for each in graph.functors if each.kind == Kind.CALL and each.invocation[1:3] in _JOINERS]
    appends = [each for each in joins if each.invocation.name in ("append", "<init>")]
    # What is appended goes into the builder, and so wherever that goes.
    flows += ((part, each.output) for each in joins for part in each.inputs)
    flows += ((part, each.inputs[0]) for each in appends for part in each.inputs[1:])
    examined = {graph.result}
    examined.update(part for each in graph.functors if not _only_passes_text(each) for part in each.inputs)
    # Negative operands are constants, or stand for no node.
    sources = _neighbours([(target, source) for source, target in flows])
    return closure({node for node in examined if node >= 0}, sources)


def _only_passes_text(functor: Functor) -> bool:
    if functor.kind != Kind.CALL:
        return functor.kind == Kind.NULL_CHECK
    return functor.invocation.owner in _PRINTERS or functor.invocation[1:3] in _JOINERS


def _neighbours(flows: list[tuple[int, int]]) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    for start, end in flows:
        if start >= 0 and end >= 0:
            found.setdefault(start, []).append(end)
    return found
