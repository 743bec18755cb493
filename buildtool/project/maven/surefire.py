"""Finds out which test classes Surefire, Maven's runner of tests, would run."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from buildtool.project.build_model import Suite
from buildtool.project.maven.module import TESTS, Module, listed, text

_DEFAULTS = {
    "includes": ["**/Test*.java", "**/*Test.java", "**/*Tests.java", "**/*TestCase.java"],
    "excludes": ["**/*$*"],
}


class Choice(NamedTuple):
    suite: Suite
    # The files that some of its patterns came from.
    files: tuple[str, ...]


def choice_of(module: Module) -> Choice:
    runs = module.executions("maven-surefire", "test")
    settings = runs[0].settings if runs else Element("none")
    chosen: dict[str, list[str]] = {"includes": [], "excludes": []}
    files = []
    for key, defaults in _DEFAULTS.items():
        entries = [*listed(settings, key)] or list(filter(None, [module.property(f"surefire.{key}")]))
        if file := module.setting(settings, f"{key}File", "surefire"):
            files.append(module.path(file))
            entries += _lines(module, files[-1])
        for entry in filter(None, (each.strip() for line in entries or defaults for each in line.split(","))):
            if "#" in entry:
                raise module.error(f"chooses test methods with `{entry}`. Name classes there, and use --filter.")
            chosen["excludes" if entry.startswith("!") else key] += class_patterns(entry.removeprefix("!"))
    groups = ((text(settings, key) or module.property(key)).split(",") for key in ("groups", "excludedGroups"))
    tags, excluded_tags = (tuple(filter(None, map(str.strip, each))) for each in groups)
    folders = tuple(each.folder for each in module.sources(TESTS))
    suite = Suite(folders, tuple(chosen["includes"]), tuple(chosen["excludes"]), tags, excluded_tags)
    return Choice(suite, tuple(files))


def class_patterns(entry: str) -> Iterator[str]:
    """Surefire takes the path of a source or class file, with or without its ending, or the name of a class."""
    if entry.startswith("%regex["):
        yield entry
        return
    ending = next((each for each in (".java", ".class", ".*") if entry.endswith(each)), "")
    stem = entry.removesuffix(ending)
    if ending in (".java", ".class") or "/" not in stem:
        stem = stem.replace(".", "/")
    stem = stem if stem.startswith("**/") else f"**/{stem}"
    yield stem + (".*" if ending == ".*" else ".class")
    if not ending:
        yield stem


def _lines(module: Module, path: str) -> list[str]:
    try:
        lines = Path(path).read_text("utf-8", "replace").splitlines()
    except OSError as error:
        raise module.error(f"lists its tests in {path}, which cannot be read ({error.strerror}).") from None
    return [line for line in map(str.strip, lines) if line and not line.startswith("#")]
