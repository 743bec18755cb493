"""Every program under tests/programs prints what the JVM prints, and exits as it does.

Each runs in one configuration, chosen by its name. `--exhaustive` runs each in all.
"""

import shutil
import zlib

import pytest

from buildtool.optimiser.options import PASSES
from tests.support.paths import PROGRAMS
from tests.support.running import assert_runs_as_on_jvm, copy_program, javac_of_release

_HOST, _SPEED = ("--target", "host"), 'optimize = "speed"\n'
# Every collection visits the roots of every frame, and some programs fill the stack.
_COLLECTING = 'collect_always = true\nstack = "512K"\n'
# The flags, and what is added to bt.toml.
CONFIGURATIONS = {
    "m3": ((), ""),
    "host": (_HOST, ""),
    "qemu": (("--qemu",), ""),
    "javac25": (_HOST, ""),
    "m3-size": (("--release",), ""),
    "m3-speed": (("--release",), _SPEED),
    "host-sanitized": ((*_HOST, "--release"), _SPEED + "sanitize = true\n"),
    "host-collecting": ((*_HOST, "--release"), _COLLECTING),
    **{
        target + suffix: (("--target", target, *flags), "")
        for target in ("cortex-m0", "cortex-m4f", "riscv32")
        for suffix, flags in (("", ()), ("-size", ("--release",)))
    },
}
# No pass may change what a program prints. The cases of each pass check that too, so only `--exhaustive` runs these.
_WITHOUT_A_PASS = {
    f"{goal}-without-{name}": (("--release",), f'optimize = "{goal}"\nskip_passes = ["{name}"]\n')
    for name in PASSES
    for goal in ("size", "speed")
}
# Each profile and goal places its roots differently.
_ALSO_COLLECTING = {
    "host-default-collecting": (_HOST, _COLLECTING),
    "host-speed-collecting": ((*_HOST, "--release"), _SPEED + _COLLECTING),
}
_ALL = CONFIGURATIONS | _WITHOUT_A_PASS | _ALSO_COLLECTING
# The dearest programs keep to the configurations that are quick to build and to run.
_QUICK = ["host", "javac25", "m3"]
_DEAR = ("num-", "util-", "text-", "lib-regex", "thread-executors", "thread-rec", "lang-gc", "vm-gc", "vm-out-of")
# These cover each kind of processor, both profiles and QEMU. The other programs are slow tests.
_IN_PLAIN_RUN = {
    "lang-arrays",
    "lang-hello",
    "lang-implicit-uncaught",
    "lang-int-arith",
    "lang-lambdas",
    "lang-stack-dup",
    "lib-lists-sort",
    "thread-bounded-buffer",
}


def pytest_generate_tests(metafunc):
    cases = []
    for name in sorted(path.name for path in PROGRAMS.iterdir()):
        choices = _QUICK if name.startswith(_DEAR) else list(CONFIGURATIONS)
        chosen = [choices[zlib.crc32(name.encode()) % len(choices)]]
        marks = [] if name in _IN_PLAIN_RUN else [pytest.mark.slow]
        for each in _ALL if metafunc.config.getoption("exhaustive") else chosen:
            cases.append(pytest.param(name, each, id=f"{name}:{each}:", marks=marks))
    metafunc.parametrize(("name", "configuration"), cases)


def test_program(name, configuration, tmp_path, warm_cache):
    javac = None
    if configuration == "javac25" or "java25" in name:
        javac = javac_of_release(25)
        if javac is None and "java25" in name:
            pytest.skip("needs a JDK 25 beside the default one")
    if configuration == "qemu" and not shutil.which("qemu-system-arm"):
        pytest.skip("needs QEMU")
    flags, settings = _ALL[configuration]
    project = copy_program(name, tmp_path)
    with (project / "bt.toml").open("a") as file:
        file.write(settings)
    assert_runs_as_on_jvm(project, *flags, javac=javac)
