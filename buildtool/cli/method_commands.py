"""`bt show` and `bt summary`. Each imports the compiler when it runs, so that `bt --help` stays quick."""

from pathlib import Path

import click

from buildtool.cli.display import ConsoleProgress
from buildtool.cli.options import build_flags, directory_argument
from buildtool.driver.options import Flags
from buildtool.explain.stages import Stage
from buildtool.optimiser.options import PASSES, RETIRED_PASSES
from buildtool.text.choices import unknown_choice


@click.command()
@click.argument("method")
@directory_argument
@click.option(
    "--stage",
    type=click.Choice([stage.value for stage in Stage]),
    default=Stage.PLAN.value,
    help="What to print. Default: plan.",
)
@click.option(
    "--after",
    metavar="PASS",
    shell_complete=lambda _context, _option, start: [name for name in PASSES if name.startswith(start)],
    help="Stop after this pass. Implies --release.",
)
@build_flags
def show(method: str, directory: Path, stage: str, after: str | None, flags: Flags) -> None:
    """Print what a stage of the build makes of a method.

    METHOD is written like Main.main, java.util.ArrayList.add(Object) or 'Sensor.<init>'.
    """
    from buildtool.explain.stages.show import show_method

    after = after and RETIRED_PASSES.get(after, after)
    if after is not None and after not in PASSES:
        raise click.BadParameter(unknown_choice("pass", after, PASSES), param_hint="--after")
    flags = flags._replace(release=flags.release or after is not None)
    print(show_method(method, directory, flags, Stage(stage), after, ConsoleProgress()), end="")


@click.command()
@click.argument("method")
@directory_argument
@click.option("--dot", is_flag=True, help="Print a graph for Graphviz instead of text.")
def summary(method: str, directory: Path, dot: bool) -> None:
    """Print a method's constraint graph.

    METHOD is written like Main.main, java.util.ArrayList.add(Object) or 'Sensor.<init>'.
    """
    from buildtool.explain.stages.show import show_summary

    print(show_summary(method, directory, dot, ConsoleProgress()), end="")
