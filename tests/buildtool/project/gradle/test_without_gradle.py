"""What needs no real Gradle: when it is asked, what it is blamed for, and how its answer is read."""

import os
import shutil
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from buildtool.driver.options import Flags
from buildtool.driver.session import Session
from buildtool.errors import BuildError
from buildtool.project.build_model import BuildModel, Tracked
from buildtool.project.build_model import TestModel as ModelOfTests
from buildtool.project.build_tool import BuildTool, ToolFailure
from buildtool.project.digests import FileDigests
from buildtool.project.gradle.build_files import expected_files, find_mentions
from buildtool.project.gradle.failure import explain_failure
from buildtool.project.gradle.inquiry import identify_gradle
from buildtool.project.gradle.kotlin import joined_kotlin
from buildtool.project.overrides import Overrides
from summaries.progress import Progress
from tests.support.gradle import runs
from tests.support.running import write_project
from tests.support.tools import needs

MAIN = "src/main/java/Main.java"
FAILING = 'echo run >> "$(dirname "$0")/runs.log"; echo "no luck"; exit 3'
OFFLINE = r"""printf 'Exception in thread "main" java.net.UnknownHostException: host\n'
printf '\tat org.gradle.wrapper.Install.forceFetch(SourceFile:2)\n'; exit 1"""
TOO_OLD = """echo "Unknown command-line option '--no-configuration-cache'."; exit 1"""


class Warnings(Progress):
    def __init__(self):
        self.given = []

    def warn(self, message):
        self.given.append(message)


@pytest.fixture
def no_gradle(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)


@needs("sh")
@pytest.mark.parametrize(
    "files",
    [
        {"bt.toml": "gradle = false"},
        {"bt.toml": 'sources = ["src/main/java"]'},
        {"bt.toml": 'libs = ["classes"]', "classes/A.class": ""},
        {"bt.toml": "maven = false", "pom.xml": ""},
    ],
)
def test_a_project_that_is_described_otherwise_is_not_asked(tmp_path, files):
    write_project(tmp_path, {"build.gradle": "", "gradlew": FAILING, MAIN: "", **files})
    assert list(Session(tmp_path).scan().sources) == [MAIN]
    write_project(tmp_path, {"bt.toml": files["bt.toml"].replace("gradle = false", "") + "\ngradle = true"})
    assert Session(tmp_path, Flags(overrides=Overrides(classpath=(str(tmp_path / "src"),)))).scan().libs
    assert not (tmp_path / "runs.log").exists()
    with pytest.raises(BuildError, match="Gradle failed"):
        Session(tmp_path).scan()


@needs("sh")
def test_a_pom_comes_first(tmp_path):
    write_project(tmp_path, {"build.gradle": "", "gradlew": FAILING, "pom.xml": "", "mvnw": FAILING})
    with pytest.raises(BuildError, match="Maven failed"):
        Session(tmp_path).scan()


@needs("sh")
@pytest.mark.parametrize(
    ("wrapper", "reason"),
    [(None, "not on the PATH"), (OFFLINE, "UnknownHostException: host"), (TOO_OLD, "older than Gradle 7")],
)
def test_without_gradle_the_folders_are_built(tmp_path, no_gradle, wrapper, reason):
    write_project(tmp_path, {"build.gradle.kts": "", MAIN: ""} | ({"gradlew": wrapper} if wrapper else {}))
    session = Session(tmp_path, progress=(warnings := Warnings()))
    assert list(session.scan().sources) == list(session.scan().sources) == [MAIN]
    assert [reason in warning for warning in warnings.given] == [True]
    with pytest.raises(BuildError, match=reason):
        identify_gradle(tmp_path, Progress())
    write_project(tmp_path, {"bt.toml": "gradle = true"})
    with pytest.raises(BuildError, match=rf"build\.gradle\.kts: error: .*{reason}.*Install Gradle"):
        session.scan()


@needs("sh")
def test_a_failure_is_not_tried_again_until_a_save(tmp_path, monkeypatch):
    files = {"settings.gradle": "include 'app'", "gradlew": FAILING, f"app/{MAIN}": "", f"other/{MAIN}": ""}
    write_project(tmp_path, files | {"scripts/more.gradle": ""})
    assert Session(tmp_path / "other").scan().sources
    session = Session(tmp_path / "app")
    for count in (1, 1, 2):
        if count == 2:
            os.utime(tmp_path / "scripts/more.gradle", (0, 0))
        with pytest.raises(BuildError, match=r"settings\.gradle: error: Gradle failed with status 3.*\n    no luck$"):
            session.scan()
        assert runs(tmp_path) == count
    monkeypatch.setenv("BT_ASKING_GRADLE", "1")
    with pytest.raises(BuildError, match="which ran bt"):
        Session(tmp_path / "app").scan()


class Scripted(BuildTool):
    """A tool that reads the folder `data`, and then does what the test has planned."""

    name = "Scripted"

    def __init__(self, directory):
        super().__init__(directory, directory / "build/bt/state", FileDigests(), Progress())
        self.asked, self.meanwhile = [], lambda tracked: None

    def _ask(self, with_tests):
        self.asked.append(with_tests)
        tracked = (Tracked(str(self._directory / "data"), ("*.txt",), read_at=time.time_ns()),)
        self.meanwhile(tracked)
        tests = ModelOfTests() if with_tests else None
        return BuildModel((), (), (), (), (), None, None, (), (), (), tests=tests, tracked=tracked)

    def resources(self, model, read, of_tests):
        return {}

    def _expected_inputs(self):
        return ()

    def _variables(self, model):
        return ("BT_SAMPLE",)


