"""Firmware's stack traces, from the throw to the lines that bt shows."""

import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest

from buildtool.emulator.run import command_for
from buildtool.targets.target import load_target
from tests.support import in_process
from tests.support.running import bt, copy_program, write_project
from tests.support.traces import CPUS, jvm_run, without_library

pytestmark = pytest.mark.slow

_JAVA = Path(__file__).parent / "java"
_RELEASE, _HOST = ("--release",), ("--target", "host")
_SETTINGS = {
    **{cpu: (("--target", cpu), "") for cpu in CPUS},
    "host": (_HOST, ""),
    "size": (_RELEASE, ""),
    "speed": ((*_RELEASE, "--target", "riscv32"), 'optimize = "speed"\n'),
    "gcc": ((), 'toolchain = "gcc"\n'),
    "gcc-release": (_RELEASE, 'toolchain = "gcc"\n'),
    "debug-release": ((*_RELEASE, "--debug"), ""),
    "collecting": (_HOST, 'collect_always = true\nstack = "512K"\n'),
}
_FAULTS = """\
import bt.Mmio;

public class Main {
    static native int peek(int address);

    static int direct(int address) {
        return Mmio.read32(address);
    }

    static int throughC(int address) {
        return peek(address) + 1;
    }

    static void endless(long a, long b) {
        endless(b, a + b);
    }

    static Object[] hoard(Object[] earlier) {
        return new Object[] {earlier};
    }

    public static void main(String[] args) throws Exception {
        int choice = System.in.read();
        if (choice == 'j') direct(0x50000000);
        if (choice == 'c') throughC(0x50000000);
        if (choice == 's') endless(1, 1);
        for (Object[] all = null; ; ) all = hoard(all);
    }
}
"""
_FAULTING_C = """\
#include <stdint.h>
__attribute__((noinline)) int32_t load(int32_t address) { return *(volatile int32_t *)(uintptr_t)address; }
int32_t peek(int32_t address) { return load(address) * 3; }
"""


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    return cache(lambda name: jvm_run(_JAVA / name, tmp_path_factory.mktemp("classes")))


@pytest.fixture(scope="module")
def printed(tmp_path_factory, warm_cache):
    """A built project, and the log of its image as a board would send it."""
    project = copy_program("printed", tmp_path_factory.mktemp("printed"), _JAVA)
    elf = Path(in_process.build(project)["elf"])
    command = command_for(load_target("cortex-m3"), elf, qemu=False, is_raw=True)
    return project, elf, subprocess.run(command, capture_output=True, timeout=120).stderr


def _run(name, setting, folder):
    flags, keys = _SETTINGS[setting]
    if "gcc" in keys and not shutil.which("arm-none-eabi-gcc"):
        pytest.skip("needs GCC")
    project = copy_program(name, folder, _JAVA)
    (project / "bt.toml").write_text(f"traces = true\n{keys}")
    return bt("run", "-q", project, *flags)


@pytest.mark.parametrize("setting", _SETTINGS)
def test_printed_traces_are_the_jvms(setting, expected, tmp_path, warm_cache):
    ran = _run("printed", setting, tmp_path)
    assert without_library(ran.stderr) == without_library(expected("printed").stderr)
    assert "\tat java.base/java.util.ArrayList.forEach(" in ran.stderr


@pytest.mark.parametrize("setting", ["cortex-m0", "riscv32", "size", "collecting"])
def test_a_program_reads_the_jvms_frames_in_any_thread(setting, expected, tmp_path, warm_cache):
    ran = _run("read", setting, tmp_path)
    assert without_library(ran.stdout) == without_library(expected("read").stdout), ran.stderr
    assert without_library(ran.stderr) == without_library(expected("read").stderr)


def test_an_image_that_only_prints_holds_no_name(printed):
    _, elf, log = printed
    flash = elf.with_suffix(".bin").read_bytes()
    assert b"\tat {bt:" in log
    assert not any(text in flash for text in (b"Main.java", b"either", b"node.next"))


@pytest.mark.parametrize(("target", "flags"), [("cortex-m0", ()), ("cortex-m4f", ()), ("riscv32", _RELEASE)])
def test_faults_and_exhaustion_show_frames(target, flags, tmp_path, warm_cache):
    files = {"src/Main.java": _FAULTS, "c/peek.c": _FAULTING_C, "bt.toml": 'traces = true\nheap = "8K"\n'}
    project = write_project(tmp_path, files)

    def frames(choice):
        ran = bt("run", "-q", project, "--target", target, *flags, stdin=choice)
        return re.findall(r"^\tat (?!bt\.)(.*)", ran.stderr, re.MULTILINE) or ran.stderr

    assert frames("j") == ["Main.direct(Main.java:7)", "Main.main(Main.java:24)"]
    in_c = ["load(Native Method)", "peek(Native Method)"]
    assert frames("c") == [*in_c, "Main.throughC(Main.java:11)", "Main.main(Main.java:25)"]
    assert frames("s")[:10] == ["Main.endless(Main.java:15)"] * 10
    assert frames("m") == ["Main.hoard(Main.java:19)", "Main.main(Main.java:27)"]


def test_symbolize_reads_a_log_in_any_form(printed, expected, tmp_path):
    project, elf, log = printed
    wanted = without_library(expected("printed").stderr)
    wrapped = re.sub(rb"(\tat \{.{25}|(?<= [0-9a-f]{3})(?=[0-9a-f]{5}\}))", rb"\1\n", log).replace(b"\n", b"\r\n")
    for content in (log, log.decode().encode("utf-16"), wrapped):
        (tmp_path / "log.txt").write_bytes(content)
        for image in (project, elf):
            assert without_library(in_process.bt("symbolize", image, tmp_path / "log.txt").stdout) == wanted
    stamped = "".join(f"[12:00:01] {line}" for line in log.decode().splitlines(keepends=True))
    shown = bt("symbolize", project, stdin=stamped).stdout.splitlines()
    assert all(line.startswith("[12:00:01] ") for line in shown)
    assert without_library("".join(f"{line[11:]}\n" for line in shown)) == wanted


def test_symbolize_refuses_the_log_of_another_edit(printed, tmp_path):
    project, _, log = printed
    edited = shutil.copytree(project, tmp_path / "edited")
    source = edited / "src/Main.java"
    source.write_text("\n" + source.read_text())
    assert in_process.build(edited)["work"]["objects_compiled"] == 0
    ran = bt("symbolize", edited, stdin=log.decode())
    assert (ran.returncode, ran.stdout) == (1, "")
    assert "the log:2:" in ran.stderr and "from another image" in ran.stderr


def test_a_plain_release_has_no_frames_and_says_so(tmp_path, warm_cache):
    main = "class Main { public static void main(String[] a) { System.exit(new Error().getStackTrace().length); } }"
    ran = bt("run", write_project(tmp_path, {"src/Main.java": main}), "--release")
    assert ran.returncode == 0
    assert "Main.main reads a stack trace, which is empty in this release. Set `traces = true`" in ran.stderr
