"""Writes package `bt` for IDEs and for other build tools. A build by bt needs neither jar."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path

from buildtool.frontend.javac.api import api_sources, is_api
from stdlib_precompiled.cache import cache_directory
from stdlib_precompiled.library import Library
from stdlib_precompiled.overlay_sources import BUILT_IN
from summaries.progress import Progress
from summaries.storage.files import write_atomically

# The API's methods carry these annotations, and an IDE would flag their absence.
_ANNOTATIONS = ("bt/internal/Native", "bt/internal/PinRoles", "bt/internal/Guarded", "bt/internal/Unchecked")


def write_jars(directory: Path, progress: Progress) -> list[Path]:
    jars = {directory / "bt-api.jar": class_files(progress), directory / "bt-api-sources.jar": source_files()}
    directory.mkdir(parents=True, exist_ok=True)
    for path, entries in jars.items():
        write_atomically(path, jar_of(entries))
    return list(jars)


def class_files(progress: Progress) -> dict[str, bytes]:
    compiled = Library(cache_directory(), progress).overlay.classes
    names = [name for name in compiled if is_api(name.rpartition("/")[0]) or name in _ANNOTATIONS]
    return {f"{name}.class": _for_a_jvm(compiled[name]) for name in names}


def source_files() -> dict[str, bytes]:
    sources = api_sources() | {f"{name}.java": BUILT_IN / f"{name}.java" for name in _ANNOTATIONS}
    return {name: path.read_bytes() for name, path in sources.items()}


def _for_a_jvm(class_file: bytes) -> bytes:
    """A `+` of strings calls the `toString` that the overlay's StringBuilder inherits, from a class that is private."""
    hidden, public = (
        len(name).to_bytes(2) + name for name in (b"java/lang/AbstractStringBuilder", b"java/lang/StringBuilder")
    )
    return class_file.replace(hidden, public)


def jar_of(entries: Mapping[str, bytes], method: int = zipfile.ZIP_STORED) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as jar:
        for name, data in (("META-INF/MANIFEST.MF", b"Manifest-Version: 1.0\n"), *sorted(entries.items())):
            jar.writestr(zipfile.ZipInfo(name), data, method)
    return content.getvalue()
