"""Real processors give the classes that plain javac gives, and keep doing so through random edits."""

import os
import subprocess
from random import Random

import pytest

from buildtool.frontend.javac.identity import identify_jdk
from buildtool.project.compilers import Processing
from tests.buildtool.frontend.javac.templates import changes_of, compile_both_ways, render
from tests.buildtool.frontend.javac.workbench import classes_of
from tests.support.maven import jars_of

pytestmark = pytest.mark.slow

# Each has the processor, the library that sources need, and templates of sources.
AUTO_VALUE = (
    "com.google.auto.value:auto-value:1.11.1",
    "com.google.auto.value:auto-value-annotations:1.11.1",
    {
        "v/Named": [["package v; interface Named {"], ["String name(); }", "String name(); long id(); }", "}"]],
        "v/Range": [
            ["package v; @com.google.auto.value.AutoValue abstract class Range implements Named {"],
            ["abstract int low(); abstract int high();", "abstract int high(); abstract int low();"],
            [f"int span() {{ return high() - low() + {extra}; }} }}" for extra in (0, 1)],
        ],
        "v/User": [["package v; class User { Object type = AutoValue_Range.class; }", None]],
    },
)
DAGGER = (
    "com.google.dagger:dagger-compiler:2.60.1",
    "com.google.dagger:dagger:2.60.1",
    {
        "d/Part": [["package d; class Part {"], ["}", "@javax.inject.Inject String label; }"]],
        "d/Pump": [
            ["package d; import javax.inject.*;"],
            ["", "@Singleton"],
            ["class Pump extends Part {"],
            ["@Inject Pump() {} }", "@Inject Pump(String name) {} }", "@Inject Pump(Long missing) {} }"],
        ],
        "d/Names": [
            ["package d; @dagger.Module class Names { @dagger.Provides static String name() {"],
            ['return "a"; } }', 'return "b"; } }'],
        ],
        "d/Shop": [
            ["package d; @javax.inject.Singleton @dagger.Component(modules = Names.class) interface Shop {"],
            ["Pump pump(); static Shop open() { return DaggerShop.create(); } }"],
        ],
    },
)
LOMBOK = (
    "org.projectlombok:lombok:1.18.48",
    "org.projectlombok:lombok:1.18.48",
    {
        "l/Point": [
            ["package l; import lombok.*;"],
            ["@Data @Builder", "@Value @Builder", "@Getter @Builder @ToString", "@Data"],
            ["public class Point { int x;"],
            ["}", "@NonNull String y; }", "long y; }"],
        ],
        "l/Sink": [["package l; interface Sink { void put(int"], ["value);", "item);"], ["}", "void flush(); }"]],
        "l/Pipe": [["package l; class Pipe {"], ["", "", "@lombok.experimental.Delegate"], ["Sink sink; }"]],
        "l/User": [
            ["package l; import lombok.*; class User { @SneakyThrows int f(Point p) {"],
            ["val x = p.getX();", "val x = Point.builder().x(1).build().getX();", "int x = 3;"],
            ["if (x < 0) throw new Exception(); return x; } }", "return -x; } }"],
        ],
    },
)
MAPSTRUCT = (
    "org.mapstruct:mapstruct-processor:1.6.3",
    "org.mapstruct:mapstruct:1.6.3",
    {
        "m/From": [["package m; public class From { public int a;"], ["}", "public String b; }"]],
        "m/To": [["package m; public class To { public long a;"], ["}", "public String b; }"]],
        "m/Base": [["package m; interface Base { To map(From"], ["from); }", "source); }"]],
        "m/Copy": [["package m; @org.mapstruct.Mapper interface Copy extends Base {}"]],
    },
)
AUTO_SERVICE = (
    "com.google.auto.service:auto-service:1.1.1",
    "com.google.auto.service:auto-service:1.1.1",
    {
        f"s/{name}": [
            ["package s;"],
            ["@com.google.auto.service.AutoService(Runnable.class)", "", None],
            [f"public class {name} implements Runnable {{ public void run() {{}} }}"],
        ]
        for name in ("First", "Second")
    },
)
IMMUTABLES = (
    "org.immutables:value:2.12.2",
    "org.immutables:value:2.12.2",
    {
        "i/Item": [
            ["package i; @org.immutables.value.Value.Immutable interface Item {"],
            ["int size();", "int size(); java.util.List<String> tags();"],
            [f"default Item grown() {{ return ImmutableItem.copyOf(this).withSize({size}); }} }}" for size in (1, 2)],
        ],
    },
)


