"""Evaluates class initialisers by interpreting their IR.

An evaluation gives up as soon as it would throw, meet an initialiser that gave up or is under way, break a rule of
`memory`, or run out of steps. The class is then initialised at run time, as in the default profile.
"""

import operator
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress

from buildtool.link.classes.hierarchy import component_of
from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.classes.resolution import (
    initialized_before,
    resolve_field,
    resolve_method,
    select_special,
    select_virtual,
)
from buildtool.link.natives.runtime import BOUND_TO_C, VM
from buildtool.link.solver.solver import Solver
from buildtool.optimiser.initializers.arithmetic import OPERATORS, narrow
from buildtool.optimiser.initializers.memory import LAUNCHER, Memory, Transaction, check_index, number
from buildtool.optimiser.initializers.natives import Natives
from buildtool.optimiser.initializers.values import (
    AllocationSite,
    CannotEvaluateError,
    Object,
    Snapshot,
    Value,
    as_object,
    default_value,
)
from summaries.classfile.model import PRIVATE, THROWABLE, Field, Member, Method
from summaries.codec import decode_function
from summaries.constraints.model import Invocation
from summaries.ir import model as ir
from summaries.lowering.threads import INSERTED_CALLS

PREPARATION = ("prepare", "()V")
_MOST_STEPS = 500_000
# Each Java call takes a few of Python's frames.
_MOST_DEPTH = 120
_CONDITIONS: dict[str, Callable[..., bool]] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge, ">": operator.gt, "<=": operator.le,
}  # fmt: skip


def evaluate_initializers(solver: Solver, names: Iterable[str], excluded: set[str]) -> Snapshot:
    interpreter = _Interpreter(solver, excluded)
    interpreter.attempt(LAUNCHER, solver.hierarchy.file(LAUNCHER).methods[PREPARATION])
    # Every other initialiser may read what the launcher sets.
    for name in sorted(names) if LAUNCHER in interpreter.memory.snapshot.reads else ():
        with suppress(CannotEvaluateError):
            interpreter.initialize(name)
    return interpreter.memory.snapshot


class PureCalls:
    """Evaluates methods that depend only on their arguments, for checks at build time."""

    def __init__(self, solver: Solver) -> None:
        self._interpreter = _Interpreter(solver, set())

    @property
    def methods_run(self) -> set[Method]:
        return set(self._interpreter.functions)

    def on_singleton(self, type_name: str, member: Member, *arguments: int) -> int | None:
        """Returns None if the method needs more than its arguments and constants, or throws."""
        result = self._interpreter.call_alone(type_name, member, list(arguments))
        return result if isinstance(result, int) else None


