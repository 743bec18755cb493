"""Numbers the types of an image and writes their descriptors.

Types are numbered in preorder of the class tree, with arrays in the order of their components. The
subtypes of a class then form one run of numbers, and those of an interface a few.
"""

from dataclasses import dataclass

from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.codegen.syntax import linkage
from buildtool.errors import BuildError, Diagnostic
from buildtool.link.classes.hierarchy import Hierarchy, component_of, is_reference_array
from buildtool.link.solver.heap import REFERENT
from buildtool.plan.heap_needs import PINNABLE, SOFT_REFERENCE
from buildtool.plan.planner import Planner
from buildtool.plan.symbols import class_symbol
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS
from summaries.classfile.model import CLASS, OBJECT, STRING

_MOST_TYPES = 0xFFFF
_GRANULE = 8


@dataclass(slots=True)
class _Run:
    """Consecutive numbers of types, both ends included."""

    first: int
    last: int


class Descriptors:
    """Numbers the types. It must be made after every method has been planned, since plans add types."""

    def __init__(self, planner: Planner) -> None:
        self.planner = planner
        self.hierarchy = planner.hierarchy
        self.instantiated = set(planner.universe.types[1:])
        self.mirrored = set(planner.universe.mirrored.values())
        self.tested = planner.tested | self.mirrored
        for name in self.instantiated | self.tested:
            while is_reference_array(name):
                name = component_of(name)
                self.tested.add(name)
        ordered = sorted(self.instantiated | self.tested, key=lambda name: _path(self.hierarchy, name))
        if len(ordered) > _MOST_TYPES:
            message = f"the program uses {len(ordered):,} types, and an image holds at most {_MOST_TYPES:,}"
            raise BuildError(Diagnostic(f"{message}. Use fewer classes, or narrow `keep` in bt.toml."))
        self.ids = {name: number for number, name in enumerate(ordered, 1)}

    def write(self) -> Fragment:
        runs: dict[str, list[_Run]] = {name: [] for name in self.tested}
        for name, number in self.ids.items():
            for supertype in self.hierarchy.supertypes(name) & self.tested:
                found = runs[supertype]
                if found and found[-1].last == number - 1 and supertype != name:
                    found[-1].last = number
                else:
                    found.append(_Run(number, number))
        writer = FragmentWriter()
        return writer.finish("".join(self._descriptor(writer, name, runs.get(name, [])) for name in self.ids))

    def _descriptor(self, writer: FragmentWriter, name: str, runs: list[_Run]) -> str:
        number = self.ids[name]
        last = next((run.last for run in runs if run.first == number), number)
        more = [bound for run in runs if run.first != number for bound in (run.first, run.last)]
        header = writer.descriptor(CLASS) if name in self.mirrored else "0"
        size, kind, layout = self._shape(writer, name)
        trailer = self.planner.heap_needs.trailer(name)
        members = f"{{{header}}}, {number}, {last}, {size}, {kind}, {trailer}, {layout}, {_listing(writer, more)}"
        return f"{linkage(class_symbol(name))}const bt_class {class_symbol(name)} = {{{members}}};\n"

    def _shape(self, writer: FragmentWriter, name: str) -> tuple[int, str, str]:
        layout = self.planner.layout
        if is_reference_array(name):
            return layout.pointer_size, "BT_REFERENCE_ARRAY", writer.descriptor(component_of(name))
        if name[0] == "[":
            return layout.size_of(name[1]), "BT_PRIMITIVE_ARRAY", "0"
        if name == STRING:
            return 0, "BT_STRING", "0"
        if name not in self.instantiated:
            return 0, "BT_INSTANCE", "0"
        needs, of_class, kind = self.planner.heap_needs, layout.of_class(name), "BT_INSTANCE"
        fields = sorted(of_class.references, key=lambda field: (field.owner, field.name) != REFERENT)
        size, offsets = of_class.size, [layout.offset(field) for field in fields]
        if fields and (fields[0].owner, fields[0].name) == REFERENT:
            kind = "BT_SOFT" if SOFT_REFERENCE in self.hierarchy.supertypes(name) else "BT_WEAK"
            offsets.insert(0, _round_up(size, layout.pointer_size))
            size = offsets[0] + layout.pointer_size
        if fields and needs.trailer(name) & PINNABLE:
            offsets += [0, *(layout.offset(field) for field in fields if field in needs.shared_fields)]
        return _round_up(size + needs.trailer(name), _GRANULE), kind, _listing(writer, offsets)


def _round_up(size: int, unit: int) -> int:
    return -(-size // unit) * unit


def _listing(writer: FragmentWriter, numbers: list[int]) -> str:
    """Declares a list of numbers and returns its symbol, which spells the content so that equal lists are one."""
    if not numbers:
        return "0"
    symbol = "list_" + "_".join(map(str, numbers))
    writer.declare(f"static const uint16_t {symbol}[] = {{{', '.join(map(str, numbers))}, 0}};")
    return symbol


def _path(hierarchy: Hierarchy, name: str) -> tuple[str, ...]:
    if name[0] == "[":
        return (OBJECT, "[", *_path(hierarchy, component_of(name)))
    if name in PRIMITIVE_DESCRIPTORS:
        return (name,)
    return tuple(file.name for file in reversed(hierarchy.chain(name)))
