"""`python -m buildtool.emulator TARGET ELF` runs an image in the built-in emulator, or a board's in QEMU."""

import signal
import sys
from pathlib import Path

from buildtool.emulator.run import run_image
from buildtool.errors import BuildError
from buildtool.targets.target import load_target


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print("usage: python -m buildtool.emulator TARGET ELF", file=sys.stderr)
        return 2
    try:
        return run_image(load_target(arguments[0]), Path(arguments[1]), qemu=False)
    except BuildError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
