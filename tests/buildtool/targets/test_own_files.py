"""A board file's own linker script, boot header and emulator."""

import json
import struct
import subprocess
import sys
from pathlib import Path

import pytest

from buildtool.emulator.run import check_run, command_for, run_image
from buildtool.errors import BuildError
from buildtool.runtime import RUNTIME_DIRECTORY
from buildtool.targets.target import load_board, load_target, target_names
from buildtool.toolchain.elf.reader import Elf
from buildtool.toolchain.image.own_script import ScriptChecks
from tests.support import in_process
from tests.support.projects import BT, Lines
from tests.support.running import bt, write_project
from tests.support.tools import GCC, needs

STANDARD = (RUNTIME_DIRECTORY / "platform/bare_metal.ld").read_text()
HEADER = bytes(range(256))
BOARD = 'inherits = "cortex-m3"\nlinker_script = "parts/my.ld"\nboot_header = "parts/header.bin"\n'
HELLO = 'public class Main { public static void main(String[] a) { System.out.println("sum " + a.length); } }'
TICKING = """public class Main {
    static volatile int ticks;
    @bt.Interrupt(bt.Interrupt.TICK) static void tick() { ticks++; }
    public static void main(String[] a) {
        bt.Cpu.enableInterrupt(bt.Interrupt.TICK);
        while (ticks < 3) bt.Cpu.waitForInterrupt();
        System.out.println(Integer.toHexString(bt.Mmio.read32(0xE000_ED08)));
    }
}"""
WITH_SIGNATURE = STANDARD.replace("    .rodata :", "    .signature : { LONG(0x5157BEEF) } :flash\n    .rodata :")


def board(folder, text, files=None):
    return load_board(write_project(folder, {"b.toml": text, **(files or {})}) / "b.toml", "b.toml")


@pytest.fixture(scope="module")
def shared_project(tmp_path_factory, warm_cache):
    return tmp_path_factory.mktemp("own files")


@pytest.fixture
def own(shared_project):
    files = {"src/Main.java": HELLO, "bt.toml": 'target = "boards/b.toml"', "boards/b.toml": BOARD}
    return write_project(
        shared_project, files | {"boards/parts/my.ld": WITH_SIGNATURE, "boards/parts/header.bin": HEADER}
    )


@pytest.mark.slow
@pytest.mark.parametrize("settings", ["", pytest.param('toolchain = "gcc"', marks=needs(GCC))])
def test_the_header_and_the_script_shape_the_image(own, settings):
    write_project(own, {"bt.toml": f'target = "boards/b.toml"\n{settings}'})
    ran = bt("run", own, "--json", "-q")
    assert (ran.stdout, ran.returncode) == ("sum 0\n", 0), ran.stderr
    elf = Path(json.loads(ran.stderr)["elf"])
    raw = elf.with_suffix(".bin").read_bytes()
    assert raw[:256] == HEADER == min(Elf(elf.read_bytes()).stored_segments()).content[:256]
    assert elf.with_suffix(".uf2").read_bytes()[32:288] == HEADER
    assert HEADER[:32].hex().upper() in elf.with_suffix(".hex").read_text()
    assert bytes.fromhex("EFBE5751") in raw


@pytest.mark.slow
def test_interrupts_reach_the_vectors_behind_a_header(qemu, own):
    write_project(own, {"src/Main.java": TICKING})
    ran = bt("run", own, "--qemu")
    assert (ran.stdout, ran.returncode) == ("100\n", 0), ran.stderr


@pytest.mark.slow
def test_risc_v_starts_behind_a_header(own):
    write_project(own, {"boards/b.toml": BOARD.replace("cortex-m3", "riscv32"), "boards/parts/header.bin": bytes(12)})
    ran = bt("run", own, "--release")
    assert (ran.stdout, ran.returncode) == ("sum 0\n", 0), ran.stderr


