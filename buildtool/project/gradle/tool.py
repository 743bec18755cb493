"""Gradle as the tool that describes a project. Importing this is cheap."""

import os
from collections.abc import Iterable
from pathlib import Path

from buildtool.project.build_model import BuildModel
from buildtool.project.build_tool import BuildTool, SelectionReader
from buildtool.project.digests import InputFile

_VARIABLES = ("GRADLE_OPTS", "GRADLE_USER_HOME", "JAVA_OPTS")
_PROPERTY_PREFIX = "ORG_GRADLE_PROJECT_"


class Gradle(BuildTool):
    name = "Gradle"

    def resources(self, model: BuildModel, read: SelectionReader, of_tests: bool) -> dict[str, InputFile]:
        """Those that Gradle rewrites are in its own output, since asking it has run that task."""
        found: dict[str, InputFile] = {}
        for selection in model.tests.resources if of_tests and model.tests else model.resources:
            for name, digest in read(selection).items():
                found.setdefault(name, InputFile(Path(selection.folder, name), digest))
        return found

    def _ask(self, with_tests: bool) -> BuildModel:
        # This loads subprocess and a JSON parser, which a build that has the answer does not need.
        from buildtool.project.gradle.inquiry import ask_gradle

        return ask_gradle(self._directory, with_tests, self._progress)

    def _expected_inputs(self) -> Iterable[str]:
        from buildtool.project.gradle.build_files import expected_files

        return expected_files(self._directory)

    def _variables(self, model: BuildModel) -> Iterable[str]:
        properties = sorted(name for name in os.environ if name.startswith(_PROPERTY_PREFIX))
        return (*_VARIABLES, *properties, *model.variables)
