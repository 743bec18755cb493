"""`bt show` prints what the build really uses."""

import re

import pytest

from buildtool.explain.stages.ir_text import function_text
from summaries.classfile.model import ClassFormatError
from summaries.codec import decode_function
from summaries.ir import model as ir
from summaries.lowering.lower import lower
from summaries.summary import summarise
from tests.support.running import write_project

SOURCE = """\
public class Main {
    static boolean verbose;
    static int total(int[] numbers) {
        int sum = 0;
        for (int i = 0; i < numbers.length; i++) sum += numbers[i];
        if (verbose) System.out.println("a \\"total\\"\\n");
        return sum;
    }
    static void unused() {}
    static synchronized void locked() {}
    public static void main(String[] args) { System.out.println(total(new int[args.length])); }
}
class Threaded {
    public static void main(String[] args) { new Thread(Main::locked).start(); }
}
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory, warm_cache):
    return write_project(tmp_path_factory.mktemp("show"), {"src/Main.java": SOURCE, "bt.toml": 'main = "Main"'})


@pytest.fixture(scope="module")
def show(project, run):
    return lambda method, *flags, status=0: run("show", method, project, "-q", *flags, status=status).output


def test_the_ir_has_every_block_and_the_plan_only_the_live_ones(show):
    whole, planned = show("Main.total", "--stage", "ir"), show("Main.total")
    assert r'"a \"total\"\n"' in whole and "never" not in whole
    assert "println" not in planned
    assert re.search(r"Main\.verbose +; always 0\n.* else never\n", planned)
    assert re.search(r"\n    5  v\d+: int = v0\[v\d+\] +; check the index\n", planned)


def test_the_graph_is_that_of_bt_summary(show, run, project):
    assert show("Main.total", "--stage", "graph") == run("summary", "Main.total", project, "-q").output


def test_a_program_with_threads_has_other_code(show):
    assert "static " not in show("Main.locked", "--stage", "ir")
    assert "static " in show("Main.locked", "--stage", "ir", "--main", "Threaded")


@pytest.mark.parametrize("flags", [(), ("--release",)], ids=["default", "release"])
def test_the_c_is_that_of_the_build(flags, show, run, project):
    run("build", project, *flags)
    folder = project / "build/bt" / "-".join(("cortex-m3", *(flag[2:] for flag in flags))) / "c"
    _, line, function = show("Main.total", "--stage", "c", *flags).partition("#line")
    assert "Main_total_" in function
    # A release's unit names no lines, so that it outlives an edit which only moves them.
    built = re.sub(r"#line .*\n", "", line + function) if flags else line + function
    assert any(built in unit.read_text() for unit in folder.iterdir())


def test_after_stops_at_a_pass(show):
    before, after = (show("Main.total", "--after", name) for name in ("initialization-checks", "bounds-checks"))
    assert "check the index" in before and "in bounds" in after
    assert "checks the stack" in after and "does not check the stack" in show("Main.total", "--release")


def test_a_retired_pass_can_still_be_named(show):
    assert show("Main.total", "--after", "keep-alive") == show("Main.total", "--after", "dead-handlers")


def test_mistakes(show):
    assert "Main.unused() is not in the image" in show("Main.unused", status=1)
    assert "return" in show("Main.unused", "--stage", "ir")
    assert "Main.total(int[])" in show("Main.totl", status=1)
    assert "Did you mean `bounds-checks`?" in show("Main.total", "--after", "bound-checks", status=2)


def test_the_library_can_be_shown_outside_a_project(run, tmp_path, monkeypatch, warm_cache):
    monkeypatch.chdir(tmp_path)
    assert "v0.size" in run("show", "ArrayList.size", "--stage", "ir").output
    assert "has no folder src" in run("show", "ArrayList.size", status=1).output
    assert not list(tmp_path.iterdir())


def test_every_operation_has_a_printed_form(library):
    seen = set()
    for name in (
        "java/util/Hashtable",
        "java/util/Comparator",
        "java/math/BigDecimal",
        "java/util/EnumMap",
        "java/util/Base64$Encoder",
        "java/util/stream/IntPipeline",
    ):
        file = library.find(name)
        for method in (each for each in file.methods.values() if each.decode):
            try:
                code = lower(file, method).code
                function = decode_function(summarise(method, code)[1])
            except ClassFormatError:
                continue
            operations = [each for block in function.blocks for each in block.operations]
            taken = {index: block.edges for index, block in enumerate(function.blocks)}
            text = function_text(method, function, code.lines, taken)
            assert text.count("\n") == 1 + len(function.blocks) + len(operations)
            seen.update(map(type, operations))
    # The passes' own tests print the first, and the other needs bytecode that javac does not write.
    kinds = {each for each in vars(ir).values() if isinstance(each, type) and issubclass(each, ir.Operation)}
    assert kinds - seen <= {ir.Operation, ir.Initialization, ir.Unsupported}
