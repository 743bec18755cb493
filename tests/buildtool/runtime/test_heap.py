"""The heap as a user meets it: what stays in place, what fits, and what it reports."""

import re
import shutil
from pathlib import Path

import pytest

from tests.support.running import bt, copy_program, on_jvm, write_project
from tests.support.tools import GCC, QEMU, needs

PROGRAMS = Path(__file__).with_name("java")
both_profiles = pytest.mark.parametrize("flags", [(), ("--release",)], ids=["default", "release"])


def run_main(directory, members, settings, *flags, **files):
    source = f"public class Main {{\n{members}\n}}\n"
    return bt("run", write_project(directory, {"src/Main.java": source, "bt.toml": settings, **files}), "-q", *flags)


@both_profiles
def test_running_out_of_memory_says_why(tmp_path, warm_cache, flags):
    members = """static byte[] kept;
    public static void main(String[] args) {
        kept = new byte[5000];
        try { kept = new byte[9000]; } catch (OutOfMemoryError e) { System.out.println(e.getMessage()); }
        kept = new byte[4000];
    }"""
    ran = run_main(tmp_path, members, 'heap = "8K"', *flags)
    first, *place, figures = ran.stderr.splitlines()
    assert (ran.stdout, ran.returncode) == ("Java heap space\n", 1)
    assert first == 'Exception in thread "main" java.lang.OutOfMemoryError: Java heap space'
    assert place == ([] if flags else ["\tat Main.main(Main.java:6)"])
    assert 5008 <= int(re.fullmatch(r"\tasked for 4008 bytes, with (\d+) live in a heap of 8192", figures)[1]) < 5300


def test_only_a_full_heap_has_figures_and_they_do_not_overflow(tmp_path, warm_cache):
    members = """static long[] kept;
    public static void main(String[] args) {
        try {
            kept = new long[2_000_000_000];
        } catch (OutOfMemoryError e) {
            throw (Error) new OutOfMemoryError("Java heap space").initCause(e);
        }
    }"""
    own, _, cause = run_main(tmp_path, members, "").stderr.partition("Caused by")
    assert "asked" not in own
    assert 1 << 28 <= int(re.search(r"asked for at least (\d+) bytes", cause)[1]) <= 16_000_000_000


HOARD = """static class Reading { Reading before; long value; }
    static Object sink;
    static void hoard() {
        Reading last = null;
        for (int i = 0; i < 1000; i++) {
            Reading next = new Reading();
            next.before = last;
            next.value = i;
            last = next;
        }
        int[] totals = new int[500];
        for (int i = 0; i < 200; i++) sink = new byte[24];
        for (; last != null; last = last.before) totals[(int) last.value & 255]++;
        System.out.println(totals[3]);
    }"""


@both_profiles
def test_the_report_finds_a_peak_that_no_collection_would_have_seen(tmp_path, warm_cache, flags):
    members = HOARD + "public static void main(String[] args) { hoard(); System.exit(3); }"
    ran = run_main(tmp_path, members, 'heap = "1M"', "--heap-report", *flags)
    heading, largest, *others = ran.stderr.splitlines()
    assert (ran.stdout, ran.returncode) == ("4\n", 3)
    assert 18_000 <= int(re.fullmatch(r"heap: a peak of (\d+) bytes live, of 1048576", heading)[1]) <= 18_400
    assert largest == "\t16000 bytes in 1000 of Main$Reading"
    assert any(line.startswith("\t2008 bytes in ") for line in others)
    assert bt("run", tmp_path, "-q", *flags).stderr == ""


def test_the_report_does_not_wait_for_an_end_that_never_comes(tmp_path, warm_cache):
    members = """public static void main(String[] args) {
        hoard();
        for (int i = 0; i < 20000; i++) sink = new byte[1000];
        System.err.println("still running");
    }"""
    lines = run_main(tmp_path, HOARD + members, "", "--heap-report", "--target", "host").stderr.splitlines()
    assert lines[0].startswith("heap: a peak of") and lines[-1] == "still running"


@pytest.mark.slow
@both_profiles
def test_stacks_leave_the_heap_in_one_piece(tmp_path, warm_cache, flags):
    members = """static Object sink;
    static void nap() { try { Thread.sleep(1_000_000); } catch (InterruptedException e) {} }
    public static void main(String[] args) throws Exception {
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < 7; i++) {
                sink = new byte[3000];
                Thread brief = new Thread(null, () -> sink = new byte[100], "brief", 4096 + 16 * (i % 3 * round));
                brief.start();
                brief.join();
            }
            Thread lasting = new Thread(Main::nap);
            lasting.setDaemon(true);
            lasting.start();
        }
        sink = null;
        System.out.println(new byte[50_000].length);
    }"""
    ran = run_main(tmp_path, members, 'heap = "64K"\nthread_stack = "4K"', *flags)
    assert (ran.stdout, ran.returncode) == ("50000\n", 0), ran.stderr


DMA = """#include "java.h"
static uint8_t *target;
void start(uint8_t *bytes, int32_t length) { target = bytes; }
void finish(int32_t value) { target[99] = value; }
"""


