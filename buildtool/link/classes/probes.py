"""Lets a jar look for a class or member that it can do without.

A look-up that stands under a handler for its "not found" exception calls bt.internal.Probes instead. That
finds the classes that `keep` names and those of the class path that a literal names, and throws the exception
for all else. The solver then sees that the code after the look-up is dead, and that the jar takes its other way.
"""

import re

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.loaded import Origin
from summaries.classfile.descriptors import split_method
from summaries.classfile.model import (
    CLASS,
    FINAL,
    SYNTHETIC,
    THROWABLE,
    Annotation,
    ClassFile,
    Code,
    Constant,
    Instruction,
    Member,
)
from summaries.lowering.assembler import Assembler, splice, synthetic_name
from summaries.lowering.lower import Lowered

_PROBES = "bt/internal/Probes"
_NAME, _CLASS, _LOADER = "Ljava/lang/String;", "Ljava/lang/Class;", "Ljava/lang/ClassLoader;"
_FOR_NAME = ("forName", f"({_NAME}){_CLASS}")
_FOR_NAME_IN_LOADER = ("forName", f"({_NAME}Z{_LOADER}){_CLASS}")
_MEMBERS = {"Method": f"{_NAME}[{_CLASS})Ljava/lang/reflect/Method;", "Field": f"{_NAME})Ljava/lang/reflect/Field;"}
_BINARY_NAME = re.compile(r"[\w$]+(\.[\w$]+)*")
_NO_CLASS = "java/lang/ClassNotFoundException"
_ANY_ABSENCE = ("java/lang/ReflectiveOperationException", "java/lang/Exception", THROWABLE)

# By look-up: its exception, and the name and descriptor of the method that stands in for it.
_STAND_INS = {
    (CLASS, *_FOR_NAME): (_NO_CLASS, _FOR_NAME),
    (CLASS, *_FOR_NAME_IN_LOADER): (_NO_CLASS, _FOR_NAME_IN_LOADER),
    (_LOADER[1:-1], "loadClass", _FOR_NAME[1]): (_NO_CLASS, ("loadClass", f"({_LOADER}{_NAME}){_CLASS}")),
} | {
    (CLASS, f"get{scope}{kind}", f"({rest}"): (f"java/lang/NoSuch{kind}Exception", (f"get{kind}", f"({_CLASS}{rest}"))
    for kind, rest in _MEMBERS.items()
    for scope in ("", "Declared")
}


def with_probes(lowered: Lowered) -> Lowered:
    code, classes = lowered.code, [*lowered.classes]
    replacements: dict[int, list[Instruction]] = {}
    for position, key in _probes(code).items():
        owner = _PROBES
        if key == _FOR_NAME and (name := _literal_before(code, position)) is not None:
            # The call goes through a subclass, which shows the solver the name.
            owner = synthetic_name(_PROBES, name)
            classes.append(ClassFile(owner, FINAL | SYNTHETIC, _PROBES, annotations={_PROBES: Annotation(name=name)}))
        # The solver does not know of calls that never return, but it does know when a test cannot pass.
        replacements[position] = [
            ("invokestatic", Member(owner, *key), ()),
            ("shuffle", "dup", ()),
            ("if_zero", "!=", (position + 1,)),
            ("const", Constant("null", 0), ()),
            ("athrow", None, ()),
        ]
    return Lowered(splice(code, replacements), lowered.original, classes) if replacements else lowered


def is_probe(call: tuple[str, ...]) -> bool:
    return call[2] == "forName" and call[1].startswith(_PROBES)


def finding_code(hierarchy: Hierarchy, call: tuple[str, ...], kept_classes: list[str]) -> Assembler | None:
    """Returns the code to run in place of a call, if the call is a probe that may find its class."""
    _, owner, name, descriptor = call
    if not is_probe(call):
        return None
    if owner == _PROBES:
        code = (
            Assembler().load_all(split_method(descriptor)[0], 0).emit("invokestatic", Member(CLASS, name, descriptor))
        )
        return code.emit("return", True) if kept_classes else None
    binary_name = hierarchy.file(owner).annotations[_PROBES].text("name")
    wanted = binary_name.replace(".", "/")
    loaded = hierarchy.class_path.find(wanted) if _BINARY_NAME.fullmatch(binary_name) else None
    # A jar that looks for a class of the JDK can do without it, and often links only if it does.
    if not loaded or (loaded.origin is Origin.LIBRARY and wanted not in kept_classes):
        return None
    return Assembler().emit("initialize", wanted).emit("const", Constant("class", wanted)).emit("return", True)


def _probes(code: Code) -> dict[int, tuple[str, str]]:
    found = {}
    for start, end, _, catches in code.handlers:
        for position, (operation, member, _) in enumerate(code.instructions[start:end], start):
            if operation in ("invokestatic", "invokevirtual") and member in _STAND_INS:
                absence, key = _STAND_INS[member]
                if catches == absence or catches in _ANY_ABSENCE:
                    found[position] = key
    return found


def _literal_before(code: Code, position: int) -> str | None:
    _, operand, _ = code.instructions[position - 1]
    is_jumped_to = any(position in targets for _, _, targets in code.instructions)
    return operand.text if type(operand) is Constant and operand.tag == "string" and not is_jumped_to else None
