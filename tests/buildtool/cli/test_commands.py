import errno
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from buildtool.driver.session import Session
from buildtool.project.config import DEFAULT_TARGET
from buildtool.project.template import project_files, write_new_files
from stdlib_precompiled.errors import LibraryError
from summaries.store.store import StoreError
from tests.support.in_process import bt
from tests.support.paths import EXAMPLES
from tests.support.projects import PATIENCE, Project, meter
from tests.support.running import assert_runs_as_on_jvm, copy_program, write_project


def files_in(directory):
    return sorted(path.relative_to(directory).as_posix() for path in directory.rglob("*") if path.is_file())


def test_a_new_project_builds_and_runs(tmp_path, warm_cache):
    project = Project(tmp_path / "new" / "blinky")
    assert bt("init", project.directory).exit_code == 0
    output, messages = (process := project.start("run")).communicate(timeout=PATIENCE)
    assert (output, process.returncode) == ("Hello, world!\n", 0)
    figures = r"cortex-m3/firmware\.elf: [\d,]+ bytes flash, [\d,]+ bytes RAM, [\d,]+ methods kept, [\d,]+ deleted"
    assert re.search(figures, messages.splitlines()[-1])


@pytest.mark.slow
def test_the_example_runs_as_on_the_jvm(tmp_path, warm_cache):
    project = copy_program("thermostat", tmp_path, EXAMPLES)
    assert "heater off" in assert_runs_as_on_jvm(project, main="thermostat.Main").stdout


def test_run_leaves_output_and_exit_code_to_the_program(project):
    project.meter.write_text(meter("stop()", 'int stop() { System.out.print("x"); System.exit(7); return 0; }'))
    output, messages = (process := project.start("run", "--json", "--explain")).communicate(timeout=PATIENCE)
    assert (output, process.returncode) == ("x", 7)
    assert "compiled src/parts/Meter.java" in messages
    assert json.loads(messages.splitlines()[-1])["ok"]


def test_json_describes_the_image(project):
    report = json.loads(bt("build", project.directory, "--json").stdout)
    assert report["elf"] == str(project.elf)
    assert all(Path(path).read_bytes().startswith(b"\x7fELF") for path in report["objects"])
    assert min(report["flash"], report["ram"], len(report["objects"]), *report["methods"].values()) > 0
    assert report["seconds"].keys() >= {"total", "scan", "javac", "link", "image"}
    again = json.loads(bt("build", project.directory, "--json").stdout)
    assert all(report[key] == again[key] for key in ("elf", "objects", "flash", "ram", "methods"))


def test_a_compile_error_has_its_place_and_runs_nothing(project):
    project.meter.write_text(meter("missing"))
    ran = bt("run", project.directory)
    assert (ran.exit_code, ran.stdout) == (1, "")
    assert "src/parts/Meter.java:4: error: cannot find symbol" in ran.stderr


def test_init_never_overwrites(tmp_path):
    own = {"src/app/App.java": "mine", ".gitignore": "mine"}
    write_project(tmp_path, own)
    assert bt("init", tmp_path, "--target", "host").exit_code == 0
    assert files_in(tmp_path) == [".gitignore", "bt.toml", "src/app/App.java"]
    assert 'target = "host"' in (tmp_path / "bt.toml").read_text()
    again = bt("init", tmp_path)
    assert (again.exit_code, "already" in again.stderr) == (1, True)
    assert 'target = "host"' in (tmp_path / "bt.toml").read_text()
    assert {name: (tmp_path / name).read_text() for name in own} == own


def test_a_new_project_for_a_board_blinks(tmp_path):
    assert bt("init", tmp_path, "--target", "pico").stdout.endswith(f"bt flash --monitor {tmp_path}\n")
    assert "Board.led()" in (tmp_path / "src" / "Main.java").read_text()


def test_clean_removes_only_what_bt_made(project):
    project.write({"build/gradle.txt": "", "build/bt/notes.txt": ""})
    assert "notes.txt" in bt("clean", project.directory).stderr
    assert files_in(project.directory / "build") == ["bt/notes.txt", "gradle.txt"]


