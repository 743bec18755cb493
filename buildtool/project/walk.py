"""Lists the files below a folder, without those that editors and other tools leave there."""

import os
import re
from collections.abc import Callable, Container
from typing import NamedTuple

BAHASA_SUFFIX = ".bahasa"
KOTLIN_SUFFIX = ".kt"
SOURCE_SUFFIXES = (".java", BAHASA_SUFFIX, KOTLIN_SUFFIX)

_PLAIN_ENDINGS = frozenset(("py", "c", "h", "S", "toml", "class"))
_SCRATCH = re.compile(
    r"""^[.\#]                                   # hidden files, Emacs's autosaves
      | ~$
      | \.(?:sw[a-px]|tmp|bak|orig|rej|crswap|crdownload|part)$
      | \.(?:java|bahasa|kt)\.                   # the first half of a save by rename
      | ___jb_\w+___$                            # JetBrains
      | ^(?:4913|sed\w{6}|Thumbs\.db|desktop\.ini|__pycache__)$  # Vim's probe, sed -i, Windows, Python
    """,
    re.VERBOSE,
)
_LEFTOVER = re.compile(
    r"""^\.(?:git(?:ignore|attributes|keep|modules)?|hg|svn|bzr|idea|vscode)$
      | ^\..+\.(?:sw[a-px]|kate-swp)$ | ^\.\# | ^\#.*\#$ | ~$ | ___jb_\w+___$ | ^\.goutputstream-
      | \.(?:crswap|crdownload)$
      | ^(?:\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|__pycache__)$
    """,
    re.VERBOSE,
)


def is_scratch(name: str) -> bool:
    # The second test only spares the search, which every build would run on hundreds of bt's own files.
    if name.endswith(SOURCE_SUFFIXES) or name.partition(".")[2] in _PLAIN_ENDINGS:
        return name[0] in ".#"
    return _SCRATCH.search(name) is not None


def is_leftover(name: str) -> bool:
    """Tells whether a name is so surely another tool's own that it is no resource. Most scratch names can be."""
    if name.endswith((".java", ".class")):
        return name.startswith((".#", "._"))
    return _LEFTOVER.search(name) is not None


def folders_below(root: str, skip: Container[str]) -> list[str]:
    """Returns the folders that `walk` enters."""
    return list(list_tree(root, skip, is_scratch).folders)


def walk(root: str, skip: Container[str] = (), listings: "Listings | None" = None) -> list[str]:
    """Returns the files below a folder that may be sources."""
    return list_tree(root, skip, is_scratch, listings).files


class Tree(NamedTuple):
    """What lies below a folder. Names are relative to it, with forward slashes, and those of folders end in one."""

    # The sorted names of regular files.
    files: list[str]
    # The name of each folder that was entered, by its path.
    folders: dict[str, str]
    # For each link to a folder that is listed under another name, that name.
    aliases: dict[str, str]


class _Folder(NamedTuple):
    identity: tuple[int, int]
    files: list[str]
    folders: list[os.DirEntry[str]]


# The content of each folder by its path, with which the walks of one scan read no folder twice.
Listings = dict[str, _Folder]


def list_tree(
    root: str,
    skip: Container[str],
    is_ignored: Callable[[str], bool],
    listings: Listings | None = None,
    unwanted: tuple[str, ...] = (),
) -> Tree:
    """Follows links, except those that lead to a folder that is listed already. Files may vanish meanwhile.

    Files with one of the unwanted endings are left out without asking.
    """
    tree, listings = Tree([], {}, {}), {} if listings is None else listings
    visited: dict[tuple[int, int], str] = {}
    folders = [(root, "")]
    # Links wait for the real folders, so that a folder which has two names is listed under its own.
    links: list[tuple[str, str]] = []
    while folders or links:
        folder, prefix = folders.pop() if folders else links.pop(links.index(min(links)))
        try:
            listing = listings[folder] = listings.get(folder) or _list(folder)
        except (FileNotFoundError, NotADirectoryError):
            continue
        if (first := visited.setdefault(listing.identity, prefix)) != prefix:
            tree.aliases[prefix] = first
            continue
        tree.folders[folder], start = prefix, os.path.join(folder, "")
        names = [name for name in listing.files if not name.endswith(unwanted)] if unwanted else listing.files
        tree.files.extend([prefix + name for name in names if start + name not in skip and not is_ignored(name)])
        for entry in listing.folders:
            if entry.path not in skip and not is_ignored(entry.name):
                (links if entry.is_symlink() else folders).append((entry.path, f"{prefix}{entry.name}/"))
    tree.files.sort()
    return tree


def _list(folder: str) -> _Folder:
    status = os.stat(folder)
    # Some of Windows' network and cloud drives number no file, and all their folders would count as one.
    listing = _Folder((status.st_dev, status.st_ino or hash(os.path.realpath(folder))), [], [])
    with os.scandir(folder) as entries:
        for entry in entries:
            try:
                if entry.is_file():
                    listing.files.append(entry.name)
                elif entry.is_dir():
                    listing.folders.append(entry)
            except OSError:
                # Such a link, as one to itself, is an error only if the file is wanted, and then reading it says so.
                listing.files.append(entry.name)
    return listing
