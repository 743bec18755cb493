"""What bt does with a processor of the tests' own. Every step is also compared with a clean compile."""

import zipfile
from pathlib import Path
from random import Random

import pytest

from buildtool.errors import BuildError
from buildtool.frontend.javac.identity import identify_jdk
from buildtool.project.compilers import Processing
from tests.buildtool.frontend.javac.templates import changes_of, compile_both_ways, render

pytestmark = pytest.mark.slow

GEN = """package t; import java.lang.annotation.*;
@Inherited @Retention(RetentionPolicy.SOURCE) @interface Gen { String value() default ""; }"""
PROJECT = {
    "t/Gen": GEN,
    "t/Base": "package t; abstract class Base { Part part; abstract void set(int width); }",
    "t/Part": "package t; class Part { int size() { return 1; } }",
    "t/A": "package t;\n@Gen abstract class A extends Base { int f() { return 1; } }",
    "t/Main": "package t; class Main { String text = AInfo.TEXT; }",
}


@pytest.fixture(scope="module")
def probe_jars(tmp_path_factory):
    """They are kept for all tests, since other processors cost two new JVMs."""
    folder = tmp_path_factory.mktemp("processors")

    def use(bench, kind="isolating", **more):
        jar = folder / f"{identify_jdk().release} probé {kind}.jar"
        if not jar.exists():
            ready = "package t; public class Ready { public static final int N = 7; }"
            bench.make_jar({"Probe": Path(__file__).with_name("Probe.java").read_text(), "t/Ready": ready}).rename(jar)
            with zipfile.ZipFile(jar, "a") as archive:
                archive.writestr("META-INF/services/javax.annotation.processing.Processor", "# Ours.\r\nProbe\r\n")
                archive.writestr("META-INF/gradle/incremental.annotation.processors", f"Probe,{kind}")
        bench.processing = Processing((str(jar),), **more)
        return jar

    return use


def changed(name, old, new):
    assert old in PROJECT[name]
    return {name: PROJECT[name].replace(old, new)}


def ordering(what):
    return changed("t/A", "@Gen", f'@Gen("{what}")')


def has_processed(bench):
    return bench.reasons[0].startswith("ran the annotation processors")


def generated(bench):
    folder = bench.state_file.with_name("generated")
    return {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}


def test_an_edit_costs_what_it_concerns(bench, probe_jars):
    probe_jars(bench)
    assert bench.edit(PROJECT) == {*PROJECT, "sources/t/AInfo"}
    assert "é0null" in generated(bench)["sources/t/AInfo.java"].read_text(encoding="utf-8")
    assert bench.edit({}) == set()
    assert bench.edit(changed("t/A", "return 1", "return 2")) == {"t/A"} and not has_processed(bench)
    assert bench.edit(changed("t/Main", "String", "int i; String")) == {"t/Main"} and not has_processed(bench)
    assert bench.edit(changed("t/Base", "width", "height")) == {"t/Base", "sources/t/AInfo", "t/Main"}
    assert bench.edit(changed("t/Part", "class", "/** New. */ class")) == {"t/Part", "sources/t/AInfo", "t/Main"}
    assert bench.edit(changed("t/Main", "class", "@Gen class")) == {"t/Main", "sources/t/MainInfo"}


def test_outputs_come_and_go_with_their_origins(bench, probe_jars):
    probe_jars(bench)
    bench.edit(PROJECT | ordering("copy again") | {"t/User": "package t; class User { int n = Ready.N; }"})
    assert {"t/Ready", "t/AInfoInfo"} <= bench.compile().classes.keys()
    assert bench.compile().resources["all.txt"].path.read_text() == "[t.A, t.AInfo]"
    assert bench.edit({"t/User": "package t; class User { int n = -Ready.N; }"}) == {"t/User"}
    assert bench.errors(ordering(""))[0].file == "t/User.java"
    bench.edit({"t/User": None})
    assert generated(bench).keys() == {"sources/t/AInfo.java", "classes/all.txt"}

    generated(bench)["classes/all.txt"].write_text("altered")
    generated(bench)["sources/t/AInfo.java"].unlink()
    assert bench.edit({}, bench.another_compiler()) == set() and len(generated(bench)) == 2
    bench.edit({"t/A": None, "t/Main": None})
    assert not generated(bench) and not bench.compile().resources

    bench.edit(PROJECT)
    bench.processing = Processing()
    bench.edit({"t/Main": None})
    assert not generated(bench)


def test_a_resource_that_was_read_is_an_input(one_bench, probe_jars):
    probe_jars(one_bench)
    one_bench.edit(PROJECT | ordering("read"))
    note = one_bench.resources["note.txt"] = one_bench.directory / "note.txt"
    for text in ("first", "second"):
        note.write_text(text)
        assert one_bench.edit({}) == {"sources/t/AInfo", "t/Main"}
        assert text.encode() in one_bench.compiler.read_class("t/Main")


