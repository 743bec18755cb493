"""Completes a snapshot with what its Kotlin sources need and the project did not give: a compiler and its library."""

import os
import re
import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.artifacts import resolve_class_path
from buildtool.project.config import CONFIG_FILE
from buildtool.project.digests import FileDigests, InputFile
from buildtool.project.scan import Snapshot
from buildtool.project.walk import KOTLIN_SUFFIX
from summaries.progress import Progress

_GROUP = "org.jetbrains.kotlin"
_VERSION = re.compile(r"\d+\.\d+\.\d+(?:-[\w.-]+)?", re.ASCII)
_PLUGIN_FLAG = "-Xplugin="


class KotlinSetup:
    def __init__(self, directory: Path, digests: FileDigests, progress: Progress) -> None:
        self._directory, self._digests, self._progress = directory, digests, progress
        # A watcher scans every second. After a failure it tries again when a setting is saved, changed or not.
        self._failure: tuple[object, BuildError] | None = None

    def complete(self, snapshot: Snapshot) -> Snapshot:
        settings = [
            snapshot.files.get(path) for path in (str(self._directory / CONFIG_FILE), *snapshot.layout.build_files)
        ]
        if self._failure and self._failure[0] == settings:
            raise BuildError(*self._failure[1].diagnostics)
        kotlin, named = snapshot.kotlin, snapshot.config.kotlin
        assert kotlin
        try:
            if not kotlin.compiler and not _VERSION.fullmatch(kotlin.version):
                raise BuildError(Diagnostic(f'`{kotlin.version}` is no version of Kotlin. Write all of it: "2.4.21"'))
            compiler = kotlin.compiler or self._jars("kotlin-compiler-embeddable", kotlin.version)
            added = [*self._missing_libs(snapshot, kotlin.version, compiler)]
        except BuildError as error:
            place = (CONFIG_FILE, named.line) if named else ()
            self._failure = settings, BuildError(*(Diagnostic(each.message, *place) for each in error.diagnostics))
            raise self._failure[1] from None
        self._failure = None
        arguments = tuple(map(self._with_absolute_plugins, kotlin.arguments))
        plugins = (jar for word in arguments if word.startswith(_PLUGIN_FLAG) for jar in _plugins_in(word))
        digests = tuple(self._read(jar, snapshot).digest for jar in plugins)
        return snapshot._replace(
            kotlin=kotlin._replace(compiler=compiler, arguments=arguments, plugin_digests=digests),
            libs=(*snapshot.libs, *(self._read(jar, snapshot) for jar in added)),
            layout=snapshot.layout._replace(libs=(*snapshot.layout.libs, *added)),
        )

    def _missing_libs(self, snapshot: Snapshot, version: str, compiler: tuple[str, ...]) -> Iterator[str]:
        libs = snapshot.layout.libs
        if not _named(libs, "kotlin-stdlib"):
            yield from _named(compiler, "kotlin-stdlib") or _named(
                self._jars("kotlin-stdlib", version), "kotlin-stdlib"
            )
            # The library depends on these, so Java sources beside Kotlin count on having @NotNull.
            yield from () if _named(libs, "annotations") else _named(compiler, "annotations")
        tests = tuple(os.path.join(folder, "") for folder in snapshot.layout.test_sources)
        has_kotlin_tests = any(path.endswith(KOTLIN_SUFFIX) and path.startswith(tests) for path in snapshot.files)
        # Maven and Gradle say themselves what the tests need.
        if has_kotlin_tests and not snapshot.tests and not _named(libs, "kotlin-test"):
            is_junit_4 = _named(libs, "junit") and not _named(libs, "junit-jupiter-api")
            adapter = "kotlin-test-junit" if is_junit_4 else "kotlin-test-junit5"
            jars = self._jars(adapter, version)
            yield from (*_named(jars, adapter), *_named(jars, "kotlin-test"))

    def _jars(self, artifact: str, version: str) -> tuple[str, ...]:
        """Returns jars among which are the artifact's and those that it needs."""
        if folder := _installed_jars(version):
            names = ("kotlin-compiler", "kotlin-stdlib", "annotations-13.0")
            wanted = names if artifact.startswith("kotlin-compiler") else (artifact, "kotlin-test")
            return tuple(str(jar) for name in wanted if (jar := folder / f"{name}.jar").is_file())
        remedy = f"Check the version, or put the kotlinc of Kotlin {version} on the PATH."
        return resolve_class_path([f"{_GROUP}:{artifact}:{version}"], self._directory, self._progress, remedy)

    def _with_absolute_plugins(self, word: str) -> str:
        """kotlinc does not run in the project's folder."""
        if not word.startswith(_PLUGIN_FLAG):
            return word
        return _PLUGIN_FLAG + ",".join(str(self._directory / os.path.expanduser(jar)) for jar in _plugins_in(word))

    def _read(self, jar: str, snapshot: Snapshot) -> InputFile:
        if not os.path.isfile(jar):
            message = (
                f"the Kotlin compiler needs {jar}, which is no file. Paths start from the folder of {CONFIG_FILE}."
            )
            raise BuildError(Diagnostic(message, CONFIG_FILE if snapshot.config.kotlin_arguments else None))
        snapshot.files[jar] = version = self._digests.read(jar)
        return InputFile(Path(jar), version.digest)


def _plugins_in(word: str) -> list[str]:
    return word.removeprefix(_PLUGIN_FLAG).split(",")


def _named(jars: Iterable[str], artifact: str) -> list[str]:
    return [jar for jar in jars if re.fullmatch(rf"{artifact}(?:-\d.*)?\.jar", os.path.basename(jar))]


def _installed_jars(version: str) -> Path | None:
    """Returns the folder with the jars of the kotlinc on the PATH, if that is of this version."""
    if not (launcher := shutil.which("kotlinc")):
        return None
    top = Path(launcher).resolve().parent.parent
    # Some package managers put a script of their own in front.
    for folder in (top / "lib", top / "libexec" / "lib"):
        if (folder / "kotlin-compiler.jar").is_file() and _version_of(folder / "kotlin-preloader.jar") == version:
            return folder
    return None


def _version_of(jar: Path) -> str | None:
    import zipfile  # Only a machine with a kotlinc pays for importing this.

    try:
        with zipfile.ZipFile(jar) as archive:
            found = re.search(rb"^Implementation-Version: (\S+)", archive.read("META-INF/MANIFEST.MF"), re.MULTILINE)
    except (OSError, KeyError, zipfile.BadZipFile):
        return None
    return found[1].decode(errors="replace").partition("-release")[0] if found else None
