"""Recovers the stores to locals, of which the SSA form keeps no trace. Only a debugger has a use for them."""

from dataclasses import dataclass, replace

from summaries.classfile.model import Code, Increment, Instruction
from summaries.ir import model as ir
from summaries.ir.construction import Construction
from summaries.ir.flow_graph import RawBlock
from summaries.ir.simplification import remove_trivial_parameters
from summaries.ir.translation import Translator


@dataclass(slots=True)
class LocalStore(ir.Operation):
    """Puts its argument into a local. It is in no summary."""


def stored_slot(instruction: Instruction) -> int | None:
    name, operand, _ = instruction
    return operand.slot if type(operand) is Increment else operand if name == "store" and type(operand) is int else None


def stores_by_block(code: Code, descriptor: str, is_static: bool) -> list[list[LocalStore]]:
    """Builds the IR of lowered code again. Its blocks and values have the numbers that they have in the summary."""
    function = Construction(code, descriptor, is_static, _StoringTranslator).build()
    remove_trivial_parameters(function)
    return [[each for each in block.operations if type(each) is LocalStore] for block in function.blocks]


class _StoringTranslator(Translator):
    def translate(self, block: RawBlock) -> list[ir.Operation]:
        """Translates the block in pieces, each of which ends in a store."""
        operations, start = [], 0
        for end, instruction in enumerate(block.instructions, 1):
            slot = stored_slot(instruction)
            if slot is not None or end == len(block.instructions):
                piece = replace(block, instructions=block.instructions[start:end], position=block.position + start)
                operations += super().translate(piece)
                start = end
            if slot is not None:
                operations.append(LocalStore(ir.NONE, (self.locals[slot],), self.position, ir.NONE))
        self.operations = operations
        return operations
