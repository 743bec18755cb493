"""The collector's unit, which says what the program needs of it, and the tables that it reads."""

from collections.abc import Sequence, Set
from typing import NamedTuple

from buildtool.codegen import syntax
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.plan.planner import Planner
from buildtool.plan.symbols import field_symbol
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import STATIC, Field

COLLECTOR_UNIT = "runtime-collector"


class Features(NamedTuple):
    """The parts of the collector that a program needs, as runtime/collector/collector.h describes them."""

    referents: bool = False
    soft_referents: bool = False
    pins: bool = False
    shared_objects: bool = False
    shared_elements: bool = False
    root_objects: bool = False
    census: bool = False


def unit_for(features: Features) -> str:
    lines = (f"#define BT_HAS_{name.upper()} {int(has)}\n" for name, has in features._asdict().items())
    return "".join(lines) + '#include "collector/collector.h"\n'


def collector_text(planner: Planner, has_root_objects: bool = False) -> str:
    """Few programs differ in this text, so its object is mostly in the cache."""
    needs = planner.heap_needs
    features = Features(
        needs.has_referents,
        needs.has_soft_referents,
        needs.has_pins,
        bool(needs.shared_fields),
        needs.has_shared_elements,
        has_root_objects,
        planner.hierarchy.class_path.request.reports_heap,
    )
    return "#define BT_THREADS\n" * planner.analysis.solver.has_threads + unit_for(features)


def write_heap_tables(planner: Planner, ids: dict[str, int], unwritten: Set[Field]) -> list[Fragment]:
    """The unwritten static fields keep what they got at build time, and so never refer to the heap."""
    writer, lines = FragmentWriter(), []
    if shared := planner.heap_needs.shared_fields:
        symbols = sorted(field_symbol(field) for field in shared - unwritten if field.flags & STATIC)
        for symbol in symbols:
            writer.declare(f"BT_EXTERN bt_ref {symbol};")
        lines.append(f"bt_ref *const bt_shared_fields[] = {_ending_in_null([f'&{each}' for each in symbols])};")
    if planner.hierarchy.class_path.request.reports_heap:
        names = ("threads' stacks and stack traces", *map(source_name, ids))
        listed = ", ".join(syntax.quoted(name.encode(errors="replace")) for name in names)
        lines.append(f"const char *const bt_class_names[] = {{{listed}}};")
        lines.append(f"const uint32_t bt_class_count = {len(names)};")
        lines.append(f"uint32_t bt_class_tallies[{len(names)}][2];")
    return [writer.finish("\n".join(lines) + "\n")] if lines else []


def root_objects_table(symbols: Sequence[str]) -> str:
    return f"const bt_ref bt_root_objects[] = {_ending_in_null([f'(bt_ref)&{each}' for each in symbols])};"


def _ending_in_null(entries: list[str]) -> str:
    return "{" + ", ".join([*entries, "0"]) + "}"
