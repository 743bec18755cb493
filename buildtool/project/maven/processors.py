"""Finds the annotation processors that javac would run under Maven."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from itertools import pairwise
from pathlib import Path

from buildtool.project.compilers import Processing
from buildtool.project.maven.dependencies import Dependency
from buildtool.project.maven.extension import ToolJars
from buildtool.project.maven.module import PROGRAM, Artifact, Execution, Module, Part, listed, text, texts
from buildtool.project.processor_services import declared_processors
from buildtool.project.walk import walk
from stdlib_precompiled.jdk import feature_release, find_javac, javac_version
from summaries.progress import Progress

_AUTO_SERVICE = re.compile(rb"@(?:[\w.]+\.)?AutoService\s*\([^)]*\bProcessor\s*(?:\.|::)\s*class")
# From this release on, javac looks for processors on the class path only if an option says that it should.
_FIRST_WITHOUT_DISCOVERY = 23
_PATH_FLAGS = ("-processorpath", "--processor-path")


class Processors:
    def __init__(
        self, modules: Iterable[Module], dependencies: Mapping[Artifact, list[Dependency]], tools: ToolJars
    ) -> None:
        self._by_output = {module.output(PROGRAM): module for module in modules if module.has_code}
        self._dependencies, self._tools = dependencies, tools
        self._offers = cache(self._offers_processors)

    def of(self, module: Module, part: Part) -> list[Processing]:
        """Returns those of each run of javac that has any."""
        runs = (self._of_run(module, part, run) for run in module.compilations(part))
        return [processing for processing in runs if processing.path]

    def modules_on(self, path: Iterable[str]) -> list[Module]:
        return [self._by_output[entry] for entry in path if entry in self._by_output]

    def hosts(self, processing: Processing) -> list[Module]:
        """Returns the modules of the project that hold the processors themselves."""
        return [each for each in self.modules_on(processing.path) if self._holds(each, processing.names)]

    def _of_run(self, module: Module, part: Part, run: Execution) -> Processing:
        words = _arguments(run, part)
        modes = [module.setting(run.settings, "proc", "maven.compiler")]
        modes += (word.removeprefix("-proc:") for word in words if word.startswith("-proc:"))
        if modes[-1] == "none":
            return Processing()
        named = _values(words, ("-processor",))
        names = tuple(named[-1].split(",")) if named else listed(run.settings, "annotationProcessors")
        options = tuple(word[2:] for word in words if word.startswith("-A"))
        if given := _values(words, _PATH_FLAGS):
            path = tuple(filter(os.path.exists, map(module.path, given[-1].split(os.pathsep))))
        elif run.settings.find("annotationProcessorPaths/*") is not None:
            path = tuple(map(os.path.normpath, self._tools.processors(module, run.id)))
        else:
            path = self._class_path(module, part, names)
            if path and not (names or options or modes[-1] or self._javac_discovers):
                return Processing()
        return Processing(path, names, options) if names or any(map(self._offers, path)) else Processing()

    def _class_path(self, module: Module, part: Part, names: Sequence[str]) -> tuple[str, ...]:
        """Returns the class path if it has processors. Of the project's modules it has only those that they need."""
        unseen = () if part.is_tests else ("runtime", "test")
        visible = [each for each in self._dependencies[module.artifact] if each.scope not in unseen]
        entries = [os.path.normpath(each.path) for each in visible]
        hosts = [each for each in self.modules_on(entries) if self._holds(each, names)]
        needed = {os.path.normpath(each.path) for host in hosts for each in self._dependencies[host.artifact]}
        needed.update(host.output(PROGRAM) for host in hosts)
        path = tuple(entry for entry, each in zip(entries, visible, strict=True) if each.is_jar or entry in needed)
        return path if names or any(map(self._offers, path)) else ()

    def _holds(self, module: Module, names: Sequence[str]) -> bool:
        files = [name.partition("$")[0].replace(".", "/") + ".java" for name in names]
        named = (os.path.join(each.folder, file) for each in module.sources(PROGRAM) for file in files)
        return any(map(os.path.isfile, named)) or self._offers(module.output(PROGRAM))

    def _offers_processors(self, entry: str) -> bool:
        if not (module := self._by_output.get(entry)):
            return bool(declared_processors(entry))
        # Maven has yet to compile the module.
        if any(declared_processors(each.folder) for each in module.resources(PROGRAM).selections):
            return True
        uses_auto_service = any("auto-service" in each.artifact.name for each in self._dependencies[module.artifact])
        sources = (Path(each.folder, name) for each in module.sources(PROGRAM) for name in walk(each.folder))
        return uses_auto_service and any(_AUTO_SERVICE.search(source.read_bytes()) for source in sources)

    @cached_property
    def _javac_discovers(self) -> bool:
        return feature_release(javac_version(find_javac())) < _FIRST_WITHOUT_DISCOVERY


def combined(runs: Sequence[Processing], has_names: bool, progress: Progress) -> Processing:
    """bt compiles all modules together, so it runs the processors of each.

    javac discovers none once any is named. So if `has_names` says that some run names them, all must.
    """
    options: dict[str, str] = {}
    for run in runs:
        # Of two values in one run, javac takes the last.
        for key, option in {option.partition("=")[0]: option for option in run.options}.items():
            if options.setdefault(key, option) != option:
                progress.warn(f"bt compiles all modules together, with -A{options[key]} and so without -A{option}")
    path = tuple(dict.fromkeys(entry for run in runs for entry in run.path))
    names: list[str] = []
    for run in runs if has_names else ():
        names += run.names or (name for entry in run.path for name in declared_processors(entry))
    return Processing(path, tuple(dict.fromkeys(names)), tuple(options.values()))


def has_processing_plugin(module: Module, part: Part) -> bool:
    """Tells whether a plugin runs processors as a code generator, before the compiler's turn."""
    goals = ("process-test", "test-process") if part.is_tests else ("process",)
    return any(module.executions(plugin, goal) for plugin in ("maven-processor", "apt-maven") for goal in goals)


def _arguments(run: Execution, part: Part) -> list[str]:
    """Returns the words that the POM adds to javac's command line, in the plugin's order."""

    def key(name: str) -> str:
        return part.camel(name) if run.settings.find(part.camel(name)) is not None else name

    words: list[str] = []
    for each in run.settings.iterfind(f"{key('compilerArguments')}/*"):
        flag, value = f"-{each.tag}", text(each, ".")
        words += [f"{flag}={value}"] if flag.startswith("-A") and value else filter(None, (flag, value))
    return [*words, *texts(run.settings, key("compilerArgument")), *listed(run.settings, "compilerArgs")]


def _values(words: Sequence[str], flags: Sequence[str]) -> list[str]:
    split = [piece for word in words for piece in (word.split("=", 1) if word.startswith("--") else [word])]
    return [value for flag, value in pairwise(split) if flag in flags]
