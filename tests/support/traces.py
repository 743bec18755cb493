"""Compares stack traces with the JVM's."""

import os
import re
import subprocess

from stdlib_precompiled.jdk import find_javac, pinned_java_home

CPUS = ("cortex-m0", "cortex-m3", "cortex-m4f", "riscv32")
# The overlay has methods and lines of its own.
_LIBRARY_FRAME = re.compile(r"^\t+at java\.(base|logging)/.*\n", re.MULTILINE)
_LIBRARY_PLACE = re.compile(r"(java\.base/[^(]*)\(.*\)")


def jvm_run(project, classes):
    """Returns the finished process. Its classes come from the javac that bt uses, which numbers the lambdas."""
    sources = sorted((project / "src").rglob("*.java"))
    subprocess.run([find_javac(), "-g", "-encoding", "UTF-8", "-d", classes, *sources], check=True, capture_output=True)
    options = ["-Xmx32m", "-XX:-OmitStackTraceInFastThrow", "-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8"]
    options += ["-Duser.language=", "-Duser.country=", "-Duser.timezone=UTC"]
    path = os.pathsep.join(map(str, (classes, project / "src", project / "resources")))
    command = [pinned_java_home() / "bin" / "java", *options, "-cp", path, "Main"]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", input="", timeout=300)


def without_library(text):
    return _LIBRARY_PLACE.sub(r"\1", _LIBRARY_FRAME.sub("", text)).splitlines()
