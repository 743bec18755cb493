"""The C function of a method: blocks become labels, and block parameters become variables.

A method with handlers pushes one frame. `site` says which landing block a throw goes to, 0 being none.
What a handler reads is a root or is volatile, since the throw restores the registers as they were at the push. It also
shares a struct with the frame: the C compiler sees no path from a throw to a handler, and would give
separate variables whose lives seem apart the same stack slot.
"""

from buildtool.codegen import syntax
from buildtool.codegen.fragment import Fragment
from buildtool.codegen.operations import OperationWriter
from buildtool.codegen.roots import Around, Crossing, Roots
from buildtool.codegen.sites import MarkedSites, Sites
from buildtool.link.classes.loaded import Summary
from buildtool.plan.flow import is_landing, live_into_handlers, predecessors_of, taken_edges, values_in
from buildtool.plan.liveness import Liveness, can_need_roots, initializations, movable_values
from buildtool.plan.model import Plan, StackCheck
from summaries.classfile.descriptors import kind_of
from summaries.codec import decode_function
from summaries.constraints.builder import declared_type
from summaries.constraints.integers import NEGATED
from summaries.ir import model as ir

_CANNOT_THROW = (
    ir.Number, ir.StringLiteral, ir.ArrayLength, ir.CaughtException,
    ir.Jump, ir.Branch, ir.Switch, ir.Try, ir.Return,
)  # fmt: skip
# The conditions on a three-way comparison that hold when an operand is NaN, `!=` aside.
_TRUE_FOR_NAN = {"cmp": (), "cmpl": ("<", "<="), "cmpg": (">", ">=")}
_LONG_ORDERS = {
    "<": "bt_long_is_less({0}, {1})", ">": "bt_long_is_less({1}, {0})",
    ">=": "!bt_long_is_less({0}, {1})", "<=": "!bt_long_is_less({1}, {0})",
}  # fmt: skip
# The stack's reserve has room for a leaf with up to so many variables.
_MOST_UNCHECKED_VARIABLES = 40
# A long method gets a BT_JOIN after so many calls. A call counts, because it may be inlined with its loops.
_CALLS_BETWEEN_JOINS, _CALLS_FOR_A_LOOP = 128, 4
_NOTHING_AROUND, _PLAIN_CROSSING = Around([], [], []), Crossing([], [], frozenset())


def write_method(summary: Summary, plan: Plan) -> Fragment:
    function = decode_function(summary.encoded_function)
    if plan.names_variables and (origins := summary.origins):
        # Other builds start sooner without this.
        from buildtool.codegen.debugging.variables import with_variables

        return with_variables(lambda changed: write_function(changed, plan, summary), function, plan, origins)
    return write_function(function, plan, summary)


def write_function(function: ir.Function, plan: Plan, summary: Summary) -> Fragment:
    return _MethodWriter(function, plan, summary).write()


def _with_constructor_lines(function: ir.Function, plan: Plan, lines: list[int]) -> list[int]:
    """An exception gets its frames when it is allocated, and the JVM names the line that calls its constructor."""
    operations = [operation for block in function.blocks for operation in block.operations]
    made = {each.result: each for each in operations if type(each) is ir.Allocation and each.type in plan.throwables}
    lines = list(lines)
    for call in operations:
        if type(call) is ir.Call and call.member.name == "<init>" and call.arguments[0] in made:
            lines[made[call.arguments[0]].position] = lines[call.position]
    return lines


