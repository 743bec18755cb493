"""What a release does to real programs: sizes that must not grow unseen, and the effect of all passes together."""

import json
import re

import pytest

from buildtool.optimiser.options import PASSES
from tests.support.running import assert_runs_as_on_jvm, bt, copy_program, write_project

# Bytes of flash on cortex-m3. Lower a figure when an image shrinks.
PINNED_FLASH = {"lang-hello": 800, "app-framer": 7100, "lib-lists-sort": 20700}

EVERYTHING = """
import java.util.function.IntSupplier;

public class Main {
    enum Colour { RED, GREEN }
    static class Squares {
        static final int[] TABLE = new int[16];
        static { for (int i = 0; i < 16; i++) TABLE[i] = i * i; }
    }
    static class Noisy { static int count = say(); }
    static class Point { int x, unread; Point(int x) { this.x = unread = x; } }

    static int say() { System.out.println("initialised"); return 1; }
    static int bump() { return ++Noisy.count; }
    static int total(int[] numbers) {
        int sum = 0;
        for (int i = 0; i < numbers.length; i++) sum += numbers[i];
        return sum;
    }
    static int local(int x) { return new Point(x).x; }
    static int captured(int x) { IntSupplier supplier = () -> x; return supplier.getAsInt(); }
    static synchronized int locked(Object lock) { synchronized (lock) { return bump(); } }
    static int harmless(int x) { try { return local(x); } catch (RuntimeException e) { return 0; } }
    static int plain(int x) { return harmless(x) + local(x); }
    static int recursive(int n) { return n < 2 ? 1 : n * recursive(n - 1); }

    public static void main(String[] args) {
        int n = Noisy.count + args.length;
        System.out.println(total(Squares.TABLE) + total(new int[n]));
        System.out.println(captured(n) + locked(args) + plain(n) + recursive(n));
        System.out.println(Colour.values()[n]);
    }
}
"""


@pytest.mark.parametrize("name", PINNED_FLASH)
def test_size_is_pinned(name, tmp_path, warm_cache):
    report = json.loads(bt("build", copy_program(name, tmp_path), "--release", "--json").stdout)
    assert 0.9 * PINNED_FLASH[name] < report["flash"] <= PINNED_FLASH[name]
    if name == "lang-hello":
        assert report["ram"] <= 64


@pytest.mark.slow
@pytest.mark.parametrize("name", ["vm-early-initializers", "vm-bounds"])
def test_optimisation_is_not_observable(name, tmp_path, warm_cache):
    assert_runs_as_on_jvm(copy_program(name, tmp_path), "--release")


def release(directory, skipped):
    settings = f'optimize = "speed"\nskip_passes = {json.dumps(skipped)}\n'
    write_project(directory, {"src/Main.java": EVERYTHING, "bt.toml": settings})
    assert_runs_as_on_jvm(directory, "--release", "--target", "host")
    return (directory / "build/bt/host-release/c/program.c").read_text()


@pytest.fixture(scope="module")
def texts(tmp_path_factory, warm_cache):
    """The C of one program with all passes, and with none."""
    directory = tmp_path_factory.mktemp("passes")
    return release(directory, []), release(directory, list(PASSES))


def body(text, method):
    """What follows the opening brace, up to the blank line that ends the function."""
    return re.search(rf" Main_{method}_[0-9a-f]{{8}}\([^\n;]*\) \{{(.*?)\n\n", text, re.S)[1]


@pytest.mark.parametrize(
    ("method", "removed"),
    [
        ("total", "bt_check_index"),
        ("bump", "BT_INITIALIZED"),
        ("local", "bt_new"),
        ("captured", "capture_"),
        ("locked", "bt_try"),
        ("harmless", "bt_try"),
        ("plain", "BT_CHECK_STACK"),
        ("main", "initialize_Main_Squares"),
        ("main", "initialize_Main_Colour"),
    ],
)
def test_a_pass_removes(method, removed, texts):
    optimised, plain = (body(text, method) for text in texts)
    assert removed in plain
    assert removed not in optimised


def test_what_must_stay_does(texts):
    assert "BT_CHECK_STACK" in body(texts[0], "recursive")
    assert "initialize_Main_Noisy" in body(texts[0], "main")


def test_a_table_that_is_never_written_lies_in_flash(texts):
    assert re.search(r"^static const struct \w+ \w+ = .*\{0,1,4,9,16,", texts[0], re.M)


def test_a_field_that_is_never_read_is_gone(texts):
    assert "Main_Point_x" in texts[0]
    assert "Main_Point_unread" not in texts[0]
