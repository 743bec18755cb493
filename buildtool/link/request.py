"""What goes into a link and what comes out. Importing this is cheap."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from summaries.classfile.model import ClassFile


class ProjectClass(NamedTuple):
    # Changes whenever the class file's bytes do.
    digest: bytes
    # Relative to the project, with forward slashes.
    source: str


# In the order in which they run. `buildtool.optimiser.passes` says what each does.
PASSES = (
    "build-time-initializers", "traps-on-demand", "initialization-checks", "bounds-checks", "factories",
    "stack-objects", "stack-checks", "dead-handlers", "keep-alive", "out-of-line",
    "field-aliasing", "whole-program",
)  # fmt: skip


class Release(NamedTuple):
    for_speed: bool = False
    skipped_passes: tuple[str, ...] = ()
    # Whether to check the IR after each pass.
    verifies: bool = False


# As bt.Interrupt.TICK. It is also the number of SysTick.
TICK = -1


class Interrupts(NamedTuple):
    """What a target offers to interrupt handlers."""

    # The numbers of interrupts, and the priorities, start at 0.
    lines: int
    priorities: int
    # The interrupt that the tick takes. None stands for RISC-V, which has no tick and no vector table.
    tick: int | None
    # Whether the tick keeps the time, and so needs its vector even without a handler.
    keeps_time: bool


class LinkRequest(NamedTuple):
    directory: Path
    # By internal name, such as `hal/Device$Mode`.
    classes: Mapping[str, ProjectClass]
    # A class file's bytes, or a class that never had any.
    read_class: Callable[[str], "bytes | ClassFile"]
    pointer_size: int
    # Jars and class folders in class-path order, each with a digest of its content.
    libs: tuple[tuple[Path, bytes], ...] = ()
    # The project's resource files by class-path name, each with a digest of its content.
    resources: Mapping[str, tuple[Path, bytes]] = {}
    # A binary name. None asks for the one project class that has a main method.
    main: str | None = None
    # Patterns from `bt.toml`, each with the line that it stands on.
    keep: tuple[tuple[str, int], ...] = ()
    allow: tuple[tuple[str, int], ...] = ()
    analysis: str = "rcfa"
    forbid: tuple[tuple[str, int], ...] = ()
    main_line: int | None = None
    # None for the default profile.
    release: Release | None = None
    # Whether the image reports each call edge that it takes. Only for the default profile.
    trace_calls: bool = False
    # None where there can be no handlers.
    interrupts: Interrupts | None = None
    # The C functions that native methods ask for and the project defines.
    c_symbols: tuple[str, ...] = ()
    # The name of the library to build in place of a program with a main method.
    library: str | None = None


class Program(NamedTuple):
    # C text by unit name. A name is safe as a file name, and holds no extension.
    units: Mapping[str, str]
    reachable: int
    deleted: int
    methods_summarised: int
    # Whether the solver ran.
    solved: bool
    # One sentence for each step that ran, saying why.
    reasons: list[str]
    seconds: dict[str, float]
    # What the C names stand for, as `buildtool.explain.symbol_names` packs it.
    names: tuple[bytes, ...] = ()
    warnings: tuple[str, ...] = ()
    has_threads: bool = False
