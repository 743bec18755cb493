"""The calls that go to other methods in a program with stack traces, and those that miss them in one without."""

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import member_name
from buildtool.link.solver.instance import Call, Site
from buildtool.link.solver.solver import Solver
from summaries.classfile.model import THROWABLE, Method
from summaries.constraints.model import Invocation, Kind
from summaries.ir.closure import closure
from summaries.ir.model import NONE

_NULL_POINTER = "java/lang/NullPointerException"
_PRINTERS = ("java/io/PrintStream", "java/io/PrintWriter", "java/lang/StringBuilder")
_JOINERS = (("java/lang/String", "valueOf"), ("java/lang/String", "concat"))
_FILL = "fillInStackTrace"
_READERS = ((THROWABLE, "getStackTrace"), ("java/lang/Thread", "getStackTrace"))
# These name the stand-ins, whose frames are hidden. The last is the end of three names.
FILL_ANEW, FILL_OWN_ANEW, IN_FULL = "fillAnew", "fillOwnAnew", "InFull"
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


def stand_in(hierarchy: Hierarchy, site: Site, invocation: Invocation, method: Method) -> Method:
    """Returns what to call in place of a resolved method, which is mostly that method."""
    if invocation.dispatch == "static" or not invocation.descriptor.startswith("()L"):
        return method
    caller = site.instance.method
    if method.name != _FILL:
        if method.owner != THROWABLE or invocation.dispatch != "virtual":
            return method
        is_own = hierarchy.load(caller.owner).origin is Origin.PROJECT
        needs_text = invocation.owner == _NULL_POINTER or (is_own and not _is_only_printed(site))
        return hierarchy.file(THROWABLE).methods[method.name + IN_FULL, method.descriptor] if needs_text else method
    # Frames are recorded when an exception is allocated, and again only where the program asks for that later.
    is_filling = caller.name in ("<init>", _FILL, FILL_ANEW) and THROWABLE in hierarchy.supertypes(caller.owner)
    if is_filling or THROWABLE not in hierarchy.supertypes(method.owner):
        return method
    methods = hierarchy.file(THROWABLE).methods
    if invocation.dispatch == "virtual":
        return methods[FILL_ANEW, f"()L{THROWABLE};"]
    return methods[FILL_OWN_ANEW, method.descriptor] if method.owner == THROWABLE else method


def _is_only_printed(site: Site) -> bool:
    """Tells whether the result of a call goes nowhere but to a stream or into a longer string."""
    graph = site.instance.graph
    steps: dict[int, set[int]] = {}
    for region in graph.regions:
        for source, target in (*region.edges, *((each.source, each.target) for each in region.filters)):
            steps.setdefault(source, set()).add(target)
    output = graph.functors[site.functor].output
    holders = closure({output}, steps) if output != NONE else set()
    users = (functor for functor in graph.functors if functor.kind != Kind.NULL_CHECK and holders & {*functor.inputs})
    return graph.result not in holders and all(
        user.kind == Kind.CALL and (user.invocation.owner in _PRINTERS or user.invocation[1:3] in _JOINERS)
        for user in users
    )
