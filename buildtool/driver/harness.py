"""What a session needs of whatever builds a project's tests in place of its program. Importing this is cheap."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Protocol

from buildtool.project.digests import FileVersion
from buildtool.project.scan import Snapshot

if TYPE_CHECKING:
    from buildtool.link.request import LinkRequest
    from buildtool.link.solver.analysis import Analysis
    from stdlib_precompiled.library import Library


class Harness(Protocol):
    def complete(self, snapshot: Snapshot, read: Callable[[str], FileVersion]) -> Snapshot:
        """Adds to a scan the libraries that the tests need and the project does not name."""

    def prepare(
        self, snapshot: Snapshot, request: "LinkRequest", library: "Library", solution: Callable[[], "Analysis"]
    ) -> "LinkRequest":
        """Returns what to link. Once that has been linked, and until the next build, `solution` gives its solution."""
