"""Which programs are linked with threads, and what the build makes of their stacks."""

import shutil
from pathlib import Path

import pytest

from buildtool.toolchain.elf.reader import Elf
from tests.support.running import bt, write_project

pytestmark = pytest.mark.usefixtures("warm_cache")

_PROGRAM = """
public class Main extends Thread {
    static int total;

    @Override public synchronized void run() {
        for (int i = 0; i < %d; i++) total += i;
    }

    public static void main(String[] args) throws InterruptedException {
        Main other = new Main();
        other.%s();
        other.join();
        System.out.println(total);
    }
}
"""


def symbols_of(report):
    return {symbol.name: symbol for symbol in Elf(Path(report["elf"]).read_bytes()).symbols()}


@pytest.mark.slow
def test_edits_that_switch_threads_on_and_off_give_the_clean_image(tmp_path, build):
    project, images = tmp_path / "edited", []
    for rounds, call in ((1000, "run"), (1000, "start"), (2000, "start"), (1000, "run")):
        write_project(project, {"src/Main.java": _PROGRAM % (rounds, call)})
        report = build(project)
        images.append(Path(report["elf"]).read_bytes())
        assert any("Scheduler" in name or "Monitor" in name for name in symbols_of(report)) == (call == "start")
        if rounds == 2000:
            assert not report["work"]["solved"]
            assert bt("run", project).stdout == "1999000\n"
            clean = shutil.copytree(project / "src", tmp_path / "clean" / "src").parent
            assert Path(build(clean)["elf"]).read_bytes() == images[-1]
    assert images[-1] == images[0]


def test_a_coarse_analysis_adds_no_threads(tmp_path, build):
    source = """
    public class Main {
        static boolean never;

        public static void main(String[] args) {
            if (never) new Thread().start();
            System.out.println("alone");
        }
    }"""
    report = build(write_project(tmp_path, {"src/Main.java": source}), "--analysis", "rta")
    assert "bt_thread_main" not in symbols_of(report)


@pytest.mark.slow
def test_a_release_without_recursion_sizes_thread_stacks_from_the_calls(tmp_path, build, errors):
    write_project(tmp_path, {"src/Main.java": _PROGRAM % (1000, "start")})
    size = symbols_of(build(tmp_path, "--release"))["bt_thread_stack_default"].value
    assert 0 < size < 2048
    ran = bt("run", tmp_path, "--release")
    assert (ran.stdout, ran.returncode) == ("499500\n", 0)

    write_project(tmp_path, {"bt.toml": "thread_stack = 64\n"})
    (error,) = errors(tmp_path, "--release")
    assert f"a thread_stack of 64 bytes is too small. Set at least {size:,}" in error["message"]
    assert "bt_thread_main" in error["message"]


def test_a_thread_stack_must_suit_the_target(tmp_path, errors):
    write_project(tmp_path, {"src/Main.java": _PROGRAM % (1000, "start")})
    for settings, complaint in {
        'thread_stack = "1K"': "a thread_stack of 1,024 bytes is too small for cortex-m3",
        'thread_stack = "64K"\nheap = "32K"': "does not fit into the heap, which has at most 32,768",
    }.items():
        (error,) = errors(write_project(tmp_path, {"bt.toml": settings}))
        assert complaint in error["message"]
