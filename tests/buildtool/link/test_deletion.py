"""What stays in a program and what goes. One run of javac serves all the programs here, each in its own package."""

import re
import subprocess
from pathlib import Path

import pytest
from elftools.elf.elffile import ELFFile

from buildtool.plan.layout import Layout
from stdlib_precompiled.jdk import find_javac
from summaries.progress import Progress
from summaries.store.store import SummaryStore
from tests.support.running import bt, write_project

_PORTS = """
    interface Port { String name(); }
    static class A implements Port { public String name() { return "a"; } }
    static class B implements Port { public String name() { return "b"; } }
"""
# The body of main, and the other members of its class.
PROGRAMS = {
    "flow": ("Port p = new A(); p = new B(); p.name();", _PORTS),
    "both": ("Port p = args.length > 0 ? new A() : new B(); p.name();", _PORTS),
    "receivers": (
        "Base x = args.length > 0 ? new Left() : new Right(); x.step();",
        """static class Base { void step() { hook(); } void hook() {} }
        static class Left extends Base { void hook() {} }
        static class Right extends Base { void step() {} void hook() {} }""",
    ),
    "unused": (
        "Box box = new Box(); box.written = args.length; box.used = args.length; System.exit(box.used);",
        """static class Box { int used, written, untouched; void never() { new Other(); } }
        static class Other { static { System.out.println(); } }
        static void idle() {}""",
    ),
    "guards": (
        """configure(false, 2);
        Object o = new A();
        if (o instanceof B) deadInstance(); else liveInstance();
        if (o == null) deadNull();
        if (hook != null) deadHook();
        if (new Main().verbose) deadField();
        if (late) liveField();
        late = true;
        try { liveTry(); } catch (Unthrown e) { deadHandler(); }""",
        _PORTS
        + """static Runnable hook; static boolean late; boolean verbose;
        static class Unthrown extends RuntimeException {}
        static void configure(boolean debug, int mode) {
            if (debug) deadFlag();
            switch (mode) { case 1 -> deadCase(); case 2 -> liveCase(); default -> deadDefault(); }
        }"""
        + "".join(
            f"static void {name}() {{ System.out.println(); }}"
            for name in (
                *("deadInstance", "deadNull", "deadHook", "deadField", "deadHandler", "deadFlag", "deadCase"),
                *("deadDefault", "liveInstance", "liveField", "liveTry", "liveCase"),
            )
        ),
    ),
    "nest": (
        "Runnable r = new Secret()::tell; r.run(); new Secret().equals(new Secret());",
        """private record Secret(int n) { private Secret() { this(count); } private void tell() {} }
        private static int count;""",
    ),
    "unsupported": ("probe();", "\nstatic void probe() {\nString.class.getMethods();\n}"),
    "foreign": ("Runnable r = () -> poke();\nr.run();", "static native void poke();"),
}
_LAUNCHED = {
    "launch/Classic": "public static void main(String[] args) {}",
    "launch/Second": "public static void main(String[] args) {}",
    "launch/Instance": "void main() {}",
    "launch/Hidden": "private static void main(String[] args) {}",
    "launch/Counting": "public static int main(String[] args) { return 0; }",
}


def source_of(package):
    body, members = PROGRAMS[package]
    return f"package {package};\npublic class Main {{ public static void main(String[] args) {{\n{body} }} {members} }}"


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    """Gives the class files whose names start with any of its arguments."""
    sources = {f"{package}/Main.java": source_of(package) for package in PROGRAMS}
    sources |= {
        f"{name}.java": f"package launch; class {Path(name).name} {{ {body} }}" for name, body in _LAUNCHED.items()
    }
    root = write_project(tmp_path_factory.mktemp("programs"), sources)
    subprocess.run([find_javac(), "-J-XX:TieredStopAtLevel=1", *sources], cwd=root, check=True)
    classes = {path.relative_to(root).with_suffix("").as_posix(): path.read_bytes() for path in root.rglob("*.class")}
    return lambda *prefixes: {name: data for name, data in classes.items() if name.startswith(prefixes)}


def own_methods(analysis):
    """As `Class.method`, without the package and the outer class."""
    own = analysis.hierarchy.class_path.request.classes
    methods = (method for method in analysis.solver.instances if method.owner in own and method.name != "<init>")
    return {f"{re.split('[/$]', method.owner)[-1]}.{method.name}" for method in methods}


def test_a_local_holds_only_what_was_last_assigned(bench, compiled):
    assert own_methods(bench.solve(compiled("flow/"))) == {"Main.main", "B.name"}
    assert own_methods(bench.solve(compiled("both/"))) == {"Main.main", "A.name", "B.name"}


def test_a_call_with_one_target_is_direct(bench, compiled):
    direct, dispatched = ("".join(bench.link(compiled(f"{name}/")).units.values()) for name in ("flow", "both"))
    assert "flow_Main_B_name_" in direct
    assert "dispatch_flow" not in direct
    assert "dispatch_both_Main_Port_name_" in dispatched


