"""Finds a project's inputs and their digests."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.paths import path_from
from buildtool.project.build_model import BuildModel, TestModel
from buildtool.project.c_files import C_SUFFIXES, CFiles, find_c_files
from buildtool.project.compilers import Kotlin
from buildtool.project.config import CONFIG_FILE, Config, Located, parse_config
from buildtool.project.dialect import Dialect, FolderEncoding
from buildtool.project.digests import FileDigests, FileVersion, InputFile
from buildtool.project.layout import Layout, find_layout, require_folder
from buildtool.project.manifests import Manifests
from buildtool.project.overrides import Overrides
from buildtool.project.resource_names import ResourceNames, is_leftover_among_sources
from buildtool.project.selection import Selection
from buildtool.project.tool_choice import ToolChoice
from buildtool.project.unnamed_kotlin import objection_to
from buildtool.project.walk import KOTLIN_SUFFIX, SOURCE_SUFFIXES, Listings, walk
from buildtool.text.toml import LARGEST_TOML
from summaries.storage.digests import combined_digest

_NO_OVERRIDES = Overrides()
_CODE_SUFFIXES = SOURCE_SUFFIXES + C_SUFFIXES


class Snapshot(NamedTuple):
    """A project's settings and inputs as one scan found them."""

    config: Config
    layout: Layout
    # Each source has a digest here, under its path within the project, with forward slashes.
    sources: dict[str, bytes]
    # The keys are names on the class path.
    resources: dict[str, InputFile]
    libs: tuple[InputFile, ...]
    # Every file that was looked at, by absolute path. Differs between two scans if any file was written.
    files: dict[str, FileVersion]
    c_files: CFiles
    dialect: Dialect
    # The names of the resources in each class folder of `libs`.
    folder_resources: Mapping[Path, list[str]]
    # The jars and folders of `layout.processing`, and the files that hold Lombok's settings.
    processors: tuple[InputFile, ...] = ()
    kotlin: Kotlin | None = None
    # What the build tool says of the tests, if they count.
    tests: TestModel | None = None
    warnings: tuple[str, ...] = ()

    @property
    def runtime_libs(self) -> tuple[InputFile, ...]:
        compile_only = self.layout.compile_only
        return tuple(lib for lib in self.libs if str(lib.path) not in compile_only) if compile_only else self.libs


def read_config(directory: Path) -> Config:
    if not (directory / CONFIG_FILE).exists():
        return Config()
    with open(directory / CONFIG_FILE, "rb") as file:
        return parse_config(file.read(LARGEST_TOML + 1))


