"""sccache and distcc, with servers of the test's own on 127.0.0.1. Each image must equal one built without them."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sysconfig
import tempfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from buildtool.toolchain.compilers.launcher import Launcher
from buildtool.toolchain.compilers.processes import Job, run_jobs
from buildtool.zig import find_zig
from tests.support.in_process import build, refusal
from tests.support.projects import wait_until
from tests.support.running import write_project
from tests.support.tools import needs, needs_host, run

pytestmark = [pytest.mark.slow, needs_host]

MAIN = """\
public class Main {
    static native int scaled(int value);

    public static void main(String[] args) {
        System.out.println(scaled(10 / args.length));
    }
}
"""
FILES = {
    "src/Main.java": MAIN,
    "src/scale.c": '#include "scale.h"\nint scaled(int value) { return scale(value); }\n',
    "src/scale.h": "static inline int scale(int value) { return value * 3; }\n",
}


@pytest.fixture
def built(tmp_path, warm_cache):
    """Builds the project anew and with an empty cache of objects, so that every unit has to be compiled."""
    project, numbers = write_project(tmp_path / "project", FILES), count()

    def built(launcher, *flags, attempt=build, **variables):
        cache = tmp_path / f"cache-{next(numbers)}"
        cache.mkdir()
        for part in ("javac", "overlay", "summaries"):
            (warm_cache / part).mkdir(exist_ok=True)
            (cache / part).symlink_to(warm_cache / part)
        for folder in project.glob("build/bt/cortex-m3*"):
            shutil.rmtree(folder)
        report = attempt(project, *flags, BT_CACHE_DIR=str(cache), BT_COMPILER_LAUNCHER=launcher, **variables)
        if attempt is not build:
            return report
        sources = [*Path(report["elf"]).parent.glob("c/*.c"), project / "src/scale.c"]
        return Path(report["elf"]).read_bytes(), len(sources)

    built.project = project
    return built


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command, log, ready, variables):
    environment = {"PATH": os.environ["PATH"]} | variables
    with open(log, "ab") as output:
        server = subprocess.Popen(command, env=environment, stdout=output, stderr=output, start_new_session=True)
    try:
        wait_until(lambda: ready in log.read_text() or server.poll() is not None)
        assert server.poll() is None, log.read_text()
        yield
    finally:
        if server.poll() is None:
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()


@pytest.fixture
def sccache(tmp_path, monkeypatch):
    """Gives a function that counts the hits and the misses since its last call."""
    for name in [name for name in os.environ if name.startswith("SCCACHE_")]:
        monkeypatch.delenv(name)
    (tmp_path / "sccache.toml").touch()
    variables = {
        "SCCACHE_SERVER_PORT": str(free_port()),
        "SCCACHE_DIR": str(tmp_path / "sccache"),
        "SCCACHE_CONF": str(tmp_path / "sccache.toml"),
    }
    for name, value in variables.items():
        monkeypatch.setenv(name, value)

    def counts():
        stats = json.loads(run("sccache", "--show-stats", "--stats-format", "json"))["stats"]
        run("sccache", "--zero-stats")
        return tuple(sum(stats[key]["counts"].values()) for key in ("cache_hits", "cache_misses"))

    in_foreground = {"SCCACHE_START_SERVER": "1", "SCCACHE_NO_DAEMON": "1", "SCCACHE_LOG": "info"}
    with serving(["sccache"], tmp_path / "sccache.log", "server started", variables | in_foreground):
        yield counts


@pytest.fixture
def distcc(monkeypatch):
    """Gives a function that counts the files which the server has compiled."""
    with tempfile.TemporaryDirectory(prefix="bt-distcc-") as name:
        # Started by root, distccd becomes `nobody`, who may not enter pytest's folders.
        folder, port = Path(name), free_port()
        folder.chmod(0o755)
        (folder / "client").mkdir()
        (folder / "tmp").mkdir()
        (folder / "tmp").chmod(0o1777)
        (folder / "allowed").write_text(f"{_servers_compiler(folder)}\n")
        for each in [each for each in os.environ if each.startswith("DISTCC_")]:
            monkeypatch.delenv(each)
        monkeypatch.setenv("DISTCC_HOSTS", f"127.0.0.1:{port}/2")
        monkeypatch.setenv("DISTCC_DIR", str(folder / "client"))
        command = ["distccd", "--daemon", "--no-detach", "--log-stderr", "--log-level=info", "--user=nobody"]
        command += ["--jobs=2", "--listen=127.0.0.1", "--allow=127.0.0.1", f"--port={port}"]
        variables = {"DISTCC_CMDLIST": str(folder / "allowed"), "TMPDIR": str(folder / "tmp")}
        with serving(command, folder / "log", "listening on", variables):
            yield lambda: len(re.findall(r"COMPILE_OK .* bt-clang ", (folder / "log").read_text().replace("/", " ")))


def _servers_compiler(folder):
    """`nobody` may be unable to run root's Python, so that server gets its own copy of the compiler."""
    if os.geteuid():
        return Path(sysconfig.get_path("scripts"), "bt-clang")
    shutil.copy(find_zig(), folder / "zig")
    (folder / "bt-clang").write_text(f'#!/bin/sh\nexec "{folder}/zig" clang "$@"\n')
    (folder / "bt-clang").chmod(0o755)
    return folder / "bt-clang"


