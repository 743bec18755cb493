"""What each kind of edit recompiles. Every step is also compared with a clean compile."""

import zipfile
from typing import NamedTuple

import pytest

from buildtool.project.digests import InputFile
from tests.buildtool.frontend.javac.workbench import Files, Workbench


class Case(NamedTuple):
    project: Files
    edit: Files
    # The sources that the edit recompiles, or else one in which it causes an error (* for any).
    compiles: str = ""
    breaks: str = ""


CALLER = {"A": "class A { int f(long x) { return 1; } }", "B": "class B { int g(A a) { return a.f(1); } }"}
CHAIN = {
    "A": "class A { static final int X = 1; static int other; }",
    "B": "class B { static final int Y = A.X + 1; static final int OWN = 5; }",
    "C": "class C { static final int Z = B.Y - 1; }",
    "D": "class D { int z = C.Z; }",
    "E": "class E { int own = B.OWN + A.other; }",
}
HIERARCHY = {
    "A": "class A implements Cloneable {}",
    "B": "class B extends A {}",
    "C": "class C extends B {}",
    "D": "class D { void f(Object o) {} void f(Cloneable c) {} void g(C c) { f(c); } }",
}
ENUM = {"E": "enum E { X, Y }", "U": "class U { E e = E.X; }"}
FUNCTION = {"F": "interface F { int apply(int x); }", "A": "class A { static void take(F f) {} }"}

