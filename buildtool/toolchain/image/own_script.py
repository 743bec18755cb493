"""Checks that a project's own linker script gives the runtime what it needs, before and after the link.

A linker accepts many scripts whose image would not start, or whose collector would miss roots.
"""

import re
from collections.abc import Mapping
from itertools import pairwise

from buildtool.errors import BuildError, Diagnostic
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.targets.own_files import OwnScript
from buildtool.targets.target import Target
from buildtool.toolchain.elf.reader import ARM, Elf
from buildtool.toolchain.image.boot_header import has_boot_rule
from buildtool.toolchain.objects.sections import Placement
from buildtool.toolchain.traces.site_map import IMAGE_ID

# The symbols of each row must not descend.
_ORDERS = (
    ("bt_stack_start", "bt_stack_limit", "bt_stack_end"),
    ("bt_data_start", "bt_data_roots_end", "bt_data_end", "bt_bss_start", "bt_bss_roots_end", "bt_zeroed_end"),
    ("bt_heap_start", "bt_heap_end"),
)
_SYMBOLS = (*(name for order in _ORDERS for name in order), "bt_data_image", "bt_heap_bytes", "bt_heap_spans_origin")
_INPUTS = (".bt_places", ".data.bt_roots", ".bss.bt_roots", ".bss.bt_heap")
_OUTPUTS = (".bt_places", ".data", ".bss")
_FIRST_VECTORS_SIZE = 16
_FRAME_SLOT = "FRAME_CLASSES"
_HEAP_ALIGNMENT, _HEAP_BYTES_PER_TABLE_BYTE = 256, 32

_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_WORD = re.compile(r"[\w.*$-]+")
_OTHER_FILES = re.compile(r"(?<![\w.])(INCLUDE\b|(?:INPUT|GROUP|STARTUP|SEARCH_DIR|OUTPUT)(?=\s*\())")
_ASSIGNED = re.compile(r"(?<![\w.])(\w+)\s*=(?!=)")
_OUTPUT_SECTION = re.compile(r"(?<![\w.(])(\.\w+)(?=(?:\s[^:;{}]*)?:)")
_KEPT = re.compile(r"KEEP\s*\((.*?)\)", re.DOTALL)
_PLACED_ERROR = re.compile(r"link\.ld:(\d+)(?::\d+)?: (.*)")
# These are about the project's C, if they name none of bt's symbols.
_SYMBOL_ERROR = re.compile(r"(?:(?:undefined|duplicate) (?:hidden )?symbol: |(?:reference to|definition of) `)(?!bt_)")


def _kept_by(script: str) -> set[str]:
    return {word for rule in _KEPT.findall(script) for word in _WORD.findall(rule)} - {"*"}


