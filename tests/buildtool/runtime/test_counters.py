"""Starts the overlay's counters near their ends, by writing to the emulator's memory while a program runs."""

import re
import struct
from pathlib import Path

import pytest

from buildtool.emulator import semihosting
from buildtool.emulator.machine import load_machine
from buildtool.targets.target import load_target
from buildtool.toolchain.elf.reader import Elf
from tests.support import in_process
from tests.support.running import copy_program

WRITE, ELAPSED = 0x05, 0x30
MOST_CLOCK_READINGS = 50_000
WIDTHS = {"int8_t": 1, "int32_t": 4, "int64_t": 8, "bt_ref": 4}
WORKER = "ForkJoinPool.commonPool-worker-"
EXPECTED = {
    "slice": ["false true"],
    "slice seed": ["true"] * 3,
    "thread ids": ["2147483647 2147483648", "4294967295 4294967296", "Thread[#4294967297,last,5,main]"],
    "readers": ["refused"],
    "thread names": ["Thread-2147483647 Thread--2147483648"],
    "pool names": ["pool-1-thread-2147483647 pool-1-thread--2147483648"],
    "unparkings": [".......!" * 4],
    "monitor depth": ["overflow false"],
    "lock depth": ["Maximum lock count exceeded 2147483647"],
    "worker names": [f"{WORKER}2147483647", f"{WORKER}1", f"{WORKER}2"],
    "few workers": ["false", "true"],
    "many workers": ["false", "true"],
    "delays": ["abcdef"],
    "signed deadlines": ["[5, 15, 25]"] * 5,
    "unsigned deadlines": ["[5, 15, 25]"] * 5,
    "seeds": ["16"],
    "log records": ["4294967295", "4294967296"],
    "sweep votes": ["1", "taken"],
}


class Image:
    """Knows where fields lie: the symbols give the places, and the generated C the widths of members."""

    def __init__(self, elf):
        self.elf = elf
        self._places = {each.name: (each.value, each.size) for each in Elf(elf.read_bytes()).symbols()}
        for unit in (elf.parent / "c").rglob("*.c"):
            for kind, name in re.findall(r"BT_DECLARE_BOUND\((\w+), (\w+)\)", unit.read_text()):
                self._places[name] = (self._places[name][0], WIDTHS.get(kind))

    def _place(self, field):
        pattern = re.compile(rf"(\w+_)?{field.replace('.', '_')}_[0-9a-f]{{8}}")
        (place,) = (place for name, place in self._places.items() if pattern.fullmatch(name))
        return place

    def set(self, memory, path, value):
        """Stores what the counter would hold after counting that far, which a narrow one cuts short."""
        *references, (offset, width) = map(self._place, path.split("/"))
        holder = 0
        for at, _ in references:
            holder = int.from_bytes(memory.mem_read(holder + at, 4), "little")
        memory.mem_write(holder + offset, (value % 256**width).to_bytes(width, "little"))


@pytest.fixture(scope="module")
def image(tmp_path_factory, warm_cache):
    project = copy_program("counters", tmp_path_factory.mktemp("counters"), Path(__file__).parent / "java")
    return Image(Path(in_process.build(project, "--target", "cortex-m3")["elf"]))


@pytest.mark.slow
@pytest.mark.parametrize("case", EXPECTED)
def test_a_counter_passes_its_end(image, case, tmp_path, monkeypatch):
    """The clock moves only when it is read, so that every run is the same."""
    serve, printed, unfinished = semihosting.Semihosting.serve, [], bytearray()
    clock = {"clock.now": 0, "clock.step": 100_000}
    readings = iter(range(MOST_CLOCK_READINGS))

    def obey(line):
        match line.split():
            case "set", path, value if path in clock:
                clock[path] = int(value)
            case "set", path, value:
                image.set(machine.engine, path, int(value))
            case _:
                printed.append(line)

    def host(self, operation, block):
        if operation == ELAPSED:
            assert next(readings, None) is not None, f"the program still waits, after {printed}"
            clock["clock.now"] += clock["clock.step"]
            machine.engine.mem_write(block, (clock["clock.now"] % 2**64).to_bytes(8, "little"))
        elif operation == WRITE:
            _, address, count = struct.unpack("<III", machine.engine.mem_read(block, 12))
            unfinished.extend(machine.engine.mem_read(address, count))
            if unfinished.endswith(b"\n"):
                obey(unfinished[:-1].decode())
                unfinished.clear()
        else:
            return serve(self, operation, block)
        return 0

    monkeypatch.setattr(semihosting.Semihosting, "serve", host)
    (tmp_path / "case").write_text(case)
    with open(tmp_path / "case", "rb") as given:
        machine = load_machine(load_target("cortex-m3"), image.elf, semihosting.Streams(given.fileno(), 1, 2))
        status = machine.run()
    assert (printed, status) == (EXPECTED[case], 0)
