"""Makes one model of the effective POMs and the lists of jars that Maven wrote."""

import itertools
import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from buildtool.errors import BuildError
from buildtool.project.build_model import BuildModel, TestModel, Tracked
from buildtool.project.build_tool import ToolFailure
from buildtool.project.compilers import Processing
from buildtool.project.maven.dependencies import LIST_NAME, read_dependencies
from buildtool.project.maven.extension import ToolJars
from buildtool.project.maven.kotlin import kotlin_of, refuse_kapt
from buildtool.project.maven.module import PROGRAM, TESTS, Artifact, Module, Part
from buildtool.project.maven.processors import Processors, combined, has_processing_plugin
from buildtool.project.maven.reactor import Reactor
from buildtool.project.maven.surefire import Choice, choice_of
from buildtool.project.selection import Selection
from summaries.progress import Progress

TOOLS_NAME = "tools.txt"


class _Unit(NamedTuple):
    """What one run of a compiler takes."""

    module: Module
    part: Part


class _Closure(NamedTuple):
    """Some units, with all that they depend on."""

    units: list[_Unit]
    # Jars, and the class folders of the modules that are annotation processors.
    class_path: tuple[str, ...]
    # The processors of each run of javac.
    runs: list[Processing]

    def modules(self) -> list[Module]:
        return list(dict.fromkeys(unit.module for unit in self.units))

    def entries(self) -> list[str]:
        return [*self.class_path, *(entry for run in self.runs for entry in run.path)]


class Answer:
    def __init__(self, effective: Path, reactor: Reactor, progress: Progress) -> None:
        self._reactor, self._progress = reactor, progress
        document = ElementTree.parse(effective).getroot()
        for element in document.iter():
            element.tag = element.tag.rpartition("}")[2]
        # Maven lists a module after those that it needs. Where versions differ, the one that needs the other decides.
        projects = [document] if document.tag == "project" else document.findall("project")[::-1]
        self._modules = {module.artifact: module for module in (Module(each, reactor) for each in projects)}
        self._dependencies = {
            artifact: read_dependencies(effective.with_name(LIST_NAME.format(*artifact)).read_text("utf-8", "replace"))
            for artifact in self._modules
        }
        tools = effective.with_name(TOOLS_NAME)
        self._tools = ToolJars(tools.read_text("utf-8", "replace") if tools.exists() else None)
        self._processors = Processors(self._modules.values(), self._dependencies, self._tools)

        wanted = [each for each in self._modules.values() if not reactor.chosen or each.name in reactor.chosen]
        # These run inside javac, so Maven compiles them, and they are no part of the program unless it depends on them.
        self._hosts = set(self._processor_hosts(wanted))
        self._wanted = [module for module in wanted if module not in self._hosts]

    def model(self, needs_tests: bool, compile_modules: Callable[[list[str]], None]) -> BuildModel:
        """Covers the tests even if they are not needed, unless something is wrong with them.

        `compile_modules` has Maven compile the modules that the annotation processors consist of.
        """
        program = whole = self._closure(with_tests=False)
        choices = None
        try:
            whole, choices = self._closure(with_tests=True), [choice_of(it) for it in self._wanted if it.has_code]
        except BuildError:
            if needs_tests:
                raise
        entries = dict.fromkeys((*program.entries(), *whole.entries()))
        tracked = _compile(self._processors.modules_on(entries), compile_modules)
        # Their processors ran while Maven answered, so it has to answer again after every edit.
        processed = (unit for unit in whole.units if has_processing_plugin(*unit))
        tracked += _tracked((each for unit in processed for each in _written(*unit)), 0)
        # The tests' processors run together with the program's.
        has_names = any(run.names for run in whole.runs)
        kotlin = kotlin_of(list(dict.fromkeys(program.modules() + whole.modules())), self._tools, self._progress)
        sources = {each.folder: (each, module) for module, part in program.units for each in module.sources(part)}
        mains = {name for module in self._wanted for name in module.main_classes()}
        inputs = [*self._reactor.inputs, *(file for each in choices or () for file in each.files)]
        return BuildModel(
            sources=tuple(selection for selection, _ in sources.values()),
            encodings=tuple(module.encoding() for _, module in sources.values()),
            modules=tuple(module.resources(part) for module, part in program.units),
            jars=program.class_path,
            build_folders=tuple(module.build_folder for module in self._modules.values()),
            language_level=_language_level(program.units),
            main=mains.pop() if len(mains) == 1 else None,
            inputs=tuple(dict.fromkeys(inputs)),
            products=tuple(
                filter(os.path.exists, (*entries, *(kotlin.compiler if kotlin else ()), *_generated(whole)))
            ),
            filter_files=tuple(dict.fromkeys(file for module in whole.modules() for file in module.filter_files())),
            processing=combined(program.runs, has_names, self._progress),
            kotlin=kotlin,
            tests=None if choices is None else _test_model(program, whole, choices, has_names),
            tracked=tracked,
        )

    def _processor_hosts(self, modules: list[Module]) -> Iterator[Module]:
        for module, part in itertools.product(modules, (PROGRAM, TESTS)):
            # The fault comes up again if this part is needed.
            with suppress(BuildError):
                yield from (host for run in self._processors.of(module, part) for host in self._processors.hosts(run))

    def _closure(self, with_tests: bool) -> _Closure:
        parts = (TESTS, PROGRAM) if with_tests else (PROGRAM,)
        units = [_Unit(module, part) for part in parts for module in self._wanted]
        class_path: dict[Artifact, str] = {}
        # A module's list is transitive, but lacks what only compiling the others needs. So their lists count too.
        for module, part in units:
            for each in self._dependencies[module.artifact]:
                if each.scope == "test" and part == PROGRAM:
                    continue
                artifact = each.artifact._replace(classifier=None) if each.is_test_jar else each.artifact
                sibling = self._modules.get(artifact)
                if sibling and each.is_test_jar:
                    units += [unit for unit in (_Unit(sibling, TESTS), _Unit(sibling, PROGRAM)) if unit not in units]
                elif sibling and sibling not in self._hosts:
                    units += {_Unit(sibling, PROGRAM)}.difference(units)
                elif sibling or each.is_jar:
                    class_path.setdefault(each.artifact, sibling.output(PROGRAM) if sibling else each.path)
        units = [unit for unit in units if unit.module.has_code]
        for module, part in units:
            refuse_kapt(module, part)
        runs = [run for module, part in units for run in self._processors.of(module, part)]
        return _Closure(units, tuple(class_path.values()), runs)


