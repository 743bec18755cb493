"""Each edit compiles what it must and no more, and leaves the classes of a clean compile."""

import os
import signal
from contextlib import closing

import pytest

from buildtool.driver.front_end import FrontEnd
from buildtool.driver.session import Session
from buildtool.errors import BuildError
from summaries.progress import Progress
from tests.buildtool.frontend.kotlin.mixed_project import SOURCES
from tests.support.kotlin import SETTING, needs_kotlin
from tests.support.running import write_project

pytestmark = pytest.mark.slow


class Bench:
    def __init__(self, directory):
        self.directory = write_project(directory, {"bt.toml": SETTING, **SOURCES})
        self.session = Session(directory)
        self.front = FrontEnd(directory, directory / "build" / "state", True, Progress())
        self.classes = {}
        self.compile()
        self.kotlin = self.front._kotlin
        self._first = self.kotlin._state

    def reset(self):
        for path in self.directory.glob("src/*/*"):
            path.unlink()
        write_project(self.directory, SOURCES)
        self.kotlin._state = self._first
        self.compile()

    def compile(self):
        """Returns the names of the files that were compiled."""
        snapshot = self.session.scan()
        compilation = self.front.compile(snapshot, self.session.options_for(snapshot)).compilation
        self.classes = compilation.classes
        return {reason.partition(": ")[0].rpartition("/")[2] for reason in compilation.reasons}

    def edit(self, name, old, new):
        (path,) = self.directory.glob(f"src/*/{name}")
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def compile_and_compare(self):
        compiled, classes = self.compile(), self.classes
        self.kotlin._state = self.kotlin._state._replace(settings=None)
        self.front._javac._loaded_state().settings = None
        assert any("every Kotlin source" in each for each in self.compile())
        assert classes == self.classes
        return compiled

    def errors(self):
        with pytest.raises(BuildError) as caught:
            self.compile()
        return [(each.file, each.line, each.message.partition("\n")[0]) for each in caught.value.diagnostics]


@pytest.fixture(scope="module")
def shared_bench(tmp_path_factory, warm_cache):
    needs_kotlin()
    bench = Bench(tmp_path_factory.mktemp("kotlin é"))
    with closing(bench.front):
        yield bench


@pytest.fixture
def bench(shared_bench):
    shared_bench.reset()
    return shared_bench


def test_each_file_compiles_apart_as_it_does_with_all_others(bench):
    clean = bench.classes
    for path in (path for path in SOURCES if path.endswith(".kt")):
        units = bench.kotlin._state.units
        bench.kotlin._state = bench.kotlin._state._replace(units={**units, path: units[path]._replace(digest=b"")})
        assert "Alone.kt" not in bench.compile() - {path.rpartition("/")[2]}, path
        assert bench.classes == clean, path


# Each has the file, its old and new text, and exactly which files are compiled.
EDITS = {
    "body": ("Model.kt", "= 1000", "= listOf(1).sumOf { it } + Runnable {}.hashCode()", "Model.kt"),
    "body that Java calls": ("Device.kt", "= 30", "= 31", "Device.kt"),
    "new function": ("Alone.kt", "= 1", "= 1\nfun more() = 2", "Alone.kt"),
    "empty inline function": ("Empty.kt", "{}", "{ println() }", "Empty.kt Quiet.kt"),
    "Java body": ("Channel.java", "16", "17", "Channel.java"),
    "Java declaration that Kotlin does not use": ("Bystander.java", "int number", "long number", "Bystander.java"),
}
# These must at least reach the last file, and never Alone.kt.
FAR_EDITS = {
    "inline function of an inline function": ("Inner.kt", "{ 11 }", "{ 12 }", "Main.kt"),
    "constant through Java": ("Constants.kt", "10", "20", "Port.java"),
    "Java constant": ("Port.java", "= 8", "= 9", "Main.kt"),
    "Java class that Kotlin never names": ("Channel.java", "int size", "long size", "Main.kt"),
    "inferred type": ("Circle.kt", "radius: Int", "radius: Long", "Main.kt"),
    "operator": ("Operators.kt", "* 21", "* 21L", "Main.kt"),
    "name in backticks": ("Model.kt", '= "!"', "= '!'", "Main.kt"),
    "part of a facade": ("First.kt", "fun first()", "fun first(x: Int = 0)", "Second.kt"),
}


@pytest.mark.parametrize("kind", EDITS)
def test_near_edit(bench, kind):
    *edit, expected = EDITS[kind]
    bench.edit(*edit)
    assert bench.compile_and_compare() == set(expected.split())


@pytest.mark.parametrize("kind", FAR_EDITS)
def test_far_edit(bench, kind):
    *edit, reached = FAR_EDITS[kind]
    bench.edit(*edit)
    compiled = bench.compile_and_compare()
    assert reached in compiled and "Alone.kt" not in compiled


def test_a_new_overload_wins_until_it_is_deleted(bench):
    before = bench.classes
    write_project(bench.directory, {"src/app/Shadow.kt": "package app\n\nfun println(x: String) {}\n"})
    assert "Main.kt" in bench.compile_and_compare()
    assert bench.classes["app/MainKt"] != before["app/MainKt"]
    (bench.directory / "src/app/Shadow.kt").unlink()
    bench.compile()
    assert bench.classes == before


def test_deleting_what_nothing_uses_compiles_nothing(bench):
    (bench.directory / "src/app/Alone.kt").unlink()
    assert bench.compile() == set() and "app/AloneKt" not in bench.classes


def test_errors_in_files_that_were_not_edited(bench):
    write_project(bench.directory, {"src/lib/Dot.kt": "package lib\n\nobject Dot : Shape\n"})
    ((file, line, message),) = bench.errors()
    assert (file, line) == ("src/app/Areas.kt", 5) and "exhaustive" in message
    (bench.directory / "src/lib/Dot.kt").unlink()
    assert bench.compile() == set()
    (bench.directory / "src/tools/Operators.kt").unlink()
    assert ("src/app/Main.kt", 4) in [error[:2] for error in bench.errors()]


def test_two_files_that_make_one_class(bench):
    write_project(bench.directory, {"src/lib/Alone.kt": "package app\n\nfun twin() = 2\n"})
    assert {error[0] for error in bench.errors()} == {"src/app/Alone.kt", "src/lib/Alone.kt"}
    (bench.directory / "src/lib/Alone.kt").unlink()
    write_project(bench.directory, {"src/app/AloneKt.java": "package app;\n\nclass AloneKt {}\n"})
    ((file, _, message),) = bench.errors()
    assert file == "src/app/Alone.kt" and "src/app/AloneKt.java" in message


def test_a_missing_brace_in_java_is_reported_by_javac(bench):
    bench.edit("Port.java", "Channel(); }", "Channel();")
    assert {error[0] for error in bench.errors()} == {"src/app/Port.java"}


def test_a_compiler_that_died_is_started_again(bench):
    os.kill(bench.kotlin._server._jvm._process.pid, signal.SIGTERM)
    bench.edit("Alone.kt", "= 1", "= 2")
    assert bench.compile() == {"Alone.kt"}
