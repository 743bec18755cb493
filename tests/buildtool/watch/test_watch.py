import json
import os
import shutil
import signal
import subprocess
from contextlib import contextmanager, suppress

import pytest

from buildtool.watch.events import FileEvents
from summaries.progress import Progress
from tests.support.projects import (
    MAIN,
    PATIENCE,
    Lines,
    meter,
    processes_in_session,
    unseen_number,
    work,
)

# Longer than the watcher's debouncing and than the gap between its own scans.
QUIET_SECONDS = 1.5


@contextmanager
def watching(project, *flags, **options):
    process = project.start("watch", *flags, **options)
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


class Watch:
    def __init__(self, project, process):
        self.project, self.process, self.lines = project, process, Lines(process.stdout)

    def next(self):
        return json.loads(self.lines.next())

    def until_it_prints(self, value):
        """An edit of several steps may be built halfway, and may then fail."""
        while not (report := self.next())["ok"] or self.project.prints() != str(value):
            assert "fault in bt" not in str(report)
        return report

    def until_it_fails(self, file):
        while (report := self.next())["ok"] or report["errors"][0]["file"] != file:
            assert "fault in bt" not in str(report)
        return report["errors"][0]

    def save(self, value):
        """By rename, as many editors do."""
        scratch = self.project.meter.with_name("Meter.java___jb_tmp___")
        scratch.write_text(meter(value))
        scratch.replace(self.project.meter)


@pytest.fixture(scope="module")
def shared_watch(tmp_path_factory, copy_project):
    project = copy_project(tmp_path_factory.mktemp("watch") / "project")
    with watching(project, "--json", stderr=None) as process:
        watch = Watch(project, process)
        assert watch.next()["ok"]
        yield watch


@pytest.fixture
def watch(shared_watch):
    """One watcher lives through all these tests. Each starts from the plain project, with no report left unread."""
    shared_watch.project.write({"bt.toml": 'target = "host"\n', "src/Main.java": MAIN})
    shared_watch.save(value := unseen_number())
    shared_watch.until_it_prints(value)
    # The last report that was read may be that of an earlier step, while the image is already the next build's.
    while not shared_watch.lines.stays_quiet(0.3):
        shared_watch.next()
    return shared_watch


def test_a_save_by_rename_is_one_small_build(watch):
    jvms = processes_in_session(watch.process.pid)
    watch.save(value := unseen_number())
    assert (work(watch.next()), watch.project.prints()) == ((1, 1, False, 1), str(value))
    assert len(jvms) == 2 and processes_in_session(watch.process.pid) == jvms


def test_a_save_in_place_and_one_that_first_moves_the_file_away(watch):
    path = watch.project.meter
    path.write_text(meter(2000))
    watch.until_it_prints(2000)
    path.rename(path.with_name("Meter.java~"))
    path.write_text(meter(3000))
    path.with_name("Meter.java~").unlink()
    watch.until_it_prints(3000)


def test_scratch_files_and_output_cause_no_build(watch):
    names = ["src/.Main.java.swp", "src/Main.java~", "src/#Main.java#", "src/4913", "build/bt/host/x", "notes.md"]
    watch.project.write(dict.fromkeys(names, "class {"))
    (watch.project.directory / "src/.#Main.java").symlink_to("user@host.1234")
    assert watch.lines.stays_quiet(QUIET_SECONDS)


def test_a_compile_error_keeps_the_last_image_until_the_next_save(watch):
    image = watch.project.elf.read_bytes()
    watch.save("1 +")
    assert watch.next()["errors"][0]["line"] == 4
    assert watch.lines.stays_quiet(QUIET_SECONDS)
    assert watch.project.elf.read_bytes() == image
    watch.save(2000)
    assert (watch.next()["ok"], watch.project.prints()) == (True, "2000")


def test_a_burst_with_new_and_deleted_folders(watch):
    def link(number, value):
        return f"package deep.p{number}; public class L {{ public static int get() {{ return {value}; }} }}"

    files = {f"src/deep/p{n}/L.java": link(n, f"deep.p{n + 1}.L.get() + 1") for n in range(30)}
    watch.project.write({"src/parts/Meter.java": meter("deep.p0.L.get()"), **files, "src/deep/p30/L.java": link(30, 0)})
    watch.until_it_prints(30)
    watch.project.write({"src/deep/p30/L.java": link(30, 100)})
    watch.until_it_prints(130)
    shutil.rmtree(watch.project.directory / "src/deep")
    watch.until_it_fails("src/parts/Meter.java")


