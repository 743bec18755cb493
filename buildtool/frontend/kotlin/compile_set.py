"""Decides which Kotlin sources a compile takes. docs/internals/kotlin.md says why these suffice."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from buildtool.frontend.kotlin.outlines import Outline
from buildtool.frontend.kotlin.state import JavaSource, State, Unit

_WORD = re.compile(r"\w+")
# A source can call a function of such a name without spelling it.
_OPERATOR = re.compile(
    r"""(?:plus|minus|times|div|rem|mod)(?:Assign)? | unary(?:Plus|Minus) | not | inc | dec | range(?:To|Until)
      | contains | get | set | invoke | equals | compareTo | iterator | next | hasNext | component\d+
      | [gs]etValue | provideDelegate | of
    """,
    re.VERBOSE,
)
# Every source counts as having this word.
_ANY = ""


class _Text(NamedTuple):
    words: frozenset[str]
    # A source that uses one of its declarations by name has one of these words.
    keys: frozenset[str]


def words_of(text: str) -> str:
    return " ".join(sorted(set(_WORD.findall(text))))


class CompileSet:
    """The sources to compile, each with its reason. The others stay as classes on the class path."""

    def __init__(self, old: State, sources: Collection[str], java: Mapping[str, JavaSource]) -> None:
        self._old, self._sources, self._java = old, sources, java
        self.reasons: dict[str, str] = {}

    @property
    def is_whole(self) -> bool:
        return len(self.reasons) == len(self._sources)

    def kept(self) -> dict[str, Unit]:
        return {path: self._old.units[path] for path in self._sources if path not in self.reasons}

    def add_all(self, reason: str) -> None:
        self.reasons = dict.fromkeys(self._sources, reason) | self.reasons

    def add_edits(self, changed: Iterable[str]) -> None:
        """Adds what can be known before a compile: the changed sources, and those that other edits affect."""
        old = self._old.units
        self.reasons = {path: "it changed" if path in old else "it is new" for path in changed}
        removed = sorted(old.keys() - self._sources)
        for path in (*self.reasons, *removed):
            if path in old:
                self._add_inliners(path, old[path])
                self._add_companions(path, old[path])
        for path in removed:
            self._add_users(path, _keys(old[path].package, old[path].declared))
        for path in sorted(self._old.java.keys() | self._java.keys()):
            outlines = [each[path].outline for each in (self._old.java, self._java) if path in each]
            if len(outlines) == 1 or outlines[0] != outlines[1]:
                self._add_users(path, frozenset().union(*(_java_keys(path, outline) for outline in outlines)))
        if not self.reasons:
            self._add_importers({})

    def accepts(self, units: Mapping[str, Unit]) -> bool:
        """Takes what the set compiled to. If that calls for more sources, it adds them and returns False."""
        if self.is_whole:
            return True
        size = len(self.reasons)
        for path, new in units.items():
            old = self._old.units.get(path)
            self._add_companions(path, new)
            if old and old.classes != new.classes:
                self._add_inliners(path, old)
            if not old or old.stubs() != new.stubs():
                self._add_users(
                    path, _keys(new.package, new.declared) | (self._texts[path].keys if old else frozenset())
                )
        self._add_importers(units)
        return len(self.reasons) == size

    def _add(self, path: str, reason: str) -> None:
        pending = [(path, reason)]
        while pending:
            path, reason = pending.pop()
            if path in self._sources and path not in self.reasons:
                self.reasons[path] = reason
                pending += self._companions(path, self._old.units[path])

    def _add_companions(self, path: str, unit: Unit) -> None:
        for companion, reason in self._companions(path, unit):
            self._add(companion, reason)

    def _companions(self, path: str, unit: Unit) -> Iterator[tuple[str, str]]:
        """Yields the sources without which kotlinc would compile this one differently."""
        for other in (each for name in unit.classes for each in self._holders.get(name, ())):
            yield other, f"it shares a class with {path}"
        for other in (each for name in unit.supertypes for each in self._holders.get(name, ())):
            yield other, f"{path} extends a class of it"
        for other in (each for name in unit.inlined for each in self._inlinable.get(name, ())):
            yield other, f"{path} inlines a function of it"
        if "sealed" in unit.words.split(" "):
            for other, candidate in self._old.units.items():
                if not unit.classes.keys().isdisjoint(candidate.supertypes):
                    yield other, f"it may extend a sealed class of {path}"

    def _add_inliners(self, path: str, unit: Unit) -> None:
        """Adds the sources that hold copies of this one's code."""
        for other, candidate in self._old.units.items():
            if _file_name(path) in candidate.inlined and "inline" in unit.words.split(" "):
                self._add(other, f"it inlines a function of {path}")
        # Functions with this annotation leave no trace in source maps.
        if "InlineOnly" in unit.words:
            self._add_users(path, _keys(unit.package, unit.declared))

    def _add_users(self, path: str, keys: frozenset[str]) -> None:
        """Adds the sources that name a declaration of this one, those that name one of theirs, and so on."""
        others = dict(self._texts)
        while users := [other for other, text in others.items() if not keys.isdisjoint(text.words)]:
            keys = frozenset().union(*(others.pop(other).keys for other in users))
            for other in users:
                self._add(other, f"it may depend on the declarations of {path}, which changed")

    def _add_importers(self, units: Mapping[str, Unit]) -> None:
        """Importing all of a package is an error once it has no source left."""
        before = [*self._old.units.values(), *(each.outline for each in self._old.java.values())]
        now = [units.get(path) or self._old.units.get(path) for path in self._sources]
        packages = {each.package for each in now if each} | {each.outline.package for each in self._java.values()}
        for package in sorted({each.package for each in before} - packages - {""}):
            self._add_users(f"package {package.replace('/', '.')}", frozenset(map(_key, package.split("/"))))

    @cached_property
    def _holders(self) -> dict[str, list[str]]:
        holders: dict[str, list[str]] = {}
        for path, unit in self._old.units.items():
            for name in unit.classes:
                holders.setdefault(name, []).append(path)
        return holders

    @cached_property
    def _inlinable(self) -> dict[str, list[str]]:
        paths: dict[str, list[str]] = {}
        for path, unit in self._old.units.items():
            if "inline" in unit.words:
                paths.setdefault(_file_name(path), []).append(path)
        return paths

    @cached_property
    def _texts(self) -> dict[str, _Text]:
        texts = {
            path: _Text(frozenset((_ANY, *unit.words.split(" "))), _keys(unit.package, unit.declared))
            for path, unit in self._old.units.items()
        }
        for path, (_, outline) in self._java.items():
            texts[path] = _Text(frozenset((_ANY, *_WORD.findall(outline.text))), _java_keys(path, outline))
        return texts


def _keys(package: str, declared: Iterable[str]) -> frozenset[str]:
    """An operator is in scope only for sources that name its package, as their own or in an import."""
    return frozenset(_key(_file_name(package) if _OPERATOR.fullmatch(name) else name) for name in declared)


def _java_keys(path: str, outline: Outline) -> frozenset[str]:
    """The annotations of a package say what may be null in all of its classes."""
    is_about_package = _file_name(path) == "package-info.java"
    return frozenset(map(_key, [_file_name(outline.package)] if is_about_package else outline.declared))


def _key(name: str) -> str:
    """Returns a word that any text with this name has. Within backticks a name may have several, or none."""
    return next(iter(_WORD.findall(name)), _ANY)


def _file_name(path: str) -> str:
    return path.rpartition("/")[2]
