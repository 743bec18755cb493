"""The conversation with the agent, whose part a script plays here."""

import sys

import pytest

from buildtool.errors import BuildError
from buildtool.testing.running.attempt import without_runner_frames
from buildtool.testing.running.device import Device, Launch

_GREETING = """
import os, sys
token = bytes(int(each, 16) for each in input().split()[2:])
os.write(1, token + b"done\\n")
input()
"""


def reply_of(script):
    device = Device(Launch([sys.executable, "-S", "-c", _GREETING + script]), 1)
    try:
        device.greet()
        return device.perform((0, 0), 0, [], 60, True)
    finally:
        device.stop()


def test_answers_are_found_in_any_pieces():
    reply = reply_of(
        r"""
text = b"out\r\ndone\nno end" + token + b"threw a.B\r\n"
text += token + b"message \\00e9\\d83d\\de00\nframes\n" + token + b"done\n"
for byte in text:
    os.write(1, bytes([byte]))
"""
    )
    assert (reply.output, reply.threw, reply.message, reply.trace) == ("out\ndone\nno end", ["a.B"], "é😀", "frames\n")
    assert reply.exit_code is None


def test_an_end_keeps_the_last_output():
    reply = reply_of("os.write(1, b'x' * 2_000_000 + b'last'); os._exit(7)")
    assert reply.exit_code == 7 and reply.output.endswith("xlast") and "left out" in reply.output


def test_a_device_that_does_not_start_is_an_error():
    with pytest.raises(BuildError, match="the tests could not start: Add --qemu"):
        Device(Launch([sys.executable, "-S", "-c", "print('error: Add --qemu')"]), 1).greet()


def test_the_frames_of_the_runner_are_left_out_and_not_counted():
    runner = "\tat bt.internal.tests.of.A.step1(Unknown Source)\n\tat java.base/bt.internal.TestAgent.main(A.java:1)\n"
    trace = "E\n\tat A.a(A.java:1)\n{}Caused by: F\n\t... {} more\nCaused by: G\n\tat B.b(B.java:2)\n{}"
    assert without_runner_frames(trace.format(runner, 3, "\t... 2 more\n")) == trace.format("", 1, "")