CASES = {
    "body": Case(CALLER, {"A": "class A { int f(long y) { return new Object() {}.hashCode(); } }"}, "A"),
    "unused member": Case(CALLER, {"A": "class A { int f(long x) { return 1; } void h() {} int i; }"}, "A"),
    "signature": Case(CALLER, {"A": "class A { short f(long x) { return 1; } }"}, "A B"),
    "overload": Case(CALLER, {"A": "class A { int f(long x) { return 1; } int f(int x) { return 2; } }"}, "A B"),
    "static": Case(CALLER, {"A": "class A { static int f(long x) { return 1; } }"}, "A B"),
    "private": Case(CALLER, {"A": "class A { private int f(long x) { return 1; } }"}, breaks="B"),
    "throws": Case(CALLER, {"A": "class A { int f(long x) throws Exception { return 1; } }"}, breaks="B"),
    "class to interface": Case(CALLER, {"A": "interface A { int f(long x); }"}, "A B"),
    "deleted class": Case(CALLER, {"A": None}, breaks="B"),
    "deleted leaf": Case(CALLER, {"B": None}, ""),
    "emptied file": Case(CALLER, {"A": ""}, breaks="B"),
    "renamed file": Case(CALLER, {"A": None, "Moved": CALLER["A"]}, "Moved"),
    "renamed class": Case(CALLER, {"B": None, "C": "class C {}"}, "C"),
    "duplicate": Case(CALLER, {"Z": "class A {}"}, breaks="Z"),
    "duplicate of a nested class": Case({"A": "class A { class N {} }"}, {"Z": "class A$N {}"}, breaks="*"),
    "class named like a package": Case({"a/b/C": "package a.b; class C {}"}, {"a/b": "package a; class b {}"}, "", "*"),
    "package named like a class": Case({"a/b": "package a; class b {}"}, {"a/b/C": "package a.b; class C {}"}, "", "*"),
    "constant": Case(CHAIN, {"A": "class A { static final int X = 2; static int other; }"}, "A B C D"),
    "same constant": Case(CHAIN, {"A": "class A { static final int X = 3 - 2; static int other; }"}, "A"),
    "no longer constant": Case(CHAIN, {"A": "class A { static int X = 1; static int other; }"}, "A B C D"),
    "cycle of constants": Case(CHAIN, {"A": "class A { static final int X = C.Z; static int other; }"}, "A B C D"),
    "supertype": Case(HIERARCHY, {"A": "class A {}"}, "A B C D"),
    "field of a supertype": Case(HIERARCHY, {"A": "class A implements Cloneable { int i; }"}, "A"),
    "private method": Case(HIERARCHY, {"A": "class A implements Cloneable { private void h() {} }"}, "A"),
    "inherited overload": Case(
        {"S": "class S {}", "A": "class A extends S { int f(long x) { return 1; } }", "B": CALLER["B"]},
        {"S": "class S { int f(int x) { return 2; } }"},
        "S A B",
    ),
    "cyclic inheritance": Case(HIERARCHY, {"A": "class A extends C {}"}, breaks="A"),
    "final supertype": Case(HIERARCHY, {"A": "final class A implements Cloneable {}"}, breaks="B"),
    "implicit super call": Case(HIERARCHY, {"A": "class A implements Cloneable { A(int... i) {} }"}, "A B"),
    "constructor overload": Case(
        {
            "A": "class A<T> { A(long l) {} }",
            "Diamond": "class Diamond { Object o = new A<>(1); }",
            "Anonymous": "class Anonymous { Object o = new A<String>(1) {}; }",
            "Reference": "class Reference { java.util.function.IntFunction<A<String>> f = A::new; }",
            "Holder": "class Holder { A<String> a; Object o = new Object(); }",
        },
        {"A": "class A<T> { A(long l) {} A(int i) {} }"},
        "A Diamond Anonymous Reference",
    ),
    "constructor of an inner superclass": Case(
        {"A": "class A { class In { In(long l) {} } }", "U": "class U extends A.In { U(A a) { a.super(1); } }"},
        {"A": "class A { class In { In(long l) {} In(int i) {} } }"},
        "A U",
    ),
    "abstract method": Case(
        {"I": "interface I {}", "A": "abstract class A implements I {}", "U": "class U { A a = new A() {}; }"},
        {"I": "interface I { void f(); }"},
        breaks="U",
    ),
    "bridge": Case(
        {"A": "class A {}", "B": 'class B extends A { String f() { return ""; } }'},
        {"A": "class A { Object f() { return null; } }"},
        "A B",
    ),
    "inherited return types": Case(
        {
            "X": "class X implements Cloneable {}",
            "I": "interface I { Cloneable f(); }",
            "A": "class A { public X f() { return null; } }",
            "B": "class B extends A implements I {}",
        },
        {"X": "class X {}"},
        breaks="B",
    ),
    "overload that lost": Case(
        {
            "X": "class X {}",
            "Y": "class Y extends X {}",
            "A": "class A { static void f(X x) {} static void f(Y y) {} }",
            "U": "class U { { A.f(null); } }",
        },
        {"X": "class X extends Y {}", "Y": "class Y {}"},
        "X Y A U",
    ),
    "unchecked to checked": Case(
        {
            "X": "class X extends RuntimeException {}",
            "A": "class A implements AutoCloseable { public void close() throws X {} }",
            "U": "class U { { try (A a = new A()) {} } }",
        },
        {"X": "class X extends Exception {}"},
        breaks="U",
    ),
    "lambda target": Case(
        {**FUNCTION, "U": "class U { { A.take(x -> 1); } }"}, {"F": "interface F { long other(int x); }"}, "F U"
    ),
    "lambda target gains a default": Case(
        {**FUNCTION, "U": "class U { { A.take(x -> 1); } }"},
        {"F": "interface F { int apply(int x); default void d() {} }"},
        "F",
    ),
    "inherited field hides an outer one": Case(
        {"A": "class A {}", "U": "class U { int v; class N extends A { int w = v; } }"},
        {"A": "class A { int v; }"},
        "A U",
    ),
    "shadows java.lang": Case(
        {"p/U": "package p; class U { Thread t; }", "q/V": "package q; class V { Thread t; }"},
        {"p/Thread": "package p; class Thread {}"},
        "p/Thread p/U",
    ),
    "shadows in a subpackage": Case(
        {"U": "package p.größe; class U { Thread t; }"}, {"T": "package p.größe; class Thread {}"}, "T U"
    ),
    "stops shadowing": Case({"U": "class U { Thread t; }", "Thread": "class Thread {}"}, {"Thread": None}, "U"),
    "shadows an import": Case({"U": "import java.util.*; class U { List l; }"}, {"List": "class List {}"}, "List U"),
    "shadows a package": Case({"U": "class U { java.util.List l; }"}, {"java": "class java {}"}, breaks="U"),
    "ambiguous import": Case(
        {"p/List": "package p; class List {}", "U": "import java.util.*; import p.*; class U { List l; }"},
        {"p/List": "package p; public class List {}"},
        breaks="U",
    ),
    "static import": Case(
        {
            "p/A": "package p; public class A {}",
            "U": "import static p.A.*; import static java.lang.Math.*; class U { int i = abs((byte) 1); }",
        },
        {"p/A": "package p; public class A { public static int abs(byte b) { return 0; } }"},
        "p/A U",
    ),
    "unused import": Case({"p/A": "package p; public class A {}", "U": "import p.A;"}, {"p/A": None}, breaks="U"),
    "unused static import": Case(
        {"p/A": "package p; public class A { public static int i; }", "U": "import static p.A.i;"},
        {"p/A": "package p; public class A {}"},
        breaks="U",
    ),
    "emptied package": Case({"p/A": "package p; class A {}", "U": "import p.*;"}, {"p/A": None}, breaks="U"),
    "enum constant in a switch expression": Case(
        {**ENUM, "S": "class S { int f(E e) { return switch (e) { case X -> 1; case Y -> 2; }; } }"},
        {"E": "enum E { X, Y, Z }"},
        breaks="S",
    ),
    "enum constants reordered": Case(
        {**ENUM, "S": "class S { void f(E e) { switch (e) { case Y: return; } } }"}, {"E": "enum E { Y, X }"}, "E S"
    ),
    "no longer permitted": Case(
        {"S": "sealed class S permits A, B {}", "A": "final class A extends S {}", "B": "final class B extends S {}"},
        {"S": "sealed class S permits A {}"},
        breaks="B",
    ),
    "no longer a subclass": Case(
        {"S": "sealed class S permits A {}", "A": "final class A extends S {}"}, {"A": "final class A {}"}, breaks="S"
    ),
    "cast of a sealed type": Case(
        {
            "S": "sealed interface S permits A {}",
            "A": "non-sealed class A implements S {}",
            "U": "class U { Object f(S s) { return (Runnable) s; } }",
        },
        {"A": "final class A implements S {}"},
        breaks="U",
    ),
    "order of inferred subclasses": Case(
        {"S": "sealed class S { static final class X extends S {} static non-sealed class Y extends S {} }"},
        {"A": "class A extends S.Y {}"},
        "A",
    ),
    "final parameters": Case(
        {"A": "class A { A(final int i) {} }", "U": "class U { long l = 1L << 40; A a = new A(1) {}; }"},
        {"U": "class U { long l = 1L << 41; A a = new A(2) {}; }"},
        "U",
    ),
    "retention": Case(
        {"N": "@interface N {}", "U": "@N class U {}"},
        {"N": "import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) @interface N {}"},
        "N U",
    ),
    "annotation element": Case(
        {"N": "@interface N { int i() default 1; }", "U": "@N class U {}"}, {"N": "@interface N { int i(); }"}, "", "U"
    ),
    "annotated package": Case(
        {"p/N": "package p; @interface N {}", "p/package-info": "@N package p;"}, {"p/N": None}, "", "p/package-info"
    ),
}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_edit_and_its_undoing(bench: Workbench, case: Case) -> None:
    bench.edit({**case.project, "Bystander": "class Bystander {}"})
    undo = {name: case.project.get(name) for name in case.edit}
    if case.breaks:
        files = {error.file for error in bench.errors(case.edit)}
        assert case.breaks == "*" or f"{case.breaks}.java" in files
        assert bench.edit(undo) == set(), "a failed compile loses nothing"
    else:
        assert bench.edit(case.edit) == set(case.compiles.split())
        assert "Bystander" not in bench.edit(undo)


