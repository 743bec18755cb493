"""Finds the POMs that belong together. This reads no more of them than where they point; the rest is for Maven."""

import os
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from buildtool.project.maven.model import POM

_BESIDE_ROOT = (".mvn/maven.config", ".mvn/extensions.xml")
_TOOLS = (".//{*}annotationProcessorPaths", ".//{*}plugin[{*}artifactId='kotlin-maven-plugin']")


class Reactor(NamedTuple):
    """The modules that Maven builds in one run, which it calls a reactor."""

    # The POM that Maven starts from.
    root: Path
    # The artifacts to build, without those that they need. An empty tuple means all.
    chosen: tuple[str, ...]
    # The folder of each artifact.
    folders: dict[str, Path]
    inputs: tuple[str, ...]
    # Whether a POM mentions Kotlin or a path of annotation processors. One from a repository may still do so.
    names_tools: bool


class _Pom(NamedTuple):
    artifact: str = ""
    parent: Path | None = None
    modules: tuple[Path, ...] = ()
    # These count only if their profile is active.
    optional_modules: tuple[Path, ...] = ()
    names_tools: bool = False


def find_reactor(own: Path) -> Reactor:
    """Finds the POMs to give to Maven.

    A module is built within the outermost project that lists it, so that its siblings need not be installed.
    """
    poms = _Poms()
    root = own
    for candidate in dict.fromkeys((*poms.lineage(own), *(folder / POM for folder in own.parent.parents))):
        if root in poms.tree(candidate, with_optional=True):
            root = candidate
    members = poms.tree(root, with_optional=True)
    chosen = () if root == own else tuple(poms[path].artifact for path in poms.tree(own, with_optional=False))
    inputs = [*(path for member in members for path in poms.lineage(member)), *map(root.parent.joinpath, _BESIDE_ROOT)]
    inputs.append(Path(os.path.expanduser("~"), ".m2", "settings.xml"))
    folders = {poms[path].artifact: path.parent for path in members}
    names_tools = any(poms[path].names_tools for member in members for path in poms.lineage(member))
    return Reactor(root, chosen, folders, tuple(dict.fromkeys(map(str, inputs))), names_tools)


class _Poms(dict[Path, _Pom]):
    def __missing__(self, path: Path) -> _Pom:
        return self.setdefault(path, _read(path))

    def lineage(self, path: Path) -> list[Path]:
        found = [path]
        while (parent := self[found[-1]].parent) and parent not in found and os.path.isfile(parent):
            found.append(parent)
        return found

    def tree(self, path: Path, with_optional: bool) -> list[Path]:
        found = [path]
        for member in found:
            pom = self[member]
            found += [each for each in (*pom.modules, *pom.optional_modules * with_optional) if each not in found]
        return found


def _read(path: Path) -> _Pom:
    try:
        project = ElementTree.parse(path).getroot()
    except (OSError, ElementTree.ParseError, ValueError, LookupError):
        return _Pom()  # If it matters, Maven says what is wrong.

    def pom_at(relative_path: str) -> Path:
        found = Path(os.path.normpath(path.parent / relative_path.strip().replace("\\", "/")))
        return found if os.path.isfile(found) else found / POM

    def modules(within: str) -> tuple[Path, ...]:
        # Maven 4 calls them subprojects.
        listed = (f"{within}{{*}}{kind}s/{{*}}{kind}" for kind in ("module", "subproject"))
        return tuple(pom_at(element.text or "") for each in listed for element in project.iterfind(each))

    parent = project.find("{*}parent")
    relative_path = "" if parent is None else parent.findtext("{*}relativePath", "..")
    artifact = project.findtext("{*}artifactId", "").strip()
    return _Pom(
        artifact,
        pom_at(relative_path) if relative_path.strip() else None,
        modules(""),
        modules("{*}profiles/{*}profile/"),
        any(project.find(path) is not None for path in _TOOLS),
    )