def test_clean_leaves_no_trace_and_can_be_repeated(project):
    project.write({"build/bt/riscv32-release/stamp": ""})
    assert [bt("clean", project.directory).exit_code for _ in range(2)] == [0, 0]
    assert sorted(path.name for path in project.directory.iterdir()) == ["bt.toml", "src"]


def test_targets_version_and_help():
    assert re.search(r"^cortex-m3 .*\(default\)$", bt("targets").stdout, re.MULTILINE)
    assert "host" in [target["name"] for target in json.loads(bt("targets", "--json").stdout)["targets"]]
    assert re.fullmatch(r"bt \d+\.\d+\S*\n", bt("--version").stdout)
    assert all(name in bt("--help").stdout for name in ("init", "watch", "precompile", "cache"))
    assert "Did you mean `build`?" in bt("biuld").stderr


@pytest.mark.parametrize("command", ["build", "watch"])
def test_a_missing_folder_is_a_failure_in_json(tmp_path, command):
    ran = bt(command, tmp_path / "absent", "--json")
    (error,) = json.loads(ran.stdout)["errors"]
    assert (ran.exit_code, error["file"], error["line"]) == (1, None, None)
    assert "there is no folder" in error["message"]
    assert not (tmp_path / "absent").exists()


def test_unknown_targets(tmp_path):
    write_project(tmp_path, {"src/Main.java": ""})
    assert "Did you mean `cortex-m3`?" in bt("build", tmp_path, "--target", "cortexm3").stderr
    assert bt("watch", tmp_path, "--target", "cortexm3").exit_code == 1
    write_project(tmp_path, {"bt.toml": '\ntarget = "../host"'})
    assert bt("build", tmp_path).stderr.startswith("bt.toml:2: error: unknown target")
    assert not (tmp_path / "build").exists()


def test_a_file_in_the_place_of_the_output_folder(tmp_path):
    write_project(tmp_path, {"src/Main.java": "", "build": "#!/bin/sh"})
    assert "move the file that is in the way" in bt("build", tmp_path).stderr


@pytest.mark.parametrize(
    ("error", "file", "words"),
    [
        (LibraryError("not a jar", "a.jar"), "a.jar", "not a jar"),
        (StoreError("the store is busy"), None, "the store is busy"),
        (OSError(errno.ENOSPC, "No space left on device", "/x"), None, "/x: No space left on device. Free some"),
        (KeyError("oops"), None, "internal error: KeyError"),
    ],
)
def test_every_exception_becomes_a_message(tmp_path, monkeypatch, error, file, words):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(Session, "build", fail)
    monkeypatch.delenv("BT_DEBUG", raising=False)
    ran = bt("build", tmp_path, "--json")
    report = json.loads(ran.stdout)
    assert (ran.exit_code, ran.stderr, report["ok"], report["errors"][0]["file"]) == (1, "", False, file)
    assert words in report["errors"][0]["message"]
    monkeypatch.setenv("BT_DEBUG", "1")
    assert ("Traceback" in bt("build", tmp_path).stderr) == isinstance(error, KeyError)


@pytest.mark.parametrize(
    "words",
    [["--json"], [".", "--json", "--target", "host"], ["--release", "--json", "."], ["--target", "nowhere", "--json"]],
)
def test_a_plain_build_goes_without_click_and_answers_alike(words, tmp_path, monkeypatch, warm_cache):
    write_new_files(tmp_path, project_files(tmp_path, DEFAULT_TARGET, blinks=False, with_tests=False))
    monkeypatch.chdir(tmp_path)
    through_click, plain = (
        subprocess.run(
            [sys.executable, "-X", "importtime", "-m", "buildtool", "build", *words, *more], capture_output=True
        )
        for more in (["--jobs", "2"], [])
    )
    assert b" click\n" not in plain.stderr and b" click\n" in through_click.stderr
    assert plain.returncode == through_click.returncode
    reports = [json.loads(ran.stdout) | dict.fromkeys(("work", "seconds", "reasons")) for ran in (plain, through_click)]
    assert reports[0] == reports[1]
