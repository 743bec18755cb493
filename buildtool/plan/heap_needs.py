"""What a program needs of the heap beyond plain objects. It pays in flash and in bytes of each object only for that."""

from buildtool.link.interrupts.reach import Reach
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.heap import REFERENT
from buildtool.link.solver.universe import indexes
from buildtool.plan.layout import Layout
from summaries.classfile.descriptors import split_method

SOFT_REFERENCE = "java/lang/ref/SoftReference"
# The bytes of each part of a trailer, which are also its flag in runtime/object.h.
PINNABLE, HASHED = 2, 4


class HeapNeeds:
    def __init__(self, analysis: Analysis, layout: Layout, reach: Reach) -> None:
        solver = analysis.solver
        types = solver.universe.types
        # A release that never allocates has no trap for a full heap, and no object there.
        self.is_used = "outOfMemory" in solver.traps
        self._hashed = {types[index] for index in indexes(solver.network.value(analysis.intrinsics.hashed))}
        given_to_c = (each for native in analysis.calls.foreign.natives for each in split_method(native.descriptor)[0])
        self._pinnable = reach.types | {descriptor for descriptor in given_to_c if descriptor[0] == "["}
        self.shared_fields = reach.fields & layout.kept if self.is_used else set()
        self.has_shared_elements = reach.has_elements
        self.has_pins = solver.has_threads or bool(self._pinnable)
        self.has_referents = any((field.owner, field.name) == REFERENT for field in layout.kept)
        self.has_soft_referents = self.has_referents and any(
            SOFT_REFERENCE in analysis.hierarchy.supertypes(name) for name in solver.universe.instantiated()
        )

    def trailer(self, type_name: str) -> int:
        return PINNABLE * (type_name in self._pinnable) + HASHED * (type_name in self._hashed)