class _MethodWriter:
    def __init__(self, function: ir.Function, plan: Plan, summary: Summary) -> None:
        self.function, self.plan, self.source = function, plan, summary.source
        self.lines = _with_constructor_lines(function, plan, summary.lines) if plan.throwables else summary.lines
        self.marks = MarkedSites(plan, self.source, self.lines, summary.null_message) if plan.frame else Sites()
        self.operations = OperationWriter(function, plan, self.marks)
        self.names = self.operations.names
        self.taken = taken_edges(function, plan.live)
        self.landings = [index for index in self.taken if is_landing(function.blocks[index])]
        self.survivors = live_into_handlers(function, self.taken) if self.landings else 0
        self.initializations = initializations(function, self.taken, plan)
        self.roots = self._roots()
        self.around, self.crossings = (self.roots.around, self.roots.crossings) if self.roots else ({}, {})
        self.survivors &= ~self.roots.values if self.roots else -1
        for value in values_in(self.survivors):
            if value >= function.parameter_count:
                self.names[value] = f"t.v{value}"
        self.predecessors = predecessors_of(self.taken)
        self.loop_heads = {index for index, before in self.predecessors.items() if before and before[-1] >= index}
        # At the end of each block: the value of `site` if it is known.
        self.sites: dict[int, int | None] = {}
        self.body: list[str] = []
        self.calls_since_join = 0
        self.line = 0
        # What has no line of its own counts as part of this one.
        self.latest_line = min(filter(None, self.lines), default=0)

    def write(self) -> Fragment:
        for index in self.taken:
            self._block(index)
        function = self.function
        head = syntax.prototype(
            self.plan.symbol, kind_of(function.returns), function.kinds[: function.parameter_count], True
        )
        first_line = min(filter(None, self.lines), default=1)
        place = f"#line {first_line} {syntax.quoted((self.source or 'generated').encode(errors='replace'))}\n"
        attributes = "BT_KEPT " * self.plan.is_kept + "BT_RECURSIVE " * (self.plan.stack_check != StackCheck.NEVER)
        attributes += "BT_OUT_OF_LINE " * self.plan.is_out_of_line
        # The compiler cannot inline a function with handlers, and must not one that checks the stack.
        can_inline = self.plan.stack_check == StackCheck.NEVER and not self.landings
        attributes += "BT_ALWAYS_INLINED " * (self.plan.is_always_inlined and can_inline)
        attributes += "BT_OWN " * self.plan.is_own + self.marks.attribute
        # On a line of its own, the prologue or the closing brace would pass for the next line of Java.
        code = f"{place}{attributes}{head} {{ {' '.join(self._prologue())}{''.join(self.body)} }}\n"
        fragment = self.operations.fragment.finish(self.marks.record(self.plan.symbol) + code)
        return fragment._replace(symbol=self.plan.symbol)

    def _roots(self) -> Roots | None:
        function, taken, plan = self.function, self.taken, self.plan
        if not can_need_roots(function, taken, plan, self.initializations):
            return None
        liveness = Liveness(function, taken, plan, self.initializations, movable_values(function, taken, plan))
        return Roots(function, taken, liveness, plan.favours_speed) if liveness.rooted or self.landings else None

    def _prologue(self) -> list[str]:
        blocks = self.function.blocks
        variables = sorted(self.operations.variables + [value for i in self.taken for value in blocks[i].parameters])
        lines = self._declarations({f"v{value}": value for value in variables if not self.survivors >> value & 1})
        is_light = self.operations.is_leaf and not self.landings and len(variables) <= _MOST_UNCHECKED_VARIABLES
        if self.plan.traced_as:
            self.operations.fragment.declare("void bt_trace_entry(const char *callee);")
            lines.append(f"bt_trace_entry({syntax.quoted(self.plan.traced_as.encode(errors='replace'))});")
        check = self.plan.stack_check
        if check == StackCheck.ALWAYS or (check == StackCheck.UNLESS_LEAF and not is_light):
            lines.append("BT_CHECK_STACK();")
        lines += self.roots.prologue if self.roots else []
        if self.landings:
            members = {f"v{value}": value for value in variables if self.survivors >> value & 1}
            passed = (value for landing in self.landings for value in blocks[landing].parameters)
            members |= {f"saved{value}": value for value in passed if self.function.kinds[value] != "A"}
            declared = " ".join(f"volatile {line}" for line in ["int32_t site;", *self._declarations(members)])
            cases = " ".join(f"case {landing}: goto b{landing};" for landing in self.landings)
            lines.append(f"struct {{ bt_frame frame; {declared} }} t; t.site = 0;")
            lines.append(f"if (bt_try(&t.frame)) switch (t.site) {{ {cases} default: bt_rethrow(&t.frame); }}")
        return lines

    def _declarations(self, values: dict[str, int]) -> list[str]:
        by_type: dict[str, list[str]] = {}
        for name, value in values.items():
            by_type.setdefault(syntax.VALUE_TYPES[self.function.kinds[value]], []).append(name)
        return [f"{c_type} {', '.join(names)};" for c_type, names in by_type.items()]

    def _put(self, operation: ir.Operation, statements: list[str]) -> None:
        """Appends statements. Those of one Java line share a C line, which keeps `#line` true."""
        if statements:
            line = self.lines[operation.position]
            if line != self.line or not line:
                self.latest_line = line or self.latest_line
                self.body.append(f"\n#line {self.latest_line}\n   " if self.latest_line else "\n   ")
                self.line = line
            self.body.append(" " + " ".join(statements))

    def _block(self, index: int) -> None:
        block, before = self.function.blocks[index], self.predecessors[index]
        if index:
            self.body.append(f"\nb{index}:;")
            self.line = 0
        if self.landings:
            self._put(block.operations[0], self._enter_with_frame(index, block, before))
        for position, operation in enumerate(block.operations[:-1]):
            if type(operation) is ir.Call:
                self._count_toward_join(operation, 1)
            self.marks.position = operation.position
            statements = self.operations.write(operation)
            first, before_it, after_it = self.around.get((index, position), _NOTHING_AROUND)
            if name := self.initializations.get((index, position)):
                first = [*first, self.operations.initialization(name)]
            self._put(operation, [*first, *before_it, *statements, *after_it])
        if any(edge.target in self.loop_heads and edge.target > index for edge in self.taken[index]):
            self._count_toward_join(block.operations[-1], _CALLS_FOR_A_LOOP)
        self.marks.position = block.operations[-1].position
        first, before_it, _ = self.around.get((index, len(block.operations) - 1), _NOTHING_AROUND)
        self._put(block.operations[-1], [*first, *before_it, *self._terminator(index, block)])

    def _count_toward_join(self, operation: ir.Operation, calls: int) -> None:
        self.calls_since_join += calls
        if self.calls_since_join > _CALLS_BETWEEN_JOINS:
            self.calls_since_join = 0
            self._put(operation, ["BT_JOIN();"])

    def _enter_with_frame(self, index: int, block: ir.Block, before: list[int]) -> list[str]:
        known = {self.sites.get(predecessor) for predecessor in before} or {0}
        site = self.sites[index] = known.pop() if len(known) == 1 else None
        if is_landing(block):
            self.sites[index] = index
            return [f"{self.names[value]} = {self._passing_place(index, value)};" for value in block.parameters]
        entered_from = self.function.blocks[before[0]].operations[-1] if before else None
        is_protected = type(entered_from) is ir.Try and len(self.taken[before[0]]) == 2
        if is_protected or site == 0 or all(isinstance(operation, _CANNOT_THROW) for operation in block.operations):
            return []
        self.sites[index] = 0
        return ["t.site = 0;"]

    def _terminator(self, index: int, block: ir.Block) -> list[str]:
        terminator, edges = block.operations[-1], self.taken[index]
        arguments = [self.names[value] for value in terminator.arguments]
        if type(terminator) is ir.Return:
            return ["bt_leave(&t.frame);"] * bool(self.landings) + [f"return{self._result(block)};"]
        if type(terminator) is ir.Throw:
            return [f"bt_throw({arguments[0]});"]
        if type(terminator) is ir.Unsupported:
            return self.operations.write(terminator)
        if type(terminator) is ir.Try and len(edges) == 2:
            return self._try(index, *edges)
        if len(edges) < 2:
            return [self._jump(edges[0]) if edges else "bt_unreachable();"]
        if type(terminator) is ir.Branch:
            return [f"if ({self._condition(block, terminator)}) {self._jump(edges[0])}", self._jump(edges[1])]
        assert type(terminator) is ir.Switch
        statements = [f"switch ({arguments[0]}) {{ default: {self._jump(edges[0])}"]
        for keys, edge in zip(terminator.keys, block.edges[1:], strict=True):
            if edge is not edges[0] and self.plan.live[edge.region]:
                statements += [*(f"case {syntax.number('I', key)}:" for key in keys), self._jump(edge)]
        return [*statements, "}"]

    def _result(self, block: ir.Block) -> str:
        if not block.operations[-1].arguments:
            return ""
        (value,) = block.operations[-1].arguments
        definition = next((operation for operation in block.operations if operation.result == value), None)
        if self.names[value] in ("0", "1") or declared_type(definition) == self.function.returns:
            return " " + self.names[value]
        return " " + syntax.narrow(self.names[value], self.function.returns)

    def _try(self, index: int, body: ir.Edge, handler: ir.Edge) -> list[str]:
        parameters = self.function.blocks[handler.target].parameters
        statements = list(self.crossings.get(id(handler), _PLAIN_CROSSING).before)
        for to, value in zip(parameters, handler.arguments, strict=True):
            statements.append(f"{self._passing_place(handler.target, to)} = {self.names[value]};")
        if self.sites[index] != handler.target:
            self.sites[index] = handler.target
            statements.append(f"t.site = {handler.target};")
        return [*statements, self._jump(body)]

    def _passing_place(self, landing: int, parameter: int) -> str:
        """Returns where a value waits between the `Try` that passes it and the throw."""
        if self.function.kinds[parameter] != "A":
            return f"t.saved{parameter}"
        assert self.roots
        return self.roots.passing_slot(landing, parameter)

    def _condition(self, block: ir.Block, branch: ir.Branch) -> str:
        operands, condition = [self.names[value] for value in branch.arguments], branch.condition
        previous = block.operations[-2] if len(block.operations) > 1 else None
        if type(previous) is ir.Arithmetic and (previous.result,) == branch.arguments and "cmp" in previous.operator:
            # One comparison instead of two, which matters where each is a call.
            left, right = (self.names[value] for value in previous.arguments)
            if previous.operator == "lcmp" and condition in _LONG_ORDERS:
                return _LONG_ORDERS[condition].format(left, right)
            if condition in _TRUE_FOR_NAN[previous.operator[1:]]:
                return f"!({left} {NEGATED[condition]} {right})"
            return f"{left} {condition} {right}"
        return f"{operands[0]} {condition} {operands[1] if len(operands) > 1 else 0}"

    def _jump(self, edge: ir.Edge) -> str:
        pairs = zip(self.function.blocks[edge.target].parameters, edge.arguments, strict=True)
        before, after, in_place = self.crossings.get(id(edge), _PLAIN_CROSSING)
        moves = {to: self.names[of] for to, of in pairs if self.names[of] != self.names[to] and to not in in_place}
        if not (moves or before or after):
            return f"goto b{edge.target};"
        if {self.names[to] for to in moves}.isdisjoint(moves.values()):
            statements = [f"{self.names[to]} = {source};" for to, source in moves.items()]
        else:
            # The moves happen at once, and one reads what another writes.
            kinds = self.function.kinds
            statements = [f"{syntax.VALUE_TYPES[kinds[to]]} next{to} = {source};" for to, source in moves.items()]
            statements += [f"{self.names[to]} = next{to};" for to in moves]
        return f"{{ {' '.join([*before, *statements, *after])} goto b{edge.target}; }}"
