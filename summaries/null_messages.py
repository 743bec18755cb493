"""The messages that HotSpot gives a NullPointerException, after JEP 358.

A message names the action that failed, and then the expression that was null, if it can be told. That comes from
running the code on the *sources* of values: the position of the instruction that pushed each. Where paths with
different sources meet, the source is unknown. The code is run in its order, and only up to the failed instruction, so
a store later in a loop does not make a parameter a local.
"""

from functools import cache
from typing import NamedTuple

from summaries.classfile.descriptors import slot_count, source_name, split_method, type_name
from summaries.classfile.model import STATIC, ArrayShape, Code, Constant, Dynamic, Instruction, Member, Method, checked

_UNKNOWN = -1
# An expression is followed through so many fields and arrays.
_DEPTH = 5
# The JVM takes all further slots to have been written.
_TRACKED_SLOTS = 64
_ELEMENTS = {
    "I": "int", "J": "long", "F": "float", "D": "double", "A": "object", "B": "byte/boolean", "C": "char", "S": "short",
}  # fmt: skip
_ABBREVIATED = ("java.lang.Object", "java.lang.String")
_CALLS = ("invokevirtual", "invokeinterface", "invokespecial", "invokestatic")
# The slots that are copied from the top of the stack, and the slots below them that the copy goes under.
_DUPLICATES = {"dup": (1, 0), "dup_x1": (1, 1), "dup_x2": (1, 2), "dup2": (2, 0), "dup2_x1": (2, 1), "dup2_x2": (2, 2)}
# The values that an instruction takes, and the slots of the one that it gives, where neither depends on its operand.
_EFFECTS = {
    "if": (2, 0), "if_zero": (1, 0), "switch": (1, 0), "monitor": (1, 0), "array_store": (3, 0), "putfield": (2, 0),
    "putstatic": (1, 0), "new": (0, 1), "jsr": (0, 1), "arraylength": (1, 1), "instanceof": (1, 1),
}  # fmt: skip
_NO_FALL_THROUGH = frozenset(("goto", "switch", "return", "athrow", "jsr", "ret"))


class _Value(NamedTuple):
    source: int
    slots: int


_Stack = tuple[_Value, ...]


class _State(NamedTuple):
    """What is known before an instruction."""

    stack: _Stack
    # Bit sets of the locals that were stored to since the method or a handler began, and of those that take two slots.
    written: int
    wide: int


class NullMessages:
    """Takes a method's code as its class file has it."""

    def __init__(self, method: Method, code: Code) -> None:
        self._code, self._is_static = code, bool(method.flags & STATIC)
        self._variables = code.variables()
        # The number of the parameter that starts in each slot, counted from 1.
        self._parameters: dict[int, int] = {}
        slot, wide = int(not self._is_static), 0
        for number, descriptor in enumerate(split_method(method.descriptor)[0], 1):
            self._parameters.update(dict.fromkeys(range(slot, slot + slot_count(descriptor)), number))
            wide |= (slot_count(descriptor) - 1) << slot
            slot += slot_count(descriptor)
        # What all paths so far bring to each position, and what they had brought when it was first run.
        self._merged = {0: _State((), 0, wide)}
        self._first: dict[int, _State] = {}
        self._follow_code()

    def at(self, position: int) -> str | None:
        """Returns the message of the instruction at a position, or None if it has none or cannot meet null."""
        failure = _failure(self._code.instructions[position])
        if failure is None:
            return None
        action, depth = failure
        state = self._first.get(position)
        source = state.stack[~depth].source if state and depth < len(state.stack) else _UNKNOWN
        if source == _UNKNOWN:
            return action
        cause = self._expression(source, position, _DEPTH)
        if cause is None:
            # The JVM breaks off here too. Such a source, like `new` or a literal, hardly ever gives null.
            return f'{action} because "'
        is_result = self._code.instructions[source][0] in _CALLS
        return f'{action} because {"the return value of " * is_result}"{cause}" is null'

    def _follow_code(self) -> None:
        instructions, first, merged = self._code.instructions, self._first, self._merged
        count, followed = len(instructions), -1
        handlers = {handler.target for handler in self._code.handlers}
        # A further round is for code that only a later jump leads to.
        while followed < len(first) < len(merged):
            followed = len(first)
            for position, instruction in enumerate(instructions):
                if position in handlers and position not in merged:
                    self._enter_handler(position)
                if (state := merged.get(position)) is None:
                    continue
                first.setdefault(position, state)
                after = _step(instruction, position, *state)
                name, _, targets = instruction
                goes_on = name not in _NO_FALL_THROUGH and position + 1 < count
                for target in (position + 1, *targets) if goes_on else targets:
                    self._arrive(target, after)

    def _enter_handler(self, target: int) -> None:
        ranges = (range(each.start, each.end) for each in self._code.handlers if each.target == target)
        covered = next((self._first[at] for positions in ranges for at in positions if at in self._first), None)
        self._arrive(target, _State((_Value(target, 1),), 0, covered.wide if covered else 0))

    def _arrive(self, position: int, state: _State) -> None:
        known = self._merged.get(position)
        if known is None:
            self._merged[position] = state
        elif known != state:
            pairs = zip(known.stack, state.stack, strict=False)
            stack = tuple(old if old == new else _Value(_UNKNOWN, old.slots) for old, new in pairs)
            self._merged[position] = _State(stack, known.written | state.written, known.wide)

    def _operand(self, user: int, depth: int, detail: int) -> str | None:
        stack = self._merged[user].stack
        source = stack[~depth].source if depth < len(stack) else _UNKNOWN
        return self._expression(source, user, detail) if detail and source != _UNKNOWN else None

    def _expression(self, source: int, user: int, detail: int) -> str | None:
        """Spells what the instruction at `source` gives to the one at `user`."""
        name, operand, _ = self._code.instructions[source]
        if name == "load":
            return self._local(checked(operand, int), source, self._first[user].written)
        if type(operand) is Constant:
            return _constant_text(operand)
        if name == "array_load" and operand in ("A", "I"):
            array, index = self._operand(source, 1, detail - 1), self._operand(source, 0, detail)
            return f"{array or '<array>'}[{index or '...'}]"
        if type(operand) is not Member:
            return None
        if name == "getfield":
            holder = self._operand(source, 0, detail - 1)
            return f"{holder}.{operand.name}" if holder else operand.name
        return f"{_class_text(operand.owner)}.{operand.name}" if name == "getstatic" else _method_text(operand)

    def _local(self, slot: int, position: int, written: int) -> str:
        for variable in self._variables:
            if variable.slot == slot and variable.start <= position <= variable.end:
                return variable.name
        if slot < _TRACKED_SLOTS and not written >> slot & 1:
            if slot == 0 and not self._is_static:
                return "this"
            if slot in self._parameters:
                return f"<parameter{self._parameters[slot]}>"
        return f"<local{slot}>"


