"""Finds the C side of a project: sources, headers and archives."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from buildtool.paths import path_from
from buildtool.project.layout import Layout
from buildtool.project.walk import walk

_COMPILED = (".c", ".S")
_NOT_COMPILED = (".cpp", ".cc", ".cxx", ".s")
# Beside Java sources only these count as C. Any other file there is a resource.
C_SUFFIXES = (*_COMPILED, ".h", ".inc")


class CFiles(NamedTuple):
    """A project's C sources, headers and archives. All paths are relative to the project."""

    sources: tuple[str, ...] = ()
    # These cover the sources and all that they may include.
    digests: Mapping[str, bytes] = {}
    include_folders: tuple[str, ...] = ()
    # It holds the digest of each static archive, in the order in which they are linked.
    archives: Mapping[str, bytes] = {}
    # These lie among the sources, in a language that bt does not compile.
    uncompiled: tuple[str, ...] = ()


def find_c_files(
    directory: Path,
    layout: Layout,
    beside_java: Mapping[str, bytes],
    read_all: Callable[[str, list[str]], Iterable[tuple[str, bytes]]],
) -> CFiles:
    relative = partial(path_from, directory)
    digests = dict(beside_java)
    sources = {path for path in digests if path.endswith(_COMPILED)}
    uncompiled = []
    folders = dict.fromkeys((*layout.c_sources, *layout.c_includes))
    for root in folders:
        prefix = "" if root == str(directory) else f"{relative(root)}/"
        for name, digest in read_all(root, walk(root, layout.skipped)):
            digests[prefix + name] = digest
            if root in layout.c_sources and name.endswith(_COMPILED):
                sources.add(prefix + name)
            elif root in layout.c_sources and name.endswith(_NOT_COMPILED):
                uncompiled.append(prefix + name)
    archives = dict(read_all(str(directory), [relative(path) for path in layout.archives]))
    return CFiles(tuple(sorted(sources)), digests, tuple(map(relative, folders)), archives, tuple(uncompiled))
