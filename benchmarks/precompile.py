"""Measures `bt precompile` from an empty cache, and then the other steps in the life of that cache.

    python benchmarks/precompile.py [--jobs N]

Needs a POSIX system. Memory is an upper bound: the largest process's peak, times the number of processes.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from stdlib_precompiled.cache import shared_store_path
from stdlib_precompiled.cache_upkeep import size_of
from stdlib_precompiled.library import Library
from summaries.progress import Progress
from summaries.store.store import SummaryStore
from summaries.store.upkeep import read_entries

MEGABYTE = 1_000_000
LOOK_UPS = 5000


def measure(title: str, cache: Path, *arguments: str) -> float:
    """Runs bt, prints its times, and returns the peak memory of its largest process in megabytes."""
    start = time.monotonic()
    command = [sys.executable, "-m", "buildtool", *arguments]
    with subprocess.Popen(command, env={**os.environ, "BT_CACHE_DIR": str(cache)}, stdout=sys.stderr) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"`bt {' '.join(arguments)}` failed")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / MEGABYTE
    seconds, cpu = time.monotonic() - start, usage.ru_utime + usage.ru_stime
    print(f"{title:<12}{seconds:6.1f} s, {cpu:5.1f} s of CPU, largest process {peak:.0f} MB", flush=True)
    return peak


def measure_reads(cache: Path) -> None:
    start = time.process_time()
    Library(cache, Progress()).find("java/lang/Object")
    print(f"opening the library: {(time.process_time() - start) * 1e3:.1f} ms")
    path = shared_store_path(cache)
    keys = random.Random(0).sample([key for key, _, _ in read_entries(path, Progress())], LOOK_UPS)
    with SummaryStore(path, Progress()) as store:
        start = time.process_time()
        for key in keys:
            store.get(key)
        print(f"reading a summary: {(time.process_time() - start) / LOOK_UPS * 1e6:.0f} µs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    jobs = parser.parse_args().jobs
    with tempfile.TemporaryDirectory() as folder:
        cache, other_cache, pack = (Path(folder, name) for name in ("cache", "other", "library.btpack"))
        peak = measure("precompile", cache, "precompile", "--jobs", str(jobs))
        print(f"memory: at most {peak * (jobs + 1):.0f} MB")
        store_size = size_of(shared_store_path(cache))
        print(f"disk: {size_of(cache) / MEGABYTE:.0f} MB, of which summaries {store_size / MEGABYTE:.0f} MB")
        measure("again", cache, "precompile", "--jobs", str(jobs))
        measure("verify", cache, "cache", "verify")
        measure("export", cache, "cache", "export", str(pack))
        print(f"pack: {size_of(pack) / MEGABYTE:.0f} MB")
        measure("import", other_cache, "cache", "import", str(pack))
        measure_reads(cache)


if __name__ == "__main__":
    main()
