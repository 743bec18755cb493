"""Where a project keeps its sources, resources and libraries."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.build_model import BuildModel
from buildtool.project.compilers import Processing
from buildtool.project.config import CONFIG_FILE, Config, Located
from buildtool.project.gradle.files import BUILD_SCRIPTS, SETTINGS_SCRIPTS
from buildtool.project.maven.model import POM
from buildtool.project.overrides import Overrides
from buildtool.project.selection import Selection
from buildtool.project.walk import is_scratch
from buildtool.text.choices import suggestion
from stdlib_precompiled.manifest_paths import follow_manifests

ARCHIVE_SUFFIXES = (".jar", ".zip")


class Layout(NamedTuple):
    """The folders and files that a project's settings name or imply. All paths are absolute."""

    sources: tuple[str, ...]
    resources: tuple[str, ...]
    # Jars and class folders in class-path order.
    libs: tuple[str, ...]
    # Folders that no walk enters from above.
    skipped: frozenset[str]
    c_sources: tuple[str, ...] = ()
    c_includes: tuple[str, ...] = ()
    archives: tuple[str, ...] = ()
    # These come from a build tool: which files count in some of `sources`, and resources beside `resources`.
    source_selections: tuple[Selection, ...] = ()
    resource_selections: tuple[Selection, ...] = ()
    # The other files that the build tool reads. Some need not exist, and some are folders.
    build_files: tuple[str, ...] = ()
    # Where a new jar would join `libs`.
    lib_folders: tuple[str, ...] = ()
    # Those of `libs` that only a manifest names.
    followed_libs: frozenset[str] = frozenset()
    # Those of `libs` that --classpath leads to. They hold the program itself, as sources otherwise do.
    program_libs: frozenset[str] = frozenset()
    # The folders that bt writes to, which are no part of a class folder around them.
    outputs: frozenset[str] = frozenset()
    # Those of `sources` that hold tests.
    test_sources: tuple[str, ...] = ()
    processing: Processing = Processing()
    # Those of `libs` that the program is compiled against, and runs without.
    compile_only: frozenset[str] = frozenset()

    def trees(self) -> list[str]:
        """Returns the folders in which a file at any depth may count."""
        selected = (each.folder for each in self.resource_selections)
        folders = filter(os.path.isdir, (*self.libs, *self.build_files))
        return [*self.sources, *self.resources, *selected, *folders, *self.c_sources, *self.c_includes]


def output_root(directory: Path, build_folder: Path | None = None) -> Path:
    return (build_folder or directory / "build") / "bt"


def is_project(directory: Path) -> bool:
    return any(
        os.path.exists(directory / name) for name in ("src", CONFIG_FILE, POM, *BUILD_SCRIPTS, *SETTINGS_SCRIPTS)
    )


def require_folder(directory: Path) -> None:
    if directory.is_file():
        raise BuildError(Diagnostic(f"{directory} is a file. Name the project's folder, the one that holds src/."))
    if not directory.is_dir():
        raise BuildError(Diagnostic(f"there is no folder {directory}. `bt init` creates a project."))


