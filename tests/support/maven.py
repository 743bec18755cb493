"""Fetches jars with Maven, as the user has set it up, and keeps them beside the tests' cache."""

import hashlib
import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest

_COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"
_SECONDS = 600
_POM = """\
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bt</groupId><artifactId>test-jars</artifactId><version>1</version><packaging>pom</packaging>
  <dependencies>
    <dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>
  </dependencies>
</project>
"""


def jars_of(coordinates):
    """The jar of `group:artifact:version` and those that it needs. Without them a test skips, but in CI it fails."""
    folder = kept_folder("jars", coordinates)
    if not folder.is_dir() and (fault := _fetch(coordinates, folder)):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"cannot fetch {coordinates}: {fault}")
    return sorted(folder.glob("*.jar"))


def kept_folder(kind, key):
    """A place that outlives the run. It exists only once it is complete."""
    return Path(os.environ["BT_CACHE_DIR"]).parent / kind / hashlib.sha256(key.encode()).hexdigest()[:16]


def publish(finished, folder):
    try:
        finished.rename(folder)
    except OSError:
        # Another worker may have been faster.
        if not folder.is_dir():
            raise


@cache
def _fetch(coordinates, folder):
    """Returns what went wrong, if anything did."""
    maven = shutil.which("mvn")
    if not maven:
        return "mvn is not on PATH"
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as work:
        Path(work, "pom.xml").write_text(_POM.format(*coordinates.split(":")))
        command = [maven, "--batch-mode", "--quiet", _COPY, "-DincludeScope=runtime"]
        try:
            ran = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace", timeout=_SECONDS)
        except subprocess.TimeoutExpired:
            return f"mvn did not finish in {_SECONDS} s"
        if ran.returncode:
            return (ran.stdout + ran.stderr).strip().partition("\n")[0] or f"mvn exited with {ran.returncode}"
        publish(Path(work, "target", "dependency"), folder)
    return None
