import zipfile
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from buildtool.testing.finding.declarations import read_declarations
from summaries.classfile.model import ClassFormatError, Constant
from tests.support.junit import jupiter
from tests.support.maven import jars_of

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def csv_source():
    (jar,) = (each for each in jars_of(jupiter("6.1.3")) if "params" in each.name)
    with zipfile.ZipFile(jar) as archive:
        return archive.read("org/junit/jupiter/params/provider/CsvSource.class")


def test_values_and_defaults(csv_source):
    declared = read_declarations(csv_source)
    annotations = {each.type.rpartition("/")[2]: each for each in declared.annotations}
    assert annotations["Retention"].text("value") == "RUNTIME"
    assert annotations["Repeatable"].text("value") == "org/junit/jupiter/params/provider/CsvSources"
    assert "METHOD" in annotations["Target"].texts("value")
    defaults = {each.method.name: each.default for each in declared.methods}
    assert (defaults["quoteCharacter"], defaults["nullValues"]) == (Constant("C", ord("'")), ())


@given(st.lists(st.tuples(st.integers(1, 600), st.integers(0, 255)), max_size=3))
def test_damage_is_a_format_error(csv_source, changes):
    data = bytearray(csv_source)
    for from_end, value in changes:
        data[-from_end] = value
    with suppress(ClassFormatError):
        assert read_declarations(bytes(data)).name
