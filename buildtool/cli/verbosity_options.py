"""`--quiet` and `--verbose`, which every command takes, before or after its name."""

import click

from buildtool.cli.verbosity import KEY, QUIET, VERBOSE


def _remember(context: click.Context, option: click.Parameter, is_given: bool) -> None:
    if is_given and context.meta.setdefault(KEY, option.name) != option.name:
        raise click.UsageError("--quiet and --verbose exclude each other.")


VERBOSITY_OPTIONS: list[click.Parameter] = [
    click.Option([f"-{name[0]}", f"--{name}"], is_flag=True, expose_value=False, callback=_remember, help=text)
    for name, text in (
        (QUIET, "Print no progress, and nothing about success."),
        (VERBOSE, "Print every step, its reason and the tools' commands."),
    )
]
