"""Small state files that are either read back exactly as written or count as absent."""

import os
import zlib
from pathlib import Path
from typing import Any

import msgpack


def read_record(path: Path, version: int) -> Any:
    """None for a file that is missing, damaged or of another version."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    body = content[8:]
    if content[:8] != _header(version, body):
        return None
    return msgpack.unpackb(body, use_list=False, unicode_errors="surrogateescape")


def write_record(path: Path, version: int, value: object) -> None:
    """The caller holds the project's lock, so the temporary name can be fixed and a kill leaves no litter."""
    body = msgpack.packb(value, unicode_errors="surrogateescape")
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(path.name + ".new")
    temporary.write_bytes(_header(version, body) + body)
    os.replace(temporary, path)


def _header(version: int, body: bytes) -> bytes:
    return version.to_bytes(4, "little") + zlib.crc32(body).to_bytes(4, "little")
