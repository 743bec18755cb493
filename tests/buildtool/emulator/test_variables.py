"""What gdb shows of Java's variables, in real sessions."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.running import copy_program, write_project
from tests.support.tools import GCC, GDB, QEMU, needs, needs_host

pytestmark = pytest.mark.slow
PROGRAMS = Path(__file__).with_name("programs")
RING = "app.Main$Point@ = {next = app.Main$Point@, x = %d, tiny = -3, isSet = true}"
# By the comment on its line, all the variables at each stop.
STOPS = [
    ("primitives", """flag = true; letter = 97 'a'; small = -5; medium = 300; large = -1099511627776; part = 1.5
        real = 2.25; euro = 8364 '€'; signed$ = 1; größe = 2; t = 3; v1 = 4; roots = 5; NULL = 6; $_ = 7
        other = false"""),
    ("parameters", f'this = {RING % 1}; amount = 2; why = "n=1!"'),
    ("assigned", f'this = {RING % 3}; amount = 0; why = "n=1!"'),
    ("references", rf"""text = "n=1"; alias = "n=1"; wide = "\"€\"\n1"; empty = ""; none = null
        numbers = int[3] = {{1, 2, 1}}; nested = long[3][] = {{long[1] = {{1}}, long[0], null}}
        words = java.lang.String[2] = {{"a", "n=1"}}; letters = char[2] = {{104 'h', 105 'i'}}
        bytes = byte[2] = {{-1, 65}}; flags = boolean[2] = {{true, false}}; type = class app.Main$Point
        shape = app.Main$Pixel@ = {{next = null, x = 9, tiny = -3, isSet = true, mark = 35 '#', colour = {1 << 40}}}
        ring = {RING % 3}; list = java.util.ArrayList@"""),
    ("declaring", "count = 3"),
    ("loop", "count = 3; sum = 0; i = 0; square = 0"),
    ("loop", "count = 3; sum = 0; i = 1; square = 1"),
    ("loop", "count = 3; sum = 1; i = 2; square = 4"),
    ("reused", 'count = 3; sum = 5; i = "x5"'),
    ("overlapping", "count = 3; sum = 5; late = 8; early = 0.5"),
    ("merged", 'count = 3; sum = 5; late = 8; chosen = "then"'),
    ("handler", 'count = 3; sum = 40; late = 8; chosen = "in 5!"; e = java.lang.ArithmeticException@'),
    ("lambda", "captured = 40"),
    ("returning", 'count = 3; sum = 40; late = 8; chosen = "in 5!"; captured = 40; lambda = app.Main$$Lambda@'),
    ("crowded", 'weak = <collected>; isCleared = true; first = <collected>; used = "used true"'),
]  # fmt: skip
# These are asked in the frame of `references`, two calls above a collection.
EXPRESSIONS = {
    "print text": '"n=1"',
    "print words.elements[1]": '"n=1"',
    "print numbers.elements[1]@2": "{2, 1}",
    "print numbers.length + ring.next.x": "6",
    "print $java(shape).mark": "35 '#'",
    "print 'app.Main.title'": '"static"',
    "whatis wide": "java.lang.String",
    "whatis shape": "app.Main$Shape",
    "whatis ring.isSet": "boolean",
}


@pytest.fixture
def project(tmp_path, warm_cache):
    return copy_program("variables", tmp_path, PROGRAMS)


def breakpoint_at(project, comment):
    lines = (project / "src/app/Main.java").read_text("utf-8").splitlines()
    return f"break Main.java:{next(n for n, line in enumerate(lines, 1) if line.endswith(f'// {comment}'))}"


def session(gdb, project, commands):
    script = write_project(project, {"script.gdb": "\n".join(commands)}) / "script.gdb"
    command = [*gdb, "-batch", "-nx", "-iex", "set debuginfod enabled off", "-x", script]
    environment = os.environ | {"LC_ALL": "C.UTF-8"}
    ran = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, timeout=300)
    assert "Python Exception" not in ran.stdout + ran.stderr, ran.stdout + ran.stderr
    return ran.stdout + ran.stderr


def check_variables(gdb, project, start):
    commands = [breakpoint_at(project, name) for name in dict(STOPS)]
    for number, (name, _) in enumerate(STOPS):
        commands += ["continue" if number else start, r"echo <<\n", "info args", "info locals", r"echo >>\n"]
        if name == "parameters":
            commands += ["t" + breakpoint_at(project, "collected"), "continue", "up 2", *EXPRESSIONS]
    output = session(gdb, project, [*commands, "continue"])
    # The fields of the library's objects depend on what the program uses.
    plain = re.sub(r"(java\.\S+@|Lambda).*", r"\1", re.sub(r"@0x\w+", "@", output)).replace("Lambda", "Lambda@")
    stops = [set(stop.splitlines()) for stop in re.findall(r"<<\n(.*?)>>", plain, re.DOTALL)]
    expected = [set(re.split(r"(?:;|\n) +", variables)) for _, variables in STOPS]
    assert [stop - {"No locals.", "No arguments."} for stop in stops] == expected, output
    assert re.findall(r"^(?:\$\d+|type) = (?!class)(.*)", output, re.MULTILINE) == [*EXPRESSIONS.values()], output
    assert len(set(re.findall(r"^this = (\S+)", output, re.MULTILINE))) == 2, "the object has not moved"
    return output


@needs_host
@needs("gdb")
def test_variables_on_the_host(project, build):
    elf = build(project, "--debug", "--target", "host")["elf"]
    assert "\ndone\n" in check_variables(["gdb", "-iex", f"add-auto-load-safe-path {elf}", elf], project, "run")

    asked = ["print *text.latin1@text.length", "print *numbers.elements@numbers.length", "print ring.x", "print *flags"]
    plain = ["gdb", "-iex", "set auto-load python-scripts off", elf]
    output = session(plain, project, [breakpoint_at(project, "references"), "run", *asked])
    assert '$1 = "n=1"\n$2 = {1, 2, 1}\n$3 = 3\n$4 = {class = ' in output and "<class_boolean_array_" in output


@needs_host
@needs("gdb")
def test_a_renamed_local_has_its_new_name_as_in_a_clean_build(tmp_path, build):
    def image(folder, name):
        loop = f"for (int {name} = 0; {name} < 9; {name}++)\nSystem.out.println({name});"
        source = f"class Main {{ public static void main(String[] args) {{\n{loop}\n}} }}"
        project = write_project(tmp_path / folder, {"src/Main.java": source})
        return Path(build(project, "--debug", "--target", "host")["elf"])

    image("edited", "before")
    edited = image("edited", "after")
    assert edited.read_bytes() == image("clean", "after").read_bytes()
    assert "\nafter = 7\n" in session(
        ["gdb", edited], tmp_path, ["break Main.java:3 if after > 6", "run", "info locals"]
    )


@needs(GDB, QEMU)
@pytest.mark.parametrize("settings", ["", pytest.param('toolchain = "gcc"', marks=needs(GCC))])
def test_variables_in_qemu(project, settings):
    write_project(project, {"bt.toml": settings})
    command = [sys.executable, "-m", "buildtool", "run", project, "--gdb", "--gdb-port", "0"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, text=True) as running:
        try:
            assert any(line.startswith("Waiting for gdb") for line in running.stderr)
            check_variables(shlex.split(running.stderr.readline()), project, "continue")
            assert (running.stdout.read().strip(), running.wait(300)) == ("done", 0)
        finally:
            running.terminate()
