"""The ESP32-C3's firmware, in labwired and in the strict model of tests/support/esp32c3.py."""

import itertools
import re
import shutil
from functools import cache, reduce

import pytest

from buildtool.traces.log import translate_log
from tests.support.esp32c3 import GPIO, HERTZ, IO_MUX, LEDC, RTC, SYSTEM, TIMG0, TIMG1, UART0, UART1, USB, Esp32c3
from tests.support.labwired import Bench, build, needs_labwired
from tests.support.paths import EXAMPLES
from tests.support.running import bt, on_jvm, write_project
from tests.support.tools import needs, run

pytestmark = pytest.mark.slow
PROFILES = pytest.mark.parametrize("flags", [(), ("--release",)], ids=["debug", "release"])
LED, BUTTON = 8, 9
# It is longer than the UART's FIFO, and with its newline fills the console's buffer.
BURST = bytes(32 + index % 90 for index in range(255))
built = cache(lambda project, *flags: build(project, "esp32c3", *flags))


@pytest.fixture(scope="module")
def blink(tmp_path_factory, warm_cache):
    project = tmp_path_factory.mktemp("blink")
    shutil.copytree(EXAMPLES / "blink" / "src", project / "src")
    return project


@pytest.fixture(scope="module")
def devices(program):
    return built(program("esp32c3-devices"), "--release")


@pytest.fixture(scope="module")
def devices_over_usb(program, tmp_path_factory):
    project = tmp_path_factory.mktemp("usb") / "devices"
    shutil.copytree(program("esp32c3-devices"), project, ignore=shutil.ignore_patterns("build", "bt.toml"))
    return built(project)


def asked(elf, command, port=UART0):
    chip = Esp32c3(elf)
    chip.run_until(lambda: chip.text(port) == "ready\n")
    chip.type(port, command)
    return chip


def asked_in_labwired(elf, command):
    bench = Bench("esp32c3", elf)
    bench.run_to_text("ready\n")
    bench.sim.send_bytes(command)
    return bench


def summary(data):
    return f"{len(data)} {reduce(lambda hashed, value: hashed * 3 + value & 0xFFFF, data, 0)}"


@needs("esptool")
def test_esptool_takes_the_image_for_one_that_the_rom_boots(blink):
    image = built(blink, "--release").with_suffix(".bin")
    report = run("esptool", "image-info", image)
    for expected in ("type: ESP32-C3", "Entry point: 0x40380000", "Segments: 1", "size: 4MB", "mode: DIO", "freq: 40m"):
        assert expected in report
    assert re.search(r"0x40380000 +0x00000018 +IRAM", report)
    assert re.search(r"Checksum: \w+ \(valid\)\nValidation hash: \w+ \(valid\)", report)
    assert image.stat().st_size <= 2048


@needs_labwired
@PROFILES
def test_blink_in_labwired(blink, flags):
    bench = Bench("esp32c3", built(blink, *flags))
    bench.run_until(lambda: bench.seconds > 2.1)
    # The LED is lit when its pin is low.
    changes = list(itertools.dropwhile(lambda change: change.is_high, bench.changes_of(LED)))[:5]
    assert [change.is_high for change in changes] == [False, True, False, True, False]
    assert [change.seconds for change in changes] == pytest.approx([0, 0.5, 1, 1.5, 2], abs=0.001)


