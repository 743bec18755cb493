"""What bt does for Windows, as far as any system can check it. tests/installation/test_windows.py runs the rest."""

import ntpath
import os
import sys

import pytest

from buildtool import paths, shell
from buildtool.project.walk import walk
from stdlib_precompiled import signals
from summaries.storage import files


def test_a_batch_file_gets_each_word_whole(monkeypatch):
    monkeypatch.setenv("COMSPEC", "cmd")
    line = shell.batch_command_line([r"C:\R&D\mvn.cmd", "-q", "-Da=${b}", "", "C:\\a b\\"])
    assert line == r'"cmd" /d /v:off /s /c ""C:\R&D\mvn.cmd" -q "-Da=${b}" "" "C:\a b\\""'


@pytest.mark.parametrize("word", ['a" & calc', "%PATH%", "a\nb"])
def test_what_a_batch_file_would_act_on_is_refused(word):
    with pytest.raises(OSError, match="a batch file cannot be given"):
        shell.batch_command_line(["tool.cmd", word])


def test_a_command_is_shown_in_the_quotes_of_the_system(monkeypatch):
    for system, expected in (("win32", 'bt run "a b"'), ("linux", "bt run 'a b'")):
        monkeypatch.setattr(sys, "platform", system)
        assert shell.shown(["bt", "run", "a b"]) == expected


def test_a_path_on_another_drive_stays_absolute(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "path", ntpath)
        patch.setattr(os, "sep", "\\")
        named = [paths.as_operand(paths.path_from(r"C:\p", path)) for path in (r"C:\p\c\a.c", r"D:\c\a.c")]
    assert named == ["./c/a.c", "D:/c/a.c"]


def test_short_waits_add_up(monkeypatch):
    monkeypatch.setattr(signals, "_LONGEST_WAIT_SECONDS", 2)
    assert list(signals.short_waits(5)) == [2, 2, 1]


def test_a_file_is_replaced_once_its_reader_has_closed_it(tmp_path, monkeypatch):
    def refuse_once(*_):
        monkeypatch.setattr(os, "replace", replace)
        raise PermissionError

    replace = os.replace
    monkeypatch.setattr(files, "_PAUSES_FOR_READERS", (0,))
    monkeypatch.setattr(os, "replace", refuse_once)
    files.write_atomically(tmp_path / "file", b"new")
    assert (tmp_path / "file").read_bytes() == b"new"


def test_a_drive_without_inode_numbers_is_walked_whole(tmp_path, monkeypatch):
    (tmp_path / "a/b").mkdir(parents=True)
    (tmp_path / "a/b/C.java").touch()
    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", lambda _: os.stat_result([0] * 10))
        found = walk(str(tmp_path))
    assert found == ["a/b/C.java"]
