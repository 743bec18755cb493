"""`bt test`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from buildtool.cli.display import ConsoleProgress
from buildtool.cli.options import (
    build_flags,
    directory_argument,
    explain_option,
    qemu_option,
    refuse_library,
)
from buildtool.cli.verbosity import is_quiet
from buildtool.driver.options import Flags, resolve_options
from buildtool.driver.report import Failure, Report, failure_from
from buildtool.driver.session import Session
from buildtool.project.config import Config
from buildtool.project.layout import require_folder

# Listing the commands must not load the compiler.
if TYPE_CHECKING:
    from buildtool.cli.results_display import ResultsDisplay
    from buildtool.testing.harness import JUnitHarness

_DEFAULT_SECONDS = 20.0


@click.command()
@directory_argument
@build_flags
@click.option(
    "--filter",
    "filters",
    metavar="P",
    multiple=True,
    help="Run only these: Class, Class#method, tag:NAME, !P. Takes *.",
)
@click.option("--watch", "watches", is_flag=True, help="After each change, run the tests that it can affect.")
@click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON object for each run.")
@click.option(
    "--junit-xml",
    metavar="FILE",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the results for a CI server.",
)
@click.option(
    "--timeout",
    "seconds",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=_DEFAULT_SECONDS,
    help=f"For a method without a @Timeout. Default: {_DEFAULT_SECONDS:g}.",
)
@qemu_option
@explain_option
def test(
    directory: Path,
    flags: Flags,
    filters: tuple[str, ...],
    watches: bool,
    as_json: bool,
    junit_xml: Path | None,
    seconds: float,
    qemu: bool,
    explain: bool,
) -> None:
    """Run the JUnit tests on the target. The exit code is 1 if any fails."""
    from buildtool.cli.results_display import ResultsDisplay
    from buildtool.testing.harness import Choices, JUnitHarness
    from buildtool.watch.transcript import Transcript

    refuse_library(flags)
    if flags.overrides.main:
        raise click.UsageError("Tests do not start at a main method. Leave --main out, or choose some with --filter.")
    flags = flags._replace(overrides=flags.overrides._replace(with_tests=True))
    display, progress = ResultsDisplay(as_json, explain, junit_xml), Transcript(ConsoleProgress())
    try:
        # No save could mend these.
        require_folder(directory)
        resolve_options(flags, Config(), directory)
        harness = JUnitHarness(directory.resolve(), Choices(filters, qemu, seconds, watches), progress)
        with Session(directory, flags, resident=watches, progress=progress, harness=harness) as session:
            tests = _Tests(session, harness, display)
            if watches:
                from buildtool.watch.loop import Watcher

                if not is_quiet():
                    print(f"Watching {session.directory}. Ctrl-C stops.", file=sys.stderr, flush=True)
                Watcher(session, tests.follow, None, progress).run()
                return
            # They run under the lock, so that no other command replaces their image meanwhile.
            session.build(announce=tests.follow)
    except BrokenPipeError:
        raise
    except Exception as error:
        display.show_failure(failure_from(error))
    sys.exit(0 if display.is_good else 1)


class _Tests:
    def __init__(self, session: Session, harness: "JUnitHarness", display: "ResultsDisplay") -> None:
        self._session, self._harness, self._display = session, harness, display

    def follow(self, build: Report | Failure) -> None:
        """Runs the tests of a build, or shows why there is none."""
        if isinstance(build, Failure):
            self._display.show_failure(build)
            return
        self._display.show_build(build)
        results = self._harness.run(build, self._session.probes, self._display.show_class)
        self._display.show_totals(build, results)
