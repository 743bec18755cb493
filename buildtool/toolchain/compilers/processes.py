"""Runs tools side by side, and leaves none behind however the caller ends."""

import os
import signal
import subprocess
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from queue import SimpleQueue
from types import FrameType
from typing import NamedTuple

from stdlib_precompiled.cores import core_count
from stdlib_precompiled.signals import uninterrupted

# Others, such as CPATH, would change the output without changing its key. Windows starts no program without these.
_NEEDED_VARIABLES = ("SYSTEMROOT", "TEMP") if os.name == "nt" else ()


class Job(NamedTuple):
    command: list[str]
    # It gets the exit status and all output. If it raises, the other jobs are killed.
    finish: Callable[[int, str], None]
    environment: Mapping[str, str] = {}


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """Lets `finally` blocks run at SIGTERM, unless the program has its own handler."""

    def stop(number: int, _: FrameType | None) -> None:
        raise SystemExit(128 + number)

    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


class Pool:
    """Runs up to `limit` jobs at a time, by default one for each core. Each is finished in the caller's thread."""

    def __init__(self, directory: Path, limit: int | None) -> None:
        self._directory, self.limit = directory, limit or core_count()
        self._running: dict[subprocess.Popen[bytes], Job] = {}
        # Each has a thread that reads its output, as Windows cannot wait for several pipes at once.
        self._ended: SimpleQueue[tuple[subprocess.Popen[bytes], bytes]] = SimpleQueue()

    def count_running(self) -> int:
        """Finishes the jobs that have ended, without waiting for any."""
        while not self._ended.empty():
            self._finish_one()
        return len(self._running)

    def start(self, job: Job) -> None:
        with uninterrupted():
            process = _start(job, self._directory)
            self._running[process] = job
            threading.Thread(target=self._collect, args=[process], daemon=True).start()

    def run(self, jobs: Iterable[Job]) -> None:
        """Returns when these have ended, and all that were started before."""
        waiting = iter(jobs)
        while True:
            while len(self._running) < self.limit and (job := next(waiting, None)):
                self.start(job)
            if not self._running:
                return
            self._finish_one()

    def kill(self) -> None:
        with uninterrupted():
            for process in self._running:
                process.kill()
                process.wait()

    def _collect(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdout
        with process.stdout:
            self._ended.put((process, process.stdout.read()))

    def _finish_one(self) -> None:
        process, output = self._ended.get()
        status = process.wait()
        self._running.pop(process).finish(status, output.decode(errors="replace").replace(os.linesep, "\n"))


@contextmanager
def open_pool(directory: Path, limit: int | None = None) -> Iterator[Pool]:
    pool = Pool(directory, limit)
    with unwinding_on_termination():
        try:
            yield pool
        finally:
            pool.kill()


def run_jobs(jobs: Iterable[Job], directory: Path, limit: int | None = None) -> None:
    with open_pool(directory, limit) as pool:
        pool.run(jobs)


def _start(job: Job, directory: Path) -> subprocess.Popen[bytes]:
    needed = {name: os.environ[name] for name in _NEEDED_VARIABLES if name in os.environ}
    return subprocess.Popen(
        job.command,
        cwd=directory,
        env={**needed, **job.environment},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