class _Interpreter:
    def __init__(self, solver: Solver, excluded: set[str]) -> None:
        self.solver = solver
        self.hierarchy = solver.hierarchy
        self.memory = Memory(solver.hierarchy)
        self.natives = Natives(self.memory)
        self._failed = set(excluded)
        self.functions: dict[Method, ir.Function] = {}
        self._fields: dict[Member, Field] = {}
        self._targets: dict[Hashable, Method] = {}
        self._steps = 0
        self._callers: list[Method] = []

    def initialize(self, name: str) -> None:
        transactions = self.memory.transactions
        if name in self.memory.snapshot.reads or (transactions and transactions[-1].owner == name):
            return
        if any(transaction.owner == name for transaction in transactions):
            raise CannotEvaluateError("initialisers depend on each other")
        for supertype in initialized_before(self.hierarchy, name):
            self.initialize(supertype)
        method = self.hierarchy.file(name).methods.get(("<clinit>", "()V"))
        if method is None or name in self.memory.snapshot.reads:
            return
        if any(transaction.owner in self.hierarchy.supertypes(name) for transaction in transactions):
            raise CannotEvaluateError("a subclass would count as initialised even if its superclass then gave up")
        if not self.attempt(name, method):
            raise CannotEvaluateError("it needs a class that is initialised at run time")

    def attempt(self, name: str, method: Method) -> bool:
        if name in self._failed:
            return False
        transaction, steps, depth = Transaction(name), self._steps, len(self._callers)
        self.memory.transactions.append(transaction)
        self._steps = 0
        try:
            self._run(method, [])
        except (CannotEvaluateError, UnlinkableError):
            self._failed.add(name)
        else:
            self.memory.commit(transaction)
        self.memory.transactions.pop()
        self._steps = steps
        del self._callers[depth:]
        return name not in self._failed

    def call_alone(self, type_name: str, member: Member, arguments: list[Value]) -> Value:
        self.memory.transactions.append(Transaction(type_name))
        self._steps = 0
        try:
            method = select_virtual(self.hierarchy, type_name, resolve_method(self.hierarchy, *member, False))
            return self._run(method, [self.memory.singleton(type_name), *arguments])
        except (CannotEvaluateError, UnlinkableError):
            return None
        finally:
            self.memory.transactions.pop()
            self._callers.clear()

    def _function(self, method: Method) -> ir.Function:
        if method not in self.functions:
            summary = self.solver.summary(method)
            for invented in summary.invented:
                self.hierarchy.class_path.define(invented)
            self.functions[method] = decode_function(summary.encoded_function)
        return self.functions[method]

    def _run(self, method: Method, arguments: list[Value]) -> Value:
        function = self._function(method)
        self._callers.append(method)
        values: list[Value] = [None] * len(function.kinds)
        values[: len(arguments)] = arguments
        block = function.blocks[0]
        while True:
            self._steps += len(block.operations)
            if self._steps > _MOST_STEPS or len(self._callers) > _MOST_DEPTH:
                raise CannotEvaluateError("it runs too long")
            *operations, terminator = block.operations
            for operation in operations:
                operands = [values[value] for value in operation.arguments]
                if type(operation) is ir.Arithmetic:
                    result: Value = OPERATORS[operation.operator](*operands)
                elif type(operation) is ir.Number:
                    result = number(function.kinds[operation.result], operation.value)
                else:
                    result = _EVALUATORS[type(operation)](self, operation, *operands)
                if operation.result != ir.NONE:
                    values[operation.result] = result
            operands = [values[value] for value in terminator.arguments]
            if type(terminator) is ir.Return:
                self._callers.pop()
                return narrow(operands[0], function.returns) if operands else None
            edge = block.edges[_choose(terminator, operands)]
            block = function.blocks[edge.target]
            for parameter, value in zip(block.parameters, [values[each] for each in edge.arguments], strict=True):
                values[parameter] = value

    def _site(self, operation: ir.Operation) -> AllocationSite:
        return AllocationSite(f"{self.memory.transactions[-1].owner} {self._callers[-1].symbol}", operation.position)

    def _allocation(self, operation: ir.Allocation) -> Object:
        hierarchy = self.memory.hierarchy
        if hierarchy.class_path.request.has_traces and THROWABLE in hierarchy.supertypes(operation.type):
            raise CannotEvaluateError("it makes an exception, which records its callers")
        self.initialize(operation.type)
        return self.memory.allocate(operation.type, self._site(operation))

    def _singleton(self, operation: ir.Singleton) -> Object:
        self.initialize(operation.type)
        return self.memory.singleton(operation.type)

    def _arrays(self, name: str, site: AllocationSite, length: int, *inner: int) -> Object:
        if any(each < 0 for each in inner):
            raise CannotEvaluateError("it throws")
        array = self.memory.allocate(name, site, length)
        if inner:
            array.elements = [self._arrays(component_of(name), site, *inner) for _ in range(length)]
        return array

    def _array_literal(self, operation: ir.ArrayLiteral) -> Object:
        array, element = (
            self.memory.allocate(operation.type, self._site(operation), len(operation.elements)),
            operation.type[1],
        )
        array.elements = [narrow(number(element, value), element) for value in operation.elements]
        return array

    def _field(self, member: Member, is_static: bool) -> Field:
        if member not in self._fields:
            self._fields[member] = resolve_field(self.hierarchy, member, is_static)
        if is_static:
            self.initialize(self._fields[member].owner)
        return self._fields[member]

    def _field_load(self, operation: ir.FieldLoad, holder: Object | None = None) -> Value:
        field = self._field(operation.member, is_static=holder is None)
        if holder is None:
            return self.memory.read_static(field)
        return self.memory.readable(holder, field).fields.get(field, default_value(field.descriptor))

    def _field_store(self, operation: ir.FieldStore, *operands: Value) -> None:
        field = self._field(operation.member, is_static=len(operands) == 1)
        if len(operands) == 1:
            self.memory.write_static(field, operands[0])
        else:
            self.memory.writable(as_object(operands[0])).fields[field] = narrow(operands[1], field.descriptor)

    def _call(self, operation: ir.Call, *arguments: Value) -> Value:
        if operation.member in INSERTED_CALLS:
            return None
        dispatch, caller = operation.dispatch, self._callers[-1].owner
        key = (operation.member, caller, None if dispatch == "static" else (dispatch, as_object(arguments[0]).type))
        method = self._targets.get(key)
        if method is None:
            method = resolve_method(self.hierarchy, *operation.member, dispatch == "static")
            if dispatch == "static":
                method = self.solver.substitutes.get(Invocation(dispatch, *operation.member), method)
            if dispatch == "special":
                method = select_special(self.hierarchy, caller, operation.member.owner, method)
            elif dispatch != "static" and not method.flags & PRIVATE:
                method = select_virtual(self.hierarchy, as_object(arguments[0]).type, method)
            self._targets[key] = method
        if method.owner == VM or BOUND_TO_C in method.annotations:
            result = self.natives.call(method, self._site(operation), list(arguments))
            self._steps += self.natives.steps
            return result
        if dispatch == "static":
            self.initialize(method.owner)
        return self._run(method, list(arguments))

    def _cast(self, operation: ir.Cast, value: Object | None) -> Object | None:
        _require(value is None or self.memory.is_instance(value, operation.type))
        return value


