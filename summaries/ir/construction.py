"""Builds the SSA form of lowered code.

Blocks are translated in reverse postorder. A block gets a parameter for each live local or stack entry
on which its predecessors disagree, or may yet disagree because one of them comes later. Parameters
that turn out to receive a single value are removed afterwards.
"""

from summaries.classfile.descriptors import kind_of, slot_count, split_method
from summaries.classfile.model import ClassFormatError, Code, checked
from summaries.ir import model as ir
from summaries.ir.flow_graph import RawBlock, flow_graph
from summaries.ir.simplification import remove_proven_null_checks, remove_trivial_parameters
from summaries.ir.translation import UNBUILT_STRING, Translator
from summaries.ir.verification import has_consistent_kinds

_UNVERIFIABLE = "its bytecode would not pass verification"
_TERMINATORS = frozenset((ir.Branch, ir.Try, ir.Return, ir.Throw, ir.Unsupported))

# The values of the locals by slot, and of the stack by negative keys: -1 is its bottom.
_Frame = dict[int, int]


def build_function(code: Code, descriptor: str, is_static: bool) -> ir.Function:
    try:
        function = Construction(code, descriptor, is_static).build()
    except (LookupError, TypeError, ValueError) as error:
        raise ClassFormatError(_UNVERIFIABLE) from error
    if not has_consistent_kinds(function):
        raise ClassFormatError(_UNVERIFIABLE)
    remove_trivial_parameters(function)
    remove_proven_null_checks(function, has_receiver=not is_static)
    return function


class Construction:
    def __init__(self, code: Code, descriptor: str, is_static: bool, translator: type[Translator] = Translator) -> None:
        parameters, result = split_method(descriptor)
        if not is_static:
            parameters = ("Ljava/lang/Object;", *parameters)
        self.function = ir.Function(len(parameters), result)
        self.raw_blocks = flow_graph(code)
        self.translator = translator([*map(kind_of, parameters)], has_receiver=not is_static)
        slot = 0
        for value, parameter in enumerate(parameters):
            self.translator.locals[slot] = value
            if kind_of(parameter) == "A":
                self.translator.assignments.append((value, slot))
            slot += slot_count(parameter)
        self.exits: list[_Frame] = []
        # Which frame entries each block takes as parameters.
        self.parameter_keys: list[list[int]] = []

    def build(self) -> ir.Function:
        translator, blocks = self.translator, self.function.blocks
        for raw in self.raw_blocks:
            parameters = self._enter(raw)
            block = ir.Block(parameters, translator.translate(raw), [], raw.dominator)
            self._terminate(raw, block)
            blocks.append(block)
            frame = translator.locals
            if translator.stack:
                frame = frame | {~depth: value for depth, value in enumerate(translator.stack)}
            self.exits.append(frame)
        for block, frame in zip(blocks, self.exits, strict=True):
            for edge in block.edges:
                if keys := self.parameter_keys[edge.target]:
                    edge.arguments = tuple([frame[key] for key in keys])
        # Without their cycles the blocks are freed at once, and need no garbage collection.
        for raw in self.raw_blocks:
            raw.successors = raw.predecessors = []
        self.function.assignments = translator.assignments
        self.function.kinds = "".join(translator.kinds)
        return self.function

    def _enter(self, raw: RawBlock) -> tuple[int, ...]:
        """Sets the translator's frame for the start of a block, and returns the block's parameters."""
        translator = self.translator
        keys: list[int] = []
        self.parameter_keys.append(keys)
        if not raw.predecessors:
            return ()
        first_operation, _, _ = raw.instructions[0]
        keeps_stack, live = first_operation != "caught", raw.live
        known = []
        for before in raw.predecessors:
            if before.index < raw.index:
                known.append(self.exits[before.index])
        frame = {key: value for key, value in known[0].items() if (keeps_stack if key < 0 else live >> key & 1)}
        if len(raw.predecessors) > 1:
            keys += self._merge(frame, known, is_loop=len(known) < len(raw.predecessors))
        parameters = tuple([frame[key] for key in keys]) if keys else ()
        translator.locals, translator.stack = frame, []
        while (key := ~len(translator.stack)) in frame:
            translator.stack.append(frame.pop(key))
        return parameters

    def _merge(self, frame: _Frame, known: list[_Frame], is_loop: bool) -> list[int]:
        """Gives a new value to each entry on which the predecessors may disagree, and returns the keys of those."""
        translator, keys = self.translator, []
        for key, value in frame.items():
            kind = translator.kinds[value]
            if kind == UNBUILT_STRING:
                continue
            for other in known:
                if is_loop or other[key] != value:
                    keys.append(key)
                    frame[key] = translator.new_value(kind)
                    break
        return keys

    def _terminate(self, raw: RawBlock, block: ir.Block) -> None:
        name, keys, _ = raw.instructions[-1]
        if name == "switch":
            default, *targets = [successor.index for successor in raw.successors]
            cases: dict[int, list[int]] = {}
            for key, target in zip(checked(keys, tuple), targets, strict=True):
                if target != default:
                    cases.setdefault(target, []).append(key)
            self.translator.emit(ir.Switch, "V", self.translator.pop(1), tuple(map(tuple, cases.values())))
            block.edges = [ir.Edge(target, ()) for target in (default, *cases)]
            return
        if not (block.operations and type(block.operations[-1]) in _TERMINATORS):
            block.operations.append(ir.Jump(ir.NONE, (), self.translator.position, ir.NONE))
        for successor in raw.successors:
            block.edges.append(ir.Edge(successor.index, ()))
