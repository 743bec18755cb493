"""The wheel works as a Windows program, under Wine. tools/wine.py makes the prefix, which later runs use again."""

import json
import os
import shutil
import signal
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from filelock import FileLock

from stdlib_precompiled.jdk import feature_release, find_javac, javac_version
from tests.support.paths import EXAMPLES, PROGRAMS
from tests.support.projects import BT, PATIENCE, Lines, make_jars, printing, processes_in_session, wait_until
from tests.support.tools import needs, run
from tools import wine

pytestmark = [pytest.mark.slow, needs("wine", "micromamba")]
ENDLESS = 'class Main { public static void main(String[] a) { System.out.println("running"); while (true); } }'


class Windows:
    def __init__(self, prefix, folder):
        self.prefix, self.folder = prefix, folder

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(text.replace("\n", "\r\n").encode())

    @contextmanager
    def started(self, *words, program="bt", **variables):
        pipe = subprocess.PIPE
        streams = {"stdin": pipe, "stdout": pipe, "stderr": pipe, "encoding": "utf-8"}
        environment = wine.environment(self.prefix) | {"BT_DEBUG": "1"} | variables
        command = ["wine", program, *words]
        process = subprocess.Popen(command, cwd=self.folder, env=environment, start_new_session=True, **streams)
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def bt(self, *words, status=0, **options):
        """Returns the standard output, or after a failure the standard error."""
        with self.started(*words, **options) as process:
            output, messages = process.communicate(timeout=PATIENCE)
        assert process.returncode == status and "Traceback" not in messages, output + messages
        return messages if status else output

    def build(self, *flags):
        return json.loads(self.bt("build", "--json", *flags))


def press_ctrl_c(process):
    """Returns the exit code, once nothing is left of the command."""
    os.killpg(process.pid, signal.SIGINT)
    status = process.wait(PATIENCE)
    wait_until(lambda: not processes_in_session(process.pid))
    return status


@pytest.fixture(scope="module")
def prefix(request, warm_cache):
    if not request.config.getoption("exhaustive"):
        pytest.skip("runs with --exhaustive")
    folder = warm_cache.with_name("wine").resolve()
    environment = wine.environment(folder)
    # Stopping Wine's server ends all its programs, so the workers of pytest take turns.
    with FileLock(folder.with_suffix(".lock")):
        # Another release of javac would write other classes.
        wine.set_up(folder, jdk=str(feature_release(javac_version(find_javac()))))
        subprocess.run(["wineserver", "--wait"], env=environment, check=True)
        # Wine's own services would otherwise start with each command, and hold on to its pipes.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "env": environment}
        subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
        subprocess.run(["wine", "wineboot"], check=True, **quiet)
        yield folder
        subprocess.run(["wineserver", "--kill"], env=environment)


@pytest.fixture
def windows(prefix, tmp_path):
    """The folder's name has letters inside and outside the code page, and signs that mean something to cmd.exe."""
    (folder := tmp_path / "Grüße 李 R&D (x86)").mkdir()
    return Windows(prefix, folder)


def test_a_new_project_and_the_commands_around_it(windows):
    assert 'bt run "新 one"' in windows.bt("init", "新 one")
    windows.folder /= "新 one"
    assert windows.bt("run") == "Hello, world!\n"
    assert windows.build()["reasons"] == ["nothing has changed since the last build"]
    assert "Main" in windows.bt("size")
    assert "is reachable" in windows.bt("why", "java.io.ConsolePrintStream")
    # The javac on the PATH is only a launcher.
    assert r"Tools für bt\Library\lib\jvm" in windows.bt("doctor", JAVA_HOME="")
    assert "this is win32. Use --target cortex-m3." in windows.bt("build", "--target", "host", status=1)
    windows.bt("clean")
    assert sorted(path.name for path in windows.folder.iterdir()) == [".gitignore", "bt.toml", "src"]


@pytest.mark.parametrize(
    ("project", "flags"),
    [
        (EXAMPLES / "thermostat", []),
        (EXAMPLES / "blink", ["--release"]),
        (PROGRAMS / "util-arrays-charsets", ["--target", "riscv32"]),
    ],
    ids=["default", "release", "rv32"],
)
def test_the_image_is_that_of_linux(windows, tmp_path, project, flags):
    shutil.copytree(project, tmp_path / "linux", ignore=shutil.ignore_patterns("build"))
    files = (path for path in (tmp_path / "linux").rglob("*") if path.is_file())
    windows.write({path.relative_to(tmp_path / "linux"): path.read_text("utf-8") for path in files})
    expected = Path(json.loads(run(*BT, "build", "--json", tmp_path / "linux", *flags))["elf"])
    windows.build(*flags)
    made = windows.folder / expected.relative_to(tmp_path / "linux")
    for suffix in (".bin", ".hex", ".uf2", ".elf"):
        if expected.with_suffix(suffix).exists():
            assert made.with_suffix(suffix).read_bytes() == expected.with_suffix(suffix).read_bytes(), suffix


