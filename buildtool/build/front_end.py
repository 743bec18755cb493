"""All that comes before a link: the project's classes, the class library and the stores of summaries."""

from contextlib import ExitStack
from pathlib import Path

from buildtool.build.options import Options
from buildtool.javac.compiler import Compilation, JavaCompiler
from buildtool.link.request import LinkRequest
from buildtool.project.scan import Snapshot
from stdlib_precompiled.cache import cache_directory, open_shared_store
from stdlib_precompiled.library import Library
from summaries.progress import Progress
from summaries.store.store import SummaryStore


class FrontEnd:
    """Its files serve all targets and profiles, and other processes may write them between two calls."""

    def __init__(self, directory: Path, state_directory: Path, resident: bool, progress: Progress) -> None:
        self._directory = directory
        self.cache = cache_directory()
        self.library = Library(self.cache, progress)
        with ExitStack() as resources:
            self._javac = JavaCompiler(directory, state_directory / "javac", self.cache, resident, progress)
            resources.callback(self._javac.close)
            self.shared_store = open_shared_store(self.cache, progress)
            resources.callback(self.shared_store.close)
            self.project_store = SummaryStore(state_directory / "summaries.db", progress)
            resources.callback(self.project_store.close)
            self._resources = resources.pop_all()

    def compile(self, snapshot: Snapshot, options: Options) -> tuple[Compilation, LinkRequest]:
        config = snapshot.config
        compilation = self._javac.compile(snapshot.sources, snapshot.libs, config.encoding)
        return compilation, LinkRequest(
            directory=self._directory,
            classes=compilation.classes,
            read_class=self._javac.read_class,
            pointer_size=options.target.pointer_size,
            libs=snapshot.libs,
            resources=snapshot.resources,
            main=config.main.text if config.main else None,
            main_line=config.main.line if config.main else None,
            keep=config.keep,
            allow=config.allow,
            forbid=config.forbid,
            analysis=options.analysis,
            release=options.release,
            trace_calls=config.trace_calls and not options.release,
        )

    def close(self) -> None:
        self._resources.close()
