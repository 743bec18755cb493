"""Which target a command is for."""

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.config import DEFAULT_TARGET, Config, suggestion
from buildtool.targets.target import Target, load_target, target_names


def choose_target(flag: str | None, config: Config) -> Target:
    """`--target` overrides `bt.toml`, but a mistake in either is reported."""
    names = target_names()
    if config.target and config.target.text not in names:
        raise BuildError(config.target.error(_unknown(config.target.text)))
    if flag is not None and flag not in names:
        raise BuildError(Diagnostic(_unknown(flag)))
    return load_target(flag or (config.target.text if config.target else DEFAULT_TARGET))


def _unknown(name: str) -> str:
    return f"unknown target `{name}`. {suggestion(name, target_names())}The targets are {', '.join(target_names())}."
