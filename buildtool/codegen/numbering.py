"""Numbers the types of an image.

Types are numbered in preorder of the class tree, with arrays in the order of their components. The
subtypes of a class then form one run of numbers, and those of an interface a few.
"""

from buildtool.codegen.data import LAST_NUMBER
from buildtool.errors import BuildError, Diagnostic
from buildtool.link.classes.hierarchy import component_of, is_reference_array
from buildtool.plan.planner import Planner
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS
from summaries.classfile.model import OBJECT, STRING


class Numbering:
    """The numbers for one planner. They must be updated after its methods are planned, since plans add types."""

    def __init__(self, planner: Planner) -> None:
        self.planner = planner
        self.instantiated: set[str] = set()
        self.mirrored: set[str] = set()
        # These are the instantiated types that have fields to lay out, in the order of their numbers.
        self.classes: list[str] = []
        # In the order of the numbers. It is replaced whenever they change.
        self.ids: dict[str, int] = {}
        # For each type that objects are tested against, the first and the last number of each run of its subtypes.
        self.subtypes: dict[str, list[int]] = {}
        self._tested: set[str] | None = None
        # A type's supertypes never change while its planner lives.
        self._paths: dict[str, tuple[str, ...]] = {}
        self.update()

    def update(self) -> None:
        universe = self.planner.universe
        instantiated, self.mirrored = universe.instantiated(), universe.mirrored_types()
        tested = self.planner.tested | self.mirrored
        if (instantiated, tested) == (self.instantiated, self._tested):
            return
        with_components = set(tested)
        for name in [name for name in instantiated | tested if name[0] == "["]:
            while is_reference_array(name):
                name = component_of(name)
                with_components.add(name)
        self._number(instantiated | with_components)
        self._find_subtypes(with_components)
        self.classes = [name for name in self.ids if name in instantiated and name[0] != "[" and name != STRING]
        self.instantiated, self._tested = instantiated, tested

    def _number(self, types: set[str]) -> None:
        if len(types) > LAST_NUMBER:
            message = f"the program uses {len(types):,} types, and an image holds at most {LAST_NUMBER:,}"
            raise BuildError(Diagnostic(f"{message}. Use fewer classes, or narrow `keep` in bt.toml."))
        if types != self.ids.keys():
            new = types.difference(self.ids)
            self._paths = {name: self._paths[name] for name in self.ids if name in types}
            self._paths.update({name: self._path(name) for name in new})
            # All but the new ones are in order already, which makes the sort linear.
            ordered = sorted(self._paths, key=self._paths.__getitem__)
            self.ids = {name: number for number, name in enumerate(ordered, 1)}

    def _find_subtypes(self, tested: set[str]) -> None:
        supertypes = self.planner.hierarchy.supertypes
        self.subtypes = {name: [] for name in tested}
        for name, number in self.ids.items():
            for supertype in supertypes(name) & tested:
                bounds = self.subtypes[supertype]
                if bounds and bounds[-1] == number - 1 and supertype != name:
                    bounds[-1] = number
                else:
                    bounds += (number, number)

    def _path(self, name: str) -> tuple[str, ...]:
        if name[0] == "[":
            return (OBJECT, "[", *self._path(component_of(name)))
        if name in PRIMITIVE_DESCRIPTORS:
            return (name,)
        return tuple(file.name for file in reversed(self.planner.hierarchy.chain(name)))
