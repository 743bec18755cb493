"""A running image of tests, and the conversation with its agent, which is bt.internal.TestAgent.

An order is a line of hexadecimal numbers: the step's group and its number there, the slot for its result, whether a
test begins, and the operands with their count. Each operand starts with a letter's code, which tells its kind. The
agent answers with lines that start with a random token, and `done` is the last. All else is the tests' own output.
The group -1 orders it to exit.
"""

import os
import queue
import re
import subprocess
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeAlias

from buildtool.errors import BuildError, Diagnostic
from stdlib_precompiled.process_tree import ProcessTree
from stdlib_precompiled.signals import short_waits
from summaries.classfile.model import Constant

_SECONDS_TO_START, _SECONDS_TO_END = 60, 1
# Of longer output, the start and the end are kept.
_MOST_OUTPUT = 1 << 18
_OMISSION = b"\n[bt has left out some of this output]\n"
_ESCAPE = re.compile(r"\\([0-9a-f]{4})")
_RESTART_STATUS = 251
_ALL_BITS = (1 << 64) - 1


class Slot(NamedTuple):
    """What an earlier step has left on the device."""

    number: int


class Element(NamedTuple):
    """An element of the array in a slot."""

    slot: int
    position: int
    # Whether JUnit's `Named` gives way to what it names.
    is_unwrapped: bool = True


Operand: TypeAlias = Constant | Slot | Element


@dataclass
class Reply:
    said: list[str | None] = field(default_factory=list)
    # If the step threw, these are the binary names of the exception's class and its superclasses.
    threw: list[str] = field(default_factory=list)
    message: str | None = None
    trace: str = ""
    # The messages of what was run though it could not be linked.
    missing: list[str] = field(default_factory=list)
    # Whether the initialiser of some class has failed.
    left_unusable_class: bool = False
    output: str = ""
    # After either of these the device is of no more use.
    has_timed_out: bool = False
    exit_code: int | None = None


class Launch(NamedTuple):
    command: list[str]
    folder: Path | None = None
    # Whether the command is that of the restarter, without its last two arguments.
    can_restart: bool = False


