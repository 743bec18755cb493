"""The calls that go to other methods in a program with stack traces, and those that miss them in one without."""

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import member_name
from buildtool.link.solver.instance import Call
from buildtool.link.solver.solver import Solver
from summaries.classfile.model import THROWABLE, Method
from summaries.constraints.model import Invocation

_NULL_POINTER = "java/lang/NullPointerException"
_FILL = "fillInStackTrace"
_READERS = ((THROWABLE, "getStackTrace"), ("java/lang/Thread", "getStackTrace"))
# A frame of one of these is hidden.
FILL_ANEW, FILL_OWN_ANEW = "fillAnew", "fillOwnAnew"
# No call of a method with another name has a stand-in.
CONCERNED_NAMES = frozenset((_FILL, "getMessage", "getLocalizedMessage", "toString"))


def missing_traces(solver: Solver) -> list[str]:
    """Warns of the project's methods that read frames in a program without any."""
    hierarchy = solver.hierarchy
    if hierarchy.class_path.request.has_traces:
        return []
    readers = {
        member_name(instance.method.owner, instance.method.name)
        for instance, _, outcome in solver.live_functors()
        if isinstance(outcome, Call)
        and any(isinstance(each, Method) and (each.owner, each.name) in _READERS for each in outcome.targets)
        and hierarchy.load(instance.method.owner).origin is Origin.PROJECT
    }
    remedy = "A library has none." if hierarchy.class_path.request.library else "Set `traces = true` in bt.toml."
    return [f"{name} reads a stack trace, which is empty in this release. {remedy}" for name in sorted(readers)]


def stand_in(hierarchy: Hierarchy, caller: Method, invocation: Invocation, method: Method) -> Method:
    """Returns what to call in place of a resolved method, which is mostly that method."""
    if invocation.dispatch == "static" or not invocation.descriptor.startswith("()L"):
        return method
    if method.name != _FILL:
        # A program that knows an exception for that of a null check gets the text of its message, not a reference.
        is_asked = invocation.dispatch == "virtual" and invocation.owner == _NULL_POINTER
        return hierarchy.file(_NULL_POINTER).methods[f"{method.name}InFull", method.descriptor] if is_asked else method
    # Frames are recorded when an exception is allocated, and again only where the program asks for that later.
    is_filling = caller.name in ("<init>", _FILL, FILL_ANEW) and THROWABLE in hierarchy.supertypes(caller.owner)
    if is_filling or THROWABLE not in hierarchy.supertypes(method.owner):
        return method
    methods = hierarchy.file(THROWABLE).methods
    if invocation.dispatch == "virtual":
        return methods[FILL_ANEW, f"()L{THROWABLE};"]
    return methods[FILL_OWN_ANEW, method.descriptor] if method.owner == THROWABLE else method
