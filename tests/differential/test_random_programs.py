"""Random programs give the JVM's output in both profiles. `--exhaustive` runs 3,000, and the default a sample.

A third of them run again with a collection at every allocation, which moves every object and poisons what it leaves.
"""

import subprocess
from itertools import zip_longest

import pytest

from stdlib_precompiled.jdk import find_javac
from tests.support.random_java.batches import batch, first_batches
from tests.support.running import bt, on_jvm, write_project

# Batches 17 and 76 leave a local null in a loop's handler. In 4 and 77, wrappers look recursive to all but the solver.
# Batch 30 has every feature. A change to the generator changes the programs, so check then that these still hold.
_QUICK = [76]
_SLOW = [4, 17, 30, 77]
_LARGEST_SAMPLE = 6


def pytest_generate_tests(metafunc):
    exhaustive = metafunc.config.getoption("exhaustive")
    cases = []
    for collects, programs, quick in ((False, 3000, _QUICK), (True, 1000, [])):
        numbers = sorted({*(first_batches(programs) if exhaustive else ()), *quick, *_SLOW})
        for number in numbers:
            marks = () if number in quick else [pytest.mark.slow]
            cases.append(pytest.param(number, collects, id=f"{number}{'-collecting' * collects}", marks=marks))
    metafunc.parametrize(("number", "collects"), cases)


def test_random_programs(number, collects, request, tmp_path, warm_cache):
    programs = batch(number)
    if not request.config.getoption("exhaustive"):
        programs = programs._replace(seeds=programs.seeds[:_LARGEST_SAMPLE])
    files = programs.files()
    # The JVM and both builds share one run of javac.
    settings = files.pop("bt.toml") + 'main = "Main"\nsources = []\nlibs = ["../classes"]\n'
    settings += "collect_always = true\n" * collects
    project, classes = write_project(tmp_path / "project", {"bt.toml": settings}), tmp_path / "classes"
    javac = [find_javac(), "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-encoding", "UTF-8", "-d", classes]
    compiled = subprocess.run([*javac, *files], cwd=write_project(tmp_path, files), capture_output=True, text=True)
    assert compiled.returncode == 0, compiled.stderr
    for flags in ([], ["--release"]):
        expected = on_jvm(project, [classes], describes_nulls=not flags)
        assert expected.status == 0 and expected.output.count("\n") == 2 * len(programs.seeds)
        ran = bt("run", project, *flags)
        lines = zip_longest(expected.output.splitlines(), ran.stdout.splitlines())
        seeds = sorted({(right or given).partition(".")[0] for right, given in lines if right != given})
        assert not seeds and ran.returncode == 0, (
            f"`bt run {' '.join(flags)}` differs from the JVM at seeds {seeds} of {programs}.\n"
            f"`python -m tests.support.random_java SEED FOLDER` writes a seed's project.\n{ran.stderr}"
        )
