"""`bt symbolize`. It imports its own machinery, so that `bt --help` stays quick."""

import sys
from pathlib import Path

import click

from buildtool.cli.options import build_flags
from buildtool.cli.verbosity import teller
from buildtool.driver.options import Flags, resolve_options
from buildtool.errors import BuildError, Diagnostic
from buildtool.project.layout import output_root
from buildtool.project.scan import read_config

_ELF_MAGIC, _STANDARD_INPUT = b"\x7fELF", Path("-")


@click.command()
@click.argument(
    "paths", metavar="[DIR|ELF] [LOG]", nargs=-1, type=click.Path(exists=True, allow_dash=True, path_type=Path)
)
@build_flags
def symbolize(paths: tuple[Path, ...], flags: Flags) -> None:
    """Turn the addresses in a board's log into frames and lines.

    The log is a file, or standard input. The image is an ELF file, or whichever of the project's printed the log.
    """
    from buildtool.traces.log import Image
    from buildtool.traces.saved_log import has_references, translate_saved_log

    places = [path for path in paths if path != _STANDARD_INPUT and (path.is_dir() or _is_elf(path))]
    logs = [path for path in paths if path not in places] or [_STANDARD_INPUT]
    if len(logs) > 1:
        raise click.UsageError(f"Neither {logs[0]} nor {logs[1]} is an ELF file or a folder. Name one log.")
    elves = [elf for place in places or [Path()] for elf in (_built_in(place, flags) if place.is_dir() else [place])]
    images = list(map(Image, elves))
    if logs[0] == _STANDARD_INPUT and sys.stdin.isatty():
        teller()(f"Paste the log, and end it with {'Ctrl-Z and Enter' if sys.platform == 'win32' else 'Ctrl-D'}.")
    log = sys.stdin.buffer.read() if logs[0] == _STANDARD_INPUT else logs[0].read_bytes()
    sys.stdout.buffer.write(translate_saved_log(log, "the log" if logs[0] == _STANDARD_INPUT else str(logs[0]), images))
    sys.stdout.buffer.flush()
    if not has_references(log):
        teller()("The log has no addresses of bt's. A release prints them only with `traces = true` in bt.toml.")


def _is_elf(path: Path) -> bool:
    # Looking into a pipe would take the start of the log.
    if not path.is_file():
        return False
    with open(path, "rb") as file:
        return file.read(len(_ELF_MAGIC)) == _ELF_MAGIC


def _built_in(directory: Path, flags: Flags) -> list[Path]:
    """Flags that choose a target or a profile leave only that image."""
    from buildtool.traces.built_images import ELF_NAME, images_below

    root = output_root(directory, flags.overrides.build_folder)
    found = images_below(root)
    if flags.target or flags.release or flags.debug:
        chosen = root / resolve_options(flags, read_config(directory), directory).folder_name / ELF_NAME
        found = [each for each in found if each == chosen]
    if not found:
        remedy = "Name the firmware.elf that printed the log, or build it again from the same sources."
        raise BuildError(Diagnostic(f"{root} has no such image. {remedy}"))
    return found
