"""How `bt build` finds a watcher of its project, and what the two say to each other. Importing this is cheap.

A watcher listens on a socket that is named after its output folder, in a folder that only its user can enter.
The client sends the digest of what it wants built. The watcher sends a heartbeat now and then, and at last an answer.
It hangs up without one if it would not build the same. The digest covers bt's own code, so only processes of one
version ever exchange an answer.
"""

import os
import stat
import sys
from pathlib import Path
from typing import NamedTuple

from buildtool.driver.report import Failure, Report
from summaries.storage.digests import content_digest
from summaries.storage.records import RecordFormat

HEARTBEAT, ANSWER_FOLLOWS = b".", b"="
HEARTBEAT_SECONDS = 0.2
# Where nothing else tells, a process that is silent for this long counts as stopped, as by Ctrl-Z.
PATIENCE_SECONDS = 5.0
REQUEST_SIZE = len(content_digest(b""))


class Message(NamedTuple):
    """A warning, or a note for those who ask for details."""

    is_warning: bool
    text: str


class Answer(NamedTuple):
    # They are those of the last build, unless another client has had them.
    messages: tuple[Message, ...] = ()
    # It is None if the build failed, or was complete before the request came.
    report: Report | None = None
    failure: Failure | None = None


ANSWER_FORMAT = RecordFormat(Answer, version=1)


def socket_folder() -> str | None:
    """The project's own folder will not do, since a socket's path must be short."""
    if sys.platform == "win32":
        own_files = os.environ.get("LOCALAPPDATA")
        return os.path.join(own_files, "bt", "watch") if own_files else None
    return os.path.join(os.path.abspath(os.environ.get("TMPDIR") or "/tmp"), f"bt-watch-{os.getuid()}")


def socket_path(output_folder: Path) -> str | None:
    """Returns None unless the folder of sockets exists, and no other user could have put one into it."""
    folder = socket_folder()
    if folder is None or not _is_private(folder):
        return None
    return os.path.join(folder, _short_name(output_folder.parent) + _short_name(output_folder))


def may_be_watched(output_root: Path) -> bool:
    """Tells whether there is a socket for any target of a project, which is known without reading the project."""
    folder, prefix = socket_folder(), _short_name(output_root)
    try:
        return folder is not None and any(name.startswith(prefix) for name in os.listdir(folder))
    except OSError:
        return False


def _is_private(folder: str) -> bool:
    try:
        status = os.lstat(folder)
    except OSError:
        return False
    if sys.platform == "win32":
        # It lies in the user's profile, whose permissions it inherits.
        return stat.S_ISDIR(status.st_mode)
    return stat.S_ISDIR(status.st_mode) and status.st_uid == os.getuid() and not status.st_mode & 0o077


def _short_name(path: Path) -> str:
    return content_digest(os.fsencode(path)).hex()[:12]
