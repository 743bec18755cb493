"""The project that `bt init` writes."""

import json
import os
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.config import CONFIG_FILE
from buildtool.project.tool_templates import BUILD_FILES, PROGRAM, TESTS, Tool, has_sources

_CONFIG = """\
# Every key is optional. `bt targets` lists the targets.
target = {target}

# main = "Main"
# libs = ["libs/*.jar"]
# stack = "16K"
# heap = "64K"
"""

_MAIN = """\
public class Main {
    public static void main(String[] args) {
        System.out.println("Hello, world!");
    }
}
"""

_BLINKING_MAIN = """\
import bt.io.Board;
import bt.io.Clock;
import bt.io.OutputPin;

public class Main {
    public static void main(String[] args) {
        OutputPin led = Board.led();
        for (int count = 1; ; count++) {
            System.out.println("Blink " + count);
            led.set(true);
            Clock.sleepMillis(500);
            led.set(false);
            Clock.sleepMillis(500);
        }
    }
}
"""

# The same two programs, with a class that a test can try.
_TESTED_HELLO = {
    f"{PROGRAM}/app/Main.java": """\
package app;

public class Main {
    public static void main(String[] args) {
        System.out.println(greeting("world"));
    }

    static String greeting(String name) {
        return "Hello, " + name + "!";
    }
}
""",
    f"{TESTS}/app/MainTest.java": """\
package app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void greetsByName() {
        assertEquals("Hello, Ada!", Main.greeting("Ada"));
    }
}
""",
}

_TESTED_BLINKING = {
    f"{PROGRAM}/app/Main.java": """\
package app;

import bt.io.Board;
import bt.io.Clock;

public class Main {
    public static void main(String[] args) {
        Blinker blinker = new Blinker(Board.led());
        for (int count = 1; ; count++) {
            System.out.println("Blink " + count);
            blinker.toggle();
            Clock.sleepMillis(500);
            blinker.toggle();
            Clock.sleepMillis(500);
        }
    }
}
""",
    f"{PROGRAM}/app/Blinker.java": """\
package app;

import bt.io.OutputPin;

/** It takes any pin, so a test needs no board. */
class Blinker {
    private final OutputPin led;
    private boolean isLit;

    Blinker(OutputPin led) {
        this.led = led;
    }

    void toggle() {
        isLit = !isLit;
        led.set(isLit);
    }
}
""",
    f"{TESTS}/app/BlinkerTest.java": """\
package app;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bt.io.fake.FakePin;
import org.junit.jupiter.api.Test;

class BlinkerTest {
    @Test
    void lightsTheLedEveryOtherTime() {
        FakePin led = new FakePin(false);
        Blinker blinker = new Blinker(led);
        blinker.toggle();
        assertTrue(led.get());
        blinker.toggle();
        assertFalse(led.get());
    }
}
""",
}


def check_room(directory: Path, tool: Tool | None, sets_target: bool) -> None:
    """A project may gain a build tool, but neither a second one nor a second bt.toml."""
    if directory.is_file():
        raise BuildError(Diagnostic(f"{directory} is a file. Name a folder for the project."))
    if (directory / CONFIG_FILE).exists() and (sets_target or not tool):
        remedy = "Set the target there, and leave out --target." if tool else "Build it with `bt build`."
        raise BuildError(Diagnostic(f"{directory} has a {CONFIG_FILE} already. {remedy}"))
    if tool and (found := _build_file(directory)):
        remedy = "Build it with `bt build`. For an IDE, `bt api --repository DIR` writes package bt."
        raise BuildError(Diagnostic(f"{directory} has a {found} already. {remedy}"))


def project_files(directory: Path, target: str, blinks: bool, with_tests: bool) -> dict[str, str]:
    """Returns each file's text by its path. Existing sources get no second `main`."""
    files = {CONFIG_FILE: _CONFIG.format(target=json.dumps(target, ensure_ascii=False)), ".gitignore": "/build/\n"}
    source_root = PROGRAM if (directory / PROGRAM).is_dir() else "src"
    if has_sources(directory / source_root) or _build_file(directory):
        return files
    if with_tests:
        return files | (_TESTED_BLINKING if blinks else _TESTED_HELLO)
    return files | {f"{source_root}/Main.java": _BLINKING_MAIN if blinks else _MAIN}


def write_new_files(directory: Path, files: dict[str, str]) -> list[str]:
    """Returns the files that it wrote. Existing files stay as they are."""
    written = []
    for name, text in files.items():
        (directory / name).parent.mkdir(parents=True, exist_ok=True)
        try:
            with open(directory / name, "x", encoding="utf-8") as file:
                file.write(text)
        except FileExistsError:
            continue
        written.append(name)
    return written


def _build_file(directory: Path) -> str | None:
    return next((name for name in BUILD_FILES if os.path.exists(directory / name)), None)
