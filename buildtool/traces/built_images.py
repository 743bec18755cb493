"""Finds the image that printed a log among those that a project has built."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from buildtool.errors import BuildError
from buildtool.toolchain.traces.site_map import SiteMap
from buildtool.traces.log import Image

ELF_NAME = "firmware.elf"


def images_below(output_root: Path) -> list[Path]:
    """Lists the image of each target and profile, and those of the tests."""
    return sorted((*output_root.glob(f"*/{ELF_NAME}"), *output_root.glob(f"*/*/{ELF_NAME}")))


class BuiltImages:
    """Looks again whenever it meets an id that it does not know, since a build may have come between."""

    def __init__(self, list_paths: Callable[[], Iterable[Path]], tell: Callable[[str], None]) -> None:
        self._list_paths, self._tell = list_paths, tell
        self._last: Image | None = None
        self._missed: set[int] = set()

    def sites_for(self, wanted: int) -> SiteMap | None:
        if not self._last or self._last.id != wanted:
            self._last = self._find(wanted)
        if not self._last and wanted not in self._missed:
            self._missed.add(wanted)
            self._tell(
                f"The board runs image {wanted:08x}, which is not among the project's, so its frames have no lines. "
                "Flash it again, or give `bt symbolize` the log and that image."
            )
        return self._last.sites_for(wanted) if self._last else None

    def _find(self, wanted: int) -> Image | None:
        for path in self._list_paths():
            with suppress(BuildError):
                if (image := Image(path)).id == wanted:
                    return image
        return None
