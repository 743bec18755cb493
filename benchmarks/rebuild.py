#!/usr/bin/env python3
"""Measures first builds, rebuilds and watch mode on the project that tools/make-project writes.

Times are also given as multiples of T, a cold javac on hello world in the same run. Memory is read from /proc, so
this needs Linux. The parts are:

  build    a first build, a build with nothing to do, and a build after a body edit
  watch    from save to new ELF, for each kind of edit
  memory   the watcher's memory over many edits
  large    a first build and body edits in watch mode, at ten times the size
"""

import argparse
import json
import os
import runpy
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from stdlib_precompiled.jdk import find_javac

PARTS = ("build", "watch", "memory", "large")
BT = [sys.executable, "-m", "buildtool"]
PAUSE_BETWEEN_SAVES = 0.5
generate_sources = runpy.run_path(str(Path(__file__).resolve().parent.parent / "tools" / "make-project"))["sources"]


class Sample(NamedTuple):
    seconds: float
    report: dict[str, Any]
    # Of bt and all its child processes together.
    peak_megabytes: float = 0


def megabytes(pid: int) -> float:
    with suppress(OSError):
        return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20
    return 0


def descendants(pid: int) -> Iterator[int]:
    with suppress(OSError):
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in map(int, children.read_text().split()):
                yield child
                yield from descendants(child)


def parse_report(line: str) -> dict[str, Any]:
    report: dict[str, Any] = json.loads(line or "{}")
    if not report.get("ok"):
        sys.exit(f"the build failed: {line}")
    return report


class Project:
    """Has its own copy of the warm cache, so that no project gains from the objects of another."""

    def __init__(self, folder: Path, classes: int, warm_cache: Path, target: str) -> None:
        self.classes = classes
        self._directory = folder / "project"
        self._arguments = [str(self._directory), "--json", "--target", target]
        self._environment = os.environ | {"BT_CACHE_DIR": str(shutil.copytree(warm_cache, folder / "cache"))}
        self._knobs = argparse.Namespace(classes=classes, body=0, flow=0, constant=0, shape=0)
        self._texts: dict[str, str] = {}
        self._edits = 0
        self._write()

    def edit(self, knob: str) -> float:
        """Makes an edit that no cache has seen, or takes a `flow` edit back. Returns the time of the save."""
        self._edits += 1
        value = getattr(self._knobs, knob)
        setattr(self._knobs, knob, (0 if value else 1 + self._edits % 7) if knob == "flow" else value + 1)
        return self._write()

    def _write(self) -> float:
        changed = {name: text for name, text in generate_sources(self._knobs) if self._texts.get(name) != text}
        self._texts.update(changed)
        saved = time.perf_counter()
        for name, text in changed.items():
            path = self._directory / "src" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        return saved

    def _start(self, command: str) -> subprocess.Popen[str]:
        words = [*BT, command, *self._arguments]
        return subprocess.Popen(words, env=self._environment, stdout=subprocess.PIPE, text=True)

    def build(self) -> Sample:
        start = time.perf_counter()
        process = self._start("build")
        done = threading.Event()
        sizes = [0.0]

        def sample_memory() -> None:
            while not done.wait(0.05):
                sizes.append(sum(map(megabytes, (process.pid, *descendants(process.pid)))))

        threading.Thread(target=sample_memory).start()
        try:
            output = process.communicate()[0]
        finally:
            done.set()
        return Sample(time.perf_counter() - start, parse_report(output), max(sizes))

    @contextmanager
    def watching(self) -> Iterator[subprocess.Popen[str]]:
        with self._start("watch") as watcher:
            try:
                assert watcher.stdout
                parse_report(watcher.stdout.readline())
                time.sleep(3)
                yield watcher
            finally:
                watcher.terminate()

    def save(self, watcher: subprocess.Popen[str], knob: str, pause: float = PAUSE_BETWEEN_SAVES) -> Sample:
        time.sleep(pause)
        (elf,) = self._directory.glob("build/bt/*/*.elf")
        before = elf.read_bytes()
        saved = self.edit(knob)
        assert watcher.stdout
        line = watcher.stdout.readline()
        sample = Sample(time.perf_counter() - saved, parse_report(line))
        if elf.read_bytes() == before:
            sys.exit(f"a {knob} edit left the image as it was")
        return sample


