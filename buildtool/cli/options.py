"""Arguments that several commands take."""

from pathlib import Path

import click

directory_argument = click.argument("directory", metavar="[DIR]", default=".", type=click.Path(path_type=Path))
target_option = click.option("--target", metavar="NAME", help="What to build for. `bt targets` lists the names.")
explain_option = click.option("--explain", is_flag=True, help="Say why each step ran.")
qemu_option = click.option("--qemu", is_flag=True, help="Run in QEMU instead of the built-in emulator.")
