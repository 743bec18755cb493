"""Starts the JVM when it is needed or ahead of that, and again if it has died."""

import contextlib
from collections.abc import Mapping
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.conversation import Host, SourceErrors, run_round
from buildtool.frontend.javac.identity import Jdk
from buildtool.frontend.javac.installation import install
from buildtool.frontend.javac.jvm import Jvm, JvmDied
from buildtool.frontend.javac.sources import Source
from buildtool.frontend.javac.state import Unit
from stdlib_precompiled.signals import uninterrupted
from summaries.progress import Progress

# A resident JVM compiles a sample this often while it is idle, so that the first edit finds javac warm.
_REHEARSALS = 12


class Server:
    def __init__(self, jdk: Jdk, cache: Path, fallback: Path, resident: bool, progress: Progress) -> None:
        self.jdk = jdk
        self._cache = cache
        self._fallback = fallback
        self._rehearsals = _REHEARSALS if resident else 0
        self._progress = progress
        self._jvm: Jvm | None = None
        self.sources_compiled = 0

    def start(self) -> Jvm:
        """Does not wait for the JVM to be ready."""
        if self._jvm is None:
            try:
                installation = install(self.jdk, self._cache, self._fallback, self._progress)
                with uninterrupted():
                    self._jvm = Jvm(installation, self._rehearsals)
            except OSError as error:
                culprit = f" ({error.filename})" if error.filename else ""
                raise BuildError(Diagnostic(f"cannot start javac: {error.strerror}{culprit}")) from None
        return self._jvm

    def run_round(self, sources: Mapping[str, Source], host: Host) -> dict[str, Unit] | None:
        self.sources_compiled += len(sources)
        with contextlib.suppress(JvmDied):
            return self._attempt(sources, host)
        try:
            return self._attempt(sources, host)
        except JvmDied as death:
            message = f"{self.jdk.tool('java')} stopped twice while compiling; check the JDK and the free memory"
            if host.settings():
                message += ", and that no annotation processor calls System.exit"
            raise BuildError(Diagnostic(f"{message}\n{death}")) from None

    def stop(self) -> None:
        if self._jvm:
            self._jvm.close()
            self._jvm = None

    def _attempt(self, sources: Mapping[str, Source], host: Host) -> dict[str, Unit] | None:
        try:
            return run_round(self.start(), sources, host)
        except BaseException as error:
            # After anything but ordinary compile errors, the JVM may be in the middle of a round.
            if not isinstance(error, SourceErrors):
                self.stop()
            raise