class Benchmark:
    def __init__(self, scratch: Path, options: argparse.Namespace) -> None:
        self._scratch = scratch
        self._options = options
        self._cache = options.cache or scratch / "cache"
        self.figures: dict[str, Any] = {}
        self._prepare()

    def _prepare(self) -> None:
        hello = self._scratch / "hello"
        environment = os.environ | {"BT_CACHE_DIR": str(self._cache)}
        commands: list[list[str]] = [["init", str(hello)], ["build", str(hello), "--target", self._options.target]]
        if not self._options.no_precompile:
            commands.insert(0, ["precompile"])
        for words in commands:
            subprocess.run([*BT, *words], env=environment, stdout=subprocess.DEVNULL, check=True)
        times = []
        for _ in range(5):
            start = time.perf_counter()
            subprocess.run([find_javac(), "-d", self._scratch / "classes", hello / "src" / "Main.java"], check=True)
            times.append(time.perf_counter() - start)
        self._unit = self.figures["T"] = statistics.median(times)
        print(f"T = {self._unit:.3f} s on {os.cpu_count()} cores, target {self._options.target}", flush=True)

    def _project(self, classes: int) -> Project:
        return Project(self._scratch / str(classes), classes, self._cache, self._options.target)

    def _show(self, name: str, samples: list[Sample], goal: float | None) -> float:
        seconds = statistics.median(sample.seconds for sample in samples)
        peak = max(sample.peak_megabytes for sample in samples)
        stages = {
            stage: statistics.median(sample.report["seconds"].get(stage, 0) for sample in samples)
            for stage in samples[-1].report["seconds"]
        }
        multiple = seconds / self._unit
        verdict = "" if goal is None else f"goal {goal:.3g} T: {'met' if multiple <= goal else 'MISSED'}"
        print(f"\n{name:<42}{seconds:8.3f} s{multiple:8.2f} T   {verdict}")
        print("    " + ", ".join(f"{stage} {each:.3f}" for stage, each in stages.items() if each >= 0.001))
        slowest = max(sample.seconds for sample in samples)
        memory = f", peak {peak:.0f} MB" if peak else ""
        print(f"    {samples[-1].report['work']}, slowest {slowest:.3f} s{memory}", flush=True)
        self.figures[name] = {"seconds": seconds, "T": multiple, "goal": goal, "stages": stages, "peak_MB": peak}
        return multiple

    def run(self) -> None:
        parts, repeats = self._options.parts, range(self._options.repeats)
        project = self._project(self._options.classes)
        first = self._show(f"{project.classes} classes: first build", [project.build()], 15)
        if "build" in parts:
            self._show("build with nothing to do", [project.build() for _ in repeats], 0.2)
            samples = []
            for _ in repeats:
                project.edit("body")
                samples.append(project.build())
            self._show("build after a body edit", samples, 2)
        if "watch" in parts:
            with project.watching() as watcher:
                for knob, goal in (("body", 0.5), ("flow", 1.0), ("constant", 1.0), ("shape", None)):
                    self._show(f"watch: {knob} edit", [project.save(watcher, knob) for _ in repeats], goal)
        if "memory" in parts:
            self._measure_memory(project)
        if "large" in parts:
            large = self._project(project.classes * 10)
            build = large.build()
            print(f"\nThe large build took {build.seconds / self._unit / first:.1f} times as long (goal 12, in 2 GB).")
            self._show(f"{large.classes} classes: first build", [build], first * 12)
            with large.watching() as watcher:
                samples = [large.save(watcher, "body") for _ in repeats]
            self._show(f"{large.classes} classes: watch: body edit", samples, 1.0)

    def _measure_memory(self, project: Project) -> None:
        edits = self._options.edits
        sizes = self.figures["watcher_MB"] = {}
        print("\nThe watcher's memory. Of every ten edits eight are to a body, one to the flow and one to a constant.")
        with project.watching() as watcher:
            for count in range(1, edits + 1):
                project.save(watcher, {5: "flow", 0: "constant"}.get(count % 10, "body"), pause=0.05)
                if count % max(1, edits // 10) == 0:
                    own, javac = megabytes(watcher.pid), sum(map(megabytes, descendants(watcher.pid)))
                    sizes[count] = {"bt": own, "javac": javac}
                    print(f"    after {count:4} edits: bt {own:4.0f} MB, javac {javac:4.0f} MB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    parser.add_argument("--classes", type=int, default=500)
    parser.add_argument("--target", default="cortex-m3")
    parser.add_argument("--repeats", type=int, default=9, help="samples behind each median")
    parser.add_argument("--edits", type=int, default=500, help="for the memory part")
    parser.add_argument("--cache", type=Path, help="keep the precompiled library here between runs")
    parser.add_argument("--no-precompile", action="store_true", help="leave library methods to the first build")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the figures to this file")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="bt-benchmark-") as scratch:
        benchmark = Benchmark(Path(scratch), options)
        benchmark.run()
    if options.json:
        options.json.write_text(json.dumps(benchmark.figures, indent=2) + "\n")


if __name__ == "__main__":
    main()
