"""`python -m buildtool.testing.running.restarter TARGET ELF STATUS LINE` runs an image in the built-in emulator.

Each time that the image exits with the status, this prints the line and resets the processor. That takes a hundredth
of the time of a new emulator, which would have to translate all the code again.
"""

import os
import signal
import sys
from pathlib import Path

from buildtool.emulator.machine import load_machine
from buildtool.errors import BuildError
from buildtool.targets.target import load_target


def main(target: str, elf: str, restart_status: str, line: str) -> int:
    try:
        machine = load_machine(load_target(target), Path(elf))
        while (status := machine.run()) == int(restart_status):
            os.write(1, f"{line}\n".encode())
    except BuildError as error:
        print(error, file=sys.stderr)
        return 1
    if explanation := machine.explain_fault():
        print(explanation, file=sys.stderr)
    return status


if __name__ == "__main__":
    # Python handles no signal inside unicorn, so Ctrl-C is left to end the process.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(main(*sys.argv[1:]))
