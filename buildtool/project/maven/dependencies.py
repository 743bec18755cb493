"""Reads the lists of resolved dependencies that Maven wrote."""

import re
from typing import NamedTuple

from buildtool.project.maven.module import Artifact

# A module's list of dependencies is named after its group and artifact.
LIST_NAME = "{}+{}.txt"
_DEPENDENCY = re.compile(
    r"""^\ +(?P<group>[^:\s]+):(?P<artifact>[^:\s]+):(?P<type>[^:\s]+)(?::(?P<classifier>[^:\s]+))??:[^:\s]+
        :(?P<scope>compile|provided|runtime|system|test)(?:\ \(optional\))?
        :(?P<path>.+?)(?:\ \(optional\))?\ *(?:\x1b.*|\ --\ module\ .*)?$""",
    re.VERBOSE | re.MULTILINE,
)


class Dependency(NamedTuple):
    artifact: Artifact
    scope: str
    # For a module of the project it is the class folder.
    path: str
    is_test_jar: bool

    @property
    def is_jar(self) -> bool:
        return self.path.lower().endswith(".jar")


def read_dependencies(listing: str) -> list[Dependency]:
    return [
        Dependency(
            Artifact(match["group"], match["artifact"], match["classifier"]),
            match["scope"],
            match["path"],
            match["type"] == "test-jar" or match["classifier"] == "tests",
        )
        for match in _DEPENDENCY.finditer(listing)
        # Maven fetches these for an IDE, and keeps them off the class path.
        if match["type"] != "java-source"
    ]
