"""Maven projects build without bt.toml."""

import json
import os
import shutil
import subprocess

import pytest

from buildtool.driver.session import Session
from buildtool.errors import BuildError
from buildtool.project.maven.answer import Answer
from buildtool.project.maven.module import DEFAULT_EXCLUDES
from buildtool.project.maven.reactor import find_reactor
from buildtool.project.selection import Selection
from summaries.progress import Progress
from tests.support.in_process import build, refusal
from tests.support.projects import BT, Lines, printing
from tests.support.running import write_project
from tests.support.tools import needs, needs_host, run

GROUP = "<groupId>bt.sample</groupId><version>1-SNAPSHOT</version>"
PARENT = f"<parent>{GROUP}<artifactId>top</artifactId></parent>"
CODEC = "<groupId>commons-codec</groupId><artifactId>commons-codec</artifactId><version>1.17.1</version>"
# It counts its runs, and keeps Maven's JVM from optimising for one so short.
WRAPPER = '#!/bin/sh\necho run >> runs.log\nMAVEN_OPTS="$MAVEN_OPTS -XX:TieredStopAtLevel=1" exec mvn "$@"\n'


def pom(artifact, *parts):
    head = '<project xmlns="http://maven.apache.org/POM/4.0.0"><modelVersion>4.0.0</modelVersion>'
    return f"{head}<artifactId>{artifact}</artifactId>{''.join(parts)}</project>"


def properties(values):
    return f"<properties>{''.join(f'<{name}>{value}</{name}>' for name, value in values.items())}</properties>"


def aggregating(*modules):
    return f"<packaging>pom</packaging><modules>{''.join(f'<module>{each}</module>' for each in modules)}</modules>"


def depending(*dependencies):
    return f"<dependencies>{''.join(f'<dependency>{each}</dependency>' for each in dependencies)}</dependencies>"


def runs(top):
    return len((top / "runs.log").read_text().split())


@pytest.fixture
def top(tmp_path, warm_cache):
    # Later releases refuse `_` as a name.
    label = """package core; public class Label { public static String of(int _) {
        return "é" + new String(org.apache.commons.codec.binary.Hex.encodeHex(new byte[] {(byte) _})); } }"""
    files = {
        "mvnw": WRAPPER,
        "pom.xml": pom("top", GROUP, aggregating("app", "core"), properties({"maven.compiler.source": "1.8"})),
        "core/pom.xml": pom(
            "core",
            PARENT,
            properties({"project.build.sourceEncoding": "Cp1252"}),
            depending(CODEC),
            "<build><sourceDirectory>code</sourceDirectory></build>",
        ),
        "core/code/core/Label.java": label.encode("cp1252"),
        "app/pom.xml": pom("app", PARENT, depending(f"{GROUP}<artifactId>core</artifactId>")),
        "app/src/main/java/Main.java": printing('core.Label.of(171).concat("ü")'),
        "app/src/test/java/Broken.java": "not Java",
    }
    return write_project(tmp_path / "my $top", files)


@pytest.mark.slow
@needs_host
@needs("mvn")
def test_two_modules_with_a_third_party_dependency(top):
    elf = build(top, "--target", "host")["elf"]
    assert (run(elf), runs(top)) == ("éabü\n", 1)
    source = top / "core/code/core/Label.java"
    source.write_bytes(source.read_bytes().replace(b"(byte) _", b"(byte) -_"))
    assert build(top, "--target", "host")["work"]["sources_compiled"] == 1
    (top / "pom.xml").touch()
    assert build(top, "--target", "host")["reasons"] == ["nothing has changed since the last build"]
    assert (run(elf), runs(top)) == ("é55ü\n", 1)

    assert not list(top.rglob("*.class"))

    write_project(top, {"mvnw": "echo asked again; exit 1", "core/pom.xml": pom("core", PARENT)})
    assert "asked again" in refusal(top)["message"]


