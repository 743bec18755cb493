import pytest

from buildtool.testing.finding.filters import filtered
from buildtool.testing.model import Case, Container, cases_in


def container(name, *methods, children=(), tags=()):
    return Container(
        name, name, name, tuple(Case(each, each, f"shows {each}", each, tags) for each in methods), children
    )


SUITE = (
    container("io/PortTest", "opens", "opensTwice", children=(container("io/PortTest$Closed", "refuses"),)),
    container("io/serial/SupportTest", "helps", tags=("slow",)),
    container("MathTest", "adds", "slow"),
)


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ([], "opens opensTwice refuses helps adds slow"),
        (["PortTest"], "opens opensTwice refuses"),
        (["io"], "opens opensTwice refuses helps"),
        (["opens"], "opens"),
        (["Twice"], "opensTwice"),
        (["io.PortTest#opens*"], "opens opensTwice"),
        (["PortTest$Closed", "MathTest.add?"], "refuses adds"),
        (["tag:slow"], "helps"),
        (["slow"], "helps slow"),
        (["io, !tag:s*, !Closed"], "opens opensTwice"),
        (["!io"], "adds slow"),
        (["shows a"], "adds"),
        (["{(["], ""),
    ],
)
def test_patterns(filters, expected):
    assert [case.key for _, case in cases_in(filtered(SUITE, filters))] == expected.split()
