"""Each exception that a test program catches has the JVM's frames in the project.

A few programs run on one processor each. `--exhaustive` runs all that catch anything, on all four.
"""

import re
import zlib

import pytest

from tests.support.paths import PROGRAMS
from tests.support.running import bt, copy_program
from tests.support.traces import CPUS, jvm_run

_CATCH = re.compile(r"(catch\s*\([^()]*?\s(\w+)\)\s*\{)")
# Where a stack or a heap runs out depends on its size.
_PRINTING = (
    r"\1 if (!((Object) \2 instanceof VirtualMachineError)) "
    r'{ synchronized (System.err) { System.err.println("caught"); \2.printStackTrace(); } }'
)
_OWN_FRAME = re.compile(r"^\t+at (?!java\.)(.*)", re.MULTILINE)
# The JVM keeps the failure of an initialiser as the cause of each later NoClassDefFoundError, and bt does not.
_EARLIER_FAILURE = re.compile(
    r"^Caused by: java.lang.ExceptionInInitializerError: Exception .*\n(\t.*\n)*", re.MULTILINE
)
_IN_CI = (
    "lang-implicit-uncaught",
    "lang-try-finally-exit",
    "vm-init-failure",
    "vm-lambda-adapters",
    "vm-uncaught-init",
)
# The first two need another javac. The others throw as often as their threads' timing or their memory has it.
_LEFT_OUT = ("text-java25", "vm-java25", "vm-heap-", "vm-memory", "vm-out-of-memory", "vm-stack-overflow")


def _throws(name):
    sources = (path.read_text("utf-8") for path in (PROGRAMS / name / "src").rglob("*.java"))
    return any("catch" in text or "throw " in text for text in sources) and not name.startswith(_LEFT_OUT)


def pytest_generate_tests(metafunc):
    if metafunc.config.getoption("exhaustive"):
        cases = [(path.name, cpu) for path in sorted(PROGRAMS.iterdir()) if _throws(path.name) for cpu in CPUS]
    else:
        cases = [(name, CPUS[zlib.crc32(name.encode()) % len(CPUS)]) for name in _IN_CI]
    metafunc.parametrize(("name", "cpu"), cases)


def _traces(text):
    """Threads may print in either order, and a loop that waits may throw more often."""
    return {tuple(_OWN_FRAME.findall(each)) for each in re.split(r"^caught$|^Exception in thread", text, flags=re.M)}


@pytest.mark.slow
def test_frames_in_the_project(name, cpu, tmp_path, warm_cache):
    project = copy_program(name, tmp_path)
    for path in (project / "src").rglob("*.java"):
        path.write_text(_CATCH.sub(_PRINTING, path.read_text("utf-8")), "utf-8")
    expected = _traces(_EARLIER_FAILURE.sub("", jvm_run(project, tmp_path / "classes").stderr))
    if not any(expected):
        pytest.skip("it throws nothing")
    ran = bt("run", "-q", project, "--target", cpu)
    assert _traces(ran.stderr) == expected, ran.stderr[-2000:]
