"""Gives a method's C a variable for each of the source's, which mirrors it for a debugger.

The code still computes with the values of the SSA form, and copies each that Java stores. The blocks are put back in
the order of the bytecode, so that a Java scope is one block of C. While a reference is in scope the collector has its
address, as runtime/variables.h describes, so it stays right in every frame.

gdb gives a breakpoint a location in each scope that its line has code in. So where a scope begins or ends within a
line, the rest of that line gets the number 0, which gdb takes to go on with the line before it.
"""

import re
from collections.abc import Callable, Iterable

from buildtool.codegen import syntax
from buildtool.codegen.debugging.java_types import java_type, spelled
from buildtool.codegen.debugging.scopes import Variable, find_variables
from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.codegen.operations import Verbatim
from buildtool.plan.flow import is_landing, predecessors_of, taken_edges
from buildtool.plan.model import Plan
from summaries.classfile.descriptors import is_reference, kind_of, source_name
from summaries.classfile.model import STATIC
from summaries.ir import model as ir
from summaries.ir.stores import LocalStore, stores_by_block
from summaries.lowering.origins import Origins

_LABEL = re.compile(r"(?=\nb\d+:;)")
_END = " }\n"
_NO_LINE = "\n#line 0\n"


def with_variables(
    write: Callable[[ir.Function], Fragment], function: ir.Function, plan: Plan, origins: Origins
) -> Fragment:
    """Has `write` make the C of the function, which it changes first."""
    variables = _Variables(function, plan, origins)
    variables.add_statements()
    return variables.completed(write(function))


