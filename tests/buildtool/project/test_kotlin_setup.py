"""How a scan comes by Kotlin's compiler and library. Scripts stand in for the tools."""

import os
import sys

import pytest

from buildtool.driver.options import Flags
from buildtool.driver.session import Session
from buildtool.errors import BuildError
from buildtool.project.artifacts import resolve_class_path
from buildtool.project.overrides import Overrides
from summaries.progress import Progress
from tests.support.jars import jar
from tests.support.running import write_project

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-ins are scripts")

MAVEN = """\
#!{python}
import pathlib, sys
tools = pathlib.Path({tools!r})
with open(tools / "calls", "a") as calls:
    print("called", file=calls)
if "9.9.9" in pathlib.Path(sys.argv[sys.argv.index("--file") + 1]).read_text():
    sys.exit("[ERROR] Could not find it -> [Help 1]")
pathlib.Path(sys.argv[-1].partition("=")[2]).write_text(":".join(map(str, sorted(tools.glob("*.jar")))))
"""
JARS = ("annotations-13.0.jar", "kotlin-compiler-embeddable-2.4.21.jar", "kotlin-stdlib-2.4.21.jar")
FILES = {"src/Main.java": "class Main {}", "src/Tool.kt": "fun tool() {}"}


@pytest.fixture
def tools(tmp_path, monkeypatch):
    folder = tmp_path / "tools"
    write_project(folder, {"mvn": MAVEN.format(python=sys.executable, tools=str(folder)), "calls": ""})
    write_project(folder, dict.fromkeys(JARS, jar({})))
    (folder / "mvn").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("BT_CACHE_DIR", str(tmp_path / "cache"))
    return folder


def session_of(tools, settings, files=FILES, **overrides):
    project = write_project(tools.with_name("project"), {"bt.toml": settings, **files})
    return Session(project, Flags(overrides=Overrides(**overrides)))


def calls(tools):
    return (tools / "calls").read_text().count("called")


def refusal(session):
    with pytest.raises(BuildError) as caught:
        session.scan()
    return str(caught.value)


def test_maven_is_asked_once_and_again_when_a_jar_has_gone(tools):
    snapshot = session_of(tools, 'kotlin = "2.4.21"').scan()
    assert snapshot.kotlin.compiler == tuple(str(tools / name) for name in JARS)
    assert [lib.path.name for lib in snapshot.libs] == [JARS[2], JARS[0]]
    assert session_of(tools, 'kotlin = "2.4.21"').scan().libs == snapshot.libs and calls(tools) == 1
    (tools / JARS[0]).unlink()
    assert len(session_of(tools, 'kotlin = "2.4.21"').scan().libs) == 1 and calls(tools) == 2


def test_the_projects_own_library_is_the_only_one(tools):
    files = FILES | {"kotlin-stdlib.jar": jar({})}
    snapshot = session_of(tools, 'kotlin = "2.4.21"\nlibs = ["kotlin-stdlib.jar"]', files).scan()
    assert [lib.path.name for lib in snapshot.libs] == ["kotlin-stdlib.jar"]


def test_nothing_is_fetched_without_kotlin_sources(tools):
    assert session_of(tools, 'kotlin = "2.4.21"', {"src/Main.java": ""}).scan().kotlin is None and not calls(tools)


@pytest.mark.parametrize(("build", "is_used"), [("2.4.21-release-7", True), ("2.4.2-release-7", False)])
def test_a_kotlinc_of_that_version_needs_no_maven(tools, monkeypatch, build, is_used):
    files = {"bin/kotlinc": "", "lib/kotlin-compiler.jar": "", "lib/kotlin-stdlib.jar": ""}
    files["lib/kotlin-preloader.jar"] = jar({"META-INF/MANIFEST.MF": f"Implementation-Version: {build}\r\n"})
    home = write_project(tools.with_name("kotlinc"), files)
    (home / "bin" / "kotlinc").chmod(0o755)
    monkeypatch.setenv("PATH", f"{home / 'bin'}:{tools}")
    snapshot = session_of(tools, 'kotlin = "2.4.21"').scan()
    assert (home in snapshot.libs[0].path.parents, calls(tools)) == (is_used, int(not is_used))


def test_a_failed_fetch_is_repeated_only_after_a_save(tools):
    session = session_of(tools, '\nkotlin = "9.9.9"')
    message = refusal(session)
    assert message.startswith("bt.toml:2: error: Maven could not fetch") and message.endswith("\n    Could not find it")
    assert refusal(session) == message and calls(tools) == 1
    write_project(session.directory, {"bt.toml": 'kotlin = "2.4.21"'})
    assert session.scan().kotlin


@pytest.mark.parametrize("version", ["2.4", "latest", "2.4.21</version>"])
def test_what_is_no_version_is_refused(tools, version):
    assert refusal(session_of(tools, f'kotlin = "{version}"')).startswith(
        f"bt.toml:1: error: `{version}` is no version"
    )


def test_coordinates_stay_text(tools):
    with pytest.raises(BuildError, match="not group:artifact:version"):
        resolve_class_path(["a:b:1'; exec('x"], tools, Progress(), "")


def test_without_any_tool(tools):
    (tools / "mvn").unlink()
    assert "neither mvn nor gradle" in refusal(session_of(tools, 'kotlin = "2.4.21"'))


def test_a_plugin_is_an_input(tools):
    settings = 'kotlin = "2.4.21"\nkotlin_arguments = ["-Xplugin=plugin.jar"]'
    assert "plugin.jar, which is no file" in refusal(session_of(tools, settings))
    first, second = (session_of(tools, settings, FILES | {"plugin.jar": text}).scan().kotlin for text in "ab")
    assert first != second and first.arguments == (f"-Xplugin={tools.with_name('project') / 'plugin.jar'}",)


@pytest.mark.parametrize("libs", ["", "gson.jar", "kotlin-stdlib.jar"])
def test_kotlin_without_a_version_is_a_warning_beside_java_and_an_error_alone(tools, libs):
    files = FILES | {"gson.jar": jar({"Gson.class": b""}), "kotlin-stdlib.jar": jar({"IoKt.class": b""})}
    session = session_of(tools, f'libs = ["{libs}"]' if libs else "", files)
    (warning,) = session.scan().warnings
    assert warning.startswith("src/Tool.kt is not compiled:") and warning.endswith('kotlin = "2.4.21"')
    (session.directory / "src/Main.java").unlink()
    message = refusal(session)
    assert message.startswith("src/Tool.kt: error:") and message.endswith('kotlin = "2.4.21"')


@pytest.mark.parametrize("libs", ["classes", "app.jar", None])
def test_kotlin_that_another_tool_compiled_is_passed_over(tools, libs):
    files = FILES | {"classes/ToolKt.class": b"", "app.jar": jar({"META-INF/main.kotlin_module": b""})}
    class_path = () if libs else (str(tools / JARS[2]),)
    settings = f'libs = ["{libs}"]' if libs else 'sources = ["src"]'
    snapshot = session_of(tools, settings, files, classpath=class_path).scan()
    assert ([*snapshot.sources], snapshot.kotlin) == (["src/Main.java"], None)
