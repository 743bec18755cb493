"""One module, as its effective POM describes it."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.build_model import ModuleResources
from buildtool.project.maven.model import POM
from buildtool.project.maven.reactor import Reactor
from buildtool.project.selection import Selection
from stdlib_precompiled.jdk import feature_release
from summaries.decoding import codec_for

_PACKAGERS = ("maven-jar-plugin", "maven-assembly-plugin", "maven-shade-plugin", "spring-boot-maven-plugin")
# What every version of Maven leaves out of the resources: scratch files, and the files and folders of version control.
_EXCLUDED_FILES = "*~ #*# .#* %*% ._* .cvsignore vssver.scc .MySCMServerInfo .DS_Store -darcs-backup* .darcs-temp-mail"
_EXCLUDED_TREES = "CVS RCS SCCS .svn .arch-ids .bzr .metadata .hg .git BitKeeper ChangeSet _darcs .darcsrepo"
DEFAULT_EXCLUDES = (
    *(f"**/{name}" for name in f"{_EXCLUDED_FILES} {_EXCLUDED_TREES}".split()),
    *(f"**/{name}/**" for name in _EXCLUDED_TREES.split()),
)
# Any other phase, usually `none`, switches an execution off. The prefix comes from bt's extension.
_PHASE = re.compile(
    r"(bt-skips-)?(validate|initialize|(generate|process)-(test-)?(sources|resources|classes)|(test-)?compile|test)"
)


class Artifact(NamedTuple):
    group: str
    name: str
    classifier: str | None = None


class Execution(NamedTuple):
    id: str
    settings: Element


class Part(NamedTuple):
    """A module's program or its tests, for which Maven has the same settings under other names."""

    is_tests: bool

    def camel(self, name: str) -> str:
        """Turns `includes` into `testIncludes` for the tests."""
        return f"test{name[0].upper()}{name[1:]}" if self.is_tests else name

    def dashed(self, name: str) -> str:
        """Turns `add-{}source` into `add-source` or `add-test-source`."""
        return name.format("test-" * self.is_tests)


PROGRAM, TESTS = Part(False), Part(True)


