"""Puts frames and messages in the place of the references that firmware prints for them.

A reference is `{bt:ID KIND ADDRESS...}`, with numbers in hexadecimal and the id of the image. These are the kinds:

- `t` has the frames of an exception, which is a suppressed one if its line is indented further than the last trace.
- `c` has those of a cause. Both leave out what the enclosing trace has too.
- `f` has those of a processor fault.
- `n` is the message of a failed null check.

A reference to frames has a line to itself, where it follows a tab for each level and the word `at`.
"""

import re
from collections.abc import Callable
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.plan.symbols import is_generated
from buildtool.toolchain.elf.object_file import ObjectFile
from buildtool.toolchain.traces.site_map import Frame, SiteMap, image_id

SIGN = b"{bt:"
_REFERENCE = re.compile(rb"\{bt:([0-9a-f]{1,8}) ([tcfn])((?: [0-9a-f]{1,8})*)\}")
_AT = b"at "
_MOST_FRAMES = 1024

# It gives the map of the image with an id, or None to leave a reference as it is.
FindImage = Callable[[int], SiteMap | None]


class Image:
    """An ELF file as it was when it was opened. Its map is read only when it is needed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self._elf = ObjectFile(path.read_bytes())
        except (OSError, ValueError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise BuildError(Diagnostic(f"cannot read {path}: {reason}. Name a firmware.elf that bt built.")) from error
        self.id = image_id(self._elf)
        self._sites: SiteMap | None = None

    def sites_for(self, wanted: int) -> SiteMap | None:
        if wanted == self.id and self._sites is None:
            try:
                self._sites = SiteMap(self._elf)
            except (ValueError, TypeError) as error:
                message = f"cannot read the lines in {self.path}: {error}. Use the bt that built it."
                raise BuildError(Diagnostic(message)) from error
        return self._sites if wanted == self.id else None


class Translator:
    """Takes the lines of one log in their order."""

    def __init__(self, find_image: FindImage) -> None:
        self._find_image = find_image
        # The last trace at each level.
        self._traces: dict[int, list[Frame]] = {}

    def translate(self, line: bytes) -> bytes:
        """What a terminal program put before a line, such as the time, comes before each of its frames."""
        return _REFERENCE.sub(self._message, self._with_frames(line)) if SIGN in line else line

    def _message(self, reference: re.Match[bytes]) -> bytes:
        addresses = _addresses(reference)
        sites = self._find_image(int(reference[1], 16)) if reference[2] == b"n" and addresses else None
        return _encoded(text) if sites and (text := sites.null_message_at(addresses[0])) else reference[0]

    def _with_frames(self, line: bytes) -> bytes:
        reference = _REFERENCE.search(line)
        if not reference or reference[2] == b"n" or not line.endswith(_AT, 0, reference.start()):
            return line
        sites = self._find_image(int(reference[1], 16))
        if sites is None:
            return line
        start, end = line[: reference.start() - len(_AT)], line[reference.end() :]
        addresses, kind = _addresses(reference), reference[2]
        frames = [frame for address in addresses for frame in _frames(sites, address, kind == b"f")][:_MOST_FRAMES]
        # Where a log's tabs have become spaces, more of those tell of a deeper level as well.
        level = len(start) - len(start.rstrip())
        outer_level = level if kind == b"c" else max((each for each in self._traces if each < level), default=-1)
        shared = _count_shared(frames, self._traces.get(outer_level, [])) if kind != b"f" else 0
        self._traces = {each: trace for each, trace in self._traces.items() if each < level} | {level: frames}
        texts = [f"at {frame}" for frame in frames[: len(frames) - shared]] + [f"... {shared} more"] * bool(shared)
        between = b"\r\n" if end.endswith(b"\r\n") else b"\n"
        return between.join(start + _encoded(text) for text in texts) + end if texts else b""


def translate_log(text: str, elf: Path | Image) -> str:
    """Leaves the references to other images as they are."""
    if SIGN.decode() not in text:
        return text
    translator = Translator((elf if isinstance(elf, Image) else Image(elf)).sites_for)
    lines = text.encode(errors="surrogatepass").splitlines(keepends=True)
    return b"".join(map(translator.translate, lines)).decode(errors="surrogatepass")


def _addresses(reference: re.Match[bytes]) -> list[int]:
    return [int(each, 16) for each in reference[3].split()]


def _frames(sites: SiteMap, address: int, is_fault: bool) -> tuple[Frame, ...]:
    """A fault is often in the project's C, so its functions are shown too."""
    frames = sites.frames_at(address)
    symbol = sites.symbol_at(address) if is_fault and not frames else None
    if symbol and not symbol.startswith(("bt_", "_start", "export_")) and not is_generated(symbol.partition(".")[0]):
        return (Frame(symbol, "Native Method", 0),)
    return frames


def _count_shared(frames: list[Frame], outer: list[Frame]) -> int:
    pairs = zip(reversed(frames), reversed(outer), strict=False)
    return next((count for count, (own, other) in enumerate(pairs) if own != other), min(len(frames), len(outer)))


def _encoded(text: str) -> bytes:
    return text.encode(errors="replace")
