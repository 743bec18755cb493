"""What a project's sources need beside javac: annotation processors and the Kotlin compiler."""

from typing import NamedTuple


class Processing(NamedTuple):
    """The annotation processors that run on the Java sources. Without a path none does."""

    # Jars and class folders, by absolute path.
    path: tuple[str, ...] = ()
    # Binary names. If there are none, the processors are those that the path declares as services.
    names: tuple[str, ...] = ()
    # Each is KEY or KEY=VALUE, as it follows javac's -A.
    options: tuple[str, ...] = ()

    def joined(self, other: "Processing") -> "Processing":
        return Processing(*(tuple(dict.fromkeys(own + more)) for own, more in zip(self, other, strict=True)))


class Kotlin(NamedTuple):
    """How to compile the Kotlin sources."""

    version: str
    # The jars of the compiler and of all that it needs, where a build tool has fetched them.
    compiler: tuple[str, ...] = ()
    # Further words for the compiler, such as `-opt-in=...`, `-module-name` and its value, or `-Xplugin=...`.
    arguments: tuple[str, ...] = ()
    # A scan adds those of the jars that `-Xplugin` names.
    plugin_digests: tuple[bytes, ...] = ()
