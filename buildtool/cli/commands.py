"""The commands of `bt`, and how their failures are shown."""

import importlib
import signal
import sys

import click

from buildtool.cli.display import show_outcome
from buildtool.cli.verbosity_options import VERBOSITY_OPTIONS
from buildtool.driver.report import failure_from
from buildtool.text.choices import suggestion

# A command's module is imported only when the command is used.
_MODULES = {
    "init": "project_commands",
    "build": "build_commands",
    "run": "build_commands",
    "watch": "build_commands",
    "test": "testing_commands",
    "analyze": "explain_commands",
    "why": "explain_commands",
    "size": "explain_commands",
    "stack": "explain_commands",
    "report": "explain_commands",
    "show": "method_commands",
    "summary": "method_commands",
    "flash": "board_commands",
    "monitor": "board_commands",
    "symbolize": "trace_commands",
    "svd": "hardware_commands",
    "api": "hardware_commands",
    "clean": "project_commands",
    "targets": "project_commands",
    "precompile": "cache_commands",
    "cache": "cache_commands",
    "doctor": "setup_commands",
    "completion": "setup_commands",
    "cmake": "setup_commands",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(importlib.import_module(f"buildtool.cli.{_MODULES[cmd_name]}"), cmd_name)
        subcommands = command.commands.values() if isinstance(command, click.Group) else ()
        for each in (command, *subcommands):
            each.params += [option for option in VERBOSITY_OPTIONS if option not in each.params]
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in _MODULES and not args[0].startswith("-") and not ctx.resilient_parsing:
            ctx.fail(f"No such command `{args[0]}`. {suggestion(args[0], _MODULES)}".rstrip())
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            sys.exit(128 + signal.SIGINT)
        except Exception as error:
            show_outcome(failure_from(error), sys.stderr)
            sys.exit(1)


@click.group(
    "bt", cls=_Commands, params=list(VERBOSITY_OPTIONS), context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(package_name="bt", message="bt %(version)s")
def cli() -> None:
    """Builds ordinary Java into bare-metal firmware."""
