"""What the benchmarks share: building with bt, fetching jars and printing tables."""

import json
import shutil
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from typing import Any

from stdlib_precompiled.jdk import find_javac

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "tests" / "programs"
KERNELS = sorted(path for path in (ROOT / "benchmarks" / "kernels").iterdir() if path.is_dir())
BT = [sys.executable, "-m", "buildtool"]
_COPY_DEPENDENCIES = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"


def programs(*patterns: str) -> list[Path]:
    return sorted({path for pattern in patterns for path in PROGRAMS.glob(pattern)})


def copy_project(original: Path, work: Path, settings: str = "") -> Path:
    """Over any earlier copy, whose build folder stays. The settings are added to its bt.toml."""
    project = work / original.name
    shutil.copytree(original, project, ignore=shutil.ignore_patterns("build"), dirs_exist_ok=True)
    own = original / "bt.toml"
    (project / "bt.toml").write_text(settings + "\n" + (own.read_text() if own.exists() else ""))
    return project


def build(project: Path, *flags: str) -> dict[str, Any]:
    ran = subprocess.run([*BT, "build", project, "--json", *flags], capture_output=True, text=True)
    if ran.returncode:
        sys.exit(f"{project.name} does not build:\n{ran.stdout}{ran.stderr}")
    report: dict[str, Any] = json.loads(ran.stdout)
    return report


def cold_javac_seconds(hello: Path, count: int) -> float:
    """Measures T on a project that `bt init` has written."""
    times = []
    for _ in range(count):
        start = time.perf_counter()
        subprocess.run([find_javac(), "-d", hello / "classes", hello / "src" / "Main.java"], check=True)
        times.append(time.perf_counter() - start)
    return median(times)


def fetch_jars(work: Path, *coordinates: str) -> list[Path]:
    """The jars of each `group:artifact:version[:classifier]` and those that they need, through Maven as set up."""
    tags = ("groupId", "artifactId", "version", "classifier")
    described = (zip(tags, each.split(":"), strict=False) for each in coordinates)
    elements = ("".join(f"<{tag}>{text}</{tag}>" for tag, text in each) for each in described)
    dependencies = "".join(f"<dependency>{each}</dependency>" for each in elements)
    identity = (
        "<modelVersion>4.0.0</modelVersion><groupId>bt</groupId><artifactId>peer</artifactId><version>1</version>"
    )
    work.mkdir(parents=True, exist_ok=True)
    (work / "pom.xml").write_text(f"<project>{identity}<dependencies>{dependencies}</dependencies></project>")
    subprocess.run(
        ["mvn", "--batch-mode", "--quiet", _COPY_DEPENDENCIES, "-DincludeScope=runtime"],
        cwd=work,
        check=True,
        stdout=sys.stderr,
    )
    return sorted((work / "target" / "dependency").glob("*.jar"))


def print_table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, a row at a time."""
    print("| " + " | ".join(heading) + " |\n| --- |" + " ---: |" * (len(heading) - 1))
    for row in rows:
        cells = (
            f"{cell:,}" if isinstance(cell, int) else f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row
        )
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    print()
