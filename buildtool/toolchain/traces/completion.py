"""Gives a linked image what only the link can tell: its id, and the table of names if the program reads that."""

from typing import NamedTuple

from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.traces.site_map import IMAGE_ID, PLACES, SiteMap
from buildtool.toolchain.traces.table import encode_table
from summaries.storage.digests import checksum

# Room grows in steps of a few percent, so that after most edits the last link's room is right and one link is enough.
_ROOM_UNIT = 32
_READS_NAMES, _READS_MESSAGES = b"\0bt_require_frame_names\0", b"\0bt_require_null_messages\0"


class CompletedImage(NamedTuple):
    # It is None if the image was linked with the wrong room for its table, and has to be linked again.
    content: bytes | None
    # The table needs this many bytes.
    room: int


def complete_image(image: bytes) -> CompletedImage:
    elf = ObjectFile(image)
    section = elf.find(PLACES)
    symbols = next(each for each in elf.sections if each.kind == codes.SYMBOLS)
    names = elf.read(elf.sections[symbols.link])
    if section is None or b"\0bt_places\0" not in names:
        return CompletedImage(None if section and section.size else image, 0)
    table = b""
    if _READS_NAMES in names or _READS_MESSAGES in names:
        sites = SiteMap(elf)
        messages = sites.null_messages if _READS_MESSAGES in names else {}
        table = encode_table(sites.ranges if _READS_NAMES in names else {}, messages)
    step = max(_ROOM_UNIT, 1 << len(table).bit_length() >> 5)
    room = -(-len(table) // step) * step
    if section.size != IMAGE_ID.size + room:
        return CompletedImage(None, room)
    # The id covers the lines and names too, since a log must not be read with those of another edit.
    elf.overwrite(section, IMAGE_ID.pack(checksum(image)) + table.ljust(room, b"\0"))
    return CompletedImage(elf.to_bytes(), room)
