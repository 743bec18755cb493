"""Builds one project, once or again and again."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Self

from buildtool.driver.options import Flags, Options, board_path, resolve_options
from buildtool.driver.output import DECLARING_RECORD, OutputFolder
from buildtool.driver.report import Report, Work, failure_from
from buildtool.driver.stamp import SOURCES, describe_inputs, lacks_only_map, read_stamp, why_stale, write_stamp
from buildtool.driver.stopwatch import Stopwatch
from buildtool.driver.toolset import identify_toolset
from buildtool.errors import BuildError
from buildtool.project.config import CONFIG_FILE
from buildtool.project.digests import FileDigests
from buildtool.project.manifests import Manifests
from buildtool.project.maven.model import POM
from buildtool.project.scan import Snapshot, scan_project
from buildtool.project.tool_choice import ToolChoice
from buildtool.toolchain.probes import Probes, probe
from summaries.progress import Progress
from summaries.storage.digests import combined_digest

# These are imported only once there is work for them, since that takes longer than a whole build without any.
if TYPE_CHECKING:
    from buildtool.driver.front_end import FrontEnd
    from buildtool.driver.harness import Harness
    from buildtool.driver.stages import Stages
    from buildtool.link.request import LinkRequest
    from buildtool.project.kotlin_setup import KotlinSetup

NOTHING_CHANGED = "nothing has changed since the last build"
_NO_FLAGS = Flags()
_CACHE_VARIABLES = ("BT_CACHE_DIR", "XDG_CACHE_HOME", "HOME")
# Two shells of one user differ in these, and no launcher's result depends on them.
_SHELL_VARIABLES = ("_", "PWD", "OLDPWD", "SHLVL")


class CompiledProject(NamedTuple):
    """A project whose classes are ready to be linked."""

    request: "LinkRequest"
    front: "FrontEnd"
    options: Options


class Session:
    """Builds one project.

    It holds the project's lock only while it builds or saves, so other commands can run beside a watcher.
    """

    def __init__(
        self,
        directory: Path,
        flags: Flags = _NO_FLAGS,
        *,
        resident: bool = False,
        progress: Progress | None = None,
        harness: "Harness | None" = None,
    ) -> None:
        """A resident session keeps javac running. One with a harness builds the tests, in a folder of their own."""
        self.directory = directory.resolve()
        self._flags = flags
        self._resident = resident
        self._harness = harness
        self._progress = progress or Progress()
        self.output = OutputFolder(self.directory, self._progress, flags.overrides.build_folder, harness is not None)
        self._digest_store = self.output.state / "digests"
        self._digests = FileDigests()
        self._digests.load(self._digest_store)
        self._manifests = Manifests(self._digests, self.output.state / "manifests")
        self._tools = ToolChoice(self.directory, self.output.firmware.state, self._digests, self._progress)
        # It is taken once, because after an upgrade this process still runs the code that it started with.
        self._toolset: dict[str, bytes] = {}
        self._stages: Stages | None = None
        # These are the files outside the scan that the project's C depends on, as the last build found them.
        self.probes: Probes = {}
        # It tells whether another process is waiting for the build under way, and so will want every product.
        self.is_awaited: Callable[[], bool] = lambda: False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def scan(self) -> Snapshot:
        snapshot = scan_project(self.directory, self._digests, self._flags.overrides, self._tools, self._manifests)
        if snapshot.kotlin:
            snapshot = self._kotlin.complete(snapshot)
        if (board := board_path(self._flags, snapshot.config, self.directory)) and board.is_file():
            from buildtool.targets.board_file import files_named_by  # Most projects have no board file.

            snapshot.files[str(board)] = self._digests.read(str(board))
            for path in filter(os.path.isfile, map(str, files_named_by(board))):
                snapshot.files[path] = self._digests.read(path)
        return self._harness.complete(snapshot, self._digests.read) if self._harness else snapshot

    def options_for(self, snapshot: Snapshot) -> Options:
        return resolve_options(self._flags, snapshot.config, self.directory)

    def identify_build(self, snapshot: Snapshot) -> bytes:
        """Returns a digest that two sessions share only if their builds would make the same, or fail alike."""
        options = self.options_for(snapshot)
        # Of the tools, only a launcher gets the environment.
        passed_on = sorted(item for item in os.environ.items() if options.launcher and item[0] not in _SHELL_VARIABLES)
        cache = [os.environ.get(name) for name in _CACHE_VARIABLES]
        setting = ascii((options._replace(jobs=None), str(self.output.root), cache, passed_on))
        return combined_digest([*self._describe_inputs(snapshot, options).items(), ("", setting.encode())])

    def has_unscanned_change(self) -> bool:
        """Tells whether a file that no scan covers has changed since the last build in a way that matters."""
        return probe(self.directory, self.probes) != self.probes

    def scan_after_save(self, last: Snapshot, path: str) -> Snapshot:
        """Looks at the folders, at that file and at new ones, and takes all others to be as they were."""
        others = dict(last.files)
        others.pop(path, None)
        with self._digests.trusting(others):
            return self.scan()

    def build(
        self,
        snapshot: Snapshot | None = None,
        stopwatch: Stopwatch | None = None,
        announce: Callable[[Report], None] | None = None,
    ) -> Report:
        """Brings the image up to date.

        It scans the project unless it is given a fresh snapshot. `announce` gets the report before any state is saved.
        """
        stopwatch = stopwatch or Stopwatch()
        snapshot = snapshot or self.scan()
        # A build that fails has still seen these files as they are.
        self.probes = probe(self.directory, self.probes)
        options = self.options_for(snapshot)
        inputs = self._describe_inputs(snapshot, options)
        stopwatch.lap("scan")
        with self.output.locked() as waited:
            if waited:
                stopwatch.lap("wait")
                snapshot = self.scan()
                options = self.options_for(snapshot)
                inputs = self._describe_inputs(snapshot, options)
            stamp_path = self.output.folder_for(options) / "stamp"
            stamp = read_stamp(stamp_path)
            reason = why_stale(stamp, inputs, self._digests, self.directory)
            if not reason and self._resident and not self._stages:
                reason = "loading the stages for later builds"
            if not reason and self._harness:
                reason = "loading the classes to find their tests"
            stopwatch.lap("scan")
            if stamp and not reason:
                self.probes = stamp.probes
                report = Report(stamp.firmware, Work(), [NOTHING_CHANGED], stopwatch.seconds)
            else:
                is_edited = stamp.inputs.get(SOURCES) != inputs[SOURCES] if stamp else not self.output.state.exists()
                report = self._run_stages(snapshot, options, stopwatch, is_edited)
                report = report._replace(reasons=[str(reason), *report.reasons])
            if announce:
                announce(report)
            if self._stages:
                self._stages.finish()
            # If a file was written meanwhile, nobody knows which of its versions the image holds.
            if reason and not self._was_written(snapshot, snapshot.files):
                with suppress(OSError):
                    write_stamp(stamp_path, inputs, report.firmware, self.probes, self._digests)
            if not self._resident:
                self._save()
                stopwatch.lap("save")
        return report

    @contextmanager
    def compiled(self) -> Iterator[CompiledProject]:
        """Compiles the project and holds its lock, for commands that look at a program without building it."""
        from buildtool.driver.c_stage import CStage
        from buildtool.driver.front_end import FrontEnd

        # A folder that is no project must not get an output folder.
        snapshot = self.scan()
        with self.output.locked() as waited:
            snapshot = self.scan() if waited else snapshot
            options = self.options_for(snapshot)
            self.output.prepare()
            with closing(FrontEnd(self.directory, self.output.state, False, self._progress)) as front:
                c_stage = CStage(self.directory, self.output.folder_for(options), options, front.cache, self._progress)
                request = front.compile(snapshot, options).request
                yield CompiledProject(c_stage.run(snapshot, request).request, front, options)

    def complete(self) -> None:
        """Writes the products that a resident session leaves until it saves."""
        if self._stages and self.output.is_claimed(self._stages.options):
            with self.output.locked():
                self._complete()

    def stand_by(self, may_go_on: Callable[[], bool] = lambda: True) -> None:
        """Uses a pause between builds for what a later edit might otherwise wait for."""
        if self._stages and self.output.is_claimed(self._stages.options):
            # If the fault lasts, the build that needs this work meets it again and reports it.
            with suppress(Exception), self.output.locked():
                self._stages.stand_by(may_go_on)

    def save(self) -> None:
        """Stores what makes the next process incremental. A session that is not resident does so in each build."""
        if self._stages and self.output.is_claimed(self._stages.options):
            with self.output.locked():
                self._save()

    def close(self) -> None:
        stages, self._stages = self._stages, None
        if stages:
            stages.close()

    @cached_property
    def _kotlin(self) -> "KotlinSetup":
        from buildtool.project.kotlin_setup import KotlinSetup

        return KotlinSetup(self.directory, self._digests, self._progress)

    def _describe_inputs(self, snapshot: Snapshot, options: Options) -> dict[str, bytes]:
        self._toolset = self._toolset or identify_toolset(self._digests)
        return describe_inputs(self.directory, snapshot, options, self._toolset)

    def _load_stages(self, snapshot: Snapshot, options: Options, is_edited: bool) -> "Stages":
        """If javac is likely to be needed, its JVM starts while the other stages are being imported."""
        from buildtool.frontend.javac.compiler import JavaCompiler
        from stdlib_precompiled.cache import cache_directory
        from stdlib_precompiled.signals import uninterrupted

        self.output.claim(options)
        state = self.output.state / "javac"
        javac = JavaCompiler(self.directory, state, cache_directory(), self._resident, self._progress)
        try:
            if is_edited and any(path.endswith(".java") for path in snapshot.sources):
                javac.start(snapshot.dialect)
            # Python would end by the signal, not with a status, if it came while a record's class is being generated.
            with uninterrupted():
                from buildtool.driver.stages import Stages

            return Stages(self.directory, self.output, options, self._resident, self._progress, javac, self._harness)
        except BaseException:
            javac.close()
            raise

    def _run_stages(self, snapshot: Snapshot, options: Options, stopwatch: Stopwatch, is_edited: bool) -> Report:
        if self._stages and (self._stages.options != options or not self.output.is_claimed(options)):
            self.close()
        if not self._stages:
            self._stages = self._load_stages(snapshot, options, is_edited)
            stopwatch.lap("load")
        try:
            report = self._stages.run(snapshot, stopwatch, self.is_awaited)
            self.probes = self._stages.probes
            return report
        except BuildError:
            raise
        except BaseException:
            # A stage that was stopped halfway may remember things that are not so.
            with suppress(Exception):
                self.close()
            raise
        finally:
            # The compilers record what they really read. For jars and resources the later stages take our word.
            others = [path for path in snapshot.files if not path.endswith((".java", ".kt", CONFIG_FILE, POM))]
            if self._was_written(snapshot, others):
                self.close()
                self.output.forget_link(options)
                (self.output.state / DECLARING_RECORD).unlink(missing_ok=True)

    def _complete(self) -> None:
        """The stamp covers the map, so it is renewed. Otherwise the next process would run every stage."""
        if self._resident and self._stages and self.output.is_claimed(self._stages.options):
            path = self.output.folder_for(self._stages.options) / "stamp"
            stamp = read_stamp(path)
            is_true = stamp and lacks_only_map(stamp, self._digests)
            self._stages.complete()
            if stamp and is_true:
                write_stamp(path, stamp.inputs, stamp.firmware, stamp.probes, self._digests)

    def _save(self) -> None:
        """Saves the stages' state. The image is complete by then, so a failure costs only the next build's time."""
        try:
            self._complete()
            if self._stages and self.output.is_claimed(self._stages.options):
                self._stages.save()
            with suppress(OSError):
                self._digests.save(self._digest_store)
                self._manifests.save()
        except Exception as error:
            reason = failure_from(error).diagnostics[0].message
            self._progress.warn(f"the next build will take longer, as this one's state was not saved: {reason}")

    def _was_written(self, snapshot: Snapshot, paths: Iterable[str]) -> bool:
        try:
            return any(self._digests.has_changed(path, snapshot.files[path]) for path in paths)
        except OSError:
            return True
