"""Reads what Gradle says of one source set."""

import os
from collections.abc import Iterator
from itertools import pairwise

from buildtool.project.build_model import ModuleResources
from buildtool.project.compilers import Processing
from buildtool.project.gradle.records import SourceSet, Tree
from buildtool.project.processor_services import declared_processors
from buildtool.project.selection import Selection
from stdlib_precompiled.jdk import feature_release


def source_selections(source_set: SourceSet) -> Iterator[Selection]:
    """A folder's Java files count only if javac gets them, and likewise for Kotlin."""
    by_suffix = {".java": source_set["java"], ".kt": source_set["kotlin"]["sources"] if source_set["kotlin"] else []}
    for suffix, trees in by_suffix.items():
        yield from (_selection(tree)._replace(suffix=suffix) for tree in trees)
        others = (tree["folder"] for each in by_suffix.values() for tree in each)
        yield from (Selection(folder, excludes=("**",), suffix=suffix) for folder in others)


def resources_of(source_set: SourceSet) -> ModuleResources:
    copied = (_selection(tree, source_set["defaultExcludes"]) for tree in source_set["resources"])
    return ModuleResources("", (*copied, *map(Selection, source_set["written"])))


def trees_chosen_by_code(source_set: SourceSet) -> list[str]:
    """Returns the folders of whose next file only Gradle can say whether it counts."""
    kotlin = source_set["kotlin"]["sources"] if source_set["kotlin"] else []
    return [
        tree["folder"] for tree in (*source_set["java"], *kotlin, *source_set["resources"]) if tree["only"] is not None
    ]


def encoding_of(source_set: SourceSet) -> str:
    named = _value_of("-encoding", source_set) or source_set["encoding"]
    # A JVM before Java 18 falls back on ASCII where no locale is set, and then no other character would compile.
    return named or source_set["defaultEncoding"].replace("US-ASCII", "UTF-8")


def level_of(source_set: SourceSet) -> int:
    """Returns the Java release that it is compiled for, or 0 if the build names none."""
    return feature_release(_value_of("--release", source_set) or source_set["level"] or "")


def processing_of(source_set: SourceSet) -> Processing:
    path = tuple(filter(os.path.exists, source_set["processors"]))
    if not path or "-proc:none" in source_set["arguments"]:
        return Processing()
    names = tuple(filter(None, _value_of("-processor", source_set).split(",")))
    return Processing(path, names, tuple(word[2:] for word in source_set["arguments"] if word.startswith("-A")))


def with_names(processing: Processing) -> Processing:
    """Names the processors that javac would find, so that they still run beside those that another module names."""
    declared = (name for entry in processing.path for name in declared_processors(entry))
    return processing._replace(names=processing.names or tuple(declared))


def with_contents(excludes: list[str]) -> tuple[str, ...]:
    """Gradle does not enter a folder that a pattern excludes."""
    return (*excludes, *(f"{pattern}/**" for pattern in excludes if not pattern.endswith(("/", "\\", "**"))))


def _value_of(flag: str, source_set: SourceSet) -> str:
    words = source_set["arguments"]
    values = [value for word, value in pairwise(words) if word == flag]
    values += (word.partition("=")[2] for word in words if word.startswith(f"{flag}="))
    return values[-1] if values else ""


def _selection(tree: Tree, default_excludes: list[str] | None = None) -> Selection:
    if tree["only"] is not None:
        return Selection(tree["folder"], tuple(sorted(tree["only"])), () if tree["only"] else ("**",))
    excludes = with_contents([*tree["excludes"], *sorted(default_excludes or ())])
    return Selection(tree["folder"], tuple(tree["includes"]), excludes)
