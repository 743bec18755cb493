"""Decides `assert` at build time, so that it costs nothing when it is off, and no class initialiser when it is on."""

from summaries.classfile.model import CLASS, Constant, Instruction, Member

NAMES = _FLAG, _QUESTION = "$assertionsDisabled", "desiredAssertionStatus"
_ANSWER_WHEN_ON = Member(CLASS, "isAsserting", "()Z")
_POP: Instruction = ("shuffle", "pop", ())


def decided(instructions: list[Instruction], position: int, owner: str, are_on: bool) -> list[Instruction] | None:
    """Returns what replaces an instruction of the class `owner` that names a member with one of `NAMES`."""
    operation, member, _ = instructions[position]
    assert type(member) is Member
    if member.name == _FLAG:
        return [_truth(not are_on)] if operation == "getstatic" else [_POP]
    if member.owner != CLASS:
        return None
    if are_on and not _asks_about_itself(instructions, position, owner):
        return [("invokevirtual", _ANSWER_WHEN_ON, ())]
    return [_POP, _truth(are_on)]


def _asks_about_itself(instructions: list[Instruction], position: int, owner: str) -> bool:
    """Compilers ask about the outermost class of the one that holds the `assert`."""
    _, asked, _ = instructions[position - 1]
    if type(asked) is not Constant or asked.tag != "class" or not f"{owner}$".startswith(f"{asked.text}$"):
        return False
    return not any(position in targets for _, _, targets in instructions)


def _truth(value: bool) -> Instruction:
    return ("const", Constant("I", int(value)), ())
