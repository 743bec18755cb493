"""Gets the Kotlin compiler as bt does. Without it a test skips, but in CI it fails."""

import os
from functools import cache
from pathlib import Path

import pytest

from buildtool.errors import BuildError
from buildtool.project.artifacts import resolve_class_path
from summaries.progress import Progress

VERSION = "2.4.21"
SETTING = f'kotlin = "{VERSION}"\n'


def needs_kotlin():
    """Returns the compiler's jars."""
    found = _compiler()
    if isinstance(found, BuildError):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(found))
    return found


@cache
def _compiler():
    try:
        return resolve_class_path(
            [f"org.jetbrains.kotlin:kotlin-compiler-embeddable:{VERSION}"], Path(), Progress(), ""
        )
    except BuildError as error:
        return error
