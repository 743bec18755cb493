"""Object code outlives edits that change only where things lie, what they are called, or whether they are used."""

from functools import partial
from pathlib import Path

import pytest

from buildtool.driver.session import Session
from buildtool.toolchain.elf.object_file import ObjectFile
from tests.support import in_process
from tests.support.projects import printing, unseen_number
from tests.support.running import assert_runs_as_on_jvm, bt, write_project
from tests.support.tools import GCC, needs, needs_host


def _family(extra_fields):
    """A base class with so many fields, below which the same fields of every width lie ever further out."""
    names = [f"extra{number}" for number in range(extra_fields)]
    return {
        "src/Base.java": f"""class Base {{
            long total; {" ".join(f"int {name};" for name in names)}
            void touch(int n) {{ total += n; {" ".join(f"total += {name} += n;" for name in names)} }}
        }}""",
        "src/family/Sub.java": "package family; public class Sub { public static int twice(int n) { return 2 * n; } }",
        "src/Main.java": """public class Main extends Base {
            byte small; char letter; double real; String text;
            void fill(int n) { small -= n; letter += n; real += n; text = "n" + n; }
            String show() { return small + " " + (int) letter + " " + (int) real + " " + text + " " + total; }
            public static void main(String[] args) {
                Main it = new Main();
                for (int n = args.length; n < 50; n++) { it.fill(family.Sub.twice(n)); it.touch(n); }
                System.out.println(it.show());
            }
        }""",
    }


