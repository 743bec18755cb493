"""How C is compiled, apart from what the target decides."""

from typing import NamedTuple


class CodeOptions(NamedTuple):
    # Generated code checks the stack only in functions marked BT_RECURSIVE, and the stack is sized from the objects.
    release: bool = False
    for_speed: bool = False
    # For generated code only: the runtime reads memory under many types.
    strict_aliasing: bool = False
    # For tests: collect at every allocation, and overwrite what is freed.
    collect_always: bool = False
    # For tests: stop at undefined behaviour.
    sanitize: bool = False

    def flags(self) -> tuple[str, ...]:
        """For every unit. They follow the target's, and so override them."""
        flags: list[str] = []
        if self.release:
            flags += ("-DBT_RELEASE", "-Oz", "-fstack-size-section")
        if self.for_speed:
            flags += ("-DBT_FOR_SPEED", "-O2")
        if self.collect_always:
            flags.append("-DBT_COLLECT_ALWAYS")
        if self.sanitize:
            flags += ("-DBT_SANITIZE", "-fsanitize=undefined", "-fsanitize-trap=undefined", "-fno-sanitize-merge")
            flags += ("-gline-tables-only", "-fdebug-compilation-dir=.")
        return tuple(flags)

    def generated_flags(self) -> tuple[str, ...]:
        # Endless recursion must overflow the stack, not become a loop. In a release BT_RECURSIVE sees to that.
        flags = () if self.release else ("-fno-optimize-sibling-calls",)
        return (*flags, "-fstrict-aliasing") if self.strict_aliasing else flags
