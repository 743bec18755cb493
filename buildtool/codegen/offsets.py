"""The unit that gives each field's symbol its offset, for the linker to put into the code that uses the field."""

from buildtool.codegen.data import DataUnit
from buildtool.plan.layout import Layout
from buildtool.plan.symbols import field_symbol
from summaries.classfile.model import STATIC

OFFSETS_UNIT = "tables-offsets"


def offsets_data(layout: Layout) -> DataUnit:
    fields = (field for field in layout.kept if not field.flags & STATIC)
    return DataUnit(numbers=tuple(sorted([(field_symbol(field), layout.offset(field)) for field in fields])))