def test_messages_and_crashes(bench, probe_jars):
    probe_jars(bench)
    bench.edit(PROJECT | ordering("talk"))
    assert bench.progress.messages == ["t/A.java:2: take care"]
    assert bench.progress.notes[-2:] == ["by the way", "input ends with -1"]

    (error,) = bench.errors(ordering("complain"))
    assert (error.file, error.line) == ("t/A.java", 2) and error.message.startswith("not this one")
    error = bench.errors(ordering("crash"))[0]
    assert "processor Probe failed" in error.message and "ArithmeticException: out of luck" in error.message
    assert "Probe.describe" in error.message and "com.sun.tools" not in error.message
    (error,) = (each for each in bench.errors(ordering("broken")) if each.file.endswith("AInfo.java"))
    assert "int TEXT" in (bench.directory / error.file).read_text(encoding="utf-8").splitlines()[error.line - 1]
    assert "int TEXT" in error.message
    (error,) = bench.errors({"t/A": "package t; @Gen class A { int }"})
    assert error.file == "t/A.java"
    bench.edit(PROJECT)
    assert "String TEXT" in generated(bench)["sources/t/AInfo.java"].read_text(encoding="utf-8")


def test_processors_that_use_javac_itself(one_bench, probe_jars):
    probe_jars(one_bench)
    one_bench.edit(PROJECT | ordering("body"))
    body = {"t/A": ordering("body")["t/A"].replace("return 1", "return 2")}
    assert one_bench.edit(body) == {"t/A", "sources/t/AInfo", "t/Main"}
    one_bench.edit(ordering("listen"))
    assert one_bench.edit(changed("t/Part", "return 1", "return 2")) == {*PROJECT, "sources/t/AInfo"}


TEMPLATES = {
    "t/Gen": [[GEN]],
    "t/Base": [
        ["package t;"],
        ["", "/** A base. */", "@Gen"],
        ["abstract class Base {"],
        ["Part part;", "Far far;", ""],
        [f"void set(int {name}) {{}} }}" for name in ("width", "height")],
    ],
    "t/Part": [["package t; class Part {"], ["", "Far far;", "static final int K = Far.K;"], ["}"]],
    "t/Far": [
        ["package t; class Far"],
        ["{", "extends Base {"],
        [f"static final int K = {value};" for value in (1, 2)],
        [f"int f() {{ return {value}; }} }}" for value in ("1", "2", "AInfo.TEXT.length()")],
    ],
    "t/A": [["package t;"], ["@Gen", '@Gen("again")', '@Gen("copy")', ""], ["class A"], ["extends Base {}", "{}"]],
    "t/B": [[None, "package t; @Gen class B { A a; }", "package t; class B {}", "package t; class AInfo {}"]],
    "t/Main": [
        ["package t; class Main {"],
        ["", "int i;", "@Gen class In {}"],
        [f"Object f() {{ return {value}; }} }}" for value in ("AInfo.TEXT", "Part.class", "Ready.N", "BInfo.TEXT")],
    ],
}


def test_random_edits(bench, probe_jars, request):
    probe_jars(bench)
    random, changes = Random(16), changes_of(TEMPLATES)
    good, successes = {}, 0
    for _ in range(400 if request.config.getoption("exhaustive") else 30):
        choices = good | dict(random.sample(changes, random.randint(1, 2)))
        if choices.get(("t/B", 0)) == 3:
            # The processor would throw if it could not create that class.
            choices |= {("t/A", 1): 3, ("t/A", 3): 1}
        bench.write(render(TEMPLATES, choices))
        if compile_both_ways(bench):
            good, successes = choices, successes + 1
    assert successes > 10


def test_other_jars_and_options(one_bench, probe_jars):
    jar = probe_jars(one_bench, "undeclared", names=("Probe",))
    everything = one_bench.edit(PROJECT)
    assert one_bench.edit(changed("t/A", "return 1", "return 2")) == {"t/A"} and not has_processed(one_bench)
    assert one_bench.edit(changed("t/Main", "String", "int i; String")) == {"t/Main"} and has_processed(one_bench)
    probe_jars(one_bench, "undeclared", options=("greeting=hello there", "unknown"))
    assert one_bench.edit({}) == everything and b"hello there" in one_bench.compiler.read_class("t/Main")
    with zipfile.ZipFile(jar, "a") as archive:
        archive.writestr("news", "")
    assert one_bench.compile().sources_compiled == len(everything)


@pytest.mark.parametrize(
    ("setting", "order", "message"),
    [
        ({}, "exit", "no annotation processor calls System.exit"),
        ({"names": ("no.Such",)}, "", "no.Such is in none of the processors' jars"),
        ({"options": ("-Akey=1",)}, "", "without -A"),
    ],
)
def test_bad_setups(one_bench, probe_jars, setting, order, message):
    probe_jars(one_bench, **setting)
    one_bench.write(PROJECT | ordering(order))
    with pytest.raises(BuildError, match=message):
        one_bench.compile()


def test_a_processor_among_the_libraries_does_not_run(one_bench, probe_jars):
    one_bench.use_jars(probe_jars(one_bench))
    one_bench.processing = Processing()
    message = one_bench.errors(PROJECT)[-1].message
    assert "probé isolating.jar did not run" in message and "`processors`" in message
    one_bench.edit({"t/Main": None})
    assert not generated(one_bench)
