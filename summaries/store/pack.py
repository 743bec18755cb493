"""Packs: a store's summaries in one file that can move between machines.

A pack is a line with the magic word and the format's version, a line of JSON with the summariser's
version and the number of summaries, one zlib stream of records, and the SHA-256 of all that. A record
is the lengths of a key, a graph and an IR, and then the three. Records are in the order of their keys,
so equal stores give equal packs. A pack is only ever decoded as data.
"""

import hashlib
import json
import os
import re
import struct
import zlib
from contextlib import suppress
from pathlib import Path

from summaries.codec import check_summary
from summaries.progress import Progress
from summaries.store.store import StoreError
from summaries.store.upkeep import Entry, read_entries, write_entries
from summaries.summary import summariser_version

PACK_VERSION = 1
_FIRST_LINE = re.compile(rb"bt-pack (\d{1,9})\n")
_LENGTHS = struct.Struct("<BII")
_KEY_SIZE, _DIGEST_SIZE = 16, 32
# The whole class library takes a small part of this.
_LARGEST_CONTENT = 1 << 30


def export_pack(store: Path, pack: Path, progress: Progress) -> int:
    """Replaces the pack atomically, and returns the number of summaries in it."""
    with progress.step("Packing summaries"):
        entries = sorted(read_entries(store, progress))
        if not entries:
            raise StoreError("the cache holds no summaries to export. Run `bt precompile` first.")
        data = encode_pack(entries, summariser_version())
    draft = pack.parent / f".{pack.name}.{os.getpid()}.tmp"
    try:
        if pack.exists() and not pack.is_file():
            raise StoreError(f"cannot write {pack}: it is not a regular file. Name a file for the pack.")
        draft.write_bytes(data)
        os.replace(draft, pack)
    except OSError as error:
        raise StoreError(f"cannot write {pack}: {error.strerror}") from error
    finally:
        with suppress(OSError):
            draft.unlink()
    return len(entries)


def import_pack(pack: Path, store: Path, progress: Progress) -> int:
    """Checks the whole pack before it touches the store. Returns the number of summaries in it."""
    entries = _read_pack(pack)
    with progress.step("Checking the pack", len(entries)):
        for key, graph, ir in entries:
            try:
                check_summary(graph, ir)
            except ValueError as error:
                raise _damaged(pack, f"summary {key.hex()} does not decode") from error
            progress.advance()
    with progress.step("Storing summaries"):
        write_entries(store, entries, progress)
    return len(entries)


def encode_pack(entries: list[Entry], summariser: str) -> bytes:
    header = json.dumps({"summariser": summariser, "summaries": len(entries)}).encode()
    parts, compressor = [b"bt-pack %d\n%b\n" % (PACK_VERSION, header)], zlib.compressobj()
    parts += [compressor.compress(_LENGTHS.pack(*map(len, entry)) + b"".join(entry)) for entry in entries]
    data = b"".join(parts) + compressor.flush()
    return data + hashlib.sha256(data).digest()


def _read_pack(pack: Path) -> list[Entry]:
    try:
        with pack.open("rb") as file:
            first_line = file.readline(32)
            _check_format(pack, first_line)
            rest = file.read(_LARGEST_CONTENT)
    except OSError as error:
        raise StoreError(f"cannot read {pack}: {error.strerror}") from error
    content, digest = rest[:-_DIGEST_SIZE], rest[-_DIGEST_SIZE:]
    if hashlib.sha256(first_line + content).digest() != digest:
        raise _damaged(pack, "its checksum does not match")
    header_line, _, stream = content.partition(b"\n")
    try:
        header = json.loads(header_line)
        summariser, count = header["summariser"], header["summaries"]
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise _damaged(pack, "its header is malformed") from error
    if summariser != summariser_version():
        raise StoreError(
            f"{pack} was made by another version of bt, whose summaries this one cannot use (summariser "
            f"{summariser!r:.40} there, {summariser_version()!r} here). Install the same bt on both machines and "
            "export again, or run `bt precompile`."
        )
    entries = _decode_records(pack, _inflate(pack, stream))
    if len(entries) != count:
        raise _damaged(pack, "it does not hold as many summaries as it says")
    return entries


def _check_format(pack: Path, first_line: bytes) -> None:
    match = _FIRST_LINE.fullmatch(first_line)
    if not match:
        raise StoreError(f"{pack} is not a pack. `bt cache export` makes one.")
    if (version := int(match[1])) != PACK_VERSION:
        remedy = "Upgrade bt here" if version > PACK_VERSION else "Export it again with this version of bt"
        raise StoreError(f"{pack} has pack format {version}, and this bt reads format {PACK_VERSION}. {remedy}.")


def _inflate(pack: Path, stream: bytes) -> bytes:
    decompressor = zlib.decompressobj()
    try:
        records = decompressor.decompress(stream, _LARGEST_CONTENT)
    except zlib.error as error:
        raise _damaged(pack, "it does not decompress") from error
    if decompressor.unconsumed_tail:
        raise StoreError(f"{pack} unpacks to more than {_LARGEST_CONTENT >> 20} MB. Export it from a smaller cache.")
    if not decompressor.eof or decompressor.unused_data:
        raise _damaged(pack, "it does not end where it should")
    return records


def _decode_records(pack: Path, records: bytes) -> list[Entry]:
    entries, at = [], 0
    while at + _LENGTHS.size <= len(records):
        key_size, graph_size, ir_size = _LENGTHS.unpack_from(records, at)
        if key_size != _KEY_SIZE:
            break
        key = at + _LENGTHS.size
        graph = key + key_size
        ir = graph + graph_size
        at = ir + ir_size
        entries.append((records[key:graph], records[graph:ir], records[ir:at]))
    if at != len(records):
        raise _damaged(pack, "a record is malformed")
    return entries


def _damaged(pack: Path, detail: str) -> StoreError:
    return StoreError(f"{pack} is damaged: {detail}. Nothing was imported. Copy or export it again.")
