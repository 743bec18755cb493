"""Decides which build tool, if any, describes a project."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from buildtool.project.config import Config
from buildtool.project.digests import FileDigests
from buildtool.project.maven.model import POM
from summaries.progress import Progress

# A project without a build tool is spared these imports.
if TYPE_CHECKING:
    from buildtool.project.build_tool import BuildTool


class ToolChoice:
    """It keeps the tools, and so their answers, from one scan to the next."""

    def __init__(self, directory: Path, state: Path, digests: FileDigests, progress: Progress) -> None:
        self._directory, self._state, self._digests, self._progress = directory, state, digests, progress

    def tool_for(self, config: Config) -> "BuildTool | None":
        return self._maven if config.maven and (self._directory / POM).is_file() else None

    @cached_property
    def _maven(self) -> "BuildTool":
        from buildtool.project.maven.tool import Maven

        return Maven(self._directory, self._state, self._digests, self._progress)
