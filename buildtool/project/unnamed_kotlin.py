"""Judges .kt files in a project that names no version of Kotlin."""

import os
from collections.abc import Iterable

from buildtool.errors import Diagnostic
from buildtool.project.config import CONFIG_FILE


def objection_to(source: str, libs: Iterable[str], has_build_tool: bool) -> Diagnostic | None:
    """Says why this source is not compiled, unless the libraries may hold what kotlinc made of it."""
    if any(map(_may_hold_own_kotlin, libs)):
        return None
    remedy = "Apply the Kotlin plugin in the build file, or add" if has_build_tool else "Add"
    message = f'the project names no version of Kotlin. {remedy} this line to {CONFIG_FILE}: kotlin = "2.4.21"'
    return Diagnostic(message, source)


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
