"""How to build, from the command line and `bt.toml` together."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.ladder.names import ANALYSES, DEFAULT_ANALYSIS
from buildtool.link.request import Release
from buildtool.project.config import DEFAULT_TARGET, Config, unknown_choice
from buildtool.targets.target import Target, is_board_file, load_board, load_target, target_names

# The start of the output folder's name for a project's own board.
BOARD_FOLDER_PREFIX = "board-"
_HERE = Path()


class Flags(NamedTuple):
    """What the command line says. None leaves the choice to `bt.toml`."""

    target: str | None = None
    release: bool = False
    analysis: str | None = None


class Options(NamedTuple):
    target: Target
    analysis: str
    # None for the default profile.
    release: Release | None
    collect_always: bool
    sanitize: bool

    @property
    def folder_name(self) -> str:
        name = self.target.name
        if self.target.file:
            # The name goes into the commands of flashing tools, some of which are scripts.
            name = BOARD_FOLDER_PREFIX + re.sub("[^0-9A-Za-z_]", "_", Path(name).stem)
        return _folder_name(name, self.release is not None)


def resolve_options(flags: Flags, config: Config, directory: Path = _HERE) -> Options:
    """A flag overrides `bt.toml`, but a mistake in either is reported."""
    if config.target and (mistake := _target_mistake(config.target.text, board_path(Flags(), config, directory))):
        raise BuildError(config.target.error(mistake))
    board = board_path(flags, config, directory)
    if flags.target is not None and (mistake := _target_mistake(flags.target, board)):
        raise BuildError(Diagnostic(mistake))
    if flags.analysis is not None and flags.analysis not in ANALYSES:
        raise BuildError(Diagnostic(unknown_choice("analysis", flags.analysis, ANALYSES)))
    name = _target_name(flags, config)
    target = load_board(board, name) if board else load_target(name)
    if config.sanitize and not target.hosts:
        message = f"`sanitize` does not work on {target.name}. Remove it, or build with --target host."
        raise BuildError(config.sanitize.error(message))
    release = None
    if flags.release:
        release = Release(config.optimize == "speed", config.skip_passes, os.environ.get("BT_VERIFY") == "1")
    analysis = flags.analysis or config.analysis or DEFAULT_ANALYSIS
    return Options(target, analysis, release, config.collect_always, config.sanitize is not None)


def board_path(flags: Flags, config: Config, directory: Path) -> Path | None:
    """The chosen board file, if any. Its path starts from the project, or for a flag also from the current folder."""
    name = _target_name(flags, config)
    if not is_board_file(name):
        return None
    return Path(os.path.abspath(name if flags.target and os.path.isfile(name) else directory / name))


def _target_name(flags: Flags, config: Config) -> str:
    return flags.target or (config.target.text if config.target else DEFAULT_TARGET)


def _target_mistake(name: str, board: Path | None) -> str | None:
    if board:
        return None if os.path.isfile(board) else f"there is no board file {board}. Correct the path `{name}`."
    return None if name in target_names() else unknown_choice("target", name, target_names())


def folder_names() -> list[str]:
    """Every `folder_name` of a built-in target."""
    return [_folder_name(target, release) for target in target_names() for release in (False, True)]


def _folder_name(target: str, release: bool) -> str:
    return f"{target}-release" if release else target
