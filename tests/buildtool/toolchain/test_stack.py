"""The stack bound against measured high-water marks, and the analysis against a search of all paths."""

import random

import pytest

from buildtool.codegen.collector import COLLECTOR_UNIT, Features, unit_for
from buildtool.emulator.measure import measure
from buildtool.errors import BuildError
from buildtool.targets.target import load_target
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.image.builder import ImageBuilder
from buildtool.toolchain.options import CodeOptions
from buildtool.toolchain.stack.bound import StackAnalysis
from buildtool.toolchain.stack.call_graph import Function
from stdlib_precompiled.cache import cache_directory
from summaries.progress import Progress

PRELUDE = """
#include "runtime.h"
#define FUNCTION static __attribute__((noinline)) void
/* The assembly keeps the array whole, and the store marks its lowest byte. */
#define USE(array) __asm__ volatile("" : : "r"(array) : "memory")
#define WITH_FRAME(size, body) { char locals[size]; *locals = 1; body; USE(locals); }
static volatile int one = 1;
"""
ALLOCATION = """
static const bt_class plain = {{0}, 1, 1, 16, BT_INSTANCE, 0, 0, 0};
void bt_throw_out_of_memory(int32_t asked, int32_t live) { bt_throw(bt_new(&plain)); }
FUNCTION allocate(void) WITH_FRAME(40, bt_collect(); bt_new(&plain))
"""
THROUGH_A_TABLE = """
FUNCTION shallow(void) WITH_FRAME(8, )
FUNCTION deep(void) WITH_FRAME(600, allocate())
static void (*const table[])(void) = {shallow, deep};
FUNCTION dispatch(void) WITH_FRAME(24, table[one]())
void bt_main(void) { dispatch(); bt_exit(0); }
"""
INITIALIZERS = """
void bt_throw_initializer_failed(bt_ref cause) { bt_exit(1); }
void bt_throw_class_unusable(bt_ref type) { bt_exit(2); }
static uint8_t a, b;
FUNCTION use(void);
FUNCTION run_initialize_a(void) WITH_FRAME(100, use())
FUNCTION run_initialize_b(void) WITH_FRAME(200, use())
FUNCTION use(void) WITH_FRAME(300, bt_initialize(&a, 0, run_initialize_a); bt_initialize(&b, 0, run_initialize_b))
void bt_main(void) { use(); bt_exit(0); }
"""
RECURSION = """
void bt_throw_stack_overflow(void) { WITH_FRAME(64, allocate()) bt_throw(0); }
FUNCTION unchecked(void) WITH_FRAME(3000, allocate())
static BT_RECURSIVE void recurse(void) { BT_CHECK_STACK(); WITH_FRAME(16, unchecked(); recurse()) }
void bt_main(void) { bt_frame frame; if (!bt_try(&frame)) recurse(); bt_exit(0); }
"""
HELLO = """
void bt_main(void) { for (const char *at = "hello\\n"; *at; at++) bt_console_put(1, *at); bt_exit(3); }
"""
COUNTED_LOOP = """
void bt_main(void) {
    int count = bt_console_get();
    __asm__ volatile("1: subs %0, #1; ite ne; movne ip, #1; moveq ip, #2; bne 1b" : "+l"(count) : : "ip", "cc");
    bt_exit(0);
}
"""
processors = pytest.mark.parametrize("name", ["cortex-m3", "cortex-m0", "riscv32"])


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    directory = tmp_path_factory.mktemp("release")

    def build(name, text, **sizes):
        target = load_target(name)
        builder = ImageBuilder(target, directory / name, cache_directory(), Progress(), CodeOptions(release=True))
        return target, builder.build({"main": PRELUDE + text, COLLECTOR_UNIT: unit_for(Features())}, **sizes)

    return build


def symbols(image):
    return {symbol.name: symbol.value for symbol in Elf(image.elf.read_bytes()).symbols()}


