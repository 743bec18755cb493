"""Identifies the JDK and this package, whose changes invalidate every class file."""

import functools
import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.api import api_sources
from stdlib_precompiled.archive import NEWEST_RELEASE
from stdlib_precompiled.errors import LibraryError
from stdlib_precompiled.jdk import JAVAC_IN_UTF_8, find_javac, program_name
from summaries.storage.digests import code_digest, text_key

DRIVER_SOURCES = Path(__file__).with_name("driver")
# The oldest that every supported javac accepts.
_OLDEST_LEVEL = 8


class Jdk(NamedTuple):
    home: Path
    release: int
    # It changes when the JDK is replaced, even in place.
    fingerprint: str
    # The release whose language it is to accept, if that is older than its own.
    language_level: int | None = None

    def tool(self, name: str) -> str:
        return str(self.home / "bin" / program_name(name))

    def javac_options(self) -> list[str]:
        options = ["-proc:none", "-implicit:none", "-g", "-Xlint:none", "-nowarn"]
        if self.release > NEWEST_RELEASE:
            return [*options, "--release", str(self.language_level or NEWEST_RELEASE)]
        return [*options, "-source", str(self.language_level)] if self.language_level else options

    def at_level(self, level: int | None) -> "Jdk":
        if level and level > NEWEST_RELEASE:
            message = f"the sources are for Java {level}, and bt builds Java {NEWEST_RELEASE} and older"
            raise BuildError(Diagnostic(f"{message}; set `language_level = {NEWEST_RELEASE}` in bt.toml to try them"))
        if level and level > self.release:
            message = f"the sources are for Java {level}, and {self.tool('javac')} is version {self.release}"
            raise BuildError(Diagnostic(f"{message}; set JAVA_HOME to a JDK {level} or later"))
        return self._replace(language_level=max(level, _OLDEST_LEVEL)) if level and level < self.release else self


def jvm_environment() -> dict[str, str]:
    """Returns the environment without the variables through which a machine's set-up could change what javac does."""
    ignored = {"CLASSPATH", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS"}
    kept = {name: value for name, value in os.environ.items() if name not in ignored}
    # In the C locale a JVM cannot open its own jar if the cache's path is not ASCII.
    return kept | {"LC_ALL": "C.UTF-8"}


def identify_jdk() -> Jdk:
    try:
        javac = find_javac()
    except LibraryError as error:
        raise BuildError(Diagnostic(str(error))) from None
    home = javac.resolve().parent.parent
    try:
        if not (home / "lib" / "modules").exists():
            home = _home_behind_launcher(javac)
        release = (home / "release").read_text(errors="replace")
        modules = (home / "lib" / "modules").stat()
    except OSError as error:
        raise _not_a_jdk(javac, f"{error.filename}: {error.strerror}") from None
    version = re.search(r'^JAVA_VERSION="(\d+)', release, re.MULTILINE)
    if not version:
        raise _not_a_jdk(javac, f"{home / 'release'} names no version")
    identity = ascii((str(home), release, modules.st_size, modules.st_mtime_ns))
    return Jdk(home, int(version[1]), text_key(identity)[:16])


@functools.cache
def _home_behind_launcher(javac: Path) -> Path:
    """Asks javac for its JDK: version managers and macOS put a launcher on the PATH that picks one each time."""
    command = [str(javac), *JAVAC_IN_UTF_8, "-J-XshowSettings:properties", "-version"]
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, env=jvm_environment())
    home = re.search(rb"^\s*java\.home = (.+?)\r?$", result.stderr, re.MULTILINE)
    if not home:
        raise _not_a_jdk(javac, "it does not say where its JDK is")
    return Path(os.fsdecode(home[1]))


def _not_a_jdk(javac: Path, why: str) -> BuildError:
    return BuildError(Diagnostic(f"cannot use {javac}: {why}; set JAVA_HOME to a JDK, version 17 or later"))


def _fingerprint(files: list[Path]) -> str:
    return code_digest(files).hex()[:16]


@functools.cache
def driver_fingerprint() -> str:
    return _fingerprint([*DRIVER_SOURCES.glob("*.java"), Path(__file__).with_name("installation.py")])


@functools.cache
def tool_fingerprint() -> str:
    return (
        driver_fingerprint()
        + _fingerprint([*Path(__file__).parent.glob("*.py")])
        + _fingerprint([*api_sources().values()])
    )
