"""Command lines as this system's shell reads them: to show to the user, and to start Windows' batch files."""

import errno
import os
import re
import shlex
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

_BATCH_SUFFIXES = (".cmd", ".bat")
_PLAIN_FOR_CMD = re.compile(r"[\w./:\\+-]+")
# No quoting keeps cmd.exe from acting on these.
_UNSAFE_FOR_CMD = re.compile(r'["%\r\n]')


def script_command(script: Path) -> list[str]:
    """Starts a project's wrapper script, whose mode a checkout or an archive may have lost."""
    return [str(script)] if os.access(script, os.X_OK) else ["sh", str(script)]


def shown(words: Sequence[str]) -> str:
    """Returns a command, or a part of one, as the user would type it."""
    return _joined_for_cmd(words) if sys.platform == "win32" else shlex.join(words)


def launchable(command: Sequence[str], folder: Path) -> Sequence[str]:
    """Returns what `subprocess` needs to run a tool in the folder with just these arguments. It may raise OSError.

    Left to itself, Windows takes a relative program from bt's own folder, finds no batch file by its bare name, and
    lets `&` in an argument of one start another command.
    """
    if sys.platform != "win32":
        return command
    name = os.path.normpath(folder.absolute() / command[0]) if os.path.dirname(command[0]) else command[0]
    program = next(filter(None, (shutil.which(name + suffix) for suffix in (".exe", *_BATCH_SUFFIXES, ""))), name)
    if not program.lower().endswith(_BATCH_SUFFIXES):
        return [program, *command[1:]]
    return batch_command_line([os.path.abspath(program), *command[1:]])


def batch_command_line(words: Sequence[str]) -> str:
    if unsafe := _UNSAFE_FOR_CMD.search(" ".join(words)):
        raise OSError(errno.EINVAL, f"a batch file cannot be given {unsafe[0]!r}")
    interpreter = os.environ.get("COMSPEC", "cmd.exe")
    # The flags leave out the user's start-up commands, keep `!` as text, and strip just the outer quotes.
    return f'"{interpreter}" /d /v:off /s /c "{_joined_for_cmd(words)}"'


def _joined_for_cmd(words: Sequence[str]) -> str:
    return " ".join(map(_quoted_for_cmd, words))


def _quoted_for_cmd(word: str) -> str:
    if _PLAIN_FOR_CMD.fullmatch(word):
        return word
    # A program takes backslashes as escapes only where a quote follows them.
    escaped = re.sub(r'(\\+)(?="|\Z)', r"\1\1", word).replace('"', '\\"')
    return f'"{escaped}"'
