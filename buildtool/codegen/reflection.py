"""The look-up functions behind the intrinsics that ask about classes, and the tables of literals and resources."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import assert_never

from buildtool.codegen import syntax
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.link.classes.problem import Problem
from buildtool.link.natives.answers import Answer, LeftOut, NumberAnswer, TextAnswer, TypeAnswer, TypesAnswer
from buildtool.link.solver.intrinsics import INTRINSICS, Resources
from buildtool.plan.decisions import failure
from buildtool.plan.planner import Planner
from buildtool.plan.symbols import look_up_symbol
from summaries.classfile.descriptors import kind_of, split_method
from summaries.classfile.model import Method


def write_look_ups(planner: Planner, ids: dict[str, int], resources: Resources) -> Fragment:
    intrinsics, writer = planner.analysis.intrinsics, FragmentWriter()
    functions = [
        _by_type(writer, planner, intrinsics.used[name], answers, ids)
        for name, answers in sorted(intrinsics.answers.items())
    ]
    return writer.finish("".join([*functions, *_listings(writer, planner, resources)]))


def write_listings(planner: Planner, resources: Resources) -> Fragment:
    """Writes only the look-ups that go by an index, which hold no number of a type."""
    writer = FragmentWriter()
    return writer.finish("".join(_listings(writer, planner, resources)))


def in_search_order(literals: Iterable[str]) -> list[str]:
    """Sorts literals as String.compareTo does, for String.intern to search."""
    return sorted(literals, key=lambda text: text.encode("utf-16-be", "surrogatepass"))


def write_literal_table(literals: Set[str]) -> Fragment:
    writer = FragmentWriter()
    entries = ", ".join(map(writer.literal, in_search_order(literals))) or "0"
    return writer.finish(
        f"const int32_t bt_literal_total = {len(literals)};\nconst bt_ref bt_literals[] = {{{entries}}};\n"
    )


def _listings(writer: FragmentWriter, planner: Planner, resources: Resources) -> list[str]:
    intrinsics = planner.analysis.intrinsics
    return [
        _by_index(writer, planner, intrinsics.used[name], intrinsic.listing(intrinsics, resources))
        for name, intrinsic in INTRINSICS.items()
        if intrinsic.listing and name in intrinsics.used
    ]


def _by_type(
    writer: FragmentWriter, planner: Planner, method: Method, answers: Mapping[str, Answer], ids: dict[str, int]
) -> str:
    cases: dict[str, list[int]] = {}
    for type_name in sorted(answers, key=ids.__getitem__):
        cases.setdefault(_statement(writer, planner, method, answers[type_name]), []).append(ids[type_name])
    commonest = max(cases, key=lambda statement: len(cases[statement]), default="bt_unreachable();")
    lines = [
        "".join(f"case {number}: " for number in numbers) + each for each, numbers in cases.items() if each != commonest
    ]
    return _switch(method, "((const bt_class *)v0)->id", [*lines, f"default: {commonest}"])


def _by_index(writer: FragmentWriter, planner: Planner, method: Method, answers: Sequence[Answer]) -> str:
    lines = [f"case {index}: {_statement(writer, planner, method, answer)}" for index, answer in enumerate(answers)]
    return _switch(method, "v0", [*lines, "default: return BT_NULL;"])


def _statement(writer: FragmentWriter, planner: Planner, method: Method, answer: Answer) -> str:
    result = result_kind(method)
    match answer:
        case None:
            return "return;" if result == "V" else "return BT_NULL;"
        case TextAnswer():
            return f"return {writer.literal(answer.text)};"
        case NumberAnswer():
            return f"return {answer.value};"
        case TypeAnswer():
            return f"return {writer.mirror(answer.name)};"
        case TypesAnswer():
            choices = "".join(f"v1 == {index} ? {writer.mirror(name)} : " for index, name in enumerate(answer.names))
            return f"return {choices}BT_NULL;"
        case Method():
            call = f"{writer.function(planner.symbol(answer), result, '')}()"
            return f"{call}; return;" if result == "V" else f"return {call};"
        case LeftOut():
            return writer.failure(answer.message)
        case Problem():
            return writer.failure(failure(answer).message)
        case _:
            assert_never(answer)


def result_kind(method: Method) -> str:
    return kind_of(split_method(method.descriptor)[1])


def look_up_head(method: Method) -> str:
    parameters = syntax.parameter_kinds(method.descriptor, has_receiver=False)
    return syntax.prototype(look_up_symbol(method.name), result_kind(method), parameters, is_named=True)


def _switch(method: Method, selector: str, lines: list[str]) -> str:
    body = "".join(f"\n    {line}" for line in lines)
    return f"{look_up_head(method)} {{\n    switch ({selector}) {{{body}\n    }}\n}}\n"
