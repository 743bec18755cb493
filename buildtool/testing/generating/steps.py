"""Writes the classes that call the tests directly: a method for each step, and the agent that chooses among them."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial

from buildtool.link.classes.access import TEST_STEPS
from buildtool.testing.generating.recipes import Recipe
from buildtool.testing.model import (
    NULL,
    REPETITION_INFO,
    TEST_INFO,
    Call,
    Case,
    Lineage,
    Made,
    Parameters,
    Row,
    Step,
    class_literal,
)
from summaries.classfile.descriptors import (
    BOXES,
    PRIMITIVE_DESCRIPTORS,
    descriptor_of,
    is_reference,
    split_method,
    type_name,
)
from summaries.classfile.model import (
    CLASS,
    FINAL,
    OBJECT,
    PUBLIC,
    STATIC,
    STRING,
    ArrayShape,
    ClassFile,
    Constant,
    Instruction,
    Member,
)
from summaries.lowering.assembler import Assembler
from summaries.storage.digests import content_digest

AGENT = TEST_STEPS + "Agent"
_BASE, _ROWS, _FACTS, _VALUES = (f"bt/internal/Test{name}" for name in ("Agent", "Rows", "Facts", "Values"))
_ANY = f"L{OBJECT};"
_STEP_DESCRIPTOR = f"(){_ANY}"
_ARGUMENTS = "org/junit/jupiter/params/provider/Arguments"
# The agent's methods that need a type of JUnit, each with the method of that type which gives the answer.
_HOOKS = {
    "argumentsIn": ("invokeinterface", Member(_ARGUMENTS, "get", f"()[{_ANY}")),
    "nameOfSet": ("invokevirtual", Member(f"{_ARGUMENTS}$ArgumentSet", "getName", f"()L{STRING};")),
    "payloadOf": ("invokeinterface", Member("org/junit/jupiter/api/Named", "getPayload", f"(){_ANY}")),
}

OPEN_ROWS = Step("new", Member(_ROWS, "<init>", f"({_ANY})V"))
OPEN_FIELD = Step("invokestatic", Member(_ROWS, "ofField", f"({_ANY})L{_ROWS};"))
NEXT_ROW = Step("invokevirtual", Member(_ROWS, "next", f"()[{_ANY}"))
DESCRIBE = Step("invokestatic", Member(_ROWS, "describe", "()V"))
CLOSE = Step("invokestatic", Member(_ROWS, "close", f"({_ANY})V"))
MAKE_INFO = {
    name: Step("new", Member(TEST_STEPS + name.rpartition("/")[2], "<init>", "()V"))
    for name in (TEST_INFO, REPETITION_INFO)
}


def opening_of(source: Call) -> Step:
    return OPEN_FIELD if source.step.operation.startswith("get") else OPEN_ROWS


def calls_of(lineage: Lineage, case: Case) -> Iterator[Call]:
    """Yields the calls that running a case can make."""
    if case.call:
        for each in lineage:
            yield from filter(None, (each.constructor, *each.before_all, *each.after_all))
        yield from (*lineage[-1].before_each, case.call, *lineage[-1].after_each)
        if isinstance(case.template, Parameters):
            yield from (source for source in case.template.sources if isinstance(source, Call))


def steps_of(lineage: Lineage, case: Case) -> Iterator[Step]:
    """Yields the steps that running a case can order."""
    for call in calls_of(lineage, case):
        yield call.step
        yield from (MAKE_INFO[name] for name in call.parameters if name in MAKE_INFO)
        if TEST_INFO in call.parameters:
            yield from (class_literal(each.name).step for each in lineage)
    if isinstance(case.template, Parameters):
        yield DESCRIBE
        for source in case.template.sources:
            if isinstance(source, Row):
                yield from (value.step for value in source.values if isinstance(value, Made))
            else:
                yield from (opening_of(source), NEXT_ROW, CLOSE)


@lru_cache(maxsize=1 << 16)
def method_of(step: Step) -> Member:
    """Names a step's method after what it does, in a class for its member's owner, so that few change in an edit."""
    owner = "literals" if step.operation in ("class", "newarray") else step.member.owner
    return Member(f"{TEST_STEPS}of/{owner}", f"step{content_digest(ascii(step).encode()).hex()[:16]}", _STEP_DESCRIPTOR)


class StepClasses:
    def __init__(self, steps: Iterable[Step], exists: Callable[[str], bool]) -> None:
        groups: dict[str, list[Step]] = {}
        wanted = sorted(set(steps), key=method_of)
        for step in wanted:
            groups.setdefault(method_of(step).owner, []).append(step)
        # What an order calls each step.
        self.numbers = {step: (i, j) for i, group in enumerate(groups.values()) for j, step in enumerate(group)}
        hooks = [name for name, (_, member) in _HOOKS.items() if NEXT_ROW in self.numbers and exists(member.owner)]
        self.recipes = {name: Recipe(group, partial(_group, name, group)) for name, group in groups.items()}
        self.recipes[AGENT] = Recipe((list(groups), hooks), partial(_agent, list(groups), hooks))
        for interface, step in MAKE_INFO.items():
            if step in self.numbers:
                name = step.member.owner
                self.recipes[name] = Recipe(interface, partial(_subclass, name, _FACTS, interface))


def _agent(groups: list[str], hooks: list[str]) -> ClassFile:
    file = _subclass(AGENT, _BASE)
    choices: list[list[Instruction]] = [
        [("load", 2, ()), ("invokestatic", Member(each, "perform", f"(I){_ANY}"), ())] for each in groups
    ]
    file.add(_switch(1, choices).method(AGENT, "perform", f"(II){_ANY}", PUBLIC))
    for hook in hooks:
        operation, member = _HOOKS[hook]
        code = Assembler().emit("load", 1).emit("instanceof", member.owner)
        is_other = code.jump_ahead("if_zero", "==")
        code.emit("load", 1).emit("checkcast", member.owner).emit(operation, member).emit("return", True)
        inherited = Member(_BASE, hook, f"({_ANY}){split_method(member.descriptor)[1]}")
        code.land(is_other).emit("load", 0).emit("load", 1).emit("invokespecial", inherited).emit("return", True)
        file.add(code.method(AGENT, hook, inherited.descriptor, PUBLIC))
    return file


def _group(name: str, steps: list[Step]) -> ClassFile:
    file = ClassFile(name, FINAL, OBJECT)
    choices: list[list[Instruction]] = [[("invokestatic", method_of(step), ())] for step in steps]
    file.add(_switch(0, choices).method(name, "perform", f"(I){_ANY}", STATIC))
    for step in steps:
        file.add(_code_of(step).method(name, method_of(step).name, _STEP_DESCRIPTOR, STATIC))
    return file


def _subclass(name: str, superclass: str, *interfaces: str) -> ClassFile:
    file = ClassFile(name, FINAL, superclass, interfaces)
    code = Assembler().emit("load", 0).emit("invokespecial", Member(superclass, "<init>", "()V")).emit("return", False)
    file.add(code.method(name, "<init>", "()V", PUBLIC))
    return file


def _switch(slot: int, choices: list[list[Instruction]]) -> Assembler:
    """Returns what the choice gives whose number is in the slot."""
    code, starts = Assembler().emit("load", slot).emit("nop"), []
    default: list[Instruction] = [("const", NULL, ())]
    for choice in (default, *choices):
        starts.append(len(code.instructions))
        code.extend(choice).emit("return", True)
    code.instructions[1] = ("switch", tuple(range(len(choices))), tuple(starts))
    return code


def _code_of(step: Step) -> Assembler:
    code, (operation, member, conversions) = Assembler(), step
    if operation == "class":
        return _class_object(code, member.owner).emit("return", True)
    if operation == "newarray":
        return code.push_int(0).emit("newarray", ArrayShape(member.owner, 1)).emit("return", True)
    parameters, result = ((), member.descriptor) if operation.startswith("get") else split_method(member.descriptor)
    if operation == "new":
        code.emit("new", member.owner).emit("shuffle", "dup")
    elif not operation.endswith("static"):
        parameters = (descriptor_of(member.owner), *parameters)
    for index, descriptor in enumerate(parameters):
        code.push_int(index).emit("invokestatic", Member(_BASE, "operand", f"(I){_ANY}"))
        if conversion := conversions[index] if index < len(conversions) else None:
            _convert(code, conversion)
        if not is_reference(descriptor):
            code.emit("invokestatic", Member(_VALUES, f"as{descriptor}", f"({_ANY}){descriptor}"))
        elif descriptor != _ANY:
            code.emit("checkcast", type_name(descriptor))
    code.emit("invokespecial" if operation == "new" else operation, member)
    if operation != "new" and not is_reference(result):
        code.emit("const", NULL)
    return code.emit("return", True)


def _convert(code: Assembler, conversion: Step) -> None:
    """Converts the object on the stack if it is a string."""
    is_other = code.emit("shuffle", "dup").emit("instanceof", STRING).jump_ahead("if_zero", "==")
    code.emit("checkcast", STRING)
    if conversion.operation == "new":
        code.emit("new", conversion.member.owner).emit("shuffle", "dup_x1").emit("shuffle", "swap")
    code.emit("invokespecial" if conversion.operation == "new" else conversion.operation, conversion.member)
    code.land(is_other)


def _class_object(code: Assembler, name: str) -> Assembler:
    if name in PRIMITIVE_DESCRIPTORS:
        return code.emit("getstatic", Member(BOXES[PRIMITIVE_DESCRIPTORS[name]], "TYPE", f"L{CLASS};"))
    return code.emit("const", Constant("class", name))
