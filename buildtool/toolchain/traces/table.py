"""Makes the table from which bt.internal.FrameTable reads names and messages, in a program that reads its own.

A word has four bytes, the lowest first. A number takes seven bits a byte, the highest first. An offset counts from the
start of the table, and 0 stands for nothing.

| Part | Holds |
| --- | --- |
| head | words: the offset of the messages, that of the index, and the number of blocks |
| text | a number for its length, and one for each UTF-16 unit |
| class | the offsets of its module, its package with the last dot, the rest of its name, and its file |
| method | the offsets of its class and its name |
| index | for each block two words: its first address and its offset |
| block | for each range of addresses its frames, and then the distance to the next range, or 0 after the last |
| frame | a number: 8 times the step of the line, plus 4 if it goes back, plus 2 if the offset of another method
  follows, plus 1 if another frame does. A block starts at line 0 and with no method, which is a hidden frame. |
| messages | for each null check the distance from the last, and the offsets of the two halves of its text; then 0 |
"""

import struct
from collections.abc import Mapping
from functools import lru_cache
from itertools import groupby, pairwise

from buildtool.toolchain.traces.site_map import Frame, Frames

_HEAD, _INDEX_ENTRY = struct.Struct("<III"), struct.Struct("<II")
_RANGES_IN_A_BLOCK = 32
_HIDDEN = (Frame("", "", 0),)
_CAUSE = " because "


def encode_table(ranges: Mapping[int, Frames], null_messages: Mapping[int, str]) -> bytes:
    """Both must be in the order of their addresses."""
    table = _Table()
    starts = [next(run) for _, run in groupby(ranges.items(), key=lambda each: each[1])]
    blocks = [starts[at : at + _RANGES_IN_A_BLOCK] for at in range(0, len(starts), _RANGES_IN_A_BLOCK)]
    index = b"".join([_INDEX_ENTRY.pack(block[0][0], table.add(table.block(block))) for block in blocks])
    messages, reached = bytearray(), 0
    for address, message in null_messages.items():
        action, word, cause = message.partition(_CAUSE)
        messages += _numbers(address - reached, table.text(action), table.text(word + cause))
        reached = address
    _HEAD.pack_into(table.content, 0, table.add(bytes(messages) + b"\0"), table.add(index), len(blocks))
    return bytes(table.content)


class _Table:
    def __init__(self) -> None:
        self.content = bytearray(_HEAD.size)
        self._shared: dict[bytes, int] = {}
        self._methods: dict[tuple[str, str], int] = {("", ""): 0}

    def add(self, part: bytes) -> int:
        if part not in self._shared:
            self._shared[part] = len(self.content)
            self.content += part
        return self._shared[part]

    def text(self, text: str) -> int:
        if text.isascii():
            return self.add(_number(len(text)) + text.encode()) if text else 0
        units = [unit for (unit,) in struct.iter_unpack("<H", text.encode("utf-16-le", "surrogatepass"))]
        return self.add(_numbers(len(units), *units))

    def block(self, ranges: list[tuple[int, Frames]]) -> bytes:
        encoded, last_line, last_method = bytearray(), 0, 0
        distances = [after[0] - before[0] for before, after in pairwise(ranges)]
        for (_, frames), distance in zip(ranges, [*distances, 0], strict=True):
            for count, (name, file, line) in enumerate(frames or _HIDDEN, 1):
                method, step = self._method(name, file), line - last_line if frames else 0
                encoded += _number(8 * abs(step) + 4 * (step < 0) + 2 * (method != last_method) + (count < len(frames)))
                encoded += _number(method) if method != last_method else b""
                last_line, last_method = last_line + step, method
            encoded += _number(distance)
        return bytes(encoded)

    def _method(self, name: str, file: str) -> int:
        if (name, file) not in self._methods:
            module, _, qualified = name.rpartition("/")
            owner, _, method = qualified.rpartition(".")
            package, dot, rest = owner.rpartition(".")
            record = self.add(_numbers(*map(self.text, (module, package + dot, rest, file))))
            self._methods[name, file] = self.add(_numbers(record, self.text(method)))
        return self._methods[name, file]


def _numbers(*values: int) -> bytes:
    return b"".join(map(_number, values))


@lru_cache(maxsize=4096)
def _number(value: int) -> bytes:
    encoded = [value & 0x7F]
    while value := value >> 7:
        encoded.append(value & 0x7F | 0x80)
    return bytes(reversed(encoded))
