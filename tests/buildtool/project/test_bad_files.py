"""A bad file gets one clear message, and one beyond a limit gets it before it is read."""

import os
import struct
import tracemalloc
import zipfile
import zlib
from contextlib import contextmanager

import pytest

from buildtool.codegen import numbering
from buildtool.plan import layout
from summaries.classfile.model import ClassFormatError
from summaries.classfile.reader import read_class
from tests.summaries.store.test_pack import refusal as pack_refusal
from tests.summaries.store.test_pack import with_stream
from tests.support.classwriter import ClassWriter
from tests.support.in_process import bt, build, refusal
from tests.support.jars import answering, exiting, jar
from tests.support.projects import printing
from tests.support.running import write_project
from tests.support.tools import needs_host, run

pytestmark = pytest.mark.usefixtures("warm_cache")
MAIN, LIB = exiting("Main", "Lib"), answering("Lib", 1)
MEGABYTE = 1 << 20


def jar_refusal(tmp_path, content):
    write_project(tmp_path, {"app.jar": content})
    return refusal(tmp_path, "--classpath", tmp_path / "app.jar", "--main", "Main")


def claiming(content, size):
    """The jar, with that size in its directory for the last file."""
    at = content.rindex(b"PK\x01\x02") + 24
    return content[:at] + struct.pack("<I", size) + content[at + 4 :]


def sparse(path, size, end=b""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch()
    os.truncate(path, size)
    with path.open("ab") as file:
        file.write(end)
    return path


@contextmanager
def little_memory():
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < 30 * MEGABYTE
    finally:
        tracemalloc.stop()


def chain(length):
    classes = answering("Lib", 1, superclass="C0")
    for number in range(length):
        classes |= answering(f"C{number}", 1, superclass=f"C{number + 1}")
    return classes | answering(f"C{length}", 1)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (jar(MAIN | LIB)[:-30], "not a jar, or it is damaged"),
        (b"<html>Not found</html>", "not a jar, or it is damaged"),
        (jar(MAIN | LIB, zipfile.ZIP_STORED).replace(b"\xca\xfe", b"\xca\xff"), "Main.class in this jar is damaged"),
        (jar(MAIN | LIB, zipfile.ZIP_BZIP2), "a method that jars may not use"),
        (jar(MAIN | {"BOOT-INF/lib/a.jar": b"PK"}), "not a jar, or it is damaged"),
        (jar(MAIN | {"Lib.class": LIB["Lib.class"][:-9]}), "Lib in app.jar cannot be read: it is truncated or corrupt"),
        (jar(MAIN | answering("Lib", 1, version=70)), "class-file version 70"),
        (jar(MAIN | answering("Lib", 1, superclass="B") | answering("B", 1, superclass="Lib")), "its own supertype"),
        (jar(MAIN | chain(1000)), "deeper than the limit of 128 levels"),
        (claiming(jar(MAIN | LIB), 17 * MEGABYTE), "Lib.class is larger than the limit of 16 MB"),
        (claiming(jar(MAIN | {"META-INF/MANIFEST.MF": ""}), 257 * MEGABYTE), "larger than the limit of 256 MB"),
        (claiming(jar(MAIN | {"BOOT-INF/lib/a.jar": ""}), 257 * MEGABYTE), "jars in this jar is larger than the limit"),
        (claiming(jar(MAIN | LIB | {"data": ""}), 3000 * MEGABYTE), "this jar is larger than the limit of 2048 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_jar(tmp_path, content, words):
    assert words in jar_refusal(tmp_path, content)["message"]


def test_a_bad_class_that_sources_use_is_blamed_once_on_its_jar(tmp_path):
    files = {"src/Main.java": printing("Lib.get() + Lib.get()"), "bt.toml": 'libs = ["new.jar"]'}
    error = refusal(write_project(tmp_path, files | {"new.jar": jar(answering("Lib", 1, version=70))}))
    assert error["file"] == str(tmp_path / "new.jar") and "version 70" in error["message"]


def test_bombs_are_not_inflated(tmp_path):
    bomb = claiming(jar(MAIN | {"Lib.class": bytes(40 * MEGABYTE)}), 100)
    zeros = with_stream(zlib.compress(bytes(40 * MEGABYTE), 1))
    listing = struct.pack("<4s4H2IH", b"PK\x05\x06", 0, 0, 1, 1, 33 * MEGABYTE, 0, 0)
    crowded = sparse(tmp_path / "crowded.jar", 33 * MEGABYTE, listing)
    assert "damaged" in jar_refusal(tmp_path, bomb)["message"]
    with little_memory():
        assert "Lib.class in this jar is damaged" in jar_refusal(tmp_path, bomb)["message"]
        assert "its list of files is larger than the limit" in refusal(tmp_path, "--classpath", crowded)["message"]
        assert "a record is malformed" in pack_refusal(tmp_path, zeros)


@pytest.mark.parametrize(
    ("name", "limit"),
    [("bt.toml", "256 KB"), ("src/A.java", "16 MB"), ("src/A.class", "16 MB"), ("resources/a.bin", "1024 MB")],
)
def test_a_huge_file_is_not_read(tmp_path, name, limit):
    write_project(tmp_path, {"src/Main.java": ""})
    path = sparse(tmp_path / name, 2048 * MEGABYTE)
    with little_memory():
        error = refusal(tmp_path)
    path.unlink()
    assert error["file"] == str(path) and f"larger than the limit of {limit}" in error["message"]


def test_a_huge_board_file(tmp_path):
    write_project(tmp_path, {"src/Main.java": "", "bt.toml": 'target = "b.toml"', "b.toml": "#" * 70_000})
    assert "whose limit is 64 KB" in refusal(tmp_path)["message"]


@pytest.mark.parametrize(
    ("module", "limit", "words"),
    [(numbering, "LAST_NUMBER", "an image holds at most 2."), (layout, "_LARGEST_OBJECT", "more than 64 KB")],
)
def test_the_limits_of_an_image(tmp_path, monkeypatch, module, limit, words):
    monkeypatch.setattr(module, limit, 2)
    assert words in jar_refusal(tmp_path, jar(MAIN | LIB))["message"]


def test_an_empty_name_for_the_output(tmp_path):
    write_project(tmp_path, {"app.jar": jar(MAIN | LIB)})
    assert "--output is empty" in refusal(tmp_path, "--classpath", tmp_path / "app.jar", "--output=")["message"]


def test_a_huge_pack_is_not_read(tmp_path):
    pack = sparse(write_project(tmp_path, {"pack": with_stream(b"")}) / "pack", 300 * MEGABYTE)
    with little_memory():
        assert "more than 256 MB" in bt("cache", "import", pack).stderr
    pack.unlink()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("libs = " + "[" * 100_000, "limit of 32 levels"),
        ("a = " + "{a=" * 50_000, "limit of 32 levels"),
        ("a." * 100_000 + "a = 1", "limit of 32 levels"),
        ('a = "' + '\\"' * 100_000, "not valid TOML"),
        ("heap = " + "9" * 100_000, "not valid TOML"),
    ],
    ids=range(5),
)
def test_settings_that_would_overwhelm_the_parser(tmp_path, text, words):
    error = refusal(write_project(tmp_path, {"bt.toml": f"# Settings\n{text}"}))
    assert (error["file"], error["line"]) == ("bt.toml", 2) and words in error["message"]