class _Variables:
    def __init__(self, function: ir.Function, plan: Plan, origins: Origins) -> None:
        self.function, self.plan, self.origins = function, plan, origins
        self.parameters, self.locals = find_variables(origins)
        everything = [*self.parameters, *self.locals]
        self.writer = FragmentWriter()
        self.writer.declare('#include "variables.h"')
        self.names = {each: spelled(each.name, number) for number, each in enumerate(everything)}
        self.types = {each: java_type(self.writer, each.descriptor, is_variable=True) for each in everything}
        self.places = {each: at for at, each in enumerate(v for v in everything if is_reference(v.descriptor))}
        self.assigned: dict[int, list[Variable]] = {}
        for variable in everything:
            for position in variable.stores:
                self.assigned.setdefault(position, []).append(variable)
        # The scopes that are open at the end of the text so far, and the number of those that have been opened.
        self.open: list[Variable] = []
        self.opened = 0
        # For each block in the order of the text, the braces before its label.
        self.braces: dict[int, str] = {}
        # The line at the end of the text so far, and whether a scope has begun or ended within it.
        self.line, self.is_divided = 0, False
        # The blocks that start in the rest of such a line, and that line.
        self.continued: dict[int, int] = {}

    def add_statements(self) -> None:
        method, blocks = self.origins.method, self.function.blocks
        stores = stores_by_block(self.origins.lowered, method.descriptor, bool(method.flags & STATIC))
        for block, own in zip(blocks, stores, strict=True):
            block.operations[:-1] = sorted([*block.operations[:-1], *own], key=lambda each: each.position)
        taken = taken_edges(self.function, self.plan.live)
        spans = {
            index: (blocks[index].operations[0].position, blocks[index].operations[-1].position) for index in taken
        }
        on_entry, on_exit = {}, {}
        for index in sorted(taken, key=lambda index: (index > 0, spans[index])):
            first, _ = spans[index]
            self.braces[index] = self._close(first)[0] + self._open(first - 1)
            on_entry[index] = set(self.open)
            if self._stays_on_line(first) and (self.is_divided or self.braces[index]):
                self.continued[index], self.is_divided = self.line, True
            blocks[index].operations = self._statements(blocks[index].operations)
            on_exit[index] = set(self.open)
        for index, before in predecessors_of(taken).items():
            block = blocks[index]
            # A throw can leave any scope.
            left = self.locals if is_landing(block) else {each for source in before for each in on_exit[source]}
            if text := self._releases(each for each in left if each not in on_entry[index]):
                block.operations.insert(is_landing(block), _verbatim(block.operations[0], text))

    def _statements(self, operations: list[ir.Operation]) -> list[ir.Operation]:
        result: list[ir.Operation] = []
        for operation in operations:
            closing, closed = self._close(operation.position)
            is_store = type(operation) is LocalStore
            opening = self._open(operation.position - (not is_store))
            closing += self._releases(closed)
            before, after = ("", closing + opening) if self._stays_on_line(operation.position) else (closing, opening)
            if after and not self.is_divided:
                # A breakpoint needs some code that does have the line.
                before, self.is_divided = f"{before}BT_NO_OPERATION();{_NO_LINE}", True
            if before or after:
                result.append(_verbatim(operation, before + after))
            result += self._assignments(operation) if is_store else [operation]
        return result

    def _stays_on_line(self, position: int) -> bool:
        """Moves on to the line of a position, and tells whether the text was on it already."""
        last, self.line = self.line, self.origins.original.lines[self.origins.positions[position]]
        self.is_divided &= last == self.line
        return last == self.line

    def _assignments(self, store: ir.Operation) -> list[ir.Operation]:
        kind = self.function.kinds[store.arguments[0]]
        return [
            _verbatim(store, f"{self.names[each]} = ({self.types[each]})", store.arguments, f";{self._hold(each)}")
            for each in self.assigned.get(store.position, ())
            if kind_of(each.descriptor) == kind and (each in self.open or each in self.parameters)
        ]

    def _open(self, position: int) -> str:
        """Opens the scopes that start up to a position."""
        text = ""
        while self.opened < len(self.locals) and (variable := self.locals[self.opened]).first <= position:
            self.opened += 1
            if variable.last >= position:
                self.open.append(variable)
                text += f"{{ BT_VARIABLE({self.types[variable]}) {self.names[variable]}; "
        return text

    def _close(self, position: int) -> tuple[str, list[Variable]]:
        """Closes the scopes that end before a position."""
        closed = []
        while self.open and self.open[-1].last < position:
            closed.append(self.open.pop())
        return "} " * len(closed), closed

    def _hold(self, variable: Variable) -> str:
        return f" BT_HOLD({self.places[variable]}, &{self.names[variable]});" if variable in self.places else ""

    def _releases(self, variables: Iterable[Variable]) -> str:
        places = sorted(self.places[each] for each in variables if each in self.places)
        return "".join(f"BT_HOLD({place}, 0); " for place in places)

    def completed(self, fragment: Fragment) -> Fragment:
        """Gives the function its parameters and its scopes."""
        function, method = self.function, self.origins.method
        result, kinds = kind_of(function.returns), function.kinds[: function.parameter_count]
        before, rest = fragment.code.split(syntax.prototype(self.plan.symbol, result, kinds, True) + " {")
        # Callers declare the symbol with other types of pointers, so this function needs another name in C.
        name = spelled(f"{source_name(method.owner)}.{method.name}", self.plan.symbol)
        listed = ", ".join(f"{self.types[each]} {self.names[each]}" for each in self.parameters)
        head = f"{syntax.VALUE_TYPES[result]} {name}({listed or 'void'})"
        self.writer.declare(f'{head} __asm__("{self.plan.symbol}");')
        prologue = f" BT_VARIABLES({len(self.places)});" * bool(self.places)
        for value, each in enumerate(self.parameters):
            plain = syntax.VALUE_TYPES[kinds[value]]
            prologue += f" {plain} v{value} = ({plain}){self.names[each]};{self._hold(each)}"
        texts = dict(zip(sorted(self.braces), _LABEL.split(rest.removesuffix(_END)), strict=True))
        for index, line in self.continued.items():
            texts[index] = texts[index].replace(f":;\n#line {line}\n", f":;{_NO_LINE}")
        # The first block has no label, and its text starts with the declarations, which all scopes must see.
        entry, start, statements = texts[0].partition("\n")
        texts[0] = start + statements
        body = "".join(f" {braces}{texts[index]}" for index, braces in self.braces.items())
        code = f"{before}{head} {{{prologue}{entry}{body}{_NO_LINE}{'} ' * len(self.open)}{_END}"
        return fragment._replace(code=code, declarations=(*fragment.declarations, *self.writer.declarations))


def _verbatim(at: ir.Operation, before: str, arguments: tuple[int, ...] = (), after: str = "") -> Verbatim:
    return Verbatim(ir.NONE, arguments, at.position, ir.NONE, before, after)
