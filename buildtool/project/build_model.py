"""What bt takes from Maven or Gradle."""

from typing import NamedTuple

from buildtool.project.compilers import Kotlin, Processing
from buildtool.project.selection import Selection


class ModuleResources(NamedTuple):
    """The resources of one module."""

    # The module's class folder, to which Maven copies them. Gradle has none.
    output: str
    selections: tuple[Selection, ...]
    # Those of `selections` in whose files Maven replaces placeholders.
    filtered: tuple[Selection, ...] = ()


class Tracked(NamedTuple):
    """A file or folder that the build tool turned out to read or write. It need not exist."""

    path: str
    # They choose among a folder's files, as those of a `Selection` do.
    includes: tuple[str, ...] = ()
    excludes: tuple[str, ...] = ()
    # When the tool began to read it, in nanoseconds since 1970, or 0 if the tool may have written it.
    read_at: int = 0


class Suite(NamedTuple):
    """The tests of one module that the build tool runs."""

    # The folders of their sources.
    folders: tuple[str, ...]
    # Patterns for the paths of the test classes, such as `**/*Test.class`. None means all.
    includes: tuple[str, ...] = ()
    excludes: tuple[str, ...] = ()
    # JUnit's tag expressions. A test must fit one of the first, if there are any, and none of the second.
    tags: tuple[str, ...] = ()
    excluded_tags: tuple[str, ...] = ()


class TestModel(NamedTuple):
    """What the project's tests need beyond its program. All paths are absolute."""

    sources: tuple[Selection, ...] = ()
    # The tests' own resources, which go in front of the program's.
    modules: tuple[ModuleResources, ...] = ()
    # The whole class path of the tests, which takes the place of the program's.
    jars: tuple[str, ...] = ()
    processing: Processing = Processing()
    # Those of `sources` that are in none of these only serve the tests.
    suites: tuple[Suite, ...] = ()
    # These are as in `BuildModel`. Where they are left out, those of the program hold.
    encodings: tuple[str, ...] = ()
    language_level: int | None = None
    compile_only: tuple[str, ...] = ()
    # It takes the place of the program's.
    kotlin: Kotlin | None = None

    @property
    def resources(self) -> tuple[Selection, ...]:
        return tuple(selection for module in self.modules for selection in module.selections)


class BuildModel(NamedTuple):
    """What a build tool says of the modules that the project needs.

    Each module comes before those that it depends on. All paths are absolute.
    """

    sources: tuple[Selection, ...]
    # There is one for each of `sources`.
    encodings: tuple[str, ...]
    modules: tuple[ModuleResources, ...]
    jars: tuple[str, ...]
    # The tool's own output.
    build_folders: tuple[str, ...]
    language_level: int | None
    main: str | None
    # The build files, and the tool's files beside them. Some need not exist.
    inputs: tuple[str, ...]
    # What the tool fetched or generated. If one of them goes, the tool has to run again.
    products: tuple[str, ...]
    # They hold values for placeholders.
    filter_files: tuple[str, ...]
    processing: Processing = Processing()
    kotlin: Kotlin | None = None
    # It is None unless the tool was asked about the tests.
    tests: TestModel | None = None
    # Those of `jars` that are not there when the program runs.
    compile_only: tuple[str, ...] = ()
    # If one of these changes, or one of the environment variables, the tool has to run again.
    tracked: tuple[Tracked, ...] = ()
    variables: tuple[str, ...] = ()

    @property
    def resources(self) -> tuple[Selection, ...]:
        return tuple(selection for module in self.modules for selection in module.selections)