def test_reasons_name_the_cause(one_bench: Workbench) -> None:
    one_bench.edit(CHAIN)
    one_bench.edit({"A": "class A { static final int X = 2; static int other; }", "N": "class N {}"})
    assert one_bench.reasons == [
        "compiled A.java: it changed",
        "compiled B.java: it depends on A.X, which changed",
        "compiled C.java: it depends on B.Y, which changed",
        "compiled D.java: it depends on C.Z, which changed",
        "compiled N.java: it is new",
    ]


def test_a_stale_class_causes_no_error(bench: Workbench) -> None:
    bench.edit({"K": "class K { static final int A = 1; }", "L": "class L { static final int B = K.A; }"})
    switch = "class K { static final int A = 2; void f(int i) { switch (i) { case 1: case L.B: } } }"
    assert bench.edit({"K": switch}) == {"K", "L"}


def test_pattern_switches(bench: Workbench, request: pytest.FixtureRequest) -> None:
    if request.node.callspec.params["bench"] < 21:
        pytest.skip("needs javac 21")
    bench.edit(
        {
            "S": "sealed interface S permits R {}",
            "R": "record R(T t) implements S {}",
            "T": "sealed interface T { record One() implements T {} }",
            "U": "class U { int f(S s) { return switch (s) { case R(T.One()) -> 1; }; } }",
        }
    )
    grown = "sealed interface T { record One() implements T {} record Two() implements T {} }"
    assert [error.file for error in bench.errors({"T": grown})] == ["U.java"]
    bench.write({"T": "sealed interface T { record One() implements T {} }"})
    assert "U" in bench.edit({"R": "record R(T renamed) implements S {}"})


