"""Keeps Kotlin's checks from reading the stack, which would put the name of every method in the image.

A check of a parameter becomes a test in the method itself. So it costs nothing where null cannot arrive, and the solver
knows that what follows it has no null.
"""

from summaries.classfile.model import STRING, THROWABLE, Constant, Instruction, Member, Method

_CHECKS = ("checkNotNullParameter", "checkParameterIsNotNull")
_SANITIZE = "sanitizeStackTrace"
NAMES = frozenset((*_CHECKS, _SANITIZE))
# A jar that holds its own copy of Kotlin's library puts a prefix before these.
_INTRINSICS = ("kotlin/jvm/internal/Intrinsics", "kotlin/jvm/internal/TypeIntrinsics")
_TEXT, _THROWABLE = f"L{STRING};", f"L{THROWABLE};"
_SANITIZED: dict[str, list[Instruction]] = {
    f"({_THROWABLE}){_THROWABLE}": [("nop", None, ())],
    f"({_THROWABLE}{_TEXT}){_THROWABLE}": [("shuffle", "pop", ())],
}


def without_stack(caller: Method, position: int, callee: Member, free_slot: int) -> list[Instruction] | None:
    """Returns what replaces a call of a static method that has one of `NAMES`."""
    if not callee.owner.endswith(_INTRINSICS):
        return None
    if callee.name == _SANITIZE:
        return _SANITIZED.get(callee.descriptor)
    if callee.descriptor != f"(Ljava/lang/Object;{_TEXT})V":
        return None
    # The three names stay apart, because many checks share each.
    return [
        ("store", free_slot, ()),
        ("if_zero", "!=", (position + 1,)),
        ("const", Constant("string", caller.owner.replace("/", ".")), ()),
        ("const", Constant("string", caller.name), ()),
        ("load", free_slot, ()),
        ("invokestatic", Member("bt/internal/KotlinChecks", callee.name, f"({_TEXT * 3}){_THROWABLE}"), ()),
        ("athrow", None, ()),
    ]
