"""`bt init --maven` and `--gradle` write projects that work under their own tool and under bt, wherever they lie."""

import json
import os
import shutil
import zipfile
from xml.etree import ElementTree

import pytest

from buildtool.project.tool_templates import GRADLE, MAVEN, build_files
from tests.support.gradle import private_daemon
from tests.support.in_process import bt, build
from tests.support.running import write_project
from tests.support.tools import needs, needs_host, run

API = ("bt", "bt-api", "1-0")


def passes_one_test(project, *flags):
    ran = bt("test", project, "--json", *flags)
    assert ran.exit_code == 0, ran.output
    report = json.loads(ran.stdout)
    return (report["passed"], report["failed"], report["skipped"]) == (1, 0, 0)


def cloned(tmp_path, *flags):
    """Returns a new project as someone gets it whose settings for git ignore jars."""
    first, clone = tmp_path / "first", tmp_path / "a clone"
    assert bt("init", first, *flags).exit_code == 0
    (tmp_path / "ignored").write_text("*.jar\n")
    settings = (f"core.excludesFile={tmp_path / 'ignored'}", "user.name=A", "user.email=a@example.com")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Start"], ["clone", ".", clone]):
        run("git", *(word for each in settings for word in ("-c", each)), *command, cwd=first)
    shutil.rmtree(first)
    return clone


@pytest.mark.slow
@needs("mvn", "git")
def test_a_maven_project_for_a_board(tmp_path, warm_cache, monkeypatch):
    monkeypatch.setenv("MAVEN_OPTS", f"{os.environ.get('MAVEN_OPTS', '')} -XX:TieredStopAtLevel=1")
    project = cloned(tmp_path, "--maven", "--target", "microbit")
    assert "Tests run: 1, Failures: 0, Errors: 0" in run("mvn", "--batch-mode", "test", cwd=project)
    assert os.path.isfile(build(project)["elf"])
    assert passes_one_test(project, "--target", "cortex-m3")
    for kind, page in (("sources", "bt/io/Board.java"), ("javadoc", "bt/io/Board.html")):
        with zipfile.ZipFile(next(project.glob(f"bt-api/bt/bt-api/*/*-{kind}.jar"))) as jar:
            assert b"Sets up the LED" in jar.read(page)


@pytest.mark.slow
@needs_host
@needs("gradle", "git")
def test_a_gradle_project(tmp_path, warm_cache):
    project = cloned(tmp_path, "--gradle", "--target", "host")
    with private_daemon(tmp_path / "daemon") as add_with_wrapper:
        add_with_wrapper(project, {"src/main/java/app/Pins.java": "package app; class Pins { bt.io.OutputPin led; }"})
        run("sh", "gradlew", "test", cwd=project)
        suite = ElementTree.parse(project / "build/test-results/test/TEST-app.MainTest.xml").getroot()
        assert (suite.get("tests"), suite.get("failures")) == ("1", "0")
        assert passes_one_test(project)
        assert run(build(project)["elf"]) == "Hello, world!\n"


@pytest.mark.slow
def test_a_project_that_gains_a_build_file_keeps_its_own_files(tmp_path, warm_cache):
    own = {"src/App.java": "mine", ".gitignore": "mine", "bt.toml": "# Mine."}
    write_project(tmp_path, own)
    assert bt("init", tmp_path, "--maven").exit_code == 0
    assert sorted(os.listdir(tmp_path)) == [".gitignore", "bt-api", "bt.toml", "pom.xml", "src"]
    assert {name: (tmp_path / name).read_text() for name in own} == own and os.listdir(tmp_path / "src") == ["App.java"]
    assert ElementTree.parse(tmp_path / "pom.xml").findtext("{*}build/{*}sourceDirectory") == "src"
    version = ElementTree.parse(tmp_path / "pom.xml").findtext("{*}properties/{*}bt.version")
    assert f"bt:bt-api:{version} " in bt("api", tmp_path / "bt-api", "--repository").stdout


@pytest.mark.parametrize(
    ("existing", "flags", "message"),
    [
        ("pom.xml", "--maven", "has a pom.xml already"),
        ("build.gradle.kts", "--gradle", "has a build.gradle.kts already"),
        ("settings.gradle", "--maven", "has a settings.gradle already"),
        ("bt.toml", "--gradle --target pico", "leave out --target"),
        ("notes", "--gradle --maven", "not both"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, existing, flags, message):
    ran = bt("init", write_project(tmp_path, {existing: ""}), *flags.split())
    assert ran.exit_code and message in ran.stderr
    assert os.listdir(tmp_path) == [existing]


@pytest.mark.parametrize(("folder", "name"), [("it's <my> ${app}", "it-s-my-app"), ("日本", "firmware")])
def test_the_name_of_the_folder_stays_text(tmp_path, folder, name):
    assert (
        ElementTree.fromstring(build_files(MAVEN, tmp_path / folder, API)["pom.xml"]).findtext("{*}artifactId") == name
    )
    assert build_files(GRADLE, tmp_path / folder, API)["settings.gradle"] == f"rootProject.name = '{name}'\n"
