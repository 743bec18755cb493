"""The solver, on reduced graphs, finds the sets that a naive fixed point finds on unreduced ones."""

from collections import Counter

from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from buildtool.link.solving import PRECISIONS
from summaries import summary
from summaries.classfile.reader import read_class
from summaries.constraints import integers, reduction
from summaries.constraints.model import Kind
from summaries.ir.model import NONE
from tests.buildtool.link.naive_solver import NULL, NaiveSolver, members, type_of
from tests.buildtool.link.random_programs import random_program
from tests.buildtool.link.workbench import class_files


def _is_launcher(method):
    return method.owner.startswith(("bt/internal/Launcher", "bt/internal/Entry"))


def _facts(method, graph, live, targets, describe):
    """`describe` takes an operand and whether it holds references. Arrays of one type are told apart by count."""
    returns = method.descriptor.rpartition(")")[2]
    calls = [i for index in live for i in graph.regions[index].functors if graph.functors[i].kind == Kind.CALL]
    return {
        "live": live,
        "targets": {position: {target.symbol for target in targets(position)} for position in calls},
        "result": returns != "V" and describe(graph.result, returns[0] == "L"),
        "thrown": describe(graph.thrown, True) if graph.thrown != NONE else Counter(),
    }


def solved_facts(bench, classes):
    analysis = bench.solve(classes)
    solver = analysis.solver

    def describe(bits, is_reference):
        return Counter(solver.universe.types[i] if is_reference and i else i for i in members(bits))

    facts = {}
    for method, (instance,) in solver.instances.items():
        if not _is_launcher(method):
            facts[method.symbol] = _facts(
                method,
                instance.graph,
                {index for index, is_live in enumerate(instance.live) if is_live},
                lambda position, instance=instance: instance.outcomes[position].targets,
                lambda operand, kind, instance=instance: describe(solver.network.value(instance.locate(operand)), kind),
            )
    for field, use in analysis.heap.fields.items():
        for owner, node in use.nodes.items():
            key = (field.owner, field.name, solver.universe.types[owner] or None)
            facts[key] = describe(solver.network.value(node), use.kind == "A")
    return facts


def naive_facts(bench, classes):
    files = bench.library.files | {name: read_class(data) for name, data in classes.items()}
    solver = NaiveSolver(files, files["Main"].methods["main", "([Ljava/lang/String;)V"])

    def describe(items, is_reference):
        return Counter(type_of(item) if is_reference and item != NULL else item for item in items)

    facts = {}
    for method, graph in solver.graphs.items():
        facts[method.symbol] = _facts(
            method,
            graph,
            solver.live[method],
            lambda position, method=method: solver.targets[method, position],
            lambda operand, kind, method=method: describe(solver.value(method, operand), kind),
        )
    for key, items in solver.sets.items():
        if key[0] == "field":
            _, (owner, name, descriptor), place = key
            facts[owner, name, place] = describe(items, descriptor[0] == "L")
    return facts


def both_answers(bench, seed):
    classes = class_files(*random_program(seed))
    answers = solved_facts(bench, classes), naive_facts(bench, classes)
    # The solver makes no node for a field that is only read into nowhere.
    defaults = (Counter([NULL]), Counter(members(integers.FALSE)))
    return [{key: facts for key, facts in answer.items() if facts not in defaults} for answer in answers]


# A smaller seed is no simpler, so there is nothing to shrink.
@settings(max_examples=100, phases=[Phase.explicit, Phase.generate])
@given(st.integers(0, 1 << 32))
@example(1455)  # Returns a constant whose operand equals NONE from a dead region.
def test_both_find_the_same_sets(tiny_bench, seed):
    solved, naive = both_answers(tiny_bench, seed)
    assert solved == naive


def test_the_programs_leave_something_to_prune(tiny_bench):
    answers = [both_answers(tiny_bench, seed)[0] for seed in range(10)]
    methods = [facts for answer in answers for key, facts in answer.items() if isinstance(key, str)]
    target_counts = {len(targets) for facts in methods for targets in facts["targets"].values()}
    assert {0, 1, 2} <= target_counts
    assert sum(max(facts["live"]) >= len(facts["live"]) for facts in methods) > 20
    assert len({len(answer) for answer in answers}) > 5


def test_a_reduction_that_ignores_regions_is_noticed(tiny_bench, monkeypatch):
    def careless(draft):
        draft.homes = [
            next((region for region, _, to in draft.edges if to == node), home) for node, home in enumerate(draft.homes)
        ]
        return reduction.reduce(draft)

    monkeypatch.setattr(summary, "reduce", careless)
    assert any(solved != naive for solved, naive in (both_answers(tiny_bench, seed) for seed in range(50)))


@settings(max_examples=8, phases=[Phase.generate])
@given(st.integers(0, 1 << 32))
def test_a_coarser_analysis_keeps_all_that_a_finer_one_does(tiny_bench, seed):
    def live_code(name):
        instances = tiny_bench.solve(classes, analysis=name).solver.instances
        return {
            (method.symbol, region)
            for method in instances
            for instance in instances[method]
            for region, is_live in enumerate(instance.live)
            if is_live
        }

    classes = class_files(*random_program(seed))
    default = live_code("rcfa")
    assert live_code("1-rcfa") <= default
    for name in sorted(PRECISIONS.keys() - {"rcfa", "1-rcfa"}):
        assert default <= live_code(name), name
