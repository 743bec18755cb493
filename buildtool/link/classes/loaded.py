"""A class that has been loaded, and the summaries of its methods."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache

from summaries.classfile.model import ClassFile, Method
from summaries.classfile.source_maps import line_in
from summaries.constraints.model import Graph
from summaries.lowering.origins import Origins

INTERRUPT = "bt/Interrupt"


class Origin(Enum):
    LIBRARY = auto()
    PROJECT = auto()
    JAR = auto()
    # Written by the linker itself.
    LINKER = auto()


@dataclass(slots=True, eq=False)
class LoadedClass:
    file: ClassFile
    origin: Origin
    # For a project class, its source relative to the project.
    source: str = ""
    digest: bytes = b""
    has_assertions: bool = False
    # By method, and whether the program has threads.
    summaries: dict[tuple[Method, bool], "Summary"] = field(default_factory=dict)
    methods_with_code: int = field(init=False)
    has_handlers: bool = field(init=False)

    def __post_init__(self) -> None:
        self.methods_with_code = sum(bool(method.decode) for method in self.file.methods.values())
        self.has_handlers = any(INTERRUPT in method.annotations for method in self.file.methods.values())

    def invented(self, file: ClassFile, source: str) -> "LoadedClass":
        """Loads a class that lowering has made for this one."""
        return LoadedClass(file, self.origin, source, has_assertions=self.has_assertions)


@dataclass(slots=True, eq=False)
class Summary:
    graph: Graph
    graph_digest: bytes
    encoded_function: bytes
    source: str
    # By position in the lowered code.
    lines: list[int]
    # Changes with anything that the method's C text depends on, its plan aside.
    digest: bytes
    invented: list[LoadedClass]
    # For each region, those that have it as a parent.
    children: list[list[int]]
    # None for the methods of invented classes, which no class file has.
    find_origins: Callable[[], Origins] | None
    source_map: bytes = b""
    _labels: list[Hashable] | None = None

    def source_line(self, line: int) -> int:
        """Turns one of `lines` into the line of `source` to show. They differ for code that Kotlin has inlined."""
        return line_in(self.source.rpartition("/")[2], self.source_map, line) if self.source_map else line

    @property
    def origins(self) -> Origins | None:
        return _found(self.find_origins) if self.find_origins else None

    def null_message(self, position: int) -> str | None:
        """Returns the JVM's message for the instruction at a position of the lowered code, if that meets null."""
        origins = self.origins
        return origins.null_message(position) if origins else None

    def label_of(self, functor: int) -> Hashable:
        """Names a functor by what it does, so that most keep their names when the method is edited."""
        if self._labels is None:
            counts: dict[Hashable, int] = {}
            self._labels = []
            for each in self.graph.functors:
                count = counts[each.kind, each.symbol] = counts.get((each.kind, each.symbol), 0) + 1
                self._labels.append((each.kind, each.symbol, count))
        return self._labels[functor] if functor >= 0 else None


@lru_cache(maxsize=1)
def _found(find: Callable[[], Origins]) -> Origins:
    """Methods are asked about one after the other, and a watcher should not hold the code of them all."""
    return find()