@needs("sccache")
@pytest.mark.parametrize("flags", [(), ("--release",)])
def test_sccache_stores_and_serves_every_c_file(built, sccache, flags):
    image, files = built("", *flags)
    assert built("sccache", *flags)[0] == image
    hits, misses = sccache()
    assert hits == 0 and misses >= files
    assert built("sccache", *flags)[0] == image
    assert sccache() == (misses, 0)


@needs("sccache")
@pytest.mark.parametrize(("flags", "old", "new"), [((), "\n", "\n\n"), (("--debug",), "{ ", "{    ")])
def test_sccache_serves_nothing_stale_after_code_has_moved(built, sccache, flags, old, new):
    before, _ = built("sccache", *flags)
    write_project(built.project, {name: text.replace(old, new) for name, text in FILES.items()})
    assert before != built("sccache", *flags)[0] == built("", *flags)[0]


@needs("sccache")
def test_sccache_tells_versions_of_clang_apart(sccache, tmp_path):
    """It would go by bt-clang, which stays the same."""
    (tmp_path / "a.c").write_text("int a;\n")
    job = Job(["zig", "clang", "-c", "a.c", "-o", "a.o"], lambda *_: None)
    for version in ("old", "old", "new"):
        run_jobs([Launcher(["sccache"], version).launched(job)], tmp_path)
    assert sccache() == (1, 2)


@needs("distcc", "distccd")
@pytest.mark.parametrize("flags", [(), ("--release",)])
def test_distcc_compiles_every_c_file_on_the_server(built, distcc, flags):
    image, files = built("", *flags)
    assert built("distcc", *flags, DISTCC_FALLBACK="0")[0] == image
    assert distcc() >= files


@needs("distcc", "distccd")
def test_distcc_leaves_debug_information_as_it_is(built, distcc):
    assert built("distcc", "--debug")[0] == built("", "--debug")[0]


@needs("ccache", "distcc", "distccd")
def test_ccache_in_front_of_distcc(built, distcc, tmp_path):
    image, files = built("")
    (built.project / "bt.toml").write_text('compiler_launcher = ["env", "CCACHE_PREFIX=distcc", "ccache"]\n')
    assert built(None, CCACHE_DIR=str(tmp_path / "ccache"), DISTCC_FALLBACK="0")[0] == image
    assert distcc() >= files


@pytest.mark.parametrize(
    "launcher", [pytest.param("sccache", marks=needs("sccache")), pytest.param("distcc", marks=needs("distccd"))]
)
def test_an_error_in_the_projects_c_reads_as_without_a_launcher(built, request, launcher):
    request.getfixturevalue(launcher)
    write_project(built.project, {"src/scale.h": "\nstatic inline int scale(int value) { return missing; }\n"})
    assert built(launcher, attempt=refusal) == built("", attempt=refusal)
