"""A project's own chip, the check of constant pins, and handlers that are linked on demand."""

import shutil
from pathlib import Path

import pytest

from buildtool.driver.session import Session
from buildtool.errors import BuildError
from buildtool.toolchain.elf.reader import Elf
from tests.support import in_process
from tests.support.paths import EXAMPLES
from tests.support.running import bt, copy_program, write_project

slow = pytest.mark.slow
CHIP, BOARD = "src/mps2/Mps2.java", "boards/mps2.toml"


@pytest.fixture
def project(tmp_path, warm_cache):
    return copy_program("own-board", tmp_path, EXAMPLES)


def main_with(project, body, members=""):
    source = f"import bt.*; import bt.io.*;\npublic class Main {{ {members}\n"
    source += f"public static void main(String[] a) throws Exception {{\n{body}\n}} }}"
    return write_project(project, {"src/Main.java": source})


def edit(project, name, old, new):
    text = (project / name).read_text()
    assert old in text
    return write_project(project, {name: text.replace(old, new)})


def handlers_in(elf):
    names = (symbol.name for symbol in Elf(Path(elf).read_bytes()).symbols())
    return {
        each for name in names if name.startswith("bt_handler_") for each in ("onByte", "own", "tick") if each in name
    }


@pytest.mark.parametrize("profile", [pytest.param((), marks=slow), ("--release",)])
def test_the_example(qemu, program, profile):
    ran = bt("run", program("own-board"), *profile, stdin="1x01.")
    assert (ran.stdout.splitlines()[1:], ran.returncode) == (["on", "off", "on"], 0), ran.stderr


@slow
@pytest.mark.parametrize("profile", [(), ("--release",)])
def test_threads_garbage_and_a_fault_on_a_projects_console(qemu, project, profile):
    body = """
        Thread other = new Thread(() -> {
            for (int i = 0; i < 40; i++) System.out.println("other " + new int[i].length);
        });
        other.start();
        String kept = "key " + (char) System.in.read();
        other.join();
        System.out.println(kept);
        new Thread(() -> Mmio.read32(0x7000_0000)).start();"""
    write_project(main_with(project, body), {"bt.toml": f'target = "{BOARD}"\ncollect_always = true'})
    ran = bt("run", project, *profile, stdin="k")
    *lines, fault = (line for line in ran.stdout.splitlines() if not line.startswith("\tat "))
    assert ("\tat Main.lambda$main$1(Main.java:12)" in ran.stdout) == (not profile)
    assert lines == [*(f"other {n}" for n in range(40)), "key k"] and "hard fault" in fault and ran.returncode == 139


@slow
def test_constant_pins_are_checked_wherever_they_stand(project):
    roles = "role == GPIO && pin >= 0 && pin < PINS ? 1 : role == I2C_SDA ? pin == 4 ? 1 : pin == 6 ? 2 : 0"
    roles += " : role == I2C_SCL && (pin == 5 || pin == 7) ? pin >> 1 == 2 ? 1 : 2 : 0;"
    edit(project, CHIP, "role == GPIO && pin >= 0 && pin < PINS ? 1 : 0;", roles)
    body = "I2c.open(4, 5, 1);\nI2c.open(4, 7, 1);\nI2c.open(a.length, 3, 1);\nRunnable r = () -> new Pin(-1); r.run();"
    main_with(project, body, "static final Pin FAR = new Pin(40); static { FAR.get(); }")
    for profile in ((), ("--release",)):
        assert [(each["line"], each["message"]) for each in in_process.errors(project, *profile)] == [
            (2, "pin 40 cannot be a digital pin. Choose from 0, 1."),
            (5, "pin 7 cannot be I2C's SCL together with pin 4. Choose from 5."),
            (6, "pin 3 cannot be I2C's SCL. Choose from 5, 7."),
            (7, "pin -1 cannot be a digital pin. Choose from 0, 1."),
        ]


@slow
def test_any_other_pin_is_checked_at_run_time(qemu, project):
    ran = bt("run", main_with(project, "new Pin(a.length + 2);"))
    assert ran.returncode == 1 and "IllegalArgumentException" in ran.stdout


