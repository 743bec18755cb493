"""What goes into a link. Importing this is cheap."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from buildtool.project.config import Located
from buildtool.project.digests import InputFile
from buildtool.targets.chip import ChipChoice
from buildtool.targets.interrupts import Interrupts

if TYPE_CHECKING:
    from summaries.classfile.model import ClassFile


class ProjectClass(NamedTuple):
    # Changes whenever the class file's bytes do.
    digest: bytes
    # Relative to the project, with forward slashes.
    source: str


class LinkRequest(NamedTuple):
    directory: Path
    # By internal name, such as `hal/Device$Mode`.
    classes: Mapping[str, ProjectClass]
    # A class file's bytes, or a class that never had any.
    read_class: Callable[[str], "bytes | ClassFile"]
    pointer_size: int
    # Jars and class folders in class-path order, each with a digest of its content.
    libs: tuple[InputFile, ...] = ()
    # The project's resource files by class-path name, each with a digest of its content.
    resources: Mapping[str, InputFile] = {}
    # A binary name. None asks for the one project class that has a main method.
    main: str | None = None
    # Patterns from `bt.toml`, each with the line that it stands on.
    keep: tuple[Located, ...] = ()
    allow: tuple[Located, ...] = ()
    analysis: str = "rcfa"
    forbid: tuple[Located, ...] = ()
    main_line: int | None = None
    is_release: bool = False
    # Whether the image reports each call edge that it takes. Only for the default profile.
    trace_calls: bool = False
    # None where there can be no handlers.
    interrupts: Interrupts | None = None
    # The C functions that native methods ask for and the project defines.
    c_symbols: tuple[str, ...] = ()
    # The name of the library to build in place of a program with a main method.
    library: str | None = None
    # Those of `classes` that come from `libs`, not from sources.
    adopted: frozenset[str] = frozenset()
    # Those of `libs` that only a manifest names.
    followed_libs: frozenset[Path] = frozenset()
    # The names of the resources in each class folder of `libs`.
    folder_resources: Mapping[Path, list[str]] = {}
    # None where the program need not fit any.
    flash_size: int | None = None
    # Whether the image is a process, which gets arguments.
    has_arguments: bool = False
    # Whether the image reports the peak of its heap.
    reports_heap: bool = False
    chip: ChipChoice | None = None
    # Whether exceptions record their frames.
    has_traces: bool = False
    # Whether `assert` is on in the project and its jars.
    assertions: bool = False
    # Whether a debugger is to see the project's variables and fields under their Java names and types.
    names_variables: bool = False
