"""Every program under tests/programs prints what the JVM prints, and exits as it does.

Each runs in one configuration, chosen by its name. `--exhaustive` runs each in all.
"""

import shutil
import zlib

import pytest

from tests.support.running import PROGRAMS, assert_runs_as_on_jvm, copy_program, javac_of_release

CONFIGURATIONS = {
    "m3": (),
    "host": ("--target", "host"),
    "qemu": ("--qemu",),
    "javac25": ("--target", "host"),
}


def pytest_generate_tests(metafunc):
    cases = []
    for name in sorted(path.name for path in PROGRAMS.iterdir() if not path.name.startswith("thread-")):
        everything = list(CONFIGURATIONS)
        chosen = [everything[zlib.crc32(name.encode()) % len(everything)]]
        cases += [(name, each) for each in (everything if metafunc.config.getoption("exhaustive") else chosen)]
    metafunc.parametrize(("name", "configuration"), cases)


def test_program(name, configuration, tmp_path, warm_cache):
    javac = None
    if configuration == "javac25" or "java25" in name:
        javac = javac_of_release(25)
        if javac is None and "java25" in name:
            pytest.skip("needs a JDK 25 beside the default one")
    if configuration == "qemu" and not shutil.which("qemu-system-arm"):
        pytest.skip("needs QEMU")
    assert_runs_as_on_jvm(copy_program(name, tmp_path), *CONFIGURATIONS[configuration], javac=javac)
