"""A plan says how to compile one method. It is plain data, so that equal plans need no new C."""

from enum import IntEnum
from typing import Any, NamedTuple, get_args

import msgpack

from buildtool.link.natives.runtime import Effect
from buildtool.plan.decisions import ArrayAccess, Booleans, Bound, CallIntrinsic, CallRuntime, Decision, InstanceField
from summaries.codec import unpack

# Making a packer takes longer than packing most plans.
_PACKER = msgpack.Packer(unicode_errors="surrogatepass")
_DECISIONS_BY_TAG = {kind._field_defaults["tag"]: kind for kind in get_args(Decision)}


class StackCheck(IntEnum):
    """Whether a method checks for a stack overflow when it is entered."""

    UNLESS_LEAF = 0
    NEVER = 1
    # The last two are for recursive methods, whose calls must take up stack.
    ALWAYS = 2
    ELSEWHERE_IN_CYCLE = 3


class Collects(IntEnum):
    """Whether a call can run the collector. A trap does not count."""

    NEVER = 0
    # The callee then throws or runs for ever, so the caller only has to let go of what is dead.
    WITHOUT_RETURNING = 1
    AND_RETURNS = 2


class Plan(NamedTuple):
    symbol: str
    # Whether the function stays in the image even if nothing calls it.
    is_kept: bool
    # One flag for each region.
    live: bytes
    # An operation's `functor` is the index of its decision.
    decisions: tuple[Decision, ...]
    # A member of `Collects` for each decision, which counts only for calls.
    collecting: bytes
    stack_check: StackCheck = StackCheck.UNLESS_LEAF
    # Whether `this` is alive throughout, since the method has it locked.
    holds_this: bool = False
    is_out_of_line: bool = False
    # With `trace_calls`, the name under which the method reports the calls that it makes and gets.
    traced_as: str = ""
    # The kinds of array element that an interrupt handler may use at any moment.
    shared_elements: str = ""
    # Whether it is the project's own, which a debugger steps through.
    is_own: bool = False
    # How its frame begins in a stack trace. It is empty without traces, and for a method that they hide.
    frame: str = ""
    # With traces, the classes of exceptions that it allocates.
    throwables: tuple[str, ...] = ()
    # The references that are never in the heap, beyond the constants.
    outside_heap: tuple[int, ...] = ()
    # Whether to spend flash on keeping the roots' upkeep off fast paths.
    favours_speed: bool = False
    is_always_inlined: bool = False
    # Whether the C compiler sees its callers, and may inline it.
    is_among_callers: bool = False
    # Whether a debugger is to see the variables of its source.
    names_variables: bool = False


def encode_plan(plan: Plan) -> bytes:
    """Packs a plan so that two plans are equal exactly if their bytes are."""
    encoded: bytes = _PACKER.pack(plan)
    return encoded


def decode_plan(blob: bytes) -> Plan:
    symbol, is_kept, live, decisions, collecting, stack_check, *others = unpack(blob)
    decoded = tuple(map(_decode_decision, decisions))
    return Plan(symbol, is_kept, live, decoded, collecting, StackCheck(stack_check), *others)


def _decode_decision(fields: tuple[Any, ...]) -> Decision:
    decision: Decision = _DECISIONS_BY_TAG[fields[-1]]._make(fields)
    if isinstance(decision, CallRuntime | CallIntrinsic):
        return decision._replace(effect=Effect(decision.effect))
    if isinstance(decision, InstanceField) and isinstance(decision.offset, str):
        return decision._replace(offset=Bound(decision.offset))
    return decision._replace(booleans=Booleans(decision.booleans)) if isinstance(decision, ArrayAccess) else decision