def scan_project(
    directory: Path,
    digests: FileDigests,
    overrides: Overrides = _NO_OVERRIDES,
    tools: ToolChoice | None = None,
    manifests: Manifests | None = None,
) -> Snapshot:
    require_folder(directory)
    files: dict[str, FileVersion] = {}
    listings: Listings = {}

    def read(path: str) -> bytes:
        files[path] = entry = digests.read(path)
        return entry.digest

    def read_all(
        root: str, names: list[str], reader: Callable[[str], FileVersion] = digests.read
    ) -> Iterator[tuple[str, bytes]]:
        prefix = os.path.join(root, "")
        for name in names:
            path = prefix + name
            try:
                files[path] = entry = reader(path)
            except FileNotFoundError:
                continue
            yield name, entry.digest

    if (directory / CONFIG_FILE).is_file():
        read(str(directory / CONFIG_FILE))
    config = overrides.applied_to(read_config(directory))
    tool, model = (tools.describe(config, overrides.with_tests) if tools else None) or (None, None)
    if model and model.main and not config.main:
        config = config._replace(main=Located(model.main, 0))
    layout = find_layout(directory, config, overrides, model, (manifests or Manifests(digests)).class_path_of)
    if tool and model:
        files |= tool.files()
        for path in filter(os.path.isfile, model.filter_files):
            read(path)

    def read_resources(root: str, names: list[str]) -> Iterator[tuple[str, bytes]]:
        return read_all(root, names, digests.read_resource)

    sources: dict[str, bytes] = {}
    c_beside_java: dict[str, bytes] = {}
    selections: dict[str, list[Selection]] = {}
    for each in layout.source_selections:
        selections.setdefault(each.folder, []).append(each)
    for root in layout.sources:
        names = [name for name in walk(root, layout.skipped, listings) if name.endswith(_CODE_SUFFIXES)]
        if root in selections:
            names = _selected(names, selections[root])
        prefix = _prefix(root, directory)
        for name, digest in read_all(root, names):
            (sources if name.endswith(SOURCE_SUFFIXES) else c_beside_java)[prefix + name] = digest
    kotlin, objection = _kotlin(config, model), None
    if not (kotlin_sources := [path for path in sources if path.endswith(KOTLIN_SUFFIX)]):
        kotlin = None
    elif not kotlin:
        sources = {path: digest for path, digest in sources.items() if not path.endswith(KOTLIN_SUFFIX)}
        # Without its Kotlin plugin, a build tool passes over such files too.
        if not overrides.classpath and not (model and sources):
            objection = objection_to(kotlin_sources[0], layout.libs, model is not None)
        if objection and not (sources or (layout.libs and config.main)):
            raise BuildError(objection)
    if not sources and not overrides.classpath and not (layout.libs and (config.main or config.sources == ())):
        searched = " or ".join(layout.sources) or f"the `sources` of {CONFIG_FILE}"
        raise BuildError(Diagnostic(f"there is no .java file in {searched}. Add a class with a main method."))

    code_files = partial(_code_files, directory, sources, layout)
    resource_names = ResourceNames((text for text, _ in config.keep), code_files, listings)
    resources: dict[str, InputFile] = {}
    if tool and model and layout.resource_selections:

        def read_selected(selection: Selection) -> dict[str, bytes]:
            names = selection.choose(resource_names.below(selection.folder, layout.skipped))
            return dict(read_resources(selection.folder, names))

        if config.resources is None:
            resources = tool.resources(model, read_selected, of_tests=False)
        if model.tests:
            resources |= tool.resources(model, read_selected, of_tests=True)
    # As on a class path, the first resource of a name wins.
    for root in dict.fromkeys((*layout.resources, *layout.sources)):
        if root not in layout.sources:
            names = resource_names.below(root, layout.skipped)
        elif root in layout.resources or (root not in selections and root != str(directory)):
            # A build tool takes none from beside the sources, and a project's top holds much else, such as jars.
            names = resource_names.below(root, layout.skipped, is_leftover_among_sources, _CODE_SUFFIXES)
        else:
            continue
        for name, digest in read_resources(root, names):
            resources.setdefault(name, InputFile(Path(root, name), digest))

    libs: list[InputFile] = []
    folder_resources: dict[Path, list[str]] = {}
    for lib in layout.libs:
        if os.path.isdir(lib):
            names = resource_names.below(lib, layout.outputs)
            classes = read_all(lib, [name for name in names if name.endswith(".class")])
            others = dict(read_resources(lib, [name for name in names if not name.endswith(".class")]))
            folder_resources[Path(lib)] = list(others)
            libs.append(InputFile(Path(lib), combined_digest((*classes, *others.items()))))
        else:
            libs.append(InputFile(Path(lib), read(lib)))
    c_files = find_c_files(directory, layout, c_beside_java, read_all)
    dialect = _dialect(directory, config, model)
    processors = tuple(
        InputFile(Path(path), combined_digest(read_all(path, walk(path, layout.outputs))))
        if os.path.isdir(path)
        else InputFile(Path(path), read(path))
        for path in layout.processing.path
    )
    if processors:
        from buildtool.project.lombok_settings import find_lombok_settings  # Most projects have no processors.

        processors += tuple(InputFile(Path(path), read(path)) for path in find_lombok_settings(str(directory), sources))
    tests = model.tests if model else None
    return Snapshot(
        config,
        layout,
        sources,
        resources,
        tuple(libs),
        files,
        c_files,
        dialect,
        folder_resources,
        processors,
        kotlin,
        tests,
        (f"{objection.file} is not compiled: {objection.message}",) if objection else (),
    )


def _kotlin(config: Config, model: BuildModel | None) -> Kotlin | None:
    kotlin = ((model.tests and model.tests.kotlin) or model.kotlin) if model else None
    # The build tool's compiler and plugins are of its own version.
    if config.kotlin and not (kotlin and kotlin.version == config.kotlin.text):
        kotlin = Kotlin(config.kotlin.text)
    more = tuple(word.text for word in config.kotlin_arguments)
    return kotlin and kotlin._replace(arguments=kotlin.arguments + more)


def _selected(names: list[str], selections: list[Selection]) -> list[str]:
    """A file counts if one of the selections for its kind chooses it, or if there is none."""
    chosen = {name for each in selections for name in each.choose(names) if name.endswith(each.suffix)}
    governed = tuple(each.suffix for each in selections)
    return [name for name in names if name in chosen or not name.endswith(governed)]


def _code_files(directory: Path, sources: Iterable[str], layout: Layout) -> Iterator[str]:
    yield from (os.path.join(directory, source) for source in sources)
    for folder in filter(os.path.isdir, layout.libs):
        yield from (os.path.join(folder, name) for name in walk(folder, layout.outputs) if name.endswith(".class"))


def _prefix(folder: str, directory: Path) -> str:
    return "" if folder == str(directory) else path_from(directory, folder) + "/"


def _dialect(directory: Path, config: Config, model: BuildModel | None) -> Dialect:
    tests = (model.tests if model else None) or TestModel()
    level = config.language_level or (model.language_level if model else None)
    if level and not config.language_level:
        level = max(level, tests.language_level or 0)
    if config.encoding or not model or not model.encodings:
        return Dialect(config.encoding or "UTF-8", level)
    prefixes = (_prefix(each.folder, directory) for each in (*model.sources, *tests.sources))
    encodings = model.encodings + tests.encodings
    # Inner folders come first.
    folders = sorted(set(map(FolderEncoding, prefixes, encodings)), reverse=True)
    return Dialect(encodings[0], level, tuple(folders) if len({*encodings}) > 1 else ())
