"""What the emulator must know of each processor: how it starts, asks for semihosting and takes a fault."""

import struct
from contextlib import suppress
from typing import Protocol

import unicorn
from unicorn import arm_const, riscv_const

from buildtool.targets.target import Target
from buildtool.toolchain.elf.reader import ARM, RISCV


class Processor(Protocol):
    engine: unicorn.Uc
    elf_machine: int
    pc: int
    # The registers of a semihosting request. The first also takes the result.
    operation: int
    argument: int

    def reset(self) -> int:
        """Returns the address to start at."""

    def after_request(self) -> int | None:
        """Returns the address to go on from if the processor stands at a semihosting request, and otherwise None."""

    def enter_fault(self, error: int) -> int:
        """Does what the hardware does at a fault, and returns the address of the firmware's handler."""

    def resume_after_miss(self) -> None:
        """Undoes what unicorn does to the registers when a load or store misses the TLB."""


class CortexM:
    elf_machine = ARM
    pc: int = arm_const.UC_ARM_REG_PC
    operation: int = arm_const.UC_ARM_REG_R0
    argument: int = arm_const.UC_ARM_REG_R1

    _REQUEST = b"\xab\xbe"
    _STACK_VECTOR, _RESET_VECTOR, _HARD_FAULT_VECTOR = 0, 1, 3
    _STACKED = ("R0", "R1", "R2", "R3", "R12", "LR", "PC", "XPSR")
    _IF_THEN_BITS, _REALIGNED = 0x0600FC00, 1 << 9
    _RETURN_FROM_BASIC_FRAME = 0xFFFFFFF9
    _SYSTEM_CONTROL_SPACE = 0xE000E000

    def __init__(self, target: Target, model: str) -> None:
        self._vectors = target.image_start
        # UC_MODE_MCLASS would force a Cortex-M33, which accepts instructions that the target lacks.
        self.engine = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB)
        self.engine.ctl_set_cpu_model(getattr(arm_const, f"UC_CPU_ARM_{model.upper().replace('-', '_')}"))
        # Plain memory, so that start-up code can switch on the floating-point unit.
        self.engine.mem_map(self._SYSTEM_CONTROL_SPACE, 0x1000, unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE)

    def reset(self) -> int:
        self.engine.reg_write(arm_const.UC_ARM_REG_SP, self._vector(self._STACK_VECTOR))
        return self._vector(self._RESET_VECTOR)

    def after_request(self) -> int | None:
        pc: int = self.engine.reg_read(self.pc)
        return pc + len(self._REQUEST) | 1 if _holds(self.engine, pc, self._REQUEST) else None

    def enter_fault(self, error: int) -> int:
        values = [self.engine.reg_read(getattr(arm_const, f"UC_ARM_REG_{name}")) for name in self._STACKED]
        below = self.engine.reg_read(arm_const.UC_ARM_REG_SP) - 4 * len(values)
        stack = below & 0xFFFFFFF8
        values[-1] = values[-1] & ~self._REALIGNED | self._REALIGNED * (stack != below)
        # The hardware too enters the handler when it cannot save the registers.
        with suppress(unicorn.UcError):
            self.engine.mem_write(stack, struct.pack(f"<{len(values)}I", *values))
        self.engine.reg_write(arm_const.UC_ARM_REG_SP, stack)
        self.engine.reg_write(arm_const.UC_ARM_REG_LR, self._RETURN_FROM_BASIC_FRAME)
        self._clear_if_then_state()
        return self._vector(self._HARD_FAULT_VECTOR)

    def resume_after_miss(self) -> None:
        # Translated code expects these bits to stay clear. Left set, they make the next block conditional.
        self._clear_if_then_state()

    def _clear_if_then_state(self) -> None:
        status = self.engine.reg_read(arm_const.UC_ARM_REG_XPSR)
        if status & self._IF_THEN_BITS:
            self.engine.reg_write(arm_const.UC_ARM_REG_XPSR, status & ~self._IF_THEN_BITS)

    def _vector(self, index: int) -> int:
        return int.from_bytes(self.engine.mem_read(self._vectors + 4 * index, 4), "little")


class RiscV:
    elf_machine = RISCV
    pc: int = riscv_const.UC_RISCV_REG_PC
    operation: int = riscv_const.UC_RISCV_REG_A0
    argument: int = riscv_const.UC_RISCV_REG_A1

    # An ebreak between two shifts of the zero register.
    _REQUEST = struct.pack("<III", 0x01F01013, 0x00100073, 0x40705013)

    def __init__(self, target: Target) -> None:
        self._start = target.image_start
        self.engine = unicorn.Uc(unicorn.UC_ARCH_RISCV, unicorn.UC_MODE_RISCV32)

    def reset(self) -> int:
        return self._start

    def after_request(self) -> int | None:
        pc: int = self.engine.reg_read(self.pc)
        return pc + 4 if _holds(self.engine, pc - 4, self._REQUEST) else None

    def enter_fault(self, error: int) -> int:
        # Unicorn steps over an instruction that raises an exception, though not over a bad access.
        skipped = 4 if error == unicorn.UC_ERR_EXCEPTION else 0
        self.engine.reg_write(riscv_const.UC_RISCV_REG_MEPC, self.engine.reg_read(self.pc) - skipped)
        return int(self.engine.reg_read(riscv_const.UC_RISCV_REG_MTVEC)) & ~3

    def resume_after_miss(self) -> None:
        """Does nothing: a miss changes only the program counter, which translated code sets before it uses it."""


def processor_for(target: Target) -> Processor:
    assert target.emulator
    return RiscV(target) if target.emulator == "riscv32" else CortexM(target, target.emulator)


def _holds(engine: unicorn.Uc, address: int, code: bytes) -> bool:
    try:
        return bool(engine.mem_read(address, len(code)) == code)
    except unicorn.UcError:
        return False
