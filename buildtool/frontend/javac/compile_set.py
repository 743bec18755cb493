"""The set of sources to compile. It starts with those that changed and grows until no other source is affected."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from buildtool.errors import Diagnostic
from buildtool.frontend.javac.api import Api
from buildtool.frontend.javac.conversation import Findings
from buildtool.frontend.javac.dependencies import EXISTS, ApiName, affected_sources, changed_names, declared_classes
from buildtool.frontend.javac.libraries import Libraries
from buildtool.frontend.javac.state import State


class CompileSet:
    """The sources that a compile takes, each with its reason.

    It also serves as the class path of each round: the libraries, and the classes of the sources that are not in it.
    """

    def __init__(
        self, state: State, libraries: Libraries, api: Api, changed: Iterable[str], removed: Iterable[str]
    ) -> None:
        self._state = state
        self._libraries = libraries
        self._api = api
        self.removed = set(removed)
        # Why each source is compiled.
        self.reasons = {path: "it changed" if path in state.units else "it is new" for path in changed}

    def paths_to_send(self) -> Iterable[str]:
        return self.reasons

    def settings(self) -> list[str]:
        return []

    def add(self, paths: Iterable[str], reason: str) -> bool:
        """Adds sources, and tells whether any of them was new to the set."""
        new = [path for path in paths if self._is_kept(path)]
        self.reasons.update(dict.fromkeys(new, reason))
        return bool(new)

    def add_users(self, changes: set[ApiName]) -> bool:
        affected = affected_sources(self._state.units, changes)
        grew = [self.add([path], f"it depends on {change}, which changed") for path, change in affected.items()]
        return any(grew)

    def add_rivals(self, classes: Iterable[str]) -> bool:
        """Adds the sources whose names clash with these classes, which javac notices only if it compiles both."""
        rivals = sorted(self._rivals(set(classes)))
        grew = [self.add([path], f"it may clash with {name.replace('/', '.')}") for path, name in rivals]
        return any(grew)

    def select(self, findings: Findings) -> Collection[str] | None:
        return self.reasons if self.accepts(findings.apis) else None

    def accepts(self, apis: Mapping[str, str]) -> bool:
        """Takes the new API of every source in the set.

        If that affects other sources, it adds them and returns False.
        """
        units = self._state.units
        replaced = [path for path in (*self.reasons, *self.removed) if path in units]
        if len(replaced) == len(units):
            return True
        changes = changed_names((units[path].api for path in replaced), apis.values())
        if not changes:
            return True
        declared = declared_classes(apis.values())
        touched = {change.container[:-1] for change in changes if change.container.endswith("/")}
        for package in touched - {name.rpartition("/")[0] for name in declared}:
            if set(self.classes_in(package)) <= {"package-info"}:
                changes.add(ApiName(package + "/", EXISTS))
        return not any([self.add_rivals(declared), self.add_users(changes)])

    def classes_in(self, package: str) -> list[str]:
        own = self._state.packages.get(package, {})
        kept = [name for name, path in own.items() if self._is_kept(path)]
        return self._api.classes_in(package) + kept + self._libraries.classes_in(package)

    def read_class(self, name: str) -> bytes:
        if provided := self._api.find_class(name):
            return provided
        own = self._state.classes.get(name)
        return self._state.read_class(name) if own and self._is_kept(own.source) else self._libraries.read_class(name)

    def find_resource(self, name: str, in_libraries: bool) -> tuple[Path, bytes] | None:
        return next(self._libraries.find_file(name), None) if in_libraries else None

    def hear(self, findings: Findings, errors: Sequence[Diagnostic]) -> None:
        """Without annotation processors, a round leaves nothing but its classes and errors."""

    def _is_kept(self, path: str) -> bool:
        return path not in self.reasons and path not in self.removed

    def _rivals(self, classes: set[str]) -> Iterator[tuple[str, str]]:
        known = self._state.classes
        for name in classes:
            for prefix in _prefixes(name):
                if prefix in known:
                    yield known[prefix].source, name
        if new := {name for name in classes if name not in known}:
            for package, members in self._state.packages.items():
                for name in new.intersection(_prefixes(package)):
                    yield from ((path, name) for path in members.values())


def _prefixes(name: str) -> Iterator[str]:
    """Yields `a/b/C`, `a/b` and `a` for the name `a/b/C`."""
    while name:
        yield name
        name = name.rpartition("/")[0]