def test_an_annotation_that_nests_without_end():
    writer = ClassWriter("A", first=[("string", "RuntimeInvisibleAnnotations")])
    name = struct.pack(">H", writer._text("RuntimeInvisibleAnnotations"))
    content = b"\0\1" + name + b"\0\1" + name + b"[\0\1" * 100_000
    with pytest.raises(ClassFormatError, match="limit of 64 levels"):
        read_class(writer.to_bytes()[:-2] + b"\0\1" + name + struct.pack(">I", len(content)) + content)


@needs_host
def test_no_name_in_a_jar_leads_out_of_the_build_folder_and_clean_spares_the_rest(tmp_path):
    project, escaping = tmp_path / "a/b/c/d/e/f/project", "../../../../../Out"
    main = ClassWriter("Main", source='../"\n#error ../../x.c').method("main", "()V", "return")
    files = {"Main.class": main.to_bytes(), "../../../../../out.txt": "", f"{tmp_path}/abs.txt": ""}
    files |= answering(escaping, 0) | answering(f"{tmp_path}/Abs", 0) | exiting("Caller", escaping)
    write_project(project, {"app.jar": jar(files), "bt.toml": 'libs = ["app.jar"]\nmain = "Main"\nkeep = ["**/*.txt"]'})
    assert "is not the name of a class" in refusal(project, "--main", "Caller", "--target", "host")["message"]
    assert run(build(project, "--target", "host")["elf"]) == ""
    written = {path for path in tmp_path.rglob("*") if path.is_file() and project / "build/bt" not in path.parents}
    assert written == {project / "app.jar", project / "bt.toml"}

    planted = ["host/notes.txt", "host/c/notes.txt", "host/objects/old/a.o", "state/mine.db", "board-x/firmware.elf"]
    output = write_project(project / "build/bt", dict.fromkeys(planted, "mine"))
    (output / "riscv32").symlink_to(write_project(tmp_path / "elsewhere", {"firmware.elf": "mine"}))
    assert "host/c/notes.txt" in bt("clean", project).stderr
    assert {path.relative_to(output).as_posix() for path in output.rglob("*") if path.is_file()} == {*planted}
    assert (output / "riscv32/firmware.elf").exists()
