"""Decides which sources an edit affects.

A source's API is a set of lines, `container TAB name TAB description TAB inputs`. A container is a class (`a/B`) or
a package (`a/`). The name is a member's, or one of the pseudo-names of driver/Symbols.java. Inputs are the
constants from which a constant is computed. A container and a name together are an `ApiName`, which has changed when
a line that starts with it came or went.

A source records the containers and the names that it used, and is affected by a change if it used both of its parts.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from buildtool.frontend.javac.state import Unit

HEADER, METHODS, FUNCTION, CONSTANTS, EXISTS = "<header>", "<methods>", "<function>", "<constants>", "<exists>"

# Searching a source's containers for so many names takes no longer than splitting them.
_MOST_TO_SEARCH_FOR = 8

_DESCRIPTIONS = {
    HEADER: "the declaration of {}",
    METHODS: "the methods of {}",
    FUNCTION: "the abstract method of {}",
    CONSTANTS: "the constants of {}",
    EXISTS: "the contents of package {}",
    "<init>": "the constructors of {}",
}


class ApiName(NamedTuple):
    """One thing that other sources can depend on, such as a member of a class or a class of a package."""

    container: str
    name: str

    def __str__(self) -> str:
        container = self.container.rstrip("/").replace("/", ".")
        if description := _DESCRIPTIONS.get(self.name.partition(">")[0] + ">"):
            return description.format(container)
        return f"{container}.{self.name}".removeprefix(".")


def _lines(apis: Iterable[str]) -> set[str]:
    return {line for api in apis for line in api.split("\n") if line}


def _name_of(line: str) -> ApiName:
    container, name, *_ = line.split("\t", 2)
    return ApiName(container, name)


def changed_names(old_apis: Iterable[str], new_apis: Iterable[str]) -> set[ApiName]:
    """Compares the APIs as a whole, so a class that only moves to another file changes nothing."""
    return {_name_of(line) for line in _lines(old_apis) ^ _lines(new_apis)}


def headers(apis: Iterable[str]) -> set[str]:
    return {line for line in _lines(apis) if f"\t{HEADER}\t" in line}


def declared_classes(apis: Iterable[str]) -> set[str]:
    return {line.partition("\t")[0] for line in headers(apis)}


def class_file_api(name: str, digest: bytes) -> str:
    """Returns an API for a class that has no source, all of which changes with its bytes."""
    return "".join(f"{each.container}\t{each.name}\t{digest.hex()}\t\n" for each in library_class_names(name))


def library_class_names(name: str) -> Iterator[ApiName]:
    """Yields what changes with a library's class.

    Such classes are compared by their bytes, so it is the whole class.
    """
    package, _, simple = name.rpartition("/")
    yield ApiName(name, HEADER)
    yield ApiName(package + "/", simple)


def affected_sources(units: Mapping[str, Unit], changes: Collection[ApiName]) -> dict[str, ApiName]:
    """Returns each affected source with one change that affects it."""
    affected: dict[str, ApiName] = {}
    seen = set(changes)
    while changes:
        derived: set[ApiName] = set()
        for path, change in _users(units, changes):
            affected.setdefault(path, change)
            derived.update(_constants_computed_from(units[path].api, seen))
        # Following constants here, without waiting for their new values, saves a round for each link of a chain.
        # It also exposes a new cycle, in which every value may look unchanged but none is a constant any more.
        changes = derived - seen
        seen |= derived
    return affected


def _users(units: Mapping[str, Unit], changes: Iterable[ApiName]) -> Iterator[tuple[str, ApiName]]:
    changed: dict[str, list[str]] = {}
    for container, name in sorted(changes):
        changed.setdefault(container, []).append(name)
    candidates: Iterable[str] = units
    if len(changed) <= _MOST_TO_SEARCH_FOR:
        mentioning = {path for name in changed for path, unit in units.items() if name in unit.containers}
        candidates = filter(mentioning.__contains__, units)
    for path in candidates:
        unit = units[path]
        containers = changed.keys() & unit.containers.split(" ")
        if not containers:
            continue
        names = {HEADER, *unit.names.split(" ")}
        whole_classes = unit.whole_classes.split(" ")
        matches = (
            ApiName(container, name)
            for container in sorted(containers)
            for name in changed[container]
            if name in names or (name == METHODS and container in whole_classes)
        )
        if change := next(matches, None):
            yield path, change


def _constants_computed_from(api: str, changes: Collection[ApiName]) -> Iterator[ApiName]:
    for line in api.split("\n"):
        inputs = line.rpartition("\t")[2]
        if inputs and any(ApiName(*spelling.split(".")) in changes for spelling in inputs.split(" ")):
            yield _name_of(line)
