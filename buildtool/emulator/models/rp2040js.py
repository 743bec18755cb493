"""Runs an RP2040 image in rp2040js, a model for Node.js. The scripts in the folder `rp2040js_scripts` drive it."""

import os
import shutil
import subprocess
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from buildtool import shell
from buildtool.errors import BuildError, Diagnostic
from buildtool.targets.target import Target
from buildtool.toolchain.elf.reader import Elf
from stdlib_precompiled.cache import cache_directory

VERSION = "1.4.1"
SCRIPTS = Path(__file__).parent / "rp2040js_scripts"

_ENTRY = Path("rp2040js", "dist", "esm", "index.js")
_STATE = "bt_board_state"
_FLASH = 0x1000_0000
_INPUT = 0


def find_package(project: Path | None = None) -> Path | None:
    """Returns the `node_modules` that has it: one on NODE_PATH, in or above the project, or in bt's cache."""
    listed = [Path(each).absolute() for each in os.environ.get("NODE_PATH", "").split(os.pathsep) if each]
    start = (project or Path()).absolute()
    nearby = [folder / "node_modules" for folder in (start, *start.parents, _own_folder())]
    return next((folder for folder in listed + nearby if (folder / _ENTRY).is_file()), None)


def remedy(project: Path | None = None) -> str | None:
    command = shell.shown(["npm", "install", "--prefix", str(_own_folder()), f"rp2040js@{VERSION}"])
    if not find_package(project):
        return f"Run `{command}`." if shutil.which("node") else f"Install Node.js, and run `{command}`."
    return None if shutil.which("node") else "Install Node.js."


def run(target: Target, elf: Path, shows_pins: bool) -> int:
    package, node = find_package(elf.parent) or find_package(), shutil.which("node")
    if not (package and node):
        raise BuildError(
            Diagnostic(f"target {target.name} runs in rp2040js, a model for Node.js. {remedy(elf.parent)}")
        )
    flash, state = _read_image(elf)
    with tempfile.TemporaryDirectory() as scratch:
        image = Path(scratch, "flash.bin")
        image.write_bytes(flash)
        command = [node, str(SCRIPTS / "run.mjs"), str(package / _ENTRY), str(image), str(state)]
        # Node gets a pipe, since it would make the input non-blocking for all who share it.
        process = subprocess.Popen([*command, *["--pins"] * shows_pins], stdin=subprocess.PIPE, bufsize=0)
        try:
            threading.Thread(target=_feed, args=(process,), daemon=True).start()
            status = process.wait()
        finally:
            process.kill()
            process.wait()
    return status if status >= 0 else 128 - status


def _own_folder() -> Path:
    return cache_directory() / "models"


def _read_image(elf: Path) -> tuple[bytes, int]:
    """Returns the content of flash, and the address at which the program tells of its end."""
    try:
        image = Elf(elf.read_bytes())
        states = [symbol.value for symbol in image.symbols() if symbol.name == _STATE]
        segments = sorted(image.stored_segments())
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise BuildError(Diagnostic(f"cannot run {elf}: {reason}. Build it again.")) from error
    if not states or segments[0][0] != _FLASH:
        message = f"rp2040js runs only a board's image that starts at {_FLASH:#x}. Leave out `flash_start`."
        raise BuildError(Diagnostic(message))
    flash = b""
    for address, data in segments:
        flash = flash.ljust(address - _FLASH, b"\xff") + data
    return flash, states[0]


def _feed(process: "subprocess.Popen[bytes]") -> None:
    assert process.stdin
    with suppress(OSError):
        while data := os.read(_INPUT, 1 << 16):
            while data:
                data = data[os.write(process.stdin.fileno(), data) :]
