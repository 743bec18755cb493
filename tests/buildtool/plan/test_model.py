"""Plans are stored and compared as bytes, so no two decisions may look alike."""

from typing import get_args

from hypothesis import given
from hypothesis import strategies as st

from buildtool.plan.decisions import Bound, CallMethod, CallProjectC, Decision
from buildtool.plan.model import Plan, StackCheck, decode_plan, encode_plan

_FIELD_VALUES = {int: st.integers(-(2**31), 2**32), int | None: st.none() | st.integers(0, 2**31)}
_FIELD_VALUES[int | Bound] = st.integers(0, 2**16) | st.sampled_from(Bound)


def every_value_of(kind):
    types = {name: each for name, each in kind.__annotations__.items() if name != "tag"}
    fields = {name: _FIELD_VALUES.get(each, st.from_type(each)) for name, each in types.items()}
    return st.fixed_dictionaries(fields).map(lambda values: kind(**values))


decisions = st.one_of(*map(every_value_of, get_args(Decision)))
plans = st.builds(
    Plan,
    st.text(),
    st.booleans(),
    st.binary(),
    st.lists(decisions).map(tuple),
    st.binary(),
    st.sampled_from(StackCheck),
    outside_heap=st.lists(st.integers(0, 2**31)).map(tuple),
)


def with_types(value):
    return (type(value), *map(with_types, value)) if isinstance(value, tuple) else (type(value), value)


def test_each_kind_of_decision_has_a_tag_of_its_own():
    kinds = get_args(Decision)
    assert all(kind._fields[-1] == "tag" for kind in kinds)
    assert len({kind._field_defaults["tag"] for kind in kinds}) == len(kinds)
    assert CallMethod("f") != CallProjectC("f")


@given(plans)
def test_a_plan_comes_back_with_all_its_types(plan):
    assert with_types(decode_plan(encode_plan(plan))) == with_types(plan)
