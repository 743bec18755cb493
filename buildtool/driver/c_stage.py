"""The stage between javac and the link: writes the header, and compiles the project's C against it."""

import os
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.c_header import Declarations, header_text
from buildtool.driver.options import Options
from buildtool.link.exports import init_name
from buildtool.link.request import LinkRequest
from buildtool.paths import path_from
from buildtool.project.scan import Snapshot
from buildtool.toolchain.compilers.selection import open_tools
from buildtool.toolchain.objects.cache import ObjectCache
from buildtool.toolchain.objects.project_c import CCompiler, CParts
from buildtool.toolchain.objects.workspace import STATE
from buildtool.toolchain.objects.written import WrittenFiles
from summaries.progress import Progress
from summaries.storage.digests import content_digest
from summaries.storage.files import write_if_changed


class CSide(NamedTuple):
    """What the project's own C adds to a build."""

    # It tells the linker which native methods have a function.
    request: LinkRequest
    parts: CParts
    # It is the header's path, or empty if the project has no use for one.
    header: str = ""
    # The functions that Java defines.
    exports: tuple[str, ...] = ()


class CStage:
    def __init__(self, project: Path, output: Path, options: Options, cache: Path, progress: Progress) -> None:
        self._project, self._output, self._options = project, output, options
        self._cache, self._progress = cache, progress
        self._include_folder = output / "include"
        self._declarations = Declarations()

    @cached_property
    def _compiler(self) -> CCompiler:
        target = self._options.target
        tools = open_tools(target, self._options.code, self._project)
        cache = ObjectCache(self._cache, self._output / STATE, self._progress)
        return CCompiler(target, tools, self._project, self._output, cache, self._progress)

    def run(self, snapshot: Snapshot, request: LinkRequest) -> CSide:
        files, config = snapshot.c_files, snapshot.config
        if not (files.sources or files.archives or request.library):
            self._warn_of(files.uncompiled)
            return CSide(request, CParts())
        functions = self._declarations.of(request)
        text = header_text(config.library, functions, request.library is not None).encode()
        header = self._include_folder / f"{config.library}.h"
        self._include_folder.mkdir(parents=True, exist_ok=True)
        WrittenFiles(self._output).keep_only("include/.*", [f"include/{header.name}"])
        write_if_changed(header, text)

        relative = path_from(request.directory, header)
        digests = {**files.digests, relative: content_digest(text)}
        folders = (os.path.dirname(relative), *files.include_folders)
        natives = [each.name for each in functions if not each.is_export]
        parts = self._compiler.build(files.sources, digests, folders, config.c_defines, files.archives, natives)
        self._warn_of(path for path in files.uncompiled if path not in parts.read)
        # The link hears only of these, so that other changes to the C do not disturb it.
        bound = tuple(sorted(parts.defined.intersection(natives)))
        exports = [each.name for each in functions if each.is_export]
        exports += [init_name(request.library)] if request.library else []
        return CSide(request._replace(c_symbols=bound), parts, str(header), tuple(exports))

    def _warn_of(self, uncompiled: Iterable[str]) -> None:
        for path in uncompiled:
            remedy = (
                "Name it .S" if path.endswith(".s") else "Build C++ into an archive, and name that under `archives`"
            )
            self._progress.warn(f"{path} is left out, as bt compiles only .c and .S files. {remedy}.")