@processors
@pytest.mark.parametrize(
    ("text", "least"), [(ALLOCATION + THROUGH_A_TABLE, 750), (INITIALIZERS, 1200)], ids=["table", "initializers"]
)
def test_the_stack_is_sized_from_a_bound_that_holds_and_is_close(release, name, text, least):
    target, image = release(name, text)
    result = measure(target, image.elf)
    assert (result.status, image.stack.causes) == (0, ())
    assert least <= result.stack_used <= image.stack.depth <= result.stack_used + 400
    assert sum(frame.size for frame in image.stack.path) == image.stack.depth
    assert 0 <= symbols(image)["bt_stack_end"] - target.ram_start - image.stack.depth < 16


@processors
def test_the_reserve_covers_what_lies_between_checks(release, name):
    target, image = release(name, ALLOCATION + RECURSION, stack_size=8000, heap_size=16384)
    result = measure(target, image.elf)
    assert (result.status, image.stack.complete) == (0, True)
    assert image.stack.causes == ("recursion: recurse -> recurse",)
    assert 3100 < image.stack.reserve < 4000
    assert 7500 < result.stack_used <= 8000


def test_recursion_at_the_tail_overflows_even_after_a_plain_prototype(release):
    text = """
        static void endless(void);
        void bt_main(void) { endless(); }
        static BT_RECURSIVE void endless(void) { BT_CHECK_STACK(); if (one++ > 99999) bt_exit(1); endless(); }
        void bt_throw_stack_overflow(void) { bt_exit(7); }"""
    target, image = release("cortex-m3", text)
    assert measure(target, image.elf).status == 7


def test_a_stack_below_the_bound_is_refused_with_the_path(release):
    with pytest.raises(BuildError, match=r"(?s)a stack of 500 bytes is too small.* dispatch\n +6\d\d  deep\n"):
        release("cortex-m3", ALLOCATION + THROUGH_A_TABLE, stack_size=500)


def test_a_frame_of_varying_size_is_named(release):
    _, image = release("cortex-m3", "void bt_main(void) WITH_FRAME(one, )")
    assert (image.stack.causes, image.stack.complete) == (("the frame of bt_main has no fixed size",), False)


def test_hello_world_links_no_heap_exceptions_or_stack_limit(release):
    target, image = release("cortex-m3", HELLO)
    result = measure(target, image.elf)
    assert (result.status, result.output, result.error) == (3, b"hello\n", b"")
    assert image.flash <= 500 and image.ram <= 40 and result.instructions < 500
    assert not symbols(image).keys() & {"bt_heap", "bt_thread", "bt_try", "bt_throw", "bt_check_stack"}


def test_instructions_are_counted_exactly(release):
    target, image = release("cortex-m3", COUNTED_LOOP)
    few, many = (measure(target, image.elf, bytes([count])) for count in (10, 210))
    assert many.instructions - few.instructions == many.profile["bt_main"] - few.profile["bt_main"] == 5 * 200
    assert sum(many.profile.values()) == many.instructions


def deepest_path(function, entered=frozenset(), since=frozenset()):
    """None for recursion: a function that comes again with no initialiser between."""
    if function in since:
        return None
    if function.name.startswith("run_initialize_"):
        if function in entered:
            return 0
        entered, since = entered | {function}, frozenset()
    else:
        since |= {function}
    depths = [deepest_path(callee, entered, since) for callee in function.callees]
    return None if None in depths else function.frame + max(depths, default=0)


def test_the_analysis_agrees_with_a_search_of_all_paths():
    source = random.Random(1)
    for _ in range(1500):
        names = ["main", *(source.choice(("f", "f", "run_initialize_")) + str(number) for number in range(6))]
        functions = [Function(name, source.randrange(100)) for name in names]
        for function in functions:
            function.callees = source.sample(functions[1:], source.randrange(3))
        bound, actual = StackAnalysis(functions).bound("main"), deepest_path(functions[0])
        assert bool(bound.causes) == (actual is None)
        if actual is not None:
            assert bound.depth >= actual
            assert bound.depth == actual or any(name.startswith("run_") for name in names)
