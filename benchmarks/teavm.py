#!/usr/bin/env python3
"""Builds the same programs with `bt --release` and with TeaVM's C back end, for the host, with the same clang.

Code size is that of the code and constant data in the executable, optimised for size. TeaVM's leaves out
the C library, which it links dynamically; bt's needs none. Run time is the best of three, optimised for
speed. Build time is from sources to the executable for size, with both tools set up and nothing of the
program cached.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import geometric_mean

import ziglang
from elftools.elf.elffile import ELFFile
from harness import KERNELS, ROOT, build, copy_project, fetch_jars, print_table, programs

from stdlib_precompiled.jdk import find_javac

TEAVM = "0.16.0"
ZIG = Path(ziglang.__file__).with_name("zig")
# The kernels are sized for an emulator.
MORE_ROUNDS = 300
ALLOCATED = 2


def stored_bytes(executable: Path) -> int:
    with executable.open("rb") as file:
        sections = ELFFile(file).iter_sections()
        return sum(
            each["sh_size"] for each in sections if each["sh_flags"] & ALLOCATED and each["sh_type"] != "SHT_NOBITS"
        )


def seconds_of(action: Callable[[], object]) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def output_of(executable: Path) -> bytes:
    return subprocess.run([executable], capture_output=True, timeout=120).stdout


class TeaVm:
    def __init__(self, work: Path) -> None:
        self.javac = find_javac().resolve()
        jars = fetch_jars(work, *(f"org.teavm:teavm-{name}:{TEAVM}" for name in ("tooling", "classlib")))
        self.class_path = os.pathsep.join(map(str, (work, *jars)))
        driver = ROOT / "benchmarks" / "peers" / "TeaVmToC.java"
        subprocess.run([self.javac, "-cp", self.class_path, "-d", work, driver], check=True)

    def build(self, project: Path, for_speed: bool) -> Path:
        classes, folder = project / "classes", project / f"teavm-{for_speed}"
        level, flag = ("FULL", "-O2") if for_speed else ("ADVANCED", "-Oz")
        trimming = ["-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections", "-s", "-fno-unwind-tables"]
        commands: list[list[object]] = [
            [self.javac, "-encoding", "UTF-8", "-d", classes, *project.glob("src/**/*.java")],
            [self.javac.with_name("java"), "-cp", self.class_path, "TeaVmToC", classes, folder, level],
            [ZIG, "cc", flag, "-w", "-fwrapv", *trimming, folder / "all.c", "-lm", "-o", folder / "program"],
        ]
        for command in commands:
            subprocess.run(list(map(str, command)), check=True, capture_output=True)
        return folder / "program"


def with_bt(project: Path, for_speed: bool) -> Path:
    (project / "bt.toml").write_text(f'optimize = "{"speed" if for_speed else "size"}"\nheap = "4M"\n')
    return Path(build(project, "--target", "host", "--release")["elf"])


def compare(original: Path, work: Path, teavm: TeaVm) -> list[float | None]:
    """Pairs of bt's figure and TeaVM's: bytes, seconds to build and seconds to run."""
    project = copy_project(original, work)
    source = project / "src" / "Main.java"
    source.write_text(re.sub(r"ROUNDS = (\d+)", rf"ROUNDS = \1 * {MORE_ROUNDS}", source.read_text()))
    built: list[Path] = []
    building = [seconds_of(lambda tool=tool: built.append(tool(project, False))) for tool in (with_bt, teavm.build)]
    sizes = list(map(stored_bytes, built))
    if output_of(built[0]) != output_of(built[1]):
        print(f"{original.name}: TeaVM's output differs from bt's", file=sys.stderr)
    running: list[float | None] = [None, None]
    if original in KERNELS:
        fast = [tool(project, True) for tool in (with_bt, teavm.build)]
        rounds = [[seconds_of(lambda each=each: output_of(each)) for each in fast] for _ in range(3)]
        running = [min(column) for column in zip(*rounds, strict=True)]
    return [*sizes, *building, *running]


def rows(originals: list[Path], work: Path) -> Iterator[list[object]]:
    teavm = TeaVm(work / "teavm")
    # Sets both tools up, in a cache that holds nothing of the programs.
    os.environ["BT_CACHE_DIR"] = str(work / "cache")
    subprocess.run([sys.executable, "-m", "buildtool", "init", work / "first"], check=True, capture_output=True)
    for tool in (with_bt, teavm.build):
        tool(work / "first", False)
    measured = []
    for original in originals:
        try:
            measured.append(compare(original, work, teavm))
        except subprocess.CalledProcessError:
            print(f"{original.name}: TeaVM cannot build it", file=sys.stderr)
            continue
        yield [original.name, *("" if figure is None else figure for figure in measured[-1])]
    ratios = [[row[at] / row[at + 1] for row in measured if row[at]] for at in (0, 2, 4)]
    yield [
        "bt / TeaVM, geometric mean",
        *(cell for each in ratios for cell in (geometric_mean(each) if each else "", "")),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help="kernels and test programs (default: all kernels, lang-hello, app-*)")
    names = parser.parse_args().names or [*(kernel.name for kernel in KERNELS), "lang-hello", "app-*"]
    originals = [kernel for kernel in KERNELS if kernel.name in names] + programs(*names)
    heading = [f"{figure}, {tool}" for figure in ("Bytes", "Build s", "Run s") for tool in ("bt", "TeaVM")]
    with tempfile.TemporaryDirectory() as work:
        print_table(["Program", *heading], rows(originals, Path(work)))


if __name__ == "__main__":
    main()
