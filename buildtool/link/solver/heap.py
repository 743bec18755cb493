"""The nodes of fields and array elements, and the functors that use them."""

from collections.abc import Callable, Hashable, Iterable
from functools import partial

from buildtool.link.classes.access import check_access
from buildtool.link.classes.hierarchy import component_of, is_reference_array
from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.classes.resolution import resolve_field
from buildtool.link.solver.instance import ClassUse, FieldUse, Instance, Site
from buildtool.link.solver.look_ups import LookUps
from buildtool.link.solver.solver import Solver
from buildtool.link.solver.universe import indexes
from summaries.classfile.descriptors import kind_of, source_name
from summaries.classfile.model import ABSTRACT, INTERFACE, OBJECT, STATIC, Field, Member
from summaries.constraints import integers
from summaries.constraints.model import NULL, STRING_OBJECT, Functor
from summaries.ir.model import NONE

# The collector clears it.
REFERENT = ("java/lang/ref/Reference", "referent")
_FEWEST_FOR_A_HUB = 16
# A program in which a site makes more types of array than the first is solved again, with sites sharing theirs past the
# second. Which ones they share then depends on the order of the work, so such a solution cannot be continued.
_MOST_TYPES_WITHOUT_SHARING, _MOST_TYPES_OF_A_SITE = 128, 32


class TooManyArraysError(Exception):
    pass


# The launcher sets these before any other code runs, so nothing can see them null.
_SET_FIRST = {("bt/internal/Launcher", "arguments"), *(("java/lang/System", name) for name in ("in", "out", "err"))}
# The launcher makes the objects of these only if something reads them.
STANDARD_INPUT, CASELESS_ORDER = ("java/lang/System", "in"), ("java/lang/String", "CASE_INSENSITIVE_ORDER")


