"""The unit that gives each field's symbol its offset, for the linker to put into the code that uses the field."""

from buildtool.codegen.data import DataUnit
from buildtool.plan.layout import Layout
from buildtool.plan.symbols import field_symbol
from summaries.classfile.model import STATIC, Field

OFFSETS_UNIT = "tables-offsets"


class OffsetWriter:
    """Gives the same unit again while no field has come, gone or moved, which spares going through them all."""

    def __init__(self) -> None:
        self._inputs: tuple[Layout, int, set[Field]] | None = None
        self._unit = DataUnit()

    def write(self, layout: Layout) -> DataUnit:
        if self._inputs != (layout, layout.revision, layout.kept):
            fields = (field for field in layout.kept if not field.flags & STATIC)
            self._unit = DataUnit(numbers=tuple(sorted([(field_symbol(each), layout.offset(each)) for each in fields])))
            self._inputs = layout, layout.revision, set(layout.kept)
        return self._unit
