"""The C statements of the operations that are not terminators."""

from dataclasses import dataclass
from typing import assert_never

from buildtool.codegen import syntax
from buildtool.codegen.fragment import FragmentWriter
from buildtool.codegen.sites import Sites
from buildtool.link.natives.runtime import VM, Effect
from buildtool.link.solver.intrinsics import INTRINSICS
from buildtool.plan.decisions import (
    PLAIN,
    AccessRegister,
    ArrayAccess,
    Booleans,
    Bound,
    CallDecision,
    CallDispatcher,
    CallIntrinsic,
    CallMethod,
    CallProjectC,
    CallRuntime,
    Check,
    ConstantField,
    Decision,
    Fail,
    FieldDecision,
    InstanceField,
    InstanceUnlessNull,
    NeverInstance,
    OnStack,
    Plain,
    StaticField,
    TypeTestDecision,
    Unreachable,
)
from buildtool.plan.model import Plan
from buildtool.plan.primitives import PRIMITIVE_SIZES
from buildtool.plan.symbols import look_up_symbol
from summaries.classfile.descriptors import kind_of, split_method
from summaries.ir import model as ir
from summaries.ir.model import NONE

_BARRIER = "BT_BARRIER();"


@dataclass(slots=True)
class Verbatim(ir.Operation):
    """C for a debugger's sake, around the argument if there is one."""

    before: str
    after: str


