"""Scopes nest and hold their stores, whatever a class file says of its variables."""

from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from buildtool.codegen.debugging.scopes import find_variables
from summaries.classfile.reader import read_class
from summaries.lowering.lower import lower
from summaries.lowering.origins import Origins
from tests.support.classwriter import ClassWriter

STEPS = "iconst_0|istore_1|iload_0|ifeq p7|iconst_1|istore_2|goto p9|iconst_2|istore_2|iinc 1 1|iload_2|ifne p2|return"
CODE = " ".join(f"p{position}: {step}" for position, step in enumerate(STEPS.split("|"))) + " p13:"
_SPANS = st.lists(st.integers(0, 13), min_size=2, max_size=2).map(sorted)


def variables_of(entries):
    table = (f".local p{start} p{end} {slot} {name} {descriptor}" for (start, end), slot, name, descriptor in entries)
    file = read_class(ClassWriter("A").method("f", "(I)V", CODE, *table).to_bytes())
    (method,) = file.methods.values()
    return find_variables(Origins(method, method.decode(), lambda numbered: lower(file, numbered).code))


def test_the_ranges_that_one_store_reaches_are_one_variable():
    (parameter,), (chosen,) = variables_of([((6, 7), 2, "chosen", "I"), ((9, 12), 2, "chosen", "I")])
    assert (parameter.name, chosen.stores, chosen.first, chosen.last) == ("arg0", {5, 8}, 5, 11)


@given(st.lists(st.tuples(_SPANS, st.integers(0, 3), st.sampled_from("abc"), st.sampled_from(["I", "[I", "bad"]))))
def test_any_table_gives_scopes_that_nest(entries):
    (parameter,), found = variables_of(entries)
    assert (parameter.slot, parameter.descriptor) == (0, "I")
    assert all(each.first <= store <= each.last for each in found for store in each.stores)
    for outer, inner in combinations(found, 2):
        assert outer.last < inner.first or outer.first <= inner.first <= inner.last <= outer.last
