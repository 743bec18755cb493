"""Turns `Atomic*FieldUpdater.newUpdater` with literal arguments into a class that reads and writes the field."""

from summaries.classfile.constant_pool import Member
from summaries.classfile.descriptors import descriptor_of, split_method, type_name
from summaries.classfile.model import FINAL, PUBLIC, STATIC, SYNTHETIC, ClassFile, Code, Constant
from summaries.lowering.assembler import Assembler

_ATOMICS = "java/util/concurrent/atomic/"
# The overlay's class that has the other methods, and the type of the values.
_KINDS = {
    f"{_ATOMICS}Atomic{kind}FieldUpdater": (f"{_ATOMICS}FieldUpdaters$Of{kind}", value)
    for kind, value in (("Reference", "Ljava/lang/Object;"), ("Integer", "I"), ("Long", "J"))
}


def updated_field(code: Code, position: int) -> Member | None:
    """The field that the static call at a position names, if that is a `newUpdater` and the field is certain."""
    owner, name, descriptor = code.instructions[position][1]
    if name != "newUpdater" or owner not in _KINDS:
        return None
    start = position - len(split_method(descriptor)[0])
    pushes = code.instructions[max(start, 0) : position]
    literals: list[Constant] = [operand for operation, operand, _ in pushes if operation == "const"]
    is_reference = len(_KINDS[owner][1]) > 1
    if [tag for tag, _ in literals] != ["class", *["class"] * is_reference, "string"]:
        return None
    if any(start < target <= position for _, _, targets in code.instructions for target in targets):
        return None
    return literals[0][1], literals[-1][1], descriptor_of(literals[1][1]) if is_reference else _KINDS[owner][1]


def updater_class(name: str, factory: Member, field: Member) -> ClassFile:
    """It has a static method with the factory's name and descriptor."""
    base, value = _KINDS[factory[0]]
    result = ClassFile(name, FINAL | SYNTHETIC, base)
    read = Assembler().emit("load", 1).emit("checkcast", field[0]).emit("getfield", field).emit("return", True)
    result.add(read.method(name, "get", f"(Ljava/lang/Object;){value}", PUBLIC))
    write = Assembler().emit("load", 1).emit("checkcast", field[0]).emit("load", 2)
    if field[2] != value:
        write.emit("checkcast", type_name(field[2]))
    write.emit("putfield", field).emit("return", False)
    result.add(write.method(name, "set", f"(Ljava/lang/Object;{value})V", PUBLIC))
    result.add(Assembler().emit("new", name).emit("return", True).method(name, *factory[1:], STATIC))
    return result
