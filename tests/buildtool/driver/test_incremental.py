"""What is redone after each kind of edit: (sources compiled, methods summarised, solved, objects compiled)."""

import os

import pytest

from buildtool.driver.linker import Linker
from buildtool.driver.session import Session
from buildtool.errors import BuildError
from buildtool.frontend.javac.compiler import JavaCompiler
from tests.support.projects import MAIN, meter, unseen_number, work

NOTHING = (0, 0, False, 0)


@pytest.fixture
def session(project):
    with Session(project.directory, resident=True) as session:
        session.build()
        yield session


def test_each_process_redoes_only_what_changed(project):
    project.build()
    project.environment["PYTHONPROFILEIMPORTTIME"] = "1"
    report = project.build()
    assert (work(report), report["reasons"]) == (NOTHING, ["nothing has changed since the last build"])
    imported = {line.rpartition("|")[2].strip() for line in report["messages"].splitlines()}
    assert "buildtool.driver.stamp" in imported
    assert not imported & {
        "buildtool.driver.linker",
        "buildtool.frontend.javac.compiler",
        "subprocess",
        "sqlite3",
        "rich",
    }

    project.meter.touch()
    assert project.build()["reasons"] == ["nothing has changed since the last build"]

    project.meter.write_text(meter(value := unseen_number()))
    report = project.build()
    assert (work(report), project.prints()) == ((1, 1, False, 1), str(value))
    assert report["reasons"][0] == "changed since the last good build: the sources"

    project.elf.unlink()
    assert (work(project.build()), project.prints()) == (NOTHING, str(value))


def test_each_edit_in_a_session(project, session):
    def edit(files, prints):
        project.write(files)
        report = session.build()
        assert project.prints() == str(prints)
        return report

    number = unseen_number()
    source = "src/parts/Meter.java"
    body = edit({source: meter(number)}, number)
    assert body.work[:4] == (1, 1, False, 1)
    assert edit({source: meter(number) + "// A remark.\n"}, number).work[:4] == (1, 0, False, 0)
    # Summaries and objects are kept by content.
    assert edit({source: meter(1000)}, 1000).work[:3] == (1, 0, False)
    assert edit({source: meter(number)}, number).work[:4] == (1, 0, False, 0)
    image = project.elf.read_bytes()

    gain = "package parts; class Gain {{ static final int K = {}; static int spare() {{ return 31337; }} }}"
    assert edit({"src/parts/Gain.java": gain.format(5000), source: meter("Gain.K")}, 5000).work[:3] == (2, 1, True)
    constant = edit({"src/parts/Gain.java": gain.format(number + 1)}, number + 1)
    assert constant.work[:4] == (2, 1, False, 1)
    assert not any("Main.java" in reason for reason in constant.reasons)

    flow = edit({source: meter("Gain.spare()")}, 31337)
    assert flow.work[:3] == (1, 2, True)
    assert flow.firmware.reachable == body.firmware.reachable + 1
    # Code that has become dead leaves no trace.
    assert edit({source: meter(number)}, number).work[:3] == (1, 0, True)
    assert project.elf.read_bytes() == image

    assert edit({"bt.toml": 'target = "host"\nheap = "128K"\n'}, number).work[:4] == NOTHING
    assert project.elf.read_bytes() != image


def test_the_class_of_a_deleted_source_is_gone(project, session):
    project.meter.unlink()
    with pytest.raises(BuildError) as caught:
        session.build()
    assert caught.value.diagnostics[0][1:3] == ("src/Main.java", 3)
    assert project.prints() == "1000"


def test_targets_and_profiles_share_classes_and_keep_their_own_outputs(project):
    project.build()
    release = project.build("--release")
    assert (release["elf"], work(release)[0]) == (str(project.output / "host-release" / "firmware.elf"), 0)
    assert work(project.build("--target", "cortex-m3"))[:3] == (0, 0, True)
    assert project.build()["reasons"] == ["nothing has changed since the last build"]


def test_another_analysis_solves_again(project, session):
    report = project.build("--analysis", "rta")
    assert (report["analysis"], report["reasons"][0]) == ("rta", "changed since the last good build: the options")
    assert (work(report)[2], project.prints()) == (True, "1000")
    assert session.build().firmware.analysis == "rcfa"


@pytest.mark.slow
def test_a_setting_for_the_c_compiler_takes_effect_in_a_session(project, session):
    image = project.elf.read_bytes()
    project.write({"bt.toml": 'target = "host"\ncollect_always = true\n'})
    assert (session.build().work[:2], project.prints()) == ((0, 0), "1000")
    assert project.elf.read_bytes() != image


def test_compiling_without_a_build_beside_a_session(project, session):
    project.meter.write_text(meter(2000, "class Inner {}"))
    with Session(project.directory).compiled() as (request, _, _):
        assert sorted(request.classes) == ["Main", "parts/Meter", "parts/Meter$Inner"]
    assert project.prints() == "1000"
    project.meter.write_text(meter(3000))
    assert ("load" in session.build().seconds, project.prints()) == (False, "3000")
    session.save()
    project.elf.unlink()
    assert (work(project.build())[2], project.prints()) == (False, "3000")


@pytest.mark.slow
def test_a_file_restored_with_an_old_date(project, session):
    for value in (2000, 3000):
        project.meter.write_text(meter(value))
        os.utime(project.meter, (1e9, 1e9))
        session.build()
        assert project.prints() == str(value)


def test_a_source_that_is_edited_during_a_build_and_then_restored(project, session, monkeypatch):
    compile_sources = JavaCompiler.compile

    def edit_first(*arguments):
        project.meter.write_text(meter(3000))
        return compile_sources(*arguments)

    project.meter.write_text(meter(2000))
    with monkeypatch.context() as patch:
        patch.setattr(JavaCompiler, "compile", edit_first)
        session.build()
    assert project.prints() == "3000"
    project.meter.write_text(meter(2000))
    session.build()
    assert project.prints() == "2000"


@pytest.mark.slow
def test_a_resource_that_is_edited_during_a_build_and_then_restored(project, session, monkeypatch):
    link = Linker.link

    def edit_first(*arguments):
        project.write({"resources/level": "B"})
        return link(*arguments)

    main = MAIN.replace("new parts.Meter()", 'Main.class.getResourceAsStream("/level")')
    project.write({"src/Main.java": main.replace("args)", "args) throws Exception"), "resources/level": "A"})
    with monkeypatch.context() as patch:
        patch.setattr(Linker, "link", edit_first)
        session.build()
    assert project.prints() == str(ord("B"))
    project.write({"resources/level": "A"})
    session.build()
    assert project.prints() == str(ord("A"))


@pytest.mark.slow
def test_sources_as_windows_saves_them(project, session):
    text = meter('"größe".length()').replace("\n", "\r\n")
    project.meter.write_bytes(text.encode("utf-8-sig"))
    session.build()
    assert project.prints() == "5"
    project.meter.write_bytes(text.replace("größe", "größer").encode("cp1252"))
    with pytest.raises(BuildError, match=r"Meter.java:4: .* set `encoding`"):
        session.build()
    project.write({"bt.toml": 'target = "host"\r\nencoding = "windows-1252"\r\n'.encode("utf-8-sig")})
    session.build()
    assert project.prints() == "6"
