"""How to build, from the command line and `bt.toml` together."""

import os
import re
from itertools import compress, product
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.ladder.names import ANALYSES, DEFAULT_ANALYSIS
from buildtool.optimiser.options import PASSES, RETIRED_PASSES, Release
from buildtool.project.config import CONFIG_FILE, DEFAULT_TARGET, Config, check_choices
from buildtool.project.overrides import Overrides
from buildtool.targets.library import library_target
from buildtool.targets.settings import CONSOLES
from buildtool.targets.target import ConsoleChoice, Target, is_board_file, load_board, load_target, target_names
from buildtool.text.choices import unknown_choice
from buildtool.toolchain.options import GCC, CodeOptions

# The start of the output folder's name for a project's own board.
BOARD_FOLDER_PREFIX = "board-"
_HERE = Path()


class Flags(NamedTuple):
    """What the command line says. None leaves the choice to `bt.toml`."""

    target: str | None = None
    release: bool = False
    analysis: str | None = None
    debug: bool = False
    library: bool = False
    overrides: Overrides = Overrides()
    jobs: int | None = None
    reports_heap: bool = False


class Options(NamedTuple):
    target: Target
    analysis: str
    # None for the default profile.
    release: Release | None
    collect_always: bool
    sanitize: bool
    debug: bool = False
    is_library: bool = False
    gcc: bool = False
    launcher: tuple[str, ...] = ()
    jobs: int | None = None
    reports_heap: bool = False
    has_traces: bool = False

    @property
    def code(self) -> CodeOptions:
        release = self.release
        for_speed = release is not None and release.for_speed
        return CodeOptions(
            release=release is not None,
            for_speed=for_speed,
            strict_aliasing=release is not None and release.has_strict_aliasing,
            collect_always=self.collect_always,
            sanitize=self.sanitize,
            places=self.has_traces,
            debug=self.debug,
            gcc=self.gcc,
            launcher=self.launcher,
            jobs=self.jobs,
        )

    @property
    def folder_name(self) -> str:
        name = self.target.name
        if self.target.file:
            # The name goes into the commands of flashing tools, some of which are scripts.
            name = BOARD_FOLDER_PREFIX + re.sub("[^0-9A-Za-z_]", "_", Path(name).stem)
        return _folder_name(name, self.release is not None, self.debug, self.is_library, self.reports_heap)


def resolve_options(flags: Flags, config: Config, directory: Path = _HERE) -> Options:
    """Combines the flags with `bt.toml`. A flag overrides a key, but a mistake in either is reported."""
    if config.target and (mistake := _target_mistake(config.target.text, board_path(Flags(), config, directory))):
        raise BuildError(config.target.error(mistake))
    board = board_path(flags, config, directory)
    if flags.target is not None and (mistake := _target_mistake(flags.target, board)):
        raise BuildError(Diagnostic(mistake))
    if flags.analysis is not None and flags.analysis not in ANALYSES:
        raise BuildError(Diagnostic(unknown_choice("analysis", flags.analysis, ANALYSES)))
    configured_analysis = check_choices("analysis", [config.analysis], ANALYSES)[0] if config.analysis else None
    current = [each for each in config.skip_passes if each.text not in RETIRED_PASSES]
    skipped_passes = tuple(sorted(set(check_choices("pass", current, PASSES))))
    name = _target_name(flags, config)
    console = None
    if config.console:
        console = ConsoleChoice(
            check_choices("console", [config.console], CONSOLES)[0], (CONFIG_FILE, config.console.line)
        )
    target = load_board(board, name, console) if board else load_target(name)
    # The key is for the project's own board. A flag may choose a target with only one console, such as `host`.
    if console and not board and (not flags.target or target.chip):
        target = load_target(name, console=console)
    if config.sanitize and not target.hosts:
        message = f"`sanitize` does not work on {target.name}. Remove it, or build with --target host."
        raise BuildError(config.sanitize.error(message))
    # A library's addresses are not known until another program links it.
    has_traces = (config.traces or not flags.release) and not flags.library
    release = None
    if flags.release:
        release = Release(config.optimize == "speed", skipped_passes, os.environ.get("BT_VERIFY") == "1")
        release = release._replace(has_lines=flags.debug or has_traces or config.sanitize is not None)
    analysis = flags.analysis or configured_analysis or DEFAULT_ANALYSIS
    gcc = config.toolchain is not None and config.toolchain.text == "gcc"
    if config.toolchain and gcc and not target.triple.startswith("thumb"):
        message = f"{GCC} cannot build for {target.name}. Remove `toolchain`, or choose an Arm target."
        raise BuildError(config.toolchain.error(message))
    target, sanitize = library_target(target) if flags.library else target, config.sanitize is not None
    return Options(
        target,
        analysis,
        release,
        config.collect_always,
        sanitize,
        flags.debug,
        flags.library,
        gcc,
        _launcher(config),
        flags.jobs,
        flags.reports_heap,
        has_traces,
    )


def board_path(flags: Flags, config: Config, directory: Path) -> Path | None:
    """Finds the chosen board file, if any, from the project, or for a flag also from the current folder."""
    name = _target_name(flags, config)
    if not is_board_file(name):
        return None
    return Path(os.path.abspath(name if flags.target and os.path.isfile(name) else directory / name))


def _launcher(config: Config) -> tuple[str, ...]:
    """Returns the compiler launcher. BT_COMPILER_LAUNCHER overrides the project's, and turns it off if empty."""
    chosen = os.environ.get("BT_COMPILER_LAUNCHER")
    return config.compiler_launcher if chosen is None else tuple(filter(None, [chosen]))


def _target_name(flags: Flags, config: Config) -> str:
    return flags.target or (config.target.text if config.target else DEFAULT_TARGET)


def _target_mistake(name: str, board: Path | None) -> str | None:
    if board:
        return None if os.path.isfile(board) else f"there is no board file {board}. Correct the path `{name}`."
    return None if name in target_names() else unknown_choice("target", name, target_names())


def folder_names() -> list[str]:
    """Lists every output folder that a built-in target can have."""
    return [_folder_name(target, *kind) for target in target_names() for kind in product((False, True), repeat=4)]


def _folder_name(target: str, *kind: bool) -> str:
    return "-".join([target, *compress(("release", "debug", "lib", "heap"), kind)])
