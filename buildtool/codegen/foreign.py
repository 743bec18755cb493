"""The glue between Java and the project's C.

A C function's own name appears only as an assembler label, so it cannot clash with a name of the runtime's headers.
"""

from buildtool.codegen import syntax
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.link.exports import init_name
from buildtool.link.natives.c_functions import CFunction
from buildtool.plan.planner import Planner
from summaries.classfile.descriptors import kind_of, split_method
from summaries.classfile.model import Method


def write_foreign(planner: Planner) -> list[Fragment]:
    foreign = planner.analysis.calls.foreign
    natives = sorted(foreign.natives.values(), key=lambda function: function.method.symbol)
    return [
        *(_native(planner, function) for function in natives),
        *(_export(planner, entry, function) for entry, function in foreign.entries.items()),
    ]


def _writer() -> FragmentWriter:
    writer = FragmentWriter()
    writer.declare('#include "foreign.h"')
    return writer


def _finish(writer: FragmentWriter, head: str, body: list[str]) -> Fragment:
    return writer.finish('#line 1 "generated"\n' + head + " {" + "".join(f"\n    {line}" for line in body) + "\n}\n")


def _native(planner: Planner, function: CFunction) -> Fragment:
    writer, method = _writer(), function.method
    symbol = planner.symbol(method)
    parameters, result = split_method(method.descriptor)
    writer.declare(f'{function.prototype(f"c_{symbol}")} __asm__("{function.name}");')
    before, arguments, arrays = [], [], []
    for position, parameter in enumerate(parameters):
        value = f"v{position}"
        if parameter[0] != "[":
            arguments.append(value)
            continue
        if (method, position) in planner.analysis.calls.foreign.nullable:
            before.append(f"bt_check_null({value});")
        if planner.heap_needs.is_used:
            arguments += [f"bt_pinned_elements({value})", f"BT_LENGTH({value})"]
            arrays.append(value)
        else:
            arguments += [f"BT_ELEMENTS(void, {value})", f"BT_LENGTH({value})"]
    after = []
    # C may call back, and so let the collector run.
    if arrays and planner.analysis.calls.foreign.entries:
        before += [f"BT_ROOTS({len(arrays)});", "BT_PUSH_ROOTS();"]
        before += [f"BT_SLOT({slot}) = {value};" for slot, value in enumerate(arrays)]
        after.append("BT_POP_ROOTS();")
    call = f"c_{symbol}({', '.join(arguments)});"
    body = [call, *after] if result == "V" else [f"{function.result} result = {call}", *after, "return result;"]
    kinds = syntax.parameter_kinds(method.descriptor, has_receiver=False)
    return _finish(writer, syntax.prototype(symbol, kind_of(result), kinds, is_named=True), before + body)


def _export(planner: Planner, entry: Method, function: CFunction) -> Fragment:
    writer, library = _writer(), planner.hierarchy.class_path.request.library
    result = split_method(entry.descriptor)[1]
    callee = writer.function(planner.symbol(entry), kind_of(result), syntax.parameter_kinds(entry.descriptor, False))
    if library and function.name == init_name(library):
        head = f"int export_{function.name}(const bt_library_config *config)"
        body = ["int status = bt_configure_library(config);", f"if (!status) {callee}();", "return status;"]
    else:
        types = function.parameters
        listed = ", ".join(f"{c_type} v{index}" for index, c_type in enumerate(types))
        arguments = ", ".join(f"{'(intptr_t)' * c_type.endswith('*')}v{index}" for index, c_type in enumerate(types))
        head = f"{function.result} export_{function.name}({listed or 'void'})"
        body = ["bt_enter_from_c();", f"{'return ' * (result != 'V')}{callee}({arguments});"]
    writer.declare(f'{head} __asm__("{function.name}");')
    return _finish(writer, head, body)