@pytest.mark.slow
def test_an_edit_to_either_file_rebuilds(own, tmp_path):
    in_process.build(own, "--depfile", tmp_path / "d")
    assert all(name in (tmp_path / "d").read_text() for name in ("parts/my.ld", "parts/header.bin"))
    with subprocess.Popen([*BT, "watch", own, "--json"], stdout=subprocess.PIPE, text=True) as watcher:
        try:
            lines = Lines(watcher.stdout)
            raw = Path(json.loads(lines.next())["elf"]).with_suffix(".bin")
            for name, content, expected in (
                ("header.bin", HEADER[::-1], HEADER[::-1]),
                ("my.ld", WITH_SIGNATURE.replace("BEEF", "CAFE"), bytes.fromhex("FECA5751")),
            ):
                write_project(tmp_path, {name: content})
                (tmp_path / name).replace(own / "boards/parts" / name)
                assert json.loads(lines.next())["ok"]
                assert expected in raw.read_bytes()
        finally:
            watcher.terminate()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("bt_data_image = .;", "bt_data_image = . +;", "the linker refuses the script"),
        ("bt_data_image = .;", "bt_data_image = nowhere;", "nowhere"),
        (".text BT_FLASH_START", ".text 0x1000", "flash starts at 0x0"),
        ("KEEP(*(.vectors)) ", "LONG(0) KEEP(*(.vectors)) ", "the vectors must be at 0x100"),
        ("AT(bt_data_image)", "AT(bt_noinit_end)", "stored in RAM"),
        ("+= BT_PLACES_ROOM;", "+= BT_PLACES_ROOM + 8;", ".bt_places must hold"),
        ("bt_stack_end = BT_RAM_START + BT_STACK_SIZE", "bt_stack_end = BT_RAM_START + 4096", "BT_STACK_SIZE bytes"),
        ("bt_heap_start = ALIGN(bt_heap_spans_end, 256)", "bt_heap_start = BT_RAM_START", "overlap"),
        ("    .rodata : {", "    .other : { LONG(1) } :flash\n    .rodata 0 : {", "the link failed with this script"),
    ],
)
def test_a_script_that_links_wrongly(own, old, new, words):
    script = STANDARD.replace(old, new)
    write_project(own, {"boards/parts/my.ld": script})
    error = in_process.refusal(own)
    assert error["file"] == "boards/parts/my.ld" and words in error["message"], error
    if "bt_data_image =" in old:
        assert new in script.splitlines()[error["line"] - 1]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("bt_data_roots_end = .;", "/* bt_data_roots_end = .; */", "lacks the symbol bt_data_roots_end"),
        ("*(.bss.bt_roots)", "", r"lacks the rule \*\(.bss.bt_roots\)"),
        ("KEEP(*(.vectors.rest))", "*(.vectors.rest)", r"lacks the rule KEEP\(\*\(.vectors.rest"),
        ("KEEP(*(.bt_boot))", "/* KEEP(*(.bt_boot)) */", r"lacks the rule KEEP\(\*\(.bt_boot"),
        (".bt_places :", ".places :", "lacks the output section .bt_places"),
        ("/* FRAME_CLASSES */", "", "lacks the comment"),
        ("ENTRY(_start)", "INCLUDE other.ld", r"my.ld:\d+: error: bt cannot follow INCLUDE"),
    ],
)
def test_a_script_that_lacks_something(tmp_path, old, new, words):
    target = board(tmp_path, 'inherits = "cortex-m3"\nlinker_script = "my.ld"', {"my.ld": STANDARD.replace(old, new)})
    with pytest.raises(BuildError, match=words):
        ScriptChecks(target, target.own_script).check_text({})


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('linker_script = "absent.ld"', "there is no file"),
        ('linker_script = "folder"', "there is no file"),
        ('linker_script = "../my.ld"', "in the board file's folder"),
        ('boot_header = "/my.bin"', "in the board file's folder"),
        ("boot_header = 3", "the path of a file"),
        ('boot_header = "empty"', "is empty"),
        ('boot_header = "large"', "larger than the limit"),
        ('boot_header = "folder/odd"', "Pad the file to 256 bytes"),
        ('boot_header = "1K"\nflash_size = "1K"', "leaves no flash"),
        ('run_tool = ["emulator", "{port}"]', "without {port}"),
        ('model = "renode"', "unknown model `renode`"),
        ('model_chip = "nrf52840"', "needs a `model`"),
        ('storage_size = "8K"', "only a `chip` has storage"),
    ],
)
def test_a_fault_is_reported_with_its_line(tmp_path, line, words):
    files = {"empty": b"", "large": bytes(300_000), "folder/odd": bytes(200), "1K": bytes(1024)}
    with pytest.raises(BuildError) as raised:
        board(tmp_path, f'inherits = "cortex-m3"\n{line}\n', files)
    (fault,) = raised.value.diagnostics
    assert (fault.file, fault.line, words in fault.message) == ("b.toml", 2, True), fault