def _compile(modules: list[Module], compile_modules: Callable[[list[str]], None]) -> tuple[Tracked, ...]:
    """Returns the folders of the modules' sources and resources."""
    selections = (
        each for module in modules for each in _written(module, PROGRAM, module.resources(PROGRAM).selections)
    )
    tracked = _tracked(selections, time.time_ns())
    try:
        if modules:
            compile_modules([module.name for module in modules])
    except BuildError as error:
        raise ToolFailure(tracked, *error.diagnostics) from None
    return tracked


def _written(module: Module, part: Part, more: Iterable[Selection] = ()) -> list[Selection]:
    """Returns the module's sources and some more folders, without those in which Maven generates files."""
    return [
        each for each in (*module.sources(part), *more) if not Path(each.folder).is_relative_to(module.build_folder)
    ]


def _tracked(selections: Iterable[Selection], read_at: int) -> tuple[Tracked, ...]:
    return tuple(Tracked(each.folder, each.includes, each.excludes, read_at) for each in selections)


def _test_model(program: _Closure, whole: _Closure, choices: list[Choice], has_names: bool) -> TestModel:
    units = [unit for unit in whole.units if unit not in program.units]
    taken = {each.folder for module, part in program.units for each in module.sources(part)}
    sources = [(each, module) for module, part in units for each in module.sources(part) if each.folder not in taken]
    return TestModel(
        sources=tuple(selection for selection, _ in sources),
        encodings=tuple(module.encoding() for _, module in sources),
        language_level=_language_level(units),
        modules=tuple(module.resources(part) for module, part in units),
        jars=whole.class_path,
        processing=combined([*program.runs, *whole.runs], has_names, Progress()),
        suites=tuple(each.suite for each in choices),
    )


def _language_level(units: list[_Unit]) -> int | None:
    return max((module.language_level(part) for module, part in units), default=0) or None


def _generated(closure: _Closure) -> Iterator[str]:
    """Yields the folders in which code generators may have left sources and resources."""
    for module, part in closure.units:
        yield module.generated(part)
        folders = (each.folder for each in module.resources(part).selections)
        yield from (folder for folder in folders if Path(folder).is_relative_to(module.build_folder))
