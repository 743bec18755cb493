"""How tight `bt stack` is: its bound against the high-water mark of a run in the built-in emulator.

    python benchmarks/stack.py [--target T] [--default-profile] [--collect] [--work DIR] [PATTERN...]

Exits with 1 if any run goes beyond its bound.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import BT, build, copy_project, print_table, programs

from buildtool.emulator.measure import measure
from buildtool.targets.target import load_target


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("patterns", nargs="*", default=["*"], metavar="PATTERN", help="names under tests/programs")
    parser.add_argument("--target", default="cortex-m3")
    parser.add_argument("--default-profile", action="store_true", help="in place of --release")
    parser.add_argument("--collect", action="store_true", help="collect garbage at every allocation")
    parser.add_argument("--work", type=Path, help="keep the builds here")
    arguments = parser.parse_args()
    flags = ["--target", arguments.target, *["--release"] * (not arguments.default_profile)]
    shares: list[float] = []
    unbounded: list[str] = []
    failed: list[str] = []

    def rows(work: Path) -> Iterator[tuple[object, ...]]:
        for original in programs(*arguments.patterns):
            project = copy_project(original, work, "collect_always = true" * arguments.collect)
            report = json.loads(subprocess.run([*BT, "stack", project, "--json", *flags], capture_output=True).stdout)
            if not report["ok"]:
                failed.append(original.name)
                continue
            bound = report["stacks"][0]["bytes"]
            if bound is None:
                unbounded.append(original.name)
                continue
            elf, given = Path(build(project, *flags)["elf"]), project / "input.txt"
            used = measure(load_target(arguments.target), elf, given.read_bytes() if given.exists() else b"").stack_used
            shares.append(used / bound)
            yield original.name, bound, used, f"{used / bound:.0%}"

    with tempfile.TemporaryDirectory() as temporary:
        print_table(("Program", "Bound", "High-water mark", "Share"), rows(arguments.work or Path(temporary)))
    if shares:
        print(f"Median share: {statistics.median(shares):.0%} over {len(shares)} programs.")
    print(f"Without a bound: {', '.join(unbounded) or 'none'}.")
    if failed:
        print(f"Did not build with this javac and target: {', '.join(failed)}.")
    if any(share > 1 for share in shares):
        sys.exit("A run went beyond its bound.")


if __name__ == "__main__":
    main()
