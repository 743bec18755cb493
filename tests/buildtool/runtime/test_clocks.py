"""Starts each clock near its end, with the test in the part of the timer or the debugger."""

import itertools
import struct
from pathlib import Path

import pytest
import unicorn
from unicorn import riscv_const

from buildtool.emulator import semihosting
from buildtool.emulator.machine import Machine, load_machine
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.targets.target import load_board, load_target
from buildtool.toolchain.elf.reader import Elf
from tests.support import in_process
from tests.support.running import write_project

# It stands before a tick's source. The new names keep that apart from the tick that the target has anyway.
MOCK_REGISTERS = """
#define bt_start_tick start_mock_tick
#define bt_serve_tick serve_mock_tick
#define bt_tick_nanoseconds mock_tick_nanoseconds
#undef BT_REGISTER
#define BT_REGISTER(bits, address) (*mock_register(address))
#undef BT_TICK_INTERRUPT
#define BT_TICK_INTERRUPT 8
#undef BT_CLOCK_HZ
#define BT_CLOCK_HZ {hertz}
volatile uint32_t *mock_register(uint32_t address);
"""
READER = """public class Main {
    public static void main(String[] args) {
        for (int i = 0; i < 5; i++) {
            System.out.println(System.nanoTime() / 1_000_000 + " " + System.currentTimeMillis());
        }
    }
}"""
BOARD_READER = """public class Main {
    static void store(int address, long value) {
        bt.Mmio.write32(address, (int) value);
        bt.Mmio.write32(address + 4, (int) (value >>> 32));
    }

    public static void main(String[] args) {
        for (int at = 0x8110_0000; ; at += 16) {
            store(at, System.nanoTime());
            store(at + 8, System.currentTimeMillis());
        }
    }
}"""
WRITE, CLOCK, TIME, ELAPSED, TICK_FREQUENCY = 0x05, 0x10, 0x11, 0x30, 0x31
DATE = 1_800_000_000
DAY = 86_400
RISC_V_HERTZ = 160_000_000
READINGS = 0x8110_0000
# These are `csrr` without its destination register.
READ_MCYCLE, READ_MCYCLEH = 0xB000_2073, 0xB800_2073


@pytest.mark.parametrize("machine", ["cortex-m3"], indirect=True)
@pytest.mark.parametrize(
    ("program", "source", "hertz"),
    [
        ("nrf51_clock", "nrf51_timer.c", 16_000_000),
        ("systick_clock", "systick.c", 100_000),
        ("systick_clock", "systick.c", 168_000_000),
        ("systick_clock", "systick.c", 2_000_000_000),
    ],
)
def test_a_tick_keeps_time_past_its_ends(machine, program, source, hertz):
    tick = MOCK_REGISTERS.format(hertz=hertz) + (RUNTIME_DIRECTORY / "board" / source).read_text()
    result = machine.run(machine.build(program, tick, sanitize=True))
    assert (result.stdout, result.returncode) == (b"passed\n", 0), result.stderr


def release(directory, files, target):
    return Path(in_process.build(write_project(directory, files), "--release", "--target", target)["elf"])


@pytest.fixture(scope="module")
def read_clocks(tmp_path_factory, warm_cache):
    """Takes a debugger's answers for each of five moments, and gives the milliseconds of both clocks at each."""
    directory = tmp_path_factory.mktemp("reader")
    elf = release(directory, {"src/Main.java": READER}, "cortex-m3")
    serve, log = semihosting.Semihosting.serve, directory / "output"

    def read(moments):
        def debugger(host, operation, block):
            if operation not in (CLOCK, TIME, ELAPSED, TICK_FREQUENCY):
                return serve(host, operation, block)
            answers = moments[log.read_text().count("\n")]
            if operation == ELAPSED and operation in answers:
                machine.engine.mem_write(block, struct.pack("<Q", answers[operation]))
                return 0
            return answers.get(operation, -1) % 2**32

        with pytest.MonkeyPatch.context() as patch, open(log, "wb") as output:
            patch.setattr(semihosting.Semihosting, "serve", debugger)
            machine = load_machine(load_target("cortex-m3"), elf, semihosting.Streams(0, output.fileno(), 2))
            assert machine.run() == 0
        return [tuple(map(int, line.split())) for line in log.read_text().splitlines()]

    return read