def _require(holds: bool) -> None:
    if not holds:
        raise CannotEvaluateError("it throws")


def _choose(terminator: ir.Operation, operands: list[Value]) -> int:
    """Returns the index of the edge that a terminator takes."""
    if type(terminator) is ir.Branch:
        left = operands[0]
        right = operands[1] if len(operands) > 1 else 0 if isinstance(left, int) else None
        return 0 if _CONDITIONS[terminator.condition](left, right) else 1
    if type(terminator) is ir.Switch:
        return next((index for index, keys in enumerate(terminator.keys, 1) if operands[0] in keys), 0)
    _require(type(terminator) in (ir.Jump, ir.Try))
    return 0


_EVALUATORS: dict[type, Callable[..., Value]] = {
    ir.Allocation: _Interpreter._allocation,
    ir.Singleton: _Interpreter._singleton,
    ir.ArrayLiteral: _Interpreter._array_literal,
    ir.FieldLoad: _Interpreter._field_load,
    ir.FieldStore: _Interpreter._field_store,
    ir.Call: _Interpreter._call,
    ir.Cast: _Interpreter._cast,
    ir.StringLiteral: lambda i, op: i.memory.literal(op.text),
    ir.ClassLiteral: lambda i, op: i.memory.mirror(op.type),
    ir.NullCheck: lambda i, op, value: _require(value is not None),
    ir.ArrayAllocation: lambda i, op, *lengths: i._arrays(op.type, i._site(op), *lengths),
    ir.ArrayLength: lambda i, op, array: len(array.elements),
    ir.ArrayLoad: lambda i, op, array, index: i.memory.readable(array).elements[check_index(array, index)],
    ir.ArrayStore: lambda i, op, *operands: i.memory.write_element(*operands),
    ir.TypeTest: lambda i, op, value: int(value is not None and i.memory.is_instance(value, op.type)),
    ir.Initialization: lambda i, op: i.initialize(op.type),
    ir.Monitor: lambda *_: None,
}
