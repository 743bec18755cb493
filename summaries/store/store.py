"""A cache of summaries in SQLite that never fails a build.

Rows are immutable and each has a checksum that covers its key, so whatever happens to the file, `get`
gives either the right summary or none. That is also why writes need not wait for the disk.

New rows wait in memory and are written in one short transaction. The file uses a rollback journal:
unlike a write-ahead log, that works in a read-only folder and on a network file system.
"""

import os
import sqlite3
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

from summaries.progress import Progress
from summaries.storage.digests import checksum
from summaries.storage.files import OPEN_FILES_ARE_PINNED

FORMAT_VERSION = 1
TABLE = "summaries"
INSERT = f"insert or replace into {TABLE} (key, graph, ir, checksum) values (?, ?, ?, ?)"
# Python raises the last two for some damaged schemas and record sizes.
DATABASE_ERRORS = (sqlite3.Error, OSError, UnicodeDecodeError, MemoryError)

_SELECT = f"select key, graph, ir, checksum from {TABLE} where key"
# Older versions of SQLite allow 999 parameters.
_MOST_KEYS_IN_A_QUERY = 900
_TRIM = f"delete from {TABLE} where rowid <= (select max(rowid) from {TABLE}) - ?"
_APPLICATION_ID = b"btSS"
_LOCK_TIMEOUT_SECONDS = 20.0
_FLUSH_BYTES = 8 << 20
# A stored blob starts with one of these.
_PLAIN, _DEFLATED = b"p", b"z"
_SHORTEST_DEFLATED, _RAW_DEFLATE = 400, -15
_DAMAGE_CODES = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CONSTRAINT)


class EncodedSummary(NamedTuple):
    """A method's constraint graph and IR, as `summaries.codec` encodes them."""

    graph: bytes
    ir: bytes


class Row(NamedTuple):
    """A row of the table. Its blobs may be deflated, and its checksum covers them as they were before that."""

    key: bytes
    graph: bytes
    ir: bytes
    checksum: int


class StoreError(Exception):
    """Upkeep of a store or a pack failed. The message says why, and what to do."""


class NewerFormatError(StoreError):
    def __init__(self, path: Path, version: int) -> None:
        super().__init__(f"{path} has format {version}, from a newer bt than this one (format {FORMAT_VERSION})")


def store_name(summariser: str) -> str:
    """Names a shared store. Each version has its own, so that two installations of bt never disturb each other."""
    return f"{summariser}-{FORMAT_VERSION}.db"


def encode_row(key: bytes, graph: bytes, ir: bytes) -> Row:
    return Row(key, _compress(graph), _compress(ir), _row_checksum(key, graph, ir))


def decode_row(key: object, graph: object, ir: object, stored_checksum: object) -> EncodedSummary | None:
    """Returns the summary in a row as SQLite gave it, or None if the row is damaged."""
    if not (type(key) is bytes and type(graph) is bytes and type(ir) is bytes):
        return None
    try:
        summary = EncodedSummary(_expand(graph), _expand(ir))
    except zlib.error:
        return None
    return summary if stored_checksum == _row_checksum(key, *summary) else None


def _compress(blob: bytes) -> bytes:
    """Deflates long blobs, which more than halves the library's store. Short ones are quicker to read as they are."""
    if len(blob) < _SHORTEST_DEFLATED:
        return _PLAIN + blob
    return _DEFLATED + zlib.compress(blob, 1, _RAW_DEFLATE)


def _expand(stored: bytes) -> bytes:
    return stored[1:] if stored[:1] == _PLAIN else zlib.decompress(stored[1:], _RAW_DEFLATE)


def _row_checksum(key: bytes, graph: bytes, ir: bytes) -> int:
    return checksum(ir, checksum(graph, checksum(key, len(graph))))


def stored_format(path: Path) -> int | None:
    """Reads a store's format from its header, so that it is known even if this SQLite cannot open the store."""
    try:
        with path.open("rb") as file:
            header = file.read(72)
    except OSError:
        return None
    return int.from_bytes(header[60:64]) if header[68:] == _APPLICATION_ID else None


def is_damage(error: BaseException) -> bool:
    """Tells whether the fault is in the file's content, and not in its surroundings."""
    if isinstance(error, sqlite3.Error):
        code: int = getattr(error, "sqlite_errorcode", 0)
        return code & 0xFF in _DAMAGE_CODES or code == sqlite3.SQLITE_IOERR_SHORT_READ
    return isinstance(error, UnicodeDecodeError | MemoryError)


