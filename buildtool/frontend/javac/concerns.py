"""Decides whether an edit can concern the annotation processors, from what they did when they last saw all sources.

Through the standard interfaces a processor sees declarations, but no statements. One that declares itself isolating
or aggregating to Gradle also promises to look only at what it can reach from the elements with its annotations.
"""

from collections.abc import Iterable, Mapping

from buildtool.frontend.javac.dependencies import headers
from buildtool.frontend.javac.state import Generation, Outline, Processor, State

_DECLARED_KINDS = ("isolating", "aggregating")
_TREE_READERS = ("com.sun.source.util.Trees", "com.sun.source.util.DocTrees")
# With these a processor can listen to javac, or take it apart.
_COMPILER_HANDLES = ("com.sun.source.util.JavacTask", "com.sun.tools.javac.processing.")
_TREE_NODES = "com.sun.tools.javac.tree."
_DELEGATES = frozenset(("lombok.Delegate", "lombok.experimental.Delegate"))


def is_lombok(processor: Processor) -> bool:
    """Lombok changes each source by itself and writes no file, so it only has to see the sources that are compiled."""
    return processor.name.startswith("lombok.launch.")


def generators(generation: Generation) -> list[Processor]:
    return [processor for processor in generation.processors if not is_lombok(processor)]


def may_change_code(generation: Generation) -> bool:
    uses_nodes = any(name.startswith(_TREE_NODES) for name in generation.javac_classes)
    has_handle = any(name.startswith(_COMPILER_HANDLES) for name in generation.javac_classes)
    return has_handle or (uses_nodes and _reads_trees(generation))


def may_read_code(generation: Generation) -> bool:
    """A processor that has made Gradle's promise may use javac for other ends, such as formatting its output."""
    return may_change_code(generation) or _reads_trees(generation)


def delegates(outline: Outline | None) -> bool:
    """Lombok's @Delegate copies all methods of another class, with names of parameters that only a source has."""
    return bool(outline and not _DELEGATES.isdisjoint(outline.annotations.split()))


def why_concerned(state: State, apis: Mapping[str, str], outlines: Mapping[str, Outline]) -> str | None:
    """Takes the new state of some sources that the processors have seen before."""
    if path := next((path for path, outline in outlines.items() if delegates(outline)), None):
        return f"{path} uses @Delegate"
    processors = generators(state.generation)
    if not processors:
        return None
    edited = [path for path, outline in outlines.items() if not _declares_the_same(state.units[path].outline, outline)]
    if not edited:
        return None
    patterns = [pattern.rpartition("/")[2] for processor in processors for pattern in processor.annotations]
    looks_anywhere = "*" in patterns or not _have_promised(processors)
    reachable = set() if looks_anywhere else _reachable(state, patterns)
    for path in edited:
        if (
            looks_anywhere
            or path in reachable
            or _matches(outlines[path], patterns)
            # Packages hold settings for their classes, and a new supertype may bring annotations with it.
            or path.endswith("package-info.java")
            or headers([apis[path]]) != headers([state.units[path].api])
        ):
            return f"declarations changed in {path}"
    return None


def _reads_trees(generation: Generation) -> bool:
    if _have_promised(generators(generation)):
        return any(name in _TREE_READERS for name in generation.javac_classes)
    return bool(generation.javac_classes)


def _have_promised(processors: Iterable[Processor]) -> bool:
    return all(processor.kind in _DECLARED_KINDS for processor in processors)


def _declares_the_same(old: Outline | None, new: Outline) -> bool:
    return old is not None and old.declarations == new.declarations


def _matches(outline: Outline, patterns: Iterable[str]) -> bool:
    return any(
        name.startswith(pattern[:-1]) if pattern.endswith("*") else name == pattern
        for name in outline.annotations.split()
        for pattern in patterns
    )


def _reachable(state: State, patterns: list[str]) -> set[str]:
    """Returns the annotated and the generated sources, and all that they use, however indirectly."""
    pending = [path for path, unit in state.units.items() if not unit.outline or _matches(unit.outline, patterns)]
    found = set(pending)
    while pending:
        for name in state.units[pending.pop()].containers.split(" "):
            if (used := state.classes.get(name)) and used.source not in found:
                found.add(used.source)
                pending.append(used.source)
    return found
