"""What a build tells the user, in words or as JSON."""

import errno
import os
import sys
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from stdlib_precompiled.errors import LibraryError
from summaries.storage.files import ACCESS_REMEDY


class Firmware(NamedTuple):
    """The files that a build made, and their figures."""

    target: str
    release: bool
    analysis: str
    elf: str
    objects: tuple[str, ...]
    flash: int
    ram: int
    reachable: int
    deleted: int
    # The generated C header, if there is one.
    header: str = ""
    # For a library, `elf` names its archive.
    is_library: bool = False


class Work(NamedTuple):
    """How much one build had to do."""

    sources_compiled: int = 0
    methods_summarised: int = 0
    solved: bool = False
    objects_compiled: int = 0
    nodes_touched: int = 0


class Report(NamedTuple):
    firmware: Firmware
    work: Work
    # Why each step ran.
    reasons: list[str]
    # This holds the time of each stage. Keys such as `link.solve` are parts of a stage.
    seconds: dict[str, float]

    def as_json(self) -> dict[str, object]:
        firmware = self.firmware
        return {
            "ok": True,
            "target": firmware.target,
            "release": firmware.release,
            "analysis": firmware.analysis,
            "archive" if firmware.is_library else "elf": firmware.elf,
            **({"header": firmware.header} if firmware.header else {}),
            "objects": firmware.objects,
            "flash": firmware.flash,
            "ram": firmware.ram,
            "methods": {"reachable": firmware.reachable, "deleted": firmware.deleted},
            "work": self.work._asdict(),
            "seconds": {stage: round(seconds, 4) for stage, seconds in self.seconds.items()},
            "reasons": self.reasons,
        }

    def __str__(self) -> str:
        firmware = self.firmware
        return (
            f"{short_path(firmware.elf)}: {firmware.flash:,} bytes flash, {firmware.ram:,} bytes RAM, "
            f"{firmware.reachable:,} methods kept, {firmware.deleted:,} deleted ({self.seconds['total']:.2f} s)"
        )


class Failure(NamedTuple):
    diagnostics: tuple[Diagnostic, ...]

    def as_json(self) -> dict[str, object]:
        return {"ok": False, "errors": list(map(_diagnostic_as_json, self.diagnostics))}

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


def _diagnostic_as_json(diagnostic: Diagnostic) -> dict[str, object]:
    column = {"column": diagnostic.column} if diagnostic.column else {}
    return {"file": diagnostic.file, "line": diagnostic.line, **column, "message": diagnostic.message}


def short_path(path: str) -> str:
    """Makes a path relative to the current folder if it lies below that."""
    try:
        return path.removeprefix(os.path.join(os.getcwd(), ""))
    except OSError:
        return path


def failure_from(error: Exception) -> Failure:
    """Puts any exception into words for the user. With BT_DEBUG=1 an unexpected one also prints its traceback."""
    if isinstance(error, BuildError):
        return Failure(error.diagnostics)
    if isinstance(error, OSError):
        return Failure((Diagnostic(_describe_os_error(error)),))
    if isinstance(error, MemoryError):
        return Failure((Diagnostic("this computer ran out of memory. Close other programs and try again."),))

    # Every build loads this module, and only one that fails should pay for importing sqlite3 or traceback.
    from summaries.store.store import StoreError

    if isinstance(error, LibraryError):
        return Failure((Diagnostic(error.message, error.file and str(error.file), error.line),))
    if isinstance(error, StoreError):
        return Failure((Diagnostic(str(error)),))
    advice = "Run again with BT_DEBUG=1 for the traceback, and report it."
    if os.environ.get("BT_DEBUG") == "1":
        import traceback

        traceback.print_exception(error, file=sys.stderr)
        advice = "Please report it with the traceback above."
    message = f"internal error: {type(error).__name__}: {error}\nThis is a fault in bt. {advice}"
    return Failure((Diagnostic(message),))


def _describe_os_error(error: OSError) -> str:
    path = error.filename2 or error.filename
    message = f"{path}: " if path else ""
    message += f"{str(error.strerror or error).removesuffix('.')}."
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return f"{message} Free some disk space and try again."
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return f"{message} {ACCESS_REMEDY}. BT_CACHE_DIR moves bt's cache to a folder of your choice."
    if error.errno in (errno.ENOTDIR, errno.EEXIST):
        return f"{message} bt needs a folder there: move the file that is in the way."
    return message
