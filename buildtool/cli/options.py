"""Arguments that several commands take."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from buildtool.build.options import Flags
from buildtool.link.ladder.names import ANALYSES, DEFAULT_ANALYSIS

directory_argument = click.argument("directory", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
target_option = click.option("--target", metavar="NAME", help="A name from `bt targets`, or a board's TOML file.")
analysis_option = click.option(
    "--analysis", metavar="NAME", help=f"One of {', '.join(ANALYSES)}. Default: {DEFAULT_ANALYSIS}."
)
explain_option = click.option("--explain", is_flag=True, help="Say why each step ran.")
qemu_option = click.option("--qemu", is_flag=True, help="Run in QEMU instead of the built-in emulator.")


def build_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that shape an image, and hands them to the command as `flags`."""

    @target_option
    @click.option("--release", is_flag=True, help="Optimise the program as a whole.")
    @click.option("--debug", is_flag=True, help="Add debug information.")
    @click.option("--lib", is_flag=True, help="Build a static library and its header, for a C program to link.")
    @analysis_option
    @wraps(command)
    def with_flags(
        target: str | None, release: bool, analysis: str | None, debug: bool, lib: bool, **others: Any
    ) -> None:
        command(flags=Flags(target, release, analysis, debug, lib), **others)

    return with_flags


def refuse_library(flags: Flags) -> None:
    if flags.library:
        raise click.UsageError("This needs an image, and --lib builds a library. Leave --lib out.")
