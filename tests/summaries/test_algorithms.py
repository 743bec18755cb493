"""Dominators and components agree with networkx, and sets of ints with Python's arithmetic."""

import operator

import networkx
from hypothesis import given
from hypothesis import strategies as st

from summaries.classfile.model import Code
from summaries.constraints import integers
from summaries.constraints.components import components
from summaries.ir.flow_graph import flow_graph

_OPERATORS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge, ">": operator.gt}
_OPERATORS["<="] = operator.le
_CUTS = {
    "Z": lambda value: value & 1,
    "B": lambda value: (value + 0x80 & 0xFF) - 0x80,
    "C": lambda value: value & 0xFFFF,
    "S": lambda value: (value + 0x8000 & 0xFFFF) - 0x8000,
}
_EXTREMES = (-(1 << 31), -65535, -256, 255, 256, 65535, 65537, (1 << 31) - 1)
_INTERESTING = (*range(-5, 33), *_EXTREMES)
# The successors of each node.
GRAPHS = st.integers(1, 14).flatmap(
    lambda size: st.lists(st.lists(st.integers(0, size - 1), min_size=1, max_size=3), min_size=size, max_size=size)
)


@given(GRAPHS)
def test_dominators(successors):
    instructions = [("switch", tuple(range(len(targets) - 1)), tuple(targets)) for targets in successors]
    blocks = flow_graph(Code(instructions))
    graph = networkx.DiGraph((block.index, other.index) for block in blocks for other in block.successors)
    expected = networkx.immediate_dominators(graph, 0)
    assert [block.dominator for block in blocks[1:]] == [expected[block.index] for block in blocks[1:]]
    assert all(block.dominator < block.index for block in blocks)
    reachable = networkx.descendants(networkx.DiGraph(dict(enumerate(successors))), 0) | {0}
    assert {block.position for block in blocks} == reachable


@given(GRAPHS, st.data())
def test_components(successors, data):
    roots = data.draw(st.lists(st.sampled_from(range(len(successors))), min_size=1))
    graph = networkx.DiGraph(dict(enumerate(successors)))
    reached = graph.subgraph(set(roots).union(*(networkx.descendants(graph, root) for root in roots)))
    found = components(roots, successors.__getitem__)
    assert sorted(map(sorted, found)) == sorted(map(sorted, networkx.strongly_connected_components(reached)))
    order = {node: position for position, members in enumerate(found) for node in members}
    assert all(order[source] >= order[target] for source, target in reached.edges)


def test_components_of_a_long_chain_need_no_recursion():
    assert len(components([0], lambda node: [(node + 1) % 20_000])) == 1


def test_a_comparison_lets_through_every_value_that_satisfies_it_and_no_small_one_besides():
    for condition, holds in _OPERATORS.items():
        for constant in _INTERESTING:
            for value in _INTERESTING:
                truth = holds(value, constant)
                passes = bool(integers.satisfying(condition, constant) & integers.set_of(value))
                assert passes == truth or (passes and not -1 <= value <= 26)
                assert _OPERATORS[integers.NEGATED[condition]](value, constant) != truth
                assert _OPERATORS[integers.MIRRORED[condition]](constant, value) == truth


@given(st.sets(st.sampled_from(_INTERESTING)))
def test_sets_hold_their_members(values):
    bits = integers.union(values)
    for value in _INTERESTING:
        assert integers.set_of(value) & (bits if value in values else integers.other_than(values))
    for descriptor, cut in _CUTS.items():
        assert all(integers.set_of(cut(value)) & integers.narrowed(bits, descriptor) for value in values)


def test_only_small_ints_are_known_exactly():
    for value in _INTERESTING:
        assert integers.only_member(integers.set_of(value)) == (value if -1 <= value <= 26 else None)
    assert integers.only_member(integers.FALSE | integers.TRUE) is None
