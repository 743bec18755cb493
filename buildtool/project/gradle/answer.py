"""Makes one program of the source sets that Gradle has described."""

import os
from collections.abc import Iterable, Sequence
from functools import reduce
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.paths import path_from
from buildtool.project.build_model import BuildModel, ModuleResources, Suite, TestModel, Tracked
from buildtool.project.compilers import Kotlin, Processing
from buildtool.project.gradle.kotlin import joined_kotlin, plugin_jars
from buildtool.project.gradle.records import Entry, Records, Run, SourceSet
from buildtool.project.gradle.source_set import (
    encoding_of,
    level_of,
    processing_of,
    resources_of,
    source_selections,
    trees_chosen_by_code,
    with_contents,
    with_names,
)
from buildtool.project.gradle.trace import Trace
from buildtool.project.selection import Selection
from summaries.decoding import codec_for
from summaries.progress import Progress

_LET_GRADLE = "let Gradle compile and name its classes with --classpath"


class _Closure(NamedTuple):
    """All that some source sets need, in class-path order."""

    sets: list[SourceSet]
    # The ids of those that are there at run time.
    running: set[str]
    jars: tuple[str, ...]
    compile_only: tuple[str, ...]


def read_answer(records: Records, trace: Trace, directory: Path, progress: Progress) -> BuildModel:
    """The model lacks the files that configure the build."""
    return _Answer(records, trace, directory, progress).model()


