"""A project that a benchmark edits, builds and watches. Memory is read from /proc, so this needs Linux."""

import json
import os
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from harness import BT


class Sample(NamedTuple):
    seconds: float
    report: dict[str, Any]
    # For a build, this is of bt and all its child processes together.
    peak_megabytes: float = 0
    # For a save, this is the processor time of the watcher, its javac and the tools that it ran.
    cpu_seconds: float = 0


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


def _cpu_seconds(pid: int) -> float:
    ticks = 0
    for each in (pid, *descendants(pid)):
        with suppress(OSError):
            ticks += sum(map(int, Path(f"/proc/{each}/stat").read_text().rpartition(")")[2].split()[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


def _parse_report(line: str) -> dict[str, Any]:
    report: dict[str, Any] = json.loads(line or "{}")
    if not report or "errors" in report:
        sys.exit(f"the build failed: {line}")
    return report


def _replace_tree(original: Path, copy: Path) -> None:
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(original, copy)


class Project:
    """Starts from the given sources and a copy of the warm cache, so that it gains nothing from another project."""

    def __init__(self, folder: Path, texts: Mapping[str, str], warm_cache: Path, target: str) -> None:
        self.directory = folder / "project"
        self.texts: dict[str, str] = {}
        self._folder, self._warm_cache, self._target = folder, warm_cache, target
        self._cache = folder / "cache"
        self._environment = os.environ | {"BT_CACHE_DIR": str(self._cache)}
        shutil.rmtree(self.directory, ignore_errors=True)
        self.write(texts)

    def write(self, texts: Mapping[str, str]) -> float:
        """Writes the sources that differ, and returns the time of the save."""
        changed = {name: text for name, text in texts.items() if self.texts.get(name) != text}
        self.texts.update(changed)
        saved = time.perf_counter()
        for name, text in changed.items():
            path = self.directory / "src" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            # A write in place that stalls counts as two saves, which would put the reports out of step.
            draft = path.with_name(f"{path.name}~")
            draft.write_text(text, encoding="utf-8")
            draft.replace(path)
        return saved

    def first_build(self) -> Sample:
        _replace_tree(self._warm_cache, self._cache)
        shutil.rmtree(self.directory / "build", ignore_errors=True)
        return self.build()

    def prepare(self) -> None:
        """Builds the unedited sources. What that leaves is set aside for the next run, before any edit adds to it."""
        folders = {self._folder / "unedited-cache": self._cache, self._folder / "unedited": self.directory / "build"}
        if all(kept.is_dir() for kept in folders):
            for kept, live in folders.items():
                _replace_tree(kept, live)
            if not any(self.build().report["work"].values()):
                return
        else:
            self.first_build()
        for kept, live in folders.items():
            _replace_tree(live, kept)

    def image(self) -> bytes:
        return (self.directory / "build" / "bt" / self._target / "firmware.elf").read_bytes()

    def check_against_clean_build(self) -> None:
        image = self.image()
        self.first_build()
        if self.image() != image:
            sys.exit(f"the image of {self.directory} differed from that of a clean build")
        print("The image equals that of a clean build.\n", flush=True)

    def _start(self, command: str, *flags: str) -> subprocess.Popen[str]:
        words = [*BT, command, str(self.directory), "--json", "--target", self._target, *flags]
        return subprocess.Popen(words, env=self._environment, stdout=subprocess.PIPE, text=True)

    def build(self, *flags: str) -> Sample:
        start = time.perf_counter()
        process = self._start("build", *flags)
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
        return Sample(time.perf_counter() - start, _parse_report(output), max(sizes))

    @contextmanager
    def watching(self, settle: float = 3, command: Sequence[str] = ("watch",)) -> Iterator["Watcher"]:
        with self._start(*command, "--quiet") as process:
            try:
                watcher = Watcher(self, process)
                time.sleep(settle)
                yield watcher
            finally:
                process.terminate()


class Watcher:
    def __init__(self, project: Project, process: subprocess.Popen[str]) -> None:
        self._project, self._process = project, process
        self.report = self.next_report()

    def next_report(self) -> dict[str, Any]:
        assert self._process.stdout
        return _parse_report(self._process.stdout.readline())

    def ignore_reports(self) -> None:
        """Keeps the pipe empty, since the watcher would stop at a full one."""
        assert self._process.stdout
        threading.Thread(target=self._process.stdout.read, daemon=True).start()

    def save(self, texts: Mapping[str, str], pause: float) -> Sample:
        """Waits as a person would between two saves, then measures from the save to the report of the new image."""
        cpu = _cpu_seconds(self._process.pid)
        # After a new solution the watcher collects garbage, which is over before a person would save again.
        for _ in range(10):
            time.sleep(pause)
            before, cpu = cpu, _cpu_seconds(self._process.pid)
            if cpu - before < max(pause / 2, 0.05):
                break
        saved = self._project.write(texts)
        self.report = self.next_report()
        return Sample(time.perf_counter() - saved, self.report, cpu_seconds=_cpu_seconds(self._process.pid) - cpu)

    def megabytes(self) -> dict[str, float]:
        pid = self._process.pid
        return {"bt": megabytes(pid), "javac and tools": sum(map(megabytes, descendants(pid)))}