class Heap:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.network = solver.network
        self.universe = solver.universe
        self.precision = solver.precision
        # Those that live code uses.
        self.fields: dict[Field, FieldUse] = {}
        # Each of these nodes holds TRUE if the field is read.
        self.read_flags = {field: self.network.allocate() for field in (STANDARD_INPUT, CASELESS_ORDER)}
        self.shares_arrays = False
        # By abstract array of references: what it holds, and what is offered to it before the store check.
        self.elements: dict[int, int] = {}
        self.offers: dict[int, int] = {}
        self._reference_arrays = 0
        self._types_by_origin: dict[Hashable, set[str]] = {}
        self._hubs: dict[tuple[int, bool], int] = {}
        self._uses: dict[Field, FieldUse] = {}
        self._defaulted: dict[Field, object] = {}
        # By what is resolved, and whether the use is static.
        self._look_ups: LookUps[tuple[Member, bool], FieldUse] = LookUps()
        # The objects whose classes the trap of a failed array store has been given.
        self._misstored = 0

    def new(self, site: Site, functor: Functor) -> ClassUse | None:
        name = functor.name
        if self.solver.hierarchy.file(name).flags & (ABSTRACT | INTERFACE):
            raise UnlinkableError(source_name(name), f"the class {source_name(name)} is abstract and cannot be created")
        initialized = self.solver.initialize(name, site)
        self.produce(functor, self.universe.instance(name, self.precision.container_of_new(site, name)))
        return ClassUse(initialized) if initialized else None

    def initialize(self, site: Site, functor: Functor) -> ClassUse | None:
        initialized = self.solver.initialize(functor.name, site)
        return ClassUse(initialized) if initialized else None

    def new_array(self, site: Site, functor: Functor) -> None:
        self.produce(functor, self.array(site, *functor.shape))

    def produce(self, functor: Functor, bits: int) -> None:
        if functor.output != NONE:
            self.network.add(functor.output, bits)

    def array(self, site: Site, type_name: str, dimensions: int = 1) -> int:
        """Returns the set that holds the arrays of this type that a site creates."""
        if not is_reference_array(type_name):
            return 1 << self.universe.index(type_name)
        index = self._array_index(site, type_name)
        if index not in self.elements:
            self.add_elements(site, index)
        # An inner dimension is filled before anything can read it.
        content = self.array(site, component_of(type_name), dimensions - 1) if dimensions > 1 else NULL
        self.network.add(self.elements[index], content)
        return 1 << index

    def _array_index(self, site: Site, type_name: str) -> int:
        """Reflection and generic copies can make every type at every site. Past a limit, sites share a type's array."""
        origin = self.precision.array_origin(site)
        own = self._types_by_origin.setdefault(origin, set())
        if not self.shares_arrays or len(own) < _MOST_TYPES_OF_A_SITE:
            own.add(type_name)
            if len(own) > _MOST_TYPES_WITHOUT_SHARING and origin is not None:
                raise TooManyArraysError
        return self.universe.index(type_name, origin if type_name in own else None)

    def add_elements(self, site: Site, index: int) -> int:
        """Gives an abstract array of references its nodes, and returns that of its elements."""
        component = component_of(self.universe.types[index])
        elements = self.elements[index] = self.offers[index] = self.network.allocate()
        self._reference_arrays |= 1 << index
        if component != OBJECT:
            self.offers[index] = self.network.allocate()
            check = partial(self._check_store, site, component, elements)
            self.network.under(None, self.network.listen, self.offers[index], check)
        return elements

    def copy(self, site: Site, index: int, is_padded: bool) -> int:
        """Returns the set that holds the copies that a site makes of an abstract object."""
        type_name = self.universe.types[index]
        if type_name[0] != "[":
            return 1 << index
        if index not in self.elements:
            return self.array(site, type_name)
        made = self._array_index(site, type_name)
        elements = self.elements[made] if made in self.elements else self.add_elements(site, made)
        self.network.connect(self.elements[index], elements)
        self.network.add(elements, NULL if is_padded else 0)
        return 1 << made

    def array_load(self, _: Site, functor: Functor) -> None:
        if functor.output != NONE:
            self.read_elements(functor.inputs[0], functor.output)

    def array_store(self, _: Site, functor: Functor) -> None:
        self.write_elements(*functor.inputs)

    def compare_elements(self, functor: Functor) -> None:
        """Answers Vm.elementsFit, which keeps the type checks of arraycopy out of most images."""
        network, output, either = self.network, functor.output, integers.TRUE | integers.FALSE
        # By the supertypes of a source, which an edit can change.
        sources: dict[frozenset[str], object] = {}

        def types_of(bits: int) -> set[str]:
            is_decided = network.only_grows and network.values[output] & either == either
            return set() if is_decided else {self.universe.types[index] for index in indexes(bits)}

        def check_arrays(bits: int) -> None:
            network.add(output, integers.TRUE if all(name[0] == "[" for name in types_of(bits)) else either)

        def check_targets(supertypes: frozenset[str], bits: int) -> None:
            if not types_of(bits) <= supertypes:
                network.add(output, either)

        def note_sources(bits: int) -> None:
            for each in map(self.solver.hierarchy.supertypes, sorted(types_of(bits))):
                network.claim(sources, each, network.listen, functor.inputs[1], partial(check_targets, each))

        if output != NONE:
            network.listen(functor.inputs[0], check_arrays)
            network.listen(functor.inputs[1], check_arrays)
            network.listen(functor.inputs[0], note_sources)

    def read_elements(self, arrays: int, target: int) -> None:
        def connect(bits: int) -> None:
            for node in self._nodes_of(bits, is_write=False):
                self.network.connect(node, target)

        self.network.listen(arrays, connect)

    def write_elements(self, arrays: int, source: int) -> None:
        def connect(bits: int) -> None:
            for node in self._nodes_of(bits, is_write=True):
                self.network.connect(source, node)

        self.network.listen(arrays, connect)

    def _nodes_of(self, arrays: int, is_write: bool) -> list[int]:
        """Returns the nodes through which the elements of a set of arrays are read or written.

        Generic code gives one large set to many sites. They share a hub, so that the edges number the sites plus the
        arrays and not their product.
        """
        arrays &= self._reference_arrays
        nodes = self.offers if is_write else self.elements
        if arrays.bit_count() < _FEWEST_FOR_A_HUB or self.network.is_retracting:
            return [nodes[index] for index in indexes(arrays)]
        hub = self._hubs.get((arrays, is_write))
        if hub is None:
            hub = self._hubs[arrays, is_write] = self.network.allocate()
            self.network.defer(hub)
            for index in indexes(arrays):
                ends = (hub, nodes[index]) if is_write else (nodes[index], hub)
                self.network.under(None, self.network.connect, *ends)
        return [hub]

    def load(self, site: Site, functor: Functor) -> FieldUse:
        use = self._use(site, functor.field, is_static=not functor.inputs)
        use.loads += 1
        self.network.on_retraction(_forget_load, use)
        if not functor.inputs and (key := (use.field.owner, use.field.name)) in self.read_flags:
            self.network.add(self.read_flags[key], integers.TRUE)
        if functor.output == NONE:
            return use
        if use.is_per_object:
            self.network.listen(functor.inputs[0], partial(self._load_from, use, functor.output))
        else:
            self.network.connect(self._node(use, 0), functor.output)
        return use

    def store(self, site: Site, functor: Functor) -> FieldUse:
        *owner, source = functor.inputs
        use = self._use(site, functor.field, is_static=not owner)
        if use.is_per_object:
            self.network.listen(owner[0], partial(self._store_in, use, source))
        elif use.kind == "A":
            self.precision.store(source, self._node(use, 0), use.field)
        elif use.kind == "I":
            self.network.connect(source, self._node(use, 0))
        return use

    def show_defaults(self, fields: Iterable[Field]) -> None:
        """Notes that these fields can be read before they are written, as even a final field can."""
        for field in fields:
            self.network.claim(self._defaulted, field, self._show_default, field)

    def _show_default(self, field: Field) -> None:
        self.network.touch(field)
        if use := self._uses.get(field):
            for owner, node in list(use.nodes.items()):
                self.network.add(node, self.initial_content(use, owner))

    def forget_resolutions(self, field: Field) -> list[Instance]:
        """Forgets what would resolve otherwise if the field came or went, and returns the instances that asked."""
        supertypes, signature = self.solver.hierarchy.supertypes, (field.name, field.descriptor)
        return self._look_ups.forget(lambda key: field.owner in supertypes(key[0].owner), signature)

    def forget_resolutions_in(self, is_concerned: Callable[[str], bool]) -> list[Instance]:
        """Forgets the resolutions that start at some types, and returns the instances that asked."""
        return self._look_ups.forget(lambda key: is_concerned(key[0].owner))

    def shows_default(self, field: Field) -> bool:
        return field in self._defaulted

    def content(self, use: FieldUse) -> int:
        """Returns all that a reference or int field can hold."""
        bits = self.initial_content(use, 0)
        for node in use.nodes.values():
            bits |= self.network.values[node]
        return bits

    def _load_from(self, use: FieldUse, target: int, owners: int) -> None:
        for index in indexes(owners):
            self.network.connect(self._node(use, index), target)

    def _store_in(self, use: FieldUse, source: int, owners: int) -> None:
        for index in indexes(owners):
            self.network.connect(source, self._node(use, index))

    def _node(self, use: FieldUse, owner: int) -> int:
        node = use.nodes.get(owner)
        if node is None:
            node = use.nodes[owner] = self.network.allocate()
            self._fill(use, owner, node)
        return node

    def _fill(self, use: FieldUse, owner: int, node: int) -> None:
        """The node outlasts the site that first needs it, and so must what it starts with."""
        field = use.field
        support = None if (field.owner, field.name) == REFERENT else self._defaulted.get(field)
        self.network.own(node, 1, use)
        self.network.under(support, self.network.add, node, self.initial_content(use, owner))

    def _use(self, site: Site, member: Member, is_static: bool) -> FieldUse:
        network, key = self.network, (member, is_static)
        use = self._look_ups.results.get(key)
        found = use.field if use else resolve_field(self.solver.hierarchy, member, is_static)
        initialized = self.solver.initialize(found.owner, site) if is_static else None
        if use is None:
            use = self._look_ups.results[key] = self._uses.get(found) or self._new_use(found)
        use.initialized = initialized
        network.keep(self.fields, found, use)
        if not network.only_grows:
            network.touch(use)
            self._look_ups.note_user(member[1:], key, site.instance)
        check_access(self.solver.hierarchy, site.instance.method.owner, found)
        return use

    def _new_use(self, field: Field) -> FieldUse:
        use = self._uses[field] = FieldUse(field, kind_of(field.descriptor), None)
        if use.kind == "A" and (node := self.precision.field_node(field)) is not None:
            use.nodes[0] = node
            self._fill(use, 0, node)
        use.is_per_object = use.kind == "A" and not field.flags & STATIC and not use.nodes
        return use

    def _check_store(self, site: Site, component: str, elements: int, bits: int) -> None:
        fitting = self.universe.instances(component, bits) | bits & NULL
        self.network.add(elements, fitting)
        if fitting != bits:
            trap = self.solver.trap("arrayStore", site)
            if unseen := (bits ^ fitting) & ~self._misstored:
                self._misstored |= unseen * self.network.only_grows
                self.solver.give(trap, 0, -self.universe.mirrors_of(unseen))

    def initial_content(self, use: FieldUse, owner: int) -> int:
        """Returns what a field of the abstract object `owner` holds before any store."""
        field = use.field
        if field.flags & STATIC and field.constant:
            if use.kind != "I":
                return STRING_OBJECT
            bits = integers.set_of(field.constant.number)
            return bits if field.descriptor == "I" else integers.narrowed(bits, field.descriptor)
        if (field.owner, field.name) in _SET_FIRST and not self.solver.hierarchy.class_path.request.library:
            return 0
        if field.flags & STATIC or field in self._defaulted or (field.owner, field.name) == REFERENT:
            return NULL if use.kind == "A" else integers.FALSE
        return 0


def _forget_load(use: FieldUse) -> None:
    use.loads -= 1
