"""Kotlin projects through bt's commands, with the real compiler."""

import json
import os
import subprocess

import pytest

from stdlib_precompiled.jdk import find_javac
from tests.buildtool.frontend.kotlin.mixed_project import SOURCES
from tests.support.kotlin import SETTING, VERSION, needs_kotlin
from tests.support.maven import jars_of
from tests.support.projects import Lines, Project, processes_in_session, wait_until
from tests.support.running import bt, write_project
from tests.support.tools import QEMU, needs, needs_host, run

pytestmark = [pytest.mark.slow, needs_host]

ON_HOST = f'{SETTING}target = "host"\n'


@pytest.fixture(autouse=True)
def compiler(warm_cache):
    return needs_kotlin()


def test_a_mixed_program_prints_what_it_prints_on_the_jvm(tmp_path, compiler):
    project = write_project(tmp_path / "project", {"bt.toml": ON_HOST, **SOURCES})
    java = [find_javac().resolve().with_name("java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    classes = tmp_path / "classes"
    path = os.pathsep.join([str(classes), *(jar for jar in compiler if "kotlin-stdlib" in jar)])
    kotlinc = [*java, "-cp", os.pathsep.join(compiler), "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"]
    run(*kotlinc, "-no-stdlib", "-no-reflect", "-cp", path, "-d", classes, project / "src")
    run(find_javac(), "-J-XX:TieredStopAtLevel=1", "-cp", path, "-d", classes, *project.rglob("*.java"))
    ran = bt("run", project)
    assert (ran.stdout, ran.returncode) == (run(*java, "-cp", path, "app.MainKt"), 0), ran.stderr
    assert bt("clean", project).returncode == 0 and not (project / "build" / "bt").exists()


MAINS = {
    "arguments": 'fun main(args: Array<String>) = println("arguments")',
    "suspending": 'suspend fun main() = println("suspending")',
    "object": 'object App { @JvmStatic fun main(args: Array<String>) = println("object") }',
    "companion": 'class App { companion object { @JvmStatic fun main(vararg args: String) = println("companion") } }',
}
UNLINKABLE = """\
fun main() {
    println(1)
    connect()
}
"""


def test_a_watcher_keeps_one_compiler_which_dies_with_it(tmp_path):
    project = Project(write_project(tmp_path, {"bt.toml": ON_HOST, "src/App.kt": 'fun main() = println("plain")'}))
    with project.start("watch", "--json", stderr=subprocess.DEVNULL) as watcher:
        try:
            reports = Lines(watcher.stdout)

            def save(text):
                write_project(tmp_path, {"App.kt": text})
                (tmp_path / "App.kt").replace(tmp_path / "src" / "App.kt")
                return json.loads(reports.next())

            assert json.loads(reports.next())["ok"] and project.prints() == "plain"
            resident = compilers_of(watcher)
            for form, text in MAINS.items():
                assert save(text)["ok"] and project.prints() == form

            (error,) = save("fun main() {\n\tval é: Int = missing\n}\n")["errors"]
            assert (error["file"], error["line"], error["column"]) == ("src/App.kt", 2, 15)
            assert error["message"] == "unresolved reference 'missing'.\n    val é: Int = missing\n" + " " * 17 + "^"

            # kotlinc numbers the lines of an inlined function from the end of the file on.
            errors = save(f'{UNLINKABLE}inline fun connect() = listOf(1).map {{ java.net.Socket("h", it) }}\n')[
                "errors"
            ]
            assert {(error["file"], error["line"]) for error in errors} == {("src/App.kt", 5)}
            assert "AppKt.main (src/App.kt:5)" in errors[0]["message"]
            assert len(resident) == 1 and compilers_of(watcher) == resident
        finally:
            watcher.kill()
    wait_until(lambda: not processes_in_session(watcher.pid))


def compilers_of(watcher):
    found = []
    for pid in processes_in_session(watcher.pid):
        with open(f"/proc/{pid}/cmdline", "rb") as command:
            found += [pid] * (b"KotlinDriver" in command.read())
    return found


HARDWARE = """\
import bt.*

@Volatile var ticks = 0

@Export("twice") fun doubled(x: Int) = 2 * x

@Import("from_c") external fun fromC(): Int

class Board {
    companion object {
        @JvmStatic @Interrupt(Interrupt.TICK) fun onTick() { ticks++ }
        @JvmStatic @Register(0xE000E010.toInt()) external fun tickControl(): Int
    }
}

fun main() {
    Cpu.enableInterrupt(Interrupt.TICK)
    while (ticks < 3) {}
    println(fromC() + (Board.tickControl() and 1))
}
"""


@needs(QEMU)
def test_the_annotations_of_package_bt(tmp_path):
    c_source = "int twice(int);\nint from_c(void) { return twice(20); }\n"
    files = {"bt.toml": SETTING, "src/main/kotlin/Board.kt": HARDWARE, "c/own.c": c_source}
    ran = bt("run", write_project(tmp_path, files), "--qemu")
    assert ran.stdout == "41\n", ran.stderr


SERIALIZING = """\
import kotlinx.serialization.Serializable

@Serializable class Reading(val channel: Int, val unit: String = "mV")

fun main() {
    val shape = Reading.serializer().descriptor
    println("${shape.serialName} ${shape.getElementName(1)} ${shape.isElementOptional(1)}")
}
"""


def test_a_compiler_plugin(tmp_path):
    (plugin,) = jars_of(f"org.jetbrains.kotlin:kotlin-serialization-compiler-plugin-embeddable:{VERSION}")
    libs = [str(jar) for jar in jars_of("org.jetbrains.kotlinx:kotlinx-serialization-core-jvm:1.9.0")]
    settings = f'{ON_HOST}libs = {json.dumps(libs)}\nkotlin_arguments = ["-Xplugin=plugin.jar"]\n'
    files = {"bt.toml": settings, "plugin.jar": plugin.read_bytes(), "src/Main.kt": SERIALIZING}
    ran = bt("run", write_project(tmp_path, files))
    assert ran.stdout == "Reading unit true\n", ran.stderr


TESTS = """\
import kotlin.test.*

class MeterTest {
    private var meter: Meter? = null

    @BeforeTest fun open() { meter = Meter() }

    @Test fun `sees internal members`() = assertEquals(7, meter!!.raw + offset())

    @Test fun throws() { assertFailsWith<ArithmeticException> { 1 / (Meter().raw - 3) } }

    @Test fun compares() {
        assertContentEquals(listOf(1, 2), listOf(1, 2))
        assertContains("meter", "et")
        assertNotNull(meter)
        assertIs<Meter>(meter)
    }

    @Test fun fails() = assertEquals(1, 2, "off")

    @Ignore @Test fun ignored() {}
}
"""


def test_kotlin_test(tmp_path):
    meter = "internal class Meter { internal val raw = 3 }\ninternal fun offset() = 4\n"
    files = {"bt.toml": ON_HOST, "src/main/kotlin/Meter.kt": meter, "src/test/kotlin/MeterTest.kt": TESTS}
    ran = bt("test", write_project(tmp_path, files), "--json")
    report = json.loads(ran.stdout)
    assert [report.get(key) for key in ("passed", "failed", "skipped")] == [3, 1, 1], ran.stdout
    assert "off ==> expected: <1> but was: <2>" in ran.stdout
