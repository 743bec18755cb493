"""How much the running command should say."""

import sys

QUIET, VERBOSE = "quiet", "verbose"
KEY = "bt.verbosity"


def is_quiet() -> bool:
    return _chosen() == QUIET


def is_verbose() -> bool:
    return _chosen() == VERBOSE


def say(message: str) -> None:
    """Tells of something that went well."""
    if not is_quiet():
        print(message)


def _chosen() -> object:
    # A plain build does not import click.
    click = sys.modules.get("click")
    context = click and click.get_current_context(silent=True)
    return context and context.meta.get(KEY)
