"""C types that a debugger shows as Java's.

An identifier from `spelled` holds a name that C would not allow. toolchain/elf/debug_names.py puts that name in its
place in the debug information. A reference points to a struct that only the unit of the descriptors defines, since the
layout depends on the whole program, and gdb finds the definition by its name.
"""

import re
from pathlib import Path

from buildtool.codegen import syntax
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.codegen.numbering import Numbering
from buildtool.plan.symbols import class_symbol
from summaries.classfile.descriptors import PRIMITIVE_NAMES, descriptor_of, source_name, type_name
from summaries.classfile.model import CLASS, STATIC, STRING

_SPELLED = "bt_java_"
_NOT_PLAIN = re.compile(rb"[^0-9A-Za-z]")
_HEADER = "const bt_class *class;"
_STRING = "uint32_t is_wide : 1, length : 31; union { char latin1[0]; uint16_t utf16[0]; };"
_BUILT_IN = {"I": "int", "F": "float", "D": "double"}
# Each is as in an object, and as in a variable, where it must be passed as an int is. gdb knows characters by name.
_PRIMITIVES = {
    "Z": ("_Bool", f"enum {{ {_SPELLED}false__, {_SPELLED}true__, bt_widest_boolean = INT32_MAX }}"),
    "B": ("int8_t", "int32_t"),
    "C": ("char16_t", "char32_t"),
    "S": ("int16_t", "int32_t"),
    "J": ("int64_t", "int64_t"),
}
_CHARACTERS = "typedef uint16_t char16_t; typedef uint32_t char32_t;"
# The byte 4 says that Python code follows, after a line with its name.
_SCRIPT = '.pushsection .debug_gdb_scripts, "", %progbits\n.byte 4\n.asciz {}\n.popsection'


def spelled(name: str, suffix: object) -> str:
    """Returns an identifier for any name. The suffix tells apart things of one name, and no debugger shows it."""
    # gdb would take either word for a type, and show it as `int`.
    name += "$" * (name in ("signed", "unsigned"))
    return f"{_SPELLED}{_escaped(name)}__{suffix}"


def _escaped(name: str) -> str:
    return _NOT_PLAIN.sub(lambda match: b"_%02x" % match[0][0], name.encode(errors="replace")).decode()


def java_type(writer: FragmentWriter, descriptor: str, is_variable: bool = False) -> str:
    """Declares the type of a field or an element, or else that of a variable, and returns its identifier."""
    if descriptor in _BUILT_IN:
        return _BUILT_IN[descriptor]
    if descriptor in _PRIMITIVES:
        identifier = spelled(PRIMITIVE_NAMES[descriptor], int(is_variable))
        writer.declare(_CHARACTERS)
        writer.declare(f"typedef {_PRIMITIVES[descriptor][is_variable]} {identifier};")
        return identifier
    name = type_name(descriptor)
    members = f" {{ {_HEADER} {_STRING} }}" if name == STRING else ""
    if name[0] == "[":
        elements = f"_Alignas(2 * sizeof(void *)) {java_type(writer, name[1:])} elements[0];"
        members = f" {{ {_HEADER} int length; {elements} }}"
    # The printers know a reference by the inner name.
    inner, identifier = spelled("java-reference", _escaped(name)), _identifier(name)
    writer.declare(f"typedef struct {identifier}{members} *{inner}; typedef {inner} {identifier};")
    return identifier


def _identifier(name: str) -> str:
    return spelled(source_name(name), _escaped(name))


def write_debug_types(numbering: Numbering) -> Fragment:
    """Defines the struct of each class that has objects, lists the types by descriptor, and embeds the printers."""
    writer, hierarchy = FragmentWriter(), numbering.planner.hierarchy
    classes = sorted({file.name for name in (*numbering.classes, CLASS) for file in hierarchy.chain(name)})
    lines = ['#line 1 "generated"', *(_struct(writer, numbering, name) for name in classes)]
    types = dict.fromkeys((*numbering.ids, *classes))
    listed = (f"{java_type(writer, descriptor_of(name))} {class_symbol(name)};" for name in types if name != "void")
    lines.append(f"struct bt_types_by_descriptor {{ {' '.join(listed)} }} *bt_types_by_descriptor;")
    # gdb would run the script among the user's own Python names.
    script = f"bt-printers\nexec({Path(__file__).with_name('printers.py').read_text('utf-8')!a}, {{}})\n"
    assembly = _SCRIPT.format(syntax.quoted(script.encode()))
    lines.append(f"__asm__({syntax.quoted(assembly.encode())});")
    return writer.finish("\n".join(lines) + "\n")


def _struct(writer: FragmentWriter, numbering: Numbering, name: str) -> str:
    layout, chain = numbering.planner.layout, numbering.planner.hierarchy.chain(name)
    fields = [
        each for file in chain for each in file.fields.values() if each in layout.kept and not each.flags & STATIC
    ]
    members, end = [_HEADER], layout.pointer_size
    for field in sorted(fields, key=layout.offset):
        offset = layout.offset(field)
        # A debugger does not show a member without a name.
        members += ["char : 8;"] * (offset - end)
        members.append(f"{java_type(writer, field.descriptor)} {spelled(field.name, offset)};")
        end = offset + layout.size_of(field.descriptor)
    return f"struct {_identifier(name)} {{ {' '.join(members)} }};"
