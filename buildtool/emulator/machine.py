"""The built-in emulator: a processor, flash, RAM and semihosting."""

import queue
import threading
from pathlib import Path

import unicorn
from unicorn import arm_const, riscv_const

from buildtool.emulator.missing_peripheral import StrayAccess, explain
from buildtool.emulator.pages import take_over_tlb
from buildtool.emulator.processors import processor_for
from buildtool.emulator.semihosting import STANDARD_STREAMS, Semihosting, Streams
from buildtool.errors import BuildError, Diagnostic
from buildtool.targets.target import Target
from buildtool.toolchain.elf.reader import ARM, Elf
from stdlib_precompiled.signals import short_waits

# An odd address, which no program counter reaches.
_NEVER = 0xFFFFFFFF
_HANDLER = "bt_handler_p"
# One instruction stores at most so many bytes below the stack pointer.
_LARGEST_PUSH = 256


class Machine:
    def __init__(self, target: Target, elf: Elf, streams: Streams) -> None:
        """Loads the image, and raises ValueError if it is not for the target."""
        self._processor = processor_for(target)
        self.engine = engine = self._processor.engine
        self._host = Semihosting(engine, streams)
        self._stopping = False
        self._target, self._elf = target, elf
        self._stray: StrayAccess | None = None
        engine.mem_map(target.flash_start, target.flash_size, unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC)
        ram = range(target.ram_start, target.ram_start + target.ram_size)
        in_ram = (each for each in elf.sections if each.executable and each.address in ram)
        ram_code = [range(each.address, each.address + each.size) for each in in_ram]
        ram_access = unicorn.UC_PROT_ALL if ram_code else unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE
        engine.mem_map(target.ram_start, target.ram_size, ram_access)
        if elf.machine != self._processor.elf_machine:
            raise ValueError("it is for another processor")
        for address, content in elf.stored_segments():
            if not 0 <= address - target.flash_start <= target.flash_size - len(content):
                raise ValueError("it lies outside the flash")
            engine.mem_write(address, content)
        take_over_tlb(self._processor, target, ram_code)
        # A hook that covered RAM would slow every store down.
        for start, end in ((0, ram.start - 1), (ram.stop, _NEVER)):
            kinds = unicorn.UC_HOOK_MEM_READ_UNMAPPED | unicorn.UC_HOOK_MEM_WRITE_UNMAPPED
            if start <= end:
                engine.hook_add(kinds, self._note_stray, None, start, end)

    def run(self) -> int:
        """Runs from a reset, and returns the exit code."""
        self._host.exit_status = None
        fault = self._run_from(self._processor.reset())
        if fault is not None:
            self._run_from(self._processor.enter_fault(fault))
        if self._host.exit_status is None:
            pc = self.engine.reg_read(self._processor.pc)
            raise BuildError(Diagnostic(f"the processor locked up at pc {pc:#010x}."))
        return self._host.exit_status

    def explain_fault(self) -> Diagnostic | None:
        """Says more than the firmware can, if the run has ended with an access to a peripheral."""
        return explain(self._stray, self._target, self._elf) if self._stray else None

    def stop(self) -> None:
        """Ends the run. It may be called from another thread."""
        self._stopping = True
        self.engine.emu_stop()

    def _note_stray(self, engine: unicorn.Uc, access: int, address: int, *_: object) -> bool:
        stack = engine.reg_read(arm_const.UC_ARM_REG_SP if self._elf.machine == ARM else riscv_const.UC_RISCV_REG_SP)
        has_overflowed = address < self._target.ram_start and stack - address <= _LARGEST_PUSH
        if not has_overflowed and not self._stray:
            is_write = access == unicorn.UC_MEM_WRITE_UNMAPPED
            self._stray = StrayAccess(address, is_write, engine.reg_read(self._processor.pc))
        return False

    def _run_from(self, address: int) -> int | None:
        """Runs until an exit or a stop, or returns unicorn's error number for a fault."""
        processor, engine = self._processor, self.engine
        while self._host.exit_status is None and not self._stopping:
            try:
                engine.emu_start(address, _NEVER)
                break
            except unicorn.UcError as error:
                # With no hook for it, unicorn ends the run at any exception, a request included.
                following = processor.after_request()
                if following is None:
                    return int(error.errno)
            try:
                result = self._host.serve(engine.reg_read(processor.operation), engine.reg_read(processor.argument))
            except unicorn.UcError as error:
                return int(error.errno)
            engine.reg_write(processor.operation, result)
            address = following
        return None


def load_machine(target: Target, elf: Path, streams: Streams = STANDARD_STREAMS) -> Machine:
    try:
        content = elf.read_bytes()
        # Searching the bytes first spares most images the reading of their symbols.
        if _HANDLER.encode() in content and any(each.name.startswith(_HANDLER) for each in Elf(content).symbols()):
            message = "the program has interrupt handlers, and the built-in emulator has no interrupts. Add --qemu."
            raise BuildError(Diagnostic(message))
        return Machine(target, Elf(content), streams)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise BuildError(Diagnostic(f"cannot run {elf} on {target.name}: {reason}. Build it again.")) from error


def run_interruptibly(machine: Machine) -> int:
    """Runs the machine in a thread: Python handles no signal in a thread that is inside unicorn."""
    outcomes: queue.SimpleQueue[int | Exception] = queue.SimpleQueue()
    has_ended = threading.Event()

    def run() -> None:
        try:
            outcomes.put(machine.run())
        except Exception as error:
            outcomes.put(error)
        finally:
            has_ended.set()

    thread = threading.Thread(target=run, name="emulator", daemon=True)
    try:
        thread.start()
        for seconds in short_waits():
            if has_ended.wait(seconds):
                break
    except BaseException:
        # A stop just before the start is lost, and a thread that waits for input never answers.
        for _ in range(5):
            if thread.is_alive():
                machine.stop()
                thread.join(0.05)
        raise
    if isinstance(outcome := outcomes.get(), Exception):
        raise outcome
    return outcome
