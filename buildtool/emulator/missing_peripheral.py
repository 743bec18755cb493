"""Explains an access to an address at which the built-in emulator has nothing, with the place in the project."""

import re
from typing import NamedTuple

from buildtool.errors import Diagnostic
from buildtool.plan.symbols import is_generated
from buildtool.targets.target import Target
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.traces.site_map import SiteMap, image_id

# A release copies the main method into these.
_STARTERS = ("bt_main", "bt_reset")


class StrayAccess(NamedTuple):
    address: int
    is_write: bool
    pc: int


def explain(access: StrayAccess, target: Target, elf: Elf) -> Diagnostic:
    """The firmware has printed the frames by now, if it has traces."""
    function = next(
        (each for each in elf.symbols() if each.function and 0 <= access.pc - (each.value & ~1) < each.size), None
    )
    file = ObjectFile(elf.content)
    has_traces = image_id(file) is not None
    frames = SiteMap(file).frames_at(access.pc + 2) if has_traces else ()
    message = f"{target.name} has no peripheral at {access.address:#010x}"
    if frames or function:
        name = frames[0].method.rpartition("/")[2] if frames else _java_name(function.name if function else "")
        message += f", which {name} {'writes' if access.is_write else 'reads'}"
    if function and not has_traces:
        message += ", itself or in a method that was inlined there. A build without --release gives the line"
    qemu = f", or add --qemu for those of QEMU's {target.qemu[2]}" if target.qemu[1:2] == ("-machine",) else ""
    remedy = f"The built-in emulator has no peripherals. Choose the program's board with --target{qemu}."
    place = (frames[0].file, frames[0].line) if frames and frames[0].file and frames[0].line else ()
    return Diagnostic(f"{message}.\n    {remedy}", *place)


def _java_name(symbol: str) -> str:
    """Puts the dots back as far as a C name tells: after each package, and after the class."""
    if symbol in _STARTERS:
        return "the main method"
    name = symbol.partition(".")[0]
    if not is_generated(name):
        return name
    readable = name.rpartition("_")[0]
    parts = re.fullmatch(r"((?:[a-z][0-9A-Za-z]*_(?:\d+_)*)*)((?:[A-Z0-9][0-9A-Za-z]*_)+)(\w+)", readable)
    if not parts:
        return readable
    return f"{re.sub(r'_(?![0-9])', '.', parts[1])}{parts[2][:-1]}.{parts[3]}"
