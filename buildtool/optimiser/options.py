"""Which passes there are, and which of them a release runs. Importing this is cheap."""

from typing import NamedTuple

# These shape the solution, so they come before there is any plan. `solving` runs them.
BUILD_TIME_INITIALIZERS, TRAPS_ON_DEMAND = "build-time-initializers", "traps-on-demand"

# These improve the plans, in this order. Each is the function `run` of the file with its name in `passes/`.
PLAN_PASSES = (
    "initialization-checks",
    "bounds-checks",
    "factories",
    "stack-objects",
    "stack-checks",
    "dead-handlers",
    "out-of-line",
)

# These only tell the C compiler what it may assume. The properties of `Release` say how.
_FIELD_ALIASING, _WHOLE_PROGRAM = "field-aliasing", "whole-program"

PASSES = (BUILD_TIME_INITIALIZERS, TRAPS_ON_DEMAND, *PLAN_PASSES, _FIELD_ALIASING, _WHOLE_PROGRAM)

# Projects may still name these. The exact roots of the collector leave nothing for them to do, and each stands for the
# pass that it followed.
RETIRED_PASSES = {"keep-alive": "dead-handlers"}


class Release(NamedTuple):
    for_speed: bool = False
    skipped_passes: tuple[str, ...] = ()
    # Whether to check the IR after each pass.
    verifies: bool = False
    # `bt show --after` stops early. Unlike skipping, that does not change what the earlier passes do.
    last_pass: str = PASSES[-1]
    # Whether the C names the lines of the Java. Only debug information has a use for them.
    has_lines: bool = False

    def runs(self, name: str) -> bool:
        return name not in self.skipped_passes and PASSES.index(name) <= PASSES.index(self.last_pass)

    @property
    def has_strict_aliasing(self) -> bool:
        """With this, the C compiler may assume that a store to one field leaves the others as they were."""
        return self.for_speed and self.runs(_FIELD_ALIASING)

    @property
    def has_local_names(self) -> bool:
        """With this, names are local to the one unit, so that the compiler inlines and drops unused parameters."""
        return self.runs(_WHOLE_PROGRAM)
