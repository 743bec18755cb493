"""Fills the slots of a linker script with the sections that the project's C names, and checks the result."""

from collections.abc import Mapping

from buildtool.errors import BuildError, Diagnostic
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.objects.sections import Place, Placement

_OUTPUT_SECTIONS = (
    *(".text", ".bt_places", ".rodata"),
    *(".noinit", ".data", ".ram_code", ".bss", ".stack", ".heap"),
)


def script_with_sections(script: str, placements: Mapping[str, Placement]) -> str:
    """Replaces each comment that holds the name of a place."""
    for place in Place:
        rules = [_rule(name, each) for name, each in placements.items() if each.place == place]
        script = script.replace(f"/* {place.name} */", " ".join(rules))
    return script.replace("/* OR_EXECUTABLE */", "| 1" if has_ram_code(placements) else "")


def has_ram_code(placements: Mapping[str, Placement]) -> bool:
    return any(each.place == Place.RAM_CODE for each in placements.values())


def _rule(name: str, placement: Placement) -> str:
    if not placement.is_table:
        return f'*("{name}")'
    # Nothing refers to the entries of such a table but its bounds, which must leave out any padding before it.
    return f'. = ALIGN({placement.alignment}); __start_{name} = .; KEEP(*("{name}")) __stop_{name} = .;'


def check_placed(elf: Elf) -> None:
    """Refuses a section that the linker has put where it saw fit, which may be on the heap."""
    for section in elf.sections:
        if section.allocated and section.size and (name := elf.name_of(section)) not in _OUTPUT_SECTIONS:
            message = (
                f"the project's C or an archive needs a section `{name}`, which an image has no place for. "
                "Build that code without dynamic linking, indirect functions and thread-local data."
            )
            raise BuildError(Diagnostic(message))
