"""Builds the hand-written C programs in programs/ and runs them on each kind of machine."""

import shutil
import subprocess
from pathlib import Path

import pytest

from buildtool.codegen.collector import COLLECTOR_UNIT, Features, unit_for
from buildtool.emulator.run import command_for
from buildtool.targets.target import load_target
from buildtool.toolchain.image.builder import ImageBuilder
from buildtool.toolchain.options import CodeOptions
from stdlib_precompiled.cache import cache_directory
from summaries.progress import Progress

PROGRAMS = Path(__file__).parent / "programs"
MACHINES = [
    "cortex-m3",
    "cortex-m3 qemu",
    "host",
    "riscv32",
    pytest.param("cortex-m0", marks=pytest.mark.slow),
    pytest.param("cortex-m4f", marks=pytest.mark.slow),
    pytest.param("cortex-m4f qemu", marks=pytest.mark.slow),
    pytest.param("riscv32 qemu", marks=pytest.mark.slow),
]


class Machine:
    def __init__(self, name: str, directory: Path) -> None:
        self.target = load_target(name.split()[0])
        self.qemu = name.endswith("qemu")
        self._directory = directory

    def build(
        self, program: str, addition: str = "", heap_size: int | None = None, has_pins: bool = True, **options: bool
    ) -> Path:
        text = (PROGRAMS / "support.c").read_text() + addition + (PROGRAMS / f"{program}.c").read_text()
        output = self._directory / self.target.name / program
        builder = ImageBuilder(self.target, output, cache_directory(), Progress(), CodeOptions(**options))
        features = Features(referents=True, soft_referents=True, pins=has_pins, shared_objects=has_pins)
        units = {program: f"#define HAS_PINS {int(has_pins)}\n{text}", COLLECTOR_UNIT: unit_for(features)}
        return builder.build(units, heap_size=heap_size).elf

    def command(self, elf: Path) -> list[str]:
        return command_for(self.target, elf, self.qemu)

    def run(self, elf: Path, given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(self.command(elf), input=given, capture_output=True, timeout=120, check=False)


@pytest.fixture(scope="session")
def firmware_directory(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return tmp_path_factory.mktemp("firmware")


@pytest.fixture(params=MACHINES)
def machine(request: pytest.FixtureRequest, firmware_directory: Path) -> Machine:
    machine = Machine(request.param, firmware_directory)
    if machine.qemu and not shutil.which(machine.target.qemu[0]):
        pytest.skip(f"{machine.target.qemu[0]} is not installed")
    if not machine.target.triple:
        pytest.skip("this computer cannot be a target")
    return machine