@pytest.mark.parametrize(
    ("flags", "settings"),
    [
        ((), ""),
        pytest.param(("--release", "--target", "riscv32"), "collect_always = true", marks=pytest.mark.slow),
        pytest.param(("--release",), 'toolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
    ],
)
def test_only_the_array_that_c_has_seen_stays(tmp_path, warm_cache, flags, settings):
    members = """static native void start(byte[] buffer);
    static native void finish(int value);
    static byte[][] others = new byte[30][];
    static byte[] buffer;
    public static void main(String[] args) {
        others[0] = new byte[2000];
        start(buffer = new byte[100]);
        for (int i = 0; i < 60; i++) others[i / 2] = new byte[i % 2 == 0 ? 700 : 100];
        System.out.println(new byte[26_000].length);
        finish(42);
        System.out.println(buffer[99]);
    }"""
    ran = run_main(tmp_path, members, f'heap = "32K"\n{settings}', *flags, **{"c/dma.c": DMA})
    assert (ran.stdout, ran.returncode) == ("26000\n42\n", 0), ran.stderr


def test_a_failure_that_pins_cause_says_so(tmp_path, warm_cache):
    members = """static native void start(byte[] buffer);
    static Object sink, buffer;
    public static void main(String[] args) {
        sink = new byte[4000];
        start((byte[]) (buffer = new byte[100]));
        sink = null;
        sink = new byte[6000];
    }"""
    assert "the free bytes are split by" in run_main(tmp_path, members, 'heap = "8K"', **{"c/dma.c": DMA}).stderr


def test_a_program_that_does_not_allocate_has_no_part_of_the_heap(tmp_path, build):
    source = """public class Main {
        enum Mode { ON }
        static final byte[] BUFFER = new byte[100];
        static String name;
        static native void start(byte[] buffer);
        @bt.Interrupt(bt.Interrupt.TICK) static void tick() { name = name == null ? "c" : null; }
        public static void main(String[] args) {
            start(BUFFER);
            String held = name;
            bt.Cpu.waitForInterrupt();
            System.out.println(Mode.ON.hashCode() == 0 ? held : "a");
        }
    }"""
    report = build(write_project(tmp_path, {"src/Main.java": source, "c/dma.c": DMA}), "--release")
    image = Path(report["elf"]).read_bytes()
    assert b"bt_handler_p" in image
    assert not re.findall(rb"bt_make_room|bt_push_roots|bt_pinned|bt_identity_hash|bt_shared_fields", image)


def test_a_method_has_roots_only_for_what_it_holds_across_a_collection(tmp_path, run, warm_cache):
    source = """public class Main {
        static final int[] TABLE = {1, 2, 3};
        static Object sink;
        static int length(String text) { return text.length(); }
        static void allocate() { sink = new Object(); }
        static void check(int n) { if (n > 9) throw new IllegalArgumentException("too many: " + n); }
        static int calm(String text) { return length(text) + length(text); }
        static int done(String text) { int n = length(text); allocate(); return n; }
        static int holds(String text) { allocate(); return length(text); }
        static int checks(String text) { check(length(text)); return length(text); }
        static int constant(int[] table) { allocate(); return table[0]; }
        public static void main(String[] args) {
            String text = "#" + args.length;
            System.out.println(calm(text) + done(text) + holds(text) + checks(text) + constant(TABLE));
        }
    }"""
    project = write_project(tmp_path, {"src/Main.java": source, "bt.toml": 'skip_passes = ["keep-alive"]'})

    def with_roots(*flags):
        names = ("calm", "done", "holds", "checks", "constant")
        shown = (run("show", f"Main.{name}", project, "--stage", "c", *flags).output for name in names)
        return [name for name, text in zip(names, shown, strict=True) if "BT_ROOTS" in text]

    assert with_roots() == ["holds", "checks", "constant"]
    assert with_roots("--release") == ["holds"]


@pytest.mark.slow
def test_no_allocation_fails_in_a_heap_that_is_under_nine_tenths_full(tmp_path, warm_cache):
    project = write_project(copy_program("replacement", tmp_path, PROGRAMS), {"bt.toml": 'heap = "32K"'})
    rows = [line.split(";")[1:] for line in bt("run", project, "--release").stdout.splitlines()]
    assert [(failures, damaged) for failures, damaged, _ in rows] == [("0", "0")] * 4
    assert all(int(failed_at) > 0.99 * 32768 for _, _, failed_at in rows)


@pytest.mark.slow
@needs(QEMU)
@pytest.mark.parametrize(
    ("flags", "settings", "thousands"),
    [
        ("--release", "", 2000),
        ("--target cortex-m0 --release", "", 500),
        ("", "", 500),
        ("--release", 'collect_always = true\noptimize = "speed"', 20),
        pytest.param("--release", 'toolchain = "gcc"', 500, marks=needs(GCC)),
    ],
)
def test_threads_allocate_while_a_tick_follows_references(tmp_path, warm_cache, flags, settings, thousands):
    project, oracle = (copy_program("soak", tmp_path / name, PROGRAMS) for name in ("firmware", "jvm"))
    shutil.copy(oracle / "jvm" / "Watcher.java", oracle / "src")
    expected = on_jvm(write_project(oracle, {"input.txt": f"{thousands}\n"}))
    settings = f'heap = "40K"\nthread_stack = "4K"\nsources = ["src"]\n{settings}'
    ran = bt("run", write_project(project, {"bt.toml": settings}), "--qemu", *flags.split(), stdin=f"{thousands}\n")
    assert (ran.stdout, ran.returncode) == (expected.output, 0), ran.stderr
