"""Damage, kills and races."""

import os
import random
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pytest

from buildtool.frontend.javac.compile_set import CompileSet
from buildtool.frontend.javac.compiler import JavaCompiler
from buildtool.frontend.javac.identity import driver_fingerprint, identify_jdk
from buildtool.frontend.javac.state import State
from tests.buildtool.frontend.javac.workbench import Workbench, classes_of

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def constant(value: int) -> dict[str, str]:
    return {"A": f"class A {{ static final int X = {value}; }}"}


PROJECT = {**constant(0), "B": "class B { int x = A.X; }", "C": "class C {}"}


def children_of(pid: int) -> set[int]:
    return {int(child) for file in Path(f"/proc/{pid}/task").glob("*/children") for child in file.read_text().split()}


def has_ended(pid: int) -> bool:
    for _ in range(200):
        try:
            if Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z":
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


@pytest.mark.slow
def test_a_later_process_continues(one_bench: Workbench, monkeypatch: pytest.MonkeyPatch) -> None:
    one_bench.edit(PROJECT)
    assert one_bench.edit(constant(1), one_bench.another_compiler()) == {"A", "B"}
    monkeypatch.setattr(subprocess, "Popen", None)
    assert one_bench.edit({}, one_bench.another_compiler()) == set()
    assert one_bench.edit({"C": None}, one_bench.another_compiler()) == set()


def test_any_damage_leaves_a_state_that_once_was(one_bench: Workbench, tmp_path: Path) -> None:
    one_bench.state_file.unlink()
    history = [{}]
    for files in (PROJECT, constant(1), {"C": None}):
        one_bench.edit(files)
        history.append(State(one_bench.state_file).units)
    data = one_bench.state_file.read_bytes()
    seen = set()
    for at in range(0, len(data), 7):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 4]) + data[at + 1 :], data[:at] + bytes(64)):
            (tmp_path / "state").write_bytes(damaged)
            seen.add(history.index(State(tmp_path / "state").units))
    assert seen >= {0, 1, 2}


@pytest.mark.parametrize(
    ("damage", "compiled"),
    [
        (lambda file: file.unlink(), "ABC"),
        (lambda file: file.write_bytes(file.read_bytes()[:-3]), "AB"),
        (lambda file: file.write_bytes(file.read_bytes().replace(b"\xca\xfe\xba\xbe", b"oops")), "ABC"),
        (lambda file: file.write_bytes(b"bt javac state 1\n" + file.read_bytes()), "ABC"),
    ],
    ids=["deleted", "truncated", "corrupt class", "other version"],
)
def test_damaged_state_is_repaired(one_bench: Workbench, damage: Callable[[Path], None], compiled: str) -> None:
    one_bench.state_file.unlink()
    one_bench.edit(PROJECT)
    one_bench.edit(constant(1))
    damage(one_bench.state_file)
    assert one_bench.edit({}, one_bench.another_compiler()) == set(compiled)
    assert one_bench.edit({}, one_bench.another_compiler()) == set()


def test_two_compilers_take_turns(one_bench: Workbench) -> None:
    one_bench.edit(PROJECT)
    one_bench.edit(constant(1), one_bench.another_compiler())
    assert one_bench.edit({**constant(0), "C": "class C { int i; }"}) == {"C"}
    assert one_bench.edit({}, one_bench.another_compiler()) == set()


def test_the_state_file_stays_small(one_bench: Workbench) -> None:
    one_bench.state_file.unlink()
    for i in range(12):
        one_bench.edit({"A": f'class A {{ String s = "{"x" * 30000}{i}"; }}'})
    assert one_bench.state_file.stat().st_size < 6 * 30000
    assert one_bench.edit({}, one_bench.another_compiler()) == set()


