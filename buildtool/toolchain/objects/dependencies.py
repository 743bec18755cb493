"""Works out which files a compilation of the project's C depended on, and refuses those that bt does not follow."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path, PurePath
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.paths import path_from
from buildtool.project.walk import is_scratch

# The preprocessor does not report what the first two read, and launchers such as ccache miss changes behind any.
_READS_DATA = re.compile(rb"(?i:incbin|\.include\b)|#\s*embed\b|__has_embed")
# These are the operands of directives, and any other text with a suffix, which a macro may make an operand.
_FILE_NAME = re.compile(
    rb"""(?:include|embed)\w*[ \t(]*["<]([^\0\r\n">]+)[">] | ["<]([-\w./ ]{0,255}\.[A-Za-z]\w{0,15})[">]""", re.VERBOSE
)


class Dependencies(NamedTuple):
    """The files that decide an object, by their paths from the project."""

    # The project's scan has the digests of these.
    read: tuple[str, ...]
    # It does not cover these, which need not exist.
    probed: tuple[str, ...]


class _Mentions(NamedTuple):
    reads_data: bool
    file_names: frozenset[str]


class FollowedFiles:
    """The files that the project's C may read, and the ways in which a compiler finds them."""

    def __init__(
        self, project: Path, digests: Mapping[str, bytes], include_folders: Sequence[str], defines: Sequence[str]
    ) -> None:
        self.project, self.digests, self._folders = project, digests, include_folders
        self._in_defines = _mentions(os.fsencode("\n".join(defines)))
        self._in_files: dict[str, _Mentions] = {}

    def of_preprocessor(self, source: str, paths: Iterable[str], system_folders: Mapping[str, bool]) -> Dependencies:
        """Takes the paths of a depfile. Each of the compiler's own folders says whether its files must be probed."""
        read, probed = {source}, set()
        for path in paths:
            # Only the files of the compiler and those of `#embed` come with absolute paths.
            real = os.path.realpath(path) if os.path.isabs(path) else ""
            own = [is_probed for folder, is_probed in system_folders.items() if real.startswith(folder + os.sep)]
            if not own:
                read.add(self._followed(source, path))
            elif any(own):
                probed.add(real)
        names = self._in_defines.file_names.union(*(self._mentions_in(path).file_names for path in read))
        unusual = [name for name in names if os.path.isabs(name) or any(map(is_scratch, name.split("/")))]
        for folder in {*self._folders, *(os.path.dirname(path) or "." for path in read)}:
            probed.update(self._unfollowed([folder], unusual if self._is_scanned_whole(folder) else names))
        return Dependencies(tuple(sorted(read)), tuple(sorted(probed)))

    def may_read_data(self, found: Dependencies) -> bool:
        """Tells whether the text mentions `.incbin`, `.include` or `#embed`."""
        return self._in_defines.reads_data or any(self._mentions_in(path).reads_data for path in found.read)

    def with_assembler(self, source: str, found: Dependencies, names: Sequence[str] | None) -> Dependencies:
        """Adds the files that the assembler asked for by these names. If those are not known, any may be among them."""
        read, probed = set(found.read), set(found.probed)
        # An assembler also looks in the folder that it runs in.
        folders = (".", *self._folders)
        for name in names or ():
            present = [path for each in folders if os.path.isfile(self.project / (path := os.path.join(each, name)))]
            read.update([self._followed(source, present[0])] if present else self.digests)
            # GCC gives paths, so what it searched for is any tail of one.
            parts = PurePath(name).parts
            probed.update(self._unfollowed(folders, [os.path.join(*parts[at:]) for at in range(len(parts))]))
        return Dependencies(tuple(sorted(self.digests if names is None else read)), tuple(sorted(probed)))

    def _is_scanned_whole(self, folder: str) -> bool:
        """Beside Java sources the scan takes only some suffixes, and at the project's top it skips some folders."""
        return any(f"{folder}/".startswith(f"{each}/") for each in self._folders if each.strip("./"))

    def _unfollowed(self, folders: Iterable[str], names: Iterable[str]) -> Iterator[str]:
        paths = (Path(folder, name).as_posix() for folder in folders for name in names)
        return (path for path in paths if Path(os.path.normpath(path)).as_posix() not in self.digests)

    def _followed(self, source: str, path: str) -> str:
        """Returns the name under which the scan knows a file."""
        if (plain := Path(path).as_posix()) in self.digests:
            return plain
        if known := self._by_real_path.get(os.path.realpath(self.project / path)):
            return known
        shown = path_from(self.project, self.project / path)
        folder, name = os.path.split(shown)
        if is_scratch(name):
            remedy = "Rename it, as bt skips hidden files and those named like an editor's backups."
        else:
            remedy = f"Add the folder `{folder or '.'}` to `c_includes` in bt.toml."
        raise BuildError(Diagnostic(f"it includes {shown}, where bt would miss a change. {remedy}", source))

    @cached_property
    def _by_real_path(self) -> dict[str, str]:
        return {os.path.realpath(self.project / path): path for path in self.digests}

    def _mentions_in(self, path: str) -> _Mentions:
        if path not in self._in_files:
            self._in_files[path] = _mentions((self.project / path).read_bytes())
        return self._in_files[path]


def _mentions(text: bytes) -> _Mentions:
    names = frozenset(b"".join(groups).decode(errors="replace") for groups in _FILE_NAME.findall(text))
    return _Mentions(_READS_DATA.search(text) is not None, names)
