"""`bt svd` and `bt api`. They import their own machinery, so that `bt --help` stays quick."""

import os
from pathlib import Path

import click

from buildtool.cli.display import ConsoleProgress
from buildtool.cli.options import directory_argument
from buildtool.cli.verbosity import say


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--package", metavar="NAME", help="The classes' package. Default: the device's name.")
@click.option(
    "--output", metavar="DIR", type=click.Path(path_type=Path), help="The source folder. Default: the project's."
)
@click.option("--only", metavar="PERIPHERAL", multiple=True, help="Leave out the other peripherals. May be repeated.")
@click.option("--without", metavar="PERIPHERAL", multiple=True, help="Leave out this one. May be repeated.")
def svd(file: Path, package: str | None, output: Path | None, only: tuple[str, ...], without: tuple[str, ...]) -> None:
    """Write a class of registers for each peripheral in a CMSIS-SVD file."""
    from buildtool.svd.generate import generate

    output = output or Path("src/main/java" if os.path.isdir("src/main/java") else "src")
    folder, count = generate(file, output, package, only, without)
    say(f"Wrote {count} class{'es' * (count != 1)} in {folder}")


@click.command()
@directory_argument
@click.option("--repository", is_flag=True, help="Lay the folder out as a Maven repository, with Javadoc.")
def api(directory: Path, repository: bool) -> None:
    """Write package bt as a jar and a jar of sources, for an IDE."""
    from buildtool.frontend.javac.api_jars import write_jars
    from buildtool.frontend.javac.api_repository import write_repository

    if repository:
        say(f"Wrote {':'.join(write_repository(directory, ConsoleProgress()))} to the repository in {directory}")
        return
    for path in write_jars(directory, ConsoleProgress()):
        say(f"Wrote {path}")
