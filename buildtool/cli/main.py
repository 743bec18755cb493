"""The entry point of `bt`.

Importing click takes as long as a whole build that has nothing to do, so the plainest forms of `bt build` go without.
"""

import gc
import io
import os
import signal
import sys
from pathlib import Path
from typing import NoReturn


def _exit_on_signal(number: int, _frame: object) -> NoReturn:
    """Unwinds the stack, which ends child processes and releases locks."""
    sys.exit(128 + number)


def _build_if_plain(words: list[str]) -> bool:
    """Takes `build [DIR] [--target T] [--release] [--ea] [--json]` in any order, and leaves all else to click."""
    if words[:1] != ["build"]:
        return False
    rest, target = words[1:], None
    if "--target" in rest[:-1]:
        at = rest.index("--target")
        rest, target = rest[:at] + rest[at + 2 :], rest[at + 1]
    folders = [word for word in rest if word not in ("--release", "--ea", "--json")]
    if len(folders) > 1 or any(word.startswith("-") or not os.path.isdir(word) for word in folders):
        return False
    from buildtool.cli.building import build_or_exit
    from buildtool.driver.options import Flags
    from buildtool.project.overrides import Overrides

    flags = Flags(target, "--release" in rest, overrides=Overrides(assertions="--ea" in rest))
    try:
        build_or_exit(Path(*folders), flags, sys.stdout, "--json" in rest, explain=False)
        sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except BrokenPipeError:
        # Or Python would try to flush again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    return True


def main() -> None:
    # A link makes millions of long-lived objects, which the default threshold would have Python scan over and over.
    gc.set_threshold(1_000_000, 4, 20)
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), _exit_on_signal)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    if sys.platform == "win32":
        from buildtool.cli.windows_console import write_utf_8  # Other systems are spared this import.

        write_utf_8()
    try:
        if not _build_if_plain(sys.argv[1:]):
            from buildtool.cli.commands import cli

            # On Windows click expands even quoted patterns, as of --classpath. Only one command takes a list of files.
            cli(prog_name="bt", windows_expand_args="precompile" in sys.argv[1:])
    finally:
        gc.freeze()  # Spares the collections that Python runs as it exits.