def test_a_method_sees_only_the_receivers_that_select_it(bench, compiled):
    assert own_methods(bench.solve(compiled("receivers/"))) == {"Main.main", "Base.step", "Right.step", "Left.hook"}


def test_unreachable_methods_fields_and_classes_are_absent(bench, compiled):
    analysis = bench.solve(compiled("unused/"))
    assert own_methods(analysis) == {"Main.main"}
    assert {field.name for field in Layout(analysis, 4).kept if field.owner.startswith("unused/")} == {"used"}
    program = bench.link(compiled("unused/"))
    text = "".join(program.units.values())
    assert "unused_Main_Box_used" in text
    assert not re.search("unused_Main_(Other|idle|Box_(never|written|untouched))", text)
    assert program.deleted >= 2


def test_what_lies_behind_an_impossible_guard_is_removed(bench, compiled):
    expected = ("main", "configure", "liveInstance", "liveField", "liveTry", "liveCase")
    assert own_methods(bench.solve(compiled("guards/"))) == {f"Main.{name}" for name in expected}


def test_a_nest_shares_its_private_members_with_its_lambdas_too(bench, compiled):
    assert {"Secret.tell", "Secret.equals"} <= own_methods(bench.solve(compiled("nest/")))


def test_library_methods_are_summarised_once(bench, compiled, tmp_path):
    counts = []
    for package in ("flow", "flow", "both"):
        bench.shared_store = SummaryStore(tmp_path / "shared.sqlite", Progress())
        program = bench.link(compiled(f"{package}/"))
        bench.shared_store.close()
        assert program.solved
        counts.append(program.methods_summarised)
    # The last program has main, two constructors and two implementations of its own.
    assert counts[0] > 20
    assert counts[1:] == [0, 5]


def test_an_unsupported_library_method_is_an_error_with_the_chain_from_main(bench, compiled):
    (error,) = bench.errors(compiled("unsupported/"))
    assert (error.file, error.line) == ("unsupported/Main.java", 5)
    assert error.message.startswith("java.lang.Class.getMethods() cannot work in firmware: ")
    assert re.findall(r"(\S+) \(\S+:(\d+)\)", error.message) == [
        ("unsupported.Main.main", "3"),
        ("unsupported.Main.probe", "5"),
    ]


def test_a_native_method_is_an_error_unless_it_is_allowed(bench, compiled):
    (error,) = bench.errors(compiled("foreign/"))
    assert error.message.startswith("foreign.Main.poke() is native")
    assert "from  foreign.Main.main (foreign/Main.java:4)" in error.message
    (remedy,) = re.findall(r'add "(.*)" to `allow`', error.message)
    program = bench.link(compiled("foreign/"), allow=((remedy, 1),))
    assert "foreign.Main.poke is not available" in "".join(program.units.values())


@pytest.mark.parametrize(
    ("names", "main", "started"),
    [
        (("Classic", "Instance", "Hidden", "Counting"), None, "Classic"),
        (("Instance", "Hidden"), None, "Instance"),
        (("Classic", "Second"), "launch.Second", "Second"),
    ],
)
def test_main_is_found(bench, compiled, names, main, started):
    classes = compiled(*(f"launch/{name}" for name in names))
    assert own_methods(bench.solve(classes, main=main)) == {f"{started}.main"}


@pytest.mark.parametrize(
    ("names", "main", "complaint"),
    [
        (("Hidden", "Counting"), None, "no class has a main method"),
        (("Classic", "Second"), None, "several classes have a main method (launch.Classic, launch.Second)"),
        (("Classic",), "Classic", "did you mean launch.Classic?"),
        (("Classic", "Hidden"), "launch.Hidden", "which has no main method"),
    ],
)
def test_a_main_that_is_absent_or_ambiguous_is_an_error(bench, compiled, names, main, complaint):
    (error,) = bench.errors(compiled(*(f"launch/{name}" for name in names)), main=main)
    assert complaint in error.message


def test_the_image_holds_one_name_method_and_reports_an_uncaught_exception(tmp_path, warm_cache):
    body = 'Port p = new A(); p = new B(); throw new IllegalStateException(p.name(), new Error("cause"));'
    # Recursion keeps the C compiler from inlining the methods out of the symbol table.
    ports = re.sub(r'return ("\w");', r"return depth++ < 2 ? name().concat(\1) : \1;", _PORTS)
    source = f"public class Main {{ static int depth; public static void main(String[] args) {{ {body} }} {ports} }}"
    ran = bt("run", write_project(tmp_path, {"src/Main.java": source}))
    assert (ran.returncode, ran.stdout) == (1, "")
    assert re.sub("\t.*\n", "", ran.stderr).endswith(
        'Exception in thread "main" java.lang.IllegalStateException: bbb\nCaused by: java.lang.Error: cause\n'
    )
    with next(tmp_path.rglob("firmware.elf")).open("rb") as file:
        symbols = [symbol.name for symbol in ELFFile(file).get_section_by_name(".symtab").iter_symbols()]
    assert any(name.startswith("Main_B_name_") for name in symbols)
    assert not any(name.startswith("Main_A_name_") for name in symbols)
