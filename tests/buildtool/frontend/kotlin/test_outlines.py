import pytest
from hypothesis import given
from hypothesis import strategies as st

from buildtool.frontend.kotlin.outlines import outline_of

# Each is a whole statement, with what could be taken for the end of a body or the start of a class.
STATEMENTS = (
    *('s = "}";', "c = '}';", r"c = '\'';", r's = "\\";', r's = "\"{";', 's = """\n } \\""" " { """;'),
    *("// }\n", "/* { */", "if (a) { b(); }", "class Local { }", "new Object() { int x; };", "t = A.class;"),
)


def java(body):
    return f"package a . b;\nclass A {{ static final int N = 1; int f() throws E {{ {body} }} enum M {{ X }} }}"


@given(st.lists(st.sampled_from(STATEMENTS)))
def test_no_body_changes_the_outline(statements):
    outline = outline_of(java(" ".join(statements)))
    assert outline.text == "package a . b; class A { static final int N = 1; int f() throws E {} enum M { X } }"
    assert outline[1:] == ("a/b", ("A", "M"), True)


@pytest.mark.parametrize(
    "source",
    [
        "class A { static final String S = \"a  {b}\" + '{'; }",
        "@Tags({@Tag({1, 2})}) record R(@Tags({}) int x) { interface I { int N = 2; } }",
        "@interface T { int[] value() default {1, 2}; }",
        "/** @deprecated */ class A { }",
        "class A { void f() \\u007b } int n; }",
    ],
)
def test_what_kotlin_can_see_is_kept(source):
    assert outline_of(source).text == source


def test_a_missing_brace_is_noticed():
    assert not outline_of(java("if (a) {")).is_balanced


@given(st.text("{}()\"'\\/*\n ;.acls", max_size=40))
def test_any_text_has_an_outline_that_is_no_longer(text):
    assert len(outline_of(text).text) <= len(text) + 1
