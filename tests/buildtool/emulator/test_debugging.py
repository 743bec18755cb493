"""The line in the report of an uncaught exception, and gdb."""

import re
import shlex
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from buildtool.emulator.run import command_for
from buildtool.targets.target import load_target
from buildtool.traces.log import translate_log
from tests.support.paths import ROOT
from tests.support.running import bt, copy_program, write_project
from tests.support.tools import GCC, GDB, QEMU, needs

PROGRAMS = Path(__file__).with_name("programs")
SLOW_WITH_GCC = pytest.param('toolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow])
_INNERMOST_OWN_LINE = re.compile(r"^\S.*\n(?:\tat java\..*\n)*\tat (?!java\.).*\((.*)\)$", re.MULTILINE)
METER = {
    "src/app/Main.java": """\
package app;

public class Main {
    static int total;

    static class Meter {
        int step(int amount) {
            total += amount;
            System.out.println("stepped");
            return total;
        }
    }

    public static void main(String[] args) {
        Meter meter = new Meter();
        Runnable twice = () -> {
            meter.step(args.length + 2);
        };
        twice.run();
        System.exit(total);
    }
}
"""
}


def named_lines(project):
    """By choice, from comments such as `// wrapped 2`."""
    found = sorted(
        (match[1], match[2], f"{path.name}:{number}")
        for path in project.rglob("*.java")
        for number, line in enumerate(path.read_text().splitlines(), 1)
        if (match := re.search(r"// (\w+) (\d)$", line))
    )
    return {choice: [place for other, _, place in found if other == choice] for choice, _, _ in found}


@pytest.mark.parametrize(
    ("target", "settings"),
    [
        ("host", ""),
        pytest.param("cortex-m0", "", marks=pytest.mark.slow),
        pytest.param("riscv32", "", marks=pytest.mark.slow),
        pytest.param("cortex-m4f", 'toolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
    ],
)
def test_an_uncaught_exception_names_the_line_that_threw_it(tmp_path, build, target, settings):
    project = write_project(copy_program("places", tmp_path, PROGRAMS), {"bt.toml": settings})
    elf = Path(build(project, "--target", target)["elf"])
    command, expected = command_for(load_target(target), elf, qemu=False), named_lines(project)
    assert len(expected) > 15
    reported = {}
    for choice in expected:
        ran = subprocess.run(command, input=choice, capture_output=True, text=True, timeout=300)
        assert (ran.stdout, ran.returncode) == ("before\n", 1), ran.stderr
        reported[choice] = _INNERMOST_OWN_LINE.findall(translate_log(ran.stderr, elf))
    assert reported == expected


@pytest.mark.slow
def test_the_lines_follow_edits_as_a_clean_build_does(tmp_path, build):
    def source(blank_lines, calls):
        body = "\n" * blank_lines + "System.out.print(args.length);\n" * calls + "System.out.print(args[0]);"
        return {"src/Größe 100%.java": f"class Main {{ public static void main(String[] args) {{{body}}} }}"}

    project = write_project(tmp_path / "edited", source(0, 1))
    for blank_lines, calls in ((0, 1), (20_000, 60), (7, 1)):
        ran = bt("run", write_project(project, source(blank_lines, calls)))
        assert ran.stderr.endswith(f"\tat Main.main(Größe 100%.java:{blank_lines + calls + 1})\n")
    clean = write_project(tmp_path / "clean", source(7, 1))
    assert Path(build(project)["elf"]).read_bytes() == Path(build(clean)["elf"]).read_bytes()


@needs(GDB, QEMU)
@pytest.mark.parametrize("settings", ["", pytest.param('target = "microbit"', marks=pytest.mark.slow), SLOW_WITH_GCC])
def test_gdb_stops_at_a_java_line_and_shows_java_frames(tmp_path, warm_cache, settings):
    project = write_project(tmp_path / "my project", METER | {"bt.toml": settings})
    command = [sys.executable, "-m", "buildtool", "run", project, "--gdb", "--gdb-port", "0"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, text=True) as running:
        try:
            assert any(line.startswith("Waiting for gdb on 127.0.0.1:") for line in running.stderr)
            gdb = [*shlex.split(running.stderr.readline()), "-batch", "-nx", "-iex", "set debuginfod enabled off"]
            for step in (
                "break app.Main.main",
                "break Main.java:9",
                "continue",
                "continue",
                "backtrace",
                "next",
                "detach",
            ):
                gdb += ["-ex", step]
            session = subprocess.run(gdb, capture_output=True, text=True, timeout=300)
            assert "Breakpoint 1, app.Main.main" in session.stdout, session.stdout + session.stderr
            assert (running.stdout.read().strip(), running.wait(300)) == ("stepped", 2)
        finally:
            running.terminate()
    frames = re.findall(r"^#\d+ +(?:0x\w+ in )?(\S+) \(.*\) at (\S+)$", session.stdout, re.MULTILINE)
    assert [frame for frame in frames if "$$" not in frame[0]][:3] == [
        ("app.Main$Meter.step", "src/app/Main.java:9"),
        ("app.Main.lambda$main$0", "src/app/Main.java:17"),
        ("app.Main.main", "src/app/Main.java:19"),
    ]
    assert re.search(r'^9\s+System.out.println\("stepped"\);$', session.stdout, re.MULTILINE)
    assert re.search(r"^10\s+return total;$", session.stdout, re.MULTILINE)


@pytest.mark.parametrize("settings", ["", SLOW_WITH_GCC])
def test_debug_information_holds_no_path_of_this_computer(tmp_path, build, settings):
    files = METER | {"bt.toml": settings, "c/unused.c": '#include <string.h>\n#include "java.h"\nsize_t unused;\n'}
    image = Path(build(write_project(tmp_path, files), "--debug")["elf"]).read_bytes()
    assert b"src/app" in image
    for folder in (tmp_path.parent, ROOT, Path(sys.prefix) / "lib"):
        assert bytes(folder) not in image


@pytest.mark.slow
@needs(QEMU)
def test_gdb_says_what_keeps_it_from_waiting(tmp_path, warm_cache):
    project = write_project(tmp_path, METER)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = bt("run", project, "--gdb", "--gdb-port", taken.getsockname()[1])
    assert ran.returncode == 1 and "Choose another port" in ran.stderr
    assert "start gdb on the ELF" in bt("run", project, "--gdb", "--target", "host").stderr
