"""Projects that name no JUnit, or that have no tests."""

import pytest

from tests.support.junit import report_of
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


def test_a_project_without_tests_is_told_where_they_go(tmp_path):
    report = report_of(write_project(tmp_path, {"src/A.java": "class A {}"}))
    assert "Put them in src/test/java or test" in report["errors"][0]["message"]
    assert (report["passed"], report["tests"]) == (0, [])
