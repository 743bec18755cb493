"""Works out which files Gradle's answer depends on, beyond those that were expected before it ran."""

import os
from collections.abc import Collection, Iterable

from buildtool.project.build_model import Tracked
from buildtool.project.gradle.build_files import files_of_build, files_of_project, gradle_home
from buildtool.project.gradle.files import SCRIPT_SUFFIXES
from buildtool.project.gradle.records import Input, Records

# Before Gradle 8 an init script does not see the tasks of buildSrc.
_IN_BUILD_SRC = ("src/", "*/src/", "*.gradle", "*.gradle.kts")
_NANOSECONDS_PER_MILLISECOND = 1_000_000


class Trace:
    def __init__(self, records: Records) -> None:
        self._records = records
        folders = [each["buildFolder"] for each in records.project] + [each["buildFolder"] for each in records.sources]
        self.build_folders = tuple(sorted({*folders, *(each["buildFolder"] for each in records.reading)}))
        written = (*self.build_folders, *(path for reading in records.reading for path in reading["outputs"]))
        self._written = tuple(os.path.join(path, "") for path in written)

    def is_written(self, path: str) -> bool:
        """Tells whether a file or folder is Gradle's own work."""
        return os.path.join(path, "").startswith(self._written)

    def build_files(self, expected: Collection[str]) -> list[Tracked]:
        found = [Tracked(os.path.join(gradle_home(), "init.d"))]
        for build in self._records.build:
            time = _end_of(build["time"])
            paths = files_of_build(build["folder"])
            for project in build["projects"]:
                paths += (project["script"], *files_of_project(project["folder"]))
            found += (Tracked(path, read_at=time) for path in paths if path not in expected)
            found.append(Tracked(os.path.join(build["folder"], "buildSrc"), _IN_BUILD_SRC, read_at=time))
        return found

    def named_files(self, paths: Iterable[str]) -> list[Tracked]:
        """A script may write a file that it names, such as a build number. Then that file's time says nothing."""
        start = min((_end_of(build["time"]) for build in self._records.build), default=0)
        own = (path for path in paths if not self.is_written(path))
        return [Tracked(path, read_at=start if path.endswith((*SCRIPT_SUFFIXES, ".toml")) else 0) for path in own]

    def task_inputs(self) -> list[Tracked]:
        """Leaves out what other tasks made, since that follows from their own inputs."""
        return [
            Tracked(each["path"], tuple(each["includes"]), self._excludes(each), _end_of(reading["time"]))
            for reading in self._records.reading
            for each in reading["inputs"]
            if not self.is_written(each["path"])
        ]

    def _excludes(self, tree: Input) -> tuple[str, ...]:
        start = os.path.join(tree["path"], "")
        inner = {path.removeprefix(start) for path in self._written if path.startswith(start)}
        return (*tree["excludes"], *(name for path in sorted(inner) for name in (path, path[:-1])))


def without_repeats(tracked: Iterable[Tracked]) -> tuple[Tracked, ...]:
    """Of several readings of the same files, the first one counts."""
    first: dict[Tracked, Tracked] = {}
    for each in sorted(tracked, key=lambda each: (not each.read_at, each.read_at)):
        first.setdefault(each._replace(read_at=0), each)
    return tuple(sorted(first.values()))


def _end_of(millisecond: int) -> int:
    return (millisecond + 1) * _NANOSECONDS_PER_MILLISECOND
