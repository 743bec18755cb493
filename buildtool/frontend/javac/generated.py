"""The folder that holds what annotation processors wrote. Users read the sources there, and the linker resources."""

import os
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.paths import path_from
from buildtool.project.digests import InputFile
from buildtool.project.walk import is_leftover
from summaries.storage.digests import content_digest
from summaries.storage.files import write_if_changed


class GeneratedFiles:
    """Like a source, each file goes by its path within the project."""

    def __init__(self, directory: Path, folder: Path) -> None:
        self.directory = directory
        self._folder = folder

    @cached_property
    def prefix(self) -> str:
        return path_from(self.directory, self._folder) + "/"

    @property
    def source_prefix(self) -> str:
        return self.prefix + "sources/"

    @property
    def class_prefix(self) -> str:
        return self.prefix + "classes/"

    def class_in(self, path: str) -> str | None:
        """Returns the internal name of the class if the file is one."""
        is_class = path.startswith(self.class_prefix) and path.endswith(".class")
        return path.removeprefix(self.class_prefix).removesuffix(".class") if is_class else None

    def resources(self, digests: Mapping[str, bytes]) -> dict[str, InputFile]:
        return {
            path.removeprefix(self.class_prefix): InputFile(self._file(path), digest)
            for path, digest in digests.items()
            if path.startswith(self.class_prefix) and not self.class_in(path)
        }

    def find_altered(self, digests: Mapping[str, bytes]) -> str | None:
        for path, digest in digests.items():
            try:
                if content_digest(self._file(path).read_bytes()) != digest:
                    return path
            except OSError:
                return path
        return None

    def write(self, files: Mapping[str, bytes]) -> None:
        for path, content in files.items():
            try:
                write_if_changed(self._file(path), content)
            except OSError as error:
                raise BuildError(Diagnostic(f"cannot write the generated file: {error.strerror}", path)) from None

    def replace_all(self, files: Mapping[str, bytes]) -> None:
        """Removes first, since a new name may differ from an old one only in case."""
        wanted = {str(self._file(path)) for path in files}
        for folder, _, names in os.walk(self._folder, topdown=False):
            # Nothing reads a file that stays behind. An editor may keep its own beside one that it shows.
            for name in names:
                if os.path.join(folder, name) not in wanted and not is_leftover(name):
                    with suppress(OSError):
                        os.unlink(os.path.join(folder, name))
            with suppress(OSError):
                os.rmdir(folder)
        self.write(files)

    def _file(self, path: str) -> Path:
        return self._folder / path.removeprefix(self.prefix)
