#!/usr/bin/env python3
"""Measures builds of a Kotlin project: the sources of kotlinx.collections.immutable, a main file and a Java class.

It first checks that the program prints what it prints on the JVM. It needs Linux and Maven, and uses your cache.
"""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from statistics import median

from harness import BT, fetch_jars, print_table
from rebuild_project import Project, Sample

from buildtool.frontend.kotlin.state import FORMAT
from stdlib_precompiled.cache import cache_directory
from stdlib_precompiled.jdk import find_javac

KOTLIN = "2.4.21"
LIBRARY = "org.jetbrains.kotlinx:kotlinx-collections-immutable-jvm:0.4.0"
MAIN = """\
import kotlinx.collections.immutable.*

fun main() {
    val list = (1..Sizes.count()).fold(persistentListOf<Int>()) { all, each -> all.add(each * each) }
    val map = list.associateBy { it % 97 }.toPersistentHashMap().mutate { it.keys.removeAll { key -> key % 3 == 0 } }
    val set = list.map { "n${it % 50}" }.toPersistentSet() - "n1"
    println("${list.removeAt(40).set(3, -1).takeLast(5)} $map $set ${set.toPersistentHashSet() intersect setOf("n4")}")
}
"""
SIZES = "public class Sizes {\n    public static int count() { return 300; }\n}\n"
_VECTOR = "commonMain/implementations/immutableList/PersistentVector.kt"
_ROOT_SIZE = "    private fun rootSize"
# Each has the file, a text in it, and what replaces that. The braces take a new number each time.
EDITS = {
    "A body in the main file": ("Main.kt", "-1", "-{}"),
    "A body in the library": (_VECTOR, "Trie-based persistent vector", "Trie {}"),
    "A new function in the main file": ("Main.kt", "fun main", "fun more{}() = 1\nfun main"),
    "A new function in the library": (_VECTOR, _ROOT_SIZE, "    fun more{}() = 1\n" + _ROOT_SIZE),
    "A body in Java": ("Sizes.java", "300", "30{}"),
}


def sources(jars: list[Path]) -> dict[str, str]:
    """Makes a plain JVM project of the multiplatform library, which has one `expect` function."""
    with zipfile.ZipFile(next(jar for jar in jars if jar.name.endswith("-sources.jar"))) as archive:
        texts = {name: archive.read(name).decode() for name in archive.namelist() if name.endswith(".kt")}
    kept = {name: text.replace("actual fun", "fun") for name, text in texts.items() if "expect fun" not in text}
    return kept | {"Main.kt": MAIN, "Sizes.java": SIZES}


def check_against_jvm(project: Project, jars: list[Path], work: Path) -> None:
    """The JVM runs the library's published classes, and bt's only for the main file."""
    state = FORMAT.read(project.directory / "build" / "bt" / "state" / "kotlin" / "kotlin.state")
    assert state
    subprocess.run([find_javac(), "-d", work, project.directory / "src" / "Sizes.java"], check=True)
    for name, compiled in state.units["src/Main.kt"].classes.items():
        (work / f"{name}.class").write_bytes(compiled.content)
    java = [find_javac().resolve().with_name("java"), "-cp", os.pathsep.join(map(str, (work, *jars))), "MainKt"]
    if subprocess.check_output([*BT, "run", "--quiet", project.directory]) != subprocess.check_output(java):
        sys.exit("the program's output differs from the JVM's")
    print("The program prints what it prints on the JVM.\n")


def cold(project: Project) -> Sample:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    sample = project.build()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sample._replace(cpu_seconds=after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)


def row(kind: str, how: str, samples: list[Sample]) -> list[object]:
    compiled = samples[-1].report["work"]["sources_compiled"]
    return [kind, how, compiled, median(each.seconds for each in samples), median(each.cpu_seconds for each in samples)]


def measure(project: Project, repeats: int) -> Iterator[list[object]]:
    original, numbers = dict(project.texts), count(2)

    def edited(kind: str) -> dict[str, str]:
        name, old, new = EDITS[kind]
        assert old in original[name], kind
        return {name: original[name].replace(old, new.format(next(numbers)), 1)}

    subprocess.run([*BT, "clean", "--quiet", project.directory], check=True)
    yield row("Everything", "`bt build`", [cold(project)])
    time.sleep(3)
    yield row("Nothing", "`bt build`", [cold(project) for _ in range(repeats)])
    for kind in ("A body in the main file", "A body in Java"):
        yield row(kind, "`bt build`", [cold(project) for _ in range(repeats) if project.write(edited(kind))])
    with project.watching(settle=15) as watcher:
        for kind in EDITS:
            yield row(kind, "`bt watch`", [watcher.save(edited(kind), pause=1) for _ in range(repeats)])
        print(f"\nThe watcher's compilers hold {watcher.megabytes()['javac and tools']:.0f} MB.", file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        jars = fetch_jars(work / "jars", f"org.jetbrains.kotlin:kotlin-stdlib:{KOTLIN}", LIBRARY, f"{LIBRARY}:sources")
        project = Project(work, sources(jars), cache_directory(), "cortex-m3")
        (work / "cache").symlink_to(cache_directory())
        (project.directory / "bt.toml").write_text(f'kotlin = "{KOTLIN}"\n')
        project.build()
        check_against_jvm(project, jars, work)
        print_table(("Edit", "Command", "Sources compiled", "Seconds", "CPU seconds"), measure(project, repeats))


if __name__ == "__main__":
    main()