def _failure(instruction: Instruction) -> tuple[str, int] | None:
    """Returns what an instruction cannot do with null, and how many values lie above that on the stack."""
    name, operand, _ = instruction
    match name, operand:
        case "getfield", Member(name=field):
            return f'Cannot read field "{field}"', 0
        case "putfield", Member(name=field):
            return f'Cannot assign field "{field}"', 1
        case "invokevirtual" | "invokeinterface" | "invokespecial", Member() as callee if callee.name != "<init>":
            return f'Cannot invoke "{_method_text(callee)}"', len(split_method(callee.descriptor)[0])
        case "array_load", str(element):
            return f"Cannot load from {_ELEMENTS[element]} array", 1
        case "array_store", str(element):
            return f"Cannot store to {_ELEMENTS[element]} array", 2
        case "arraylength", _:
            return "Cannot read the array length", 0
        case "athrow", _:
            return "Cannot throw exception", 0
        case "monitor", enters:
            return f"Cannot {'enter' if enters else 'exit'} synchronized block", 0
    return None


def _constant_text(constant: Constant) -> str | None:
    """The JVM spells no constant of the pool, and takes the operand of `sipush` to have no sign."""
    if constant.tag != "I" or not -0x8000 <= constant.number < 0x8000:
        return "null" if constant.tag == "null" else None
    return str(constant.number & 0xFFFF if constant.number < -0x80 else constant.number)


def _class_text(name: str) -> str:
    dotted = name.replace("/", ".")
    return dotted.removeprefix("java.lang.") if dotted in _ABBREVIATED else dotted


@cache
def _method_text(method: Member) -> str:
    names = (source_name(type_name(each)) for each in split_method(method.descriptor)[0])
    # Among parameters, a name need only start as an abbreviated one does.
    listed = (each.removeprefix("java.lang.") if each.startswith(_ABBREVIATED) else each for each in names)
    return f"{_class_text(method.owner)}.{method.name}({', '.join(listed)})"


def _step(instruction: Instruction, position: int, stack: _Stack, written: int, wide: int) -> _State:
    name, operand, _ = instruction
    if type(operand) is int and name == "load":
        stack += (_Value(position, 1 + (wide >> operand & 1)),)
    elif type(operand) is int and name == "store":
        slots = stack[-1].slots if stack else 1
        written |= ((1 << slots) - 1) << operand
        stack, wide = stack[:-1], wide & ~(1 << operand) | (slots - 1) << operand
    elif name == "shuffle":
        stack = _shuffled(stack, checked(operand, str))
    else:
        taken, slots = _EFFECTS.get(name) or _effect(instruction)
        stack = stack[: len(stack) - taken] + ((_Value(position, slots),) if slots else ())
    return _State(stack, written, wide)


def _effect(instruction: Instruction) -> tuple[int, int]:
    """Gives what `_EFFECTS` does, for the other instructions. A cast leaves its value's source as it is."""
    name, operand, _ = instruction
    if type(operand) is Member or type(operand) is Dynamic:
        if name in ("getfield", "getstatic"):
            return int(name == "getfield"), slot_count(operand.descriptor)
        parameters, result = split_method(operand.descriptor)
        has_receiver = name not in ("invokestatic", "invokedynamic")
        return len(parameters) + has_receiver, 0 if result == "V" else slot_count(result)
    if type(operand) is Constant:
        return 0, slot_count(operand.dynamic.descriptor if operand.tag == "dynamic" else operand.tag)
    if type(operand) is ArrayShape:
        return operand.dimensions, 1
    if type(operand) is str and name == "array_load":
        return 2, slot_count(operand)
    if type(operand) is str and name == "arithmetic":
        converts = operand[1] == "2"
        kind = operand[2] if converts else "i" if operand[1:4] == "cmp" else operand[0]
        return 1 if converts or operand[1:] == "neg" else 2, 2 if kind in "ld" else 1
    return 0, 0


def _shuffled(stack: _Stack, name: str) -> _Stack:
    if name == "swap":
        return stack[:-2] + stack[-2:][::-1]
    if name not in _DUPLICATES:
        return _split(stack, 2 if name == "pop2" else 1)[0]
    copied, skipped = _DUPLICATES[name]
    rest, top = _split(stack, copied)
    rest, below = _split(rest, skipped)
    return rest + top + below + top


def _split(stack: _Stack, slots: int) -> tuple[_Stack, _Stack]:
    """Parts the values that fill so many slots at the top from those below."""
    at = len(stack)
    while slots > 0 and at:
        at -= 1
        slots -= stack[at].slots
    return stack[:at], stack[at:]
