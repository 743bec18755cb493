"""Holds the compilers, the linker and the image builder between builds. Importing this loads the whole compiler."""

from collections.abc import Callable
from pathlib import Path

from buildtool.codegen.symbol_names import c_names, method_names
from buildtool.codegen.vectors import has_vectors
from buildtool.driver.c_stage import CSide, CStage
from buildtool.driver.front_end import FrontEnd
from buildtool.driver.harness import Harness
from buildtool.driver.history import History, LinkedImage
from buildtool.driver.linker import Linker, Program
from buildtool.driver.options import Options
from buildtool.driver.output import OutputFolder
from buildtool.driver.report import Firmware, Report, Work
from buildtool.driver.stopwatch import Stopwatch
from buildtool.errors import BuildError, Diagnostic
from buildtool.frontend.javac.compiler import JavaCompiler
from buildtool.project.config import Config
from buildtool.project.scan import Snapshot
from buildtool.toolchain.image.builder import Image, ImageBuilder
from buildtool.toolchain.image.library import LibraryBuilder
from buildtool.toolchain.image.memory_map import DoesNotFitError
from buildtool.toolchain.probes import Probes
from summaries.progress import Progress

# The project's store keeps this many summaries for each method of the image, and some to spare.
_VERSIONS_KEPT, _SPARE_SUMMARIES = 4, 500


class Stages:
    """Runs the stages of a build in order. Each finds out by itself how little it has to redo."""

    def __init__(
        self,
        directory: Path,
        output: OutputFolder,
        options: Options,
        resident: bool,
        progress: Progress,
        javac: JavaCompiler,
        harness: Harness | None = None,
    ) -> None:
        self.options = options
        self._progress = progress
        self._harness = harness
        # These are the files outside the scan that the last run's C depended on.
        self.probes: Probes = {}
        self._unsaved = False
        # What the last run built from, if it succeeded.
        self._built: Snapshot | None = None
        self._resident = resident
        self._wants_solution = resident and not options.release
        self._summaries_to_keep = 0
        self._history = History(output.folder_for(options))
        front = self._front = FrontEnd(directory, output.state, resident, progress, javac)
        try:
            state, as_data = output.link_state(options), not (options.debug or options.is_library)
            self._linker = Linker(front.library, front.shared_store, front.project_store, state, as_data, resident)
            folder, builder = output.folder_for(options), LibraryBuilder if options.is_library else ImageBuilder
            self._c = CStage(directory, folder, options, front.cache, progress)
            self._image = builder(options.target, folder, front.cache, progress, options=options.code)
            self._linker.on_fragment = self._image.compiler.offer
            self._linker.on_methods_written = self._image.compiler.end_offers
        except BaseException:
            front.close()
            raise

    def run(self, snapshot: Snapshot, stopwatch: Stopwatch, is_awaited: Callable[[], bool]) -> Report:
        self._built = None
        with self._image.compiler.working():
            report = self._run(snapshot, stopwatch, is_awaited)
        self._built = snapshot
        return report

    def _run(self, snapshot: Snapshot, stopwatch: Stopwatch, is_awaited: Callable[[], bool]) -> Report:
        compilation, request = self._front.compile(snapshot, self.options)
        stopwatch.lap("javac")

        c_side = self._c.run(snapshot, request)
        self.probes = c_side.parts.probes
        if c_side.header:
            stopwatch.lap("c")

        request = c_side.request
        if self._harness:
            request = self._harness.prepare(snapshot, request, self._front.library, self._linker.solution)
            stopwatch.lap("discover")

        program = self._linker.link(request, self.options.release)
        self._unsaved = True
        if self._wants_solution and not program.solved:
            self._linker.prepare()
        self._wants_solution = False
        if program.methods_summarised:
            self._summaries_to_keep = _VERSIONS_KEPT * program.reachable + _SPARE_SUMMARIES
        for warning in program.warnings:
            self._progress.warn(warning)
        if self.options.target.interrupt_warning and any(map(has_vectors, program.units.values())):
            self._progress.warn(self.options.target.interrupt_warning)
        stopwatch.lap("link", program.seconds)

        self._image.defers_map = self._resident and not is_awaited()
        try:
            image = self._build_image(program, snapshot.config, c_side)
        except BuildError:
            self.finish()
            raise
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
            header=c_side.header,
            is_library=self.options.is_library,
        )
        objects_compiled = image.objects_compiled + len(c_side.parts.compiled)
        work = Work(
            compilation.sources_compiled,
            program.methods_summarised,
            program.solved,
            objects_compiled,
            program.nodes_touched,
        )
        c_reasons = [f"compiled {path}: it, a header or a setting changed" for path in c_side.parts.compiled]
        return Report(
            firmware, work, [*compilation.reasons, *c_reasons, *program.reasons, *image.reasons], stopwatch.seconds
        )

    def _build_image(self, program: Program, config: Config, c_side: CSide) -> Image:
        names = (*program.names, c_names(c_side.parts.defined)) if c_side.parts.defined else program.names
        self._image.on_link = lambda elf: self._history.hold(LinkedImage(elf, names))
        self._image.data, self._image.compiler.fragments = program.data, program.fragments
        self._image.own_c = c_side.parts
        self._image.java_names = method_names(program.names) if self.options.debug else {}
        if isinstance(self._image, LibraryBuilder):
            if program.has_threads:
                message = (
                    "a library runs on its caller's stack, so it cannot start threads or use wait and notify. "
                    "`bt why --lib java.lang.Thread.start` shows what starts one."
                )
                raise BuildError(Diagnostic(message))
            return self._image.build_library(program.units, config.library, c_side.exports)
        try:
            return self._image.build(program.units, config.stack, config.heap, program.has_threads, config.thread_stack)
        except DoesNotFitError as error:
            # Only this failure needs the attribution of bytes.
            from buildtool.driver.overflow import with_largest

            linked = self._history.latest()
            raise with_largest(error, linked, self.options.target) if linked else error from None

    def finish(self) -> None:
        """Does the part of the last run that its report need not wait for. The project is still locked."""
        self._history.store()

    def complete(self) -> None:
        """Writes the products that a resident build leaves for later."""
        self._image.complete()
        self.finish()

    def stand_by(self, may_go_on: Callable[[], bool]) -> None:
        if self._built:
            self._front.rehearse(self._built, may_go_on)
            if may_go_on():
                self._linker.stand_by()

    def save(self) -> None:
        self.complete()
        if self._unsaved:
            self._unsaved = False
            self._linker.save()
        if self._summaries_to_keep:
            self._front.project_store.keep_newest(self._summaries_to_keep)
            self._summaries_to_keep = 0

    def close(self) -> None:
        self.finish()
        self._front.close()
