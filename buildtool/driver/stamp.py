"""The record of a target's last good build, which lets `bt build` finish without loading any stage.

A stamp holds digests of the inputs and of the outputs, so it never has to be withdrawn: it is either true or does not
match.
"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from buildtool.driver.options import Options
from buildtool.driver.report import Firmware
from buildtool.driver.toolset import identify_gcc
from buildtool.project.config import CONFIG_FILE
from buildtool.project.digests import FileDigests
from buildtool.project.scan import Snapshot
from buildtool.targets.target import COMPANIONS
from buildtool.toolchain.probes import Probes, probe
from summaries.storage.digests import combined_digest
from summaries.storage.records import RecordFormat


class Stamp(NamedTuple):
    """What a good build started from, and what it made."""

    # Each kind of input has a digest here, under the name that `--explain` gives it.
    inputs: dict[str, bytes]
    outputs: bytes
    firmware: Firmware
    # The project's C also depended on these files, as `toolchain.probes` describes them.
    probes: dict[str, str]


SOURCES = "the sources"
_FORMAT = RecordFormat(Stamp, version=4)


def describe_inputs(
    directory: Path, snapshot: Snapshot, options: Options, toolset: Mapping[str, bytes]
) -> dict[str, bytes]:
    layout = snapshot.layout
    return {
        SOURCES: combined_digest(snapshot.sources.items()),
        "the resources": combined_digest((name, file.digest) for name, file in snapshot.resources.items()),
        "the libraries": combined_digest((str(lib.path), lib.digest) for lib in snapshot.libs),
        "the class path": ascii(
            [*map(sorted, (layout.program_libs, layout.followed_libs, layout.compile_only))]
        ).encode(),
        "the annotation processors": combined_digest(
            [*((str(jar.path), jar.digest) for jar in snapshot.processors), ("", ascii(layout.processing).encode())]
        ),
        "the Kotlin compiler": ascii(snapshot.kotlin).encode(),
        "the C files": combined_digest((*snapshot.c_files.digests.items(), *snapshot.c_files.archives.items())),
        "GCC": identify_gcc() if options.gcc else b"",
        CONFIG_FILE: repr(snapshot.config).encode(),
        "the encoding or the language level": ascii(snapshot.dialect).encode(),
        "the options": repr((options.analysis, options.release)).encode(),
        "the target": repr(options.target).encode(),
        "the project's location": os.fsencode(directory),
        **toolset,
    }


def read_stamp(path: Path) -> Stamp | None:
    return _FORMAT.read(path)


def write_stamp(path: Path, inputs: dict[str, bytes], firmware: Firmware, probes: Probes, digests: FileDigests) -> None:
    if outputs := _digest_outputs(firmware, digests):
        _FORMAT.write(path, Stamp(inputs, outputs, firmware, dict(probes)))


def why_stale(stamp: Stamp | None, inputs: Mapping[str, bytes], digests: FileDigests, directory: Path) -> str | None:
    if stamp is None:
        return "there is no record of an earlier build for this target and profile"
    if changed := [name for name, digest in inputs.items() if stamp.inputs.get(name) != digest]:
        return f"changed since the last good build: {', '.join(changed)}"
    if changed := [path for path, state in probe(directory, stamp.probes).items() if state != stamp.probes[path]]:
        return f"changed since the last good build: {changed[0]}, which the C compiler looks for"
    # A watcher that was killed may have left a map unwritten.
    if _lacks_map(stamp.firmware) or stamp.outputs != _digest_outputs(stamp.firmware, digests):
        return "an output file is missing or was altered"
    return None


def lacks_only_map(stamp: Stamp, digests: FileDigests) -> bool:
    return _lacks_map(stamp.firmware) and stamp.outputs == _digest_outputs(stamp.firmware, digests)


def _lacks_map(firmware: Firmware) -> bool:
    stem = os.path.splitext(firmware.elf)[0]
    return os.path.exists(f"{stem}.bin") and not os.path.exists(f"{stem}.map")


def _digest_outputs(firmware: Firmware, digests: FileDigests) -> bytes | None:
    stem = os.path.splitext(firmware.elf)[0]
    companions = filter(os.path.exists, (firmware.header, *(stem + suffix for suffix in COMPANIONS)))
    try:
        paths = (firmware.elf, *companions, *firmware.objects)
        return combined_digest((path, digests.read(path).digest) for path in paths)
    except OSError:
        return None
