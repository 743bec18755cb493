#!/usr/bin/env python3
"""Sets up .venv in the checkout if need be, and then does one of these:

example          builds and runs examples/thermostat
test [OPTIONS]   runs the tests on all cores; the options go to pytest
lint             runs ruff, mypy and the import rule
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
TASKS = {
    "example": [["bt", "run", "examples/thermostat"]],
    "test": [["pytest", "--numprocesses=auto", "--dist=worksteal"]],
    "lint": [
        ["ruff", "check"],
        ["ruff", "format", "--check"],
        ["mypy"],
        ["mypy", "--platform=win32"],
        ["lint-imports"],
    ],
}


def run(tool: str, *arguments: str) -> None:
    path = os.pathsep.join((str(SCRIPTS), os.environ.get("PATH", "")))
    if status := subprocess.call([SCRIPTS / tool, *arguments], cwd=ROOT, env=os.environ | {"PATH": path}):
        sys.exit(status)


def set_up(requirement: str) -> None:
    """Installs again only when pyproject.toml has changed, or more is asked for."""
    stamp = ENVIRONMENT / "installed"
    project = (ROOT / "pyproject.toml").read_text()
    if stamp.exists() and stamp.read_text() in (requirement + project, ".[dev]" + project):
        return
    print(f"Installing bt and what it needs into {ENVIRONMENT.name}...", file=sys.stderr)
    venv.create(ENVIRONMENT, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement)
    stamp.write_text(requirement + project)


def main() -> None:
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("bt needs Python 3.11 or later.")
    set_up("." if sys.argv[1] == "example" else ".[dev]")
    for command in TASKS[sys.argv[1]]:
        run(*command, *sys.argv[2:])


if __name__ == "__main__":
    main()
