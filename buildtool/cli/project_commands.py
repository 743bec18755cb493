"""`bt init`, `bt clean` and `bt targets`."""

import json
import sys
from pathlib import Path

import click

from buildtool import shell
from buildtool.cli.display import ConsoleProgress
from buildtool.cli.options import build_folder_option, directory_argument, target_option
from buildtool.cli.verbosity import say
from buildtool.driver.options import Flags, resolve_options
from buildtool.driver.output import OutputFolder
from buildtool.driver.report import short_path
from buildtool.paths import path_from
from buildtool.project.config import DEFAULT_TARGET, Config
from buildtool.project.template import create_project
from buildtool.targets.target import load_target, target_names


@click.command()
@directory_argument
@target_option
def init(directory: Path, target: str | None) -> None:
    """Write a small project. Never overwrites a file."""
    chosen = resolve_options(Flags(target), Config(), directory).target
    reference = path_from(directory, chosen.file) if chosen.file else chosen.name
    for name in create_project(directory, reference, blinks=chosen.chip is not None):
        say(f"Wrote {directory / name}")
    folder = "" if directory == Path() else f" {shell.shown([str(directory)])}"
    if chosen.chip:
        say(f"Try it in an emulator with: bt run{folder}")
        say(f"Put it on the board with: bt flash --monitor{folder}")
    else:
        say(f"Build and run it with: bt run{folder}")


@click.command()
@directory_argument
@build_folder_option
def clean(directory: Path, build_folder: Path | None) -> None:
    """Remove a project's build output."""
    progress = ConsoleProgress()
    output = OutputFolder(directory.resolve(), progress, build_folder)
    existed = output.root.is_dir()
    for path in output.clean():
        progress.warn(f"kept {short_path(str(path))}, which bt did not make")
    say(f"Removed the output in {short_path(str(output.root))}" if existed else "Nothing to remove.")


@click.command()
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def targets(as_json: bool) -> None:
    """List the targets that bt builds for."""
    known = list(map(load_target, target_names()))
    if as_json:
        listed = [{"name": each.name, "description": each.description, "board": each.is_board} for each in known]
        print(json.dumps({"default": DEFAULT_TARGET, "targets": listed}))
        return
    width = max(len(each.name) for each in known)
    for is_board, heading in ((True, "Boards:"), (False, "\nBare processors, and this computer:")):
        # A script gets one line for each target, and no other.
        if sys.stdout.isatty():
            print(heading)
        for each in known:
            if each.is_board == is_board:
                print(f"{each.name:{width}}  {each.description}{' (default)' * (each.name == DEFAULT_TARGET)}")