@pytest.mark.parametrize(
    ("clocks", "seconds", "expected"),
    [
        ([2**31 + step for step in range(-2, 3)], [0] * 5, [0, 10, 20, 30, 40]),
        ([-4, -2, 0, 2, 4], [0] * 5, [0, 20, 40, 60, 80]),
        # OpenOCD divides a clock_t of microseconds by 10,000. One of 32 bits ends after 36 minutes.
        ([214_747, 214_748, -214_748, -214_747, -214_746], [0] * 5, [0, 10, 10, 20, 30]),
        ([5000, 5001, -1, 5003, 5004], [0] * 5, [0, 10, 10, 30, 40]),
        ([0, 0, 0, 0, 1], [0, 1, 2, 2**31 - 1, 2**31 - 1], [0, 0, 1000, (2**31 - 2) * 1000, (2**31 - 2) * 1000 + 10]),
        *(
            (
                [0] + [days * DAY * 100 + step for step in range(4)],
                [0] + [days * DAY] * 4,
                [0] + [(days * DAY - 1) * 1000 + 10 * step for step in range(4)],
            )
            for days in (300, 600)
        ),
    ],
    ids=("sign", "wrap", "narrow clock_t", "failure", "68 years", "unread for 300 days", "unread for 600 days"),
)
def test_a_debuggers_centiseconds_pass_their_end(read_clocks, clocks, seconds, expected):
    moments = [{CLOCK: clock, TIME: DATE + second} for clock, second in zip(clocks, seconds, strict=True)]
    assert read_clocks(moments) == [(time, DATE * 1000 + time) for time in expected]


@pytest.mark.parametrize("date", [2**31 - 2, 2**32 - 2], ids=("2038", "2106"))
def test_a_debuggers_seconds_pass_their_end(read_clocks, date):
    moments = [{CLOCK: 0, TIME: date + second} for second in range(5)]
    assert read_clocks(moments) == [(time, date * 1000 + time) for time in (0, 0, 1000, 2000, 3000)]


@pytest.mark.parametrize("hertz", [1000, 10**9])
@pytest.mark.parametrize("end", [2**32 // 10**6, 2**32, 2**63 // 10**6 - 3], ids=("4 seconds", "49 days", "292 years"))
def test_a_debuggers_ticks_pass_their_ends(read_clocks, hertz, end):
    times = range(end - 2, end + 3)
    moments = [{TICK_FREQUENCY: hertz, ELAPSED: time * hertz // 1000, TIME: DATE} for time in times]
    assert read_clocks(moments) == [(time, DATE * 1000 + time - times[0]) for time in times]


@pytest.fixture(scope="module")
def read_cycles(tmp_path_factory, warm_cache):
    """Takes the values of mcycle at each access, and gives a board's first readings of nanoseconds and milliseconds."""
    directory = tmp_path_factory.mktemp("cycles")
    board = f'inherits = "riscv32"\nconsole = "none"\nheap_size = "4K"\nclock_hz = {RISC_V_HERTZ}'
    elf = release(directory, {"src/Main.java": BOARD_READER, "b.toml": board}, "b.toml")
    target = load_board(directory / "b.toml", "b.toml")._replace(emulator="riscv32")

    def read(cycles, count=12):
        engine = Machine(target, Elf(elf.read_bytes()), semihosting.STANDARD_STREAMS).engine

        def play_counter(_, address, size, __):
            word = int.from_bytes(engine.mem_read(address, size), "little")
            if word & ~0xF80 in (READ_MCYCLE, READ_MCYCLEH):
                value = next(cycles) >> (32 if word & ~0xF80 == READ_MCYCLEH else 0)
                engine.reg_write(riscv_const.UC_RISCV_REG_X0 + (word >> 7 & 31), value % 2**32)
                engine.reg_write(riscv_const.UC_RISCV_REG_PC, address + size)

        engine.hook_add(unicorn.UC_HOOK_CODE, play_counter)
        end = READINGS + 16 * count
        engine.hook_add(unicorn.UC_HOOK_MEM_WRITE, lambda *_: engine.emu_stop(), begin=end, end=end)
        engine.emu_start(target.flash_start, 0xFFFFFFFF, count=500_000)
        return zip(*struct.iter_unpack("<qq", engine.mem_read(READINGS, 16 * count)), strict=True)

    return read


@pytest.mark.parametrize("end", [2**32, 2**63 * RISC_V_HERTZ // 10**9, 2**64], ids=("low half", "nanoseconds", "whole"))
@pytest.mark.parametrize("accesses", [20, 21, 22])
def test_mcycle_may_start_near_its_end(read_cycles, end, accesses):
    """Each access takes a millisecond, and the end comes before each of the three that a reading needs."""
    step = RISC_V_HERTZ // 1000
    nanoseconds, milliseconds = read_cycles(itertools.count(end - accesses * step, step))
    assert 0 <= milliseconds[0] < 15
    assert all(0 < later - earlier < 15 for earlier, later in itertools.pairwise(milliseconds))
    assert all(0 < later - earlier < 15 * 10**6 for earlier, later in itertools.pairwise(nanoseconds))


def test_mcycle_is_converted_without_overflow_for_centuries(read_cycles):
    seconds = 290 * 365 * DAY
    late = itertools.repeat(seconds * RISC_V_HERTZ + RISC_V_HERTZ - 4)
    nanoseconds, milliseconds = read_cycles(itertools.chain([0, 1], [0] * 12, late), count=4)
    assert (nanoseconds[-1], milliseconds[-1]) == (seconds * 10**9 + 999_999_975, seconds * 1000 + 999)