class Device:
    def __init__(self, launch: Launch, slots: int) -> None:
        """Starts the process, and does not wait for it. `greet` must come before any order."""
        self._token = os.urandom(8).hex()
        self._slots, self._can_restart = slots, launch.can_restart
        self._unread = b""
        # It is short, so that a test which prints without end waits for its reader.
        self._chunks: queue.Queue[bytes] = queue.Queue(16)
        self._is_stopped = False
        pipe, command = (
            subprocess.PIPE,
            launch.command + [str(_RESTART_STATUS), f"{self._token}restarted"] * launch.can_restart,
        )
        try:
            self._process = ProcessTree(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, cwd=launch.folder)
        except OSError as error:
            message = f"cannot run {launch.command[0]}: {error.strerror}. Check that its folder allows programs to run."
            raise BuildError(Diagnostic(message)) from error
        threading.Thread(target=self._read, name="test output", daemon=True).start()

    def restart(self) -> bool:
        """Starts the program afresh. If that cannot be done, it stops the device and returns False."""
        if self._can_restart and self._ask([-1, _RESTART_STATUS], _SECONDS_TO_START).exit_code == _RESTART_STATUS:
            self.greet()
            return True
        self.stop()
        return False

    def greet(self) -> None:
        try:
            reply = self._ask([self._slots, *_text(self._token)], _SECONDS_TO_START)
            if reply.has_timed_out or reply.exit_code is not None:
                said = reply.output.strip().removeprefix("error: ") or "the image does not answer on its console."
                raise BuildError(Diagnostic(f"the tests could not start: {said}"))
        except BaseException:
            self.stop()
            raise

    def perform(
        self, step: tuple[int, int], target: int, operands: Sequence[Operand], seconds: float, begins_test: bool
    ) -> Reply:
        encoded = (number for operand in operands for number in _encoded(operand))
        return self._ask([*step, target, begins_test, len(operands), *encoded], seconds)

    def stop(self) -> None:
        self._is_stopped = True
        try:
            # An emulator that is told to end has time to end its own children.
            self._process.terminate()
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_END)
        finally:
            self._process.kill()
            self._process.wait()
            assert self._process.stdin
            with suppress(OSError):
                self._process.stdin.close()
            with suppress(queue.Empty):
                while True:
                    self._chunks.get_nowait()

    def _read(self) -> None:
        assert self._process.stdout
        with self._process.stdout as stream:
            while (chunk := os.read(stream.fileno(), 1 << 16)) and not self._is_stopped:
                self._chunks.put(chunk)
        self._chunks.put(b"")

    def _ask(self, numbers: list[int], seconds: float) -> Reply:
        assert self._process.stdin
        # If the program has ended, reading finds that out.
        with suppress(OSError):
            self._process.stdin.write(" ".join(f"{each & _ALL_BITS:x}" for each in numbers).encode() + b"\n")
            self._process.stdin.flush()
        reply, output, trace = Reply(), bytearray(), bytearray()
        printed = output
        for text, answer in self._pieces(reply, time.monotonic() + seconds):
            printed += text
            if len(printed) > _MOST_OUTPUT:
                printed[_MOST_OUTPUT // 2 : -_MOST_OUTPUT // 4] = _OMISSION
            kind, has_value, escaped = answer.partition(" ")
            value = _unescaped(escaped) if has_value else None
            if kind in ("done", "restarted"):
                reply.exit_code = None if kind == "done" else _RESTART_STATUS
                break
            if kind == "said":
                reply.said.append(value)
            elif kind == "message":
                reply.message, printed = value, trace
            elif kind == "unusable":
                reply.left_unusable_class = True
            elif value:
                (reply.threw if kind == "threw" else reply.missing).append(value)
        reply.output, reply.trace = (each.decode(errors="replace").replace("\r\n", "\n") for each in (output, trace))
        return reply

    def _pieces(self, reply: Reply, deadline: float) -> Iterator[tuple[bytes, str]]:
        """Yields output, each piece with the answer that follows it or an empty one. It ends if the device does."""
        token = self._token.encode()
        while True:
            text, found, rest = self._unread.partition(token)
            answer, is_whole, rest = rest.partition(b"\n")
            if is_whole:
                self._unread = rest
                yield text, answer.decode(errors="replace").removesuffix("\r")
                continue
            # The last bytes may be the start of the token.
            certain = len(text) if found else max(0, len(text) - len(token))
            text, self._unread = text[:certain], self._unread[certain:]
            yield text, ""
            if not (chunk := self._next_chunk(deadline)):
                reply.has_timed_out = chunk is None
                if chunk is not None:
                    with suppress(subprocess.TimeoutExpired):
                        self._process.wait(_SECONDS_TO_END)
                self.stop()
                reply.exit_code = None if reply.has_timed_out else self._process.returncode
                yield self._unread.partition(token)[0], ""
                return
            self._unread += chunk

    def _next_chunk(self, deadline: float) -> bytes | None:
        if (left := deadline - time.monotonic()) > 0:
            for seconds in short_waits(left):
                with suppress(queue.Empty):
                    return self._chunks.get(timeout=seconds)
        return None


def _encoded(operand: Operand) -> list[int]:
    if isinstance(operand, Slot):
        return [ord("L"), operand.number]
    if isinstance(operand, Element):
        return [ord("P" if operand.is_unwrapped else "A"), operand.slot, operand.position]
    if operand.tag == "string":
        return [ord("T"), *_text(operand.text)]
    return [ord("N" if operand.tag == "null" else operand.tag), operand.number]


def _text(text: str) -> list[int]:
    units = text.encode("utf-16-be", "surrogatepass")
    return [len(units) // 2, *(high << 8 | low for high, low in zip(units[::2], units[1::2], strict=True))]


def _unescaped(text: str) -> str:
    units = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
