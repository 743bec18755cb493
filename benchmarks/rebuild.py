#!/usr/bin/env python3
"""Measures rebuilds and first builds, on the sources of ZXing and on the projects that tools/make-project writes.

Times are also given as multiples of T, a cold javac on hello world beside each series. It needs Linux and Maven.
The parts are:

  library  in watch mode, each kind of edit to the library's own sources
  scale    in watch mode, the same edits to generated projects of each size, and the work that they cause
  first    first builds after `bt precompile`: the lib-* programs, and the smallest generated project
  memory   the watcher's memory over many edits that change graphs
  build    `bt build` after an edit to the library, alone and beside a watcher
  release  `bt build --release` after an edit to the library

With --work, a second run skips the precompiling and the first builds. Its edits are still new to the cache.
"""

import argparse
import json
import os
import runpy
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from statistics import median
from typing import Any

from harness import BT, ROOT, cold_javac_seconds, fetch_jars, print_table, programs
from rebuild_edits import GRAPH_EDITS, KINDS, LIBRARY, MAIN, Edit, Site
from rebuild_project import Project, Sample, Watcher

PARTS = ("library", "scale", "first", "memory", "build", "release")
_generate = runpy.run_path(str(ROOT / "tools" / "make-project"))["sources"]


def generated(classes: int, **knobs: int) -> dict[str, str]:
    defaults = {"body": 0, "flow": 0, "constant": 0, "shape": 0}
    return dict(_generate(argparse.Namespace(classes=classes, **defaults | knobs)))


def check_live(project: Project, edit: Edit, before: dict[str, Any], after: dict[str, Any]) -> None:
    if edit.mark.encode() not in project.image():
        sys.exit(f"{edit.mark} in {edit.path} did not reach the image")
    if edit.growth and (after["methods"]["reachable"] - before["methods"]["reachable"]) * edit.growth <= 0:
        sys.exit(f"an edit to {edit.path} did not change the number of reachable methods as it should")


