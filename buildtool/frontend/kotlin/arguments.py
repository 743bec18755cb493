"""kotlinc's command line."""

import re

from buildtool.frontend.javac.identity import Jdk
from buildtool.project.compilers import Kotlin
from stdlib_precompiled.archive import NEWEST_RELEASE

_ALWAYS = ("-no-stdlib", "-no-reflect", "-Xreport-output-files", "-Xdisable-default-scripting-plugin")
# Every JDK that bt runs on has it, so the classes are the same with each.
_USUAL_TARGET = 17
# With these, a file's classes may depend on anything in another file, or the classes do not tell on what.
_NEEDS_ALL_SOURCES = re.compile(
    r"-X(?:plugin|compiler-plugin|multi-platform|common-sources|fragment|no-source-debug|use-k1)"
    r"|-language-version[= ]1\."
)


def settled_arguments(kotlin: Kotlin, jdk: Jdk) -> list[str]:
    """Returns the project's arguments, and bt's where those are silent. The JDK's classes are those that javac sees."""
    given = {word.partition("=")[0] for word in kotlin.arguments}
    words = [*(word for word in _ALWAYS if word not in given), *kotlin.arguments]
    if not given & {"-jvm-target", "-Xjdk-release"}:
        if jdk.release > NEWEST_RELEASE:
            words.append(f"-Xjdk-release={max(jdk.language_level or NEWEST_RELEASE, _USUAL_TARGET)}")
        else:
            words += ["-jvm-target", str(max(jdk.language_level or 0, _USUAL_TARGET))]
    return words if "-module-name" in given else [*words, "-module-name", "main"]


def needs_all_sources(kotlin: Kotlin) -> bool:
    """Tells whether a part of the sources might compile differently from the whole."""
    return kotlin.version.startswith("1.") or _NEEDS_ALL_SOURCES.search(" ".join(kotlin.arguments)) is not None
