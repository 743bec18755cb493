"""How C is compiled, apart from what the target decides."""

from typing import NamedTuple

GCC = "arm-none-eabi-gcc"


class CodeOptions(NamedTuple):
    """The choices that shape how C is compiled."""

    # Generated code checks the stack only in functions marked BT_RECURSIVE, and the stack is sized from the objects.
    release: bool = False
    for_speed: bool = False
    # It applies to generated code only, since the runtime reads memory under many types.
    strict_aliasing: bool = False
    # Tests use this to collect at every allocation, and to overwrite what is freed.
    collect_always: bool = False
    # Tests use this to stop at undefined behaviour.
    sanitize: bool = False
    # It adds stack traces.
    places: bool = False
    # It adds debug information, and outside a release leaves the project's methods unoptimised.
    debug: bool = False
    gcc: bool = False
    # These two do not change an object. None is one job for each core.
    launcher: tuple[str, ...] = ()
    jobs: int | None = None

    def macros(self) -> list[str]:
        chosen = {"RELEASE": self.release, "FOR_SPEED": self.for_speed, "COLLECT_ALWAYS": self.collect_always}
        chosen |= {"TRACES": self.places, "DEBUG": self.debug}
        return [f"-DBT_{name}" for name, is_chosen in chosen.items() if is_chosen]

    def flags(self) -> tuple[str, ...]:
        """Returns the flags for every unit that clang compiles. They follow the target's, and so override them."""
        flags = [*self.macros(), "-fstack-size-section"]
        if self.release:
            flags.append("-O2" if self.for_speed else "-Oz")
        if self.debug:
            flags += ("-g", "-fdebug-compilation-dir=.", "-mno-outline")
        elif self.release and self.places:
            flags += ("-gline-tables-only", "-fdebug-compilation-dir=.")
        if self.places:
            # A call that the outliner has moved is in no method.
            flags += ("-mllvm", "-enable-machine-outliner=never")
        if self.sanitize:
            flags += ("-DBT_SANITIZE", "-fsanitize=undefined", "-fsanitize-trap=undefined", "-fno-sanitize-merge")
            flags += ("-gline-tables-only", "-fdebug-compilation-dir=.")
        return tuple(flags)

    def generated_flags(self) -> tuple[str, ...]:
        # Endless recursion must overflow the stack, not become a loop. In a release BT_RECURSIVE sees to that, but a
        # trace needs every frame.
        flags: tuple[str, ...] = () if self.release and not self.places else ("-fno-optimize-sibling-calls",)
        return (*flags, "-fstrict-aliasing") if self.strict_aliasing else flags
