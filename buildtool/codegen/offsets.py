"""The unit that gives each field's symbol its offset, for the linker to put into the code that uses the field."""

from buildtool.codegen.fragment import Fragment
from buildtool.codegen.units import unit_text
from buildtool.plan.layout import Layout
from buildtool.plan.symbols import field_symbol
from summaries.classfile.model import STATIC

OFFSETS_UNIT = "tables-offsets"


def offsets_text(layout: Layout) -> str:
    fields = (field for field in layout.kept if not field.flags & STATIC)
    lines = sorted(f"    BT_BIND({field_symbol(field)}, {layout.offset(field)})\n" for field in fields)
    return unit_text([Fragment(f'__asm__(""\n{"".join(lines)});\n', (), ())])
