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
from buildtool.project.template import check_room, project_files, write_new_files
from buildtool.project.tool_templates import GRADLE, MAVEN, REPOSITORY, build_files
from buildtool.targets.target import load_target, target_names


@click.command()
@directory_argument
@target_option
@click.option("--maven", is_flag=True, help="Write a Maven project with a test, for an IDE.")
@click.option("--gradle", is_flag=True, help="Write a Gradle project with a test, for an IDE.")
def init(directory: Path, target: str | None, maven: bool, gradle: bool) -> None:
    """Write a small project. Never overwrites a file."""
    if maven and gradle:
        raise click.UsageError("Give --maven or --gradle, not both.")
    tool = MAVEN if maven else GRADLE if gradle else None
    chosen = resolve_options(Flags(target), Config(), directory).target
    reference = path_from(directory, chosen.file) if chosen.file else chosen.name
    check_room(directory, tool, sets_target=target is not None)
    files = project_files(directory, reference, blinks=chosen.chip is not None, with_tests=tool is not None)
    if tool:
        from buildtool.frontend.javac.api_repository import write_repository  # Other commands are spared its imports.

        api = write_repository(directory / REPOSITORY, ConsoleProgress())
        say(f"Wrote package bt to {directory / REPOSITORY}")
        files |= build_files(tool, directory, api)
    for name in write_new_files(directory, files):
        say(f"Wrote {directory / name}")
    folder = "" if directory == Path() else f" {shell.shown([str(directory)])}"
    if chosen.chip:
        say(f"Try it in an emulator with: bt run{folder}")
        say(f"Put it on the board with: bt flash --monitor{folder}")
    else:
        say(f"Build and run it with: bt run{folder}")
    if tool:
        say(f"Run its tests with: bt test{folder}")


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
