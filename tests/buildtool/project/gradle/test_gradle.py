"""Gradle projects build without bt.toml. These tests use the Gradle on the PATH."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from buildtool.driver.session import Session
from tests.support.gradle import REPOSITORIES, private_daemon, runs
from tests.support.in_process import bt, build, refusal
from tests.support.projects import BT, Lines, printing
from tests.support.running import write_project
from tests.support.tools import needs, needs_host, run

pytestmark = [pytest.mark.slow, needs_host, needs("gradle")]

TEXT = """package app; public class Text { public static String of(String name) {
    try (java.io.InputStream in = Text.class.getResourceAsStream(name)) {
        return in == null ? "none" : new String(in.readAllBytes(), "UTF-8");
    } catch (java.io.IOException e) { return "unreadable"; } } }"""


@pytest.fixture(scope="module")
def project(tmp_path_factory, warm_cache):
    with private_daemon(tmp_path_factory.mktemp("daemon")) as write:
        yield write


def output_of(directory):
    return run(build(directory, "--target", "host")["elf"])


def replace(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def names(files):
    return [file.path.name for file in files]


GROOVY = """\
plugins { id 'application' }
apply from: "$rootDir/scripts/generate.gradle"
version = file('version.txt').text.trim()
application { mainClass = 'Main' }
sourceSets {
    board { java.srcDirs = ['board'] }
    main { java { srcDirs = ['code']; exclude 'old'; srcDir generate } }
}
dependencies {
    implementation sourceSets.board.output
    implementation 'commons-codec:commons-codec:1.17.1'
    compileOnly 'org.jetbrains:annotations:13.0'
    testImplementation 'bt.absent:for-tests:1'
}
tasks.withType(JavaCompile).configureEach { options.release = 11 }
compileJava.options.encoding = 'Cp1252'
processResources {
    def values = [version: version]
    inputs.properties(values)
    filesMatching('about.txt') { expand(values) }
}
"""
GENERATOR = """\
tasks.register('generate') {
    def words = fileTree('words')
    def folder = layout.buildDirectory.dir('words')
    inputs.files(words)
    outputs.dir(folder)
    doLast {
        def all = words.files.sort()*.text.join('+')
        folder.get().file('Words.java').asFile.text = "class Words { static String all = \\"$all\\"; }"
    }
}
"""


def test_a_groovy_script_builds_what_gradle_runs(project, tmp_path):
    parts = [
        'org.apache.commons.codec.binary.Hex.encodeHexString("é".getBytes(java.nio.charset.StandardCharsets.UTF_8))',
        *("Board.name", "Words.all", 'app.Text.of("/about.txt")', 'app.Text.of("/raw.txt")'),
    ]
    main = printing(f'String.join(" ", {", ".join(parts)})').replace("void", "@org.jetbrains.annotations.NonNls void")
    files = {
        "settings.gradle": f"{REPOSITORIES}rootProject.name = 'top'",
        "gradle.properties": "org.gradle.configuration-cache=true\norg.gradle.unsafe.configuration-cache=true",
        "build.gradle": GROOVY,
        "scripts/generate.gradle": GENERATOR,
        "version.txt": "1.0",
        "words/a": "one",
        "board/Board.java": 'class Board { static String name = "pico"; }',
        "code/Main.java": main.encode("cp1252"),
        "code/Second.java": printing(2, "Second"),
        "code/app/Text.java": TEXT,
        "code/old/Broken.java": "not Java",
        "src/main/java/Broken.java": "not Java",
        "src/main/resources/about.txt": "v${version}",
        "src/main/resources/raw.txt": "${version}",
    }
    top = project(tmp_path / "my $top é", files)
    assert (output_of(top), runs(top)) == ("c3a9 pico one v1.0 ${version}\n", 1)
    assert not list(top.rglob("build/classes/**/*.class"))
    snapshot = Session(top).scan()
    assert (snapshot.dialect.language_level, names(snapshot.runtime_libs)) == (11, ["commons-codec-1.17.1.jar"])
    assert "annotations-13.0.jar" in names(snapshot.libs)

    # Neither an edit to a source nor Gradle's own build makes bt ask again.
    replace(top / "board/Board.java", "pico", "nano")
    (top / "build.gradle").touch()
    assert run("sh", "gradlew", "--quiet", "run", cwd=top) == output_of(top) == "c3a9 nano one v1.0 ${version}\n"
    assert runs(top) == 2

    def after(changes):
        before = runs(top)
        found = Session(write_project(top, changes)).scan()
        assert Session(top).scan() == found and runs(top) == before + 1
        return (top / "build/words/Words.java").read_text().split('"')[1], found.resources["about.txt"].path.read_text()

    assert after({"words/b": "two"}) == ("one+two", "v1.0")
    assert after({"version.txt": "2.0"}) == ("one+two", "v2.0")
    assert after({"src/main/resources/about.txt": "w$version"}) == ("one+two", "w2.0")
    assert after({"build/resources/main/about.txt": "of another build"}) == ("one+two", "w2.0")
    shutil.rmtree(top / "build/words")
    assert after({}) == ("one+two", "w2.0")

    ran = bt("test", top)
    assert ran.exit_code == 1 and "build.gradle:13: error: Gradle failed" in ran.stderr, ran.output
    assert "Could not find bt.absent:for-tests:1" in ran.stderr


def test_kotlin_scripts_with_modules_and_a_catalog(project, tmp_path):
    hexadecimal = "org.apache.commons.codec.binary.Hex.encodeHexString(new byte[] {(byte) n})"
    files = {
        "settings.gradle.kts": f'{REPOSITORIES}include("app", "libs:core", "other")\nincludeBuild("../units")',
        "gradle.properties": "org.gradle.parallel=true\norg.gradle.configureondemand=true",
        "gradle/libs.versions.toml": '[libraries]\ncodec = "commons-codec:commons-codec:1.17.1"\n',
        "app/build.gradle.kts": """plugins { application }
            application { mainClass.set("Main") }
            dependencies {
                implementation(project(":libs:core"))
                implementation("bt.sample:units")
                testImplementation(testFixtures(project(":libs:core")))
                testImplementation("junit:junit:4.13.2")
            }""",
        "app/src/main/java/Main.java": printing('core.Label.of(171) + units.Unit.name + app.Text.of("/core.txt")'),
        "app/src/main/java/app/Text.java": TEXT,
        "app/src/test/java/LabelTest.java": """public class LabelTest { @org.junit.Test public void labels() {
            String expected = app.Text.of("/expected.txt");
            org.junit.Assert.assertEquals(expected, core.Label.of(core.Samples.NO.ordinal())); } }""",
        "app/src/test/resources/expected.txt": "00",
        "libs/core/build.gradle.kts": """plugins { `java-library`; `java-test-fixtures` }
            dependencies { implementation(libs.codec) }""",
        "libs/core/src/main/java/core/Label.java": "package core; public class Label {"
        f" public static String of(int n) {{ return {hexadecimal}; }} }}",
        "libs/core/src/main/resources/core.txt": "!",
        "libs/core/src/testFixtures/java/core/Samples.java": "package core; public enum Samples { NO }",
        "other/build.gradle": "plugins { id 'java' }",
        "other/src/main/java/Other.java": printing(0, "Other"),
        "../units/settings.gradle": "rootProject.name = 'units'",
        "../units/build.gradle": "plugins { id 'java-library' }\ngroup = 'bt.sample'",
        "../units/src/main/java/units/Unit.java": 'package units; public interface Unit { String name = "V"; }',
    }
    top = project(tmp_path / "top", files)
    assert (output_of(top), runs(top)) == ("abV!\n", 1)
    assert "other/src/main/java/Other.java" in Session(top).scan().sources

    for _ in range(2):
        report = json.loads(bt("test", top, "--json").stdout)
        assert (report["passed"], report["failed"]) == (1, 0)
        assert not any("Test" in name or "Samples" in name for name in Session(top).scan().sources)
    assert runs(top) == 2

    assert not any("other" in name for name in Session(top / "app").scan().sources)
    command = [*BT, "watch", top / "app", "--target", "host", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as watcher:
        try:
            lines = Lines(watcher.stdout)
            assert run(json.loads(lines.next())["elf"]) == "abV!\n"
            replace(tmp_path / "units/src/main/java/units/Unit.java", '"V"', '"A"')
            write_project(top, {"libs/core/src/main/resources/core.txt": "?"})
            while run(json.loads(lines.next())["elf"]) != "abA?\n":
                pass
            assert runs(top) == 3
            replace(top / "gradle/libs.versions.toml", "commons-codec:1.17.1", "absent:1")
            while "errors" not in (report := json.loads(lines.next())):
                pass
            assert (report["errors"][0]["file"], report["errors"][0]["line"]) == ("../gradle/libs.versions.toml", 2)
            assert lines.stays_quiet(2) and runs(top) == 4
            replace(top / "gradle/libs.versions.toml", "absent:1", "commons-codec:1.17.1")
            assert run(json.loads(lines.next())["elf"]) == "abA?\n"
        finally:
            watcher.terminate()
    assert not list(tmp_path.rglob("build/classes/**/*.class"))


PROCESSOR = """\
import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.element.TypeElement;

