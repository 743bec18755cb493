"""Chooses tests by the patterns of --filter, and by the tags that the build tool asks for."""

import re
from collections.abc import Container as Collection
from collections.abc import Sequence

from buildtool.testing.finding.tag_expressions import fits
from buildtool.testing.model import Case, Container, Lineage, cases_in
from summaries.classfile.descriptors import source_name

_TAG = "tag:"


def filtered(containers: tuple[Container, ...], filters: Sequence[str]) -> tuple[Container, ...]:
    """Keeps the tests that any pattern matches, but for those that one with a `!` before it does."""
    patterns = [each.strip() for text in filters for each in text.split(",") if each.strip()]
    if not patterns:
        return containers
    cases = list(cases_in(containers))
    wanted = [each for each in patterns if not each.startswith("!")]
    keys = {key for each in wanted for key in _matching(each, cases)} if wanted else {case.key for _, case in cases}
    keys -= {key for each in patterns if each.startswith("!") for key in _matching(each[1:], cases)}
    return _only(containers, keys)


def tagged(containers: tuple[Container, ...], wanted: Sequence[str], unwanted: Sequence[str]) -> tuple[Container, ...]:
    """Keeps the tests that fit one of the wanted tag expressions, if there are any, and none of the unwanted."""
    if not wanted and not unwanted:
        return containers

    def is_kept(case: Case) -> bool:
        is_wanted = not wanted or any(fits(each, case.tags) for each in wanted)
        return is_wanted and not any(fits(each, case.tags) for each in unwanted)

    return _only(containers, {case.key for _, case in cases_in(containers) if is_kept(case)})


def _matching(pattern: str, cases: list[tuple[Lineage, Case]]) -> list[str]:
    """A pattern stands for whole names and tags. Only if it matches none does it stand for a part of a name."""
    tag = _compiled("{}", pattern.removeprefix(_TAG))
    keys = [case.key for _, case in cases if any(map(tag.fullmatch, case.tags))]
    if pattern.startswith(_TAG):
        return keys
    whole, part = _compiled(r"(?:.*[.$])?{}(?:[.$].*)?", pattern), _compiled(".*{}.*", pattern)
    names = {case.key: _full_name(lineage, case) for lineage, case in cases}
    keys += (key for key, name in names.items() if whole.fullmatch(name))
    return keys or [
        case.key for _, case in cases if part.fullmatch(names[case.key]) or part.fullmatch(case.display_name)
    ]


def _full_name(lineage: Lineage, case: Case) -> str:
    nested = (each.name.rpartition("$")[2] for each in lineage[1:])
    return ".".join(filter(None, (source_name(lineage[0].name), *nested, case.name)))


def _compiled(frame: str, pattern: str) -> re.Pattern[str]:
    pieces = {"*": ".*", "?": ".", ".": "[.$]", "$": "[.$]", "#": r"\."}
    parts = re.sub(r"\*+", "*", pattern.removesuffix("()"))
    return re.compile(frame.format("".join(pieces.get(each) or re.escape(each) for each in parts)), re.DOTALL)


def _only(containers: tuple[Container, ...], keys: Collection[str]) -> tuple[Container, ...]:
    pruned = (
        each._replace(cases=tuple(case for case in each.cases if case.key in keys), children=_only(each.children, keys))
        for each in containers
    )
    return tuple(each for each in pruned if each.cases or each.children)