@needs_host
@needs("mvn")
def test_a_module_is_watched_with_the_siblings_that_it_needs(top, exhaustive):
    write_project(top, {"other/pom.xml": pom("other", PARENT), "other/src/main/java/Other.java": "not Java"})
    (top / "pom.xml").write_text((top / "pom.xml").read_text().replace("<modules>", "<modules><module>other</module>"))
    command = [*BT, "watch", top / "app", "--target", "host", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as watcher:
        try:
            lines = Lines(watcher.stdout)
            assert run(json.loads(lines.next())["elf"]) == "éabü\n"
            sound = (top / "core/pom.xml").read_text()
            (top / "core/pom.xml").write_text(sound.replace("</project>", ""))
            assert "Non-readable POM" in json.loads(lines.next())["errors"][0]["message"]
            assert lines.stays_quiet(3) and runs(top) == 2
            (top / "core/pom.xml").write_text(sound.replace("Cp1252", "ISO-8859-5"))
            assert (run(json.loads(lines.next())["elf"]), runs(top)) == ("щabü\n", 3)
        finally:
            watcher.terminate()


def test_a_module_finds_its_reactor(tmp_path):
    optional = "<profiles><profile><modules><module>../extra/x.xml</module></modules></profile></profiles>"
    files = {
        "pom.xml": pom("unrelated", aggregating("elsewhere")),
        "top/pom.xml": pom("top", aggregating("group", "../flat"), optional),
        "top/group/pom.xml": pom("group", aggregating("a", "..")),
        "top/group/a/pom.xml": pom("a"),
        "flat/pom.xml": pom("flat", "<parent><relativePath>../top</relativePath></parent>"),
        "extra/x.xml": pom("extra"),
    }
    write_project(tmp_path, files)
    for folder, chosen in {"top": (), "top/group/a": ("a",), "flat": ("flat",)}.items():
        reactor = find_reactor(tmp_path / folder / "pom.xml")
        assert (reactor.root, reactor.chosen) == (tmp_path / "top/pom.xml", chosen)
        assert {str(tmp_path / name) for name in files} - {*reactor.inputs} == {str(tmp_path / "pom.xml")}


def test_what_is_taken_from_an_answer(tmp_path):
    def plugin(name, content):
        return f"<plugin><artifactId>{name}-plugin</artifactId>{content}</plugin>"

    added = "<goals><goal>add-source</goal></goals><configuration><sources><a>more</a></sources></configuration>"
    compiler = "<release>11</release><encoding>MS932</encoding><excludes><a>old/</a></excludes>"
    plugins = (
        plugin("maven-compiler", f"<configuration>{compiler}</configuration>")
        + plugin("build-helper-maven", f"<executions><execution>{added}</execution></executions>")
        + plugin("maven-jar", "<configuration><archive><mainClass>a.App</mainClass></archive></configuration>")
    )
    resource = "<directory>.</directory><targetPath>META-INF</targetPath><includes><a>L*</a></includes>"
    settings = f"<sourceDirectory>java</sourceDirectory><directory>{tmp_path}/target</directory>"
    settings += f"<resources><resource>{resource}</resource></resources><plugins>{plugins}</plugins>"
    listing = """The following files have been resolved:
   z:z:jar:1:runtime:/a b/z.jar -- module z (auto)
   j:junit:jar:4:test:/junit.jar
   p:bom:pom:1:compile:/bom.pom
   a:a:jar:native:2:provided:C:\\a.jar (optional)
"""
    answer = pom("app", GROUP, properties({"maven.compiler.source": "8"}), f"<build>{settings}</build>")
    write_project(tmp_path, {"pom.xml": answer, "bt.sample+app.txt": listing})
    model = Answer(tmp_path / "pom.xml", find_reactor(tmp_path / "pom.xml"), Progress()).model(False, pytest.fail)
    folders = {"java": (), "more": (), "target/generated-sources": ("annotations/",)}
    assert model.sources == tuple(
        Selection(str(tmp_path / name), (), ("old/", *more)) for name, more in folders.items()
    )
    assert model.resources == (Selection(str(tmp_path), ("L*",), DEFAULT_EXCLUDES, "META-INF/"),)
    assert (model.language_level, model.encodings[0], model.main) == (11, "MS932", "a.App")
    assert model.jars == ("/a b/z.jar", "C:\\a.jar")


def test_patterns():
    names = ["a.txt", "a_txt", "d/b.txt", "d/e/c.bin", "old/x.txt"]
    assert Selection("", ("**/*.txt",), ("old/",)).choose(names) == ["a.txt", "d/b.txt"]
    assert Selection("", ("%regex[d/[a-c].*]", "old/")).choose(names) == ["d/b.txt", "old/x.txt"]
    with pytest.raises(BuildError, match=r"cannot read %regex\[\(\]"):
        Selection("", ("%regex[(]",)).choose(names)
    assert Selection("", ("?.txt", "d\\**\\c.*")).choose(names) == ["a.txt", "d/e/c.bin"]


@needs("sh")
def test_a_failure_quotes_maven_and_is_not_tried_again_until_a_save(tmp_path):
    failing = "echo run >> runs.log; echo '[ERROR] No artifact a:b -> [Help 1]'; exit 1"
    session = Session(write_project(tmp_path, {"pom.xml": pom("app"), "mvnw": failing}))
    for count in (1, 1, 2):
        if count == 2:
            os.utime(tmp_path / "pom.xml", (0, 0))
        with pytest.raises(BuildError, match=r"pom\.xml: error: Maven failed.*\n    No artifact a:b$"):
            session.scan()
        assert runs(tmp_path) == count
    assert "which ran bt" in refusal(tmp_path, BT_ASKING_MAVEN="1")["message"]


def test_without_maven(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    write_project(tmp_path, {"pom.xml": pom("app"), "src/main/java/Main.java": ""})
    assert "mvn is not on the PATH" in refusal(tmp_path)["message"]
    write_project(tmp_path, {"bt.toml": "maven = false"})
    assert list(Session(tmp_path).scan().sources) == ["src/main/java/Main.java"]
