"""An access to a peripheral in the built-in emulator, which has none."""

import pytest

from tests.support.running import bt, write_project

pytestmark = pytest.mark.slow

MAIN = """package app;

public class Main {
    @bt.Register(0x4002_1018) static native void clocks(int value);

    static int read_status(int unit) {
        return bt.Mmio.read32(0x4001_3800 + unit);
    }

    public static void main(String[] args) throws Exception {
        System.out.print("before");
        int choice = System.in.read();
        if (choice == 'w') clocks(4);
        System.out.print("");
        if (choice == 'r') System.exit(read_status(args.length));
    }
}"""


@pytest.fixture(scope="module")
def stray(tmp_path_factory, warm_cache):
    return write_project(tmp_path_factory.mktemp("stray"), {"src/app/Main.java": MAIN})


@pytest.mark.parametrize("target", ["cortex-m0", "cortex-m3", "riscv32"])
def test_the_report_has_the_address_and_the_line(stray, target):
    written, read = (bt("run", stray, "--target", target, "-q", stdin=choice) for choice in "wr")
    assert (written.stdout, written.returncode, read.returncode) == ("before", 139, 139)
    assert written.stderr.startswith("hard fault at pc")
    assert (
        f"Main.java:13: error: {target} has no peripheral at 0x40021018, which app.Main.main writes." in written.stderr
    )
    assert "Choose the program's board with --target" in written.stderr
    assert (
        f"Main.java:7: error: {target} has no peripheral at 0x40013800, which app.Main.read_status reads."
        in read.stderr
    )
    assert "\tat app.Main.read_status(Main.java:7)\n\tat app.Main.main(Main.java:15)\n" in read.stderr


def test_a_release_names_the_method(stray):
    ran = bt("run", stray, "--release", "-q", stdin="w")
    assert ran.returncode == 139
    assert "has no peripheral at 0x40021018, which the main method writes" in ran.stderr
    assert "A build without --release gives the line" in ran.stderr
