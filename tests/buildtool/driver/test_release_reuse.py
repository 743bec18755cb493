"""Which edits leave a release as it was. Each rebuild must equal a clean build."""

import shutil
from pathlib import Path

import pytest

from buildtool.driver.options import Flags
from buildtool.driver.session import Session
from tests.support.projects import MAIN, meter
from tests.support.tools import run

pytestmark = pytest.mark.slow
TABLE = "static final int[] TABLE = {fill()};\nstatic int fill() { return 7000; }\nint unused() { return 1000; }\n"
SOURCE = meter("TABLE[0] + LIMIT", f"{TABLE}static final int LIMIT = 100;\n")


def release(project, **flags):
    with Session(project.directory, Flags(release=True, **flags)) as session:
        report = session.build()
    return report.work, Path(report.firmware.elf).read_bytes()


def edited(project, source):
    project.meter.write_text(source)
    work, image = release(project)
    shutil.rmtree(project.output / "host-release")
    assert release(project)[1] == image
    return work, image


def test_only_an_edit_to_code_in_use_links_again(project):
    project.meter.write_text(SOURCE)
    _, first = release(project)
    work, image = edited(project, "// A new line.\n" + SOURCE.replace("1000", "2000"))
    assert (work.solved, work.objects_compiled, image) == (False, 0, first)
    # This method runs only while linking, and its graph stays the same.
    work, image = edited(project, SOURCE.replace("7000", "8000"))
    assert work.solved and image != first


@pytest.mark.parametrize(
    "files",
    [
        {"src/parts/Meter.java": SOURCE.replace("LIMIT = 100", "LIMIT = 200")},
        {"src/parts/Meter.java": SOURCE.replace("int unused", "@bt.Export public static int unused")},
        {"src/parts/Other.java": "package parts; class Other {}"},
        {"bt.toml": 'target = "host"\noptimize = "speed"\n'},
        {"bt.toml": 'target = "host"\nkeep = ["parts.Meter"]\n'},
    ],
)
def test_declarations_and_settings_count(project, files):
    project.meter.write_text(SOURCE)
    release(project)
    project.write(files)
    assert release(project)[0].solved


def test_debug_information_follows_the_lines(project):
    _, first = release(project, debug=True)
    project.write({"src/Main.java": "// A new line.\n" + MAIN})
    work, image = release(project, debug=True)
    assert work.solved and image != first


def test_a_kept_release_keeps_its_threads(project):
    source = meter("run()", "static int run() { new Thread(() -> {}).start(); return 1; }\n")
    project.meter.write_text(source)
    _, first = release(project)
    work, image = edited(project, "// A new line.\n" + source)
    assert (work.solved, image) == (False, first)


def test_a_watcher_starts_from_a_kept_release(project):
    release(project)
    with Session(project.directory, Flags(release=True), resident=True) as session:
        assert not session.build().work.solved
        for value in (2000, 3000):
            project.meter.write_text(meter(value))
            assert run(session.build().firmware.elf) == f"{value}\n"
        session.save()
    project.meter.write_text("// A new line.\n" + meter(3000))
    assert not release(project)[0].solved
