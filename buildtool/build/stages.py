"""javac, link and image, kept alive between builds. Importing this loads the whole compiler."""

from pathlib import Path

from buildtool.build.front_end import FrontEnd
from buildtool.build.options import Options
from buildtool.build.output import OutputFolder
from buildtool.build.report import Firmware, Report, Work
from buildtool.build.stopwatch import Stopwatch
from buildtool.explain.history import History, LinkedImage
from buildtool.link.linker import Linker
from buildtool.link.request import Program
from buildtool.project.config import Config
from buildtool.project.scan import Snapshot
from buildtool.toolchain.image import Image, ImageBuilder
from buildtool.toolchain.memory_map import DoesNotFitError
from buildtool.toolchain.options import CodeOptions
from summaries.progress import Progress


class Stages:
    """Each stage finds out by itself how little it has to redo."""

    def __init__(
        self, directory: Path, output: OutputFolder, options: Options, resident: bool, progress: Progress
    ) -> None:
        self.options = options
        self._progress = progress
        self._unsaved = False
        self._history = History(output.folder_for(options))
        front = self._front = FrontEnd(directory, output.state, resident, progress)
        try:
            self._linker = Linker(front.library, front.shared_store, front.project_store, output.link_state(options))
            self._image = ImageBuilder(
                options.target, output.folder_for(options), front.cache, progress, options=_code_options(options)
            )
        except BaseException:
            front.close()
            raise

    def run(self, snapshot: Snapshot, stopwatch: Stopwatch) -> Report:
        compilation, request = self._front.compile(snapshot, self.options)
        stopwatch.lap("javac")

        program = self._linker.link(request)
        self._unsaved = True
        for warning in program.warnings:
            self._progress.warn(warning)
        stopwatch.lap("link", program.seconds)

        image = self._build_image(program, snapshot.config)
        stopwatch.lap("image", image.seconds)

        firmware = Firmware(
            target=self.options.target.reference,
            release=self.options.release is not None,
            analysis=self.options.analysis,
            elf=str(image.elf),
            objects=tuple(map(str, image.objects)),
            flash=image.flash,
            ram=image.ram,
            reachable=program.reachable,
            deleted=program.deleted,
        )
        work = Work(compilation.sources_compiled, program.methods_summarised, program.solved, image.objects_compiled)
        return Report(firmware, work, [*compilation.reasons, *program.reasons, *image.reasons], stopwatch.seconds)

    def _build_image(self, program: Program, config: Config) -> Image:
        self._image.on_link = lambda elf: self._history.add(LinkedImage(elf, program.names))
        try:
            return self._image.build(program.units, config.stack, config.heap, program.has_threads, config.thread_stack)
        except DoesNotFitError as error:
            from buildtool.explain.overflow import with_largest

            linked = self._history.latest()
            raise with_largest(error, linked, self.options.target) if linked else error from None

    def save(self) -> None:
        if self._unsaved:
            self._unsaved = False
            self._linker.save()

    def close(self) -> None:
        self._front.close()


def _code_options(options: Options) -> CodeOptions:
    release = options.release
    return CodeOptions(
        release=release is not None,
        for_speed=release is not None and release.for_speed,
        strict_aliasing=release is not None and release.for_speed and "field-aliasing" not in release.skipped_passes,
        collect_always=options.collect_always,
        sanitize=options.sanitize,
    )
