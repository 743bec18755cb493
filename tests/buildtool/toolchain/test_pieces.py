"""The piece of a method is the same in any batch, or an image would depend on what a cache happened to hold."""

import random

import pytest

from buildtool.codegen.shapes import batch_text, shape_of
from buildtool.driver.link_state import read_state
from buildtool.targets.target import load_target
from buildtool.toolchain.compilers.clang import Tools
from buildtool.toolchain.objects.pieces import cut_pieces
from buildtool.toolchain.options import CodeOptions
from tests.support import in_process
from tests.support.running import write_project
from tests.support.tools import run

# It has what a compiler likes to share: constants, tables of switches, static fields, and helpers whose callers differ.
MAIN = """public class Main {
    static Object first, second = "text";
    static int count, other;
    static double scale(double x) { return x * 1.25 + 3.5; }
    static double shift(double x) { return Math.abs(x) * 3.5 - 0.75; }
    static int pick(int n) { return switch (n) { case 0 -> 7; case 1 -> 1; case 2 -> 9; case 3 -> 4; default -> 0; }; }
    static int same(int n) {
        return n * switch (n) { case 0 -> 7; case 1 -> 1; case 2 -> 9; case 3 -> 4; default -> 0; };
    }
    static int[] table() { return new int[] {3, 1, 4, 1, 5, 9, 2, 6}; }
    static int wide(char[] all) { int bits = 0; for (char c : all) bits |= c; return bits > 255 ? 1 : 0; }
    static int any(int a, int b) { return a | b; }
    public static void main(String[] args) {
        int n = args.length;
        try { first = table(); count += 100 / n; } catch (ArithmeticException e) { other += count + 1000; }
        System.out.println((int) (scale(n) + shift(n)) + pick(n) + same(n) + wide(new char[n]) + any(n, -n) + other);
        System.out.println(first != second);
    }
}
"""


@pytest.fixture(scope="module")
def shapes(tmp_path_factory, warm_cache):
    project = write_project(tmp_path_factory.mktemp("shapes"), {"src/Main.java": MAIN})
    in_process.build(project)
    state = read_state(project / "build/bt/cortex-m3/link/link.state")
    return list(dict.fromkeys(shape_of(fragment).text for fragment in state.fragments()))


@pytest.mark.parametrize("name", ["cortex-m0", "cortex-m4f", "riscv32", "x86_64-linux-none", "aarch64-linux-none"])
@pytest.mark.slow
def test_a_piece_is_the_same_in_any_company(tmp_path, shapes, name):
    target = load_target("host")._replace(triple=name) if "linux" in name else load_target(name)
    tools, source, output = Tools(target, CodeOptions(places=True)), tmp_path / "batch.c", tmp_path / "batch.o"

    def pieces(texts):
        source.write_text(batch_text(texts))
        run(*tools.batch_command(str(source), str(output)))
        return dict(zip(texts, cut_pieces(output.read_bytes(), len(texts), lambda _: None), strict=True))

    texts, together = list(shapes), pieces(shapes)
    random.Random(1).shuffle(texts)
    # The project's own methods have marks, and each of those is also compiled alone.
    half = len(texts) // 2
    alone = [[text] for text in texts if "BT_OWN" in text]
    assert len(alone) >= 7
    for batch in (texts[:half], texts[half:], *alone):
        assert pieces(batch).items() <= together.items()
