"""What a compile is told about a project's annotation processors."""

import os
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from buildtool.errors import BuildError
from buildtool.frontend.javac.conversation import SourceErrors
from buildtool.frontend.javac.generated import GeneratedFiles
from buildtool.frontend.javac.libraries import Libraries
from buildtool.project.compilers import Processing
from buildtool.project.digests import InputFile
from buildtool.project.scan import Snapshot
from summaries.storage.digests import combined_digest

SERVICES = "META-INF/services/javax.annotation.processing.Processor"


class ProcessorSetup(NamedTuple):
    processing: Processing
    # The jars and folders of the path, and Lombok's settings.
    files: tuple[InputFile, ...]
    # The project's own, which processors may read, by name on the class path.
    resources: Mapping[str, InputFile] = {}

    def key(self, generated: GeneratedFiles) -> bytes:
        files = ((str(file.path), file.digest) for file in self.files)
        return combined_digest([*files, ("", ascii((self.processing, generated.prefix)).encode())])


def processors_of(snapshot: Snapshot) -> ProcessorSetup | None:
    processing = snapshot.layout.processing
    return ProcessorSetup(processing, snapshot.processors, snapshot.resources) if processing.path else None


def with_hint_of_processors(failure: SourceErrors, libraries: Libraries, setup: ProcessorSetup | None) -> SourceErrors:
    """Points out libraries that hold a processor which did not run, as javac before version 23 would have run it."""
    named = {os.path.basename(path) for path in setup.processing.path} if setup else set()
    unnamed: list[str] = []
    with suppress(BuildError):
        unnamed = [path.name for path, _ in libraries.find_file(SERVICES) if path.name not in named]
    if not unnamed:
        return failure
    *others, last = failure.diagnostics
    hint = f"The annotation processors in {', '.join(unnamed)} did not run. If the sources need them, add the"
    hint += f" {'jar' if len(unnamed) == 1 else 'jars'} to `processors` in bt.toml."
    return SourceErrors(*others, last._replace(message=f"{last.message}\n{hint}"))
