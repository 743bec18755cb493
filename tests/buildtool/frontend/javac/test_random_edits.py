"""After any sequence of edits, a compile fails if a clean one does and otherwise gives the same bytes."""

from collections import Counter
from random import Random

import pytest
from hypothesis import HealthCheck, given, note, seed, settings
from hypothesis import strategies as st

from tests.buildtool.frontend.javac.templates import Choices, changes_of, compile_both_ways, render
from tests.buildtool.frontend.javac.workbench import Workbench

SOURCES: dict[str, list[list[str | None]]] = {
    "p/Base": [
        ["package p; public class Base", "package p; public abstract class Base", "package p; class Base"],
        ["{", "implements Cloneable {", "implements Fn { public int apply(int x) { return 0; }", "extends q.Leaf {"],
        ["public static final int K = 1;", "public static final int K = 2;", "public static int K = 1;"],
        ["public long f(long x) { return 1; }", "public int f(long x) { return 2; }", "long f(long x) { return 1; }"],
        ["", "public int f(int x) { return 3; }", "public Object make() { return null; }", "protected int v;"],
        ["}", "public Base(int... i) {} }", "public static class Thread {} }", "public Base() throws Oops {} }"],
    ],
    "p/Mid": [
        ["package p; public class Mid extends Base {", "package p; public class Mid extends Base implements Tag {"],
        [f"public static final int M = {value};" for value in ("K + 1", "2", "q.Leaf.L - 1", "Mode.Y.ordinal()")],
        ["}", "public String make() { return null; } }", "private int v; }", "public static final int K = 9; }"],
    ],
    "q/Leaf": [
        ["package q; import p.*; public class Leaf extends Mid {", "package q; import p.*; public class Leaf {"],
        ["public static final int L = Mid.M + 1;", "public static final int L = 3;"],
        ["}", "public Integer make() { return 1; } }", "Thread t; }", "public long f(long x) { return 4; } }"],
    ],
    "p/Tag": [
        ["package p; public interface Tag", "package p; interface Tag", None],
        ["{}", "extends Cloneable {}", "{ int K = 5; }", "{ default int f(short x) { return 0; } }", "{ void g(); }"],
    ],
    "p/Fn": [
        ["package p; public interface Fn {", "package p; public interface Fn extends Tag {"],
        ["int apply(int x); }", "long apply(int x); }", "Object call(Integer x); }", "int apply(int x) throws Oops; }"],
    ],
    "p/Oops": [[f"package p; public class Oops extends {name} {{}}" for name in ("Error", "Exception")]],
    "p/Mode": [[f"package p; public enum Mode {{ {names} }}" for names in ("X, Y", "Y, X", "X {}, Y", "X, Y, Z")]],
    "p/Shape": [
        ["package p; public sealed interface Shape {", "package p; public interface Shape {"],
        ["record Dot(int x) implements Shape {}", "record Dot(long x) implements Shape {}"],
        ["}", "non-sealed interface Open extends Shape {} }", "record Run() implements Shape, Cloneable {} }"],
    ],
    "p/Calls": [
        ["package p; public class Calls { public static void take(Object o) {} public static void run(Fn f) {}"],
        ["}", *(f"public static void take({name} x) {{}} }}" for name in ("Cloneable", "Tag", "Base", "long"))],
    ],
    "q/Thread": [[None, "package q; class Thread {}", "package q; public interface Thread {}"]],
    "p/List": [[None, "package p; class List {}", "package p; public class List {}"]],
    "q/Extra": [[None, "package q; class Aux {}", "package q; class Aux { int i; }", "package q; class Leaf {}"]],
    "q/Moved": [[None, "package q; class Aux {}", "package q; class Math { static int abs(int i) { return 0; } }"]],
    "q/Call": [
        ["package q; import static p.Calls.*; class Call { void m(Leaf leaf, p.Mid mid) {"],
        ["take(leaf);", "take(null);", "take(mid.f((short) 1));", "take(Math.abs(Leaf.L));", "take(new Aux());"],
        ["run(x -> 1); } }", "run(Integer::valueOf); } }", "} }"],
    ],
    "q/Names": [
        ["package q; import java.util.*; import p.*; class Names { Thread t; int v;"],
        ["Object o = new Mid() { int w = v + K; };", "List l;", "Object o = new Leaf() { Thread u; };"],
        ["int i = Leaf.L; }", "Object c(Shape s) { return (Cloneable) s; } }", "Shape s = new Shape.Dot(1); }"],
    ],
    "q/Switch": [
        ["package q; class Switch { int m(p.Mode mode, int i) {"],
        ["", "switch (i) { case Leaf.L: case 4: }", "switch (mode) { case Y: i++; }"],
        ["return switch (mode) { case X -> 1; case Y -> 2; }; } }", "return p.Mid.K; } }"],
    ],
    "q/Library": [["package q; import l.*; class Library extends Lib { int i = V; Thread t; }", None]],
}
JARS = [
    {"l/Lib": "package l; public class Lib { public static final int V = 1; }"},
    {"l/Lib": "package l; public class Lib { public static final int V = 2; }"},
    {"l/Lib": "package l; public class Lib { public int V; }", "q/Thread": "package q; public class Thread {}"},
]

JAR = ("jar", 0)
CHANGES = changes_of({**SOURCES, JAR[0]: [JARS]})


@pytest.mark.slow
def test_random_edits(bench: Workbench, request: pytest.FixtureRequest) -> None:
    examples = 60 if request.config.getoption("exhaustive") else 3
    jars = [bench.make_jar(files) for files in JARS]
    outcomes: Counter[bool] = Counter()

    # Hypothesis's own lists start out too simple for a test that can afford so few examples.
    @seed(20)
    @settings(max_examples=examples, deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(st.randoms(use_true_random=True))
    def run(random: Random) -> None:
        choices: Choices = {}
        good = choices
        for _ in range(15):
            changes = random.sample(CHANGES, random.randint(1, 3))
            note(f"save {changes}")
            choices = choices | dict(changes)
            bench.write(render(SOURCES, choices))
            bench.use_jars(jars[choices.get(JAR, 0)])
            compiles = compile_both_ways(bench)
            outcomes[compiles] += 1
            if compiles:
                good = choices
            elif random.random() < 0.8:
                note("go back to the last project that compiled")
                choices = good

    run()
    assert outcomes[True] > 10 and outcomes[False] > 2