class _Answer:
    def __init__(self, records: Records, trace: Trace, directory: Path, progress: Progress) -> None:
        self._records, self._trace, self._directory, self._progress = records, trace, directory, progress
        self._sets = {each["id"]: each for each in records.sources}
        self._owners = {path: each["id"] for each in records.sources for path in each["outputs"]}

    def model(self) -> BuildModel:
        self._require_java()
        runs = self._program_runs()
        program = self._closure(runs)
        folders = [run["folder"] for run in runs]
        test_runs = [
            run for folder in folders for run in self._records.run if run["isTest"] and run["folder"] == folder
        ]
        whole = self._closure([*test_runs, *runs]) if test_runs else program
        for source_set in whole.sets:
            self._check(source_set)
        sources = self._sources(program.sets)
        model = BuildModel(
            sources=tuple(sources),
            encodings=tuple(sources.values()),
            modules=_resources(program.sets, program.running),
            jars=program.jars,
            compile_only=program.compile_only,
            build_folders=self._trace.build_folders,
            language_level=max(map(level_of, program.sets), default=0) or None,
            main=self._main(runs),
            inputs=(),
            products=(),
            filter_files=(),
            processing=self._processing(program.sets),
            kotlin=self._kotlin(program.sets),
            tests=self._tests(test_runs, program, whole) if test_runs else None,
        )
        used = _paths_in(model) + (_paths_in(model.tests) if model.tests else [])
        tracked = [
            *filter(self._trace.is_written, used),
            *(path for each in whole.sets for path in trees_chosen_by_code(each)),
        ]
        # Gradle passes over a jar that is not there, which a task may still make.
        class_paths = [each["classPath"] for each in whole.sets] + [run["classPath"] for run in (*runs, *test_runs)]
        entries = (entry for class_path in class_paths for entry in class_path)
        tracked += (each["path"] for each in entries if not self._sets_of(each) and not os.path.exists(each["path"]))
        return model._replace(
            products=tuple(filter(os.path.exists, dict.fromkeys(used))), tracked=tuple(map(Tracked, tracked))
        )

    def _require_java(self) -> None:
        for project in self._records.project:
            if project["foreignPlugins"] and not self._records.run:
                message = f"bt cannot build a project with the plugin {project['foreignPlugins'][0]}"
                remedy = f"Build a module that has the plugin `java` and depends on this one, or {_LET_GRADLE}"
                raise BuildError(Diagnostic(f"{message}. {remedy}.", path_from(self._directory, project["script"])))

    def _program_runs(self) -> list[Run]:
        """Returns the modules that form the program. Each comes before those that it needs, as it decides versions."""
        runs = [run for run in self._records.run if not run["isTest"]]
        tools = {path for each in self._closure(runs).sets for path in each["processors"]}
        own = [
            run for run in runs if tools.isdisjoint((*self._sets[run["id"]]["jar"], *self._sets[run["id"]]["outputs"]))
        ]
        # A module that only serves as an annotation processor is no part of the program.
        running = self._closure(own).running
        needed = {run["id"]: {name for entry in run["classPath"] for name in self._sets_of(entry)} for run in runs}

        def rank(run: Run) -> tuple[int, bool, str]:
            return sum(run["id"] in each for each in needed.values()), not run["main"], run["folder"]

        return sorted((run for run in runs if run["id"] in running), key=rank)

    def _sets_of(self, entry: Entry) -> list[str]:
        return entry["packs"] or ([self._owners[entry["path"]]] if entry["path"] in self._owners else [])

    def _closure(self, runs: Sequence[Run]) -> _Closure:
        names: list[str] = []
        jars: dict[str, str] = {}

        def add_set(name: str) -> None:
            if name not in names:
                names.append(name)
                jars.update((folder, folder) for folder in self._sets[name]["otherClasses"] if _has_entries(folder))

        def add(class_path: list[Entry]) -> None:
            for entry in class_path:
                for name in (sets := self._sets_of(entry)):
                    add_set(name)
                if not sets and _is_library(entry["path"]):
                    jars.setdefault(entry["library"], entry["path"])

        for run in runs:
            add_set(run["id"])
            add(run["classPath"])
        running, at_run_time = set(names), len(jars)
        for name in names:
            add(self._sets[name]["classPath"])
        paths = tuple(jars.values())
        return _Closure([self._sets[name] for name in names], running, paths, paths[at_run_time:])

    def _check(self, source_set: SourceSet) -> None:
        if languages := source_set["otherLanguages"]:
            raise self._error(source_set, f"it has sources in {languages[0]}, which bt does not compile")
        if tasks := source_set["rewriters"]:
            raise self._error(source_set, f"the task {tasks[0]} changes its compiled classes, which bt cannot repeat")
        for task in source_set["afterwards"]:
            self._progress.warn(f"bt compiles in place of the task {task}, and does not run its `doLast`")

    def _sources(self, sets: Iterable[SourceSet]) -> dict[Selection, str]:
        """Returns each selection with its encoding."""
        found: dict[Selection, str] = {}
        for source_set in sets:
            encoding = encoding_of(source_set)
            try:
                codec_for(encoding)
            except LookupError:
                raise self._error(source_set, f"it has the encoding `{encoding}`, which bt does not know") from None
            for selection in source_selections(source_set):
                found.setdefault(selection, encoding)
        return found

    def _main(self, runs: Iterable[Run]) -> str | None:
        named = {os.path.realpath(run["folder"]): run["main"] for run in runs if run["main"]}
        own = named.get(os.path.realpath(self._directory))
        return own or (next(iter(named.values())) if len({*named.values()}) == 1 else None)

    def _processing(self, sets: Sequence[SourceSet]) -> Processing:
        each_one = [processing_of(source_set) for source_set in sets]
        values: dict[str, str] = {}
        for source_set, processing in zip(sets, each_one, strict=True):
            for key, option in {option.partition("=")[0]: option for option in processing.options}.items():
                if values.setdefault(key, option) != option:
                    raise self._disagreement(source_set, f"a processor's option (-A{values[key]} and -A{option})")
        if any(processing.names for processing in each_one):
            each_one = list(map(with_names, each_one))
        return reduce(Processing.joined, each_one, Processing())

    def _kotlin(self, sets: Sequence[SourceSet]) -> Kotlin | None:
        tasks = [task for source_set in sets if (task := source_set["kotlin"])]
        try:
            return joined_kotlin(tasks) if tasks else None
        except ValueError as error:
            raise self._disagreement(sets[0], str(error)) from None

    def _tests(self, runs: Sequence[Run], program: _Closure, whole: _Closure) -> TestModel:
        own = [each for each in whole.sets if each not in program.sets]
        sources = self._sources(own)
        resources = _resources([each for each in whole.sets if each["id"] not in program.running], whole.running)
        suites = []
        for run in runs:
            folders = tuple(each.folder for each in source_selections(self._sets[run["id"]]))
            suites.append(Suite(folders, tuple(run["includes"]), with_contents(run["excludes"])))
            if run["conditions"]:
                settings = " and ".join(f"`{name}`" for name in run["conditions"])
                project = self._sets[run["id"]]["project"]
                self._progress.warn(f"bt does not apply the {settings} of the tests in {project}. Use --filter.")
        return TestModel(
            sources=tuple(sources),
            encodings=tuple(sources.values()),
            language_level=max(map(level_of, own), default=0) or None,
            modules=resources,
            jars=whole.jars,
            compile_only=whole.compile_only,
            processing=self._processing([*program.sets, *own]),
            kotlin=self._kotlin([*program.sets, *own]),
            suites=tuple(suites),
        )

    def _disagreement(self, source_set: SourceSet, subject: str) -> BuildError:
        return self._error(source_set, f"bt compiles all source sets as one, and they disagree on {subject}")

    def _error(self, source_set: SourceSet, fault: str) -> BuildError:
        message = f"cannot build the Gradle project `{source_set['project']}`: {fault}. Change that, or {_LET_GRADLE}."
        return BuildError(Diagnostic(message, path_from(self._directory, source_set["script"])))


def _resources(sets: Iterable[SourceSet], running: set[str]) -> tuple[ModuleResources, ...]:
    return tuple(resources_of(each) for each in sets if each["id"] in running)


def _paths_in(model: BuildModel | TestModel) -> list[str]:
    kotlin = (*model.kotlin.compiler, *plugin_jars(model.kotlin)) if model.kotlin else ()
    return [*(each.folder for each in (*model.sources, *model.resources)), *model.jars, *model.processing.path, *kotlin]


def _has_entries(folder: str) -> bool:
    return os.path.isdir(folder) and bool(os.listdir(folder))


def _is_library(path: str) -> bool:
    """A class path may also hold a POM or a native library, which the JVM passes over."""
    return os.path.isdir(path) or (path.lower().endswith((".jar", ".zip")) and os.path.isfile(path))
