"""Reads the effective POMs and the lists of dependencies that Maven wrote."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.build_model import BuildModel, ModuleResources
from buildtool.project.maven.model import POM
from buildtool.project.maven.reactor import Reactor
from buildtool.project.selection import Selection
from stdlib_precompiled.jdk import feature_release
from summaries.decoding import codec_for

# A module's list of dependencies is named after its group and artifact.
LIST_NAME = "{}+{}.txt"
_DEPENDENCY = re.compile(
    r"""^\ +(?P<group>[^:\s]+):(?P<artifact>[^:\s]+):[^:\s]+(?::(?P<classifier>[^:\s]+))??:[^:\s]+
        :(?P<scope>compile|provided|runtime|system|test)(?:\ \(optional\))?
        :(?P<path>.+?)(?:\ \(optional\))?\ *(?:\x1b.*|\ --\ module\ .*)?$""",
    re.VERBOSE | re.MULTILINE,
)
_PACKAGERS = ("maven-jar-plugin", "maven-assembly-plugin", "maven-shade-plugin", "spring-boot-maven-plugin")
# What every version of Maven leaves out of the resources: scratch files, and the files and folders of version control.
_EXCLUDED_FILES = "*~ #*# .#* %*% ._* .cvsignore vssver.scc .MySCMServerInfo .DS_Store -darcs-backup* .darcs-temp-mail"
_EXCLUDED_TREES = "CVS RCS SCCS .svn .arch-ids .bzr .metadata .hg .git BitKeeper ChangeSet _darcs .darcsrepo"
DEFAULT_EXCLUDES = (
    *(f"**/{name}" for name in f"{_EXCLUDED_FILES} {_EXCLUDED_TREES}".split()),
    *(f"**/{name}/**" for name in _EXCLUDED_TREES.split()),
)


class _Artifact(NamedTuple):
    group: str
    name: str
    classifier: str | None = None


def read_answer(effective: Path, reactor: Reactor) -> BuildModel:
    document = ElementTree.parse(effective).getroot()
    for element in document.iter():
        element.tag = element.tag.rpartition("}")[2]
    # Maven lists a module after those that it needs. Where versions differ, the one that needs the other decides.
    projects = [document] if document.tag == "project" else document.findall("project")[::-1]
    modules = {module.artifact: module for module in (_Module(project, reactor) for project in projects)}
    wanted = [each for each in modules.values() if not reactor.chosen or each.artifact.name in reactor.chosen]
    needed = {module.artifact: module for module in wanted}
    jars: dict[_Artifact, str] = {}
    for module in wanted:
        for artifact, path in _dependencies(effective.with_name(LIST_NAME.format(*module.artifact))):
            if artifact in modules:
                needed.setdefault(artifact, modules[artifact])
            elif path.lower().endswith(".jar"):
                jars.setdefault(artifact, path)
    built = [module for module in needed.values() if module.has_code]
    sources = {each.folder: (each, module.encoding()) for module in built for each in module.sources()}
    mains = {name for module in wanted for name in module.main_classes()}
    resources = tuple(module.resources() for module in built)
    build_folders = tuple(os.path.join(module.build_folder, "") for module in built)
    generated = [module.generated for module in built]
    generated += (each.folder for own in resources for each in own.selections if each.folder.startswith(build_folders))
    return BuildModel(
        sources=tuple(selection for selection, _ in sources.values()),
        encodings=tuple(encoding for _, encoding in sources.values()),
        modules=resources,
        jars=tuple(jars.values()),
        build_folders=tuple(module.build_folder for module in modules.values()),
        language_level=max(filter(None, (module.language_level() for module in built)), default=None),
        main=mains.pop() if len(mains) == 1 else None,
        inputs=reactor.inputs,
        products=(*jars.values(), *filter(os.path.isdir, generated)),
        filter_files=tuple(dict.fromkeys(file for module in built for file in module.filter_files())),
    )


def _dependencies(listing: Path) -> Iterator[tuple[_Artifact, str]]:
    for match in _DEPENDENCY.finditer(listing.read_text("utf-8", "replace")):
        if match["scope"] != "test":
            yield _Artifact(match["group"], match["artifact"], match["classifier"]), match["path"]


class _Module:
    def __init__(self, project: Element, reactor: Reactor) -> None:
        self._project = project
        self.artifact = _Artifact(_text(project, "groupId"), _text(project, "artifactId"))
        self.has_code = _text(project, "packaging") != "pom"
        self.build_folder = _text(project, "build/directory")
        self._folder = reactor.folders.get(self.artifact.name) or os.path.dirname(self.build_folder)
        self.generated = self._path(os.path.join(self.build_folder, "generated-sources"))
        self._compiler = self._configuration("maven-compiler", "default-compile")

    def sources(self) -> list[Selection]:
        runs = self._executions("build-helper-maven", "add-source")
        folders = [*_texts(self._compiler, "compileSourceRoots/*")] or [_text(self._project, "build/sourceDirectory")]
        folders += (*(folder for each in runs for folder in _texts(each, "sources/*")), self.generated)
        includes, excludes = _texts(self._compiler, "includes/*"), _texts(self._compiler, "excludes/*")
        return [Selection(self._path(folder), includes, excludes) for folder in folders]

    def resources(self) -> ModuleResources:
        output = self._path(_text(self._project, "build/outputDirectory"))
        selections, filtered = [], []
        for resource, base, settings in self._declared_resources(output):
            target = os.path.relpath(os.path.join(base, _text(resource, "targetPath")), output)
            prefix = "".join(f"{part}/" for part in Path(target).parts)
            # Others do not go on the class path.
            if not prefix.startswith("../"):
                excludes = _texts(resource, "excludes/*")
                excludes += () if _text(settings, "addDefaultExcludes") == "false" else DEFAULT_EXCLUDES
                folder = self._path(_text(resource, "directory"))
                selections.append(Selection(folder, _texts(resource, "includes/*"), excludes, prefix))
                if _text(resource, "filtering").lower() == "true":
                    filtered.append(selections[-1])
        return ModuleResources(output, tuple(selections), tuple(filtered))

    def filter_files(self) -> list[str]:
        """Lists the files of values: the build's filters, the resources plugin's, and the properties plugin's."""
        paths = (
            "build/filters/*",
            f"{_plugin('maven-resources')}//filters/*",
            f"{_plugin('properties-maven')}//files/*",
        )
        return [self._path(file) for path in paths for file in _texts(self._project, path)]

    def _declared_resources(self, output: str) -> Iterator[tuple[Element, str, Element]]:
        """Yields each <resource>, the folder that it is copied to, and the settings of the plugin that copies it."""
        usual = self._configuration("maven-resources", "default-resources")
        for resource in self._project.iterfind("build/resources/resource"):
            yield resource, output, usual
        for settings in self._executions("build-helper-maven", "add-resource"):
            yield from ((resource, output, usual) for resource in settings.iterfind("resources/*"))
        for settings in self._executions("maven-resources", "copy-resources"):
            if folder := _text(settings, "outputDirectory"):
                yield from ((resource, self._path(folder), settings) for resource in settings.iterfind("resources/*"))

    def _configuration(self, plugin: str, execution: str) -> Element:
        paths = (f"executions/execution[id='{execution}']/configuration", "configuration")
        found = (self._project.find(f"{_plugin(plugin)}/{path}") for path in paths)
        return next((each for each in found if each is not None), Element("none"))

    def _executions(self, plugin: str, goal: str) -> Iterator[Element]:
        """Yields the configuration of each run of a goal."""
        for execution in self._project.iterfind(f"{_plugin(plugin)}/executions/execution"):
            if goal in _texts(execution, "goals/goal"):
                yield from execution.iterfind("configuration")

    def encoding(self) -> str:
        name = _text(self._compiler, "encoding") or self._property("project.build.sourceEncoding") or "UTF-8"
        try:
            codec_for(name)
        except LookupError:
            message = f"{self.artifact.name} has the encoding `{name}`, which bt does not know. Use UTF-8 there."
            raise BuildError(Diagnostic(message, POM)) from None
        return name

    def language_level(self) -> int:
        """Returns the Java release that the module is compiled for, or 0 if it sets none."""
        keys = ("release", "source")
        levels = (_text(self._compiler, key) or self._property(f"maven.compiler.{key}") for key in keys)
        return feature_release(next(filter(None, levels), ""))

    def main_classes(self) -> set[str]:
        paths = (f"build/plugins/plugin[artifactId='{name}']//mainClass" for name in _PACKAGERS)
        packaged = {name for path in paths for name in _texts(self._project, path)}
        names = packaged or {self._property("exec.mainClass")}
        return {name for name in names if name and "${" not in name}

    def _property(self, name: str) -> str:
        return next(
            ((each.text or "").strip() for each in self._project.iterfind("properties/*") if each.tag == name), ""
        )

    def _path(self, path: str) -> str:
        return os.path.normpath(os.path.join(self._folder, path))


def _plugin(name: str) -> str:
    return f"build/plugins/plugin[artifactId='{name}-plugin']"


def _text(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def _texts(element: Element, path: str) -> tuple[str, ...]:
    return tuple(text for each in element.iterfind(path) if (text := (each.text or "").strip()))
