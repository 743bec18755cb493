"""Searches for annotations and methods by the rules of the JUnit Platform."""

from collections.abc import Container, Iterable, Iterator
from typing import TypeAlias

from buildtool.testing.finding.classes import Classes
from buildtool.testing.finding.declarations import Annotation, DeclaredClass, DeclaredField, DeclaredMethod
from summaries.classfile.descriptors import package_of, source_name
from summaries.classfile.model import ABSTRACT, FINAL, OBJECT, PRIVATE, PROTECTED, PUBLIC, STATIC, SYNTHETIC

Annotated: TypeAlias = DeclaredClass | DeclaredMethod | DeclaredField

_OWN_PACKAGE = "java/lang/annotation/"
_INHERITED, _REPEATABLE = _OWN_PACKAGE + "Inherited", _OWN_PACKAGE + "Repeatable"


class CannotRunError(Exception):
    """A test needs what bt does not support, or is declared wrongly. The message says which, and what to do."""


def unsupported(what: str, remedy: str = "Run this test on the JVM, or leave it out with --filter.") -> CannotRunError:
    return CannotRunError(f"{what} is unsupported in `bt test`. {remedy}")


def simple_name(name: str) -> str:
    """Spells a type as `Class.getSimpleName` would, unless its own name has a `$`."""
    return source_name(name).rpartition(".")[2].rpartition("$")[2]


def by_hash(name: str) -> tuple[int, str]:
    """Gives JUnit's default order, which is by `String.hashCode` and then by name."""
    units, value = name.encode("utf-16-be", "surrogatepass"), 0
    for high, low in zip(units[::2], units[1::2], strict=True):
        value = (31 * value + (high << 8 | low)) & 0xFFFFFFFF
    return value - (value >> 31 << 32), name


def sorted_methods(declared: DeclaredClass) -> list[DeclaredMethod]:
    methods = [each for each in declared.methods if each.method.name[0] != "<" and not each.method.flags & SYNTHETIC]
    return sorted(methods, key=lambda each: (by_hash(each.method.name), each.parameters))


def is_inner(declared: DeclaredClass) -> bool:
    nesting = declared.file.nesting
    return bool(nesting and nesting.is_member and not nesting.flags & STATIC)


class Search:
    def __init__(self, classes: Classes) -> None:
        self.classes = classes
        self._present: dict[Annotated, list[Annotation]] = {}
        self._methods: dict[tuple[str, bool], list[DeclaredMethod]] = {}

    def find(self, element: Annotated, name: str) -> Annotation | None:
        """Finds the nearest use of an annotation: on the element, on its annotations, or on a class's supertypes."""
        for each in self._all_present(element):
            if each.type == name:
                return self.with_defaults(each)
        return None

    def find_all(self, element: Annotated, names: Container[str]) -> list[Annotation]:
        """Finds each distinct use of some repeatable annotations, with those of supertypes first."""
        holders = [element]
        if isinstance(element, DeclaredClass):
            holders = list(filter(None, map(self.classes.find, reversed(self.classes.supertypes(element.name)))))
        found: list[Annotation] = []
        for annotation in (each for holder in holders for each in self.expanded(holder.annotations, names)):
            if annotation.type in names and (complete := self.with_defaults(annotation)) not in found:
                found.append(complete)
        return found

    def expanded(
        self, annotations: Iterable[Annotation], opaque: Container[str] = (), above: tuple[str, ...] = ()
    ) -> Iterator[Annotation]:
        """Yields annotations in order, each followed by those that it holds or bears, unless its type is opaque."""
        for annotation in annotations:
            if annotation.type.startswith(_OWN_PACKAGE) or annotation.type in above:
                continue
            if repeated := [each for each in annotation.annotations("value") if self._has(each.type, _REPEATABLE)]:
                yield from self.expanded(repeated, opaque, above)
                continue
            yield annotation
            if annotation.type not in opaque and (declared := self.classes.find(annotation.type)):
                yield from self.expanded(declared.annotations, opaque, (*above, annotation.type))

    def on_class(self, declared: DeclaredClass) -> list[Annotation]:
        """Lists the annotations of a class, those of its interfaces, and those that it inherits."""
        found = list(declared.annotations)
        for interface in self.classes.interfaces(declared):
            found += self.on_class(interface)
        if superclass := self.classes.superclass(declared):
            for each in self.on_class(superclass):
                is_inherited = self._has(each.type, _INHERITED)
                found += [each] if is_inherited else [a for a in self.expanded([each]) if self._has(a.type, _INHERITED)]
        return found

    def with_defaults(self, annotation: Annotation) -> Annotation:
        declared = self.classes.find(annotation.type)
        methods = declared.methods if declared else ()
        defaults = {each.method.name: each.default for each in methods if each.default is not None}
        return Annotation(annotation.type, {**defaults, **annotation.elements})

    def methods(self, declared: DeclaredClass, upwards: bool = False) -> list[DeclaredMethod]:
        """Lists the methods that a class declares or inherits, from its supertypes down or from itself up."""
        if (declared.name, upwards) not in self._methods:
            own, superclass = sorted_methods(declared), self.classes.superclass(declared)
            inherited = self.methods(superclass, upwards) if superclass and superclass.name != OBJECT else []
            defaults = [
                each
                for interface in self.classes.interfaces(declared)
                for each in self.methods(interface, upwards)
                if not each.method.flags & (ABSTRACT | PRIVATE)
            ]
            above = [*defaults, *inherited] if upwards else [*inherited, *defaults]
            by_name: dict[str, list[DeclaredMethod]] = {}
            for each in (*own, *above):
                by_name.setdefault(each.method.name, []).append(each)
            kept = [
                each
                for each in dict.fromkeys(above)
                if not any(self._overrides(other, each) for other in by_name[each.method.name])
            ]
            self._methods[declared.name, upwards] = [*own, *kept] if upwards else [*kept, *own]
        return self._methods[declared.name, upwards]

    def _overrides(self, lower: DeclaredMethod, upper: DeclaredMethod) -> bool:
        low, high = lower.method, upper.method
        if low.owner == high.owner or high.owner not in self.classes.supertypes(low.owner):
            return False
        if low.flags & STATIC or high.flags & (PRIVATE | STATIC | FINAL):
            return False
        if not high.flags & (PUBLIC | PROTECTED) and package_of(low.owner) != package_of(high.owner):
            return False
        if lower.parameters == upper.parameters:
            return True
        if not upper.has_type_variable or len(lower.parameters) != len(upper.parameters):
            return False
        pairs = zip(lower.parameters, upper.parameters, strict=True)
        return all(wide == OBJECT or wide in self.classes.supertypes(narrow) for narrow, wide in pairs)

    def _all_present(self, element: Annotated) -> list[Annotation]:
        if element not in self._present:
            own = element.annotations
            further = self.on_class(element) if isinstance(element, DeclaredClass) else own
            self._present[element] = [*own, *self.expanded(further)]
        return self._present[element]

    def _has(self, annotation_type: str, name: str) -> bool:
        declared = self.classes.find(annotation_type)
        return bool(declared and any(each.type == name for each in declared.annotations))