def test_an_answer_with_tests_serves_both(tmp_path, monkeypatch):
    tool = Scripted(tmp_path)
    assert [bool(tool.model(wanted).tests) for wanted in (False, True, False, True)] == [False, True, False, True]
    monkeypatch.setenv("BT_SAMPLE", "a password")
    tool.model()
    assert tool.asked == [False, True, False]
    assert b"password" not in (tmp_path / "build/bt/state/scripted").read_bytes()


@pytest.mark.parametrize("fails", [False, True])
def test_a_file_that_is_saved_while_the_tool_runs_counts_as_changed(tmp_path, fails):
    def finish(tracked):
        if fails:
            raise ToolFailure(tracked)

    def save(tracked):
        write_project(tmp_path, {"data/a.txt": ""})
        # The file system's clock is coarser than Python's.
        os.utime(tmp_path / "data/a.txt", ns=(0, time.time_ns()))
        tool.meanwhile = finish
        finish(tracked)

    tool = Scripted(tmp_path)
    tool.meanwhile = save
    for count, files in ((1, {}), (2, {}), (2, {"data/b.log": ""}), (3, {"data/b.txt": ""}), (3, {})):
        write_project(tmp_path, files)
        try:
            tool.model()
        except ToolFailure:
            assert fails
        assert len(tool.asked) == count


def test_what_scripts_name(tmp_path):
    script = """apply(from = "${rootProject.projectDir}/../shared/common.gradle"); exclude("A.java") // it's
        val key = System.getenv("KEY") ?: providers.environmentVariable("OTHER"); load(file("local.properties"))"""
    files = {"top/app/build.gradle.kts": script, "top/app/A.java": "", "top/settings.gradle": "", "shared/v.txt": ""}
    write_project(tmp_path, files | {"shared/common.gradle": "file('v.txt').text + System.env.THIRD"})
    mentions = find_mentions(expected_files(tmp_path / "top/app"), str(tmp_path / "top"))
    named = ("shared/common.gradle", "shared/v.txt", "top/app/local.properties", "top/local.properties")
    assert set(mentions.files) == {str(tmp_path / name) for name in named}
    assert mentions.variables == ("KEY", "OTHER", "THIRD")


@pytest.mark.parametrize(
    ("output", "place"),
    [
        ("* Where:\nScript '{}/a b.gradle' line: 7\n\n* What went wrong:\nboom\n\n* Try:\nadvice", "a b.gradle:7"),
        (
            "e: file://{}/a%20b.gradle:3:5: boom\r\n* What went wrong:",
            "a b.gradle:3:5",
        ),
        ("e: {}/a b.gradle: (3, 5): boom\n* What went wrong:", "a b.gradle:3:5"),
        ("* What went wrong:\nboom\n  Reason: In file '{}/a b.gradle' at line 2, column 1: ", "a b.gradle:2:1"),
        ("* What went wrong:\nboom\n> Could not find g.h:name:1.\n* Try:\nadvice", "a b.gradle:3"),
        ("* What went wrong:\nExecution failed for task ':app:generate'.\n> boom", "a b.gradle:1"),
        ("boom", "build.gradle"),
    ],
)
def test_a_failure_has_a_place(tmp_path, output, place):
    write_project(tmp_path, {"a b.gradle": "generate {}\n'g.h:name-more:1'\ngroup: 'g.h', name: 'name'"})
    files = [str(tmp_path / name) for name in ("build.gradle", "a b.gradle")]
    shown = str(explain_failure(output.format(tmp_path), 1, tmp_path, files))
    assert shown.startswith(f"{place}: error: ") and "boom" in shown and "advice" not in shown


PIECES = ("* Where:\n", "* What went wrong:\n", "e: ", "Could not find ", "a.java", *"':1\n\r\0(%/é")


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_output_becomes_an_error(output):
    error = explain_failure(output, 1, os.curdir, ["build.gradle"])
    assert error.file and error.message.startswith("Gradle failed") and error.message.count("\n") <= 10


def kotlin_task(arguments, version="2.4.21"):
    return {"compiler": [f"/a/kotlin-compiler-embeddable-{version}.jar"], "arguments": arguments.split()}


def test_the_settings_of_kotlin_modules_are_joined():
    plugins = "-Xplugin=/a/kotlin-scripting-jvm-2.4.21.jar,/a/open.jar,/a/kotlin-stdlib-2.4.21.jar"
    app = kotlin_task(f"-d /out -jvm-target 1.8 -module-name app -opt-in A,B -Werror {plugins} -progressive /a/A.kt")
    core = kotlin_task("-jvm-target 17 -module-name core -opt-in=B,C -Xexplicit-api=strict -P plugin:p:k=v")
    joined = "-jvm-target 17 -module-name app -opt-in=A -opt-in=B -opt-in=C -Xplugin=/a/open.jar -progressive"
    kotlin = joined_kotlin([app, core])
    assert (kotlin.version, " ".join(kotlin.arguments)) == ("2.4.21", f"{joined} -P plugin:p:k=v")
    with pytest.raises(ValueError, match=r"-Xlambdas \(class and indy\)"):
        joined_kotlin([kotlin_task("-Xlambdas=class"), kotlin_task("-Xlambdas=indy")])
    with pytest.raises(ValueError, match=r"2\.2\.0 and 2\.4\.21"):
        joined_kotlin([app, kotlin_task("", "2.2.0")])
