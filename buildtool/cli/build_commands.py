"""`bt build`, `bt run` and `bt watch`. A build starts sooner without the emulator and the watcher."""

import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from buildtool.cli.board_options import flash_options, is_given
from buildtool.cli.building import build_or_exit
from buildtool.cli.display import ConsoleProgress, show_outcome
from buildtool.cli.options import (
    build_flags,
    chosen_target,
    directory_argument,
    explain_option,
    pins_option,
    qemu_option,
    refuse_library,
)
from buildtool.cli.program_arguments import CommandWithArguments
from buildtool.cli.verbosity import is_quiet, teller
from buildtool.driver.options import Flags, resolve_options
from buildtool.driver.report import failure_from
from buildtool.driver.session import Session
from buildtool.errors import BuildError
from buildtool.flashing.choice import BoardChoice
from buildtool.project.config import Config
from buildtool.project.layout import require_folder
from buildtool.targets.target import Target, load_target

if TYPE_CHECKING:
    from buildtool.watch.program import Program

_GDB_PORT = 3333
_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@directory_argument
@build_flags
@click.option("--json", "as_json", is_flag=True, help="Print the outcome as one JSON object.")
@explain_option
@click.option("--output", "-o", type=_FILE, help="Copy the image or the library to this file.")
@click.option("--depfile", type=_FILE, help="List the inputs in this file, for Make or Ninja.")
def build(
    directory: Path, flags: Flags, as_json: bool, explain: bool, output: Path | None, depfile: Path | None
) -> None:
    """Build object files and an ELF image."""
    build_or_exit(directory, flags, sys.stdout, as_json, explain, output, depfile)


@click.command(cls=CommandWithArguments)
@directory_argument
@build_flags
@qemu_option
@pins_option
@click.option("--json", "as_json", is_flag=True, help="Print the build's outcome as JSON, on standard error.")
@click.option("--gdb", is_flag=True, help="Build with --debug, and wait in QEMU for gdb to connect.")
@click.option("--gdb-port", type=click.IntRange(0, 65535), help=f"On 127.0.0.1; 0 for any. Default: {_GDB_PORT}.")
@click.option("--heap-report", is_flag=True, help="Print the heap's peak, and the classes that hold most of it.")
@explain_option
def run(
    directory: Path,
    flags: Flags,
    qemu: bool,
    shows_pins: bool,
    gdb: bool,
    gdb_port: int | None,
    heap_report: bool,
    as_json: bool,
    explain: bool,
    arguments: tuple[str, ...],
) -> None:
    """Build and run. Standard output and the exit code are the program's.

    On the target `host`, the main method gets ARGS.
    """
    from buildtool.emulator.run import check_run, run_image

    refuse_library(flags)
    if gdb_port is not None and not gdb:
        raise click.UsageError("--gdb-port says where to wait for gdb, so it needs --gdb.")
    if gdb and shows_pins:
        raise click.UsageError("--pins does not work under --gdb. Leave one out.")
    if (qemu or arguments or shows_pins or gdb) and (target := _target_if_sound(directory, flags)):
        check_run(target, qemu, arguments, shows_pins, gdb)
    flags = flags._replace(debug=flags.debug or gdb, reports_heap=heap_report)
    firmware = build_or_exit(directory, flags, sys.stderr, as_json, explain)
    if gdb:
        from buildtool.emulator.debugger import run_for_debugger
        from buildtool.traces.stream import translating_output

        port = _GDB_PORT if gdb_port is None else gdb_port
        with translating_output(Path(firmware.elf)):
            status = run_for_debugger(load_target(firmware.target), Path(firmware.elf), directory, port)
        sys.exit(status)
    sys.exit(run_image(load_target(firmware.target), Path(firmware.elf), qemu, arguments, shows_pins, directory))


@click.command(cls=CommandWithArguments)
@directory_argument
@build_flags
@click.option("--run", "run_program", is_flag=True, help="Restart the program after each build.")
@qemu_option
@pins_option
@click.option("--flash", "flashes", is_flag=True, help="Write the image to a board after each build.")
@flash_options
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each build.")
@explain_option
def watch(
    directory: Path,
    flags: Flags,
    run_program: bool,
    qemu: bool,
    shows_pins: bool,
    flashes: bool,
    choice: BoardChoice,
    monitors: bool,
    as_json: bool,
    explain: bool,
    arguments: tuple[str, ...],
) -> None:
    """Rebuild on every change, until Ctrl-C."""
    from buildtool.emulator.run import check_run
    from buildtool.watch.loop import Watcher
    from buildtool.watch.program import RunningProgram
    from buildtool.watch.transcript import Transcript

    if (qemu or shows_pins) and not run_program:
        raise click.UsageError(f"--{'qemu' if qemu else 'pins'} says how to run the program, so it needs --run.")
    if not flashes and (monitors or any(map(is_given, ("port", "drive", "wait")))):
        raise click.UsageError("--monitor, --port, --drive and --wait are about a real board, so they need --flash.")
    if flashes and run_program:
        raise click.UsageError("--run uses an emulator, and --flash a real board. Leave one out.")
    if arguments and not run_program:
        raise click.UsageError("The words after `--` are the program's arguments, so they need --run.")
    if run_program or flashes:
        refuse_library(flags)
    # Standard output carries one thing: the JSON lines, or else the program's output, or else the summaries.
    stream = sys.stderr if (run_program or monitors) and not as_json else sys.stdout
    show = partial(show_outcome, stream=stream, as_json=as_json, explain=explain)
    output = sys.stderr if as_json else sys.stdout
    program: Program | None = None
    progress = Transcript(ConsoleProgress())
    try:
        # No save could mend these two.
        require_folder(directory)
        resolve_options(flags, Config(), directory)
        if run_program:
            if (qemu or arguments or shows_pins) and (target := _target_if_sound(directory, flags)):
                check_run(target, qemu, arguments, shows_pins)
            program = RunningProgram(directory, qemu, output, arguments, shows_pins)
        elif flashes:
            from buildtool.watch.board import FlashedBoard

            console = output.buffer if monitors else None
            program = FlashedBoard(
                directory.resolve(), partial(chosen_target, directory, flags), choice, console, teller()
            )
        with Session(directory, flags, resident=True, progress=progress) as session:
            if not is_quiet():
                print(f"Watching {session.directory}. Ctrl-C stops.", file=sys.stderr, flush=True)
            Watcher(session, show, program, progress).run()
    except BrokenPipeError:
        raise
    except Exception as error:
        show(failure_from(error))
        sys.exit(1)


def _target_if_sound(directory: Path, flags: Flags) -> Target | None:
    """Serves checks that spare the wait for a build. That reports a mistake in the project, in the form asked for."""
    with suppress(BuildError, OSError):
        return chosen_target(directory, flags)
    return None
