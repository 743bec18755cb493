"""Writes a snapshot as C data: in flash what the program never writes, and the rest in RAM.

A large array of zeros would take as much flash as RAM, so it goes into the bss and gets its header at
start-up. What lies in RAM and holds references is listed for the collector.
"""

import math

from buildtool.codegen import syntax
from buildtool.codegen.collector import root_objects_table
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.link.classes.hierarchy import is_reference_array
from buildtool.optimiser.initializers.mutation import Mutation
from buildtool.optimiser.initializers.values import Object, Place, Value, default_value
from buildtool.plan.layout import Layout
from buildtool.plan.symbols import field_symbol
from summaries.classfile.descriptors import is_reference
from summaries.classfile.model import STATIC, STRING, Field

_FEWEST_BSS_BYTES = 24


class SnapshotWriter:
    def __init__(self, mutation: Mutation, layout: Layout) -> None:
        self._mutation = mutation
        self._heap = mutation.heap
        self._layout = layout
        self._writer = FragmentWriter()
        self.symbols: dict[Object, str] = {}
        self._pending: list[Object] = []
        self._start_up: list[str] = []
        # The objects that can come to refer to the heap.
        self.root_objects: list[str] = []
        # The static fields that this defines.
        self.fields = sorted((field for field in mutation.snapshot.statics if field in layout.kept), key=field_symbol)

    def write(self, start_up_symbol: str) -> Fragment:
        """Writes the data, and under the given symbol the function that replaces the launcher's preparation."""
        lines = list(map(self._static, self.fields))
        for each in self._pending:
            lines.append(
                self._string(each)
                if each.type == STRING
                else self._array(each)
                if each.type[0] == "["
                else self._instance(each)
            )
        lines += [root_objects_table(self.root_objects)] if self.root_objects else []
        lines.append(f"{syntax.linkage(start_up_symbol)}void {start_up_symbol}(void) {{ {' '.join(self._start_up)} }}")
        return self._writer.finish('#line 1 "generated"\n' + "\n".join(lines) + "\n")

    def _static(self, field: Field) -> str:
        value = self._mutation.snapshot.statics[field]
        is_root = is_reference(field.descriptor) and field in self._mutation.statics
        section = ("BT_ROOT " if value is None else "BT_INITIALIZED_ROOT ") * is_root
        declaration = f"{syntax.stored_type(field.descriptor)} {field_symbol(field)}"
        return f"{section}BT_LOCAL {declaration} = {self._value(value, field.descriptor)};"

    def _value(self, value: Value, descriptor: str) -> str:
        if value is None:
            return "0"
        if isinstance(value, float):
            return value.hex() if math.isfinite(value) else syntax.non_finite(value)
        if isinstance(value, int):
            return syntax.number("J" if descriptor == "J" else "I", value)
        if value.owner:
            if value not in self.symbols:
                self.symbols[value] = f"object{len(self.symbols)}"
                self._pending.append(value)
            return f"(bt_ref)&{self.symbols[value]}"
        if value.type == STRING:
            return self._writer.literal(value.text)
        return self._writer.mirror(value.mirrored) if value.mirrored else self._writer.singleton(value.type)

    def _define(self, made: Object, members: str, content: str | None, is_written: bool, is_root: bool = False) -> str:
        symbol = self.symbols[made]
        self.root_objects += [symbol] * is_root
        start = f"static {'' if is_written else 'const '}struct {symbol}"
        self._writer.declare(f"{start} {{ bt_object header; {members} }} {symbol};")
        return f"{start} {symbol} = {{{{{self._writer.descriptor(made.type)}}}, {content}}};" if content else ""

    def _string(self, string: Object) -> str:
        length = len(string.elements)
        members = f"uint32_t shape; uint{16 if string.is_wide else 8}_t characters[{length or 1}];"
        content = f"{2 * length + string.is_wide}, {{{','.join(map(str, string.elements)) or 0}}}"
        return self._define(string, members, content, is_written=False)

    def _array(self, array: Object) -> str:
        element, length = array.type[1:], len(array.elements)
        members = "int32_t length;"
        if not length:
            return self._define(array, members, "0", is_written=False)
        alignment = max(self._layout.pointer_size, self._layout.size_of(element))
        members += f" _Alignas({alignment}) {syntax.stored_type(element)} elements[{length}];"
        is_written = self._mutation.is_written(Place(array, None))
        is_root = is_written and is_reference_array(array.type)
        values = [self._value(value, element) for value in array.elements]
        is_blank = set(values) == {self._value(default_value(element), element)}
        if is_written and is_blank and length * self._layout.size_of(element) >= _FEWEST_BSS_BYTES:
            symbol, descriptor = self.symbols[array], self._writer.descriptor(array.type)
            self._start_up.append(f"((bt_ref)&{symbol})->type = {descriptor}; BT_LENGTH(&{symbol}) = {length};")
            return self._define(array, members, None, is_written, is_root)
        return self._define(array, members, f"{length}, {{{','.join(values)}}}", is_written, is_root)

    def _instance(self, made: Object) -> str:
        layout = self._layout
        declared = (field for file in self._heap.solver.hierarchy.chain(made.type) for field in file.fields.values())
        fields = sorted(
            (field for field in declared if field in layout.kept and not field.flags & STATIC), key=layout.offset
        )
        members, values, end = [], [], layout.pointer_size
        for field in fields:
            offset = layout.offset(field)
            if offset > end:
                members.append(f"char gap{end}[{offset - end}];")
            members.append(f"{syntax.stored_type(field.descriptor)} at{offset};")
            end = offset + layout.size_of(field.descriptor)
            if field in made.fields and self._is_seen(made, field):
                values.append(f".at{offset} = {self._value(made.fields[field], field.descriptor)}")
        written = [field for field in self._mutation.written_fields(made) if field in layout.kept]
        is_root = any(is_reference(field.descriptor) for field in written)
        return self._define(made, " ".join(members), ", ".join(values) or " ", bool(written), is_root)

    def _is_seen(self, holder: Object, field: Field) -> bool:
        use = self._heap.fields[field]
        return not use.is_per_object or self._heap.indexes[holder] in use.nodes
