"""What a build must know of the project's objects and archives before it links them."""

import struct
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.targets.target import Target
from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.archive import read_objects
from buildtool.toolchain.elf.attributes import Attributes, read_attributes
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.elf.reader import AARCH64, ARM, RISCV, X86_64
from buildtool.toolchain.objects.abi import arm_conflict, riscv_conflict
from buildtool.toolchain.objects.sections import Sections, read_sections

_MACHINES = {"thumb": ARM, "riscv": RISCV, "x86_64": X86_64, "aarch64": AARCH64}


class Linkable(NamedTuple):
    """One object, compiled from a source or taken from an archive."""

    defined: list[str]
    undefined: list[str]
    sections: Sections
    attributes: Attributes
    has_code: bool
    # It is true for code in Arm's 32-bit instruction set, which no Cortex-M has.
    leaves_thumb: bool


def machine_of(target: Target) -> int:
    return next(number for prefix, number in _MACHINES.items() if target.triple.startswith(prefix))


def describe(elf: ObjectFile) -> Linkable:
    symbols = elf.symbols()
    return Linkable(
        defined=[each.name for each in symbols if each.section and not each.is_local],
        undefined=[each.name for each in symbols if not (each.section or each.is_local or each.is_weak)],
        sections=read_sections(elf, symbols),
        attributes=read_attributes(elf),
        has_code=any(section.flags & codes.EXECUTABLE and section.size for section in elf.sections),
        leaves_thumb=elf.machine == ARM and any(each.name.partition(".")[0] == "$a" for each in symbols),
    )


def describe_archive(name: str, content: bytes, target: Target) -> list[Linkable]:
    members = []
    try:
        for member in read_objects(content):
            if member.machine != machine_of(target) or member.is_wide != (target.pointer_size == 8):
                raise ValueError(f"it was built for another processor than that of {target.name}")
            members.append(describe(member))
    except (ValueError, IndexError, struct.error) as error:
        reason = error if isinstance(error, ValueError) else "it is cut short or damaged"
        message = f"cannot be linked: {reason}. Rebuild it, or take it out of `archives` in bt.toml."
        raise BuildError(Diagnostic(message, name)) from error
    return members


def needed_members(
    archives: Mapping[str, Sequence[Linkable]], objects: Iterable[Linkable], natives: Iterable[str]
) -> Iterator[tuple[str, Linkable]]:
    """Yields the members that a linker takes for the objects and the native methods, each with its archive."""
    offered: dict[str, tuple[str, Linkable]] = {}
    for archive, members in archives.items():
        for member in members:
            for name in member.defined:
                offered.setdefault(name, (archive, member))
    wanted = list(natives)

    def take(linked: Linkable) -> None:
        wanted.extend(linked.undefined)
        for name in linked.defined:
            offered.pop(name, None)

    for each in objects:
        take(each)
    while wanted:
        if found := offered.get(wanted.pop()):
            take(found[1])
            yield found


def check_member(archive: str, member: Linkable, target: Target, own: Attributes) -> None:
    """Refuses code that cannot run with that of the target, which has the attributes `own`."""
    if not member.has_code:
        return
    if member.leaves_thumb:
        conflict: str | None = "holds Arm instructions, and a Cortex-M runs only Thumb"
    else:
        conflict = (arm_conflict if machine_of(target) == ARM else riscv_conflict)(member.attributes, own)
    if conflict:
        flags = [flag for flag in target.flags if flag.startswith("-m")]
        if machine_of(target) == ARM:
            flags.append("-mthumb")
        message = (
            f"cannot be linked for {target.name}: it {conflict}. "
            f"Rebuild it with `{' '.join(flags)}`, or choose the target that it was built for."
        )
        raise BuildError(Diagnostic(message, archive))
