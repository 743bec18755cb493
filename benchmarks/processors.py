#!/usr/bin/env python3
"""Measures edits in watch mode to a project of 100 classes, of which 20 use an annotation processor.

It gives the medians of the time in javac and of the time from the save to the new image, and T, a cold javac on hello
world. It needs Linux and Maven, and uses your cache.
"""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from harness import fetch_jars, print_table
from rebuild_project import Project

from stdlib_precompiled.cache import cache_directory
from stdlib_precompiled.jdk import find_javac

_ANNOTATED, _PLAIN = 20, 79


class Tool(NamedTuple):
    processor: str
    library: str
    # NAME stands for the class, and MEMBERS for what all classes have. PROPERTY is what an edit renames.
    source: str
    # An expression that uses what was generated.
    use: str


TOOLS = {
    "none": Tool("", "", "class NAME { int PROPERTY; MEMBERS }", "new NAME()"),
    "AutoValue": Tool(
        "com.google.auto.value:auto-value:1.11.1",
        "com.google.auto.value:auto-value-annotations:1.11.1",
        "@com.google.auto.value.AutoValue abstract class NAME { abstract int PROPERTY(); MEMBERS }",
        "new AutoValue_NAME(1)",
    ),
    "Dagger": Tool(
        "com.google.dagger:dagger-compiler:2.60.1",
        "com.google.dagger:dagger:2.60.1",
        "class NAME { @javax.inject.Inject NAME() {} @javax.inject.Inject void PROPERTY() {}"
        " @dagger.Component interface Maker { NAME make(); } MEMBERS }",
        "DaggerNAME_Maker.create().make()",
    ),
    "Lombok": Tool(
        "org.projectlombok:lombok:1.18.48",
        "org.projectlombok:lombok:1.18.48",
        "@lombok.Data class NAME { int PROPERTY; MEMBERS }",
        "new NAME()",
    ),
    "MapStruct": Tool(
        "org.mapstruct:mapstruct-processor:1.6.3",
        "org.mapstruct:mapstruct:1.6.3",
        "@org.mapstruct.Mapper interface NAME { class In { public int PROPERTY; } class Out { public long PROPERTY; }"
        " Out map(In in); MEMBERS }",
        "new NAMEImpl().map(new NAME.In())",
    ),
    "Immutables": Tool(
        "org.immutables:value:2.12.2",
        "org.immutables:value:2.12.2",
        "@org.immutables.value.Value.Immutable interface NAME { @org.immutables.value.Value.Parameter int PROPERTY();"
        " MEMBERS }",
        "ImmutableNAME.of(1)",
    ),
}
EDITS = {"body": "A method's body", "plain": "A declaration elsewhere", "annotated": "An annotated declaration"}


def sources(tool: Tool, body: int = 0, plain: int = 0, annotated: int = 0) -> dict[str, str]:
    texts, statements = {}, []
    for number in range(_ANNOTATED):
        name, is_edited = f"Value{number}", number == 0
        members = f"static int scaled(int x) {{ return x * {body * is_edited + 3}; }}"
        text = tool.source.replace("NAME", name).replace("MEMBERS", members)
        texts[f"app/{name}.java"] = "package app; " + text.replace("PROPERTY", f"size{annotated * is_edited}")
        statements.append(f"sum += {name}.scaled({tool.use.replace('NAME', name)}.hashCode());")
    for number in range(_PLAIN):
        field = f"count{plain * (number == 0)}"
        members = f"static int {field}; static int next() {{ return {field}++; }}"
        texts[f"app/Plain{number}.java"] = f"package app; class Plain{number} {{ {members} }}"
        statements.append(f"sum += Plain{number}.next();")
    main = f"public static void main(String[] args) {{ int sum = 0; {' '.join(statements)} System.out.println(sum); }}"
    return texts | {"app/Main.java": f"package app; public class Main {{ {main} }}"}


def measure(name: str, work: Path, options: argparse.Namespace) -> Iterator[list[object]]:
    tool, folder = TOOLS[name], work / name
    project = Project(folder, sources(tool), cache_directory(), options.target)
    (folder / "cache").symlink_to(cache_directory())
    wanted = {"processors": tool.processor, "libs": tool.library} if tool.processor else {}
    jars = {key: list(map(str, fetch_jars(folder / key, coordinates))) for key, coordinates in wanted.items()}
    (project.directory / "bt.toml").write_text("".join(f"{key} = {json.dumps(jars[key])}\n" for key in jars))
    knobs: dict[str, int] = {}
    with project.watching() as watcher:
        for knob, title in EDITS.items():
            samples = []
            for _ in range(options.repeats):
                # The number is new to the cache.
                knobs[knob] = time.time_ns() // 10**6 % 10**9
                samples.append(watcher.save(sources(tool, **knobs), pause=0.5))
            in_javac = median(sample.report["seconds"]["javac"] for sample in samples)
            compiled = samples[-1].report["work"]["sources_compiled"]
            to_image = median(sample.seconds for sample in samples)
            unit = median(cold_javac(work) for _ in range(3))
            yield [name, title, compiled, in_javac, to_image, unit, round(watcher.megabytes()["javac and tools"])]


def cold_javac(work: Path) -> float:
    (work / "Hello.java").write_text(
        'class Hello { public static void main(String[] a) { System.out.println("hi"); } }'
    )
    start = time.perf_counter()
    subprocess.run([find_javac(), work / "Hello.java"], check=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tools", nargs="*", default=list(TOOLS), help=f"some of {', '.join(TOOLS)}")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--target", default="cortex-m3")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        rows = (row for name in options.tools for row in measure(name, Path(work), options))
        print_table(("Processor", "Edit", "Sources", "javac, s", "Save to image, s", "T, s", "JVM, MB"), rows)


if __name__ == "__main__":
    main()
