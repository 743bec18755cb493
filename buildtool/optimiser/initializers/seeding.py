"""Lets the solver start from a snapshot.

The objects that one site made for one initialiser are one abstract object. It joins the solution only when
a field or array that holds it is used, so what the program never looks at stays out of the image.
"""

from buildtool.link.classes.hierarchy import is_reference_array
from buildtool.link.solver.heap import Heap
from buildtool.link.solver.instance import FieldUse, Site
from buildtool.link.solver.solver import Solver
from buildtool.optimiser.initializers.values import AllocationSite, Object, Snapshot, Value, default_value
from summaries.classfile.model import STATIC, STRING
from summaries.constraints import integers
from summaries.constraints.model import NULL, STRING_OBJECT, Functor
from summaries.ir.model import NONE


class SeededHeap(Heap):
    def __init__(self, snapshot: Snapshot, solver: Solver) -> None:
        super().__init__(solver)
        self.snapshot = snapshot
        self._groups: dict[tuple[str, AllocationSite], list[Object]] = {}
        for each in live_objects(snapshot):
            self._groups.setdefault((each.type, each.site), []).append(each)
        # The snapshot's objects by each of their types, once a field has asked.
        self._instances: dict[str, list[Object]] | None = None
        # By abstract object, and the other way round.
        self.members: dict[int, list[Object]] = {}
        self.indexes: dict[Object, int] = {}
        self._site: Site | None = None

    def array(self, site: Site, type_name: str, dimensions: int = 1) -> int:
        """Keeps primitive arrays apart by site too, so that their lengths are known."""
        if len(type_name) == 2 and type_name[0] == "[":
            return 1 << self.universe.index(type_name, self.precision.array_origin(site))
        return super().array(site, type_name, dimensions)

    def load(self, site: Site, functor: Functor) -> FieldUse:
        """Gives every load an output, since a reference that is only compared must be in the image all the same."""
        self._site = site
        return super().load(
            site, functor._replace(output=self.network.allocate()) if functor.output == NONE else functor
        )

    def store(self, site: Site, functor: Functor) -> FieldUse:
        self._site = site
        return super().store(site, functor)

    def initial_content(self, use: FieldUse, owner: int) -> int:
        field = use.field
        if field.flags & STATIC:
            statics = self.snapshot.statics
            return self._abstract(statics[field]) if field in statics else super().initial_content(use, owner)
        holders = self.members.get(owner, []) if use.is_per_object else self._instances_of(field.owner)
        bits = 0 if use.is_per_object and holders else super().initial_content(use, owner)
        for holder in holders:
            bits |= self._abstract(holder.fields.get(field, default_value(field.descriptor)))
        return bits

    def _instances_of(self, name: str) -> list[Object]:
        if self._instances is None:
            self._instances = {}
            for (type_name, _), group in self._groups.items():
                for supertype in self.solver.hierarchy.supertypes(type_name):
                    self._instances.setdefault(supertype, []).extend(group)
        return self._instances.get(name, [])

    def _abstract(self, value: Value) -> int:
        if not isinstance(value, Object):
            return NULL if value is None else integers.set_of(value) if isinstance(value, int) else integers.ANY
        if value.type == STRING:
            return STRING_OBJECT
        if not value.owner:
            return self.universe.mirror(value.mirrored) if value.mirrored else self.universe.instance(value.type, None)
        if value not in self.indexes:
            index = self.universe.index(value.type, value.site)
            members = self.members[index] = self._groups[value.type, value.site]
            self.indexes.update(dict.fromkeys(members, index))
            if is_reference_array(value.type):
                assert self._site
                elements = self.add_elements(self._site, index)
                for element in dict.fromkeys(element for array in members for element in array.elements):
                    self.network.add(elements, self._abstract(element))
        return 1 << self.indexes[value]


def live_objects(snapshot: Snapshot) -> list[Object]:
    """Lists the objects that an initialiser made and a static field leads to."""
    found: set[Object] = set()
    pending = list(snapshot.statics.values())
    while pending:
        value = pending.pop()
        if isinstance(value, Object) and value not in found:
            found.add(value)
            pending += value.elements if is_reference_array(value.type) else value.fields.values()
    return [each for each in snapshot.objects if each in found]
