"""Arguments that several commands take."""

import os
from collections.abc import Callable, Sequence
from functools import wraps
from pathlib import Path
from typing import Any

import click

from buildtool.driver.options import Flags, resolve_options
from buildtool.link.ladder.names import ANALYSES, DEFAULT_ANALYSIS
from buildtool.project.config import library_name
from buildtool.project.overrides import Overrides
from buildtool.project.scan import read_config
from buildtool.targets.target import Target, target_names

# The fields of `Flags` that every building command has, in their order.
_BUILD_FLAGS = ("target", "release", "analysis", "debug", "library", "overrides", "jobs")


def _starting_with(choices: Callable[[], Sequence[str]]) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    return lambda _context, _option, start: [choice for choice in choices() if choice.startswith(start)]


def _library_name(_context: click.Context, _option: click.Parameter, name: str | None) -> str | None:
    try:
        return name and library_name(name)
    except ValueError as error:
        raise click.BadParameter(f"it must be {error}.") from None


directory_argument = click.argument("directory", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
target_option = click.option(
    "--target",
    metavar="NAME",
    shell_complete=_starting_with(target_names),
    help="A name from `bt targets`, or a board's TOML file.",
)
analysis_option = click.option(
    "--analysis",
    metavar="NAME",
    shell_complete=_starting_with(lambda: ANALYSES),
    help=f"One of {', '.join(ANALYSES)}. Default: {DEFAULT_ANALYSIS}.",
)
build_folder_option = click.option(
    "--build-dir",
    "build_folder",
    metavar="DIR",
    type=click.Path(path_type=Path, file_okay=False, resolve_path=True),
    help="Keep the output in DIR/bt instead of the project's build/bt.",
)
explain_option = click.option("--explain", is_flag=True, help="Say why each step ran.")
qemu_option = click.option("--qemu", is_flag=True, help="Run in QEMU instead of the built-in emulator.")
pins_option = click.option("--pins", "shows_pins", is_flag=True, help="Show each change of a pin, on a board.")


def chosen_target(directory: Path, flags: Flags) -> Target:
    """Returns the target as a build would have it, with the console that bt.toml chooses."""
    return resolve_options(flags, read_config(directory), directory).target


def project_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that say what the program is, and hands them to the command as `overrides`."""

    @click.option("--main", metavar="CLASS", help="The class to start from.")
    @click.option("--classpath", metavar="PATH", multiple=True, help="Take these jars and class folders, not sources.")
    @click.option("--name", metavar="NAME", callback=_library_name, help="Name the library and its C header.")
    @click.option("--ea", is_flag=True, help="Turn assertions on, in the project and its jars.")
    @build_folder_option
    @wraps(command)
    def with_overrides(
        main: str | None, classpath: tuple[str, ...], name: str | None, ea: bool, build_folder: Path | None, **rest: Any
    ) -> None:
        entries = tuple(os.path.abspath(entry) for path in classpath for entry in path.split(os.pathsep) if entry)
        if classpath and not entries:
            raise click.UsageError("--classpath is empty. Name jars or class folders.")
        command(overrides=Overrides(main, entries, name, build_folder, assertions=ea), **rest)

    return with_overrides


def build_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that shape an image, and hands them to the command as `flags`."""

    @target_option
    @click.option("--release", is_flag=True, help="Optimise the program as a whole.")
    @click.option("--debug", is_flag=True, help="Add debug information.")
    @click.option("--lib", "library", is_flag=True, help="Build a static library and its header, for a C program.")
    @analysis_option
    @project_flags
    @click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help="C compilers at once. Default: one a core.")
    @wraps(command)
    def with_flags(**arguments: Any) -> None:
        flags = Flags(*map(arguments.pop, _BUILD_FLAGS))
        command(flags=flags, **arguments)

    return with_flags


def refuse_library(flags: Flags) -> None:
    if flags.library:
        raise click.UsageError("This needs an image, and --lib builds a library. Leave --lib out.")
