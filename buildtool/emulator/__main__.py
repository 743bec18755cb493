"""`python -m buildtool.emulator TARGET ELF [--qemu] [--pins] [--raw] [-- ARGS]` runs an image as `bt run` does."""

import signal
import sys
from pathlib import Path

from buildtool.emulator.run import run_image
from buildtool.errors import BuildError
from buildtool.targets.target import load_target

_FLAGS = ("--qemu", "--pins", "--raw")


def main(arguments: list[str]) -> int:
    end = arguments.index("--") if "--" in arguments else len(arguments)
    arguments, passed = arguments[:end], tuple(arguments[end + 1 :])
    words = [each for each in arguments if each not in _FLAGS]
    if len(words) != 2:
        print("usage: python -m buildtool.emulator TARGET ELF [--qemu] [--pins] [--raw] [-- ARGS]", file=sys.stderr)
        return 2
    try:
        qemu, shows_pins, is_raw = (flag in arguments for flag in _FLAGS)
        return run_image(load_target(words[0]), Path(words[1]), qemu, passed, shows_pins, is_raw=is_raw)
    except BuildError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
