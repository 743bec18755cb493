"""Measures the heap. The figures count bytes and instructions, so they do not depend on the machine.

fullness  how full the heap is when an allocation first fails, under random replacement
pauses    the instructions of an allocation that fails in a full heap, for each byte of that heap
soak      a hundred million allocations in 32 KB, with threads and a tick handler, in QEMU
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import BT, ROOT, build, copy_project, print_table

from buildtool.emulator.measure import measure
from buildtool.targets.target import load_target
from buildtool.toolchain.elf.reader import Elf
from stdlib_precompiled.jdk import find_javac

PROGRAMS = ROOT / "tests" / "buildtool" / "runtime" / "java"
TARGETS = ("cortex-m0", "cortex-m3", "riscv32")
PROMISED_FULLNESS, MOST_INSTRUCTIONS_A_BYTE, SOAK_THOUSANDS = 0.9, 10, 100_000
SHAPES = (
    "a list of 8-byte nodes",
    "two such lists interleaved, one dead",
    "an array of 8-byte nodes that refer to it",
    "an array of empty arrays",
    "a random graph of 16-byte nodes",
    "an array that holds itself throughout",
    "objects with 14 nodes of 8 bytes that refer back",
    "the same with nodes of 16 bytes",
)
# What the program does first, and just before the allocation that is measured.
_THREAD = "Thread thread = new Thread(() -> java.util.concurrent.locks.LockSupport.park()); thread.setDaemon(true);"
_SOFT = "held = new java.lang.ref.SoftReference<>(new Object());"
EXTRAS = {"": ("", ""), "threads": (f"{_THREAD} thread.start();", ""), "soft references": (_SOFT, _SOFT)}


def fullness(work: Path) -> None:
    def rows() -> Iterator[list[object]]:
        for heap in (32 << 10, 64 << 10):
            project = copy_project(PROGRAMS / "replacement", work, f"heap = {heap}")
            ran = measure(load_target("cortex-m3"), Path(build(project, "--release")["elf"]))
            if ran.status:
                sys.exit(f"the program failed:\n{ran.error.decode(errors='replace')}")
            for line in ran.output.decode().splitlines():
                mix, failures, damaged, failed_at = line.split(";")
                yield [mix, heap, int(failures), f"{int(failed_at) / heap:.1%}"]
                if int(failures) or int(damaged) or int(failed_at) < PROMISED_FULLNESS * heap:
                    sys.exit("an allocation failed too early, or an object was damaged")

    print_table(["Sizes, in bytes", "Heap", "Failures under 90%", "First failure at"], rows())


def pauses(work: Path) -> None:
    heap = 32 << 10
    columns: dict[str, list[float]] = {}
    for name, (first, last) in EXTRAS.items():
        project = copy_project(ROOT / "benchmarks" / "pauses", work, f'heap = {heap}\nthread_stack = "2K"')
        methods = f"static void use() {{ {first} }} static void refill() {{ {last} }}"
        (project / "src" / "Extras.java").write_text(f"class Extras {{ static Object held; {methods} }}")
        for target in TARGETS:
            # The default profile compiles the collector as a release for size does.
            elf = Path(build(project, "--release", "--target", target)["elf"])
            timed = next(each.name for each in Elf(elf.read_bytes()).symbols() if each.name.startswith("Main_attempt"))
            runs = [measure(load_target(target), elf, b"%d" % shape, timed) for shape in range(len(SHAPES))]
            if any(run.output != b"failed\n" or run.calls != 1 for run in runs):
                sys.exit(f"the program failed on {target}")
            columns[", ".join(filter(None, (target, name)))] = [run.longest_call / heap for run in runs]
    print_table(["The heap holds", *columns], zip(SHAPES, *columns.values(), strict=True))
    if max(map(max, columns.values())) > MOST_INSTRUCTIONS_A_BYTE:
        sys.exit(f"a pause takes more than {MOST_INSTRUCTIONS_A_BYTE} instructions a byte")


def soak(work: Path) -> None:
    project, given = copy_project(PROGRAMS / "soak", work), f"{SOAK_THOUSANDS}\n"
    javac, sources = find_javac(), (project / "src" / "Main.java", project / "jvm" / "Watcher.java")
    subprocess.run([javac, "-d", work / "soak-classes", *sources], check=True)
    on_jvm = [javac.resolve().with_name("java"), "-cp", work / "soak-classes", "Main"]
    expected = subprocess.run(on_jvm, input=given, capture_output=True, text=True, check=True).stdout
    ran = subprocess.run([*BT, "run", project, "--release", "--qemu"], input=given, capture_output=True, text=True)
    print(ran.stdout + ran.stderr, end="")
    if ran.returncode or ran.stdout != expected:
        sys.exit(f"the JVM prints:\n{expected}")


def main() -> None:
    parts = {"fullness": fullness, "pauses": pauses, "soak": soak}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", choices=list(parts), action="append", help="may be repeated")
    parser.add_argument("--work", type=Path, help="a folder to build in and keep, which makes the next run quick")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.only or parts:
            parts[name](options.work or Path(scratch))


if __name__ == "__main__":
    main()
