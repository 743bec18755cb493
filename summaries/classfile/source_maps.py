"""Reads the maps of JSR 45, in which Kotlin says where inlined code came from.

Such code has line numbers beyond the end of its file. The JVM's traces show those, but an error should not.
"""

import re
from collections.abc import Iterator

_FILE = re.compile(r"^(?:\+ )?(\d{1,9}) (.+)$", re.MULTILINE)
_LINES = re.compile(r"^(\d{1,9})(?:#(\d{1,9}))?(?:,(\d{1,9}))?:(\d{1,9})(?:,(\d{1,9}))?$", re.MULTILINE)


def line_in(file_name: str, source_map: bytes, line: int) -> int:
    """Returns the line of that file from which the code came, or at which it was inlined. Otherwise it returns 0.

    Without a map that knows the line, the line is returned as it is.
    """
    # Kotlin's first stratum gives the origins, and its second the calls.
    strata = source_map.decode(errors="replace").split("\n*S ")[1:]
    places = [place for stratum in strata for place in _places(stratum, line)]
    return next((number for name, number in places if name == file_name), 0) if places else line


def _places(stratum: str, line: int) -> Iterator[tuple[str | None, int]]:
    files, _, ranges = stratum.partition("\n*L\n")
    names, file = dict(_FILE.findall(files)), "0"
    for first, own_file, count, start, step in _LINES.findall(ranges):
        file = own_file or file
        offset = (line - int(start)) // max(int(step or 1), 1)
        if 0 <= offset < int(count or 1):
            yield names.get(file), int(first) + offset
