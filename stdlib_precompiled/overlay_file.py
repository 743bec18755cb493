"""The compiled overlay, and the one file that holds it in the cache.

The file is a magic number with the format's version, a CRC-32 of the rest, the length of a JSON
index, the index, and then the class files as javac wrote them.
"""

import json
import struct
import zlib
from pathlib import Path
from typing import NamedTuple

FORMAT_VERSION = 1
SUFFIX = ".classes"
_MAGIC = b"bt-ovl%02d" % FORMAT_VERSION
_U4 = struct.Struct("<I")


class CompiledOverlay(NamedTuple):
    # By the name that javac gave each class.
    classes: dict[str, bytes]
    # Each patch's target.
    targets: dict[str, str]
    # For each patch, the new names of its synthetic methods.
    method_names: dict[str, dict[str, str]]
    # New names for the anonymous and local classes whose names the pinned library also uses.
    class_names: dict[str, str]


def encode(overlay: CompiledOverlay) -> bytes:
    sizes = {name: len(data) for name, data in overlay.classes.items()}
    index = json.dumps([sizes, *overlay[1:]]).encode()
    body = b"".join((_U4.pack(len(index)), index, *overlay.classes.values()))
    return _MAGIC + _U4.pack(zlib.crc32(body)) + body


def load(path: Path) -> CompiledOverlay | None:
    """None if the file is missing or damaged."""
    try:
        data = path.read_bytes()
    except OSError:
        return None
    body = len(_MAGIC) + _U4.size
    index = body + _U4.size
    if len(data) < index or data[:body] != _MAGIC + _U4.pack(zlib.crc32(memoryview(data)[body:])):
        return None
    at = index + _U4.unpack_from(data, body)[0]
    sizes, *names = json.loads(data[index:at])
    classes = {}
    for name, size in sizes.items():
        classes[name] = data[at : at + size]
        at += size
    return CompiledOverlay(classes, *names)
