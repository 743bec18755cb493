"""The runtime as each of the code options compiles it."""

import pytest

on_host = pytest.mark.parametrize("machine", ["host"], indirect=True)
on_two_machines = pytest.mark.parametrize("machine", ["cortex-m3", "host"], indirect=True)


def passes(machine, program, **options):
    result = machine.run(machine.build(program, heap_size=128 * 1024, **options))
    assert (result.stderr, result.stdout, result.returncode) == (b"", b"passed\n", 0)


@on_two_machines
@pytest.mark.parametrize("program", ["collector", "control", "objects"])
@pytest.mark.parametrize("for_speed", [False, pytest.param(True, marks=pytest.mark.slow)], ids=["size", "speed"])
def test_release(machine, program, for_speed):
    passes(machine, program, release=True, for_speed=for_speed)


@on_two_machines
def test_collecting_at_every_allocation(machine):
    passes(machine, "stress", collect_always=True)


@on_two_machines
def test_the_collector_of_a_program_that_pins_nothing(machine):
    passes(machine, "collector", has_pins=False)


@on_host
@pytest.mark.parametrize("program", ["collector", "control", "objects"])
def test_the_runtime_has_no_undefined_behaviour(machine, program):
    passes(machine, program, sanitize=True)


@on_host
def test_undefined_behaviour_is_reported(machine):
    result = machine.run(machine.build("undefined", sanitize=True))
    assert (result.returncode, result.stderr[:28]) == (139, b"undefined behaviour at pc 0x")
