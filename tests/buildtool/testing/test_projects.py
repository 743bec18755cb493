"""Projects that name no JUnit, that are written in Kotlin, or that have no tests."""

import pytest

from tests.support.junit import jupiter, report_of, with_jars
from tests.support.running import write_project
from tests.support.tools import needs

pytestmark = pytest.mark.slow

_TEST = """
class PinTest {
    @org.junit.jupiter.api.Test void prints() { System.out.println("on the console"); }
    @org.junit.jupiter.api.Test void ends() { System.exit(5); }
    @org.junit.jupiter.api.Test void fails() { assert 1 > 2 : "no"; }
}
"""


@needs("mvn", "qemu-system-arm")
def test_junit_is_fetched_and_a_board_runs_the_tests(tmp_path):
    report = report_of(write_project(tmp_path, {"test/PinTest.java": _TEST}), "--target", "microbit")
    assert {each["name"]: (each["message"], each["output"]) for each in report["tests"]} == {
        "prints": (None, "on the console\n"),
        "ends": ("ends() ended the program with exit code 5", ""),
        "fails": ("no", ""),
    }


_KOTLIN = """
import kotlin.test.*
import org.junit.jupiter.api.BeforeAll
import org.junit.jupiter.api.Nested
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.MethodSource

interface Contract { @Test fun inherited() {} }

class WordsTest : Contract {
    companion object {
        var isReady = false
        @JvmStatic @BeforeAll fun prepare() { isReady = true }
        @JvmStatic fun words() = listOf("a", "b")
    }

    @Test fun `is ready, and says so`() = assertTrue(isReady)
    @Test internal fun differs() = assertEquals(1, 2)
    @Test fun throws() { assertFailsWith<IllegalStateException> { check(false) } }
    @ParameterizedTest @MethodSource("words") fun takes(word: String) = assertEquals(1, word.length)
    @Nested inner class Inner { @Test @Ignore fun later() {} }
}
"""


@needs("mvn")
def test_kotlin_with_its_own_assertions(tmp_path):
    project = write_project(tmp_path, {"src/test/kotlin/WordsTest.kt": _KOTLIN})
    with_jars(
        project, jupiter("5.14.5"), "org.jetbrains.kotlin:kotlin-test-junit5:2.4.21", settings='kotlin = "2.4.21"'
    )
    report = report_of(project, "--target", "host")
    assert [each["message"] for each in report["tests"] if each["status"] == "failed"] == ["expected: <1> but was: <2>"]
    assert (report["passed"], report["skipped"]) == (5, 1) and "does not run" not in report["messages"]


def test_a_project_without_tests_is_told_where_they_go(tmp_path):
    report = report_of(write_project(tmp_path, {"src/A.java": "class A {}"}))
    assert "Put them in src/test/java or test" in report["errors"][0]["message"]
    assert (report["passed"], report["tests"]) == (0, [])
