"""Gets a method's summary: from memory, else from the last link, else from a store, else by summarising it."""

from collections.abc import Callable
from functools import partial

from buildtool.link.classes.loaded import LoadedClass, Origin, Summary
from buildtool.link.classes.probes import with_probes
from buildtool.link.classes.problem import unlinkable_method
from buildtool.link.classes.recent_summaries import Fetched, RecentSummaries
from summaries.classfile.model import ClassFormatError, Code, Method
from summaries.codec import decode_graph, pack
from summaries.lowering.assembler import invented_for, is_synthetic
from summaries.lowering.lower import Lowered, decoder_of, lower
from summaries.lowering.origins import Origins
from summaries.storage.digests import content_digest
from summaries.store.store import EncodedSummary, SummaryStore
from summaries.summary import summarise, summary_key


class SummaryLoader:
    def __init__(self, shared: SummaryStore, project: SummaryStore) -> None:
        self._stores = {Origin.LIBRARY: shared, Origin.JAR: shared, Origin.PROJECT: project}
        self.summarised = 0
        self.recent: RecentSummaries | None = None

    def load(self, owner: LoadedClass, method: Method, has_threads: bool) -> Summary:
        summary = owner.summaries.get((method, has_threads))
        if summary is None:
            try:
                summary = owner.summaries[method, has_threads] = self._fetch(owner, method, has_threads)
            except ClassFormatError as error:
                raise unlinkable_method(method, f"cannot be compiled: {error}") from error
            summary.source_map = owner.file.source_map
        return summary

    def flush(self) -> None:
        self._stores[Origin.LIBRARY].flush()
        self._stores[Origin.PROJECT].flush()

    def _fetch(self, owner: LoadedClass, method: Method, has_threads: bool) -> Summary:
        find_origins = None
        if owner.origin is not Origin.LINKER and not is_synthetic(owner.file.name):
            # An edit gives the method other code, and this summary is still that of the old.
            find_origins = partial(_origins, owner, method, decoder_of(method, has_threads), has_threads)
        if self.recent and (fetched := self.recent.get(owner, method, has_threads)):
            return _summary_of(fetched, [], find_origins)
        lowered = lower_as_linked(owner, method, has_threads)
        key = summary_key(method, lowered.code)
        store = self._stores.get(owner.origin)
        blobs = None if store is None else store.get(key)
        if blobs is None:
            blobs = EncodedSummary(*summarise(method, lowered.code))
            if store is not None:
                store.put(key, *blobs)
                self.summarised += 1
        source, lines = owner.source or method.source, lowered.code.lines
        digest = content_digest(pack((key, source, lines, _unlowered(lowered))))
        fetched = Fetched(blobs.graph, blobs.ir, source, lines, digest)
        # Only lowering can give the classes that a method invents.
        if self.recent and not lowered.classes:
            self.recent.put(owner, method, has_threads, fetched)
        return _summary_of(fetched, [owner.invented(file, source) for file in lowered.classes], find_origins)


def lower_as_linked(owner: LoadedClass, method: Method, has_threads: bool) -> Lowered:
    """Gives the code that a method's summary is made of, and so the code that the summary's positions refer to."""
    # The scheduler's clock calls what is invented for a chip, so a poll there would look like recursion.
    is_library = owner.origin is Origin.LIBRARY or invented_for(owner.file.name) == "bt/internal/Hardware"
    lowered = lower(owner.file, method, has_threads, is_library, owner.has_assertions)
    return with_probes(lowered) if owner.origin is Origin.JAR else lowered


def _unlowered(lowered: Lowered) -> object:
    """Gives what messages and debuggers are told of a method beyond its lowered code."""
    original = lowered.original
    return original.variables(), original is not lowered.code and original.instructions


def _origins(owner: LoadedClass, method: Method, decode: Callable[[], Code], has_threads: bool) -> Origins:
    return Origins(method, decode(), lambda numbered: lower_as_linked(owner, numbered, has_threads).code)


def _summary_of(fetched: Fetched, invented: list[LoadedClass], find_origins: Callable[[], Origins] | None) -> Summary:
    graph = decode_graph(fetched.graph)
    children: list[list[int]] = [[] for _ in graph.regions]
    for index, region in enumerate(graph.regions):
        for parent in region.parents:
            children[parent].append(index)
    _, function, source, lines, digest = fetched
    graph_digest = content_digest(fetched.graph)
    return Summary(graph, graph_digest, function, source, lines, digest, invented, children, find_origins)