def connect(path: Path, create: bool) -> sqlite3.Connection | None:
    """Opens a store, or returns None if there is none and none is to be created.

    It raises DATABASE_ERRORS and NewerFormatError.
    """
    if create:
        path.parent.mkdir(parents=True, exist_ok=True)
    elif not os.path.exists(path):
        return None
    connection = sqlite3.connect(path, _LOCK_TIMEOUT_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        (version,) = connection.execute("pragma user_version").fetchone()
        if version > FORMAT_VERSION:
            raise NewerFormatError(path, version)
        connection.execute("pragma synchronous = off")
        if version != FORMAT_VERSION:
            if not create:
                connection.close()
                return None
            _create_schema(connection, is_outdated=version != 0)
    except BaseException:
        connection.close()
        raise
    # A damaged row may claim to hold text.
    connection.text_factory = lambda raw: raw.decode(errors="replace")
    return connection


def remove_store(path: Path) -> None:
    # The journal goes first: left behind, it would be played into the next store.
    Path(f"{path}-journal").unlink(missing_ok=True)
    path.unlink(missing_ok=True)


def _create_schema(connection: sqlite3.Connection, is_outdated: bool) -> None:
    """Creates the table. The version is set last, and the steps before can be repeated after a kill or by a rival."""
    # This is slow to import, and most builds find their store made already.
    from sqlite_utils import Database

    table = Database(connection, execute_plugins=False).table(TABLE)
    if is_outdated:
        table.drop(ignore=True)
    columns = {"key": bytes, "graph": bytes, "ir": bytes, "checksum": int}
    try:
        table.create(columns, pk="key", if_not_exists=True)
    except sqlite3.OperationalError:
        if not table.exists():
            raise
    connection.execute(f"pragma application_id = {int.from_bytes(_APPLICATION_ID)}")
    connection.execute(f"pragma user_version = {FORMAT_VERSION}")


class SummaryStore:
    """Summaries by key, in a file that any number of processes may share.

    The file is created by the first flush that has rows to write.
    """

    def __init__(self, path: Path, progress: Progress) -> None:
        self.path = path
        # Why rows are staying in memory, if they are.
        self.write_failure: str | None = None
        self._progress = progress
        self._connection: sqlite3.Connection | None = None
        self._opened_file: tuple[int, int] | None = None
        self._may_connect = True
        self._pending: dict[bytes, EncodedSummary] = {}
        self._pending_bytes = 0
        self._warned: set[str] = set()

    def get(self, key: bytes) -> EncodedSummary | None:
        if summary := self._pending.get(key):
            return summary
        return self._select("= ?", (key,)).get(key)

    def missing(self, keys: Sequence[bytes]) -> set[bytes]:
        """Returns the keys for which `get` would give nothing. It locks the file once for hundreds of them."""
        missing = set(keys).difference(self._pending)
        for start in range(0, len(keys), _MOST_KEYS_IN_A_QUERY):
            some = keys[start : start + _MOST_KEYS_IN_A_QUERY]
            missing.difference_update(self._select(f"in ({','.join('?' * len(some))})", some))
        return missing

    def put(self, key: bytes, graph: bytes, ir: bytes) -> None:
        self._pending[key] = EncodedSummary(graph, ir)
        self._pending_bytes += len(graph) + len(ir)
        if self._pending_bytes > _FLUSH_BYTES and not self.write_failure:
            self.flush()

    def flush(self) -> None:
        """Writes the new rows. If it cannot, it warns, and keeps them for `get` and for the next flush."""
        if self._connection and self._opened_file != self._file_identity():
            self._disconnect()  # Another process has removed or replaced the store.
        self._may_connect = True
        for is_last_attempt in (False, True):
            try:
                if self._pending:
                    self._write_pending()
                if OPEN_FILES_ARE_PINNED:
                    # An idle watcher would stand in the way of `bt clean` and `bt cache prune`.
                    self._disconnect()
                    self._may_connect = True
                return
            except (*DATABASE_ERRORS, NewerFormatError) as error:
                if not self._discard_if_damaged(error) or is_last_attempt:
                    self.write_failure = self._warn_of_failure("write", error)
                    self._may_connect = True
                    return

    def keep_newest(self, count: int) -> None:
        """Drops the rows written before the last `count`. New rows reuse their room, so the file stops growing."""
        if self._connection:
            with suppress(*DATABASE_ERRORS):
                self._connection.execute(_TRIM, (count,))

    def close(self) -> None:
        self.flush()
        self._disconnect()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _select(self, condition: str, keys: Sequence[bytes]) -> dict[bytes, EncodedSummary]:
        try:
            connection = self._connection or (self._connect(create=False) if self._may_connect else None)
            rows = connection.execute(f"{_SELECT} {condition}", keys).fetchall() if connection else ()
        except (*DATABASE_ERRORS, NewerFormatError) as error:
            if not self._discard_if_damaged(error):
                self._warn_of_failure("read", error)
            return {}
        found = {}
        for row in rows:
            if summary := decode_row(*row):
                found[row[0]] = summary
            else:
                self._warn_once("row", f"{self.path} holds damaged summaries; making them again")
        return found

    def _write_pending(self) -> None:
        connection = self._connection or self._connect(create=True)
        assert connection
        rows = [encode_row(key, *summary) for key, summary in self._pending.items()]
        with connection:
            connection.execute("begin immediate")
            connection.executemany(INSERT, rows)
        self._pending.clear()
        self._pending_bytes, self.write_failure = 0, None

    def _connect(self, create: bool) -> sqlite3.Connection | None:
        # There is one attempt until the next flush, or every `get` would pay for a missing or locked file.
        self._may_connect = False
        self._opened_file = self._file_identity()
        self._connection = connect(self.path, create)
        self._opened_file = self._opened_file or self._file_identity()
        return self._connection

    def _disconnect(self) -> None:
        if self._connection:
            with suppress(sqlite3.Error):
                self._connection.close()
        self._connection = None

    def _file_identity(self) -> tuple[int, int] | None:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_dev, status.st_ino

    def _discard_if_damaged(self, error: BaseException) -> bool:
        """Disconnects, and tells whether a fresh start may succeed."""
        was_replaced = self._opened_file not in (None, self._file_identity())
        self._disconnect()
        if was_replaced:
            return True
        if not is_damage(error) or (stored_format(self.path) or 0) > FORMAT_VERSION:
            return False
        try:
            remove_store(self.path)
        except OSError:
            return False
        self._warn_once("file", f"{self.path} is damaged; starting it afresh")
        return True

    def _warn_of_failure(self, verb: str, error: BaseException) -> str:
        failure = str(error) if isinstance(error, StoreError) else f"cannot {verb} {self.path} ({error})"
        self._warn_once("failure", f"{failure}; keeping new summaries in memory")
        return failure

    def _warn_once(self, topic: str, message: str) -> None:
        if topic not in self._warned:
            self._warned.add(topic)
            self._progress.warn(message)
