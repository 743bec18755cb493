"""Builds through a running watcher if there is one, and otherwise alone. Importing this is cheap."""

import os
from collections.abc import Callable

from buildtool.driver.report import Report
from buildtool.driver.session import NOTHING_CHANGED, Session
from buildtool.driver.stopwatch import Stopwatch
from buildtool.errors import BuildError
from buildtool.watch.protocol import may_be_watched, socket_path
from summaries.progress import Progress

_BY_WATCHER = "the running `bt watch` did this work"


def build_with_watcher(session: Session, progress: Progress, announce: Callable[[Report], None] | None) -> Report:
    """Does what `Session.build` does.

    The watcher's word is never taken for the image. The session checks the stamp afterwards as in any build, and
    does whatever is still to do.
    """
    if not may_be_watched(session.output.root):
        return session.build(announce=announce)
    stopwatch = Stopwatch()
    snapshot = session.scan()
    path = socket_path(session.output.folder_for(session.options_for(snapshot)))
    if path is None or not os.path.exists(path):
        return session.build(snapshot, stopwatch, announce)
    from buildtool.watch.asking import ask  # A build without a watcher is spared importing sockets.

    request = session.identify_build(snapshot)
    stopwatch.lap("scan")
    with progress.step("Waiting for `bt watch`"):
        answer = ask(path, request)
    stopwatch.lap("wait")
    if answer is None:
        progress.note("building alone, as no watcher with the same tools, options and files answers")
        return session.build(None, stopwatch, announce)
    for message in answer.messages:
        (progress.warn if message.is_warning else progress.note)(message.text)
    if answer.failure:
        raise BuildError(*answer.failure.diagnostics)
    own, theirs = session.build(snapshot, stopwatch, announce), answer.report
    if theirs and own.reasons == [NOTHING_CHANGED] and own.firmware == theirs.firmware:
        return theirs._replace(reasons=[*theirs.reasons, _BY_WATCHER], seconds=theirs.seconds | own.seconds)
    return own
