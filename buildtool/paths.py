"""Names a file in the same way on every system. Importing this is cheap."""

import os
from pathlib import Path


def path_from(start: str | Path, path: str | Path) -> str:
    """Returns the relative path with forward slashes. On Windows none leads to another drive, so that is absolute."""
    try:
        return os.path.relpath(path, start).replace(os.sep, "/")
    except ValueError:
        return os.path.abspath(path).replace(os.sep, "/")


def as_operand(path: str) -> str:
    """Keeps a tool from taking a path that starts with `-` or `@` for anything else."""
    return path if os.path.isabs(path) else f"./{path}"
