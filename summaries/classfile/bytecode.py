"""Decodes a Code attribute into symbolic instructions.

The opcodes fold into these operations, so that equal code gives equal instructions whatever the
constant pool's order or the width of an index:

    const CONSTANT          load SLOT, store SLOT, iinc INCREMENT
    arithmetic MNEMONIC     shuffle MNEMONIC (pop, dup, swap and their forms)
    array_load ELEMENT      array_store ELEMENT (A for references, B for boolean too)
    if CONDITION            if_zero CONDITION (against 0 or null)
    goto, switch KEYS (the default target first), jsr, ret SLOT, return HAS_VALUE, athrow
    getfield, putfield, getstatic, putstatic, invokevirtual ... invokeinterface MEMBER
    invokedynamic DYNAMIC
    new CLASS, newarray ARRAY_SHAPE, arraylength, checkcast TYPE, instanceof TYPE
    monitor ENTERS, nop

Lowering removes invokedynamic, jsr and ret, and adds `singleton CLASS` and `unsupported REASON`. Code
that the linker writes may also hold `initialize CLASS`.
"""

import struct
from bisect import bisect_left
from functools import partial

from summaries.classfile.constant_pool import ConstantPool
from summaries.classfile.descriptors import FIELD_DESCRIPTOR, descriptor_of
from summaries.classfile.model import (
    ArrayShape,
    ClassFormatError,
    Code,
    Constant,
    Handler,
    Increment,
    Instruction,
    LocalVariable,
    Operand,
)

_CONDITIONS = ("==", "!=", "<", ">=", ">", "<=")
_CONVERSIONS = "i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s lcmp fcmpl fcmpg dcmpl dcmpg"


def _without_operands() -> dict[int, Instruction]:
    constants = [("null", 0), *(("I", n) for n in range(-1, 6)), ("J", 0), ("J", 1)]
    constants += [("F", 0), ("F", 0x3F800000), ("F", 0x40000000), ("D", 0), ("D", 0x3FF << 52)]
    arithmetic = [kind + name for name in ("add", "sub", "mul", "div", "rem", "neg") for kind in "ilfd"]
    arithmetic += [kind + name for name in ("shl", "shr", "ushr", "and", "or", "xor") for kind in "il"]
    runs: list[tuple[int, str, list[Operand]]] = [
        (0, "nop", [None]),
        (1, "const", [Constant(tag, value) for tag, value in constants]),
        (26, "load", [0, 1, 2, 3] * 5),
        (46, "array_load", [*"IJFDABCS"]),
        (59, "store", [0, 1, 2, 3] * 5),
        (79, "array_store", [*"IJFDABCS"]),
        (87, "shuffle", ["pop", "pop2", "dup", "dup_x1", "dup_x2", "dup2", "dup2_x1", "dup2_x2", "swap"]),
        (96, "arithmetic", [*arithmetic]),
        (133, "arithmetic", [*_CONVERSIONS.split()]),
        (172, "return", [*[True] * 5, False]),
        (190, "arraylength", [None]),
        (191, "athrow", [None]),
        (194, "monitor", [True, False]),
    ]
    return {first + i: (name, operand, ()) for first, name, operands in runs for i, operand in enumerate(operands)}