def test_c_other_drives_and_the_names_of_devices(windows):
    main = "class Main { static native int f(); public static void main(String[] a) { System.out.println(%s); } }"
    classes = 'class Com1 { static String text(int n) { return n == 7 ? "größe 李" : ""; } }'
    windows.write({"src/Main.java": main % "Com1.text(f())" + classes, "c/sub/f é.h": "#define N 7\n"})
    windows.write({"c/f.c": '#include "java.h"\n#include "sub/f é.h"\nint32_t f(void) { return N; }\n'})
    flags = ("--build-dir", r"C:\built elsewhere")
    assert windows.bt("run", *flags) == "größe 李\n"
    assert (windows.prefix / "drive_c/built elsewhere/bt/cortex-m3/c/Com1-.c").exists()
    windows.write({"c/sub/f é.h": "\n#error not today\n"})
    assert "f é.h:2: error: not today" in windows.bt("build", *flags, status=1)
    windows.bt("clean", *flags)


def test_ctrl_c_ends_a_program(windows):
    windows.write({"src/Main.java": ENDLESS})
    with windows.started("run") as process:
        assert Lines(process.stdout).next() == "running"
        assert press_ctrl_c(process) == 130


def test_watching(windows, tmp_path):
    jars = make_jars(tmp_path / "jars", [f"public static int get() {{ return {number}; }}" for number in (1, 2)])
    windows.write({"bt.toml": 'libs = ["lib.jar"]\n', "src/app/Main.java": printing("lib.Lib.get()")})
    (windows.folder / "lib.jar").write_bytes(jars[0])
    with windows.started("watch", "--run") as watcher:
        printed, told = Lines(watcher.stdout), Lines(watcher.stderr)
        assert printed.next() == "1"
        windows.write({"src/app/Main.java": printing("lib.Lib.get() + ")})
        while "src/app/Main.java:1: error" not in told.next():
            pass
        windows.write({"src/app/Main.java": printing("lib.Lib.get() + 10")})
        assert printed.next() == "11"

        (windows.folder / "new.tmp").write_bytes(jars[1])
        windows.bt("-c", "import os; os.replace('new.tmp', 'lib.jar')", program="python")
        assert printed.next() == "12"

        windows.bt("clean")
        assert "the running `bt watch` did this work" in windows.build()["reasons"]
        assert press_ctrl_c(watcher) == 0


def test_a_batch_file_gets_its_words_and_ends_with_the_watcher(windows):
    words = ["a&b", "two words", "c^d|(e)", "end\\", "x=y,z!"]
    tool = ["tools/emulate", *words]
    script = "import json, sys, time\nprint(json.dumps(sys.argv[1:]), flush=True)\ntime.sleep(3600)\n"
    windows.write({"board.toml": f'inherits = "cortex-m3"\nrun_tool = {json.dumps(tool)}\n', "emulate.py": script})
    windows.write({"tools/emulate.cmd": "@python emulate.py %*\n", "src/Main.java": printing("1")})
    project, windows.folder = windows.folder, windows.folder.parent

    def emulators():
        commands = (Path(f"/proc/{pid}/cmdline") for pid in processes_in_session(watcher.pid))
        return {path for path in commands if path.exists() and b"emulate.py" in path.read_bytes()}

    with windows.started("watch", project.name, "--run", "--target", f"{project.name}/board.toml") as watcher:
        printed = Lines(watcher.stdout)
        assert json.loads(printed.next()) == words
        first = emulators()
        assert first
        (project / "src/Main.java").write_text(printing("2"))
        assert json.loads(printed.next()) == words
        wait_until(lambda: first.isdisjoint(emulators()))
        # This is how an IDE stops a command.
        watcher.kill()
        wait_until(lambda: not processes_in_session(watcher.pid))


def test_the_cache(windows, tmp_path):
    (windows.folder / "lib.jar").write_bytes(make_jars(tmp_path / "jars", ["int get() { return 1; }"])[0])
    assert "0 failed" in windows.bt("precompile", "*.jar")
    windows.bt("cache", "export", "all.pack")
    windows.bt("cache", "import", "all.pack", BT_CACHE_DIR="cäche 李")
    assert str(Path("cäche 李")) in windows.bt("cache", "info", BT_CACHE_DIR="cäche 李")
    windows.bt("cache", "verify", BT_CACHE_DIR="cäche 李")
    windows.bt("cache", "prune")
