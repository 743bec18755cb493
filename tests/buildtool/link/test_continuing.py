"""A continued solution is, node for node, the one that a new solver finds, and its plans are those of a first build.

`--exhaustive` makes 10,000 random edits.
"""

import random
import subprocess
import weakref
from collections import Counter

import pytest

from buildtool.driver.linker import Linker
from buildtool.driver.planning import Planning
from buildtool.errors import BuildError
from buildtool.link import solving
from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.continuing import continuation, retraction, solutions
from buildtool.link.continuing.solutions import Solutions
from buildtool.project.config import Located
from stdlib_precompiled.jdk import find_javac
from tests.buildtool.link.random_edits import EditedProgram
from tests.buildtool.link.solution_facts import (
    differences,
    facts_of_plans,
    facts_of_solution,
    number_objects_above_ints,
)
from tests.buildtool.link.workbench import class_files
from tests.support.running import write_project

EDITS_OF_A_SEED = 50


class Follower:
    """Follows a program through its versions as a watcher does, and checks each against new solutions."""

    def __init__(self, bench, **options):
        self.bench, self.options = bench, options
        self.loader = SummaryLoader(bench.shared_store, bench.project_store)
        self.planning, self.plans = Planning(self.loader, continues=True), {}
        self.class_path = self.other_class_path = None

    def follow(self, classes):
        request = self.bench.request(classes, **self.options)
        self.class_path = ClassPath(self.bench.library, request, self.class_path)
        replanned = self.planning.update(self.class_path)
        self.plans = {} if replanned.is_fresh else self.plans
        for method in replanned.gone:
            del self.plans[method]
        self.plans |= replanned.plans

        other = self.other_class_path = ClassPath(self.bench.library, request, self.other_class_path)
        expected = facts_of_solution(Solutions(self.loader).solve(other).analysis)
        assert not differences(facts_of_solution(replanned.planner.analysis), expected)
        other.unsettle()
        first = Planning(self.loader).update(other)
        assert not differences(
            facts_of_plans(replanned.planner, self.plans), facts_of_plans(first.planner, first.plans)
        )
        return replanned


@pytest.fixture(autouse=True)
def named_objects(monkeypatch):
    number_objects_above_ints(monkeypatch)


def pytest_generate_tests(metafunc):
    if "seeds" in metafunc.fixturenames:
        batches = 20 if metafunc.config.getoption("exhaustive") else 1
        size = 10_000 // EDITS_OF_A_SEED // 20 if batches > 1 else 4
        metafunc.parametrize("seeds", [range(n * size, (n + 1) * size) for n in range(batches)], ids=str)


def follow_random_edits(bench, seed, stands_by=False):
    program, seen = EditedProgram(seed), Counter()
    follower = Follower(bench, allow=(Located("**", 1),), analysis="1-rcfa" if seed % 4 == 3 else "rcfa")
    had_threads = follower.follow(class_files(*program.writers())).planner.analysis.solver.has_threads
    for _ in range(EDITS_OF_A_SEED):
        for _ in range(program.source.choice((1, 1, 1, 3))):
            program.edit({(method.owner, method.name) for method in follower.plans})
        replanned = follower.follow(class_files(*program.writers()))
        has_threads = replanned.planner.analysis.solver.has_threads
        seen.update(rearranged=replanned.is_continued and "supertypes" in replanned.reason)
        seen.update(continued=replanned.is_continued, lost=bool(replanned.gone))
        seen.update(threads_came=has_threads > had_threads, threads_went=has_threads < had_threads)
        seen.update(changed_over=replanned.is_continued and "size" in replanned.reason)
        had_threads = has_threads
        if stands_by and program.source.random() < 0.3:
            follower.planning.stand_by(follower.class_path)
    return seen


def test_random_edits(tiny_bench, seeds):
    seen = sum((follow_random_edits(tiny_bench, seed) for seed in seeds), Counter())
    assert seen["continued"] > 0.75 * EDITS_OF_A_SEED * len(seeds)
    assert seen["lost"] and seen["threads_came"] and seen["threads_went"] and seen["rearranged"]


@pytest.mark.slow
def test_random_edits_to_a_program_on_the_verge_of_being_large(tiny_bench, monkeypatch, seeds):
    monkeypatch.setattr(solving, "_MOST_CLASSES_WITH_CONTAINERS", 5)
    assert sum(follow_random_edits(tiny_bench, seed, stands_by=True)["changed_over"] for seed in seeds[:2])


@pytest.mark.slow
def test_a_delivery_that_is_rescued_while_it_waits_to_be_split(tiny_bench):
    assert follow_random_edits(tiny_bench, seed=10)["continued"] > EDITS_OF_A_SEED / 2


def test_a_retraction_that_trusts_any_reason_is_noticed(tiny_bench, monkeypatch):
    monkeypatch.setattr(retraction._Retraction, "_sound_bits", lambda _self, _node, bits: bits)
    with pytest.raises(AssertionError):
        for seed in range(4):
            follow_random_edits(tiny_bench, seed)


