"""Runs tools side by side, and leaves none behind however the caller ends."""

import os
import selectors
import signal
import subprocess
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import NamedTuple

_STOPPING = {signal.SIGINT, signal.SIGTERM}


class Job(NamedTuple):
    command: list[str]
    # Gets the exit status and all output. If it raises, the other jobs are killed.
    finish: Callable[[int, str], None]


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


def run_jobs(jobs: Iterable[Job], directory: Path) -> None:
    limit = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    waiting = iter(jobs)
    running: set[subprocess.Popen[bytes]] = set()
    with unwinding_on_termination(), selectors.DefaultSelector() as selector:
        try:
            while True:
                while len(running) < limit and (job := next(waiting, None)):
                    with _uninterrupted():
                        process = _start(job.command, directory)
                        running.add(process)
                    assert process.stdout
                    selector.register(process.stdout, selectors.EVENT_READ, (process, job, bytearray()))
                if not running:
                    return
                for key, _ in selector.select():
                    process, finished, output = key.data
                    if chunk := os.read(key.fd, 1 << 16):
                        output += chunk
                        continue
                    selector.unregister(key.fd)
                    process.communicate()
                    running.remove(process)
                    finished.finish(process.returncode, output.decode(errors="replace"))
        finally:
            with _uninterrupted():
                for process in running:
                    process.kill()
                    process.communicate()


def _start(command: list[str], directory: Path) -> subprocess.Popen[bytes]:
    # Variables such as CPATH would change the output without changing its key.
    return subprocess.Popen(
        command, cwd=directory, env={}, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )


@contextmanager
def _uninterrupted() -> Iterator[None]:
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)
