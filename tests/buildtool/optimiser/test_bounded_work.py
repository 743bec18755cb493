"""A pass does work in proportion to a method's length. Work is counted in Python's calls, which no load changes."""

import cProfile
import pstats

import pytest

from buildtool.optimiser import sweeps
from tests.support.long_methods import SHAPES, long_method
from tests.support.running import assert_runs_as_on_jvm, write_project

SHORT, LONG = 40, 160


@pytest.fixture(scope="module")
def project(tmp_path_factory, warm_cache):
    sizes = ((shape, count) for shape in SHAPES for count in (1, SHORT, LONG))
    files = {f"src/{shape}{count}/Main.java": long_method(shape, count, f"{shape}{count}") for shape, count in sizes}
    return write_project(tmp_path_factory.mktemp("long"), files)


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_work_is_linear(shape, project, run, monkeypatch):
    monkeypatch.delenv("BT_VERIFY")

    def calls(count):
        arguments = ("show", f"{shape}{count}.Main.work", project, "--main", f"{shape}{count}.Main", "--release")
        # The first run compiles and summarises.
        run(*arguments)
        with cProfile.Profile() as profile:
            run(*arguments)
        entries = pstats.Stats(profile).stats.items()
        return sum(counts[1] for (file, _, _), counts in entries if "optimiser" in file or "summaries" in file)

    least, short, long = map(calls, (1, SHORT, LONG))
    assert 0 < long - least < 1.5 * (LONG / SHORT) * (short - least)


@pytest.mark.slow
@pytest.mark.parametrize("flags", [(), ("--release",)], ids=["default", "release"])
def test_long_methods_run_as_on_the_jvm(flags, tmp_path, warm_cache):
    files = {f"src/{shape}/Main.java": long_method(shape, 140, shape) for shape in SHAPES}
    calls = "".join(f"{shape}.Main.main(args);" for shape in SHAPES)
    files["src/Main.java"] = f"public class Main {{ public static void main(String[] args) {{ {calls} }} }}"
    assert_runs_as_on_jvm(write_project(tmp_path, files), "--main", "Main", *flags)
    assert any("BT_JOIN" in unit.read_text() for unit in tmp_path.glob("build/bt/*/c/*.c"))


def test_sweeps_end_at_their_bound():
    visits = []
    assert not sweeps.settle(["a", "b"], ["b"], lambda each: visits.append(each) or ["a", "b"])
    assert visits == ["b", *["a", "b"] * (sweeps.MOST_SWEEPS - 1)]
    assert sweeps.settle(["a", "b"], ["b"], lambda each: ["a"] * (each == "b"))
