"""The tables that are data: what they answer on each processor, and that no compiler makes them."""

import struct

import pytest
import unicorn
from unicorn import arm64_const

from buildtool.codegen.data import DataUnit, Dispatcher, runs_of
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.targets.target import load_target
from buildtool.toolchain.compilers.clang import Tools
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.image.data_objects import data_object
from buildtool.toolchain.options import CodeOptions
from tests.support.in_process import build
from tests.support.running import assert_runs_as_on_jvm, write_project

MAIN = """\
public class Main {
    interface Step { double apply(int a, long b, double c, int d); }
    interface Marked {}
    enum Colour { RED, GRÜN }
    static class Größe implements Marked, Cloneable {}
    static class Ω {}
    static class Base implements Step { public double apply(int a, long b, double c, int d) { return -1; } }
    %s
    public static void main(String[] args) {
        for (Step step : new Step[] {new Base(), %s}) {
            System.out.println(step.getClass().getName() + " " + (long) step.apply(1, 2L << 33, 3, 4));
            System.out.println(step instanceof Marked);
        }
        for (Class<?> type : new Class<?>[] {Größe.class, Ω.class, Colour.class, int[].class, Marked.class}) {
            Object[] constants = type.getEnumConstants();
            System.out.println(type.getSimpleName().hashCode() + " " + type.isInterface());
            System.out.println(type.getInterfaces().length + " " + (constants == null ? -1 : constants.length));
        }
        System.out.println(new String("Main$Base").intern() == Base.class.getName().intern());
    }
}
"""


def program(count):
    """Every fifth class inherits its method, so that a function serves several runs."""
    method = "public double apply(int a, long b, double c, int d) { return a + b + c * d + %d; }"
    classes = (
        f"static class S{n} extends Base {'implements Marked' * (n % 3 == 0)} {{ {(method % n) * (n % 5 > 0)} }}"
        for n in range(count)
    )
    return {"src/Main.java": MAIN % ("\n".join(classes), ", ".join(f"new S{n}()" for n in range(count)))}


@pytest.mark.parametrize(
    "target", ["cortex-m3", *(pytest.param(each, marks=pytest.mark.slow) for each in ("cortex-m0", "riscv32", "host"))]
)
def test_tables_of_three_levels_answer_as_the_jvm_does(target, tmp_path, warm_cache):
    assert_runs_as_on_jvm(write_project(tmp_path / "many", program(73)), "--target", target)


def test_a_new_class_compiles_no_table_and_gives_the_clean_image(tmp_path, warm_cache):
    project = write_project(tmp_path / "edited", program(12))
    output = project / "build/bt/cortex-m3"

    def tables(folder):
        return {path.name: path.read_bytes() for path in (output / folder).glob("tables-*")}

    build(project)
    sources, objects = tables("c"), tables("objects")
    build(write_project(project, program(14)))
    assert tables("c") == sources
    assert all(tables("objects")[name] != objects[name] for name in ("tables-types.o", "tables-dispatch.o"))
    clean = write_project(tmp_path / "clean", program(14))
    build(clean)
    assert (output / "firmware.elf").read_bytes() == (clean / "build/bt/cortex-m3/firmware.elf").read_bytes()


def test_numbers_that_are_never_asked_join_a_run():
    assert runs_of([(2, "a"), (5, "a"), (6, "b"), (9, "a")]) == [(5, "a"), (6, "b"), (0xFFFF, "a")]


def test_an_aarch64_dispatcher_reaches_the_function_of_each_number(tmp_path):
    target = load_target("host", host="linux-aarch64")
    runs = runs_of((3 * index + 1, f"f{index}") for index in range(70))
    (tmp_path / "tables.o").write_bytes(data_object(DataUnit(dispatchers=(Dispatcher("go", tuple(runs)),)), target, 0))
    (tmp_path / "functions.c").write_text("".join(f"int f{n}(void) {{ return {n}; }}\n" for n in range(70)))
    (tmp_path / "list").write_text("tables.o functions.o cpu.o")
    (tmp_path / "script").write_text("ENTRY(go) SECTIONS { .text 0x10000 : { *(.text .text.*) } }")
    tools = Tools(target, CodeOptions())

    def check(status, messages):
        assert status == 0, messages

    for command in (
        tools.compile_command("functions.c", "functions.o", False),
        tools.compile_command(str(RUNTIME_DIRECTORY / "cpu/aarch64.S"), "cpu.o", False),
        tools.link_command("script", "list", "image"),
    ):
        run_jobs([Job(command, check)], tmp_path)
    elf = Elf((tmp_path / "image").read_bytes())
    cpu = unicorn.Uc(unicorn.UC_ARCH_ARM64, unicorn.UC_MODE_ARM)
    cpu.mem_map(0, 0x40000)
    for address, content in elf.stored_segments():
        cpu.mem_write(address, content)
    receiver, descriptor, end = 0x100, 0x108, 0x200
    for index in range(70):
        cpu.mem_write(receiver, struct.pack("<Q8xH", descriptor, 3 * index + 1))
        cpu.reg_write(arm64_const.UC_ARM64_REG_X0, receiver)
        cpu.reg_write(arm64_const.UC_ARM64_REG_LR, end)
        cpu.emu_start(elf.entry, end, count=1000)
        assert cpu.reg_read(arm64_const.UC_ARM64_REG_X0) == index
