"""Decides which build tool, if any, describes a project."""

import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from buildtool.project.build_model import BuildModel
from buildtool.project.config import CONFIG_FILE, Config
from buildtool.project.digests import FileDigests
from buildtool.project.gradle.files import own_script
from buildtool.project.maven.model import POM
from summaries.progress import Progress

# A project without a build tool is spared these imports.
if TYPE_CHECKING:
    from buildtool.project.build_tool import BuildTool


class Description(NamedTuple):
    tool: "BuildTool"
    model: BuildModel


def uses_maven(directory: Path, config: Config) -> bool:
    return config.maven and (directory / POM).is_file() and not (config.gradle and own_script(directory))


def uses_gradle(directory: Path, config: Config) -> bool:
    """Unless `gradle` is set, Gradle is asked only if nothing else describes the project."""
    is_described = config.sources is not None or bool(config.libs) or (directory / POM).is_file()
    return (not is_described if config.gradle is None else config.gradle) and own_script(directory) is not None


def can_do_without_gradle(directory: Path, config: Config) -> bool:
    return not config.gradle and (directory / "src").is_dir()


class ToolChoice:
    """It keeps the tools, and so their answers, from one scan to the next."""

    def __init__(self, directory: Path, state: Path, digests: FileDigests, progress: Progress) -> None:
        self._directory, self._state, self._digests, self._progress = directory, state, digests, progress
        self._has_warned = False

    def describe(self, config: Config, with_tests: bool) -> Description | None:
        if uses_maven(self._directory, config):
            return Description(self._maven, self._maven.model(with_tests))
        return self._describe_by_gradle(config, with_tests) if uses_gradle(self._directory, config) else None

    def _describe_by_gradle(self, config: Config, with_tests: bool) -> Description | None:
        """A project that can be built by its folders alone is, if Gradle is missing or knows none of them."""
        from buildtool.project.build_tool import ToolMissing

        try:
            model = self._gradle.model(with_tests)
        except ToolMissing as error:
            if not can_do_without_gradle(self._directory, config):
                raise
            if not self._has_warned:
                effect = "bt builds what is in src/, without Gradle's dependencies and settings"
                self._progress.warn(
                    f"{error.reason}. So {effect}. `gradle = false` in {CONFIG_FILE} ends this warning."
                )
            self._has_warned = True
            return None
        folders = (each.folder for each in model.sources + (model.tests.sources if model.tests else ()))
        is_unrelated = can_do_without_gradle(self._directory, config) and not any(map(os.path.isdir, folders))
        return None if is_unrelated or not model.sources else Description(self._gradle, model)

    @cached_property
    def _maven(self) -> "BuildTool":
        from buildtool.project.maven.tool import Maven

        return Maven(self._directory, self._state, self._digests, self._progress)

    @cached_property
    def _gradle(self) -> "BuildTool":
        from buildtool.project.gradle.tool import Gradle

        return Gradle(self._directory, self._state, self._digests, self._progress)