def test_the_source_folder_is_replaced(watch):
    shutil.rmtree(watch.project.directory / "src")
    watch.until_it_fails(None)
    watch.project.write({"src/Main.java": MAIN, "src/parts/Meter.java": meter(2000)})
    watch.until_it_prints(2000)
    watch.save(3000)
    watch.until_it_prints(3000)


def test_an_edit_during_a_build(watch):
    (jvm,) = set(processes_in_session(watch.process.pid)) - {watch.process.pid}
    os.kill(jvm, signal.SIGSTOP)
    try:
        watch.save(2000)
        assert watch.lines.stays_quiet(0.5)
        watch.save(3000)
    finally:
        os.kill(jvm, signal.SIGCONT)
    watch.until_it_prints(3000)


def test_javac_is_started_again_if_it_dies(watch):
    (jvm,) = set(processes_in_session(watch.process.pid)) - {watch.process.pid}
    os.kill(jvm, signal.SIGKILL)
    watch.save(2000)
    assert (watch.next()["ok"], watch.project.prints()) == (True, "2000")


@pytest.mark.slow
def test_settings_jars_and_c_files_are_followed(watch, jars, tmp_path):
    jar = tmp_path / "outside.jar"
    watch.project.write({"bt.toml": f'target = "host"\nlibs = [{json.dumps(str(jar))}]\n'})
    assert watch.until_it_fails("bt.toml")["line"] == 2
    jar.write_bytes(jars[0])
    watch.save("lib.Lib.scale(lib.Lib.BASE)")
    watch.until_it_prints(200)
    jar.write_bytes(jars[1])
    watch.until_it_prints(1500)
    watch.project.write({"src/driver.c": "int level;\n"})
    while "the C files" not in watch.next()["reasons"][0]:
        pass


def test_other_commands_can_run_beside_the_watcher(watch):
    assert watch.project.build()["reasons"] == ["nothing has changed since the last build"]
    with watch.project.start("clean") as cleaning:
        assert cleaning.wait(PATIENCE) == 0
    watch.save(2000)
    assert (watch.next()["ok"], watch.project.prints()) == (True, "2000")


@pytest.mark.parametrize("stop", [signal.SIGINT, pytest.param(signal.SIGTERM, marks=pytest.mark.slow)])
def test_run_restarts_the_program_and_stopping_leaves_no_process(project, stop):
    waiting = "System.in.read();\n    }\n}"
    project.write({"src/Main.java": MAIN.replace("args)", "args) throws Exception").replace("}\n}", waiting)})
    with watching(project, "--run", stdin=subprocess.PIPE) as process, process.stdin, process.stderr:
        output = Lines(process.stdout)
        assert output.next() == "1000"
        before = set(processes_in_session(process.pid))
        project.meter.write_text(meter(2000))
        assert output.next() == "2000"
        after = set(processes_in_session(process.pid))
        # The watcher and javac stay. The program is new, and so is what translates its output.
        assert (len(after), len(before & after)) == (4, 2)
        process.send_signal(stop)
        process.wait(PATIENCE)
        assert processes_in_session(process.pid) == []
        assert "Traceback" not in process.stderr.read()
    # The watcher has saved its state for the next process.
    project.elf.unlink()
    assert work(project.build()) == (0, 0, False, 0)


def test_events_arrive_without_polling(tmp_path):
    """The watcher's own scans would hide a loss of events from the tests above."""
    events = FileEvents(str(tmp_path / "build"), Progress())
    source = tmp_path / "src"
    source.mkdir()
    (tmp_path / "build").mkdir()

    def settle():
        while events.follow({str(tmp_path): False, str(source): True}) or events.wait(0.2):
            pass

    try:
        for change in (
            lambda: (tmp_path / "bt.toml").write_text(""),
            lambda: (source / "a").mkdir(),
            lambda: (source / "a/A.java").write_text("1"),
            lambda: (source / "a").rename(source / "b"),
            lambda: (source / "b/A.java").write_text("2"),
            lambda: (shutil.rmtree(source), source.mkdir()),
            lambda: (source / "B.java").write_text("3"),
        ):
            settle()
            change()
            assert events.wait(PATIENCE / 10)
        settle()
        (source / ".B.java.swp").write_text("4")
        (source / "B.java").read_text()
        (tmp_path / "watch.log").write_text("5")
        assert not events.wait(0.2)
    finally:
        events.close()