class OperationWriter:
    """Writes the operations of one method. A constant or a cast gets no variable of its own."""

    def __init__(self, function: ir.Function, plan: Plan, sites: Sites) -> None:
        self.function = function
        self._decisions = plan.decisions
        self._sites, self._throwables = sites, plan.throwables
        self._traced_as = plan.traced_as
        self._shared_elements = plan.shared_elements
        self.fragment = FragmentWriter()
        self.names = [f"v{value}" for value in range(len(function.kinds))]
        # The values that need a local variable.
        self.variables: list[int] = []
        self.statements: list[str] = []
        self.is_leaf = True

    def initialization(self, class_name: str) -> str:
        self.is_leaf = False
        return self.fragment.initialization(class_name, self._sites)

    def write(self, operation: ir.Operation) -> list[str]:
        statements = self.statements = []
        decision = self._decisions[operation.functor] if operation.functor != NONE else PLAIN
        arguments = [self.names[value] for value in operation.arguments]
        if isinstance(decision, Fail):
            is_test = isinstance(operation, ir.Cast | ir.TypeTest)
            failure = self._sites.call(self.fragment.failure(decision.message))
            statements.append(f"if ({arguments[0]}) {failure}" if is_test else failure)
            self._zero(operation)
            return statements
        self._operation(operation, decision, arguments)
        return statements

    def _operation(self, operation: ir.Operation, decision: Decision, arguments: list[str]) -> None:
        """The commonest operations come first, since the cases are tried in turn."""
        match operation:
            case ir.NullCheck():
                if isinstance(decision, Check):
                    self.statements.append(self._sites.check("null", arguments[0]))
            case ir.Number():
                self._constant(operation, syntax.number(self.function.kinds[operation.result], operation.value))
            case ir.Call() if isinstance(decision, CallDecision):
                self._call(operation, decision, arguments)
            case ir.Arithmetic():
                self._arithmetic(operation, decision, arguments)
            case ir.FieldLoad() if isinstance(decision, FieldDecision):
                self._field_load(operation, decision, *arguments)
            case ir.FieldStore() if isinstance(decision, FieldDecision):
                self._field_store(operation, decision, arguments)
            case ir.StringLiteral():
                self._constant(operation, self.fragment.literal(operation.text))
            case ir.Allocation():
                self._allocation(operation, decision)
            case ir.ArrayLoad() if isinstance(decision, ArrayAccess):
                self._array_load(operation, decision, *arguments)
            case ir.ArrayStore() if isinstance(decision, ArrayAccess):
                self._array_store(operation, decision, *arguments)
            case ir.ArrayLength():
                self._assign(operation, f"BT_LENGTH({arguments[0]})")
            case ir.Cast():
                self._cast(operation, decision, *arguments)
            case ir.TypeTest() if isinstance(decision, TypeTestDecision):
                self._type_test(operation, decision, *arguments)
            case ir.ArrayAllocation():
                self._array_allocation(operation, decision, arguments)
            case ir.ArrayLiteral():
                self._array_literal(operation, decision)
            case ir.ClassLiteral():
                self._constant(operation, self.fragment.mirror(operation.type))
            case ir.Singleton():
                self._constant(operation, self.fragment.singleton(operation.type))
            case ir.CaughtException():
                self._assign(operation, "t.frame.exception")
            case ir.Monitor() | ir.Initialization():
                # With threads a call follows that does the locking, and the initialisation comes before.
                pass
            case Verbatim():
                self.statements.append("".join((operation.before, *arguments, operation.after)))
            case _:
                raise AssertionError(f"{decision} does not apply to {operation}")

    def _assign(self, operation: ir.Operation, expression: str) -> None:
        if operation.result == NONE:
            self.statements.append(f"{expression};")
        else:
            self.variables.append(operation.result)
            self.statements.append(f"{self.names[operation.result]} = {expression};")

    def _assign_call(self, operation: ir.Operation, expression: str) -> None:
        """Assigns the result of something that can throw or fault."""
        self._assign(operation, expression)
        self.statements[-1] = self._sites.call(self.statements[-1])

    def _constant(self, operation: ir.Operation, expression: str) -> None:
        self.names[operation.result] = f"({expression})" if expression[0] in "-(" else expression

    def _zero(self, operation: ir.Operation) -> None:
        if operation.result != NONE:
            self._constant(operation, syntax.number(self.function.kinds[operation.result], 0))

    def _arithmetic(self, operation: ir.Arithmetic, decision: Decision, operands: list[str]) -> None:
        if isinstance(decision, Check):
            self.statements.append(self._sites.check(f"{'long_' * (operation.operator[0] == 'l')}divisor", operands[1]))
        self._assign(operation, f"bt_{operation.operator}({', '.join(operands)})")

    def _allocation(self, operation: ir.Allocation | ir.ArrayAllocation | ir.ArrayLiteral, decision: Decision) -> None:
        descriptor = self.fragment.descriptor(operation.type)
        if isinstance(decision, OnStack):
            self.statements.append(f"BT_STACK_OBJECT(room{operation.result}, {decision.size}, {descriptor});")
            self._assign(operation, f"(bt_ref)room{operation.result}")
        else:
            self._assign_call(operation, f"bt_new{'_throwable' * (operation.type in self._throwables)}({descriptor})")

    def _array_allocation(self, operation: ir.ArrayAllocation, decision: Decision, lengths: list[str]) -> None:
        if isinstance(decision, OnStack):
            self._allocation(operation, decision)
            self.statements.append(f"BT_LENGTH({self.names[operation.result]}) = {lengths[0]};")
            return
        self.statements += [self._sites.check("size", length) for length in lengths if not length.isdigit()]
        descriptor = self.fragment.descriptor(operation.type)
        if len(lengths) == 1:
            self._assign_call(operation, f"bt_new_array({descriptor}, {lengths[0]})")
        else:
            listed = f"(const int32_t[]){{{', '.join(lengths)}}}"
            self._assign_call(operation, f"bt_new_arrays({descriptor}, {len(lengths)}, {listed})")

    def _array_literal(self, operation: ir.ArrayLiteral, decision: Decision) -> None:
        element, name = operation.type[1], f"elements{operation.result}"
        bits = 8 * PRIMITIVE_SIZES[element]
        mask = 1 if element == "Z" else (1 << bits) - 1
        listed = ",".join(f"{value & mask}u" for value in operation.elements)
        self.statements.append(f"static const uint{bits}_t {name}[] = {{{listed}}};")
        if isinstance(decision, OnStack):
            self._allocation(operation, decision)
            array = self.names[operation.result]
            self.statements.append(f"BT_LENGTH({array}) = {len(operation.elements)};")
            self.statements.append(f"__builtin_memcpy(BT_ELEMENTS(char, {array}), {name}, sizeof {name});")
            return
        descriptor = self.fragment.descriptor(operation.type)
        self._assign_call(operation, f"bt_new_array_of({descriptor}, {len(operation.elements)}, {name})")

    def _check_index(self, access: ArrayAccess, array: str, index: str) -> None:
        if access.checks_index:
            length = f"BT_LENGTH({array})" if access.length is None else access.length
            self.statements.append(self._sites.check("index", index, str(length)))

    def _element(self, kind: str, array: str, index: str) -> str:
        macro = "BT_SHARED_ELEMENT" if kind in self._shared_elements else "BT_ELEMENT"
        return f"{macro}({syntax.stored_type(kind)}, {array}, {index})"

    def _array_load(self, operation: ir.ArrayLoad, access: ArrayAccess, array: str, index: str) -> None:
        self._check_index(access, array, index)
        self._assign(operation, self._element(operation.element, array, index))

    def _array_store(self, operation: ir.ArrayStore, access: ArrayAccess, array: str, index: str, value: str) -> None:
        self._check_index(access, array, index)
        if access.checks_type:
            self.statements.append(self._sites.call(f"bt_check_store({array}, {value});"))
        if access.booleans is Booleans.SOMETIMES:
            value = f"({value} & (({array})->type == {self.fragment.descriptor('[Z')} ? 1 : -1))"
        value = syntax.narrow(value, "Z" if access.booleans is Booleans.ALWAYS else operation.element)
        # What a reference leads to must be in memory before a handler can follow it.
        self.statements += [_BARRIER] * (operation.element == "A" and "A" in self._shared_elements)
        self.statements.append(f"{self._element(operation.element, array, index)} = {value};")

    def _lvalue(self, field: InstanceField | StaticField, descriptor: str, owner: str) -> str:
        stored = syntax.stored_type(descriptor)
        if isinstance(field, StaticField):
            self.fragment.declare(f"BT_EXTERN {stored} {field.symbol};")
            lvalue = field.symbol
        elif isinstance(field.offset, Bound):
            self.fragment.declare(f"BT_DECLARE_BOUND({stored}, {field.symbol});")
            lvalue = f"BT_{field.offset.name}_MEMBER({owner}, {field.symbol})"
        else:
            self.fragment.declare(f"BT_DECLARE_MEMBER({stored}, {field.symbol}, {field.offset});")
            lvalue = f"BT_MEMBER({owner}, {field.symbol})"
        return f"BT_VOLATILE({stored}, {lvalue})" if field.is_volatile else lvalue

    def _field_load(self, operation: ir.FieldLoad, field: FieldDecision, owner: str = "") -> None:
        if isinstance(field, ConstantField):
            self._constant(operation, syntax.number(self.function.kinds[operation.result], field.value))
        else:
            self._assign(operation, self._lvalue(field, operation.member.descriptor, owner))
            self.statements += [_BARRIER] * field.is_volatile

    def _field_store(self, operation: ir.FieldStore, field: FieldDecision, operands: list[str]) -> None:
        if not isinstance(field, ConstantField):
            descriptor = operation.member.descriptor
            lvalue = self._lvalue(field, descriptor, operands[0])
            self.statements += [_BARRIER] * field.is_volatile
            self.statements.append(f"{lvalue} = {syntax.narrow(operands[-1], descriptor)};")

    def _call(self, operation: ir.Call, call: CallDecision, arguments: list[str]) -> None:
        match call:
            case CallMethod() | CallDispatcher() | CallProjectC():
                if self._traced_as:
                    self._trace_site(operation)
                self._call_generated(operation, call.symbol, arguments)
            case CallRuntime():
                self._call_native(operation, call.effect, f"{call.symbol}({', '.join(arguments)})")
            case CallIntrinsic():
                if expression := INTRINSICS[call.name].expression:
                    self._call_native(operation, call.effect, expression.format(*arguments))
                else:
                    self._call_generated(operation, look_up_symbol(call.name), arguments)
            case AccessRegister():
                access = f"bt_{'write' if arguments else 'read'}{call.bits}"
                self._assign_call(operation, f"{access}({', '.join((f'(int32_t){call.address:#x}u', *arguments))})")
            case Unreachable():
                self.statements.append("bt_unreachable();")
                self._zero(operation)
            case Plain():
                pass
            case _:
                assert_never(call)

    def _call_native(self, operation: ir.Call, effect: Effect, expression: str) -> None:
        """Beyond those of Vm, one that returns at once may still touch a register that is not there."""
        is_harmless = effect is Effect.PURE or (effect is Effect.IMMEDIATE and operation.member.owner == VM)
        (self._assign if is_harmless else self._assign_call)(operation, expression)

    def _call_generated(self, operation: ir.Call, symbol: str, arguments: list[str]) -> None:
        descriptor = operation.member.descriptor
        self.is_leaf = False
        parameters = syntax.parameter_kinds(descriptor, operation.dispatch != "static")
        self.fragment.function(symbol, kind_of(split_method(descriptor)[1]), parameters)
        self._assign_call(operation, f"{symbol}({', '.join(arguments)})")

    def _trace_site(self, operation: ir.Call) -> None:
        site = f"{self._traced_as}\x1f{operation.functor}".encode(errors="replace")
        self.fragment.declare("extern const char *bt_trace_site;")
        self.statements.append(f"bt_trace_site = {syntax.quoted(site)};")

    def _cast(self, operation: ir.Cast, decision: Decision, source: str) -> None:
        if isinstance(decision, Check):
            check = f"bt_check_cast({source}, {self.fragment.descriptor(operation.type)});"
            self.statements.append(self._sites.call(check))
        self.names[operation.result] = source

    def _type_test(self, operation: ir.TypeTest, test: TypeTestDecision, tested: str) -> None:
        match test:
            case NeverInstance():
                self._zero(operation)
            case InstanceUnlessNull():
                self._assign(operation, f"{tested} != BT_NULL")
            case Check():
                self._assign(operation, f"bt_instance_of({tested}, {self.fragment.descriptor(operation.type)})")
            case _:
                assert_never(test)