_WITHOUT_OPERANDS = _without_operands()
_WITH_SLOT = {**dict.fromkeys(range(21, 26), "load"), **dict.fromkeys(range(54, 59), "store"), 169: "ret"}
_WITH_MEMBER = {
    178: "getstatic", 179: "putstatic", 180: "getfield", 181: "putfield",
    182: "invokevirtual", 183: "invokespecial", 184: "invokestatic", 185: "invokeinterface",
}  # fmt: skip
_WITH_CLASS = {187: "new", 192: "checkcast", 193: "instanceof"}
_JUMPS: dict[int, tuple[str, str | None]] = {
    **{153 + i: ("if_zero", condition) for i, condition in enumerate(_CONDITIONS)},
    **{159 + i: ("if", condition) for i, condition in enumerate(_CONDITIONS)},
    165: ("if", "=="), 166: ("if", "!="), 167: ("goto", None), 168: ("jsr", None),
    198: ("if_zero", "=="), 199: ("if_zero", "!="),
}  # fmt: skip
_ARRAY_TYPES = dict(zip(range(4, 12), "ZCFDBSIJ", strict=True))
_BIPUSH, _SIPUSH, _LDC, _LDC_W, _LDC2_W, _IINC, _TABLESWITCH, _LOOKUPSWITCH = 16, 17, 18, 19, 20, 132, 170, 171
_INVOKEVIRTUAL, _INVOKEINTERFACE, _INVOKEDYNAMIC, _NEWARRAY, _ANEWARRAY = 182, 185, 186, 188, 189
_WIDE, _MULTIANEWARRAY, _GOTO_W, _JSR_W = 196, 197, 200, 201
# Within a class, these instructions mean the same wherever they stand, and they often repeat.
_SIZES_IF_REUSABLE = {
    **dict.fromkeys((*_WITH_SLOT, _BIPUSH, _LDC), 2),
    **dict.fromkeys((*_WITH_MEMBER, *_WITH_CLASS, _SIPUSH, _LDC_W, _LDC2_W, _IINC, _ANEWARRAY), 3),
    _INVOKEINTERFACE: 5,
}
_unpack = struct.unpack_from


def decode_code(pool: ConstantPool, at: int) -> Code:
    """Decodes the attribute whose content starts at `at`."""
    data = pool.data
    _, local_count, length = _unpack(">HHI", data, at)
    code = data[at + 8 : at + 8 + length]
    instructions: list[Instruction] = []
    positions: dict[int, int] = {}
    jumps: list[int] = []
    known, offset = pool.instructions, 0
    while offset < length:
        positions[offset] = len(instructions)
        opcode = code[offset]
        if instruction := _WITHOUT_OPERANDS.get(opcode):
            offset += 1
        elif size := _SIZES_IF_REUSABLE.get(opcode):
            encoded = code[offset : offset + size]
            if not (instruction := known.get(encoded)):
                instruction = known[encoded] = _with_operands(pool, code, offset)[0]
            offset += size
        else:
            instruction, size = _with_operands(pool, code, offset)
            offset += size
            _, _, targets = instruction
            if targets:
                jumps.append(len(instructions))
        instructions.append(instruction)
    for position in jumps:
        name, operand, targets = instructions[position]
        instructions[position] = (name, operand, tuple([positions[target] for target in targets]))
    positions[length] = len(instructions)

    at += 8 + length
    handlers = []
    for _ in range(_unpack(">H", data, at)[0]):
        start, end, target, catches = _unpack(">4H", data, at + 2)
        caught = pool.class_name(catches) if catches else None
        handlers.append(Handler(positions[start], positions[end], positions[target], caught))
        at += 8
    tables = _tables(pool, at + 2)
    lines = _lines(tables.get("LineNumberTable", b""), positions)
    named = tables.get("LocalVariableTable")
    variables = partial(_variables, pool, named, positions) if named else list
    return Code(instructions, handlers, local_count, lines, variables)