@SupportedAnnotationTypes("*")
@SupportedOptions("word")
public class Greeter extends AbstractProcessor {
    private boolean done;

    @Override public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (done) return false;
        done = true;
        try (java.io.Writer out = processingEnv.getFiler().createSourceFile("Greeting").openWriter()) {
            String word = processingEnv.getOptions().get("word");
            out.write("class Greeting { static String text = \\"hello " + word + "\\"; }");
        } catch (java.io.IOException e) {
            throw new IllegalStateException(e);
        }
        return false;
    }
}
"""


def test_processors_from_a_repository_and_from_a_module(project, tmp_path):
    value = """@com.google.auto.value.AutoValue abstract class Point { abstract int x(); }"""
    files = {
        "settings.gradle": f"{REPOSITORIES}include 'app', 'greeter'",
        "buildSrc/src/main/java/Names.java": 'public class Names { public static String word = "world"; }',
        "build.gradle": """subprojects { apply plugin: 'java' }
            project(':app') {
                dependencies {
                    compileOnly 'com.google.auto.value:auto-value-annotations:1.11.1'
                    annotationProcessor 'com.google.auto.value:auto-value:1.11.1'
                    annotationProcessor project(':greeter')
                }
                compileJava.options.compilerArgs << "-Aword=${Names.word}"
            }""",
        "app/src/main/java/Main.java": printing('Greeting.text + " " + new AutoValue_Point(3)'),
        "app/src/main/java/Point.java": value,
        "greeter/src/main/java/Greeter.java": PROCESSOR,
        "greeter/src/main/resources/META-INF/services/javax.annotation.processing.Processor": "Greeter",
    }
    top = project(tmp_path, files)
    assert output_of(top) == "hello world Point{x=3}\n"
    assert list(Session(top).scan().sources) == ["app/src/main/java/Main.java", "app/src/main/java/Point.java"]
    replace(top / "greeter/src/main/java/Greeter.java", "hello", "goodbye")
    assert (output_of(top), runs(top)) == ("goodbye world Point{x=3}\n", 2)
    replace(top / "buildSrc/src/main/java/Names.java", "world", "moon")
    assert Session(top).scan().layout.processing.options == ("word=moon",)
    assert Session(top / "app").scan().layout.processing.options == ("word=moon",)


def test_kotlin_mixed_with_java_and_its_tests(project, tmp_path):
    files = {
        "settings.gradle": f"{REPOSITORIES}rootProject.name = 'meter'",
        "build.gradle": """plugins {
                id 'org.jetbrains.kotlin.jvm' version '2.4.21'
                id 'org.jetbrains.kotlin.plugin.allopen' version '2.4.21'
                id 'application'
            }
            application.mainClass = 'MainKt'
            allOpen { annotation 'Open' }
            kotlin.compilerOptions { optIn.add 'Risky'; moduleName = 'gauge' }
            sourceSets.main.kotlin.exclude '**/Old.kt'
            dependencies { testImplementation 'org.junit.jupiter:junit-jupiter:6.1.3' }""",
        "src/main/kotlin/Main.kt": """annotation class Open
            @RequiresOptIn annotation class Risky
            @Open class Meter { fun read() = 1; internal fun hidden() = 5 }
            @Risky fun twice(meter: Meter) = 2 * meter.read()
            fun main() = println(twice(Fine()))""",
        "src/main/kotlin/Old.kt": "not Kotlin",
        "src/main/kotlin/Unused.java": "class Unused { Missing field; }",
        "src/main/java/Fine.java": "class Fine extends Meter { public int read() { return hidden$gauge() + 1; } }",
        "src/test/kotlin/MeterTest.kt": """class MeterTest { @org.junit.jupiter.api.Test fun reads() =
            org.junit.jupiter.api.Assertions.assertEquals(11, Fine().read() + Meter().hidden()) }""",
    }
    top = project(tmp_path, files)
    assert output_of(top) == "12\n"
    report = json.loads(bt("test", top, "--json").stdout)
    assert (report["passed"], report["failed"], runs(top)) == (1, 0, 2)


@pytest.mark.parametrize(
    ("script", "line", "words"),
    [
        ("\n\nmisspelt()", 4, "Could not find method misspelt()"),
        ("apply plugin: 'groovy'", None, "it has sources in Groovy"),
        (
            "tasks.register('weave') { outputs.dir 'build/classes/java/main' }\ncompileJava.finalizedBy 'weave'",
            None,
            "the task :weave changes its compiled classes",
        ),
    ],
)
def test_what_cannot_be_built_is_named(project, tmp_path, script, line, words):
    files = {"settings.gradle": "", "build.gradle": f"plugins {{ id 'java' }}\n{script}"}
    top = project(tmp_path, files | {"src/main/java/Main.java": printing(1), "src/main/groovy/A.groovy": "class A {}"})
    error = refusal(top)
    assert (error["file"], error.get("line")) == ("build.gradle", line) and words in error["message"]


def test_code_that_chooses_files_and_trees_of_jars(project, tmp_path):
    script = """plugins { id 'java' }
        sourceSets.main.java.exclude { it.name.startsWith('Draft') }
        sourceSets.main.resources.srcDir 'src/main/java'
        compileJava.options.compilerArgs += ['--release', System.getenv('BT_SAMPLE_RELEASE') ?: '8']
        dependencies { implementation fileTree('libs') }"""
    sources = {f"src/main/java/{name}": "" for name in ("Main.java", "Draft.java", "beside.txt")}
    top = project(tmp_path, {"settings.gradle": "", "build.gradle": script, **sources})
    snapshot = Session(top).scan()
    assert [*snapshot.sources] == ["src/main/java/Main.java"]
    # What javac does not get, Gradle takes for a resource.
    assert [*snapshot.resources] == ["Draft.java", "beside.txt"]
    write_project(top, {"src/main/java/Draft2.java": "", "src/main/java/New.java": ""})
    assert [Path(name).stem for name in Session(top).scan().sources] == ["Main", "New"]
    shutil.make_archive(str(top / "libs/new"), "zip", top / "src")
    assert names(Session(top).scan().libs) == ["new.zip"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(os.environ, "BT_SAMPLE_RELEASE", "11")
        assert (snapshot.dialect.language_level, Session(top).scan().dialect.language_level) == (8, 11)