def test_unwritable_state_only_warns(one_bench: Workbench) -> None:
    one_bench.edit(PROJECT)
    shutil.rmtree(one_bench.state_file.parent)
    one_bench.state_file.parent.write_text("a file in the folder's place")
    try:
        assert one_bench.edit(constant(1)) == {"A", "B"}
        assert "cannot save" in one_bench.progress.messages[0]
    finally:
        one_bench.state_file.parent.unlink()


def test_source_saved_again_after_its_digest_was_taken(one_bench: Workbench) -> None:
    one_bench.write(PROJECT)
    digests = one_bench.sources()
    one_bench.write(constant(1))
    one_bench.compiler.compile(digests, ())
    assert one_bench.edit(constant(0)) == {"A", "B"}


def test_interrupted_round(one_bench: Workbench, monkeypatch: pytest.MonkeyPatch) -> None:
    def interrupt(*_: object) -> bool:
        raise KeyboardInterrupt

    one_bench.edit(PROJECT)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(CompileSet, "accepts", interrupt)
        one_bench.edit(constant(1))
    assert one_bench.edit({}) == {"A", "B"}


@needs_proc
def test_resident_jvm_starts_early_restarts_and_ends(one_bench: Workbench) -> None:
    one_bench.edit(PROJECT)
    others = children_of(os.getpid())
    compiler = one_bench.another_compiler(resident=True)
    try:
        assert one_bench.edit({}, compiler) == set()
        (jvm,) = children_of(os.getpid()) - others
        os.kill(jvm, signal.SIGKILL)
        assert one_bench.edit(constant(1), compiler) == {"A", "B"}
    finally:
        compiler.close()
    assert children_of(os.getpid()) == others


EDITOR = """
import itertools, sys
from pathlib import Path
from buildtool.frontend.javac.compiler import JavaCompiler
from summaries.storage.digests import content_digest
from summaries.progress import Progress

project, state, cache = map(Path, sys.argv[1:])
compiler = JavaCompiler(project, state, cache, True, Progress())
for i in itertools.count():
    (project / "next").write_text("class A { static final int X = %d; }" % i)
    (project / "next").replace(project / "A.java")
    compiler.compile({file.name: content_digest(file.read_bytes()) for file in project.glob("*.java")}, ())
    print(flush=True)
"""


@pytest.mark.slow
@needs_proc
@pytest.mark.parametrize("seed", range(2))
def test_killed_process_leaves_no_jvm_and_no_harm(one_bench: Workbench, seed: int) -> None:
    one_bench.edit(PROJECT)
    command = [sys.executable, "-c", EDITOR, one_bench.directory, one_bench.state_file.parent, one_bench.cache]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as editor:
        assert editor.stdout and editor.stdout.readline()
        (jvm,) = children_of(editor.pid)
        time.sleep(random.Random(seed).uniform(0, 0.3))
        editor.kill()
    assert has_ended(jvm)
    assert "C" not in one_bench.edit({}, one_bench.another_compiler())


@pytest.mark.slow
def test_damaged_driver_in_an_unwritable_cache(
    one_bench: Workbench, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("LC_ALL", "C")
    one_bench.write(PROJECT)
    cache = tmp_path / "cache"
    for folder in one_bench.cache.glob(f"javac/*-{identify_jdk().fingerprint}-{driver_fingerprint()}"):
        shutil.copytree(folder, cache / "javac" / folder.name)
    for file in [*cache.rglob("driver.jsa"), *cache.rglob("driver.jar")]:
        file.chmod(0o644)
        os.truncate(file, file.stat().st_size // 2)
    # Permissions would not stop the superuser.
    for lock in [folder.with_suffix(".lock") for folder in cache.glob("javac/*") if folder.is_dir()]:
        lock.mkdir()
    compiler = JavaCompiler(one_bench.directory, tmp_path / "ödd: name", cache, False, one_bench.progress)
    assert classes_of(compiler, compiler.compile(one_bench.sources(), ())) == one_bench.clean_classes()
    assert "cannot keep javac's driver" in one_bench.progress.messages[0]
