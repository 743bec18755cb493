"""The records that describe.gradle writes, each as JSON in a file whose suffix is its kind. Paths are absolute."""

import json
from pathlib import Path
from typing import NamedTuple, TypedDict


class Tree(TypedDict):
    folder: str
    includes: list[str]
    excludes: list[str]
    # The names of the files that count, if the patterns do not tell.
    only: list[str] | None


class Entry(TypedDict):
    """One entry of a class path."""

    path: str
    # All versions of a library have the same.
    library: str
    # The ids of the source sets of which this is the jar.
    packs: list[str]


class KotlinTask(TypedDict):
    sources: list[Tree]
    compiler: list[str]
    arguments: list[str]


class SourceSet(TypedDict):
    id: str
    # The path of its project within the build, such as `:app`.
    project: str
    script: str
    buildFolder: str
    java: list[Tree]
    encoding: str | None
    defaultEncoding: str
    level: str | None
    # The build's own words for javac.
    arguments: list[str]
    processors: list[str]
    kotlin: KotlinTask | None
    # Resources that Gradle would copy unchanged.
    resources: list[Tree]
    defaultExcludes: list[str]
    # The folders into which Gradle has written other resources, and those into which it has generated classes.
    written: list[str]
    otherClasses: list[str]
    # What stands for the source set on a class path.
    outputs: list[str]
    jar: list[str]
    classPath: list[Entry]
    otherLanguages: list[str]
    # Tasks that change the compiled classes, and compile tasks with a `doLast`, which may.
    rewriters: list[str]
    afterwards: list[str]


class Run(TypedDict):
    """A source set of a project that was asked about, as Gradle would run it."""

    id: str
    folder: str
    isTest: bool
    classPath: list[Entry]
    main: str | None
    includes: list[str]
    excludes: list[str]
    # The names of the other settings by which the test task chooses tests.
    conditions: list[str]


class Project(TypedDict):
    """A project that was asked about."""

    script: str
    buildFolder: str
    foreignPlugins: list[str]


class Member(TypedDict):
    folder: str
    script: str


class Build(TypedDict):
    """The build that was asked, one that it includes, or buildSrc."""

    folder: str
    projects: list[Member]
    # Times are in milliseconds since 1970.
    time: int


class Input(TypedDict):
    path: str
    includes: list[str]
    excludes: list[str]


class Reading(TypedDict):
    """What a task was about to read and write."""

    inputs: list[Input]
    outputs: list[str]
    buildFolder: str
    time: int


class Records(NamedTuple):
    sources: list[SourceSet]
    run: list[Run]
    project: list[Project]
    build: list[Build]
    reading: list[Reading]


def read_records(folder: Path) -> Records:
    """Their order depends neither on the files' names nor on which task Gradle ran first."""
    texts = (sorted(path.read_bytes() for path in folder.glob(f"*.{kind}")) for kind in Records._fields)
    return Records(*([json.loads(text) for text in each] for each in texts))
