"""Remembers the last run, and chooses the tests whose results an edit could have changed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from typing import NamedTuple

from buildtool.link.request import LinkRequest, ProjectClass
from buildtool.testing.generating.steps import method_of, steps_of
from buildtool.testing.model import Case, Container, Lineage, cases_in, lineages
from buildtool.testing.rerunning.changes import Changes, Content, Node, member_node
from buildtool.testing.rerunning.graph import EVERYWHERE, LINES, RESOURCES, Graph, state_node
from buildtool.testing.rerunning.sharing import AMBIENT
from buildtool.testing.results import Outcomes

_Edges = Mapping[Node, Set[Node]]


class Version(NamedTuple):
    """A program with its tests."""

    suite: tuple[Container, ...]
    graph: Graph
    classes: dict[str, tuple[ProjectClass, Content]]
    resources: object
    # All else that the image is made of. Any test can be affected by it.
    settings: object


def class_versions(request: LinkRequest, last: Version | None) -> dict[str, tuple[ProjectClass, Content]]:
    known = last.classes if last else {}
    return {
        name: known[name] if name in known and known[name][0] == own else (own, request.read_class(name))
        for name, own in request.classes.items()
    }


def affected_cases(old: Version, new: Version, outcomes: Outcomes) -> set[str]:
    """Returns the keys of the cases that must run again. `outcomes` are those of the old version."""
    before, after = (dict(_plans(each.suite)) for each in (old, new))
    if old.settings != new.settings or [key for key in before if key in after] != [
        key for key in after if key in before
    ]:
        return set(after)
    changes = Changes({RESOURCES} if old.resources != new.resources else set(), set())
    for name in old.classes.keys() | new.classes.keys():
        first, second = old.classes.get(name), new.classes.get(name)
        if first is not second:
            changes.add_class(first and first[1], second and second[1])
    # What a test has ceased to reach counts as much as what it reaches now.
    tests, shared = _test_edges(old.suite, new.suite)
    shared |= old.graph.shared | new.graph.shared
    forwards = (old.graph.edges, new.graph.edges, tests)
    backwards = [_reversed(forwards)]

    seeds = changes.edited | {
        ("case", key) for key in before.keys() | after.keys() if before.get(key) != after.get(key)
    }
    if changes.moved:
        readers = _spread([LINES], backwards, set())
        showing = {("case", key) for key in after if any(each.trace or each.output for each in outcomes.get(key, ()))}
        showing |= {("case", key) for key in _in_failed_classes(new.suite, outcomes)}
        seeds |= {node for node in _spread(changes.moved, backwards, set()) & (readers | showing) if node[0] == "case"}
    reaching = {node for node in _spread(seeds, backwards, set()) if node[0] == "case"}
    affected: set[str] = set()
    for container in new.suite:
        versions = (container, *(each for each in old.suite if each.key == container.key))
        own: set[Node] = {("case", case.key) for _, case in cases_in(versions)}
        affected.update(key for _, key in _with_sharers(reaching & own, own, shared, forwards, backwards))
    # A class whose first or last methods have failed has one result for all its tests.
    for lineage in lineages(new.suite):
        keys = {case.key for _, case in cases_in(lineage[-1:])}
        affected |= keys if outcomes.get(lineage[-1].key) and keys & affected else set()
    return affected & after.keys()


def _with_sharers(
    cases: set[Node], own: Set[Node], shared: Set[Node], forwards: Sequence[_Edges], backwards: Sequence[_Edges]
) -> set[Node]:
    """Adds those of a class's own cases that share state with any of the cases, at any remove."""
    found, used, users = set(cases), set[Node](), set[Node]()
    while cases and found != own:
        cases = (_spread(_spread(cases, forwards, used) & shared, backwards, users) & own) - found
        found |= cases
    return found


def _plans(suite: tuple[Container, ...]) -> Iterator[tuple[str, object]]:
    for lineage in lineages(suite):
        classes = [each._replace(cases=(), children=()) for each in lineage]
        yield from ((case.key, (classes, case._replace(file="", line=0))) for case in lineage[-1].cases)


def _in_failed_classes(suite: tuple[Container, ...], outcomes: Outcomes) -> Iterator[str]:
    return (case.key for lineage, case in cases_in(suite) if any(outcomes.get(each.key) for each in lineage))


def _test_edges(*suites: tuple[Container, ...]) -> tuple[_Edges, set[Node]]:
    """Returns the edges from the cases to their steps, and the nodes of the instances that cases share."""
    edges: defaultdict[Node, set[Node]] = defaultdict(set)
    instances: set[Node] = set()
    for lineage, case in (pair for suite in suites for pair in cases_in(suite) if pair[1].call):
        instances.update(own := _shared_instances(lineage))
        edges["case", case.key].update(_roots(lineage, case), own)
    return edges, instances


def _roots(lineage: Lineage, case: Case) -> Iterator[Node]:
    yield from (EVERYWHERE, state_node(AMBIENT))
    yield from (member_node(method_of(step)) for step in steps_of(lineage, case))


def _shared_instances(lineage: Lineage) -> list[Node]:
    return [("instance", each.key) for each in lineage if each.is_per_class]


def _reversed(graphs: Sequence[_Edges]) -> _Edges:
    edges: defaultdict[Node, set[Node]] = defaultdict(set)
    for source, targets in (item for graph in graphs for item in graph.items()):
        for target in targets:
            edges[target].add(source)
    return edges


def _spread(starts: Iterable[Node], graphs: Sequence[_Edges], seen: set[Node]) -> set[Node]:
    """Returns the nodes that can be reached and had not been seen, and notes them as seen."""
    found, level = set[Node](), set(starts) - seen
    while level:
        seen |= level
        found |= level
        level = {target for node in level for graph in graphs for target in graph.get(node, ())} - seen
    return found
