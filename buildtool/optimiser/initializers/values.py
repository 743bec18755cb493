"""Java's values at build time. Numbers are Python's, null is None, and a reference is an `Object`."""

from dataclasses import dataclass, field
from typing import Any

from summaries.classfile.model import Field


class CannotEvaluateError(Exception):
    """The initialiser must run at run time. Says why."""


@dataclass(slots=True, eq=False)
class Object:
    type: str
    # The class whose initialiser made it. Empty for literals, Class objects and singletons.
    owner: str = ""
    # The method and position that made it.
    site: tuple[str, int] = ("", 0)
    # Those that have been written.
    fields: dict[Field, Any] = field(default_factory=dict)
    # Of an array, or the characters of a String.
    elements: list[Any] = field(default_factory=list)
    is_wide: bool = False
    # The type that a Class object stands for.
    mirrored: str = ""

    @property
    def text(self) -> str:
        return b"".join(unit.to_bytes(2, "little") for unit in self.elements).decode("utf-16-le", "surrogatepass")


# A field of an object, the elements of an array (no field) or a static field (no object).
Place = tuple[Object | None, Field | None]


@dataclass(slots=True)
class Snapshot:
    """The state that a program starts in."""

    # The classes that count as initialised, each with the places that it read and another class owns.
    reads: dict[str, set[Place]] = field(default_factory=dict)
    statics: dict[Field, Any] = field(default_factory=dict)
    objects: list[Object] = field(default_factory=list)


def default_value(descriptor: str) -> Any:
    return None if descriptor[0] in "L[" else 0.0 if descriptor in "FD" else 0
