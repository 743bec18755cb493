"""JUnit itself is the oracle for which tests there are, their order, their names, their results and their output."""

import pytest

from tests.support.junit import JUNIT_4, copy_suite, jupiter, report_of, under_junit

pytestmark = pytest.mark.slow

_JUPITER = """
    AssertionsTest DisabledTest FailingClassTest FailingSetUpTest FailingTearDownTest LifeCycleTest
    LifeCycleTest$Standalone ParameterizedTests RepeatedTests
"""


def assert_as_under_junit(project, version, classes, *flags):
    output, expected = under_junit(project, version, classes)
    report = report_of(project, *flags)
    tests = report["tests"]
    found = [
        (each["status"], each["display_name"], each["message"] if each["status"] == "failed" else "") for each in tests
    ]
    assert found == expected
    assert "".join(each["output"] for each in tests).splitlines() == output
    for status in ("passed", "failed", "skipped"):
        assert report[status] == sum(each[0] == status for each in expected) > 0


@pytest.mark.parametrize(("version", "flags"), [("6.1.3", ()), ("5.14.5", ("--target", "host", "--release"))])
def test_jupiter(tmp_path, version, flags):
    project = copy_suite("jupiter", tmp_path, jupiter(version))
    assert_as_under_junit(project, version, [f"a.{name}" for name in _JUPITER.split()], *flags)


def test_junit_4_and_3(tmp_path):
    project = copy_suite("vintage", tmp_path, JUNIT_4)
    assert_as_under_junit(project, "5.14.5", ["FourTest", "FourTest$Sorted", "FourTest$Three"], "--target", "riscv32")
