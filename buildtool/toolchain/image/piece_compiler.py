"""Gets the machine code of methods, one by one from the cache, and in batches from the compiler.

Starting clang takes as long as compiling a few methods, so a batch takes what is missing from any number of units.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.fragment import Fragment
from buildtool.codegen.shapes import Shape, batch_text, shape_of
from buildtool.toolchain.compilers.clang import Tools, tool_failure
from buildtool.toolchain.compilers.processes import Job
from buildtool.toolchain.objects.cache import ObjectCache
from buildtool.toolchain.objects.pieces import Piece, Placed, cut_pieces, join_pieces
from buildtool.toolchain.objects.workspace import SCRATCH, scratch_name
from buildtool.toolchain.traces.frame_sizes import frame_section
from summaries.codec import pack, unpack
from summaries.storage.digests import text_key
from summaries.storage.files import write_atomically

# These count characters of C. Less than the first is not worth another process. With the second, starting takes a
# twentieth of the time.
_SMALLEST_BATCH, _FULL_BATCH = 4_000, 60_000


class _Keyed(NamedTuple):
    key: str
    shape: Shape


class PieceCompiler:
    """Serves one build."""

    def __init__(self, tools: Tools, fingerprint: str, cache: ObjectCache, directory: Path, by_frame: bool) -> None:
        """With `by_frame`, the sections of functions are named for the walk of the stack."""
        self._tools, self._fingerprint, self._cache = tools, fingerprint, cache
        self._directory, self._by_frame = directory, by_frame
        self._shapes: dict[Fragment, _Keyed] = {}
        # By key: the pieces at hand, packed; those that the cache lacked; and the shapes that are in no batch yet.
        self._pieces: dict[str, bytes] = {}
        self._missing: set[str] = set()
        self._waiting: dict[str, Shape] = {}
        self._waiting_size = 0
        self._scratch: list[str] = []

    @property
    def has_batch(self) -> bool:
        return self._waiting_size >= _SMALLEST_BATCH

    @property
    def has_remnant(self) -> bool:
        """Tells whether shapes wait, but too few to share among cores."""
        return bool(self._waiting) and not self.has_batch

    def ask_for(self, fragments: Iterable[Fragment]) -> list[str]:
        """Returns the keys of those pieces that were in no cache, even if they have been compiled since."""
        keys = []
        for fragment in fragments:
            if (keyed := self._shapes.get(fragment)) is None:
                shape = shape_of(fragment)
                keyed = self._shapes[fragment] = _Keyed(text_key(self._fingerprint + shape.text), shape)
                self._look_up(*keyed)
            if keyed.key in self._missing:
                keys.append(keyed.key)
        return keys

    def next_job(self) -> Job:
        """Takes a batch from the shapes that wait."""
        sizes = accumulate((len(shape.text) for shape in self._waiting.values()), initial=0)
        return self._job([key for key, before in zip(self._waiting, sizes, strict=False) if before < _FULL_BATCH])

    def jobs(self, keys: Iterable[str], cores: int) -> list[Job]:
        """Takes those of the shapes that still wait, in batches that keep the cores busy until the same time."""
        waiting = list(filter(self._waiting.__contains__, keys))
        total = self._size(waiting)
        # On more than one core, the last batches decide how long some stand idle.
        rounds = -(-total // (cores * _FULL_BATCH))
        size = max(_SMALLEST_BATCH, total // max(1, rounds * cores))
        batches = self._divided(waiting, max(1, round(total / size)))
        return list(map(self._job, sorted(batches, key=self._size, reverse=True)))

    def object_of(self, fragments: Sequence[Fragment]) -> bytes:
        """All of them must have been asked for, and their jobs must have ended."""
        keyed = ((self._shapes[fragment], fragment) for fragment in fragments)
        placed = [Placed(Piece(*unpack(self._pieces[key])), shape, fragment) for (key, shape), fragment in keyed]
        return join_pieces(placed, self._tools.is_position_independent)

    def close(self) -> None:
        for path in self._scratch:
            with suppress(OSError):
                (self._directory / path).unlink()

    def _look_up(self, key: str, shape: Shape) -> None:
        if key in self._pieces or key in self._missing:
            return
        if (packed := self._cache.get(key)) is not None:
            self._pieces[key] = packed
        else:
            self._missing.add(key)
            self._waiting[key] = shape
            self._waiting_size += len(shape.text)

    def _size(self, keys: list[str]) -> int:
        return sum(len(self._waiting[key].text) for key in keys)

    def _divided(self, keys: list[str], count: int) -> Iterator[list[str]]:
        """Yields up to so many batches of about one size."""
        batches: list[list[str]] = [[] for _ in range(count)]
        sizes = [0] * count
        for key in sorted(keys, key=lambda key: -len(self._waiting[key].text)):
            lightest = sizes.index(min(sizes))
            batches[lightest].append(key)
            sizes[lightest] += len(self._waiting[key].text)
        return filter(None, batches)

    def _job(self, keys: list[str]) -> Job:
        self._waiting_size -= self._size(keys)
        shapes = [self._waiting.pop(key) for key in keys]
        # A launcher's cache goes by the name of the source too.
        source, output = f"{SCRATCH}/{text_key(''.join(keys))}.c", scratch_name(".o")
        self._scratch += (source, output)
        text = batch_text(shape.text for shape in shapes)
        write_atomically(self._directory / source, text.encode(errors="surrogatepass"))

        def finish(status: int, messages: str) -> None:
            if status:
                raise tool_failure(f"compiling the methods in {self._directory / 'c'}", status, messages)
            content = (self._directory / output).read_bytes()
            pieces = cut_pieces(content, len(keys), frame_section if self._by_frame else lambda _: None)
            for key, piece in zip(keys, pieces, strict=True):
                self._pieces[key] = pack(piece)
                self._cache.put(key, self._pieces[key])

        return Job(self._tools.batch_command(source, output), finish)