@slow
def test_a_pin_is_checked_again_when_only_a_literal_changes(project):
    edit(project, CHIP, "PINS = 2;", "PINS = 60;")
    in_process.build(main_with(project, "new Pin(50).get();"))
    assert "pin 70" in in_process.refusal(edit(project, "src/Main.java", "50", "70"))["message"]
    in_process.build(edit(project, "src/Main.java", "70", "50"))
    assert "0 to 39" in in_process.refusal(edit(project, CHIP, "PINS = 60;", "PINS = 40;"))["message"]


@slow
def test_a_handler_comes_and_goes_with_its_driver(project, tmp_path):
    with Session(project, resident=True) as session:
        for body, expected in (
            ("", set()),
            ("System.in.read();", {"onByte", "tick"}),
            ("System.out.println();", set()),
        ):
            main_with(project, body)
            report = session.build()
            assert handlers_in(report.firmware.elf) == expected
            assert not body or any(each.startswith("continued") for each in report.reasons)
            shutil.rmtree(tmp_path / "clean", ignore_errors=True)
            clean = in_process.build(project, "--build-dir", tmp_path / "clean")
            assert Path(clean["elf"]).read_bytes() == Path(report.firmware.elf).read_bytes()
        edit(project, CHIP, "public class Mps2 extends Chip {", "public class Mps2 extends Chip { int count;")
        with pytest.raises(BuildError, match="Make its field `count` static"):
            session.build()


@slow
def test_a_drivers_handler_clashes_with_the_projects_unless_it_yields(qemu, project):
    main_with(project, "System.in.available();", "@Interrupt(0) static void own() {}")
    error = in_process.refusal(project)
    assert error["line"] == 2 and "as is mps2.UartConsole$Receiver.onByte, which the program needs" in error["message"]
    edit(project, "src/mps2/UartConsole.java", "onDemand = true", "onDemand = true, yields = true")
    edit(
        project,
        "src/Main.java",
        "System.in.available();",
        'System.in.available(); System.out.println(bt.chip.Chip.isTaken(0) + " " + bt.chip.Chip.isTaken(1));',
    )
    assert handlers_in(in_process.build(project)["elf"]) == {"own", "tick"}
    assert bt("run", project).stdout == "true false\n"


@slow
@pytest.mark.parametrize(
    ("name", "old", "new", "line", "message"),
    [
        (BOARD, "mps2.Mps2", "mps2.Gone", 3, "`chip` names mps2.Gone, but the class mps2.Gone is missing"),
        (BOARD, "mps2.Mps2", "Main", 3, "must extend bt.chip.Chip"),
        (CHIP, "public class", "public final class", 3, "neither final nor abstract"),
        (BOARD, '"uart"', '"usb"', 4, "mps2.Mps2 has no such console"),
        (BOARD, 'console = "uart"', "", 3, "`chip` is for a board that runs with no debugger"),
        (BOARD, 'chip = "mps2.Mps2"', "", 4, "only a `chip` has a console by name"),
        ("bt.toml", "\n", '\nconsole = "usb"', 2, "has no such console"),
        ("bt.toml", "\n", '\nconsole = "serial"', 2, "uart"),
        ("bt.toml", f'"{BOARD}"\n', '"cortex-m3"\nconsole = "none"', 2, 'cortex-m3 has no console "none"'),
        ("src/Main.java", "LAMP.output(false);", "bt.io.Board.button();", 8, "this target has no button"),
        ("src/Main.java", "LAMP.output(false);", "new java.security.SecureRandom().nextInt();", 8, "entropy"),
    ],
)
def test_mistakes(project, name, old, new, line, message):
    error = in_process.refusal(edit(project, name, old, new))
    assert error["line"] == line and message in error["message"]


def test_a_target_without_a_chip_says_so_at_the_line(tmp_path, warm_cache):
    error = in_process.refusal(main_with(tmp_path, "Board.led();"))
    assert error["line"] == 4 and "choose a board" in error["message"]
