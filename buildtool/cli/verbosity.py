"""`--quiet` and `--verbose`, which every command takes, before or after its name."""

import click

_QUIET, _VERBOSE = "quiet", "verbose"
_KEY = "bt.verbosity"


def _remember(context: click.Context, option: click.Parameter, is_given: bool) -> None:
    if is_given and context.meta.setdefault(_KEY, option.name) != option.name:
        raise click.UsageError("--quiet and --verbose exclude each other.")


OPTIONS: list[click.Parameter] = [
    click.Option([f"-{name[0]}", f"--{name}"], is_flag=True, expose_value=False, callback=_remember, help=text)
    for name, text in (
        (_QUIET, "Print no progress, and nothing about success."),
        (_VERBOSE, "Print every step, its reason and the tools' commands."),
    )
]


def is_quiet() -> bool:
    return _chosen() == _QUIET


def is_verbose() -> bool:
    return _chosen() == _VERBOSE


def say(message: str) -> None:
    """Tells of something that went well."""
    if not is_quiet():
        print(message)


def _chosen() -> object:
    context = click.get_current_context(silent=True)
    return context and context.meta.get(_KEY)
