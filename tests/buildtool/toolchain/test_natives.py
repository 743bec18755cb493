"""Native and exported methods in whole images."""

import json
import queue
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from buildtool.toolchain.elf.archive import write_archive
from tests.support.running import bt, copy_program, write_project
from tests.support.tools import GCC, needs

PROGRAMS = Path(__file__).with_name("programs")
EXPECTED = """\
1099511622998
-1 65535 true false
250
258 0
-8589934592 [false, true, false] ab
null is checked
Lazy is initialised
42
120
120
hello, C
hello,\x20
Tally is initialised
2
true
"""
SUM = {
    "src/Main.java": """\
public class Main {
    static native int first();
    static native int second();
    static int both() {
        return first() + second();
    }
    public static void main(String[] args) {
        System.out.println(both());
    }
}
""",
    "c/first.c": '#include "java.h"\n#include "value.h"\nint32_t first(void) { return VALUE; }\n',
    "c/value.h": "#define VALUE 1\n",
    "src/second #2 $x.c": "int second(void) { return 10; }\n",
    "bt.toml": "",
}


@pytest.mark.parametrize(
    ("flags", "settings"),
    [
        ("--target cortex-m3", "collect_always = true"),
        pytest.param("--target riscv32 --release --analysis rta", "", marks=pytest.mark.slow),
        pytest.param("--target cortex-m0", 'toolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
        pytest.param(
            "--target cortex-m4f --release",
            'toolchain = "gcc"\ncollect_always = true',
            marks=[needs(GCC), pytest.mark.slow],
        ),
    ],
)
def test_values_arrays_and_callbacks_cross_both_ways(tmp_path, warm_cache, flags, settings):
    project = write_project(copy_program("natives", tmp_path, PROGRAMS), {"bt.toml": settings})
    ran = bt("run", project, *flags.split())
    assert (ran.stdout, ran.returncode) == (EXPECTED, 0), ran.stderr
    assert "warning" not in ran.stderr


@pytest.mark.slow
@pytest.mark.parametrize("flags", [(), ("--release",)])
def test_an_exception_that_would_cross_into_c_stops_the_program(tmp_path, warm_cache, flags):
    java = """\
public class Main {
    static native int relay(int value);
    @bt.Export static int inverse(int value) {
        return value < 0 ? relay(value) : 100 / value;
    }
    public static void main(String[] args) throws Exception {
        try {
            System.out.println(relay(5));
            System.out.println(relay(System.in.read() - '1'));
        } catch (Throwable thrown) {
            System.out.println("caught");
        }
    }
}
"""
    relay = '#include "java.h"\nint32_t relay(int32_t value) { return inverse(value) + 1; }\n'
    project = write_project(tmp_path, {"src/Main.java": java, "c/relay.c": relay})
    ran = bt("run", project, *flags, stdin="1")
    assert (ran.stdout, ran.returncode) == ("21\n", 1)
    assert "Exception in inverse, called from C: java.lang.ArithmeticException: / by zero" in ran.stderr
    assert ("at Main.inverse(Main.java:4)" in ran.stderr) == (not flags)

    endless = bt("run", project, *flags, stdin="0")
    assert endless.stdout == "21\n" and endless.returncode != 0
    assert ("stack overflow in a call from C" if flags else "from C: java.lang.StackOverflowError") in endless.stderr


@pytest.mark.slow
def test_edits_of_c_redo_little_and_give_the_bytes_of_a_clean_build(tmp_path, build):
    project = write_project(tmp_path / "edited", SUM)
    assert bt("run", project).stdout == "11\n"
    (project / "c/value.h").write_text("#define VALUE 7\n")
    edited = build(project, "--explain")
    assert not edited["work"]["solved"] and not edited["work"]["sources_compiled"]
    assert not any("second" in reason for reason in edited["reasons"])
    assert bt("run", project).stdout == "17\n"

    # A header that comes earlier in the search takes over, although nothing that was read has changed.
    write_project(project, {"c/java.h": "typedef int int32_t;\n#define first second_first\n"})
    assert "Main.first() is native" in bt("build", project).stderr
    (project / "c/java.h").unlink()

    clean = shutil.copytree(project, tmp_path / "a clean copy", ignore=shutil.ignore_patterns("build"))
    assert Path(build(project)["elf"]).read_bytes() == Path(build(clean)["elf"]).read_bytes()


@pytest.mark.slow
def test_watch_follows_headers(tmp_path, warm_cache):
    project = write_project(tmp_path, SUM)
    command = [sys.executable, "-m", "buildtool", "watch", project, "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as watcher:
        try:
            lines = queue.SimpleQueue()
            threading.Thread(target=lambda: [lines.put(line) for line in watcher.stdout], daemon=True).start()
            assert json.loads(lines.get(timeout=300))["ok"]
            write_project(project, {"c/.next": "#define VALUE missing\n"}).joinpath("c/.next").replace(
                project / "c/value.h"
            )
            (error,) = json.loads(lines.get(timeout=300))["errors"]
            assert (error["file"], error["line"]) == ("c/first.c", 3)
        finally:
            watcher.terminate()


@pytest.mark.slow
def test_natives_bind_to_an_archive(tmp_path, build, errors):
    project = write_project(tmp_path, SUM)
    (second,) = (Path(path) for path in build(project)["objects"] if "second" in Path(path).name)
    archive = write_archive({"second.o": second.read_bytes()})
    (project / "src/second #2 $x.c").unlink()

    (error,) = errors(project)
    assert (error["file"], error["line"]) == ("src/Main.java", 5)
    assert "define `int32_t second(void)`" in error["message"]
    assert "from  Main.main (src/Main.java:8)\n    calls Main.both (src/Main.java:5)" in error["message"]

    write_project(project, {"vendor lib/lib, 2.a": archive, "bt.toml": 'archives = ["vendor lib/lib, 2.a"]'})
    assert bt("run", project).stdout == "11\n"
    assert "Main.second" in bt("why", "Main.second", project).stdout
    assert "second is defined in code that bt did not compile" in bt("stack", project).stdout
    assert "another processor" in errors(project, "--target", "riscv32")[0]["message"]
    write_project(project, {"vendor lib/lib, 2.a": archive[:-100]})
    assert "cut short" in errors(project)[0]["message"]


def test_mistakes_in_c_are_named(tmp_path, errors):
    project = write_project(tmp_path, SUM | {"elsewhere/far.h": ""})

    def error_with(text):
        return errors(write_project(project, {"c/first.c": text}))[0]

    error = error_with('#include "java.h"\nint32_t first(int32_t extra) { return extra; }\n')
    assert (error["file"], error["line"]) == ("c/first.c", 2) and "conflicting types" in error["message"]
    error = error_with('int puts(const char *);\nint first(void) { return puts("a"); }\n')
    assert "uses `puts`, which nothing defines" in error["message"]
    error = error_with("int first(void) { return 1; }\nint second(void) { return 2; }\n")
    assert "`second` is defined twice" in error["message"]
    error = error_with('#include "../elsewhere/far.h"\nint first(void) { return 1; }\n')
    assert "`elsewhere` to `c_includes`" in error["message"]

    settings = 'c_includes = ["elsewhere"]\nc_defines = ["TEXT=\\"a b; $c\\""]'
    text = '#include "far.h"\nint first(void) { return sizeof TEXT; }\n'
    assert bt("run", write_project(project, {"bt.toml": settings, "c/first.c": text})).stdout == "18\n"


@pytest.mark.slow
def test_an_export_that_takes_a_name_of_the_runtime_is_named_in_a_project_without_c(tmp_path, errors):
    java = "public class Main { @bt.Export static void memcpy() {} public static void main(String[] args) {} }"
    (error,) = errors(write_project(tmp_path, {"src/Main.java": java}))
    assert error["file"] == "src/Main.java"
    assert "`memcpy`" in error["message"] and '@bt.Export("other_name")' in error["message"]


@pytest.mark.slow
def test_methods_that_c_cannot_express_are_refused(tmp_path, errors):
    def messages(members, body="", files=None):
        java = f"public class Main {{\n{members}\npublic static void main(String[] args) {{ {body} }}\n}}\n"
        found = errors(write_project(tmp_path, {"src/Main.java": java, **(files or {})}))
        assert all(error["file"] == "src/Main.java" for error in found)
        return "\n".join(error["message"] for error in found)

    exports = messages(
        """@bt.Export void member() {}
        @bt.Export static void text(String text) {}
        @bt.Export static int[] array() { return null; }
        @bt.Export("x(); /*\\n") static void odd() {}
        @bt.Export static void register() {}
        @bt.Export static void twice() {}
        @bt.Export static void twice(int times) {}"""
    )
    for part in ("make it static", "only primitives", "can be returned", "`x(); /*", "`register`", "name `twice`"):
        assert part in exports
    natives = messages("static native void take(Object o); native void own();", "take(args); new Main().own();")
    assert "only primitives" in natives and "make it static" in natives
    overloads = messages("static native void put(int a); static native void put(long a);", files={"c/a.c": ""})
    assert "both stand for the C function `put`" in overloads


@pytest.mark.parametrize(
    ("settings", "flags", "complaint"),
    [
        ('toolchain = "gcc"', ("--target", "riscv32"), "cannot build for riscv32"),
        ('toolchain = "gc"', (), "Did you mean `gcc`?"),
        ('library = "my-lib"', (), "C identifier"),
        ('c_defines = ["-fplugin=x"]', (), "NAME=VALUE"),
        ('archives = ["src"]', (), "is a folder"),
        ('c_includes = ["nowhere"]', (), "does not exist"),
    ],
)
def test_faulty_settings_name_their_line(tmp_path, errors, settings, flags, complaint):
    (error,) = errors(write_project(tmp_path, SUM | {"bt.toml": settings}), *flags)
    assert (error["file"], error["line"]) == ("bt.toml", 1) and complaint in error["message"]
