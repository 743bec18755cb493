import pytest
from hypothesis import given
from hypothesis import strategies as st

from buildtool.testing.finding.csv_text import CsvFormat, parse_csv
from buildtool.testing.finding.search import CannotRunError


@pytest.mark.parametrize(
    ("text", "form", "rows"),
    [
        ("a, b ,\n\n'', 'x,''y' ", CsvFormat(), [["a", "b", None], ["", "x,'y"]]),
        ("it's\r\n'two\nlines'", CsvFormat(), [["it's"], ["two\nlines"]]),
        ("#a\nb#", CsvFormat(comment="#"), [["b#"]]),
        ("#a", CsvFormat(), [["#a"]]),
        ("\t'a'\t b", CsvFormat("\t", trims=False), [[None, "a", " b"]]),
        ("a--b-c", CsvFormat("--"), [["a", "b-c"]]),
        ("'', N/A, 'N/A'", CsvFormat(empty_value="E", null_values=("N/A",)), [["E", None, None]]),
    ],
)
def test_rows(text, form, rows):
    assert parse_csv(text, form) == rows


@pytest.mark.parametrize(("text", "reason"), [("a\n'b'c", "row 2 .* after a closing quote"), ("abcd", "longer value")])
def test_mistakes(text, reason):
    with pytest.raises(CannotRunError, match=reason):
        parse_csv(text, CsvFormat(longest_field=3))


_TEXT = st.text("ab ,|'\"#\n\r\t", max_size=12)


@given(st.lists(st.lists(_TEXT, min_size=1, max_size=3), max_size=3), st.sampled_from([",", "||", "\t"]))
def test_quoted_values_come_back(rows, delimiter):
    text = "\n".join(delimiter.join("'" + each.replace("'", "''") + "'" for each in row) for row in rows)
    assert parse_csv(text, CsvFormat(delimiter, comment="#")) == rows


@given(_TEXT)
def test_any_text_gives_rows_or_a_clear_error(text):
    try:
        assert all(parse_csv(text, CsvFormat(comment="#")))
    except CannotRunError as error:
        assert "closing quote" in str(error)
