"""The loop of `bt watch`: wait, scan, build, report, and answer other commands."""

import gc
import os
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress

from buildtool.driver.report import Failure, Report, failure_from
from buildtool.driver.session import NOTHING_CHANGED, Session
from buildtool.driver.stopwatch import Stopwatch
from buildtool.errors import BuildError
from buildtool.project.layout import Layout
from buildtool.project.scan import Snapshot
from buildtool.targets.target import is_board_file
from buildtool.watch.events import FileEvents
from buildtool.watch.program import Program
from buildtool.watch.protocol import Answer
from buildtool.watch.server import Request, Server
from buildtool.watch.transcript import Transcript

# Links and network drives change without events, so the project is also scanned now and then.
_POLL_SECONDS = 1.0
_POLL_SHARE_OF_TIME = 0.02
_IDLE_SECONDS = 10.0
_GROWTH_BEFORE_COLLECTING = 1.15


class Watcher:
    def __init__(
        self,
        session: Session,
        show: Callable[[Report | Failure], None],
        program: Program | None,
        transcript: Transcript,
    ) -> None:
        """The transcript must be the one that the session reports its progress to."""
        self._session = session
        self._show = show
        self._program = program
        self._transcript = transcript
        # What the last build started from, or why the last scan failed.
        self._seen: Snapshot | Failure | None = None
        self._layout = Layout((), (), (), frozenset())
        self._poll_seconds = _POLL_SECONDS
        self._save_at: float | None = None
        self._live_blocks = 0
        # This is the last outcome that was shown, and when.
        self._shown: Report | Failure | None = None
        self._shown_at = 0.0
        # It is false after a fault that may be this process's own, such as a lack of memory.
        self._can_vouch = False
        self._has_built = False

    def run(self) -> None:
        """Returns after Ctrl-C. No child process outlives it, however it ends."""
        with suppress(KeyboardInterrupt), ExitStack() as cleanup:
            cleanup.callback(self._session.close)
            cleanup.callback(self._session.save)
            events = FileEvents(str(self._session.output.root), self._transcript)
            cleanup.callback(events.close)
            server = Server(events.wake)
            cleanup.callback(server.close)
            requests: list[Request] = []
            self._session.is_awaited = lambda: bool(requests) or server.has_requests()
            if self._program:
                cleanup.callback(self._program.stop)
            is_first = True
            while True:
                # They are taken first, so that the scan is younger than each of them.
                requests = server.take_requests()
                self._build_if_changed(events, server)
                for request in requests:
                    request.reply(self._answer(request))
                if self._has_built:
                    self._has_built = False
                    if is_first:
                        self._session.stand_by(events.is_quiet)
                    is_first = False
                    self._collect_garbage()
                happened = events.wait(self._poll_seconds)
                if self._program:
                    self._program.report_exit()
                if not happened and self._save_at is not None and time.monotonic() > self._save_at:
                    self._save_at = None
                    self._session.save()
                    self._session.stand_by(events.is_quiet)
                    self._collect_garbage()

    def _build_if_changed(self, events: FileEvents, server: Server) -> None:
        stopwatch = Stopwatch()
        # Looking at thousands of files would delay the image, so after one save the others are looked at afterwards.
        saved = None if self._session.is_awaited() else events.lone_save
        found = self._scan(saved)
        if saved:
            events.wake()
        # A file may have been written between the scan and the start of a new watch.
        while events.follow(self._folders()):
            found = self._scan()
        if isinstance(found, Snapshot):
            with suppress(BuildError, OSError):
                server.offer(self._session.output.folder_for(self._session.options_for(found)))
        if found == self._seen and (isinstance(found, Failure) or not self._session.has_unscanned_change()):
            stopwatch.lap("scan")
            self._poll_seconds = max(_POLL_SECONDS, stopwatch.seconds["scan"] / _POLL_SHARE_OF_TIME)
            return
        self._seen = found
        if isinstance(found, Failure):
            self._tell(found)
        else:
            self._transcript.take()
            self._build(found, stopwatch)

    def _build(self, snapshot: Snapshot, stopwatch: Stopwatch, only_news: bool = False) -> None:
        def announce(report: Report) -> None:
            if not only_news or isinstance(self._shown, Failure) or report.reasons != [NOTHING_CHANGED]:
                self._announce(report)

        self._can_vouch = True
        try:
            self._session.build(snapshot, stopwatch, announce)
        except BrokenPipeError:
            raise
        except Exception as error:
            self._can_vouch = isinstance(error, BuildError)
            if (failure := failure_from(error)) != self._shown or not only_news:
                self._tell(failure)
        self._save_at = time.monotonic() + _IDLE_SECONDS
        self._has_built = True

    def _answer(self, request: Request) -> Answer | None:
        """Returns None if the client has to build alone."""
        snapshot = self._seen
        try:
            if not isinstance(snapshot, Snapshot) or self._session.identify_build(snapshot) != request.identity:
                return None
            if self._shown_at < request.arrival:
                # No scan shows that an output has gone, or that the cause of a failure lay outside the project.
                self._session.complete()
                if isinstance(self._shown, Failure):
                    self._transcript.take()
                self._build(snapshot, Stopwatch(), only_news=True)
            self._session.complete()
        except BrokenPipeError:
            raise
        except Exception:
            # The client meets the same fault and reports it, unless the fault is this process's own.
            return None
        if isinstance(self._shown, Failure):
            return Answer(self._transcript.take(), failure=self._shown) if self._can_vouch else None
        return Answer(self._transcript.take(), self._shown if self._shown_at >= request.arrival else None)

    def _scan(self, saved: str | None = None) -> Snapshot | Failure:
        try:
            if saved and isinstance(self._seen, Snapshot) and saved in self._seen.files:
                snapshot = self._session.scan_after_save(self._seen, saved)
            else:
                snapshot = self._session.scan()
        except Exception as error:
            return failure_from(error)
        self._layout = snapshot.layout
        return snapshot

    def _folders(self) -> dict[str, bool]:
        layout = self._layout
        files = (*layout.libs, *layout.archives, *layout.build_files)
        flat = [str(self._session.directory), *map(os.path.dirname, files)]
        flat += layout.lib_folders
        if isinstance(self._seen, Snapshot):
            flat += (os.path.dirname(path) for path in self._seen.files if is_board_file(path))
            flat += (str(file.path.parent) for file in self._seen.processors)
        return dict.fromkeys(flat, False) | dict.fromkeys(layout.trees(), True)

    def _tell(self, outcome: Report | Failure) -> None:
        self._shown, self._shown_at = outcome, time.monotonic()
        self._show(outcome)

    def _announce(self, report: Report) -> None:
        self._tell(report)
        if self._program:
            try:
                self._program.restart(report.firmware)
            except Exception as error:
                print(failure_from(error), file=sys.stderr, flush=True)

    def _collect_garbage(self) -> None:
        """Collects garbage between builds, and only once memory has grown, because a full collection takes long."""
        if sys.getallocatedblocks() > self._live_blocks * _GROWTH_BEFORE_COLLECTING:
            gc.unfreeze()
            gc.collect()
            self._live_blocks = sys.getallocatedblocks()
        gc.freeze()