def use(bench, *tools):
    """Returns the templates of all the tools."""
    # Dagger needs a newer Guava than AutoService brings, so the order matters.
    bench.processing = Processing(tuple(str(jar) for processor, _, _ in tools for jar in jars_of(processor)))
    bench.use_jars(*(jar for _, library, _ in tools for jar in jars_of(library)))
    return {name: holes for _, _, templates in tools for name, holes in templates.items()}


def assert_equals_plain_javac(bench, output):
    paths = ["-processorpath", os.pathsep.join(bench.processing.path)]
    paths += ["-cp", os.pathsep.join(str(lib.path) for lib in bench.libs), "-d", output]
    command = [identify_jdk().tool("javac"), "-J-XX:TieredStopAtLevel=1", "-g", *paths, *sorted(bench.sources())]
    subprocess.run(command, cwd=bench.directory, check=True)
    files = {path.relative_to(output).as_posix(): path for path in output.rglob("*") if path.is_file()}
    assert classes_of(bench.compiler, bench.compile()) == {
        name.removesuffix(".class") if name.endswith(".class") else f"/{name}": path.read_bytes()
        for name, path in files.items()
        if not name.endswith(".java")
    }


@pytest.mark.parametrize(
    ("tools", "saves"),
    [([LOMBOK], 12), ([AUTO_VALUE, DAGGER, LOMBOK, MAPSTRUCT, AUTO_SERVICE], 5), ([IMMUTABLES], 2)],
    ids=["Lombok", "five together", "Immutables"],
)
def test_random_edits(one_bench, tools, saves, request, tmp_path):
    templates = use(one_bench, *tools)
    random, changes, good = Random(16), changes_of(templates), {}
    one_bench.write(render(templates, good))
    one_bench.compile()
    for _ in range(saves * (6 if request.config.getoption("exhaustive") else 1)):
        choices = good | dict(random.sample(changes, random.randint(1, 3)))
        one_bench.write(render(templates, choices))
        if compile_both_ways(one_bench):
            good = choices
    assert good
    one_bench.write(render(templates, good))
    assert_equals_plain_javac(one_bench, tmp_path)


def test_an_edit_to_a_body_compiles_one_source(bench, tmp_path):
    templates = use(bench, AUTO_VALUE, DAGGER, LOMBOK, MAPSTRUCT, AUTO_SERVICE)
    bench.write(render(templates, {}))
    bench.compile()
    choices = {}
    for name, hole in (("v/Range", 2), ("d/Names", 1), ("l/User", 1)):
        choices[name, hole] = 1
        bench.write(render(templates, choices))
        assert bench.compile().reasons == [f"compiled {name}.java: it changed"]
    assert_equals_plain_javac(bench, tmp_path)


def test_settings_of_lombok_are_inputs(one_bench):
    use(one_bench, LOMBOK)
    one_bench.write({"l/Point": "package l; class Point { @lombok.Getter int x; }"})
    (one_bench.directory / "lombok.config").write_text("import shared.config\n")
    for is_fluent in ("false", "true"):
        (one_bench.directory / "shared.config").write_text(f"lombok.accessors.fluent = {is_fluent}\n")
        one_bench.compile()
        assert (b"getX" in one_bench.compiler.read_class("l/Point")) == (is_fluent == "false")
