"""Writes files so that nobody sees half of one, and notices when one has been written.

Content goes to a draft first, which is then renamed. Each draft has a name of its own, so writers need no lock. A
process that is killed leaves its draft behind, and a later write in the same folder removes it.
"""

import os
import re
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

DRAFT_PATTERN = r"\.bt-[0-9a-f]{16}\.tmp"
# Windows neither replaces nor removes a file that a process has open.
OPEN_FILES_ARE_PINNED = os.name == "nt"
# It says what to do about a file that cannot be replaced or removed.
ACCESS_REMEDY = (
    "Close any program that has it open, or check its permissions" if OPEN_FILES_ARE_PINNED else "Check its permissions"
)
# No write takes this long, so an older draft has lost its writer.
_ABANDONED_AFTER_SECONDS = 600
# Virus scanners, indexers and other builds open a file for a moment.
_PAUSES_FOR_READERS = (0.001, 0.01, 0.05, 0.1, 0.3, 0.5, 1.0) if OPEN_FILES_ARE_PINNED else ()


class Signature(NamedTuple):
    """What the file system says of a file. Any write changes it, even one that restores the file's date."""

    size: int
    inode: int
    modified_ns: int
    changed_ns: int


def signature_of(path: str) -> Signature:
    status = os.stat(path)
    # A build asks this of every input, and the class's own constructor takes twice as long.
    return tuple.__new__(Signature, (status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns))


def write_atomically(path: str | Path, content: bytes, draft_folder: str | None = None) -> None:
    """Replaces the file in one step, and creates its folder if need be.

    The draft lies beside the file. If it is to lie in another folder of the same file system, only that is created.
    """
    folder = draft_folder or os.path.dirname(path) or os.curdir
    try:
        _remove_abandoned_drafts(folder)
    except FileNotFoundError:
        os.makedirs(folder, exist_ok=True)
    except PermissionError:
        pass  # A folder that cannot be listed may still take a file.
    draft = os.path.join(folder, f".bt-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "wb") as file:
            file.write(content)
        move_into_place(draft, path)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(draft)
        if isinstance(error, OSError):
            # The draft's name would mean nothing to the user.
            error.filename, error.filename2 = os.fspath(path), None
        raise


def move_into_place(finished: str | Path, path: str | Path) -> None:
    """Replaces a file in one step with one that is already complete, such as the output of a tool."""
    for seconds in _PAUSES_FOR_READERS:
        try:
            return os.replace(finished, path)
        except PermissionError:
            time.sleep(seconds)
    os.replace(finished, path)


def write_if_changed(path: str | Path, content: bytes, draft_folder: str | None = None) -> None:
    """Leaves a file that has the content already untouched, because other build tools go by its date."""
    if not has_content(path, content):
        write_atomically(path, content, draft_folder)


def has_content(path: str | Path, content: bytes) -> bool:
    try:
        return os.path.getsize(path) == len(content) and Path(path).read_bytes() == content
    except OSError:
        return False


def _remove_abandoned_drafts(folder: str) -> None:
    for name in os.listdir(folder):
        if name.endswith(".tmp") and re.fullmatch(DRAFT_PATTERN, name):
            draft = os.path.join(folder, name)
            with suppress(OSError):
                if os.lstat(draft).st_mtime < time.time() - _ABANDONED_AFTER_SECONDS:
                    os.unlink(draft)
