#!/usr/bin/env python3
"""Measures `--release` on cortex-m3. The figures count bytes and instructions, so they do not depend on the machine.

sizes    flash and RAM of the lang-*, app-* and lib-* programs, in both profiles
kernels  instructions executed by six kernels, in Java and in C, both optimised for speed
traces   flash with stack traces: as addresses, and with the names that a program needs to read its own
passes   what each pass saves: the growth in flash and in instructions without it
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

from harness import KERNELS, ROOT, build, copy_project, print_table, programs

from buildtool.emulator.measure import measure
from buildtool.optimiser.options import PASSES
from buildtool.targets.target import load_target
from buildtool.toolchain.image.builder import ImageBuilder
from buildtool.toolchain.options import CodeOptions
from stdlib_precompiled.cache import cache_directory
from summaries.progress import Progress

sys.path.append(str(ROOT))
from tests.support.cases import PASS_CASES, read_cases
from tests.support.running import write_project

TARGET = load_target("cortex-m3")
FOR_SPEED = 'optimize = "speed"\n'
SIZED_WITHOUT_PASSES = ("lang-hello", "lang-records-enums", "app-*", "lib-lists-sort")


def sizes(work: Path) -> None:
    flash: dict[str, list[int]] = {}

    def rows() -> Iterator[list[object]]:
        for original in programs("lang-*", "app-*", "lib-*"):
            project = copy_project(original, work)
            default, release = build(project), build(project, "--release")
            flash.setdefault(original.name.partition("-")[0], []).append(release["flash"])
            yield [original.name, default["flash"], default["ram"], release["flash"], release["ram"]]
        for group, figures in flash.items():
            yield [f"median of {group}-*", "", "", round(median(figures)), ""]

    print_table(["Program", "Flash", "RAM", "Flash, release", "RAM, release"], rows())


def traces(work: Path) -> None:
    def flash(original: Path, settings: str, *flags: str) -> int:
        return int(build(copy_project(original, work, settings), *flags)["flash"])

    def rows() -> Iterator[list[object]]:
        addresses, names = "traces = true\n", 'traces = true\nkeep = ["java.lang.Throwable.getStackTrace"]\n'
        for each in programs("lang-hello", "app-*", "lib-lists-sort", "lib-streams"):
            releases = (flash(each, settings, "--release") for settings in ("", addresses, names))
            yield [each.name, flash(each, ""), flash(each, names), *releases]

    print_table(["Program", "Default", "Default, names", "Release", "Release, traces", "Release, names"], rows())


def in_java(kernel: Path, work: Path, settings: str = "") -> tuple[bytes, int]:
    ran = measure(TARGET, Path(build(copy_project(kernel, work, FOR_SPEED + settings), "--release")["elf"]))
    return ran.output, ran.instructions


def in_c(kernel: Path, work: Path) -> tuple[bytes, int]:
    text = (kernel.parent / "support.h").read_text() + (kernel / "kernel.c").read_text()
    options = CodeOptions(release=True, for_speed=True, strict_aliasing=True)
    builder = ImageBuilder(TARGET, work / f"{kernel.name}-c", cache_directory(), Progress(), options=options)
    ran = measure(TARGET, builder.build({"kernel": text}, stack_size=1 << 16).elf)
    return ran.output, ran.instructions


def kernels(work: Path) -> None:
    def rows() -> Iterator[list[object]]:
        ratios = []
        for kernel in KERNELS:
            (output, java), (expected, c) = in_java(kernel, work), in_c(kernel, work)
            if output != expected:
                sys.exit(f"{kernel.name} prints {output!r} in Java and {expected!r} in C")
            ratios.append(java / c)
            yield [kernel.name, java, c, ratios[-1]]
        yield ["geometric mean", "", "", geometric_mean(ratios)]

    print_table(["Kernel", "Instructions, Java", "Instructions, C", "Ratio"], rows())


def growth(best: float, worse: float) -> str:
    return f"{100 * (worse / best - 1):+.1f}%"


def on_sample(name: str, work: Path) -> str:
    """The growth of the small program in the pass's tests that is there to show its use."""
    case = next(each for each in read_cases(PASS_CASES / f"{name}.cases") if each.saves)
    costs = []
    for skipped in ((), (name,)):
        report = build(
            write_project(work / case.name, case.sources | {"bt.toml": case.settings(*skipped)}), "--release"
        )
        costs.append(report["flash"] if case.saves == "flash" else measure(TARGET, Path(report["elf"])).instructions)
    return f"{growth(*costs)} {case.saves}"


def passes(work: Path) -> None:
    def figures(settings: str) -> tuple[float, float]:
        sized = (copy_project(each, work, settings) for each in programs(*SIZED_WITHOUT_PASSES))
        flash = geometric_mean(build(project, "--release")["flash"] for project in sized)
        return flash, geometric_mean(in_java(kernel, work, settings)[1] for kernel in KERNELS)

    def rows() -> Iterator[list[object]]:
        with_all = figures("")
        for name in PASSES:
            without = figures(f'skip_passes = ["{name}"]\n')
            yield [name, *map(growth, with_all, without), on_sample(name, work)]

    print_table(["Without", "Flash", "Instructions", "Its own sample"], rows())


def main() -> None:
    parts = {"sizes": sizes, "traces": traces, "kernels": kernels, "passes": passes}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", choices=list(parts), action="append", help="may be repeated")
    parser.add_argument("--work", type=Path, help="a folder to build in and keep, which makes the next run quick")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.only or parts:
            parts[name](options.work or Path(scratch))


if __name__ == "__main__":
    main()
