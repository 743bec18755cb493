"""The driver for one Kotlin compiler and one JDK. Its class-data archive spares each start some seconds."""

import functools
import os
from pathlib import Path

from buildtool.frontend.javac import installation
from buildtool.frontend.javac.identity import DRIVER_SOURCES, Jdk
from buildtool.frontend.javac.installation import Installation, Program, find_or_build
from buildtool.project.compilers import Kotlin
from summaries.progress import Progress
from summaries.storage.digests import code_digest, text_key

FOLDER = "kotlinc"
_OWN_SOURCES = Path(__file__).with_name("driver")
_SOURCES = (DRIVER_SOURCES / "Channel.java", *sorted(_OWN_SOURCES.glob("*.java")))
_SAMPLE = _OWN_SOURCES / "Sample.kt"
_JVM_OPTIONS = (
    # kotlinc allocates far more than javac, has far more code, and is slow to refill its soft caches.
    *("-Xms256m", "-Xmn160m", "-XX:ReservedCodeCacheSize=240m", "-XX:SoftRefLRUPolicyMSPerMB=1000"),
    # Each compile then finds the jars and the JDK already open.
    "-Dkotlin.environment.keepalive=true",
    *("-Dfile.encoding=UTF-8", "-Djava.awt.headless=true"),
)


def install(jdk: Jdk, kotlin: Kotlin, cache: Path, fallback: Path, progress: Progress) -> Installation:
    program = Program(f"Kotlin {kotlin.version}", "KotlinDriver", _SOURCES, _SAMPLE, kotlin.compiler, _JVM_OPTIONS, ())
    name = f"{jdk.release}-{text_key(jdk.fingerprint + compiler_fingerprint(kotlin))[:16]}-{driver_fingerprint()}"
    return find_or_build(jdk, program, Path(FOLDER, name), cache, fallback, progress)


def compiler_fingerprint(kotlin: Kotlin) -> str:
    """Goes by sizes and dates, since the jars are large and only a build tool writes them."""
    found = ((jar, os.stat(jar)) for jar in kotlin.compiler)
    return text_key(ascii([(jar, status.st_size, status.st_mtime_ns) for jar, status in found]))


@functools.cache
def driver_fingerprint() -> str:
    return code_digest([*_SOURCES, _SAMPLE, Path(__file__), Path(installation.__file__)]).hex()[:16]
