"""`bt flash` and `bt monitor`. They import their own machinery, so that `bt --help` stays quick."""

import sys
import threading
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from buildtool.cli.board_options import baud_option, flash_options, port_option
from buildtool.cli.building import build_or_exit
from buildtool.cli.options import (
    build_flags,
    build_folder_option,
    chosen_target,
    directory_argument,
    refuse_library,
    target_option,
)
from buildtool.cli.verbosity import teller
from buildtool.driver.options import Flags
from buildtool.flashing.choice import BoardChoice
from buildtool.project.layout import output_root, require_folder

if TYPE_CHECKING:
    from buildtool.flashing.monitor import Monitor


@click.command()
@directory_argument
@build_flags
@flash_options
@click.option("--dry-run", is_flag=True, help="Build, and print what would be done without doing it.")
def flash(directory: Path, flags: Flags, choice: BoardChoice, monitors: bool, dry_run: bool) -> None:
    """Build, and write the image to a board."""
    from buildtool.flashing.flash import Flasher, ToolError
    from buildtool.flashing.monitor import Monitor, check_console

    refuse_library(flags)
    require_folder(directory)
    target = chosen_target(directory, flags)
    flasher = Flasher(target, directory.resolve(), choice, teller(), monitors)
    if monitors:
        check_console(target, choice)
    elf = Path(build_or_exit(directory, flags, sys.stderr, as_json=False, explain=False).elf)
    if dry_run:
        print(flasher.describe(elf), flush=True)
        return
    try:
        others = flasher.flash(elf, sys.stderr if monitors else None)
    except ToolError as error:
        print(error, file=sys.stderr)
        sys.exit(error.status)
    if monitors:
        console = Monitor(choice, sys.stdout.buffer, teller(), images=lambda: [elf])
        console.aim_at(target, others)
        _show_until_interrupted(console)


@click.command()
@directory_argument
@target_option
@port_option
@baud_option
@build_folder_option
def monitor(directory: Path, target: str | None, port: str | None, baud: int, build_folder: Path | None) -> None:
    """Show a board's serial console and send it the input, until Ctrl-C."""
    from buildtool.flashing.monitor import Monitor
    from buildtool.traces.built_images import images_below

    require_folder(directory)
    images = partial(images_below, output_root(directory, build_folder))
    console = Monitor(BoardChoice(port, baud=baud), sys.stdout.buffer, teller(), images=images)
    console.aim_at(chosen_target(directory, Flags(target)))
    _show_until_interrupted(console)


def _show_until_interrupted(console: "Monitor") -> None:
    with suppress(KeyboardInterrupt):
        console.run(threading.Event())
