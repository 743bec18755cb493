"""Groups fragments into units, each of which has a C file and an object.

A package is one unit until it has too many members. It is then halved by one bit of a hash of their names, and so is
each half. So the units depend only on which members there are. A member changes its unit only when that is halved or
made whole again, and never because a neighbour comes or goes.
"""

import re
import zlib
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from buildtool.codegen.fragment import Fragment
from summaries.classfile.descriptors import package_of

_MOST_MEMBERS = 40
# The first bits come from the outermost class, so a class is divided only if it is too large by itself.
_CLASS_BITS, _MEMBER_BITS = 12, 20
_NOT_IN_FILE_NAME = re.compile("[^0-9A-Za-z_/]")


class Key(NamedTuple):
    """Names one fragment of a class."""

    owner: str
    # A name and a descriptor with a colon between. Without one, the key is of the static fields and initialisation.
    member: str = ""


class Part(NamedTuple):
    """The place of a unit. It may have no members."""

    # File systems may ignore case, so packages that differ only in that count as one.
    package: str
    # In binary, it is a 1 and then the bits with which the hashes of the members start.
    path: int = 1

    def half(self, bit: int) -> "Part":
        return Part(self.package, 2 * self.path + bit)


Parts = dict[Part, tuple[Key, ...]]


def find_part(parts: Parts, key: Key) -> Part:
    """Returns the part where the key belongs. That of a new package is not yet among the parts."""
    package, path = _file_name(package_of(key.owner)).lower(), _path(key)
    candidates = (Part(package, path >> shift) for shift in range(_CLASS_BITS + _MEMBER_BITS, -1, -1))
    return next(filter(parts.__contains__, candidates), None) or Part(package)


def regroup(parts: Parts, added: Iterable[Key], removed: Iterable[Key]) -> Parts:
    """Adds and removes members. Returns what each part that changed held before, even one that is no more."""
    before: Parts = {}
    changed: dict[Part, set[Key]] = {}

    def replace(part: Part, members: Iterable[Key] | None) -> None:
        before.setdefault(part, parts.pop(part, ()))
        if members is not None:
            parts[part] = tuple(sorted(members))

    def divide(part: Part, members: Collection[Key]) -> None:
        shift = _CLASS_BITS + _MEMBER_BITS - part.path.bit_length()
        if len(members) <= _MOST_MEMBERS or shift < 0:
            return replace(part, members)
        replace(part, None)
        ones = {key for key in members if _path(key) >> shift & 1}
        divide(part.half(0), [key for key in members if key not in ones])
        divide(part.half(1), ones)

    def join(part: Part) -> None:
        while part.path > 1 and part in parts and (other := Part(part.package, part.path ^ 1)) in parts:
            if len(members := parts[part] + parts[other]) > _MOST_MEMBERS:
                return
            replace(part, None)
            replace(other, None)
            replace(part := Part(part.package, part.path >> 1), members)
        if parts.get(part) == () and part.path == 1:
            replace(part, None)

    for keys, change in ((removed, set[Key].discard), (added, set[Key].add)):
        for key in keys:
            if (part := find_part(parts, key)) not in changed:
                changed[part] = set(parts.get(part, ()))
            change(changed[part], key)
    for part, members in changed.items():
        divide(part, members)
    for part in changed:
        join(part)
    return {part: members for part, members in before.items() if members != parts.get(part, ())}


def unit_name(part: Part, members: Sequence[Key]) -> str:
    """Names a unit after its first class. The name is safe as that of a file."""
    return _file_name(members[0].owner) + f"-{part.path}" * (part.path > 1)


def _file_name(name: str) -> str:
    return _NOT_IN_FILE_NAME.sub("_", name).replace("/", ".")


def _path(key: Key) -> int:
    of_class = _hash(key.owner.partition("$")[0], _CLASS_BITS)
    return (1 << _CLASS_BITS | of_class) << _MEMBER_BITS | _hash(key.owner + key.member, _MEMBER_BITS)


def _hash(name: str, bits: int) -> int:
    return zlib.crc32(name.encode(errors="surrogatepass")) & (1 << bits) - 1


def unit_text(fragments: Iterable[Fragment]) -> str:
    declarations: dict[str, None] = {}
    code = []
    for fragment in fragments:
        declarations.update(dict.fromkeys(fragment.declarations))
        code.append(fragment.code)
    return '#include "runtime.h"\n\n' + "\n".join(declarations) + "\n\n" + "\n".join(code)