def compiled(directory, sources):
    paths = [write_project(directory, sources) / name for name in sources]
    subprocess.run([find_javac(), "-J-XX:TieredStopAtLevel=1", "-d", directory / "classes", *paths], check=True)
    return {path.stem: path.read_bytes() for path in (directory / "classes").iterdir()}


# The bodies of `static Object run(Object o)`, each with the other members of its class.
PARTS = [
    ("return o;", ""),
    ("return null;", ""),
    ("Object a = kept; kept = o; return a;", "static Object kept = new int[1];"),
    ("List<Object> all = new ArrayList<>(); all.add(o); all.add(3L); return all.get(0);", ""),
    ("Map<Object, Object> map = new HashMap<>(); map.put(o, map); return map.keySet().iterator().next();", ""),
    ("Object[] two = {o, 'c'}; return Arrays.copyOf(two, 3)[1];", ""),
    ('System.out.println("got " + o); return o;', ""),
    ("return o instanceof String text ? text.toCharArray() : (Comparable<?>) o;", ""),
    ("try { return Integer.valueOf((String) o); } catch (RuntimeException e) { return e; }", ""),
    ("java.util.function.Supplier<Object> later = () -> o; return later.get();", ""),
    ("return Kind.values()[o.hashCode() & 1];", "enum Kind { A, B }"),
    ("return Kind.valueOf(o.getClass().getSimpleName());", "enum Kind { A, B, C }"),
    ("return new SELF();", 'int size = 3; public String toString() { return "" + size++; }'),
    ("return new SELF(o).held;", "final Object held; SELF(Object held) { this.held = held; }"),
    ('return new Object() { public String toString() { return "a" + o; } }.toString();', ""),
    ("return new ArrayList<Object>() { public int size() { return o.hashCode(); } }.clone();", ""),
    ("Object e = new Exception() {}; Object[] all = {e, o}; return (Throwable[]) all.clone();", ""),
    ("return new Kind().getClass().getSuperclass().getName();", "static class Kind extends Random {}"),
    ("return Arrays.copyOf(new Object[] {o}, 1, Kind[].class);", "static final class Kind implements Cloneable {}"),
    ("return new java.lang.ref.WeakReference<>(o).get();", ""),
    ("synchronized (o) { new Thread(o::toString).start(); } return o;", ""),
    ("return java.util.stream.Stream.of(o).map(String::valueOf).findFirst().get();", ""),
]
SLOTS = 6


@pytest.fixture(scope="module")
def versions(tmp_path_factory):
    """For each of the program's classes, the class files of each of its versions."""
    calls = " ".join(f"o = P{slot}.run(o);" for slot in range(SLOTS))
    main = f'class Main {{ public static void main(String[] a) {{ Object o = "x"; while (o != a) {{ {calls} }} }} }}'
    # One run of javac compiles all versions, each under a name that is then changed in the class file.
    sources = {"Main.java": main} | {f"P{n}.java": _part(f"P{n}", *PARTS[0]) for n in range(SLOTS)}
    sources |= {f"{_marker(at)}.java": _part(_marker(at), *part) for at, part in enumerate(PARTS)}
    classes = compiled(tmp_path_factory.mktemp("versions"), sources)

    def version(slot, at):
        old, new = _marker(at), f"P{slot}"
        found = ((name, data) for name, data in classes.items() if name.startswith(old))
        return {name.replace(old, new): data.replace(old.encode(), new.encode()) for name, data in found}

    return classes["Main"], [[version(slot, at) for at in range(len(PARTS))] for slot in range(SLOTS)]


def _marker(at):
    """A name of the same length as the slots' classes, whose bytes occur nowhere else in a class file."""
    return "Q" + "JKWXYZQVGHFBUDLMNACEIO"[at]


def _part(name, body, members):
    text = f"import java.util.*; class SELF {{ {members} static Object run(Object o) {{ {body} }} }}"
    return text.replace("SELF", name)


@pytest.mark.parametrize(("seed", "edits"), [(0, 12), pytest.param(1, 150, marks=pytest.mark.slow)])
def test_edits_that_use_the_real_library(bench, versions, seed, edits):
    source, follower, (main, choices) = random.Random(seed), Follower(bench), versions
    chosen = [source.choice(each[:-2]) for each in choices]
    continued = 0
    for _ in range(edits):
        slot = source.randrange(SLOTS)
        chosen[slot] = source.choice(choices[slot])
        classes = {"Main": main} | {name: data for version in chosen for name, data in version.items()}
        continued += follower.follow(classes).is_continued
    assert continued > edits / 2


RING = """class Main {
    static Object a, b;
    static void spin(Object o) { a = o; b = a; if (b != null) spin(b); }
    static class Loud { public String toString() { return "loud"; } }
    public static void main(String[] args) { FIRST spin(a); System.out.println(b); LAST }
}"""


