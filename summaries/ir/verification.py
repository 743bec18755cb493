"""Checks that every value is of the kind that its use needs, so that no later stage takes a number for an object.

It does not look at the classes of references, as the JVM's verifier would: that takes other classes.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from summaries.classfile.descriptors import kind_of, split_method
from summaries.ir import model as ir

_KINDS_BY_LETTER = {"i": "I", "l": "J", "f": "F", "d": "D"}


def has_consistent_kinds(function: ir.Function) -> bool:
    blocks, kinds = function.blocks, function.kinds
    for block in blocks:
        for operation in block.operations:
            given = "".join([kinds[value] for value in operation.arguments])
            if type(operation) is ir.Return:
                if (given or "V") != kind_of(function.returns):
                    return False
            elif given and not _ACCEPTS[type(operation)](operation, given):
                return False
        for edge in block.edges:
            for argument, parameter in zip(edge.arguments, blocks[edge.target].parameters, strict=True):
                if kinds[argument] != kinds[parameter]:
                    return False
    return True


@cache
def _operand_kinds(operator: str) -> str:
    kind = _KINDS_BY_LETTER[operator[0]]
    if operator[1] == "2" or operator[1:] == "neg":
        return kind
    return kind + ("I" if "sh" in operator else kind)


@cache
def _parameter_kinds(descriptor: str) -> str:
    return "".join(map(kind_of, split_method(descriptor)[0]))


def _takes_a_reference(_: ir.Operation, given: str) -> bool:
    return given == "A"


_ACCEPTS: dict[type, Callable[[Any, str], bool]] = {
    **dict.fromkeys(
        (ir.NullCheck, ir.ArrayLength, ir.FieldLoad, ir.Cast, ir.TypeTest, ir.Monitor, ir.Throw), _takes_a_reference
    ),
    ir.Arithmetic: lambda op, given: given == _operand_kinds(op.operator),
    ir.ArrayAllocation: lambda _, given: not given.strip("I"),
    ir.ArrayLoad: lambda _, given: given == "AI",
    ir.ArrayStore: lambda op, given: given == "AI" + ("I" if op.element in "BCS" else op.element),
    ir.FieldStore: lambda op, given: given[:-1] in ("", "A") and given[-1] == kind_of(op.member[2]),
    ir.Call: lambda op, given: given == "A" * (op.dispatch != "static") + _parameter_kinds(op.member[2]),
    ir.Branch: lambda op, given: given in ("I", "II") or (given in ("A", "AA") and op.condition in ("==", "!=")),
    ir.Switch: lambda _, given: given == "I",
}
