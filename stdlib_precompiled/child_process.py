"""Runs a module of bt in a process of its own."""

import os
import subprocess
import sys

from stdlib_precompiled.errors import LibraryError
from stdlib_precompiled.process_tree import ProcessTree


def start_module(name: str, *arguments: str) -> subprocess.Popen[bytes]:
    """The child's input and output are pipes. The caller must end it, since Ctrl-C reaches the parent alone."""
    try:
        return ProcessTree(
            # -P keeps the current folder off the module path: the child imports what its parent did.
            [sys.executable, "-P", "-m", name, *arguments],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            hears_ctrl_c=False,
        )
    except OSError as error:
        raise LibraryError(f"cannot start a worker process: {error.strerror}. Try fewer --jobs.") from error