def _with_operands(pool: ConstantPool, code: bytes, at: int) -> tuple[Instruction, int]:
    """Decodes an instruction that has operands, and returns it with its size. Its targets are still byte offsets."""
    opcode, byte = code[at], code[at + 1]
    if opcode in _WITH_SLOT:
        return (_WITH_SLOT[opcode], byte, ()), 2
    if opcode == _BIPUSH:
        return ("const", Constant("I", (byte ^ 0x80) - 0x80), ()), 2
    if opcode == _LDC:
        return ("const", pool.constant(byte), ()), 2
    if opcode == _NEWARRAY:
        return ("newarray", ArrayShape("[" + _ARRAY_TYPES[byte], 1), ()), 2
    word = byte << 8 | code[at + 2]
    if opcode in _WITH_MEMBER:
        member = pool.field(word) if opcode < _INVOKEVIRTUAL else pool.member(word)
        return (_WITH_MEMBER[opcode], member, ()), 5 if opcode == _INVOKEINTERFACE else 3
    if opcode in _JUMPS:
        return (*_JUMPS[opcode], (at + (word ^ 0x8000) - 0x8000,)), 3
    if opcode in _WITH_CLASS:
        return (_WITH_CLASS[opcode], pool.class_name(word), ()), 3
    if opcode == _SIPUSH:
        return ("const", Constant("I", (word ^ 0x8000) - 0x8000), ()), 3
    if opcode in (_LDC_W, _LDC2_W):
        return ("const", pool.constant(word), ()), 3
    if opcode == _IINC:
        return ("iinc", Increment(*_unpack(">Bb", code, at + 1)), ()), 3
    if opcode == _ANEWARRAY:
        return ("newarray", ArrayShape("[" + descriptor_of(pool.class_name(word)), 1), ()), 3
    if opcode == _MULTIANEWARRAY:
        array, dimensions = pool.class_name(word), code[at + 3]
        if not dimensions or not array.startswith("[" * dimensions):
            raise ClassFormatError(f"it creates {dimensions} dimensions of the type {array}")
        return ("newarray", ArrayShape(array, dimensions), ()), 4
    if opcode == _INVOKEDYNAMIC:
        return ("invokedynamic", pool.dynamic(word), ()), 5
    if opcode in (_TABLESWITCH, _LOOKUPSWITCH):
        return _switch(code, at)
    if opcode in (_GOTO_W, _JSR_W):
        return ("goto" if opcode == _GOTO_W else "jsr", None, (at + _unpack(">i", code, at + 1)[0],)), 5
    if opcode == _WIDE and byte == _IINC:
        return ("iinc", Increment(*_unpack(">Hh", code, at + 2)), ()), 6
    if opcode == _WIDE:
        return (_WITH_SLOT[byte], _unpack(">H", code, at + 2)[0], ()), 4
    raise ClassFormatError(f"it uses the unknown opcode {opcode}")


def _switch(code: bytes, at: int) -> tuple[Instruction, int]:
    table = (at + 4) & ~3
    if code[at] == _TABLESWITCH:
        default, low, high = _unpack(">3i", code, table)
        jumps = _unpack(f">{high - low + 1}i", code, table + 12)
        keys, end = tuple(range(low, high + 1)), table + 12 + 4 * len(jumps)
    else:
        default, count = _unpack(">2i", code, table)
        pairs = _unpack(f">{2 * count}i", code, table + 8)
        keys, jumps, end = pairs[::2], pairs[1::2], table + 8 + 8 * count
        if len(set(keys)) < count:
            raise ClassFormatError("a switch has the same case twice")
    return ("switch", keys, tuple(at + jump for jump in (default, *jumps))), end - at


def _tables(pool: ConstantPool, at: int) -> dict[str, bytes]:
    """Returns the rows of the code's attributes by name. A table may be spread over several attributes."""
    tables: dict[str, bytes] = {}
    (count,) = _unpack(">H", pool.data, at)
    at += 2
    for _ in range(count):
        index, length = _unpack(">HI", pool.data, at)
        name = pool.text(index)
        tables[name] = tables.get(name, b"") + pool.data[at + 8 : at + 6 + length]
        at += 6 + length
    return tables


def _lines(rows: bytes, positions: dict[int, int]) -> list[int]:
    starts: dict[int, int] = dict(struct.iter_unpack(">HH", rows))
    line = 0
    return [line := starts.get(offset, line) for offset in positions][:-1]


def _variables(pool: ConstantPool, rows: bytes, positions: dict[int, int]) -> list[LocalVariable]:
    """A damaged table gives no names, since the code is good without them."""
    offsets, found = list(positions), []
    try:
        for start, length, name, descriptor, slot in struct.iter_unpack(">5H", rows):
            span = bisect_left(offsets, start), bisect_left(offsets, start + length)
            found.append(LocalVariable(*span, slot, pool.text(name), pool.text(descriptor)))
    except (ClassFormatError, LookupError, ValueError, struct.error):
        return []
    return [each for each in found if FIELD_DESCRIPTOR.fullmatch(each.descriptor)]
