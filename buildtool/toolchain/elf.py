"""The little of a little-endian ELF that builds and the emulator need, without the cost of importing elftools."""

import struct
from collections.abc import Iterator
from typing import NamedTuple

_LOADABLE = 1
_WRITABLE, _ALLOCATED = 1, 2
_NO_BITS = 8


class Section(NamedTuple):
    name: str
    size: int
    stored: bool
    writable: bool


class Elf:
    """Raises ValueError if the content is not a whole ELF file."""

    def __init__(self, content: bytes) -> None:
        if content[:4] != b"\x7fELF" or len(content) < 64:
            raise ValueError("not an ELF file")
        self._content = content
        self._wide = content[4] == 2
        header = struct.unpack_from("<H4xQQQ6xHHHHH" if self._wide else "<H4xIII6xHHHHH", content, 18)
        self.machine: int = header[0]
        self.entry: int = header[1]
        segments_at, sections_at, segment_size, segment_count, section_size, section_count, self._names = header[2:]
        self._segments = range(segments_at, segments_at + segment_size * segment_count, segment_size or 1)
        self._sections = range(sections_at, sections_at + section_size * section_count, section_size or 1)
        if max(self._segments.stop, self._sections.stop) > len(content):
            raise ValueError("truncated ELF file")

    def sections(self) -> Iterator[Section]:
        """Those that take memory on the target."""
        layout = "<IIQ8xQQ" if self._wide else "<III4xII"
        headers = [struct.unpack_from(layout, self._content, at) for at in self._sections]
        for name_offset, kind, flags, _, size in headers:
            if flags & _ALLOCATED:
                start = headers[self._names][3] + name_offset
                name = self._content[start : self._content.index(0, start)].decode()
                yield Section(name, size, kind != _NO_BITS, bool(flags & _WRITABLE))

    def stored_segments(self) -> Iterator[tuple[int, bytes]]:
        """What a programmer would write to the device, by load address."""
        for at in self._segments:
            kind, offset, address, size = struct.unpack_from(
                "<I4xQ8xQQ" if self._wide else "<II4xII", self._content, at
            )
            if kind == _LOADABLE and size:
                yield address, self._content[offset : offset + size]