@pytest.fixture(scope="module")
def ring(tmp_path_factory):
    def version(first="", last=""):
        text = RING.replace("FIRST", first).replace("LAST", last)
        return compiled(tmp_path_factory.mktemp("ring"), {"Main.java": text})

    return {
        "fed": version("a = new Loud();"),
        "fed twice": version("a = b = new Loud();"),
        "empty": version(),
        "broken": version(last='new java.io.File("").exists();'),
    }


def test_a_cycle_does_not_keep_a_value_whose_only_source_has_gone(bench, ring):
    follower = Follower(bench)
    follower.follow(ring["fed"])
    replanned = follower.follow(ring["empty"])
    assert not replanned.is_fresh and "Main$Loud.toString()Ljava/lang/String;" in [
        each.symbol for each in replanned.gone
    ]
    assert "Main$Loud" not in replanned.planner.universe.instantiated()
    assert len(replanned.plans) < len(follower.plans) / 3


def test_a_solution_continues_past_an_edit_that_does_not_link(bench, ring):
    follower = Follower(bench)
    follower.follow(ring["fed"])
    with pytest.raises(BuildError) as raised:
        follower.follow(ring["broken"])
    assert raised.value.diagnostics == bench.errors(ring["broken"])
    assert not follower.follow(ring["empty"]).is_fresh


def test_an_edit_that_makes_a_program_small_finds_a_solution_standing_by(bench, ring, monkeypatch):
    monkeypatch.setattr(solving, "_MOST_CLASSES_WITH_CONTAINERS", 1.5)
    for stands_by in (False, True):
        follower = Follower(bench)
        follower.follow(ring["fed"])
        assert not follower.class_path.keeps_containers_apart
        if stands_by:
            follower.planning.stand_by(follower.class_path)
        assert not follower.follow(ring["fed twice"]).is_fresh
        assert follower.follow(ring["empty"]).is_continued == stands_by
        assert follower.class_path.keeps_containers_apart


# `choose` gets all the arrays at once from `pass`, and one of them exists only because of what `choose` stores.
GATE = """class Main {
    static Object[] steps;
    static Object last;
    static Object pass(Object o) { Object old = last; last = o; return old == null ? o : old; }
    static void choose() { EDIT steps = (Object[]) pass(new String[] {"a"}); }
    public static void main(String[] args) {
        choose();
        if (steps != null) System.out.println(new java.util.TreeMap<>(java.util.Map.of("k", pass(new Long[1]))));
    }
}"""


def test_an_edit_near_the_root_doubts_little(bench, tmp_path_factory, monkeypatch):
    monkeypatch.setattr(retraction, "_DOUBTS_ALWAYS_WORTHWHILE", 100)
    monkeypatch.setattr(retraction, "_MOST_DOUBTED_SHARE", 0)
    follower = Follower(bench)
    for edit in ("", "last = null;"):
        replanned = follower.follow(
            compiled(tmp_path_factory.mktemp("gate"), {"Main.java": GATE.replace("EDIT", edit)})
        )
    assert replanned.is_continued and len(follower.plans) > 100


def test_it_starts_again_where_that_is_cheaper(bench, ring, monkeypatch):
    monkeypatch.setattr(retraction, "_DOUBTS_ALWAYS_WORTHWHILE", 0)
    monkeypatch.setattr(retraction, "_MOST_DOUBTED_SHARE", 0.001)
    follower = Follower(bench)
    follower.follow(ring["fed"])
    replanned = follower.follow(ring["empty"])
    assert replanned.is_fresh and "longer than starting again" in replanned.reason


@pytest.mark.parametrize(
    "limits", [{"_GROWTH_ALWAYS_ALLOWED": 0, "_MOST_GROWTH": 1.02}, {"_MANY_EDITS": 5, "_MOST_GROWTH_OVER_MANY": 1.02}]
)
def test_what_edits_leave_behind_is_bounded(bench, ring, monkeypatch, limits):
    for name, limit in limits.items():
        monkeypatch.setattr(continuation, name, limit)
    follower = Follower(bench)
    updates = [follower.follow(ring[name]) for name in ("fed", "empty") * 6]
    assert any("left too much behind" in each.reason for each in updates)


def test_a_large_solution_is_freed_before_the_next_is_made(bench, ring, monkeypatch):
    monkeypatch.setattr(solutions, "_MOST_NODES_TO_HOLD_TWICE", 0)
    linker = Linker(bench.library, bench.shared_store, bench.project_store, bench.directory, resident=True)
    made, run = [], solutions.run_analysis

    def run_alone(*arguments):
        assert all(each() is None for each in made)
        analysis = run(*arguments)
        made.append(weakref.ref(analysis))
        return analysis

    monkeypatch.setattr(solutions, "run_analysis", run_alone)
    linker.link(bench.request(ring["fed"]))
    assert linker.link(bench.request(ring["empty"])).reasons[-2].startswith("continued the last solution, because")
    reasons = linker.link(bench.request(ring["fed"], main="Main")).reasons
    assert len(made) == 2 and any(each.startswith("started again, because a jar, a resource") for each in reasons)
