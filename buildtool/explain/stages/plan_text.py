"""Prints a plan: the part of the IR that can run, with each decision beside its operation."""

from collections.abc import Iterator, Sequence
from typing import assert_never

from buildtool.explain.stages.ir_text import function_text
from buildtool.plan import decisions
from buildtool.plan.decisions import Booleans, Decision, class_to_initialize
from buildtool.plan.flow import taken_edges
from buildtool.plan.liveness import collects_itself
from buildtool.plan.model import Collects, Plan, StackCheck
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import Method
from summaries.ir import model as ir

_STACK_CHECKS = {
    StackCheck.UNLESS_LEAF: "checks the stack, unless it is a small leaf",
    StackCheck.NEVER: "does not check the stack",
    StackCheck.ALWAYS: "is recursive, and checks the stack",
    StackCheck.ELSEWHERE_IN_CYCLE: "is recursive, and another method of its cycle checks the stack",
}
_COLLECTS = {
    Collects.NEVER: "",
    Collects.WITHOUT_RETURNING: "can collect, but then does not return",
    Collects.AND_RETURNS: "can collect",
}
_BOOLEANS = {Booleans.NEVER: "", Booleans.ALWAYS: "holds booleans", Booleans.SOMETIMES: "holds booleans or bytes"}


def plan_text(method: Method, function: ir.Function, lines: Sequence[int], plan: Plan) -> str:
    def note(operation: ir.Operation) -> str:
        decision = decisions.PLAIN if operation.functor == ir.NONE else plan.decisions[operation.functor]
        name = class_to_initialize(decision)
        collects = _COLLECTS[collects_itself(plan, operation)] if isinstance(operation, ir.Call) else ""
        words = (name and f"initialise {source_name(name)} first", _words(operation, decision), collects)
        return ", ".join(filter(None, words))

    return function_text(method, function, lines, taken_edges(function, plan.live), _heading(plan), note)


def _heading(plan: Plan) -> Iterator[str]:
    yield f"is {plan.symbol} in C"
    yield _STACK_CHECKS[plan.stack_check]
    for holds, words in (
        (plan.is_kept, "stays even if nothing calls it"),
        (plan.holds_this, "keeps the object that it has locked alive"),
        (plan.is_out_of_line, "is never inlined"),
        (plan.traced_as, "reports its calls"),
        (plan.shared_elements, f"shares array elements of the kinds {plan.shared_elements} with interrupt handlers"),
        (bool(plan.frame), "is shown in stack traces"),
    ):
        if holds:
            yield words


def _words(operation: ir.Operation, decision: Decision) -> str:
    match decision:
        case decisions.Plain():
            is_needless = isinstance(operation, ir.NullCheck | ir.Cast)
            return "cannot fail" if is_needless else "does nothing" if isinstance(operation, ir.Call) else ""
        case decisions.Check():
            return "check"
        case decisions.Fail():
            return f"fail: {decision.message}"
        case decisions.Initialize():
            return ""
        case decisions.OnStack():
            return f"{decision.size} bytes on the stack"
        case decisions.Unreachable():
            return "no receiver gets here"
        case decisions.CallMethod():
            return f"call {decision.symbol}"
        case decisions.CallDispatcher():
            return f"several targets, through {decision.symbol}"
        case decisions.CallProjectC():
            return f"the project's C, through {decision.symbol}"
        case decisions.CallRuntime():
            return f"the runtime's {decision.symbol} ({decision.effect})"
        case decisions.CallIntrinsic():
            return f"intrinsic ({decision.effect})"
        case decisions.AccessRegister():
            return f"register of {decision.bits} bits at {decision.address:#010x}"
        case decisions.InstanceField():
            return f"offset {decision.offset}" + ", volatile" * decision.is_volatile
        case decisions.StaticField():
            return f"variable {decision.symbol}" + ", volatile" * decision.is_volatile
        case decisions.ConstantField():
            if isinstance(operation, ir.FieldStore):
                return "no such field in the image"
            is_reference = isinstance(operation, ir.FieldLoad) and operation.member.descriptor[0] in "L["
            return f"always {'null' if is_reference else decision.value}"
        case decisions.NeverInstance():
            return "always false"
        case decisions.InstanceUnlessNull():
            return "true unless null"
        case decisions.ArrayAccess():
            against = "" if decision.length is None else f" against {decision.length}"
            index = f"check the index{against}" if decision.checks_index else "in bounds"
            return ", ".join(
                filter(None, (index, "check the type" * decision.checks_type, _BOOLEANS[decision.booleans]))
            )
        case _:
            assert_never(decision)