def test_swapped_jar_recompiles_the_users_of_changed_classes(bench: Workbench) -> None:
    same = {"l/Same": "package l; public class Same {}"}
    old = bench.make_jar({**same, "l/K": "package l; public class K { public static final int V = 1; }"})
    new = bench.make_jar({**same, "l/K": "package l; public class K { public static final int V = 2; }"})
    rival = bench.make_jar({"l/Thread": "package l; public class Thread {}"})
    bench.use_jars(old)
    bench.edit({"A": "class A { int v = l.K.V; }", "B": "import l.*; class B { Same s; Thread t; }"})
    bench.use_jars(new, old)
    assert bench.edit({}) == {"A"}
    bench.use_jars(old, new)
    assert bench.edit({}) == {"A"}
    assert bench.edit({"l/K": "package l; public class K { public static int V; }"}) == {"l/K", "A"}
    assert bench.edit({"l/K": None}) == {"A"}
    bench.use_jars(old, rival)
    assert [error.file for error in bench.errors({})] == ["B.java"]
    bench.use_jars()
    assert {error.file for error in bench.errors({})} == {"A.java", "B.java"}


def test_jar_swapped_after_its_digest_was_taken(one_bench: Workbench) -> None:
    jars = [one_bench.make_jar({"K": f"class K {{ static final int V = {i}; }}"}) for i in (1, 2)]
    original = jars[0].read_bytes()
    one_bench.use_jars(jars[0])
    jars[0].write_bytes(jars[1].read_bytes())
    one_bench.edit({"A": "class A { int v = K.V; }"})
    jars[0].write_bytes(original)
    assert one_bench.edit({}) == {"A"}


def test_class_folder_changed_after_its_digest_was_taken(one_bench: Workbench) -> None:
    versions = []
    for value in (1, 2):
        one_bench.edit({"K": f"class K {{ static final int V = {value}; }}"})
        versions.append(one_bench.compiler.read_class("K"))
    file = one_bench.directory / "classes" / "K.class"
    file.parent.mkdir()
    file.write_bytes(versions[0])
    one_bench.libs = (InputFile(file.parent, b"unchanged"),)
    one_bench.edit({"K": None, "A": "class A { int v = K.V; }"})
    file.write_bytes(versions[1])
    assert one_bench.edit({"B": "class B { int v = K.V; }"}) == {"A", "B"}


def test_library_whose_optional_dependency_is_absent(bench: Workbench) -> None:
    library = {
        "Gone": "interface Gone { int f(); }",
        "GoneNote": "@interface GoneNote {}",
        "Child": "interface Child extends Gone {}",
        "Note": "@GoneNote @interface Note {}",
        "Fn": "interface Fn { int f(); default Child other(Gone g) { return null; } }",
        "Lib": """@GoneNote class Lib {
            static void m(int i) {} static void m(Gone g, Child c) {} static void m(java.util.List<Gone> l, int i) {}
            Child child() { return null; } class In implements Child { public int f() { return 0; } } class Lost {}
        }""",
    }
    whole = bench.make_jar(library)
    partial = whole.with_name("partial.jar")
    with zipfile.ZipFile(whole) as old, zipfile.ZipFile(partial, "w") as new:
        for name in set(old.namelist()) - {"Gone.class", "GoneNote.class", "Lib$Lost.class"}:
            new.writestr(name, old.read(name))
    bench.use_jars(partial)
    user = "@Note class U extends Lib { interface Mine extends Fn {} Mine f = () -> 1; { m(1); } }"
    assert bench.edit({"U": user, "Bystander": "class Bystander {}"}) == {"U", "Bystander"}
    assert bench.edit({"U": user + " "}) == {"U"}


@pytest.mark.slow
def test_names_of_locals_do_not_depend_on_what_is_compiled_together(bench: Workbench) -> None:
    base = """class Base<T> {{
        Base(final int {0}, T... rest) {{}} protected T get(T {0}) {{ return {0}; }} class In {{ In(long {0}) {{}} }}
    }}"""
    user = """class User extends Base<String> {{
        User() {{ super({}); }}
        protected String get(String text) {{
            int counted = 1;
            Object all = new Object[] {{new Base<>(1, "") {{ int i = counted; }}, this.new In(2) {{}}}};
            java.util.function.IntFunction<Base<String>> make = Base::new;
            java.util.function.UnaryOperator<String> get = super::get;
            return text;
        }}
    }}"""
    bench.edit({"Base": base.format("width"), "User": user.format(1)})
    assert b"counted" in bench.compiler.read_class("User")
    assert bench.edit({"User": user.format(2)}) == {"User"}
    assert bench.edit({"Base": base.format("height")}) == {"Base"}
