"""Runs suites under `bt test`, and under JUnit itself."""

import json
import os
import shutil
from pathlib import Path

from stdlib_precompiled.jdk import find_javac
from tests.support.maven import jars_of
from tests.support.running import bt
from tests.support.tools import run

TESTING = Path(__file__).parents[1] / "buildtool" / "testing"
JUNIT_4 = "junit:junit:4.13.2"
# Each version of Jupiter with that of its platform.
PLATFORMS = {"5.14.5": "1.14.5", "6.1.3": "6.1.3"}
_QUICK_START = "-XX:TieredStopAtLevel=1"


def jupiter(version):
    return f"org.junit.jupiter:junit-jupiter-params:{version}"


def with_jars(project, *coordinates, settings=""):
    jars = [jar.as_posix() for each in coordinates for jar in jars_of(each)]
    (project / "bt.toml").write_text(f"test_libs = {json.dumps(jars)}\n{settings}")
    return project


def copy_suite(name, folder, *coordinates):
    project = shutil.copytree(TESTING / "suites" / name, folder / name, ignore=shutil.ignore_patterns("build"))
    return with_jars(project, *coordinates)


def report_of(project, *flags):
    ran = bt("test", project, "--json", *flags)
    assert "Traceback" not in ran.stderr, ran.stderr
    report = json.loads(ran.stdout)
    assert ran.returncode == (0 if report["ok"] else 1)
    return report | {"messages": ran.stderr}


def under_junit(project, version, classes):
    """What the tests print, and the status, display name and first message of each that Surefire would count."""
    (launcher,) = jars_of(f"org.junit.platform:junit-platform-console-standalone:{PLATFORMS[version]}")
    folder, javac = project / "classes", find_javac().resolve()
    sources = [TESTING / "oracle" / "Oracle.java", *(project / "test").rglob("*.java")]
    run(javac, f"-J{_QUICK_START}", "-encoding", "UTF-8", "-cp", launcher, "-d", folder, *sources)
    path = os.pathsep.join(map(str, (folder, project / "test", launcher)))
    encodings = ("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8")
    lines = run(javac.with_name("java"), _QUICK_START, *encodings, "-ea", "-cp", path, "Oracle", *classes).splitlines()
    results = [tuple(line.replace("\1", "\n").split("\0")[1:]) for line in lines if line.startswith("\0")]
    return [line for line in lines if not line.startswith("\0")], results
