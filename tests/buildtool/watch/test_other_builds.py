"""`bt build` and `bt run` beside a watcher. Every test has its own folder of sockets."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import pytest

from buildtool.driver.options import Flags
from buildtool.driver.output import OutputFolder
from buildtool.driver.session import Session
from buildtool.watch import asking, protocol
from buildtool.watch.protocol import socket_path
from buildtool.watch.server import Server
from summaries.progress import Progress
from tests.support.paths import ROOT
from tests.support.projects import (
    PATIENCE,
    Lines,
    make_jars,
    meter,
    outcome_of,
    processes_in_session,
    unseen_number,
    wait_until,
    work,
)

ALONE = "building alone"
# It runs bt, which then puts off the map of a program of any size.
AS_IF_LARGE = """
import sys
from buildtool.cli.main import main
from buildtool.toolchain.image import builder
assert builder._MOST_C_WITH_PROMPT_MAP
builder._MOST_C_WITH_PROMPT_MAP = 0
del sys.argv[: sys.argv.index("buildtool")]
main()
"""


@contextmanager
def short_folder():
    """The path of a socket must be shorter than those that pytest makes."""
    with tempfile.TemporaryDirectory(prefix="bt-") as folder:
        yield Path(folder)


@contextmanager
def watching(project, *flags):
    with short_folder() as folder:
        project.environment["TMPDIR"] = str(folder)
        process = project.start("watch", "--json", *flags, stderr=subprocess.DEVNULL)
        try:
            process.lines = Lines(process.stdout)
            process.lines.next()
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def sockets(project):
    return list(Path(project.environment["TMPDIR"]).glob("bt-watch-*/*"))


def writer(project):
    """It changes whenever another process runs the stages, which costs the watcher its state."""
    return (project.output / "host" / "writer").read_bytes()


def said(process):
    output, messages = process.communicate(timeout=PATIENCE)
    return process.returncode, output, [line for line in messages.splitlines() if not line.endswith("...")]


@pytest.fixture(scope="module")
def watched(tmp_path_factory, copy_project):
    project = copy_project(tmp_path_factory.mktemp("beside") / "project")
    with watching(project) as project.watcher:
        yield project


def test_the_watcher_does_the_work_and_keeps_its_state(watched, tmp_path):
    before = writer(watched)
    watched.meter.write_text(meter(value := unseen_number()))
    watched.build("--output", tmp_path / "copy.elf", "--jobs", "1")
    assert (tmp_path / "copy.elf").read_bytes() == watched.elf.read_bytes() and watched.prints() == str(value)
    # The watcher does not look at its outputs by itself, so this work is surely done on request.
    watched.elf.unlink()
    report = watched.build()
    assert report["reasons"][0] == "an output file is missing or was altered" and "bt watch" in report["reasons"][-1]
    assert watched.build()["reasons"] == ["nothing has changed since the last build"]
    watched.meter.write_text(meter(value + 1))
    assert said(watched.start("run"))[:2] == (0, f"{value + 1}\n")
    assert writer(watched) == before


@pytest.mark.parametrize("flags", [(), pytest.param(("--json",), marks=pytest.mark.slow)])
def test_an_error_reads_as_it_does_alone(watched, copy_project, tmp_path, flags):
    before, alone = writer(watched), copy_project(tmp_path / "alone")
    for project in (watched, alone):
        project.meter.write_text(meter("1 +"))
    expected = said(alone.start("build", *flags))
    assert expected[0] == 1 and "Meter.java" in str(expected)
    assert said(watched.start("build", *flags)) == said(watched.start("build", *flags)) == expected
    watched.meter.write_text(meter(2000))
    watched.build()
    assert (watched.prints(), writer(watched)) == ("2000", before)


@pytest.mark.slow
def test_warnings_that_the_watcher_gives_only_once_reach_each_build(project, tmp_path):
    first, second = make_jars(tmp_path, ["int a;", "int b;"])
    project.write({"bt.toml": 'target = "host"\nlibs = ["a.jar", "b.jar"]\n', "a.jar": first, "b.jar": second})
    expected = [line for line in project.build()["messages"].splitlines() if line.startswith("warning")]
    with watching(project):
        for value in (2000, 3000):
            project.meter.write_text(meter(value))
            assert expected and said(project.start("build"))[2] == expected
        assert said(project.start("build"))[2] == []


@pytest.mark.slow
def test_a_map_that_the_watcher_put_off_is_written(project):
    project.write({"bt.toml": 'target = "cortex-m3"\n'})
    project.launcher = [sys.executable, "-c", AS_IF_LARGE]
    with watching(project) as watcher:
        folder = project.output / "cortex-m3"
        before = (folder / "writer").read_bytes()
        assert not (folder / "firmware.map").exists()
        project.build()
        assert (folder / "firmware.map").exists() and (folder / "writer").read_bytes() == before
        # This time the request comes while the watcher builds.
        (jvm,) = set(processes_in_session(watcher.pid)) - {watcher.pid}
        os.kill(jvm, signal.SIGSTOP)
        project.meter.write_text(meter(2000))
        build = project.start("build", "--json")
        assert "Waiting for `bt watch`" in build.stderr.readline()
        os.kill(jvm, signal.SIGCONT)
        assert "bt watch" in outcome_of(build)["reasons"][-1]
        assert (folder / "firmware.map").exists() and (folder / "writer").read_bytes() == before
        # The map that a watcher writes as it ends leaves the stamp true.
        watcher.lines.next()
        project.meter.write_text(meter(3000))
        watcher.lines.next()
        wait_until(lambda: not (folder / "firmware.map").exists())
        with OutputFolder(project.directory, Progress()).locked():
            watcher.send_signal(signal.SIGINT)
        watcher.wait(PATIENCE)
        assert project.build()["reasons"] == ["nothing has changed since the last build"]


@pytest.mark.slow
def test_a_stopped_and_then_a_killed_watcher(project):
    with watching(project) as watcher:
        # Once it has answered, it holds no lock.
        project.build()
        for number, value in ((signal.SIGSTOP, 2000), (signal.SIGKILL, 3000)):
            os.killpg(watcher.pid, number)
            project.meter.write_text(meter(value))
            report = project.build("--verbose")
            assert ALONE in report["messages"] and (work(report)[0], project.prints()) == (1, str(value))
        assert sockets(project)


@pytest.mark.slow
def test_a_watcher_that_is_killed_while_a_build_waits(project):
    with watching(project) as watcher:
        (jvm,) = set(processes_in_session(watcher.pid)) - {watcher.pid}
        os.kill(jvm, signal.SIGSTOP)
        project.meter.write_text(meter(2000))
        build = project.start("build", "--json")
        assert "Waiting for `bt watch`" in build.stderr.readline()
        os.killpg(watcher.pid, signal.SIGKILL)
        assert outcome_of(build)["ok"] and project.prints() == "2000"


@pytest.mark.slow
def test_a_watcher_of_another_version_or_with_other_options_declines(project, tmp_path):
    for package in ("buildtool", "stdlib_precompiled", "summaries"):
        shutil.copytree(ROOT / package, tmp_path / "newer" / package)
    (tmp_path / "newer/buildtool/news.py").write_text("")
    with watching(project) as watcher:
        assert ALONE not in project.build("--verbose")["messages"]
        report = project.build("--verbose", "--analysis", "rta")
        assert ALONE in report["messages"] and report["analysis"] == "rta"
        project.environment["PYTHONPATH"] = str(tmp_path / "newer")
        assert ALONE in project.build("--verbose")["messages"]
        watcher.terminate()
        watcher.wait(PATIENCE)
        assert not sockets(project)


@pytest.mark.slow
def test_the_socket_is_made_again(watched):
    (path,) = sockets(watched)
    shutil.rmtree(path.parent)
    wait_until(path.exists)
    assert ALONE not in watched.build("--verbose")["messages"]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not tell a busy process from a stopped one")
def test_a_watcher_that_is_too_busy_for_heartbeats_is_waited_for(monkeypatch):
    monkeypatch.setattr(protocol, "HEARTBEAT_SECONDS", PATIENCE)
    monkeypatch.setattr(asking, "PATIENCE_SECONDS", 0)
    answer = protocol.Answer((protocol.Message(True, "late"),))
    with short_folder() as temporary:
        monkeypatch.setenv("TMPDIR", str(temporary))
        server = Server(threading.Timer(1, lambda: server.take_requests()[0].reply(answer)).start)
        with closing(server):
            server.offer(Path("output"))
            assert asking.ask(socket_path(Path("output")), b"request") == answer


def test_what_tells_two_builds_apart(project, monkeypatch):
    def identity(flags=None, **variables):
        with monkeypatch.context() as patch, Session(project.directory, flags or Flags()) as session:
            for name, value in variables.items():
                patch.setenv(name, value)
            return session.identify_build(session.scan())

    plain = identity()
    assert plain == identity(Flags(jobs=7), CCACHE_DIR="elsewhere")
    others = [
        identity(Flags(analysis="rta")),
        identity(BT_CACHE_DIR="elsewhere"),
        identity(BT_COMPILER_LAUNCHER="ccache"),
        identity(BT_COMPILER_LAUNCHER="ccache", CCACHE_DIR="elsewhere"),
    ]
    project.meter.write_text(meter(2000))
    assert len({plain, *others, identity()}) == 6


@pytest.mark.skipif(not hasattr(os, "getuid"), reason="there are no Unix sockets")
@pytest.mark.parametrize("fault", ["none", "open to others", "a link", "another user's"])
def test_only_a_private_folder_of_sockets_is_used(monkeypatch, fault):
    with short_folder() as temporary:
        monkeypatch.setenv("TMPDIR", str(temporary))
        if fault == "another user's":
            other = os.getuid() + 1
            monkeypatch.setattr(os, "getuid", lambda: other)
        folder = temporary / f"bt-watch-{os.getuid()}"
        if fault == "a link":
            folder.symlink_to(tempfile.mkdtemp(dir=temporary))
        else:
            folder.mkdir()
            folder.chmod(0o770 if fault == "open to others" else 0o700)
        server = Server(lambda: None)
        server.offer(Path("output"))
        assert bool(list(folder.iterdir())) == bool(socket_path(Path("output"))) == (fault == "none")
        server.close()