class Benchmark:
    def __init__(self, work: Path, options: argparse.Namespace) -> None:
        self._work, self._options = work, options
        self._cache = (options.cache or work / "cache").resolve()
        self._serials = count(1)
        self._repeats = range(options.repeats)
        self._rows: list[list[object]] = []
        self.figures: dict[str, Any] = {}
        self._warm_the_cache()

    def _warm_the_cache(self) -> None:
        hello, target = self._work / "hello", self._options.target
        commands = [] if hello.exists() else [["init", str(hello)]]
        commands += [] if self._options.no_precompile else [["precompile"]]
        for words in (*commands, ["build", str(hello), "--target", target]):
            environment = os.environ | {"BT_CACHE_DIR": str(self._cache)}
            subprocess.run([*BT, *words], env=environment, stdout=subprocess.DEVNULL, check=True)
        self._measure_unit(5)
        self.figures["T"] = self._unit
        print(f"T = {self._unit:.3f} s on {os.cpu_count()} cores, target {target}\n", flush=True)

    def _measure_unit(self, count: int) -> None:
        """The machine's speed drifts within minutes, so each series of samples gets a T from just after it."""
        self._unit = cold_javac_seconds(self._work / "hello", count)

    def _project(self, name: str, texts: dict[str, str]) -> Project:
        return Project(self._work / name, texts, self._cache, self._options.target)

    def _prepared(self, name: str, texts: dict[str, str]) -> Project:
        project = self._project(name, texts)
        project.prepare()
        return project

    def _library(self) -> Project:
        folder = self._work / "jars"
        (jar,) = list(folder.glob("target/dependency/*-sources.jar")) or fetch_jars(folder, LIBRARY)
        with zipfile.ZipFile(jar) as archive:
            texts = {name: archive.read(name).decode() for name in archive.namelist() if name.endswith(".java")}
        print(f"{LIBRARY}: {sum(text.count(chr(10)) for text in texts.values()):,} lines\n", flush=True)
        return self._prepared("library", texts | {"Main.java": MAIN})

    def _show(self, name: str, samples: list[Sample], goal: float | None = None) -> float:
        """Prints the medians at once, and keeps a row for the table that ends the part."""
        seconds, slowest = median(each.seconds for each in samples), max(each.seconds for each in samples)
        stages, work = (_medians(each.report[key] for each in samples) for key in ("seconds", "work"))
        cpu, peak = median(each.cpu_seconds for each in samples), max(each.peak_megabytes for each in samples)
        self._measure_unit(3)
        multiple = seconds / self._unit
        verdict = "" if goal is None else f"{goal:g}: {'met' if multiple <= goal else 'MISSED'}"
        cost = f"{cpu:.2f} s of CPU" if cpu else f"peak {peak:.0f} MB"
        print(f"{name:<46}{seconds:7.3f} s{multiple:7.2f} T   {verdict and 'goal '}{verdict}")
        print("    " + ", ".join(f"{stage} {each:.3f}" for stage, each in stages.items() if each >= 0.001))
        print("    " + ", ".join(f"{key} {each:g}" for key, each in work.items()) + f"; {cost}")
        for each in samples if self._options.each else ():
            print(f"      {each.seconds:.3f} s {each.report['work']} {_solver_line(each)}")
        if not self._options.each and _solver_line(samples[-1]):
            print(f"    {_solver_line(samples[-1])}")
        print(flush=True)
        self._rows.append([name, seconds, multiple, verdict, slowest / self._unit, f"{work['objects_compiled']:g}"])
        self.figures[name] = {
            **{"seconds": seconds, "T": multiple, "goal": goal, "stages": stages, "work": work, "peak_MB": peak},
            "samples": [{"seconds": each.seconds, "work": each.report["work"]} for each in samples],
        }
        return multiple

    def run(self, part: str) -> None:
        getattr(self, f"_measure_{part}")()
        if self._rows:
            print_table(["Case", "Seconds", "In T", "Goal", "Slowest, in T", "Objects"], self._rows)
        self._rows = []

    def _save(self, watcher: Watcher, project: Project, edit: Edit, pause: float | None = None) -> Sample:
        before = watcher.report
        sample = watcher.save({edit.path: edit.text}, self._options.pause if pause is None else pause)
        check_live(project, edit, before, sample.report)
        return sample

    def _measure_library(self) -> None:
        project, multiples, taken_back = self._library(), [], []
        with project.watching() as watcher:
            for name in self._options.kinds:
                kind, samples, restored = KINDS[name], [], []
                for repeat in self._repeats[: kind.places]:
                    edit = kind.make(project.texts, repeat, next(self._serials))
                    earlier = Edit(edit.path, project.texts[edit.path], growth=-edit.growth)
                    samples.append(self._save(watcher, project, edit))
                    # The other edits pile up, so that the final check is of a program that only rebuilds have made.
                    if name == "drop":
                        restored.append(self._save(watcher, project, earlier))
                    elif repeat == 0:
                        taken_back.append(self._save(watcher, project, earlier))
                multiples.append(self._show(kind.title, samples, kind.goal))
                if restored:
                    self._show("use that part again", restored)
            if taken_back:
                self._show("take an edit back", taken_back)
            self._show_memory("library", watcher)
        middle = self.figures["median over the kinds"] = median(multiples)
        verdict = f"0.5: {'met' if middle <= 0.5 else 'MISSED'}"
        self._rows.append(["median over the kinds", middle * self._unit, middle, verdict, "", ""])
        if self._options.check:
            project.check_against_clean_build()

    def _measure_scale(self) -> None:
        sizes, pause = self._options.classes, self._options.pause
        # Every size gets the edits in the same packages, which hold the same code.
        packages = range(min(sizes) // 20)[1:][: len(self._repeats)]
        for classes in sizes:
            project = self._prepared(str(classes), generated(classes))
            with project.watching() as watcher:
                flows, taken_back = [], []
                for package in packages:
                    flows.append(watcher.save(generated(classes, flow=1, package=package), pause))
                    taken_back.append(watcher.save(generated(classes), pause))
                self._show(f"{classes:,} classes: --flow", flows, 1)
                self._show(f"{classes:,} classes: --flow taken back", taken_back)
                knobs = {"package": 1}
                for knob, goal in (("body", None), ("constant", None), ("shape", 2)):
                    samples = []
                    for repeat in self._repeats:
                        knobs[knob] = repeat + 1
                        samples.append(watcher.save(generated(classes, **knobs), pause))
                    self._show(f"{classes:,} classes: --{knob}", samples, goal)
                self._show_memory(f"{classes:,} classes", watcher)
            if self._options.check:
                project.check_against_clean_build()
        for knob in ("flow", "shape") if len(sizes) > 1 else ():
            works = [[each["work"] for each in self.figures[f"{n:,} classes: --{knob}"]["samples"]] for n in sizes]
            for key in ("nodes_touched", "objects_compiled"):
                counts = [[work.get(key) for work in each] for each in works]
                print(f"--{knob}, {key} by size: {counts}: {'the same' if counts[0] == counts[-1] else 'DIFFERENT'}")
        print()

    def _measure_first(self) -> None:
        samples = []
        for program in programs("lib-*"):
            sources = program / "src" if (program / "src").is_dir() else program
            texts = {str(path.relative_to(sources)): path.read_text("utf-8") for path in sources.rglob("*.java")}
            samples.append(self._project("first", texts).first_build())
            print(f"{program.name:<46}{samples[-1].seconds:7.3f} s {samples[-1].report['work']}", flush=True)
        self._show("first build: median lib-* program", samples, 2.5)
        classes = min(self._options.classes)
        self._show(f"first build: {classes:,} classes", [self._project("first", generated(classes)).first_build()], 8)

    def _measure_memory(self) -> None:
        """Makes edits with new names and takes each back, so that the program stays the same size."""
        classes, edits = min(self._options.classes), self._options.edits
        project = self._prepared(str(classes), generated(classes))
        with project.watching() as watcher:
            for pair in range(1, edits // 2 + 1):
                site = Site(f"m{pair % (classes // 20)}/S{pair // 7 % 12}.java", "public int apply(")
                earlier = Edit(site.path, project.texts[site.path])
                self._save(watcher, project, GRAPH_EDITS[pair % len(GRAPH_EDITS)](project.texts, site, pair), 0.02)
                self._save(watcher, project, earlier, 0.02)
                if pair % max(1, edits // 20) == 0:
                    self._show_memory(f"after {2 * pair:,} edits", watcher)
        if self._options.check:
            project.check_against_clean_build()

    def _show_memory(self, name: str, watcher: Watcher) -> None:
        sizes = self.figures.setdefault("watcher_MB", {})[name] = watcher.megabytes()
        print(f"memory, {name}: " + ", ".join(f"{who} {size:.0f} MB" for who, size in sizes.items()), flush=True)

    def _builds_after(self, project: Project, name: str, *flags: str) -> list[Sample]:
        samples = []
        for repeat in self._repeats[: KINDS[name].places]:
            time.sleep(self._options.pause)
            edit = KINDS[name].make(project.texts, repeat, next(self._serials))
            project.write({edit.path: edit.text})
            samples.append(project.build(*flags))
        return samples

    def _measure_build(self) -> None:
        project = self._library()
        self._show("bt build: nothing to do", [project.build() for _ in self._repeats], 0.2)
        for name in ("println", "literal"):
            self._show(f"bt build: {KINDS[name].title}", self._builds_after(project, name))
        project = self._library()
        with project.watching() as watcher:
            watcher.ignore_reports()
            for name in ("println", "literal"):
                self._show(f"bt build beside a watcher: {KINDS[name].title}", self._builds_after(project, name))
        if self._options.check:
            project.check_against_clean_build()

    def _measure_release(self) -> None:
        project = self._library()
        self._show("release: first build", [project.build("--release")])
        for name in ("comment", "literal", "println"):
            self._show(f"release: {KINDS[name].title}", self._builds_after(project, name, "--release"))


def _medians(records: Iterable[dict[str, float]]) -> dict[str, float]:
    rows = list(records)
    return {key: median(row.get(key, 0) for row in rows) for key in {key: None for row in rows for key in row}}


def _solver_line(sample: Sample) -> str:
    return "; ".join(each for each in sample.report["reasons"] if each.startswith(("solved", "continued", "started")))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS[:-1], help="default: all but release")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS), help="of edit to the library")
    parser.add_argument("--classes", nargs="+", type=int, default=[500, 5000], help="sizes of generated projects")
    parser.add_argument("--target", default="cortex-m3")
    parser.add_argument("--repeats", type=int, default=7, help="samples behind each median")
    parser.add_argument("--pause", type=float, default=0.5, help="seconds between two saves")
    parser.add_argument("--edits", type=int, default=2000, help="for the memory part")
    parser.add_argument("--each", action="store_true", help="print every sample")
    parser.add_argument("--check", action="store_true", help="compare each last image with that of a clean build")
    parser.add_argument("--work", type=Path, help="keep the projects and the cache here between runs")
    parser.add_argument("--cache", type=Path, help="keep the precompiled library here instead")
    parser.add_argument("--no-precompile", action="store_true", help="leave library methods to the first build")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the figures to this file")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="bt-benchmark-") as scratch:
        benchmark = Benchmark((options.work or Path(scratch)).resolve(), options)
        for part in options.parts:
            benchmark.run(part)
            if options.json:
                options.json.write_text(json.dumps(benchmark.figures, indent=2) + "\n")


if __name__ == "__main__":
    main()
