"""Relates lowered code to the code in the class file, which alone has what the JVM would say of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from summaries.classfile.model import Code, Method
from summaries.null_messages import NullMessages


class Origins:
    """Lowers a method again, with positions in place of line numbers. Every step of lowering passes those on."""

    def __init__(self, method: Method, code: Code, lower: Callable[[Method], Code]) -> None:
        self.method, self.original = method, code
        numbered = replace(code, lines=list(range(len(code.instructions))))
        self.lowered = lower(replace(method, decode=lambda: numbered, decode_with_threads=None))
        # By position in the lowered code, that of the instruction which it stands for.
        self.positions = self.lowered.lines

    def null_message(self, position: int) -> str | None:
        origin = self.positions[position]
        # Of the instructions that replace one, only that of the same kind takes the same reference.
        is_same = self.lowered.instructions[position][0] == self.original.instructions[origin][0]
        return self._null_messages.at(origin) if is_same else None

    @cached_property
    def _null_messages(self) -> NullMessages:
        return NullMessages(self.method, self.original)
