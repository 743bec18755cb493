"""Prints a method's IR. The text is for people to read, and no stored format."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from buildtool.link.classes.problem import member_name, signature
from buildtool.link.provenance.naming import signature_of
from buildtool.plan.primitives import real_of
from buildtool.text.escaping import printable
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import Method
from summaries.ir import model as ir

_KINDS = {"I": "int", "J": "long", "F": "float", "D": "double", "A": "ref"}
_MOST_ELEMENTS = 16
_NOTE_COLUMN = 56


def function_text(
    method: Method,
    function: ir.Function,
    lines: Sequence[int],
    taken: Mapping[int, Sequence[ir.Edge]],
    heading: Iterable[str] = (),
    note: Callable[[ir.Operation], str] = lambda _: "",
) -> str:
    """Prints the blocks in `taken`. An edge that is not there is shown as `never`.

    An operation starts with its line in the source, where that differs from the line before.
    """
    rows = [f"method {signature_of(method)}", *(f"  {each}" for each in heading)]
    for index, edges in taken.items():
        block, shown_line = function.blocks[index], 0
        parameters = block.parameters if index else range(function.parameter_count)
        rows.append(f"b{index}{_parenthesised(_declared(function, value) for value in parameters)}:")
        targets = [_edge(edge) if any(edge is each for each in edges) else "never" for edge in block.edges]
        for operation in block.operations:
            line = lines[operation.position]
            result = "" if operation.result == ir.NONE else f"{_declared(function, operation.result)} = "
            row = (
                f"{line if line not in (0, shown_line) else '':>5}  {result}{_operation(function, operation, targets)}"
            )
            rows.append(f"{row:{_NOTE_COLUMN}}  ; {text}" if (text := note(operation)) else row)
            shown_line = line
    return "".join(f"{printable(row)}\n" for row in rows)


def _operation(function: ir.Function, operation: ir.Operation, targets: list[str]) -> str:
    values = [f"v{value}" for value in operation.arguments]
    listed = ", ".join(values)
    match operation:
        case ir.Number():
            return _number(function.kinds[operation.result], operation.value)
        case ir.StringLiteral():
            return _quoted(operation.text)
        case ir.ClassLiteral():
            return f"{source_name(operation.type)}.class"
        case ir.Arithmetic():
            return f"{operation.operator} {listed}"
        case ir.NullCheck():
            return f"not-null {listed}"
        case ir.Allocation():
            return f"new {source_name(operation.type)}"
        case ir.Singleton():
            return f"singleton {source_name(operation.type)}"
        case ir.ArrayAllocation():
            return f"new {source_name(operation.type)} of length {listed}"
        case ir.ArrayLiteral():
            shown = [_number(operation.type[1], each) for each in operation.elements[:_MOST_ELEMENTS]]
            more = [f"... {len(operation.elements):,} in all"] * (len(operation.elements) > _MOST_ELEMENTS)
            return f"new {source_name(operation.type)} {{{', '.join(shown + more)}}}"
        case ir.ArrayLength():
            return f"length {listed}"
        case ir.ArrayLoad():
            return f"{values[0]}[{values[1]}]"
        case ir.ArrayStore():
            return f"{values[0]}[{values[1]}] = {values[2]}"
        case ir.FieldLoad():
            return _field(operation, values)
        case ir.FieldStore():
            return f"{_field(operation, values[:-1])} = {values[-1]}"
        case ir.Call():
            return f"{operation.dispatch} {signature(*operation.member)} {listed}".rstrip()
        case ir.Cast():
            return f"({source_name(operation.type)}) {listed}"
        case ir.TypeTest():
            return f"{listed} instanceof {source_name(operation.type)}"
        case ir.Monitor():
            return f"{'lock' if operation.enters else 'unlock'} {listed}"
        case ir.CaughtException():
            return "caught"
        case ir.Initialization():
            return f"initialise {source_name(operation.type)}"
        case ir.Jump():
            return f"goto {targets[0]}"
        case ir.Branch():
            right = values[1] if len(values) > 1 else _number(function.kinds[operation.arguments[0]], 0)
            return f"if {values[0]} {operation.condition} {right} goto {targets[0]} else {targets[1]}"
        case ir.Switch():
            pairs = zip(operation.keys, targets[1:], strict=True)
            cases = [f"{', '.join(map(str, keys))}: {target}" for keys, target in pairs]
            return f"switch {listed} {{{'; '.join([*cases, f'default: {targets[0]}'])}}}"
        case ir.Try():
            return f"try {targets[0]} catch {targets[1]}"
        case ir.Return():
            return f"return {listed}".rstrip()
        case ir.Throw():
            return f"throw {listed}"
        case ir.Unsupported():
            return f"unsupported {_quoted(operation.reason)}"
        case _:
            raise AssertionError(f"{operation} has no printed form")


def _declared(function: ir.Function, value: int) -> str:
    return f"v{value}: {_KINDS[function.kinds[value]]}"


def _edge(edge: ir.Edge) -> str:
    return f"b{edge.target}{_parenthesised(f'v{value}' for value in edge.arguments)}"


def _parenthesised(items: Iterable[str]) -> str:
    listed = ", ".join(items)
    return f"({listed})" if listed else ""


def _field(operation: ir.FieldLoad | ir.FieldStore, holder: list[str]) -> str:
    owner, name, _ = operation.member
    return f"{holder[0]}.{name}" if holder else member_name(owner, name)


def _number(kind: str, value: int) -> str:
    return "null" if kind == "A" else repr(real_of(kind, value) if kind in "FD" else value)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
