"""A piece of C that can go into any unit, because it lists all that it needs declared."""

from typing import NamedTuple

from buildtool.codegen.literals import literal_definition
from buildtool.codegen.sites import Sites
from buildtool.codegen.syntax import prototype
from buildtool.plan.symbols import class_symbol, initializer_symbol, is_generated, literal_symbol, state_symbol

_UNMARKED = Sites()


class Fragment(NamedTuple):
    code: str
    declarations: tuple[str, ...]
    literals: tuple[str, ...]
    # Only a method has one.
    symbol: str = ""


class FragmentWriter:
    def __init__(self) -> None:
        self.declarations: dict[str, None] = {}
        self._literals: dict[str, None] = {}

    def finish(self, code: str) -> Fragment:
        return Fragment(code, tuple(self.declarations), tuple(self._literals))

    def declare(self, declaration: str) -> None:
        self.declarations[declaration] = None

    def function(self, symbol: str, result: str, parameters: str) -> str:
        self.declare(prototype(symbol, result, parameters) + ";")
        return symbol

    def descriptor(self, type_name: str) -> str:
        symbol = class_symbol(type_name)
        if is_generated(symbol):
            self.declare(f"BT_EXTERN const bt_class {symbol};")
        return f"&{symbol}"

    def mirror(self, type_name: str) -> str:
        return f"(bt_ref){self.descriptor(type_name)}"

    def literal(self, text: str) -> str:
        """Equal literals are one weak symbol, so the linker interns them."""
        self.declare(literal_definition(text))
        self._literals[text] = None
        return f"(bt_ref)&{literal_symbol(text)}"

    def singleton(self, type_name: str) -> str:
        symbol = "the_" + class_symbol(type_name)
        self.declare(f"BT_SHARED const bt_object {symbol} = {{{self.descriptor(type_name)}}};")
        return f"(bt_ref)&{symbol}"

    def initialization(self, class_name: str, sites: Sites = _UNMARKED) -> str:
        state = state_symbol(class_name)
        self.declare(f"BT_EXTERN uint8_t {state};")
        call = f"{self.function(initializer_symbol(class_name), 'V', '')}();"
        return f"if ({state} != BT_INITIALIZED) {sites.call(call)}"

    def failure(self, message: str) -> str:
        return f"bt_throw_unavailable({self.literal(message)});"