@pytest.mark.parametrize("base", ["cortex-m3", "microbit"])
def test_an_own_emulator_is_shown_and_runs_without_a_shell(tmp_path, capfd, base):
    tool = [sys.executable, "-c", "import sys; print(*sys.argv[1:]); sys.exit(5)", "{hex}", "$(touch x); *"]
    target = board(tmp_path, f'inherits = "{base}"\nrun_tool = {json.dumps(tool)}')
    elf, printed = tmp_path / "out" / "firmware.elf", "out/firmware.hex $(touch x); *\n"
    assert run_image(target, elf, qemu=False, project=tmp_path) == 5
    output, messages = capfd.readouterr()
    assert output == printed and "out/firmware.hex '$(touch x); *'" in messages
    ran = subprocess.run(command_for(target, elf, qemu=False), cwd=tmp_path, capture_output=True, text=True)
    assert (ran.stdout, ran.returncode) == (printed, 5)
    with pytest.raises(BuildError, match="cannot see the pins"):
        check_run(target, qemu=False, shows_pins=True)


def test_an_own_emulator_that_is_missing(tmp_path):
    target = board(tmp_path, 'inherits = "cortex-m3"\nrun_tool = ["./absent"]')
    with pytest.raises(BuildError, match=r"cannot run \./absent.*`run_tool`"):
        run_image(target, tmp_path / "firmware.elf", qemu=False, project=tmp_path)


def test_a_board_with_only_a_model_has_no_qemu(tmp_path):
    for flag in ("--qemu", "--gdb"):
        ran = in_process.bt("run", tmp_path, "--target", "pico", flag)
        assert (ran.exit_code, f"{flag} needs QEMU, which has no machine for pico" in ran.stderr) == (1, True)


def test_the_emulator_that_a_file_names_comes_before_the_inherited_one(tmp_path):
    in_qemu = board(tmp_path, 'inherits = "pico"\nqemu_machine = "microbit"')
    assert (in_qemu.model, in_qemu.qemu) == ("", ("qemu-system-arm", "-machine", "microbit"))
    in_model = board(tmp_path, 'inherits = "cortex-m0"\nconsole = "none"\nmodel = "rp2040js"')
    assert (in_model.model, in_model.qemu) == ("rp2040js", ())


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ('storage_size = "6K"', "must be a multiple of 4,096"),
        ('flash_size = "1025K"\nstorage_size = "8K"', "at a whole sector"),
        ('storage_size = "2M"', "less than `flash_size`"),
        ('model_chip = "nrf52840"', "Remove `model_chip`"),
    ],
)
def test_what_a_pico_cannot_have(tmp_path, lines, words):
    with pytest.raises(BuildError, match=f"b.toml:2: error: .*{words}"):
        board(tmp_path, f'inherits = "pico"\n{lines}')


@pytest.mark.slow
def test_a_board_with_a_model_runs_in_the_qemu_machine_that_a_file_names(qemu, own):
    write_project(own, {"boards/b.toml": 'inherits = "blackpill-f411"\nqemu_machine = "netduinoplus2"'})
    ran = bt("run", own, "--release")
    assert (ran.stdout, ran.returncode) == ("sum 0\n", 0), ran.stderr


def test_the_esp32c3_takes_no_other_header(tmp_path):
    with pytest.raises(BuildError, match=r"b\.toml:2: error: bt writes the header"):
        board(tmp_path, 'inherits = "esp32c3"\nboot_header = "h"', {"h": HEADER})


def test_inherited_storage_gives_way_in_a_small_flash(tmp_path):
    assert board(tmp_path, 'inherits = "pico"\nflash_size = "16K"').storage_size == 0


@pytest.mark.slow
def test_a_header_takes_the_place_of_the_picos_second_stage(own):
    write_project(own, {"boards/b.toml": BOARD.replace("cortex-m3", "pico")})
    raw = Path(in_process.build(own, "--release")["elf"]).with_suffix(".bin").read_bytes()
    assert raw[:256] == HEADER
    stack, start = struct.unpack_from("<II", raw, 256)
    assert 0x2000_0000 < stack <= 0x2004_2000 and 0x1000_0100 < start < 0x1000_0000 + len(raw)


@pytest.mark.parametrize("name", [name for name in target_names() if not load_target(name).hosts])
def test_bts_own_script_passes_as_a_projects(tmp_path, name):
    script = (RUNTIME_DIRECTORY / load_target(name).linker_script).read_text()
    target = board(tmp_path, f'inherits = "{name}"\nlinker_script = "my.ld"', {"my.ld": script})
    ScriptChecks(target, target.own_script).check_text({})
    assert target.own_script == ("my.ld", script)


def test_only_a_board_has_pins(tmp_path):
    ran = in_process.bt("run", tmp_path, "--pins")
    assert (ran.exit_code, "cortex-m3 is not a board" in ran.stderr) == (1, True)
    assert command_for(load_target("microbit"), tmp_path, qemu=False, shows_pins=True)[-1] == "--pins"
