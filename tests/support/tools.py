"""Skips tests whose tools are not installed."""

import shutil

import pytest

GCC, GDB, QEMU = "arm-none-eabi-gcc", "gdb-multiarch", "qemu-system-arm"


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")
