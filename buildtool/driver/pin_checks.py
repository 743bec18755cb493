"""Refuses a constant pin that cannot serve as it is asked to.

The chip's own Java knows what each pin can do, so the build interprets that. The rule is then the one of run time.
"""

from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.chips import CHIP, instance_class
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import member_name
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import Site
from buildtool.optimiser.initializers.interpreter import PureCalls
from summaries.classfile.model import STATIC, Member, Method
from summaries.codec import decode_function
from summaries.ir import model as ir

_PIN_ROLES = "bt/internal/PinRoles"
_UNITS = Member(CHIP, "units", "(II)I")
_MOST_PINS = 256
# By the name of its constant in Chip.
_ROLES = {
    "GPIO": "a digital pin", "UART_TX": "a UART's TX", "UART_RX": "a UART's RX", "I2C_SDA": "I2C's SDA",
    "I2C_SCL": "I2C's SCL", "SPI_SCK": "SPI's SCK", "SPI_MOSI": "SPI's MOSI", "SPI_MISO": "SPI's MISO",
    "ADC": "an analogue input", "PWM": "a PWM output",
}  # fmt: skip


class _Use(NamedTuple):
    pin: int
    role: str


def check_pins(analysis: Analysis) -> set[Method]:
    """Raises BuildError with each faulty use. Returns the methods on whose literals the verdict depends."""
    choice = analysis.hierarchy.class_path.request.chip
    assert choice
    calls = PureCalls(analysis.solver)
    fields = analysis.hierarchy.file(CHIP).fields

    @cache
    def units(pin: int, role: str) -> int:
        constant = fields[role, "I"].constant
        assert constant
        # What cannot be evaluated is left to the check at run time.
        found = calls.on_singleton(instance_class(choice), _UNITS, pin, constant.number)
        return -1 if found is None else found

    def fault(uses: list[_Use]) -> str | None:
        shared = -1
        for count, (pin, role) in enumerate(uses):
            if not shared & units(pin, role):
                others = " and ".join(f"pin {each.pin}" for each in uses[:count])
                beside = f" together with {others}" if units(pin, role) else ""
                able = [each for each in range(_MOST_PINS) if units(each, role) & shared]
                remedy = f"Choose from {_ranges(able)}." if able else "No pin of this chip can."
                return f"pin {pin} cannot be {_ROLES[role]}{beside}. {remedy}"
            shared &= units(pin, role)
        return None

    errors, callers = set(), set()
    for site, callee in _sites(analysis):
        callers.add(site.instance.method)
        uses, line = _constant_uses(site, callee)
        if text := fault(uses):
            method, summary = site.instance.method, site.instance.summary
            if analysis.hierarchy.load(method.owner).origin is Origin.PROJECT:
                errors.add(Diagnostic(text, summary.source, line or None))
            else:
                errors.add(Diagnostic(f"in {member_name(method.owner, method.name)}, {text}"))
    if errors:
        raise BuildError(*sorted(errors, key=lambda each: (each.file or "", each.line or 0, each.message)))
    return callers | calls.methods_run


def _sites(analysis: Analysis) -> Iterator[tuple[Site, Method]]:
    hierarchy, instances = analysis.hierarchy, analysis.solver.instances
    for name in [name for name in hierarchy.loaded if name.startswith("bt/io/")]:
        for method in hierarchy.file(name).methods.values():
            for instance in instances.get(method, ()) if _PIN_ROLES in method.annotations else ():
                yield from ((site, method) for site in instance.callers)


def _constant_uses(site: Site, callee: Method) -> tuple[list[_Use], int]:
    """Returns the pins of a call that are constants, and its line."""
    summary = site.instance.summary
    operations = [each for block in decode_function(summary.encoded_function).blocks for each in block.operations]
    numbers = {each.result: each.value for each in operations if type(each) is ir.Number}
    for call in operations:
        if (
            type(call) is ir.Call
            and call.functor == site.functor
            and call.member[1:] == (callee.name, callee.descriptor)
        ):
            arguments = call.arguments if callee.flags & STATIC else call.arguments[1:]
            roles = callee.annotations[_PIN_ROLES].text("value").split()
            uses = [_Use(numbers[each], role) for each, role in zip(arguments, roles, strict=False) if each in numbers]
            return uses, summary.source_line(summary.lines[call.position])
    return [], 0


def _ranges(numbers: list[int]) -> str:
    runs = [[each for _, each in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)
