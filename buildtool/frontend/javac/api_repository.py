"""Writes package `bt` as a Maven repository, where Maven, Gradle and IDEs find its classes, sources and Javadoc."""

import hashlib
import subprocess
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from buildtool.frontend.javac.api import PACKAGE
from buildtool.frontend.javac.api_jars import class_files, jar_of, source_files
from buildtool.frontend.javac.identity import identify_jdk, jvm_environment
from stdlib_precompiled.cache import cache_directory
from stdlib_precompiled.library import Library
from summaries.progress import Progress
from summaries.storage.digests import combined_digest, content_digest
from summaries.storage.files import write_atomically

# It is one line, so that version control finds no line end to convert, which would spoil the checksum.
_POM = (
    '<project xmlns="http://maven.apache.org/POM/4.0.0"><modelVersion>4.0.0</modelVersion>'
    "<groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></project>"
)
_JAVADOC_OPTIONS = (
    *("-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-Duser.language=en", "-J-Duser.country=US"),
    *("-quiet", "-Xdoclint:none", "-notimestamp", "-encoding", "UTF-8", "-docencoding", "UTF-8"),
    *("-sourcepath", "sources", "-classpath", "overlay.jar", "-d", "pages"),
    *("-subpackages", PACKAGE, "-exclude", f"{PACKAGE}.internal"),
)


class Coordinates(NamedTuple):
    group: str
    artifact: str
    version: str


def write_repository(root: Path, progress: Progress) -> Coordinates:
    """Adds this version of the package. Files that are there already stay as they are."""
    classes, sources = class_files(progress), source_files()
    # Maven copies a version to its own cache once, for all projects, so other content needs another version.
    digest = combined_digest((name, content_digest(data)) for name, data in sorted((classes | sources).items()))
    name = Coordinates(PACKAGE, "bt-api", f"1-{digest.hex()[:12]}")
    files = {".pom": _POM.format(*name).encode(), ".jar": _packed(classes), "-sources.jar": _packed(sources)}
    with progress.step("Writing the Javadoc of package bt"):
        if pages := _javadoc(sources, progress):
            files["-javadoc.jar"] = _packed(pages)
    folder = root.joinpath(*name)
    folder.mkdir(parents=True, exist_ok=True)
    for ending, content in files.items():
        path = folder / f"{name.artifact}-{name.version}{ending}"
        if not path.exists():
            checksum = hashlib.sha1(content, usedforsecurity=False).hexdigest()
            write_atomically(f"{path}.sha1", checksum.encode())
            write_atomically(path, content)
    return name


def _javadoc(sources: Mapping[str, bytes], progress: Progress) -> dict[str, bytes]:
    """An IDE can show the same text from the sources, so a JDK without a working javadoc is no error."""
    compiled = Library(cache_directory(), progress).overlay.classes
    # The sources import classes that are no part of the API.
    imported = {f"{name}.class": data for name, data in compiled.items() if name.startswith(f"{PACKAGE}/internal/")}
    with tempfile.TemporaryDirectory(prefix="bt-javadoc-") as scratch:
        Path(scratch, "overlay.jar").write_bytes(jar_of(imported))
        for name, content in sources.items():
            Path(scratch, "sources", name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, "sources", name).write_bytes(content)
        command = [identify_jdk().tool("javadoc"), *_JAVADOC_OPTIONS]
        try:
            subprocess.run(
                command, cwd=scratch, env=jvm_environment(), stdin=subprocess.DEVNULL, capture_output=True, check=True
            )
        except (OSError, subprocess.CalledProcessError) as error:
            said = error.stderr.decode(errors="replace") if isinstance(error, subprocess.CalledProcessError) else error
            reason = str(said).partition("\n")[0]
            progress.warn(f"package bt gets no Javadoc, because {command[0]} failed: {reason}")
            return {}
        pages = Path(scratch, "pages")
        return {path.relative_to(pages).as_posix(): path.read_bytes() for path in pages.rglob("*") if path.is_file()}


def _packed(entries: Mapping[str, bytes]) -> bytes:
    return jar_of(entries, zipfile.ZIP_DEFLATED)
