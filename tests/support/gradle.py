"""Gives a test's project a wrapper that counts its runs, and starts the Gradle on the PATH with a daemon of its own."""

import shlex
import shutil
import subprocess
from contextlib import contextmanager

from tests.support.running import write_project

REPOSITORIES = """\
pluginManagement { repositories { mavenCentral() } }
dependencyResolutionManagement { repositories { mavenCentral() } }
"""
# The daemon lives too briefly to gain from optimising. If the tests are killed, it ends by itself.
_DAEMON_OPTIONS = (
    "-Dorg.gradle.jvmargs=-Xmx1g -XX:MaxMetaspaceSize=768m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    "-Dorg.gradle.daemon.idletimeout=300000",
    "-Dorg.gradle.daemon=true",
)


@contextmanager
def private_daemon(folder):
    """Yields a function that writes a project. Stopping these daemons leaves the user's own running."""
    command = [shutil.which("gradle"), f"-Dorg.gradle.daemon.registry.base={folder}", *_DAEMON_OPTIONS]
    counting = 'echo run >> "$(dirname "$0")/runs.log"'
    wrapper = f'#!/bin/sh\n{counting}\nJAVA_OPTS=-XX:TieredStopAtLevel=1 exec {shlex.join(command)} "$@"\n'
    try:
        yield lambda directory, files: write_project(directory, {"gradlew": wrapper, **files})
    finally:
        subprocess.run([*command, "--stop"], capture_output=True, timeout=120)


def runs(top):
    return len((top / "runs.log").read_text().split())