@pytest.mark.parametrize(
    "settings",
    [
        'target = "cortex-m0"',
        'target = "cortex-m3"',
        'target = "riscv32"',
        pytest.param('target = "host"', marks=needs_host),
        pytest.param('target = "cortex-m0"\ntoolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
        pytest.param('target = "cortex-m3"\ntoolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
    ],
)
@pytest.mark.slow
def test_fields_are_found_near_and_far(tmp_path, warm_cache, settings):
    # With 58 more fields, those of Main lie on both sides of the largest offset that a byte holds.
    assert_runs_as_on_jvm(write_project(tmp_path, {"bt.toml": settings, **_family(58)}))


def test_a_field_that_moves_changes_no_method_that_uses_it(tmp_path, warm_cache):
    def c_of_main(extra_fields):
        in_process.build(write_project(tmp_path, _family(extra_fields)))
        return in_process.bt("show", "Main.fill", tmp_path, "--stage", "c").output

    assert "Main_small" in c_of_main(1) == c_of_main(2)
    assert_runs_as_on_jvm(tmp_path)


def _counter(number, remark="", name="second"):
    return f"""public class Main {{
        {remark}
        static int first(int n) {{ return {number} / n; }}
        static int {name}(int n) {{ return {number + 1} / n; }}
        public static void main(String[] args) {{
            int n = args.length + 100;
            System.out.println(first(n) + {name}(n));
            first(args.length);
        }}
    }}"""


@pytest.mark.parametrize(
    "settings",
    [
        'target = "cortex-m3"',
        'target = "riscv32"',
        pytest.param('target = "host"', marks=needs_host),
        pytest.param('toolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
    ],
)
@pytest.mark.slow
def test_moved_lines_and_other_names_take_no_compiler(tmp_path, warm_cache, settings):
    def build(**changes):
        write_project(tmp_path, {"bt.toml": settings, "src/Main.java": _counter(number, **changes)})
        return in_process.build(tmp_path)["work"]["objects_compiled"]

    number = unseen_number()
    assert build() > 0 and "at Main.first(Main.java:3)\n" in bt("run", tmp_path).stderr
    assert build(remark="// Two more lines.\n\n") == 0 and "(Main.java:5)\n" in bt("run", tmp_path).stderr
    # GCC compiles whole units, which have the names in them.
    assert "gcc" in settings or build(name="other") == 0


@pytest.mark.slow
@pytest.mark.parametrize("target", ["cortex-m3", pytest.param("host", marks=needs_host)])
def test_another_string_takes_no_compiler(tmp_path, warm_cache, target):
    def build(text):
        same = f'"{text}" == new String("{text}").intern()'
        write_project(tmp_path, {"src/Main.java": printing(f'"<" + a.length + "{text}" + ({same})')})
        compiled = in_process.build(tmp_path, "--target", target)["work"]["objects_compiled"]
        assert bt("run", tmp_path, "--target", target).stdout == f"<0{text}true\n"
        return compiled

    build("first")
    assert [build(text) for text in ("wide \u20ac\U0001f600", "narrow \xe9")] == [0, 0]


def test_a_new_field_in_a_base_class_compiles_only_its_users(tmp_path, warm_cache):
    files = _family(1)
    files["src/Base.java"] = files["src/Base.java"].replace("total += n;", f"total += {unseen_number()};")
    in_process.build(write_project(tmp_path, files))
    files["src/Base.java"] = files["src/Base.java"].replace("extra0;", "extra0, more;").replace("+= n;", "+= more++;")
    report = in_process.build(write_project(tmp_path, files))
    assert "wrote C for 1 method with new code or a new plan" in report["reasons"]
    assert report["work"]["objects_compiled"] == 1


@pytest.mark.slow
def test_a_watcher_binds_fields_that_moved(tmp_path, warm_cache):
    project = write_project(tmp_path, _family(1))
    with Session(project, resident=True) as session:
        session.build()
        for files in (_family(2), {"src/Base.java": _family(2)["src/Base.java"].replace("int extra1", "long extra1")}):
            write_project(project, files)
            image = Path(session.build().firmware.elf).read_bytes()
            clean = in_process.build(project, "--build-dir", tmp_path / "clean")
            assert Path(clean["elf"]).read_bytes() == image


def test_code_that_becomes_dead_takes_no_compiler(tmp_path, warm_cache):
    number = unseen_number()
    methods = "".join(f"static int m{each}(int n) {{ return n * {number + each}; }}" for each in range(100))

    def build(used):
        total = " + ".join(f"m{each}(n)" for each in used)
        files = {
            "src/big/Many.java": f"package big; class Many {{ {methods} }}",
            "src/Main.java": printing("big.Sum.of(a.length)"),
            "src/big/Sum.java": "package big; public class Sum extends Many { "
            f"public static int of(int n) {{ return {total}; }} }}",
        }
        return in_process.build(write_project(tmp_path, files))

    build(range(0, 100, 2))
    whole = build(range(100))
    # The sum has the shape that it had at first, though it calls the other half of the methods.
    half = build(range(1, 100, 2))
    assert (half["work"]["objects_compiled"], half["flash"] < whole["flash"]) == (0, True)


@pytest.mark.slow
def test_precompiling_or_its_pack_leaves_little_for_a_first_build(tmp_path, warm_cache):
    cache, other = tmp_path / "cache", tmp_path / "other"
    for folder in (cache, other):
        folder.mkdir()
        for part in ("javac", "overlay"):
            (warm_cache / part).mkdir(exist_ok=True)
            (folder / part).symlink_to(warm_cache / part)
    (tmp_path / "classes").mkdir()
    precompile = partial(in_process.bt, "precompile", tmp_path / "classes", "--target", BT_CACHE_DIR=str(cache))
    assert "unknown target" in precompile("cortex-m99").stderr
    ran = precompile("cortex-m0")
    assert (ran.exit_code, "cannot compile" in ran.stderr) == (0, False), ran.output
    before = len(list(cache.glob("objects-2/*/*")))
    main = printing("new java.util.TreeSet<>(java.util.Arrays.asList(a.length, 2))")
    project = write_project(tmp_path / "project", {"src/Main.java": main})
    report = in_process.build(project, "--target", "cortex-m0", BT_CACHE_DIR=str(cache))
    assert not any("runtime-" in reason for reason in report["reasons"])
    assert len(list(cache.glob("objects-2/*/*"))) - before < report["methods"]["reachable"] / 3

    assert in_process.bt("cache", "export", tmp_path / "pack", BT_CACHE_DIR=str(cache)).exit_code == 0
    assert (
        f"and {before:,} objects" in in_process.bt("cache", "import", tmp_path / "pack", BT_CACHE_DIR=str(other)).stdout
    )
    twin = write_project(tmp_path / "twin", {"src/Main.java": main})
    assert (
        in_process.build(twin, "--target", "cortex-m0", BT_CACHE_DIR=str(other))["work"]["objects_compiled"]
        == report["work"]["objects_compiled"]
    )
    image = "build/bt/cortex-m0/firmware.elf"
    assert (twin / image).read_bytes() == (project / image).read_bytes()


@pytest.mark.slow
@needs_host
def test_a_unit_with_more_sections_than_16_bits_count(tmp_path, warm_cache):
    """Each literal takes two sections, and the methods of these classes are in one unit."""

    def method(name):
        cases = "".join(f'case {number}: return "{name}{number}";' for number in range(3000))
        return f"static String {name}(int n) {{ switch (n) {{ {cases} }} return null; }}"

    names = [first + second for first in "abc" for second in "wxyz"]
    files = {f"src/{first.upper()}.java": "" for first in "abc"}
    for name in names:
        files[f"src/{name[0].upper()}.java"] += method(name)
    files = {path: f"class {path[4]} {{ {body} }}" for path, body in files.items()}
    calls = " + ".join(f"{name[0].upper()}.{name}(a.length + 2999)" for name in names)
    project = write_project(tmp_path, {**files, "src/Main.java": printing(calls), "bt.toml": 'target = "host"'})
    assert_runs_as_on_jvm(project)
    assert len(ObjectFile((project / "build/bt/host/objects/A.o").read_bytes()).sections) > 0xFFFF