class Module:
    def __init__(self, project: Element, reactor: Reactor) -> None:
        self._project = project
        self.name = text(project, "artifactId")
        self.artifact = Artifact(text(project, "groupId"), self.name)
        self.has_code = text(project, "packaging") != "pom"
        self.build_folder = text(project, "build/directory")
        self._folder = reactor.folders.get(self.name) or os.path.dirname(self.build_folder)

    def sources(self, part: Part) -> list[Selection]:
        compiler = self._compiler(part)
        usual = text(self._project, f"build/{part.camel('sourceDirectory')}")
        folders = [*texts(compiler, "compileSourceRoots/*")] or [usual]
        for run in self.executions("build-helper-maven", part.dashed("add-{}source")):
            folders += texts(run.settings, "sources/*")
        folders += (*self._kotlin_folders(part, usual), self.generated(part))
        includes, excludes = (texts(compiler, f"{part.camel(key)}/*") for key in ("includes", "excludes"))
        # bt runs the processors itself. What they wrote when Maven last compiled may be stale.
        stale = self._processor_outputs()
        selections = []
        for folder in dict.fromkeys(map(self.path, folders)):
            inner = (Path(each).relative_to(folder) for each in stale - {folder} if Path(each).is_relative_to(folder))
            if folder not in stale or folder == self.path(usual):
                selections.append(Selection(folder, includes, (*excludes, *sorted(f"{x.as_posix()}/" for x in inner))))
        return selections

    def generated(self, part: Part) -> str:
        return self.path(os.path.join(self.build_folder, part.dashed("generated-{}sources")))

    def output(self, part: Part) -> str:
        return self.path(text(self._project, f"build/{part.camel('outputDirectory')}"))

    def resources(self, part: Part) -> ModuleResources:
        output = self.output(part)
        selections, filtered = [], []
        for resource, base, settings in self._declared_resources(part):
            target = os.path.relpath(os.path.join(base, text(resource, "targetPath")), output)
            prefix = "".join(f"{name}/" for name in Path(target).parts)
            # Others do not go on the class path.
            if not prefix.startswith("../"):
                excludes = texts(resource, "excludes/*")
                excludes += () if text(settings, "addDefaultExcludes") == "false" else DEFAULT_EXCLUDES
                folder = self.path(text(resource, "directory"))
                selections.append(Selection(folder, texts(resource, "includes/*"), excludes, prefix))
                if text(resource, "filtering").lower() == "true":
                    filtered.append(selections[-1])
        return ModuleResources(output, tuple(selections), tuple(filtered))

    def filter_files(self) -> list[str]:
        """Lists the files of values: the build's filters, the resources plugin's, and the properties plugin's."""
        paths = (
            "build/filters/*",
            f"{_plugin('maven-resources')}//filters/*",
            f"{_plugin('properties-maven')}//files/*",
        )
        return [self.path(file) for path in paths for file in texts(self._project, path)]

    def encoding(self) -> str:
        name = text(self._compiler(PROGRAM), "encoding") or self.property("project.build.sourceEncoding") or "UTF-8"
        try:
            codec_for(name)
        except LookupError:
            raise self.error(f"has the encoding `{name}`, which bt does not know. Use UTF-8 there.") from None
        return name

    def language_level(self, part: Part) -> int:
        """Returns the Java release that the module is compiled for, or 0 if it sets none."""
        keys = (part.camel("release"), "release", part.camel("source"), "source")
        levels = (self.setting(self._compiler(part), key, "maven.compiler") for key in keys)
        return feature_release(next(filter(None, levels), ""))

    def main_classes(self) -> set[str]:
        paths = (f"build/plugins/plugin[artifactId='{name}']//mainClass" for name in _PACKAGERS)
        packaged = {name for path in paths for name in texts(self._project, path)}
        names = packaged or {self.property("exec.mainClass")}
        return {name for name in names if name and "${" not in name}

    def compilations(self, part: Part) -> list[Execution]:
        """Returns the runs of javac, without those that compile the later versions of a multi-release jar."""
        runs = self.executions("maven-compiler", part.camel("compile"))
        return [run for run in runs if text(run.settings, "multiReleaseOutput") != "true"]

    def kotlin_compilations(self, part: Part) -> list[Execution]:
        return self.executions("kotlin-maven", part.dashed("{}compile"))

    def executions(self, plugin: str, goal: str) -> list[Execution]:
        """Returns the runs of a goal that are not switched off."""
        return [
            Execution(text(run, "id") or "default", self._settings(plugin, run))
            for run in self._project.iterfind(f"{_plugin(plugin)}/executions/execution")
            if goal in texts(run, "goals/goal") and (run.find("phase") is None or _PHASE.fullmatch(text(run, "phase")))
        ]

    def plugin_version(self, plugin: str) -> str:
        return text(self._project, f"{_plugin(plugin)}/version")

    def setting(self, settings: Element, key: str, prefix: str) -> str:
        """Returns a setting of a plugin, for which the property `prefix.key` can stand."""
        return text(settings, key) or self.property(f"{prefix}.{key}")

    def property(self, name: str) -> str:
        return next((text(each, ".") for each in self._project.iterfind("properties/*") if each.tag == name), "")

    def path(self, path: str) -> str:
        return os.path.normpath(os.path.join(self._folder, path))

    def error(self, predicate: str) -> BuildError:
        return BuildError(Diagnostic(f"{self.name} {predicate}", POM))

    def _compiler(self, part: Part) -> Element:
        runs = sorted(self.compilations(part), key=lambda run: run.id != f"default-{part.camel('compile')}")
        return runs[0].settings if runs else self._settings("maven-compiler", None)

    def _kotlin_folders(self, part: Part, usual: str) -> tuple[str, ...]:
        runs = self.kotlin_compilations(part)
        if named := tuple(folder for run in runs for folder in texts(run.settings, "sourceDirs/*")):
            return named
        top = "src/test" if part.is_tests else "src/main"
        has_defaults = text(self._project, f"{_plugin('kotlin-maven')}/extensions") == "true"
        has_defaults &= self.property("kotlin.smart.defaults.enabled").lower() in ("", "true")
        return (f"{top}/kotlin",) if runs and has_defaults and self.path(usual) == self.path(f"{top}/java") else ()

    def _processor_outputs(self) -> set[str]:
        keys = ("generatedSourcesDirectory", "generatedTestSourcesDirectory")
        named = (folder for key in keys for folder in texts(self._project, f"{_plugin('maven-compiler')}//{key}"))
        usual = (os.path.join(self.generated(part), part.dashed("{}annotations")) for part in (PROGRAM, TESTS))
        return set(map(self.path, (*named, *usual)))

    def _declared_resources(self, part: Part) -> Iterator[tuple[Element, str, Element]]:
        """Yields each <resource>, the folder that it is copied to, and the settings of the plugin that copies it."""
        usual_run = f"{_plugin('maven-resources')}/executions/execution[id='default-{part.camel('resources')}']"
        usual, output = self._settings("maven-resources", self._project.find(usual_run)), self.output(part)
        for resource in self._project.iterfind(f"build/{part.camel('resources')}/*"):
            yield resource, output, usual
        for _, settings in self.executions("build-helper-maven", part.dashed("add-{}resource")):
            yield from ((resource, output, usual) for resource in settings.iterfind("resources/*"))
        for run in self._project.iterfind(f"{_plugin('maven-resources')}/executions/execution"):
            settings = self._settings("maven-resources", run)
            if "copy-resources" in texts(run, "goals/goal") and (folder := text(settings, "outputDirectory")):
                yield from ((resource, self.path(folder), settings) for resource in settings.iterfind("resources/*"))

    def _settings(self, plugin: str, execution: Element | None) -> Element:
        """Maven has merged a plugin's configuration into that of its executions, unless an extension added them."""
        own = None if execution is None else execution.find("configuration")
        found = (own, self._project.find(f"{_plugin(plugin)}/configuration"))
        return next((each for each in found if each is not None), Element("none"))


def _plugin(name: str) -> str:
    return f"build/plugins/plugin[artifactId='{name}-plugin']"


def text(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()


def texts(element: Element, path: str) -> tuple[str, ...]:
    return tuple(found for each in element.iterfind(path) if (found := text(each, ".")))


def listed(element: Element, name: str) -> tuple[str, ...]:
    """Returns the items of a list, which Maven also takes as one text with commas."""
    return texts(element, f"{name}/*") or tuple(filter(None, map(str.strip, text(element, name).split(","))))
