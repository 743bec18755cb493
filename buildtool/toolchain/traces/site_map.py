"""Tells which frames and which null check an address of an image stands for.

The section of records starts with a line that names its format, and then has a line of JSON for each method, as
codegen/sites.py writes it. The section of marks has an address and the number of a site for each.
"""

import json
import struct
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from buildtool.codegen.sites import SiteRecord
from buildtool.toolchain.elf import codes
from buildtool.toolchain.elf.object_file import ObjectFile

RECORDS, MARKS, PLACES = ".debug_bt_sites", ".debug_bt_marks", ".bt_places"
MARK = struct.Struct("<II")
# The section that takes memory starts with the id of the image.
IMAGE_ID = struct.Struct("<I")
# runtime/traces.c writes one of these. In a release the lines are in the debug information.
_MARKED, _INLINED = b"bt sites 1 marked", b"bt sites 1 inlined"


class Frame(NamedTuple):
    # As in `SiteRecord`.
    method: str
    file: str
    line: int

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file or "Unknown Source"
        return f"{self.method}({place})"


# The innermost comes first. There are several where calls were inlined, and none in code that traces hide.
Frames = tuple[Frame, ...]


class _Function(NamedTuple):
    start: int
    end: int
    symbol: str


def image_id(elf: ObjectFile) -> int | None:
    """Returns what the image prints with its addresses, or None if it has no traces."""
    section = elf.find(PLACES)
    if section is None or section.size < IMAGE_ID.size or elf.find(RECORDS) is None:
        return None
    return int(IMAGE_ID.unpack_from(elf.read(section))[0])


class SiteMap:
    """Takes return addresses, each of which follows the instruction that it stands for."""

    def __init__(self, elf: ObjectFile) -> None:
        """Raises ValueError if the records are in a format that this version of bt does not know."""
        self._elf = elf
        self._format, *lines = self._content(RECORDS).rstrip(b"\n").split(b"\n")
        if self._format not in (_MARKED, _INLINED):
            raise ValueError("its stack traces are in the format of a later bt")
        self._records = {record[0]: SiteRecord(*record) for record in json.loads(b"[" + b",".join(lines) + b"]")}
        self._functions = sorted(
            _Function(start := value & ~self._thumb_bit, start + size, name)
            for name, section, value, size, info in elf.raw_symbols()
            if section and size and info & 15 == codes.FUNCTION
        )
        # Marks in code that the linker dropped have no address. Of two at one address the second is the call's.
        self._marks = {address: site for address, site in MARK.iter_unpack(self._content(MARKS)) if address}

    def frames_at(self, address: int) -> Frames:
        index = bisect_left(self._starts, address & ~self._thumb_bit)
        return self.ranges[self._starts[index - 1]] if index else ()

    def null_message_at(self, address: int) -> str | None:
        starts = self._null_starts
        index = bisect_left(starts, address & ~self._thumb_bit)
        return self.null_messages[starts[index - 1]] if index else None

    def symbol_at(self, address: int) -> str | None:
        inside = (address & ~self._thumb_bit) - 1
        return next((each.symbol for each in self._functions if each.start <= inside < each.end), None)

    @cached_property
    def ranges(self) -> dict[int, Frames]:
        """Has the frames from each address up to the next, in their order."""
        found: dict[int, Frames] = dict.fromkeys((each.end for each in self._functions), ())
        for start, _, symbol in self._functions:
            record = self._record_of(symbol)
            found[start] = (Frame(record.method, record.file, record.first_line),) if record else ()
        if self._inlining is None:
            for address, record, site in self._marked_sites():
                found[address] = (Frame(record.method, record.file, record.lines[site]),)
        else:
            for address, calls in self._inlining.items():
                named = ((self._record_of(symbol, line), line) for symbol, line in calls)
                # In a method without lines, the debug information counts those of its C.
                frames = (Frame(each.method, each.file, each.first_line and line) for each, line in named if each)
                found[address] = tuple(frames)
        return dict(sorted(found.items()))

    @cached_property
    def null_messages(self) -> dict[int, str]:
        """Has the message of each null check, by an address that comes before its call and after any other's."""
        sites = self._marked_sites() if self._inlining is None else self._inlined_sites(self._inlining)
        return {address: text for address, record, site in sites if (text := record.messages.get(str(site)))}

    @cached_property
    def _starts(self) -> list[int]:
        return list(self.ranges)

    @cached_property
    def _null_starts(self) -> list[int]:
        return sorted(self.null_messages)

    @cached_property
    def _thumb_bit(self) -> int:
        return int(not self._elf.is_wide)

    @cached_property
    def _inlining(self) -> dict[int, tuple[tuple[str, int], ...]] | None:
        """Only a release has methods that were inlined."""
        if self._format != _INLINED:
            return None
        from buildtool.toolchain.traces.inlining import read_inlining  # pyelftools is slow to load.

        return read_inlining(self._elf.to_bytes(), {each.start: each.symbol for each in self._functions})

    def _marked_sites(self) -> Iterator[tuple[int, SiteRecord, int]]:
        addresses = sorted(self._marks)
        for start, end, symbol in self._functions:
            if record := self._record_of(symbol):
                for address in addresses[bisect_left(addresses, start) : bisect_left(addresses, end)]:
                    yield address, record, self._marks[address]

    def _inlined_sites(self, inlining: dict[int, tuple[tuple[str, int], ...]]) -> Iterator[tuple[int, SiteRecord, int]]:
        """In a release only null checks have marks, and nothing comes between such a mark and its call."""
        starts = sorted(inlining)
        for address, site in sorted(self._marks.items()):
            calls = inlining[starts[bisect_left(starts, address + 1) - 1]]
            if record := next(filter(None, (self._record_of(*call) for call in calls)), None):
                yield address, record, site

    def _record_of(self, name: str, line: int = 0) -> SiteRecord | None:
        # A compiler puts a suffix on the name of a function that it has specialised.
        record = self._records.get(name.partition(".")[0])
        if record or not line:
            return record
        # With --debug an inlined function has its Java name, which overloads share.
        return max(self._by_method.get(name, ()), key=lambda each: line in each.lines, default=None)

    @cached_property
    def _by_method(self) -> dict[str, list[SiteRecord]]:
        found: dict[str, list[SiteRecord]] = {}
        for record in self._records.values():
            found.setdefault(record.method.rpartition("/")[2], []).append(record)
        return found

    def _content(self, name: str) -> bytes:
        section = self._elf.find(name)
        return self._elf.read(section) if section else b""
