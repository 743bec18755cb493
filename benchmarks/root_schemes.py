#!/usr/bin/env python3
"""Compares two ways for a moving collector to find the references in C frames, on cortex-m3.

A  links a record of slots into a chain at run time
B  finds the same slots by return address, in a table that is made from assembler marks

The first table gives the costs. The second collects at every allocation, and shows which of B's precautions matter.
It needs arm-none-eabi-gcc and its objdump.
"""

import re
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from harness import print_table

from buildtool.emulator.measure import Measurement, measure
from buildtool.targets.target import load_target
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.image.builder import Image, ImageBuilder
from buildtool.toolchain.options import CodeOptions
from stdlib_precompiled.cache import cache_directory
from summaries.progress import Progress

SOURCES = Path(__file__).with_suffix("")
TARGET = load_target("cortex-m3")
COMPILERS = {
    "clang -Oz": CodeOptions(release=True),
    "clang -O2": CodeOptions(release=True, for_speed=True),
    "gcc -Os": CodeOptions(release=True, gcc=True),
    "gcc -O2": CodeOptions(release=True, for_speed=True, gcc=True),
}
# A word in capitals is a macro, and one with a hyphen is a flag for clang.
SCHEMES = {
    "A": "LINKED",
    "A, no inlining": "LINKED NO_INLINING",
    "B": "MAPPED NO_INLINING -mno-outline",
}
TRIALS = {
    "A": SCHEMES["A"],
    "B": SCHEMES["B"],
    "B with inlining": "MAPPED -mno-outline",
    "B without fences": "MAPPED NO_INLINING NO_FENCE -mno-outline",
    "B with the outliner": "MAPPED NO_INLINING",
}


class Instruction(NamedTuple):
    address: int
    function: str
    name: str
    operands: str


class Result(NamedTuple):
    flash: int
    code: int
    table: int
    # These are the marks that could not be tied to one call and one offset, which a real build would refuse.
    strays: int
    ran: Measurement

    def instructions(self, prefix: str) -> int:
        return sum(count for name, count in self.ran.profile.items() if name.startswith(prefix))


def disassemble(elf: Path) -> Iterator[Instruction]:
    command = ["arm-none-eabi-objdump", "-d", "--no-show-raw-insn", str(elf)]
    function = ""
    for line in subprocess.check_output(command, text=True).splitlines():
        if label := re.fullmatch(r"\w+ <(.+)>:", line):
            function = label[1]
        elif parts := re.match(r" *(\w+):\t(\S+)\t?([^\t]*)", line):
            yield Instruction(int(parts[1], 16), function, parts[2], parts[3])


def frame_words(elf: ObjectFile) -> Iterator[tuple[str, int]]:
    """The stack analysis will not do, since it only bounds the frames. None here needs a second byte."""
    names = {each.section: each.name for each in elf.symbols() if each.is_function}
    for section in elf.sections:
        if elf.name_of(section) == ".stack_sizes":
            yield names[section.link], elf.read(section)[4] // 4


def site_table(image: Image) -> tuple[list[tuple[int, ...]], int]:
    """Returns the entries for collector.c and the number of stray marks. A call without a mark has no live slots."""
    code, elf = list(disassemble(image.elf)), ObjectFile(image.elf.read_bytes())
    frames = dict(each for path in image.objects for each in frame_words(ObjectFile(path.read_bytes())))
    callees = {each: found[1] for each in code if (found := re.search(r"<([\w.]+)>", each.operands))}
    # Any indirect call may collect. At -Oz clang makes one of a direct call that a function repeats.
    callees |= {each: "gc_roots" for each in code if each.name == "blx"}
    collecting = {name for name in callees.values() if name.startswith("gc_roots")}
    while callers := {each.function for each, name in callees.items() if name in collecting} - collecting:
        collecting |= callers
    calls = {each: 0 for each in code if each.name in ("bl", "blx") and callees[each] in collecting}
    section, offsets, strays = elf.find(".debug_root_marks"), {}, 0
    assert section
    for address, base, live in struct.iter_unpack("<I2sH", elf.read(section)):
        before = [each for each in reversed(code) if each.address < address]
        # Only the straight code before a mark is sure to have run.
        block = list(takewhile(lambda each: "+0x" not in each.operands and "pc}" not in each.operands, before))
        if base != b"no":
            setter = next(each for each in before if each.operands.startswith(f"{base.decode()}, "))
            found = re.fullmatch(r"r\d, sp(, #(\d+))?", setter.operands)
            if found and setter.name.startswith(("add", "mov")):
                offsets[setter.function] = int(found[2] or 0) // 4
            else:
                strays += 1
        elif (call := next((each for each in block if each in calls), None)) and not calls[call]:
            calls[call] = live
        else:
            strays += 1
    entries: list[tuple[int, ...]] = []
    for call, live in calls.items():
        # A frame of no words ends the walk.
        frame = 0 if call.function == "bt_main" else frames[call.function]
        entry = call.address // 2 + 1 + (call.name == "bl"), frame, offsets.get(call.function, 0) if live else 0, live
        if entries and entries[-1][1:] == entry[1:]:
            entries.pop()
        entries.append(entry)
    return entries, strays


