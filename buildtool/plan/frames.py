"""Says which methods a stack trace shows, and under what names."""

from buildtool.link.classes.loaded import LoadedClass, Origin
from buildtool.link.solver.traces import FILL_ANEW, FILL_OWN_ANEW, IN_FULL
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import Method
from summaries.lowering.assembler import is_synthetic

_KOTLIN_CHECKS = ("kotlin/jvm/internal/Intrinsics", "kotlin/jvm/internal/TypeIntrinsics")
# The first three do what a JVM does inside itself. Kotlin takes its checks out of their own traces.
_HIDDEN = ("bt/internal/", "java/lang/Scheduler", "java/lang/Monitor", *_KOTLIN_CHECKS)


def frame_name(owner: LoadedClass, method: Method) -> str:
    """Returns how the method's frame begins, or nothing if it is hidden, as the JVM hides the classes of lambdas."""
    name = method.owner
    if owner.origin is Origin.LINKER or is_synthetic(name) or name.startswith(_HIDDEN):
        return ""
    if owner.origin is Origin.LIBRARY and (method.name in (FILL_ANEW, FILL_OWN_ANEW) or method.name.endswith(IN_FULL)):
        return ""
    module = ""
    if owner.origin is Origin.LIBRARY and not name.startswith("bt/"):
        module = "java.logging/" if name.startswith("java/util/logging/") else "java.base/"
    return f"{module}{source_name(name)}.{method.name}"