class ScriptChecks:
    def __init__(self, target: Target, script: OwnScript) -> None:
        self._target, self._script = target, script
        self._standard = RUNTIME_DIRECTORY / target.linker_script
        self._code = _COMMENT.sub(lambda comment: " " + "\n" * comment[0].count("\n"), script.text)
        self._words = set(_WORD.findall(self._code))

    def left_to_bt(self, placements: Mapping[str, Placement]) -> dict[str, Placement]:
        """Leaves out the sections of the project's C that the script places itself."""
        return {name: each for name, each in placements.items() if name not in self._words}

    def check_text(self, placements: Mapping[str, Placement]) -> None:
        if command := _OTHER_FILES.search(self._code):
            message = f"bt cannot follow {command[0]} to other files. Keep the script in one file, and name archives "
            line = self._code.count("\n", 0, command.start()) + 1
            raise BuildError(Diagnostic(f"{message}in bt.toml.", self._script.shown, line))
        assigned = set(_ASSIGNED.findall(self._code))
        # Nothing refers to the vectors and the headers, so the script must keep all that bt's own does.
        dropped = _kept_by(self._standard.read_text("utf-8")) - _kept_by(self._code)
        if self._target.boot_header and not has_boot_rule(self._script.text):
            dropped.add(".bt_boot")
        output_names = set(_OUTPUT_SECTION.findall(self._code))
        slots = sorted({_FRAME_SLOT, *(each.place.name for each in placements.values())})
        lacking = [
            *(f"the symbol {name}" for name in _SYMBOLS if name not in assigned),
            *(f"the rule KEEP(*({name}))" for name in sorted(dropped)),
            *(f"the rule *({name})" for name in _INPUTS if name not in self._words),
            *(f"the output section {name}" for name in _OUTPUTS if name not in output_names),
            *(["`. += BT_PLACES_ROOM;`"] * ("BT_PLACES_ROOM" not in self._words)),
            *(f"the comment /* {name} */" for name in slots if f"/* {name} */" not in self._script.text),
        ]
        if len(lacking) == 1:
            raise self._fault(f"the script lacks {lacking[0]}.")
        if lacking:
            raise self._fault("the script lacks these parts.", "".join(f"\n    {each}" for each in lacking))

    def link_failure(self, messages: str, linked_script: bytes) -> BuildError | None:
        """Explains a failed link, unless the project's C or the disk is to blame."""
        if placed := _PLACED_ERROR.search(messages):
            line = self._own_line(linked_script.decode(errors="replace"), int(placed[1]))
            message = f"the linker refuses the script: {placed[2].strip().rstrip('.')}. Correct it."
            return BuildError(Diagnostic(message, self._script.shown, line))
        if _SYMBOL_ERROR.search(messages) or "No space left on device" in messages:
            return None
        return self._fault("the link failed with this script.", f"\n{messages.rstrip()}")

    def check_sections(self, content: bytes, places_room: int) -> None:
        """Checks what must hold before the image can be completed and measured."""
        try:
            elf = Elf(content)
        except ValueError:
            raise self._fault("the script must make an ELF file. Remove OUTPUT_FORMAT.") from None
        target = self._target
        for section in elf.sections:
            name = elf.name_of(section)
            if section.allocated and section.size and name not in self._words:
                raise self._fault(f"the script has no place for the section {name}.")
            # The image's id comes before the table.
            if name == ".bt_places" and section.size not in (places_room, places_room + IMAGE_ID.size):
                raise self._fault("the section .bt_places must hold just *(.bt_places) and `. += BT_PLACES_ROOM;`.")
        starts = sorted(address for address, _ in elf.stored_segments())
        # A chip with an image format of its own shows its flash at lower addresses too.
        if target.flash_start not in (starts if target.image_format else starts[:1]):
            found = f"starts at {starts[0]:#x}" if starts else "is empty"
            raise self._fault(f"the image {found}, and flash starts at {target.flash_start:#x}. Use BT_FLASH_START.")
        if in_ram := [each for each in starts if 0 <= each - target.ram_start < target.ram_size]:
            raise self._fault(f"the content of {in_ram[0]:#x} is stored in RAM. Give it a place in flash with AT.")

    def check_layout(self, elf: Elf) -> None:
        # A symbol that the script only PROVIDEs is absent unless the program uses it.
        values = {symbol.name: symbol.value for symbol in elf.symbols()}
        if absent := [name for name in _SYMBOLS if name not in values]:
            raise self._fault(f"the image lacks the symbol {absent[0]}. Assign it without PROVIDE.")
        for order in _ORDERS:
            for low, high in pairwise(order):
                if values[low] > values[high]:
                    raise self._fault(f"{low} ({values[low]:#x}) must not lie above {high} ({values[high]:#x}).")
        self._check_start(elf, values)
        self._check_ram(elf, values)

    def _check_start(self, elf: Elf, values: Mapping[str, int]) -> None:
        target, name = self._target, "bt_vectors" if elf.machine == ARM else "_start"
        # Any other board may have a header of bt's, whose size is not known here.
        is_known = target.boot_header or target.emulator or target.qemu
        if is_known and values.get(name, target.image_start) != target.image_start:
            message = f"the vectors must be at {target.image_start:#x}, and are at {values[name]:#x}. "
            raise self._fault(
                f"{message}Put KEEP(*(.bt_boot)) and KEEP(*(.vectors)) first, and bytes in `boot_header`."
            )
        if elf.machine == ARM and values.get("bt_more_vectors") not in (None, values[name] + _FIRST_VECTORS_SIZE):
            raise self._fault("KEEP(*(.vectors.rest)) must follow KEEP(*(.vectors)) at once.")

    def _check_ram(self, elf: Elf, values: Mapping[str, int]) -> None:
        for name in ("bt_data_image", "bt_data_start", "bt_data_end", "bt_zeroed_end", "bt_stack_end", "bt_heap_start"):
            unit = {"bt_stack_end": 8, "bt_heap_start": _HEAP_ALIGNMENT}.get(name, 4)
            if values[name] % unit:
                raise self._fault(f"{name} ({values[name]:#x}) must be a multiple of {unit}.")
        stack, heap = (range(values[f"bt_{name}_start"], values[f"bt_{name}_end"]) for name in ("stack", "heap"))
        if len(stack) < values["BT_STACK_SIZE"] or values["bt_stack_limit"] - stack.start < values["BT_STACK_RESERVE"]:
            raise self._fault("the stack must have BT_STACK_SIZE bytes, with BT_STACK_RESERVE below bt_stack_limit.")
        if len(heap) != values["bt_heap_bytes"] or len(heap) % _HEAP_ALIGNMENT:
            raise self._fault(f"bt_heap_bytes must be the heap's size, and a multiple of {_HEAP_ALIGNMENT}.")
        table_start = (values["bt_heap_spans_origin"] + heap.start // _HEAP_BYTES_PER_TABLE_BYTE) & 0xFFFF_FFFF
        table = range(table_start, table_start + len(heap) // _HEAP_BYTES_PER_TABLE_BYTE)
        parts = {"the stack": stack, "the heap": heap, "the collector's table": table}
        for section in elf.sections:
            # A script may reserve the stack or the heap by a section of their size.
            area = range(section.address, section.address + section.size)
            if section.allocated and section.writable and area not in parts.values():
                parts[f"the section {elf.name_of(section)}"] = area
        areas = sorted((area.start, area.stop, name) for name, area in parts.items() if area)
        for (_, end, first), (start, _, second) in pairwise(areas):
            if start < end:
                raise self._fault(f"{first} and {second} overlap at {start:#x}.")
        ram = range(self._target.ram_start, self._target.ram_start + self._target.ram_size)
        for name, area in parts.items():
            if area.start in ram and area.stop > ram.stop:
                raise self._fault(f"{name} reaches past the end of RAM, at {ram.stop:#x}.")

    def _own_line(self, linked_script: str, line: int) -> int | None:
        """Finds a line of the script as it was linked in the user's, to which bt has added lines."""
        from difflib import SequenceMatcher  # Only a failure needs it.

        matcher = SequenceMatcher(None, linked_script.split("\n"), self._script.text.split("\n"), autojunk=False)
        for _, start, end, own_start, own_end in matcher.get_opcodes():
            if start < line <= end:
                return max(1, min(own_start + line - start, own_end))
        return None

    def _fault(self, message: str, details: str = "") -> BuildError:
        return BuildError(
            Diagnostic(f"{message} Compare it with bt's own, {self._standard}.{details}", self._script.shown)
        )
