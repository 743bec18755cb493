"""Decides which fields an image keeps, and where each lies in its object."""

from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import FieldUse
from buildtool.plan.decisions import Bound
from buildtool.plan.primitives import PRIMITIVE_SIZES
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import STATIC, THROWABLE, Field
from summaries.constraints.integers import FALSE, only_member
from summaries.constraints.model import NULL

# A descriptor has sixteen bits for the size, which includes what the collector adds to the fields.
_LARGEST_OBJECT = 0xFFE0
_LARGEST_NEAR_OFFSET = 255
_FRAMES = ("frames", "Ljava/lang/Object;")


class ClassLayout(NamedTuple):
    # A bit for each byte in use, so that a subclass can fill the gaps.
    occupied: int
    # The fields that hold references.
    references: tuple[Field, ...]

    @property
    def size(self) -> int:
        return self.occupied.bit_length()


class Layout:
    def __init__(self, analysis: Analysis, pointer_size: int) -> None:
        self._hierarchy = analysis.hierarchy
        self.pointer_size = pointer_size
        self.kept = {field for field, use in analysis.heap.fields.items() if constant_value(analysis, use) is None}
        request = self._hierarchy.class_path.request
        # A library goes through another program's linker, which need not know the relocations that this takes.
        self.linker_binds_offsets = not request.is_release and request.library is None
        # It grows whenever an offset that was given out may have moved.
        self.revision = 0
        self._offsets: dict[str, dict[Field, int]] = {}
        self._classes: dict[str, ClassLayout] = {}
        self._subclasses: dict[str, set[str]] = {}

    def size_of(self, descriptor: str) -> int:
        return PRIMITIVE_SIZES.get(descriptor, self.pointer_size)

    def offset(self, field: Field) -> int:
        self.of_class(field.owner)
        return self._offsets[field.owner][field]

    def planned_offset(self, field: Field) -> int | Bound:
        """Returns as much of the offset as the code of a method may depend on."""
        offset = self.offset(field)
        if not self.linker_binds_offsets:
            return offset
        return Bound.NEAR if offset <= _LARGEST_NEAR_OFFSET else Bound.FAR

    def forget(self, name: str) -> list[Field]:
        """Has a class and its subclasses laid out anew. Returns the fields that had an offset, which may now move."""
        fields, pending = list[Field](), [name]
        while pending:
            name = pending.pop()
            self._classes.pop(name, None)
            fields += self._offsets.pop(name, ())
            pending += self._subclasses.pop(name, ())
        self.revision += bool(fields)
        return fields

    def of_class(self, name: str) -> ClassLayout:
        if name not in self._classes:
            file = self._hierarchy.file(name)
            header = ClassLayout((1 << self.pointer_size) - 1, ())
            occupied, references = self.of_class(file.superclass) if file.superclass else header
            fields = [field for field in file.fields.values() if field in self.kept and not field.flags & STATIC]
            fields.sort(key=lambda field: -self.size_of(field.descriptor))
            if name == THROWABLE and self._hierarchy.class_path.request.has_traces:
                # Only the runtime uses it, and expects it right after the header.
                fields.insert(0, file.fields[_FRAMES])
            offsets = {}
            for field in fields:
                size, offset = self.size_of(field.descriptor), 0
                while occupied >> offset & (1 << size) - 1:
                    offset += size
                occupied |= (1 << size) - 1 << offset
                offsets[field] = offset
                references += () if field.descriptor in PRIMITIVE_SIZES else (field,)
            if occupied.bit_length() > _LARGEST_OBJECT:
                message = f"the fields of {source_name(name)} take more than 64 KB; move some into an array"
                raise BuildError(Diagnostic(message, self._hierarchy.load(name).source or None))
            self._classes[name], self._offsets[name] = ClassLayout(occupied, references), offsets
            if file.superclass:
                self._subclasses.setdefault(file.superclass, set()).add(name)
        return self._classes[name]


def constant_value(analysis: Analysis, use: FieldUse) -> int | None:
    """Returns the one value, with 0 for null, that any read of a field gives, or None if the field is needed.

    A reference counts even if it is never read: it keeps its object alive, which weak references and
    a heap that fills up can tell. A debugger can read any field of the project.
    """
    request = analysis.hierarchy.class_path.request
    if request.names_variables and use.field.owner in request.classes:
        return None
    if use.kind == "A":
        return None if analysis.heap.content(use) & ~NULL else 0
    if not use.is_read:
        return 0
    return only_member(analysis.heap.content(use) or FALSE) if use.kind == "I" else None
