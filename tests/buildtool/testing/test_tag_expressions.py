"""JUnit's tag expressions bind as Python's `not`, `and` and `or` do."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from buildtool.errors import BuildError
from buildtool.testing.finding.tag_expressions import fits

EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b", "c", "any()", "none()"]),
    lambda inner: st.builds(str.format, st.sampled_from(["!{}", "({})", "{} & {}", "{}|{}"]), inner, inner),
    max_leaves=8,
)


@given(EXPRESSIONS, st.sets(st.sampled_from("abc")))
def test_an_expression_has_pythons_value(expression, tags):
    python = expression.replace("!", " not ").replace("&", " and ").replace("|", " or ")
    names = {name: name in tags for name in "abc"} | {"any": lambda: bool(tags), "none": lambda: not tags}
    assert fits(expression, tags) == eval(python, names)


@pytest.mark.parametrize("expression", ["", "a b", "a &", "(a", "a)", "!", "a AND b", "()"])
def test_a_malformed_expression_is_named(expression):
    with pytest.raises(BuildError, match="which bt cannot read"):
        fits(expression, ["a"])
