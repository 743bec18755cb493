"""Runs a project as firmware and on the JVM."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

from stdlib_precompiled.jdk import feature_release, find_javac, javac_version, pinned_java_home
from tests.support.paths import PROGRAMS

_SECONDS = 600
_JVM_OPTIONS = [
    "-Xmx32m",
    "-XX:+UseSerialGC",
    "-XX:-OmitStackTraceInFastThrow",
]
_JVM_OPTIONS += ["-Dstdout.encoding=UTF-8", "-Duser.language=", "-Duser.country=", "-Duser.timezone=UTC"]

# Only the library has locals without names, and the overlay's code is not the JDK's.
_NULL_IN_LIBRARY = re.compile(r'(?<=NullPointerException): Cannot [^\n]*? because "<(?:parameter|local)\d+>" is null')


class Outcome(NamedTuple):
    output: str
    status: int


def bt(*arguments, javac=None, stdin=""):
    environment = os.environ | {"BT_DEBUG": "1"} | ({"BT_JAVAC": str(javac)} if javac else {})
    command = [sys.executable, "-m", "buildtool", *map(str, arguments)]
    return _run(command, env=environment, input=stdin)


def write_project(directory, files):
    """Takes text or bytes by relative path."""
    for name, content in files.items():
        path = directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return directory


def copy_program(name, directory, folder=PROGRAMS):
    return shutil.copytree(folder / name, directory / name, ignore=shutil.ignore_patterns("build"))


@cache
def javac_of_release(release):
    """A javac of exactly that release from beside the default one, or None."""
    default = find_javac().resolve()
    candidates = [default, *sorted(default.parents[2].glob("*/bin/javac"))]
    return next((javac for javac in candidates if feature_release(javac_version(javac)) == release), None)


def on_jvm(project, libs=(), javac=None, main="Main", describes_nulls=False):
    """What the pinned JVM makes of a project. The answer is remembered under the project's content."""
    recorded = project / "expected.txt"
    if recorded.exists():
        status = project / "exit.txt"
        return Outcome(recorded.read_text(encoding="utf-8"), int(status.read_text()) if status.exists() else 0)
    sources = sorted((project / "src").rglob("*.java"))
    jvm_options = [*_JVM_OPTIONS, f"-XX:{'+' if describes_nulls else '-'}ShowCodeDetailsInExceptionMessages"]
    digest = hashlib.sha256(repr((jvm_options, javac, main)).encode())
    for root in (project / "src", project / "resources", project / "input.txt", *libs):
        for path in [root] if root.is_file() else sorted(filter(Path.is_file, root.rglob("*"))):
            digest.update(path.name.encode() + path.read_bytes())
    remembered = Path(os.environ["BT_CACHE_DIR"]).parent / "jvm" / digest.hexdigest()
    if not remembered.exists():
        with tempfile.TemporaryDirectory() as classes:
            path = os.pathsep.join(map(str, (classes, project / "src", project / "resources", *libs)))
            if sources:
                options = [
                    "-J-XX:TieredStopAtLevel=1",
                    "-J-XX:+UseSerialGC",
                    "-g",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    path,
                    "-d",
                    classes,
                ]
                compiled = _run([javac or find_javac(), *options, *sources])
                assert compiled.returncode == 0, compiled.stderr
            ran = _run([pinned_java_home() / "bin" / "java", *jvm_options, "-cp", path, main], input=_input(project))
        assert ran.stdout, ran.stderr
        remembered.parent.mkdir(parents=True, exist_ok=True)
        written = remembered.with_suffix(f".{os.getpid()}")
        written.write_text(json.dumps([ran.stdout, ran.returncode]))
        written.replace(remembered)
    return Outcome(*json.loads(remembered.read_text()))


def assert_runs_as_on_jvm(project, *flags, libs=(), javac=None, main="Main"):
    # A plain release says of a null no more than a JVM does with its messages turned off.
    expected = on_jvm(project, libs, javac, main, describes_nulls=not {"--release", "--lib"} & {*flags})
    ran = bt("run", project, *flags, javac=javac, stdin=_input(project))
    printed, wanted = (_NULL_IN_LIBRARY.sub("", text).split("\n") for text in (ran.stdout, expected.output))
    assert printed == wanted, ran.stderr
    assert ran.returncode == expected.status, ran.stderr
    return ran


def _input(project):
    path = project / "input.txt"
    return path.read_text(encoding="utf-8") if path.exists() else ""


def _run(command, **options):
    ran = subprocess.run(command, capture_output=True, timeout=_SECONDS, **_encoded(options))
    ran.stdout, ran.stderr = (text.decode(errors="backslashreplace") for text in (ran.stdout, ran.stderr))
    return ran


def _encoded(options):
    return options | {"input": options.get("input", "").encode()}
