"""How to build, from the command line and `bt.toml` together."""

import os
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.ladder.names import ANALYSES, DEFAULT_ANALYSIS
from buildtool.link.request import Release
from buildtool.project.config import DEFAULT_TARGET, Config, unknown_choice
from buildtool.targets.target import Target, load_target, target_names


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
        return _folder_name(self.target.name, self.release is not None)


def resolve_options(flags: Flags, config: Config) -> Options:
    """A flag overrides `bt.toml`, but a mistake in either is reported."""
    names = target_names()
    if config.target and config.target.text not in names:
        raise BuildError(config.target.error(unknown_choice("target", config.target.text, names)))
    for kind, chosen, choices in (("target", flags.target, names), ("analysis", flags.analysis, ANALYSES)):
        if chosen is not None and chosen not in choices:
            raise BuildError(Diagnostic(unknown_choice(kind, chosen, choices)))
    target = load_target(flags.target or (config.target.text if config.target else DEFAULT_TARGET))
    if config.sanitize and not target.hosts:
        message = f"`sanitize` does not work on {target.name}. Remove it, or build with --target host."
        raise BuildError(config.sanitize.error(message))
    release = None
    if flags.release:
        release = Release(config.optimize == "speed", config.skip_passes, os.environ.get("BT_VERIFY") == "1")
    analysis = flags.analysis or config.analysis or DEFAULT_ANALYSIS
    return Options(target, analysis, release, config.collect_always, config.sanitize is not None)


def folder_names() -> list[str]:
    """Every `folder_name` there can be."""
    return [_folder_name(target, release) for target in target_names() for release in (False, True)]


def _folder_name(target: str, release: bool) -> str:
    return f"{target}-release" if release else target
