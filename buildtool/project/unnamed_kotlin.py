"""Judges .kt files in a project that names no version of Kotlin."""

import os
from collections.abc import Iterable

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.config import CONFIG_FILE


def check_compiled_elsewhere(source: str, libs: Iterable[str], has_build_tool: bool) -> None:
    """Raises an error about this source, unless the libraries may hold what kotlinc made of it."""
    if any(map(_may_hold_own_kotlin, libs)):
        return
    remedy = "Apply the Kotlin plugin in the build file, or add" if has_build_tool else "Add"
    message = f'the project names no version of Kotlin. {remedy} this line to {CONFIG_FILE}: kotlin = "2.4.21"'
    raise BuildError(Diagnostic(message, source))


def _may_hold_own_kotlin(lib: str) -> bool:
    import zipfile  # Few projects get here.

    if os.path.isdir(lib):
        return True
    if os.path.basename(lib).startswith(("kotlin-stdlib", "kotlin-reflect", "kotlin-test", "kotlinx-")):
        return False
    try:
        with zipfile.ZipFile(lib) as jar:
            return any(name.endswith((".kotlin_module", "Kt.class")) for name in jar.namelist())
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        # The stage that reads the jar says what is wrong with it.
        return True
