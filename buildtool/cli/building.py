"""One build, for the commands that need an image."""

import sys
from functools import partial
from pathlib import Path
from typing import TextIO

from buildtool.cli.display import ConsoleProgress, show_outcome
from buildtool.driver.options import Flags
from buildtool.driver.report import Firmware, Report, failure_from, short_path
from buildtool.driver.session import Session
from buildtool.watch.client import build_with_watcher


def build_or_exit(
    directory: Path,
    flags: Flags,
    stream: TextIO,
    as_json: bool,
    explain: bool,
    output: Path | None = None,
    depfile: Path | None = None,
) -> Firmware:
    progress = ConsoleProgress()
    try:
        with Session(directory, flags, progress=progress) as session:
            deliver = partial(_deliver, session, output, depfile) if output or depfile else None
            report = build_with_watcher(session, progress, deliver)
    except Exception as error:
        show_outcome(failure_from(error), stream, as_json)
        sys.exit(1)
    show_outcome(report, stream, as_json, explain)
    return report.firmware


def _deliver(session: Session, output: Path | None, depfile: Path | None, report: Report) -> None:
    """Runs under the project's lock, so that no other build can replace the products meanwhile."""
    from buildtool.driver.delivery import copy_products, write_depfile

    if output:
        copy_products(report.firmware, output)
    if depfile:
        probed = [str(session.directory / path) for path, state in session.probes.items() if state]
        write_depfile(depfile, str(output or short_path(report.firmware.elf)), session.scan(), probed)
