"""javac, link and image, kept alive between builds. Importing this loads the whole compiler."""

from contextlib import ExitStack
from pathlib import Path

from buildtool.build.output import OutputFolder
from buildtool.build.report import Firmware, Report, Work
from buildtool.build.stopwatch import Stopwatch
from buildtool.javac.compiler import JavaCompiler
from buildtool.link.linker import Linker
from buildtool.link.request import LinkRequest
from buildtool.project.scan import Snapshot
from buildtool.targets.target import Target
from buildtool.toolchain.image import ImageBuilder
from stdlib_precompiled.cache import cache_directory, open_shared_store
from stdlib_precompiled.library import Library
from summaries.progress import Progress
from summaries.store.store import SummaryStore


class Stages:
    """Each stage finds out by itself how little it has to redo."""

    def __init__(
        self, directory: Path, output: OutputFolder, target: Target, resident: bool, progress: Progress
    ) -> None:
        self.target = target
        self._directory = directory
        self._unsaved = False
        cache = cache_directory()
        with ExitStack() as resources:
            self._javac = JavaCompiler(directory, output.javac_state, cache, resident, progress)
            resources.callback(self._javac.close)
            shared = open_shared_store(cache, progress)
            resources.callback(shared.close)
            own = SummaryStore(output.state / "summaries.db", progress)
            resources.callback(own.close)
            self._linker = Linker(Library(cache, progress), shared, own, output.link_state(target.name))
            self._image = ImageBuilder(target, output.of_target(target.name), cache, progress)
            self._resources = resources.pop_all()

    def run(self, snapshot: Snapshot, stopwatch: Stopwatch) -> Report:
        config = snapshot.config
        compilation = self._javac.compile(snapshot.sources, snapshot.libs, config.encoding)
        stopwatch.lap("javac")

        request = LinkRequest(
            directory=self._directory,
            classes=compilation.classes,
            read_class=self._javac.read_class,
            pointer_size=self.target.pointer_size,
            libs=snapshot.libs,
            resources=snapshot.resources,
            main=config.main.text if config.main else None,
            keep=config.keep,
            allow=config.allow,
        )
        program = self._linker.link(request)
        self._unsaved = True
        stopwatch.lap("link", program.seconds)

        image = self._image.build(program.units, config.stack, config.heap)
        stopwatch.lap("image", image.seconds)

        objects = tuple(map(str, image.objects))
        return Report(
            Firmware(
                self.target.name, str(image.elf), objects, image.flash, image.ram, program.reachable, program.deleted
            ),
            Work(compilation.sources_compiled, program.methods_summarised, program.solved, image.objects_compiled),
            [*compilation.reasons, *program.reasons, *image.reasons],
            stopwatch.seconds,
        )

    def save(self) -> None:
        if self._unsaved:
            self._unsaved = False
            self._linker.save()

    def close(self) -> None:
        self._resources.close()
