#!/usr/bin/env python3
"""Runs this checkout's wheel as a Windows program, on Linux. It needs wine, micromamba and pip.

wine.py set-up FOLDER [PYTHON [JDK]]   makes a Wine prefix with conda-forge's Python and JDK, and installs bt into it
wine.py run FOLDER PROGRAM [WORDS]     runs a program there, such as bt or python

A second set-up with the same versions only installs bt again.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Users' folders have such names too.
_TOOLS = "Tools für bt"
_PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
_HOST_VARIABLES = ("PYTHON", "BT_CACHE_DIR", "BT_JAVAC", "VIRTUAL_ENV")


def environment(prefix: Path) -> dict[str, str]:
    kept = {name: value for name, value in os.environ.items() if not name.startswith(_HOST_VARIABLES)}
    return kept | {
        "WINEPREFIX": str(prefix),
        "WINEDEBUG": "-all",
        # Wine would offer to download Mono and Gecko. Its desktop would keep open the pipes of whoever started it.
        "WINEDLLOVERRIDES": "mscoree,mshtml,explorer.exe=",
        "JAVA_HOME": f"C:\\{_TOOLS}\\Library\\lib\\jvm",
        "WINEPATH": ";".join(f"C:\\{_TOOLS}{folder}" for folder in ("", "\\Scripts", "\\Library\\bin")),
        # Wine takes the encoding of file names from this. Its code page is then 1252.
        "LC_ALL": "C.UTF-8",
    }


def run(prefix: Path, *words: str) -> int:
    """The output passes through a pipe, since Python cannot start under Wine with a file as a standard stream."""
    pipe = subprocess.PIPE
    command = ["wine", *words]
    with subprocess.Popen(command, env=environment(prefix), stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT) as wine:
        assert wine.stdin and wine.stdout
        wine.stdin.close()
        for line in wine.stdout:
            print(line.decode(errors="replace").rstrip(), flush=True)
    return wine.returncode


def set_up(prefix: Path, python: str = "3.11", jdk: str = "17") -> None:
    tools = prefix / "drive_c" / _TOOLS
    stamp, wanted = tools / "installed", f"{python} {jdk}\n{(ROOT / 'pyproject.toml').read_text('utf-8')}"
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([*_PIP, "wheel", "--no-deps", "--wheel-dir", scratch, ROOT], check=True)
        (wheel,) = Path(scratch).glob("*.whl")
        if not stamp.exists() or stamp.read_text("utf-8") != wanted:
            _make_prefix(prefix)
            _install_tools(tools, python, jdk, wheel)
            stamp.write_text(wanted, "utf-8")
        # Only Windows' own pip makes bt.exe.
        options = ("--quiet", "--no-index", "--no-deps", "--no-compile", "--force-reinstall")
        if status := run(prefix, "python", "-m", "pip", "install", *options, f"Z:{wheel}"):
            sys.exit(status)


def _make_prefix(prefix: Path) -> None:
    prefix.mkdir(parents=True, exist_ok=True)
    for command in (["wineboot", "--init"], ["winecfg", "-v", "win10"]):
        quiet = subprocess.DEVNULL
        subprocess.run(["wine", *command], env=environment(prefix), stdout=quiet, stderr=quiet, check=True)


def _install_tools(tools: Path, python: str, jdk: str, wheel: Path) -> None:
    shutil.rmtree(tools, ignore_errors=True)
    create = ("micromamba", "create", "--yes", "--quiet", "--platform", "win-64", "--channel", "conda-forge")
    subprocess.run([*create, "--prefix", tools, f"python={python}", f"openjdk={jdk}"], check=True)
    # micromamba puts pure packages where Linux has them, and to Wine that folder would hide `Lib`.
    shutil.rmtree(tools / "lib", ignore_errors=True)
    packages = tools / "Lib" / "site-packages"
    platform = ("--platform", "win_amd64", "--python-version", python, "--only-binary", ":all:")
    # pip decides conditions by the system that it runs on, and so would leave out what click needs on Windows.
    wanted = (wheel, "pip", "colorama")
    subprocess.run([*_PIP, "install", "--no-compile", *platform, "--target", packages, *wanted], check=True)
    # Without its record, Windows' pip writes over bt's files, and does not look for the scripts of Linux.
    shutil.rmtree(next(packages.glob("bt-*.dist-info")))


def main() -> None:
    match sys.argv[1:]:
        case ["set-up", folder, *versions] if len(versions) <= 2:
            set_up(Path(folder).resolve(), *versions)
        case ["run", folder, program, *words]:
            sys.exit(run(Path(folder).resolve(), program, *words))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
