"""`bt test --watch` runs the tests that an edit can affect, and its results are always those of a whole run."""

import json
import sys

import pytest

from tests.support.junit import jupiter, with_jars
from tests.support.projects import Lines, Project
from tests.support.running import write_project

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="the host target needs Linux")]

_HEAD = """\
import static org.junit.jupiter.api.Assertions.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;
"""
_FILES = {
    "src/Calc.java": """
        class Calc {
            static int add(int a, int b) { return a + b; }
            static int half(int a) { if (a < 0) throw new Error(); return a / 2; }
            static int third(int a) { if (a < 0) throw new Error(); return a / 3; }
        }""",
    "src/Limits.java": 'class Limits { static final int MOST = "abc".length(); }',
    "src/Shape.java": "class Shape { int sides() { return 0; } }",
    "src/Square.java": "class Square extends Shape { int sides() { return 4; } }",
    "src/Point.java": 'class Point { public String toString() { return "point"; } }',
    "src/Registry.java": "class Registry { static final Object[] ENTRIES = new Object[1]; }",
    "src/Entry.java": 'class Entry { public String toString() { return "entry"; } }',
    "test/text.txt": "a",
    "test/CalcTest.java": _HEAD
    + """
        class CalcTest {
            @Test void adds() { assertEquals(3, Calc.add(1, 2)); }
            @Test void halves() { assertThrows(Error.class, () -> Calc.half(-1)); }
            @Test void thirds() { assertThrows(Error.class, () -> Calc.third(-1)); }
            @Test void limits() { assertEquals(3, Limits.MOST); }
            @Test void shapes() { Shape shape = new Square(); assertEquals(4, shape.sides()); }
            @Test void prints() { assertEquals("point", String.valueOf(new Point())); }
            @Test void reads() throws Exception {
                assertEquals('a', CalcTest.class.getResourceAsStream("text.txt").read());
            }
            static int[] numbers() { return new int[] {1}; }
            @ParameterizedTest @MethodSource("numbers") void takes(int number) { assertEquals(1, number); }
            @ParameterizedTest @ValueSource(ints = 5) void values(int number) { assertEquals(5, number); }
        }""",
    "test/StateTest.java": _HEAD
    + """
        @TestMethodOrder(MethodOrderer.MethodName.class)
        class StateTest {
            @Test void a_stores() { Registry.ENTRIES[0] = new Entry(); }
            @Test void b_finds() { assertEquals("entry", String.valueOf(Registry.ENTRIES[0])); }
            @Test void c_sets() { System.setProperty("key", "on"); }
            @Test void d_gets() { assertEquals("on", System.getProperty("key")); }

            @Nested class Prepared {
                int value;
                @BeforeEach void prepare() { value = 7; }
                @Test void prepared() { assertEquals(7, value); }
            }
        }""",
}
# Each edit with the tests that run again, and those of them that fail from then on. The edits pile up.
_EDITS = [
    ("src/Calc.java", "a + b", "a * b", "adds", "adds"),
    ("src/Calc.java", "class Calc {", "class Calc {\n", "adds", "adds"),
    ("src/Calc.java", "throw new Error(); return a / 2", "return 0; return a / 2", "halves", "halves"),
    ("src/Limits.java", "abc", "abcd", "limits", "limits"),
    ("src/Square.java", "int sides() { return 4; }", "", "shapes", "shapes"),
    ("src/Square.java", "{  }", "{ int sides() { return 4; } }", "shapes", ""),
    ("src/Point.java", '"point"', '"dot"', "prints", "prints"),
    ("test/text.txt", "a", "b", "reads", "reads"),
    ("test/CalcTest.java", "{1}", "{1, 2}", "takes", "takes"),
    ("test/CalcTest.java", "ints = 5", "ints = 6", "values", "values"),
    ("test/CalcTest.java", "static int[]", "@Test void added() {} static int[]", "added", ""),
    ("test/StateTest.java", "value = 7", "value = 8", "prepared", "prepared"),
    ("test/StateTest.java", '"on", System', '"o" + "n".trim(), System', "c_sets d_gets", ""),
    ("test/StateTest.java", '"key", "on"', '"key", "off"', "c_sets d_gets", "d_gets"),
    ("src/Entry.java", '"entry"', '"other"', "a_stores b_finds", "b_finds"),
    ("test/StateTest.java", "Registry.ENTRIES[0] = new Entry();", "", "a_stores b_finds", "b_finds"),
]


def test_edits(tmp_path):
    project = Project(with_jars(write_project(tmp_path, _FILES), jupiter("5.14.5"), settings='target = "host"'))

    def edit(name, old, new):
        text = (tmp_path / name).read_text()
        assert old in text
        (tmp_path / "draft").write_text(text.replace(old, new))
        (tmp_path / "draft").replace(tmp_path / name)
        return json.loads(lines.next())

    def names(report, is_chosen):
        return {each["method"] for each in report["tests"] if is_chosen(each)}

    with project.start("test", "--watch", "--json", "--quiet", stderr=None) as process:
        try:
            lines = Lines(process.stdout)
            report = json.loads(lines.next())
            assert (report["passed"], report["failed"], report["ran"]) == (14, 0, 14)
            failing = set()
            for name, old, new, rerun, fail in _EDITS:
                report = edit(name, old, new)
                assert names(report, lambda each: each["ran"]) == set(rerun.split()), (name, new, report.get("errors"))
                failing = failing - set(rerun.split()) | set(fail.split())
                assert names(report, lambda each: each["status"] == "failed") == failing, (name, new)
            assert edit("src/Calc.java", "a * b", "a * ")["errors"][0]["file"] == "src/Calc.java"
            report = edit("src/Calc.java", "a * ", "a + b")
            assert names(report, lambda each: each["ran"]) == {"adds"}
        finally:
            process.terminate()
    whole = json.loads(project.start("test", "--json").communicate()[0])
    assert [_lasting(each) for each in report["tests"]] == [_lasting(each) for each in whole["tests"]]


def _lasting(test):
    return {key: value for key, value in test.items() if key not in ("seconds", "ran")}
