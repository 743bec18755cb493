"""Bahasa projects, built and run."""

import json
import time
from contextlib import closing
from pathlib import Path

import pytest

from buildtool.driver.options import Flags
from buildtool.driver.session import Session
from buildtool.errors import BuildError
from tests.support.paths import TESTS
from tests.support.running import bt, on_jvm, write_project

pytestmark = pytest.mark.usefixtures("warm_cache")
PROGRAMS = TESTS / "summaries" / "bahasa" / "programs"
APP = "class App { static void main() { System.out.println(Meter.read('a')); } }"
METER = "class Meter { static int read(int raw) { return 40 + raw; } }"


def compiled(project):
    """The digest of each class."""
    with Session(project) as session, session.compiled() as ready:
        return dict(ready.request.classes)


@pytest.mark.parametrize("flags", [(), ("--release", "--target", "host")], ids=["default", "release"])
def test_the_semantics_of_the_thesis(tmp_path, flags):
    ran = bt("run", write_project(tmp_path, {"src/App.bahasa": (PROGRAMS / "strict.bahasa").read_bytes()}), *flags)
    assert ran.stdout == (PROGRAMS / "strict.txt").read_text(), ran.stderr
    assert ran.returncode == 1
    assert 'Exception in thread "main" Burst\n' in ran.stderr


@pytest.mark.slow
def test_what_is_java_too_runs_as_on_the_jvm(tmp_path):
    text = (PROGRAMS / "shared.bahasa").read_bytes()
    expected = on_jvm(write_project(tmp_path / "java", {"src/Main.java": b"import java.util.*;" + text}))
    ran = bt("run", write_project(tmp_path / "bahasa", {"src/Main.bahasa": text}), "--target", "host")
    assert (ran.stdout, ran.returncode) == expected, ran.stderr


def test_edits_redo_little_and_start_no_jvm(tmp_path, monkeypatch):
    monkeypatch.setattr("buildtool.frontend.javac.server.Server.start", lambda _: pytest.fail("javac was started"))
    project = write_project(tmp_path / "edited", {"src/App.bahasa": APP, "src/deep/Meter.bahasa": METER})
    with closing(Session(project, Flags("host"), resident=True)) as session:
        assert session.build().work.sources_compiled == 2
        # The cache outlives a run, and would hold the object for a number that an earlier run has used.
        write_project(project, {"src/deep/Meter.bahasa": METER.replace("40", str(41 + time.time_ns() % 10**9))})
        assert session.build().work[:4] == (1, 1, False, 1)

        # The untouched caller must now choose the new overload.
        overloaded = METER.replace("{ static", "{ static int read(char raw) { return 7; } static")
        write_project(project, {"src/deep/Meter.bahasa": overloaded})
        assert session.build().work.sources_compiled == 2

        write_project(project, {"src/deep/Meter.bahasa": "class Meter {}"})
        with pytest.raises(BuildError, match=r"src/App.bahasa:1:59: error: Meter has no method `read`"):
            session.build()
        write_project(project, {"src/deep/Meter.bahasa": overloaded.replace("7", "8")})
        edited = session.build()
    assert edited.work.sources_compiled == 1
    clean = write_project(
        tmp_path / "clean", {"src/App.bahasa": APP, "src/deep/Meter.bahasa": overloaded.replace("7", "8")}
    )
    with Session(clean, Flags("host")) as session:
        assert Path(session.build().firmware.elf).read_bytes() == Path(edited.firmware.elf).read_bytes()
    write_project(project, {"src/App.bahasa": "\n" + APP})
    ran = bt("run", project, "--target", "host", "--json")
    assert ran.stdout == "8\n"
    assert json.loads(ran.stderr.splitlines()[-1])["work"]["sources_compiled"] == 1


def test_a_removed_file_and_a_damaged_state_are_noticed(tmp_path):
    project = write_project(tmp_path, {"src/App.bahasa": APP, "src/Meter.bahasa": METER})
    before = compiled(project)
    (state,) = project.rglob("bahasa.state")
    state.write_bytes(state.read_bytes()[:-5])
    assert compiled(project) == before
    (project / "src/Meter.bahasa").unlink()
    with pytest.raises(BuildError, match="there is no variable `Meter`"):
        compiled(project)


def test_bahasa_uses_the_java_classes_of_its_project(tmp_path):
    project = write_project(tmp_path, {"src/App.bahasa": APP, "src/Meter.java": METER})
    assert bt("run", project, "--target", "host").stdout == "137\n"
    write_project(project, {"src/Meter.java": METER.replace("static", "private static")})
    with pytest.raises(BuildError, match="Meter has no method `read`"):
        compiled(project)
    write_project(project, {"src/Meter.bahasa": METER})
    with pytest.raises(BuildError, match=r"`Meter` is defined in Meter\.java too"):
        compiled(project)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_encodings_and_line_ends_give_the_clean_result(tmp_path, encoding, newline):
    text = 'class App { // é\n  static void main() {\n System.out.println("grüß 😀");\n }\n}\n'
    clean = write_project(tmp_path / "clean", {"src/App.bahasa": text})
    other = write_project(tmp_path / "other", {"src/App.bahasa": text.replace("\n", newline).encode(encoding)})
    assert compiled(other) == compiled(clean)


def test_bad_bytes_are_located_and_the_configured_encoding_is_used(tmp_path):
    project = write_project(tmp_path, {"src/App.bahasa": b"class App {\r\n // \xe9\n}"})
    with pytest.raises(BuildError, match=r"App\.bahasa:2:5: error: byte 0xe9 is not valid UTF-8; save"):
        compiled(project)
    write_project(project, {"bt.toml": 'encoding = "ISO-8859-1"'})
    assert list(compiled(project)) == ["App"]


def test_a_huge_file_is_refused_with_the_limit(tmp_path):
    with pytest.raises(BuildError, match=r"App\.bahasa:1:1: error: .* limit of 1,000,000 bytes"):
        compiled(write_project(tmp_path, {"src/App.bahasa": "class App {}" + " " * 3_000_000}))


def test_errors_reach_json_with_column_and_excerpt(tmp_path):
    ran = bt("build", write_project(tmp_path, {"src/App.bahasa": "class App {\n\tMeter m;\n}"}), "--json")
    message = "there is no class `Meter`; define it or correct the name\n Meter m;\n ^"
    assert json.loads(ran.stdout)["errors"] == [{"file": "src/App.bahasa", "line": 2, "column": 2, "message": message}]
    assert ran.returncode == 1
