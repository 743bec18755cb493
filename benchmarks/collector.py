"""The collector's longest pause, over a million allocations with a third of an 8 KB heap live.

    python benchmarks/collector.py [WORK_FOLDER]

A pause is one call of the allocator's slow path: the collection, and the search for a gap before and after it.
"""

import sys
import tempfile
from pathlib import Path

from harness import ROOT, build, copy_project, print_table

from buildtool.emulator.measure import measure
from buildtool.targets.target import load_target

PROGRAM = ROOT / "tests" / "boards" / "programs" / "churn"
ALLOCATIONS = 1_000_000
TARGETS = ("cortex-m0", "cortex-m3", "riscv32")
HEADING = ("Target", "Longest pause, in instructions", "Instructions for each allocation, with the program's own")


def row(project: Path, target: str) -> tuple[str, int, int]:
    elf = Path(build(project, "--release", "--target", target)["elf"])
    result = measure(load_target(target), elf, timed="bt_make_room")
    if result.status or not result.output.startswith(b"%d allocations, 0 damaged" % ALLOCATIONS):
        sys.exit(f"the program failed on {target}:\n{(result.output + result.error).decode(errors='replace')}")
    return target, result.longest_call, result.instructions // ALLOCATIONS


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        project = copy_project(PROGRAM, Path(sys.argv[1] if len(sys.argv) > 1 else scratch))
        print_table(HEADING, (row(project, target) for target in TARGETS))


if __name__ == "__main__":
    main()
