#!/usr/bin/env python3
"""Measures `bt test --watch` from the save of a one-line edit to the results. It needs Linux and Maven.

The projects are a small one, and Commons CLI with its own tests. Times are also given as multiples of T, a cold javac
on hello world beside each series. The goal is 2 T.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from harness import BT, cold_javac_seconds, fetch_jars, print_table
from rebuild_project import Project

GOAL = 2
LIBRARY = "commons-cli:commons-cli:1.7.0"
_SMALL = {
    "main/java/Checksum.java": """\
class Checksum {
    static int of(byte[] data) {
        int sum = 0;
        for (byte each : data) sum = (sum + each) & 0xFF;
        return sum;
    }
}
""",
    "test/java/ChecksumTest.java": """\
import static org.junit.jupiter.api.Assertions.*;
import org.junit.jupiter.api.Test;

class ChecksumTest {
    @Test void adds() {
        assertEquals(3, Checksum.of(new byte[] {1, 2}));
    }

    @Test void refusesNull() {
        assertThrows(NullPointerException.class, () -> Checksum.of(null));
    }
}
""",
}


class Edit(NamedTuple):
    title: str
    path: str
    # The new line follows this text. Its `#` stands for a number that no earlier edit has had.
    anchor: str
    line: str


_IN_TEST, _IN_CODE = 'assertEquals("#", String.valueOf(#));', 'if (System.nanoTime() == #) throw new Error("#");'
_CLI = "java/org/apache/commons/cli"
EDITS = {
    "small": [
        Edit("a test", "test/java/ChecksumTest.java", "void adds() {", _IN_TEST),
        Edit("the code", "main/java/Checksum.java", "int sum = 0;", _IN_CODE),
    ],
    "library": [
        Edit("a test", f"test/{_CLI}/UtilTest.java", "void testStripLeadingHyphens() {", _IN_TEST),
        Edit("code that few tests reach", f"main/{_CLI}/OptionGroup.java", "public String toString() {", _IN_CODE),
        Edit(
            "code that most tests reach", f"main/{_CLI}/Options.java", "Options addOption(final Option opt) {", _IN_CODE
        ),
    ],
}


def library_sources(work: Path) -> dict[str, str]:
    texts = {}
    for jar in fetch_jars(work / "sources", f"{LIBRARY}:sources", f"{LIBRARY}:test-sources"):
        folder = "test" if jar.name.endswith("-test-sources.jar") else "main"
        with zipfile.ZipFile(jar) as archive:
            names = [name for name in archive.namelist() if name.endswith(".java")]
            texts |= {f"{folder}/java/{name}": archive.read(name).decode() for name in names}
    return texts


def measure(name: str, work: Path, options: argparse.Namespace) -> Iterator[list[object]]:
    junit = f"org.junit.jupiter:junit-jupiter-params:{options.junit}"
    jars = fetch_jars(work / f"jars-{options.junit}", junit, "commons-io:commons-io:2.16.1")
    settings = {"../bt.toml": f"test_libs = {json.dumps(list(map(str, jars)))}\n"}
    texts = _SMALL if name == "small" else library_sources(work)
    project = Project(work / name, texts | settings, work / "unused", options.target)
    with project.watching(command=("test", "--watch")) as watcher:
        for edit in EDITS[name]:
            samples = []
            for _ in range(options.repeats):
                line = edit.line.replace("#", str(int.from_bytes(os.urandom(3))))
                text = project.texts[edit.path].replace(edit.anchor, f"{edit.anchor}\n{line}", 1)
                samples.append(watcher.save({edit.path: text}, options.pause))
                if not samples[-1].report["ran"]:
                    sys.exit(f"no test ran after the edit to {edit.path}")
            unit, seconds = cold_javac_seconds(work / "hello", 3), median(each.seconds for each in samples)
            building = median(each.report["build"]["seconds"]["total"] for each in samples)
            report, verdict = samples[-1].report, "met" if seconds <= GOAL * unit else "MISSED"
            ran = f"{report['ran']} of {len(report['tests'])}"
            cpu = median(each.cpu_seconds for each in samples)
            yield [f"{name}: {edit.title}", ran, seconds, building, cpu, unit, seconds / unit, verdict]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--projects", nargs="+", choices=EDITS, default=list(EDITS))
    parser.add_argument("--junit", default="6.1.3", help="the version of Jupiter")
    parser.add_argument("--target", default="cortex-m3")
    parser.add_argument("--repeats", type=int, default=7, help="samples behind each median")
    parser.add_argument("--pause", type=float, default=0.5, help="seconds between two saves")
    parser.add_argument("--work", type=Path, help="keep the jars and the caches here between runs")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="bt-benchmark-") as scratch:
        work = (options.work or Path(scratch)).resolve()
        if not (work / "hello").exists():
            subprocess.run([*BT, "init", str(work / "hello")], stdout=subprocess.DEVNULL, check=True)
        heading = ["Edit", "Tests run", "Seconds", "Of that, building", "CPU seconds", "T", "In T", f"{GOAL} T"]
        print_table(heading, (row for name in options.projects for row in measure(name, work, options)))


if __name__ == "__main__":
    main()
