"""Whatever goes wrong in one test, the others still run."""

from xml.etree import ElementTree

import pytest

from tests.support.junit import JUNIT_4, copy_suite, jupiter, report_of
from tests.support.running import bt

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return copy_suite("mishaps", tmp_path_factory.mktemp("mishaps"), jupiter("6.1.3"), JUNIT_4)


@pytest.fixture(scope="module")
def report(project):
    return report_of(project, "--timeout", "4", "--junit-xml", project / "reports" / "all.xml")


@pytest.fixture(scope="module")
def tests(report):
    return {each["name"] or each["class"]: each for each in report["tests"]}


def test_the_sound_tests_pass(tests):
    assert {name for name, each in tests.items() if each["status"] == "passed"} == {
        *("k_couldNeedFiles", "m_readsInput", "o_exitsOnce(int)[1]", "o_exitsOnce(int)[3]", "p_converts(int)[2]"),
        *("z_stillRuns", "plain"),
    }
    assert [name for name, each in tests.items() if each["status"] == "skipped"] == ["disabled"]


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("a_hangs", "a_hangs() timed out after 4 s"),
        ("b_isLate", "b_isLate() timed out after 300 milliseconds"),
        ("c_exits", "ended the program with exit code 0"),
        ("d_faults", "at pc 0x"),
        ("e_overflows", "java.lang.StackOverflowError"),
        ("f_fillsTheHeap", "Java heap space"),
        ("o_exitsOnce(int)[2]", "ended the program with exit code 3"),
        ("p_converts(int)[1]", 'For input string: "x"'),
        ("factory", "@TestFactory is unsupported"),
        ("condition", "@EnabledOnOs is unsupported"),
        ("extended", "@Extended, which stands for @ExtendWith(Mine), is unsupported"),
        ("reporter(TestReporter)", "TestReporter in reporter is unsupported"),
        ("noFactory(int)", "0 factories named `absent`"),
        ("tooFew(int, int)[1]", "no value for parameter 2"),
        ("folder", "@TempDir is unsupported"),
        ("rule", "@Rule `name` is unsupported"),
        ("UnsupportedTest$WithRunner", "@RunWith(Parameterized) is unsupported"),
    ],
)
def test_a_failure_gives_its_reason(tests, name, reason):
    assert tests[name]["status"] == "failed" and reason in tests[name]["message"]


def test_a_link_error_has_the_chain_of_its_own_test_though_that_catches_it(tests):
    first, second = tests["g_needsFiles"]["trace"], tests["h_needsFilesToo"]["trace"]
    assert "java.io.File" in first and "from  MishapsTest.g_needsFiles (test/MishapsTest.java:" in first
    assert "calls Storage.has (src/Storage.java:5)" in first
    assert "lambda$h_needsFilesToo" in second and "Storage" not in second
    for name in ("i_needsATable", "j_needsItAgain"):
        assert "calls MishapsTest$Table.<clinit>" in tests[name]["trace"]


def test_frames_are_the_tests_own(tests):
    assert tests["l_throws"]["trace"].splitlines() == [
        "java.lang.IllegalArgumentException: negative",
        "\tat Storage.checked(Storage.java:9)",
        f"\tat MishapsTest.l_throws(MishapsTest.java:{tests['l_throws']['line']})",
    ]
    assert "at MishapsTest.d_faults(" in tests["d_faults"]["output"]


def test_output_forges_nothing_and_is_bounded(tests):
    assert tests["n_forges"]["message"] == "<&\0>" and tests["n_forges"]["output"].endswith("no end of line")
    assert len(tests["a_hangs"]["output"]) < 1 << 19


def test_a_test_that_junit_would_pass_over_has_a_warning(report):
    assert "JUnit does not run UnsupportedTest.hidden, because it is private" in report["messages"]


def test_the_xml_agrees_with_the_json(project, report):
    root = ElementTree.parse(project / "reports" / "all.xml").getroot()
    cases = root.findall("testsuite/testcase")
    assert len(cases) == int(root.get("tests")) == len(report["tests"])
    assert int(root.get("failures")) + int(root.get("errors")) == report["failed"]
    assert root.find("testsuite/testcase[@name='n_forges']/failure").get("message") == "<&\\x00>"
    assert root.find("testsuite/testcase[@name='l_throws']/error").get("type") == "java.lang.IllegalArgumentException"


def test_words_filters_and_cleaning(project, report):
    ran = bt("test", project, "--filter", "tag:quick,MishapsTest#n_*")
    lines = ran.stdout.splitlines()
    assert ran.returncode == 1 and lines[-1].startswith("1 passed, 1 failed, 0 skipped")
    assert "    | 0 passed, 0 failed, 0 skipped" in lines and "\x1b" not in ran.stdout
    assert "leaves none of the" in report_of(project, "--filter", "nothing")["errors"][0]["message"]
    assert list((project / "build").rglob("*.elf")) == [project / "build/bt/test/cortex-m3/firmware.elf"]
    assert bt("clean", project).returncode == 0 and not (project / "build").exists()