def test_blink_boots_stops_the_watchdogs_and_sleeps(blink):
    chip = Esp32c3(built(blink, "--release"))
    chip.run_until(lambda: chip.cycles >= HERTZ // 4, most_cycles=HERTZ)
    started, registers = chip.executed, chip.registers
    chip.run_until(lambda: chip.cycles >= HERTZ * 5 // 4, most_cycles=2 * HERTZ)
    assert [cycles / HERTZ for cycles, _, _ in chip.changes] == pytest.approx([0, 0.5, 1], abs=0.0001)
    assert chip.executed - started < 2000
    assert [registers[at] for at in (TIMG0 + 0x48, TIMG1 + 0x48, RTC + 0x90, RTC + 0xAC)] == [
        1 << 22,
        1 << 22,
        0,
        3 << 30,
    ]
    assert (registers[SYSTEM + 0x08], registers[SYSTEM + 0x58]) == (0b1101, 1 << 10)
    assert registers[IO_MUX + 4 + 4 * LED] == 0x1A00


def assert_as_on_jvm(project, output, exit_code):
    expected = on_jvm(project)
    printed, _, report = output.partition("Exception in thread")
    assert (printed, exit_code) == (expected.output, expected.status)
    assert "java.lang.ArithmeticException" in report
    return report


@needs_labwired
@PROFILES
def test_java_in_labwired(program, flags):
    ran = bt("run", program("esp32c3-java"), *flags)
    assert_as_on_jvm(program("esp32c3-java"), ran.stdout, ran.returncode)


@PROFILES
def test_java_reads_only_whole_words_from_code(program, flags):
    chip = Esp32c3(built(program("esp32c3-java"), *flags))
    exit_code = chip.run_to_end()
    report = assert_as_on_jvm(program("esp32c3-java"), chip.text(USB), exit_code)
    elf = program("esp32c3-java") / "build/bt/esp32c3/firmware.elf"
    assert flags or ("Main.java:19" in translate_log(report, elf) and chip.loads_from_code)
    assert flags or max(chip.packets) == 63


def test_usb_without_a_host_waits_once(program):
    chip = Esp32c3(built(program("esp32c3-java"), "--release"))
    chip.host_reads, chip.cycles_to_read_time = False, 2000
    assert chip.run_to_end() == 1
    # The program itself sleeps for 20 ms.
    assert 0.07 < chip.cycles / HERTZ < 0.08


@needs_labwired
def test_system_in_keeps_a_burst_in_labwired(devices):
    bench = asked_in_labwired(devices, b"b")
    bench.run_to_text("busy\n")
    # labwired has no wire, and would put the whole burst into the FIFO at once.
    for start in range(0, len(BURST), 16):
        bench.sim.send_bytes(BURST[start : start + 16])
        bench.execute(4000)
    bench.sim.send_bytes(b"\n")
    assert (bench.run_to_end(), bench.output) == (0, f"ready\nbusy\n256 {summary(BURST)}\n")


def test_system_in_keeps_a_burst(devices):
    chip = asked(devices, b"b" + BURST + b"\n")
    assert (chip.run_to_end(), chip.text(UART0)) == (0, f"ready\nbusy\n256 {summary(BURST)}\n")
    # It is 40 MHz divided by 347 3/16.
    assert (chip.registers[UART0 + 0x14], chip.registers[UART0 + 0x78]) == (3 << 20 | 347, 0x370_0000)


def test_usb_makes_the_host_wait_and_loses_nothing(devices_over_usb):
    chip = asked(devices_over_usb, b"b" + 4 * BURST + b"\n", USB)
    assert (chip.run_to_end(), chip.text(USB)) == (0, f"ready\nbusy\n256 {summary(4 * BURST)}\n")


def test_constants_beyond_the_size_of_ram_and_code_in_ram(devices):
    chip = asked(devices, b"c")
    assert (chip.run_to_end(), chip.text(UART0)) == (0, "ready\n34\n")


def test_handlers_wait_for_their_enable_and_for_a_critical_section(devices):
    chip = asked(devices, b"i")
    assert (chip.run_to_end(), chip.text(UART0)) == (0, "ready\n0 0 1 1\n")
    chip = asked(devices, b"n")
    assert chip.run_to_end() != 0
    assert chip.text(UART0) == "ready\nno handler for interrupt 51\n"


@needs("llvm-objdump")
def test_setting_a_constant_pin_is_one_store(devices):
    code = run("llvm-objdump", "-d", "--no-show-raw-insn", devices)
    handler = re.search(r"<bt_handler_p0_Main_onSecond\w*>:\n(.*?)\n\n", code, re.DOTALL)[1]
    assert re.search(r"lui\s+(\w+), (?:0x60004|393220)\n.*li\s+(\w+), (0x)?8\n.*sw\s+\2, (0x)?8\(\1\)", handler)


def test_edges_wake_a_thread(devices):
    chip = asked(devices, b"e")
    # For a rising edge, the fall before it must not count.
    for edge, levels in (("RISING", (0, 1)), ("FALLING", (0,)), ("BOTH", (1,))):
        chip.run_until(lambda edge=edge: chip.text(UART0).endswith(f"{edge}\n"))
        for level in levels:
            later = chip.cycles + 50_000
            chip.run_until(lambda later=later: chip.cycles >= later)
            assert chip.text(UART0).endswith(f"{edge}\n")
            chip.held_low = (1 - level) << BUTTON
    assert (chip.run_to_end(), chip.text(UART0)) == (0, "ready\nRISING\ntrue\nFALLING\nfalse\nBOTH\ntrue\n")


LETTERS = "".join(chr(ord("a") + index % 26) for index in range(200))


def test_a_second_uart_on_any_pins(devices):
    chip = asked(devices, b"u")
    chip.run_until(lambda: "sent" in chip.text(UART0))
    chip.type(UART1, b"x")
    assert (chip.run_to_end(), chip.text(UART0), chip.text(UART1)) == (0, "ready\nsent\n120 0\n", LETTERS)
    routes = [chip.registers[GPIO + at] for at in (0x554 + 4 * 2, 0x554 + 4 * 7, 0x154 + 4 * 9)]
    assert (routes, chip.registers[UART1 + 0x14]) == ([128, 9, 0x40 | 10], 40)


@needs_labwired
def test_a_second_uart_in_labwired(devices):
    bench = asked_in_labwired(devices, b"u")
    bench.run_to_text("sent\n")
    bench.sim.send_bytes(b"x")
    assert (bench.run_to_end(), bench.output) == (0, f"ready\n{LETTERS}sent\n120 0\n")


def test_pwm_shares_timers_and_reuses_channels(devices):
    chip = asked(devices, b"p")
    assert chip.run_to_end() == 0
    refusals = ["the PWM cannot come near the rate", "the PWM already runs at four other rates"]
    assert chip.text(UART0).splitlines()[1:] == [*refusals, "open", "open", "all six PWM channels are in use"]
    outputs = []
    for pin in range(6):
        channel = LEDC + 20 * (chip.registers[GPIO + 0x554 + 4 * pin] - 45)
        mode = chip.registers[channel]
        timer = chip.registers[LEDC + 0xA0 + 8 * (mode & 3)]
        period = 1 << (timer & 15)
        duty = chip.registers[channel + 8] / 16 / period if mode & 4 else mode >> 3 & 1
        outputs += (40e6 * 256 / (timer >> 4) / period, duty)
    assert outputs == pytest.approx([50, 0.25, 50, 1, 3, 0, 25_000, 0.5, 60, 0, 60, 0], rel=0.003)


def test_the_watchdog_is_set_and_locked(devices):
    chip = asked(devices, b"w")
    assert (chip.run_to_end(), chip.text(UART0)) == (0, "ready\nfalse\n")
    assert [chip.registers[TIMG0 + at] for at in (0x48, 0x4C, 0x50, 0x64)] == [0xE07F_8000, 40_000 << 16, 251, 0]


class Devices:
    """On I2C, a device at 0x76 that answers 0x39. On SPI, a wire from MOSI to MISO."""

    def __init__(self, chip):
        self.chip, self.heard, self.bits, self.before, self.pulls = chip, [], [], 3, False
        chip.on_outputs = self.follow

    def follow(self):
        levels = self.chip.levels()
        sda, scl = levels & 1, levels >> 1 & 1
        if scl and self.before == 3 and not sda:
            self.bits = []
        elif scl and not self.before & 2:
            self.bits.append(sda)
        elif not scl and self.before & 2:
            self.pulls = self.wants_low()
        self.chip.held_low = self.pulls | (~levels >> 6 & 1) << 5
        self.before = self.chip.levels() & 3

    def wants_low(self):
        count = len(self.bits)
        values = [int("".join(map(str, self.bits[at : at + 8])), 2) for at in range(0, count - 7, 9)]
        if count % 9 == 8:
            self.heard.append(values[-1])
            return values[0] == 0xEC or values == [0xED]
        return values == [0xED] and not 0x39 >> 16 - count & 1


def test_the_software_buses(devices):
    chip = asked(devices, b"s")
    attached = Devices(chip)
    assert (chip.run_to_end(), chip.text(UART0)) == (0, "ready\nno I2C device acknowledged its address\n57\n166\n")
    assert attached.heard == [0x22, 0xEC, 0x5A, 0xC3, 0xED, 0x39]


def test_more_handlers_than_lines_are_refused(tmp_path, warm_cache):
    handlers = "".join(f"@bt.Interrupt({number}) static void on{number}() {{}}\n" for number in range(31))
    source = f"public class Main {{ {handlers} public static void main(String[] a) {{}} }}"
    ran = bt("build", write_project(tmp_path, {"src/Main.java": source}), "--target", "esp32c3")
    assert ran.returncode == 1
    assert "the program has 31 interrupt handlers, but this target can take 30" in ran.stderr


def test_a_handler_for_the_alarm_of_sleep_is_refused(tmp_path, warm_cache):
    source = "public class Main { @bt.Interrupt(39) static void on() {} public static void main(String[] a) {} }"
    ran = bt("build", write_project(tmp_path, {"src/Main.java": source}), "--target", "esp32c3")
    assert ran.returncode == 1
    assert "src/Main.java:1: error: the interrupt handler Main.on is for interrupt 39, which ends" in ran.stderr
