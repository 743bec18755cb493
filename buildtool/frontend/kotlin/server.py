"""Starts kotlinc's JVM when it is needed or ahead of that, and again if it has died."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.identity import Jdk
from buildtool.frontend.javac.jvm import Jvm, JvmDied
from buildtool.frontend.javac.sources import Source
from buildtool.frontend.kotlin.conversation import Round, RoundFailed, run_round
from buildtool.frontend.kotlin.installation import install
from buildtool.project.compilers import Kotlin
from stdlib_precompiled.signals import uninterrupted
from summaries.progress import Progress

# A resident JVM compiles a sample this often while it is idle, so that the first edit finds kotlinc warm.
_REHEARSALS = 3


class Server:
    def __init__(
        self, jdk: Jdk, kotlin: Kotlin, cache: Path, fallback: Path, resident: bool, progress: Progress
    ) -> None:
        self._jdk, self._kotlin, self._cache, self._fallback, self._progress = jdk, kotlin, cache, fallback, progress
        self._rehearsals = _REHEARSALS if resident else 0
        self._jvm: Jvm | None = None

    def start(self) -> Jvm:
        """Does not wait for the JVM to be ready."""
        if self._jvm is None:
            try:
                installation = install(self._jdk, self._kotlin, self._cache, self._fallback, self._progress)
                with uninterrupted():
                    self._jvm = Jvm(installation, self._rehearsals)
            except OSError as error:
                culprit = f" ({error.filename})" if error.filename else ""
                raise BuildError(Diagnostic(f"cannot start kotlinc: {error.strerror}{culprit}")) from None
        return self._jvm

    def run_round(self, words: Sequence[str], directory: Path, sources: Mapping[str, Source]) -> Round:
        with suppress(JvmDied):
            return self._attempt(words, directory, sources)
        try:
            return self._attempt(words, directory, sources)
        except JvmDied as death:
            message = (
                f"{self._jdk.tool('java')} stopped twice while compiling Kotlin; check the JDK and the free memory"
            )
            raise BuildError(Diagnostic(f"{message}\n{death}")) from None

    def stop(self) -> None:
        if self._jvm:
            self._jvm.close()
            self._jvm = None

    def _attempt(self, words: Sequence[str], directory: Path, sources: Mapping[str, Source]) -> Round:
        try:
            return run_round(self.start(), words, directory, sources)
        except BaseException as error:
            # After anything but errors in sources, the JVM may be in the middle of a round or short of memory.
            if not (isinstance(error, RoundFailed) and all(each.file for each in error.diagnostics)):
                self.stop()
            raise
