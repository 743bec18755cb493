"""The calls that go to other methods in a program with stack traces, and those that miss them in one without."""

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import member_name
from buildtool.link.solver.instance import Call, Site
from buildtool.link.solver.solver import Solver
from buildtool.link.solver.text_uses import examined_nodes
from summaries.classfile.model import THROWABLE, Method
from summaries.constraints.model import Invocation

_NULL_POINTER = "java/lang/NullPointerException"
# These can give the message of a failed null check. The stand-in of each looks its text up first.
_DESCRIBERS = {
    *((THROWABLE, name, "()Ljava/lang/String;") for name in ("getMessage", "getLocalizedMessage", "toString")),
    ("java/lang/String", "valueOf", "(Ljava/lang/Object;)Ljava/lang/String;"),
    ("java/lang/StringBuilder", "append", "(Ljava/lang/Object;)Ljava/lang/StringBuilder;"),
}
_FILL = "fillInStackTrace"
_READERS = ((THROWABLE, "getStackTrace"), ("java/lang/Thread", "getStackTrace"))
# These name the stand-ins, whose frames are hidden. The last is the end of several names.
FILL_ANEW, FILL_OWN_ANEW, IN_FULL = "fillAnew", "fillOwnAnew", "InFull"
# No call of a method with another name has a stand-in.
CONCERNED_NAMES = frozenset((_FILL, *(name for _, name, _ in _DESCRIBERS)))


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
    if method.name == _FILL:
        return _refilling(hierarchy, site.instance.method, invocation, method)
    describes = (method.owner, method.name, method.descriptor) in _DESCRIBERS and invocation.dispatch != "special"
    if describes and (invocation.owner == _NULL_POINTER or _is_examined(hierarchy, site)):
        return hierarchy.file(method.owner).methods[method.name + IN_FULL, method.descriptor]
    return method


def _is_examined(hierarchy: Hierarchy, site: Site) -> bool:
    """Tells whether the project or a jar needs the text that a call gives, since it does more than print it."""
    instance = site.instance
    if hierarchy.load(instance.method.owner).origin is Origin.LIBRARY:
        return False
    # The answer must not depend on the analysis, whose view of a graph may lack edges. Only an analysis that takes
    # graphs as they are is ever behind a summary.
    summary = instance.summary
    graph = summary.graph if instance.graph_digest == summary.graph_digest else instance.graph
    functor, examined = graph.functors[site.functor], examined_nodes(graph, instance.graph_digest)
    return functor.output in examined or (functor.invocation.name == "append" and functor.inputs[0] in examined)


def _refilling(hierarchy: Hierarchy, caller: Method, invocation: Invocation, method: Method) -> Method:
    """Frames are recorded when an exception is allocated, and again only where the program asks for that later."""
    if invocation.dispatch == "static" or not invocation.descriptor.startswith("()L"):
        return method
    is_filling = caller.name in ("<init>", _FILL, FILL_ANEW) and THROWABLE in hierarchy.supertypes(caller.owner)
    if is_filling or THROWABLE not in hierarchy.supertypes(method.owner):
        return method
    methods = hierarchy.file(THROWABLE).methods
    if invocation.dispatch == "virtual":
        return methods[FILL_ANEW, f"()L{THROWABLE};"]
    return methods[FILL_OWN_ANEW, method.descriptor] if method.owner == THROWABLE else method
