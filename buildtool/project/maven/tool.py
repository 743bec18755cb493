"""Maven as the tool that describes a project. Importing this is cheap."""

import os
from collections.abc import Iterable
from pathlib import Path

from buildtool.project.build_model import BuildModel
from buildtool.project.build_tool import BuildTool, SelectionReader
from buildtool.project.digests import FileDigests, InputFile
from buildtool.project.maven.filtering import Filtering
from buildtool.project.maven.model import POM
from summaries.progress import Progress


class Maven(BuildTool):
    name = "Maven"

    def __init__(self, directory: Path, state: Path, digests: FileDigests, progress: Progress) -> None:
        super().__init__(directory, state, digests, progress)
        self._filtering = Filtering(directory, state / "filtered", digests, progress)
        self._test_filtering = Filtering(directory, state / "filtered-for-tests", digests, progress, of_tests=True)

    def resources(self, model: BuildModel, read: SelectionReader, of_tests: bool) -> dict[str, InputFile]:
        found: dict[str, InputFile] = {}
        # For the names that Maven filters: the files that it starts from, and where it writes the result.
        originals: list[str] = []
        outputs: dict[str, str] = {}
        for module in model.tests.modules if of_tests and model.tests else model.modules:
            own: dict[str, list[InputFile]] = {}
            for selection in module.selections:
                for name, digest in read(selection).items():
                    known_as = selection.prefix + name
                    own.setdefault(known_as, []).append(InputFile(Path(selection.folder, name), digest))
                    if selection in module.filtered and known_as not in found:
                        outputs[known_as] = os.path.join(module.output, known_as)
            for name, files in own.items():
                if name not in found:
                    found[name] = files[0]
                    originals += (str(file.path) for file in files if name in outputs)
        if not outputs:
            return found
        filtering = self._test_filtering if of_tests else self._filtering
        filtered = filtering.results(outputs, [*model.inputs, *model.filter_files, *originals])
        return {name: file for name, file in found.items() if name not in outputs} | filtered

    def _ask(self, with_tests: bool) -> BuildModel:
        # These load an XML parser and subprocess, which a build that has the answer does not need.
        from buildtool.project.maven.inquiry import ask_maven
        from buildtool.project.maven.reactor import find_reactor

        return ask_maven(find_reactor(self._directory / POM), with_tests, self._progress)

    def _expected_inputs(self) -> Iterable[str]:
        from buildtool.project.maven.reactor import find_reactor

        return find_reactor(self._directory / POM).inputs

    def _variables(self, model: BuildModel) -> Iterable[str]:
        return ("MAVEN_ARGS", "JAVA_HOME")
