"""Decides which files in a folder are resources.

A file of any name is one, as on the JVM. The exception is what editors and version control leave behind, which would
fill the image and start a build at every keystroke. Even that counts if the program's text holds its name.
"""

import os
import re
from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from functools import cached_property

from buildtool.project.walk import Listings, Tree, is_leftover, list_tree

# Among sources, these are copies of one, the first half of a save by rename, Vim's probe and the draft of sed -i.
_SOURCE_COPY = re.compile(
    r"\.(?:java|bahasa|kt)\.|\.(?:[chS]|inc)\.(?:orig|rej|bak|tmp)$|^(?:4913|sed(?![a-z]+$)\w{6})$"
)


def is_leftover_among_sources(name: str) -> bool:
    return is_leftover(name) or _SOURCE_COPY.search(name) is not None


class ResourceNames:
    def __init__(self, keep: Iterable[str], code_files: Callable[[], Iterable[str]], listings: Listings) -> None:
        """Takes the `keep` entries, and a way to list the sources and class files. Only a leftover has them read."""
        self._keep, self._code_files, self._listings = keep, code_files, listings

    def below(
        self,
        root: str,
        skip: Container[str],
        is_doubtful: Callable[[str], bool] = is_leftover,
        unwanted: tuple[str, ...] = (),
    ) -> list[str]:
        """Returns the sorted names of the files that count, under each name that links give them.

        Those with one of the unwanted endings never do.
        """
        doubted: set[str] = set()

        def is_ignored(name: str) -> bool:
            if not is_doubtful(name):
                return False
            if not self._is_named(name):
                return True
            doubted.add(name)
            return False

        def counts(name: str) -> bool:
            # Naming one file of `.git` does not bring in the others.
            parts = name.split("/")
            return all(self._is_named("/".join(parts[at:])) for at, part in enumerate(parts) if part in doubted)

        names = _with_aliases(list_tree(root, skip, is_ignored, self._listings, unwanted))
        return list(filter(counts, names)) if doubted else names

    def _is_named(self, name: str) -> bool:
        return os.fsencode(name) in self._text

    @cached_property
    def _text(self) -> bytes:
        parts = list(map(os.fsencode, self._keep))
        for path in self._code_files():
            with suppress(OSError), open(path, "rb") as file:
                parts.append(file.read())
        # Without its zeros, a name in UTF-16 reads as it does in ASCII.
        return b"\n".join(parts).replace(b"\0", b"")


def _with_aliases(tree: Tree) -> list[str]:
    # A link to a folder around it would give names without end.
    aliases = [(alias, first) for alias, first in tree.aliases.items() if not alias.startswith(first)]
    others = [alias + name[len(first) :] for alias, first in aliases for name in tree.files if name.startswith(first)]
    return sorted(tree.files + others) if others else tree.files