def find_layout(
    directory: Path,
    config: Config,
    overrides: Overrides,
    model: BuildModel | None,
    class_path_of: Callable[[str], str | None],
) -> Layout:
    faults: list[Diagnostic] = []
    outputs = frozenset(str(output_root(directory, folder)) for folder in (None, overrides.build_folder))
    skipped = [str(directory / "build"), *outputs]
    skipped += model.build_folders if model else ()
    source_selections = model.sources if model and config.sources is None else ()
    resource_selections = model.resources if model and config.resources is None else ()
    if model and config.sources is None:
        sources = tuple(dict.fromkeys(each.folder for each in source_selections))
    elif config.sources is None:
        sources = _existing(directory, "src/main/java", "src/main/kotlin") or _existing(directory, "src")
        skipped += [os.path.dirname(tests) for tests in _existing(directory, "src/test/java", "src/test/kotlin")]
        if not sources and not (config.main and config.libs) and not overrides.with_tests:
            faults.append(Diagnostic(_no_sources(directory)))
    else:
        sources = _folders(directory, config.sources, faults)
    if config.resources is None:
        resources = () if model or overrides.classpath else _existing(directory, "src/main/resources", "resources")
    else:
        resources = _folders(directory, config.resources, faults)
    tests = model.tests if model and overrides.with_tests else None
    test_sources: tuple[str, ...] = ()
    if overrides.with_tests and config.test_sources is not None:
        test_sources = _folders(directory, config.test_sources, faults)
    elif tests:
        test_sources = tuple(dict.fromkeys(each.folder for each in tests.sources))
        source_selections += tests.sources
    elif overrides.with_tests:
        test_sources = _existing(directory, "src/test/java", "src/test/kotlin") or _existing(directory, "test")
    sources += test_sources
    if tests:
        resource_selections = tests.resources + resource_selections
    elif overrides.with_tests:
        resources = _existing(directory, "src/test/resources") + resources
    lib_entries = config.libs + (config.test_libs if overrides.with_tests else ())
    configured = [path for entry in lib_entries for path in _libraries(directory, entry, faults)]
    processors = tuple(path for entry in config.processors for path in _libraries(directory, entry, faults))
    processing = Processing(processors, options=tuple(entry.text for entry in config.processor_options))
    processing = processing.joined(model.processing) if model else processing
    processing = processing.joined(tests.processing) if tests else processing
    from_flag = overrides.libs()
    given = [*from_flag, *configured, *(tests.jars if tests else model.jars if model else ())]
    compile_only = tests.compile_only if tests else model.compile_only if model else ()
    libs, missing_libs = follow_manifests(given, class_path_of)
    patterns = [*overrides.classpath, *(_absolute(directory, entry.text) for entry in lib_entries)]
    lib_folders = map(os.path.dirname, (*(each for each in patterns if "*" in os.path.basename(each)), *missing_libs))
    c_sources = _existing(directory, "c") if config.c_sources is None else _folders(directory, config.c_sources, faults)
    c_includes = _folders(directory, config.c_includes, faults)
    archives = {_absolute(directory, entry.text): entry for entry in config.archives}
    for path, entry in archives.items():
        if os.path.isdir(path):
            faults.append(entry.error(f"`{entry.text}` is a folder. Name the archives in it."))
        elif not os.path.isfile(path):
            faults.append(_missing(entry, path))
    if faults:
        raise BuildError(*faults)
    skipped += (*sources, *resources, *given)
    return Layout(
        sources,
        resources,
        tuple(libs),
        frozenset(skipped),
        c_sources,
        c_includes,
        tuple(archives),
        source_selections,
        resource_selections,
        (*model.inputs, *model.filter_files, *(each.path for each in model.tracked)) if model else (),
        tuple(filter(os.path.isdir, dict.fromkeys(lib_folders))),
        frozenset(libs.keys() - given),
        frozenset(lib for lib, first in libs.items() if first in from_flag),
        outputs,
        test_sources,
        processing,
        frozenset(compile_only).difference(configured),
    )


def _no_sources(directory: Path) -> str:
    for parent in directory.parents:
        if (parent / CONFIG_FILE).is_file() or directory == parent / "src":
            return f"{directory} is inside a project, not its top. Name the project's folder: {parent}"
    return (
        f"{directory} has no folder src/ or src/main/java. Put the Java sources there, "
        f"name their folders under `sources` in {CONFIG_FILE}, name compiled classes with --classpath, "
        "or start a project with `bt init`."
    )


def _absolute(directory: Path, path: str) -> str:
    return os.path.normpath(os.path.join(directory, os.path.expanduser(path)))


def _existing(directory: Path, *names: str) -> tuple[str, ...]:
    return tuple(path for name in names if os.path.isdir(path := _absolute(directory, name)))


def _folders(directory: Path, entries: tuple[Located, ...], faults: list[Diagnostic]) -> tuple[str, ...]:
    folders = {_absolute(directory, entry.text): entry for entry in entries}
    for path, entry in folders.items():
        if os.path.isfile(path):
            faults.append(entry.error(f"`{entry.text}` is a file. Name the folder that holds it."))
        elif not os.path.isdir(path):
            faults.append(_missing(entry, path))
    return tuple(folders)


def _libraries(directory: Path, entry: Located, faults: list[Diagnostic]) -> list[str]:
    path = _absolute(directory, entry.text)
    if os.path.isdir(path):
        names = [name for name in os.listdir(path) if not is_scratch(name)]
        if names and all(name.endswith(".jar") for name in names):
            jars = f"{entry.text.rstrip('/')}/*.jar"
            faults.append(entry.error(f'`{entry.text}` holds jars, not class files. To use them, write "{jars}".'))
        return [path]
    if os.path.isfile(path):
        return [path]
    if not any(character in entry.text for character in "*?["):
        faults.append(_missing(entry, path))
        return []
    import glob  # A build with nothing to do is spared this import, unless `libs` holds a pattern.

    found = glob.glob(os.path.expanduser(entry.text), root_dir=directory, recursive=True)
    paths = sorted(_absolute(directory, name) for name in found if not is_scratch(os.path.basename(name)))
    matches = [path for path in paths if os.path.isdir(path) or path.lower().endswith(ARCHIVE_SUFFIXES)]
    if not matches:
        faults.append(entry.error(f"`{entry.text}` matches no jar or folder. Correct the pattern or remove it."))
    return matches


def _missing(entry: Located, path: str) -> Diagnostic:
    parent, name = os.path.split(path)
    neighbours = os.listdir(parent) if os.path.isdir(parent) else []
    remedy = f"Paths start from the folder of {CONFIG_FILE}."
    return entry.error(f"`{entry.text}` does not exist. {suggestion(name, neighbours)}{remedy}")
