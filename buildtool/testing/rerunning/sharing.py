"""Tells through what one test can leave something behind for another of its class."""

from buildtool.link.classes.loaded import Origin
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.universe import indexes
from summaries.classfile.descriptors import BOXES, is_reference
from summaries.classfile.model import CLASS, FINAL, NATIVE, OBJECT, STATIC, STRING, SYNTHETIC, Field, Method

# Every test can be affected by this state.
AMBIENT = "ambient"
# The library's own static fields are caches, which no test can tell. What it keeps for programs lies behind these.
_WRITERS = {
    **{f"java/lang/System.set{name.title()}": name for name in ("in", "out", "err")},
    **{
        f"java/lang/System.{name}": "properties"
        for name in ("setProperty", "clearProperty", "setProperties", "getProperties")
    },
    **{
        f"java/lang/Thread.{name}": AMBIENT
        for name in ("setDefaultUncaughtExceptionHandler", "setUncaughtExceptionHandler")
    },
    "java/lang/Thread.setName": "threads",
    "java/lang/Thread.setPriority": "threads",
    "java/util/Locale.setDefault": AMBIENT,
    "java/util/TimeZone.setDefault": AMBIENT,
    "java/security/Security.setProperty": "properties",
}
_READERS = {
    "java/lang/System.getProperty": "properties",
    "java/lang/Integer.getInteger": "properties",
    "java/lang/Long.getLong": "properties",
    "java/lang/Boolean.getBoolean": "properties",
    "java/security/Security.getProperty": "properties",
    "java/lang/Thread.getName": "threads",
    "java/lang/Thread.getPriority": "threads",
    "java/lang/Throwable.printStackTrace": "err",
}
_STATEFUL_PACKAGES = {"java/util/logging/": "logging", "bt/internal/": "", "bt/": "hardware"}
# Their static fields keep nothing from one test for another.
_FRAMEWORKS = ("org/junit/", "junit/", "org/opentest4j/", "org/hamcrest/")
_IMMUTABLE = {
    *BOXES.values(),
    *(STRING, CLASS, OBJECT, "java/lang/Enum", "java/lang/Record", "java/math/BigInteger", "java/math/BigDecimal"),
    *("java/util/regex/Pattern", "java/util/Locale", "java/util/UUID", "java/math/MathContext"),
}
_IMMUTABLE_PACKAGES = ("bt/internal/charset/",)


def state_written_by(callee: Method, origin: Origin) -> str | None:
    """Names the state that a call of the library or of C can change."""
    if origin is not Origin.LIBRARY:
        return "hardware" if callee.flags & NATIVE else None
    package = next((state for prefix, state in _STATEFUL_PACKAGES.items() if callee.owner.startswith(prefix)), None)
    return package or _WRITERS.get(f"{callee.owner}.{callee.name}")


def state_read_by(callee: Method) -> str | None:
    return _READERS.get(f"{callee.owner}.{callee.name}")


class Mutability:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._classes: dict[str, bool] = {}

    def can_hold_state(self, field: Field) -> bool:
        """Tells whether a static field outside the library can change once its class is initialised, or its object."""
        # A compiler's own tables, such as an enum's `$VALUES`, are not written again.
        if field.owner.startswith(_FRAMEWORKS) or field.flags & (SYNTHETIC | FINAL) == SYNTHETIC | FINAL:
            return False
        return self._can_change(field)

    def _can_change(self, field: Field) -> bool:
        if not field.flags & FINAL:
            return True
        use = self._analysis.heap.fields.get(field)
        if not use or not is_reference(field.descriptor):
            return False
        types = self._analysis.solver.universe.types
        return any(self._is_mutable(types[index]) for index in indexes(self._analysis.heap.content(use)))

    def _is_mutable(self, name: str) -> bool:
        if name not in self._classes:
            # A class that leads back to itself counts as mutable, which errs on the safe side.
            self._classes[name] = True
            self._classes[name] = name.startswith("[") or self._has_mutable_part(name)
        return self._classes[name]

    def _has_mutable_part(self, name: str) -> bool:
        hierarchy = self._analysis.solver.hierarchy
        if name in _IMMUTABLE or name.startswith(_IMMUTABLE_PACKAGES):
            return False
        files = [file for file in hierarchy.chain(name) if file.name not in _IMMUTABLE]
        return any(self._can_change(each) for file in files for each in file.fields.values() if not each.flags & STATIC)
