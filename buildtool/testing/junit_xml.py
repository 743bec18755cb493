"""Writes results in the XML that Surefire and Ant write, and that CI servers read."""

import re
from collections.abc import Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from buildtool.errors import Diagnostic
from buildtool.testing.results import Result
from summaries.storage.files import write_atomically

# XML 1.0 has no way to write these.
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_junit_xml(path: Path, results: Sequence[Result]) -> None:
    by_class: dict[str, list[Result]] = {}
    for result in results:
        by_class.setdefault(result.class_name, []).append(result)
    root = Element("testsuites", _totals(results))
    for name, members in by_class.items():
        suite = SubElement(root, "testsuite", {"name": _legal(name), **_totals(members)})
        suite.extend(map(_test_case, members))
    _write(path, root)


def write_failed_build(path: Path, diagnostics: Sequence[Diagnostic]) -> None:
    """Reports one error, so that no server takes the results of an earlier run for those of this one."""
    totals = {"tests": "1", "failures": "0", "errors": "1", "skipped": "0", "time": "0"}
    root = Element("testsuites", totals)
    case = SubElement(
        SubElement(root, "testsuite", totals, name="bt"), "testcase", classname="bt", name="build", time="0"
    )
    text = _legal("\n".join(map(str, diagnostics)))
    SubElement(case, "error", message=text.partition("\n")[0]).text = text
    _write(path, root)


def _write(path: Path, root: Element) -> None:
    indent(root)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, tostring(root, "utf-8", xml_declaration=True) + b"\n")


def _kind(result: Result) -> str:
    """Names the element that marks a result, if any does."""
    status, is_assertion = result.outcome.status, result.outcome.is_assertion
    return {"passed": "", "skipped": "skipped", "failed": "failure" if is_assertion else "error"}[status]


def _totals(results: Sequence[Result]) -> dict[str, str]:
    kinds = list(map(_kind, results))
    counts = {"failures": kinds.count("failure"), "errors": kinds.count("error"), "skipped": kinds.count("skipped")}
    seconds = sum(each.outcome.seconds for each in results)
    return {"tests": str(len(kinds)), **{name: str(count) for name, count in counts.items()}, "time": f"{seconds:.3f}"}


def _test_case(result: Result) -> Element:
    outcome = result.outcome
    names = {"name": result.name or result.display_name, "classname": result.class_name}
    case = Element("testcase", {key: _legal(name) for key, name in names.items()}, time=f"{outcome.seconds:.3f}")
    if kind := _kind(result):
        details = {"message": outcome.message, "type": outcome.exception if kind != "skipped" else ""}
        mark = SubElement(case, kind, {key: _legal(text) for key, text in details.items() if text})
        mark.text = _legal(outcome.trace)
    if outcome.output:
        SubElement(case, "system-out").text = _legal(outcome.output)
    return case


def _legal(text: str) -> str:
    return _FORBIDDEN.sub(lambda found: ascii(found[0])[1:-1], text)
