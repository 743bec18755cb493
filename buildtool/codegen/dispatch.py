"""A function for each selector that some call dispatches on. It goes by the number of the receiver's type.

There are no virtual tables, so a class pays only for the calls that can reach it with another.
"""

from buildtool.codegen import syntax
from buildtool.codegen.data import DataUnit, Dispatcher, runs_of
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.link.classes.problem import Problem
from buildtool.link.solver.instance import Selector, Target
from buildtool.link.solver.universe import indexes
from buildtool.plan.decisions import failure
from buildtool.plan.planner import Planner
from buildtool.plan.symbols import failure_symbol, selector_symbol
from summaries.classfile.descriptors import kind_of, split_method
from summaries.classfile.model import Method

# From here on a table of pointers is smaller than a switch, if at least half of it is used.
_FEWEST_TABLE_TARGETS = 8
# Each takes three sections, and an object numbers those with sixteen bits.
_MOST_IN_A_UNIT = 16_000


def write_dispatch(planner: Planner, ids: dict[str, int]) -> dict[str, Fragment]:
    """Writes each dispatch function, and returns them by C name."""
    return {
        selector_symbol(selector.method): _function(planner, selector, objects, ids)
        for selector, objects in planner.dispatched.items()
    }


def dispatch_data(planner: Planner, ids: dict[str, int]) -> tuple[list[DataUnit], list[Fragment]]:
    """Returns the dispatch functions as data, and the C of the functions that stand in for targets that fail."""
    failures: dict[str, Fragment] = {}

    def symbol_of(target: Target) -> str:
        if isinstance(target, Method):
            return planner.symbol(target)
        writer, message = FragmentWriter(), failure(target).message
        symbol = failure_symbol(message)
        failures[symbol] = writer.finish(f"void {symbol}(void) {{ {writer.failure(message)} }}\n")
        return symbol

    dispatchers = []
    for selector, objects in planner.dispatched.items():
        targets = _targets(planner, selector, objects, ids)
        runs = runs_of(zip(targets, map(symbol_of, targets.values()), strict=True))
        dispatchers.append(Dispatcher(selector_symbol(selector.method), tuple(runs)))
    dispatchers.sort()
    starts = range(0, len(dispatchers), _MOST_IN_A_UNIT)
    units = [DataUnit(dispatchers=tuple(dispatchers[start : start + _MOST_IN_A_UNIT])) for start in starts]
    return units, [failures[symbol] for symbol in sorted(failures)]


def _targets(planner: Planner, selector: Selector, objects: int, ids: dict[str, int]) -> dict[int, Target]:
    """Returns the target for each type's number, in the order of the numbers."""
    types, targets = planner.universe.types, selector.targets
    return dict(sorted({ids[types[index]]: targets[index] for index in indexes(objects)}.items()))


def _function(planner: Planner, selector: Selector, objects: int, ids: dict[str, int]) -> Fragment:
    writer, descriptor = FragmentWriter(), selector.method.descriptor
    result, parameters = kind_of(split_method(descriptor)[1]), syntax.parameter_kinds(descriptor, has_receiver=True)
    targets = _targets(planner, selector, objects, ids)
    cases: dict[Target, list[int]] = {}
    for number, target in targets.items():
        cases.setdefault(target, []).append(number)
    symbols = {
        target: writer.function(planner.symbol(target), result, parameters)
        for target in cases
        if isinstance(target, Method)
    }
    arguments = ", ".join(f"v{index}" for index in range(len(parameters)))

    def call(target: Target) -> str:
        if isinstance(target, Problem):
            return writer.failure(failure(target).message)
        return f"BT_TAIL_CALL {symbols[target]}({arguments});"

    first, last = min(targets), max(targets)
    if len(symbols) == len(cases) >= _FEWEST_TABLE_TARGETS and last - first < 2 * len(cases):
        found = (targets.get(number) for number in range(first, last + 1))
        entries = ", ".join(symbols[target] if isinstance(target, Method) else "0" for target in found)
        body = [f"static {syntax.prototype('(*const targets[])', result, parameters)} = {{{entries}}};"]
        body.append(f"BT_TAIL_CALL targets[v0->type->id - {first}]({arguments});")
    else:
        commonest = max(cases, key=lambda target: len(cases[target]))
        del cases[commonest]
        body = ["switch (v0->type->id) {"]
        body += ["".join(f"case {number}: " for number in numbers) + call(target) for target, numbers in cases.items()]
        body += [f"default: {call(commonest)}", "}"]
    head = syntax.prototype(selector_symbol(selector.method), result, parameters, is_named=True)
    return writer.finish(head + " {" + "".join(f"\n    {line}" for line in body) + "\n}\n")