def run(work: Path, options: CodeOptions, settings: str) -> Result:
    words = settings.split()
    flags = [word for word in words if word.startswith("-") and not options.gcc]
    target = TARGET._replace(flags=(*TARGET.flags, *flags))
    head = "".join(f"#define {word.replace('=', ' ')}\n" for word in words if not word.startswith("-"))
    head += (SOURCES / "roots.h").read_text()
    units = {name: head + (SOURCES / f"{name}.c").read_text() for name in ("collector", "workloads")}
    builder = ImageBuilder(target, work, cache_directory(), Progress(), options=options)

    def build(entries: list[tuple[int, ...]]) -> Image:
        rows = ", ".join(str(at | frame << 16 | offset << 21 | live << 25) + "u" for at, frame, offset, live in entries)
        assert all(at < 65536 and frame < 32 and offset < 16 for at, frame, offset, _ in entries)
        table = f"const unsigned sites[] = {{{rows or 0}}}, site_count = {len(entries)};"
        return builder.build(units | {"sites": table}, stack_size=1 << 14)

    image, entries, strays = build([]), list[tuple[int, ...]](), 0
    if "MAPPED" in words:
        # The table follows the code in flash, so linking it in moves no call.
        entries, strays = site_table(image)
        image = build(entries)
    own = ObjectFile((work / "objects/workloads.o").read_bytes())
    code = sum(each.size for each in own.sections if own.name_of(each).startswith(".text"))
    return Result(image.flash, code, 4 * len(entries), strays, measure(target, image.elf))


def costs(work: Path) -> Iterator[list[object]]:
    for workload in ("TREES", "STRINGS"):
        for compiler, options in COMPILERS.items():
            base = run(work, options, f"{workload} ROUNDS=50")
            yield [workload.lower(), compiler, "none", base.flash, base.code, "", base.ran.instructions, "", "", ""]
            for scheme, settings in SCHEMES.items():
                result = run(work, options, f"{workload} ROUNDS=50 {settings}")
                total, collector = result.ran.instructions, result.instructions("gc_")
                if result.strays or result.ran.output != base.ran.output or not collector:
                    sys.exit(f"{scheme} fails on {workload} with {compiler}: {result}")
                growth = f"{(total - collector) / base.ran.instructions - 1:+.1%}"
                sizes = f"{result.flash - base.flash:+}", f"{result.code - base.code:+}", result.table or ""
                yield ["", "", scheme, *sizes, total, growth, collector, result.instructions("gc_roots")]


def trials(work: Path) -> Iterator[list[object]]:
    workloads = [f"{name} ROUNDS=3" for name in ("TREES", "STRINGS", "HAZARDS")]
    expected = {each: run(work, COMPILERS["clang -O2"], each).ran.output for each in workloads}

    def failures(options: CodeOptions, settings: str) -> Iterator[str]:
        for workload, output in expected.items():
            result = run(work, options, f"{workload} STRESS {settings}")
            if result.strays or result.ran.output != output:
                outcome = "right" if result.ran.output == output else "wrong"
                yield f"{workload.split()[0].lower()}: {outcome}, {result.strays} stray"

    for trial, settings in TRIALS.items():
        yield [trial, *("; ".join(failures(options, settings)) or "right" for options in COMPILERS.values())]


def main() -> None:
    heading = ["Workload", "Compiler", "Scheme", "Flash", "Of it, workload", "Of it, table", "Instructions"]
    with tempfile.TemporaryDirectory() as scratch:
        print_table([*heading, "Outside the collector", "In the collector", "Of it, roots"], costs(Path(scratch)))
        print_table(["Collecting at every allocation", *COMPILERS], trials(Path(scratch)))


if __name__ == "__main__":
    main()
