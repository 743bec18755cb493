"""Turns the settings of the kotlin-maven-plugin into the compiler's."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from buildtool.project.compilers import Kotlin
from buildtool.project.maven.extension import ToolJars
from buildtool.project.maven.module import PROGRAM, TESTS, Module, Part, listed, text, texts
from summaries.progress import Progress

# The compiler's name for each plugin that <compilerPlugins> can name.
_PLUGIN_IDS = {
    "all-open": "org.jetbrains.kotlin.allopen",
    "spring": "org.jetbrains.kotlin.allopen",
    "no-arg": "org.jetbrains.kotlin.noarg",
    "sam-with-receiver": "org.jetbrains.kotlin.samWithReceiver",
    "lombok": "org.jetbrains.kotlin.lombok",
    "power-assert": "org.jetbrains.kotlin.powerassert",
    "kotlinx-serialization": "org.jetbrains.kotlinx.serialization",
}
_PLUGIN_OPTION = re.compile(r"([^:]+):([^=]+=.*)", re.DOTALL)
_REMEDY = "Let Maven compile, and name its classes with --classpath."
# Each of these takes one value, which is the next word.
_VERSION_FLAGS = {"languageVersion": "-language-version", "apiVersion": "-api-version", "jvmTarget": "-jvm-target"}


def kotlin_of(modules: Sequence[Module], tools: ToolJars, progress: Progress) -> Kotlin | None:
    """bt compiles all modules together. The first of them that uses Kotlin decides where their settings clash."""
    uses = [
        (module, run.settings)
        for module in modules
        for run in module.kotlin_compilations(PROGRAM) or module.kotlin_compilations(TESTS)
    ]
    if not uses:
        return None
    first, first_settings = uses[0]
    version, versions = first.plugin_version("kotlin-maven"), _versions(first, first_settings)
    own: list[tuple[str, ...]] = []
    for module, settings in uses:
        if module.plugin_version("kotlin-maven") != version:
            clash = f"uses Kotlin {module.plugin_version('kotlin-maven')}, and {first.name} uses {version}"
            raise module.error(f"{clash}. bt compiles them together, so give both the same version.")
        if _versions(module, settings) != versions:
            progress.warn(f"bt compiles {module.name} with the Kotlin language, API and JVM versions of {first.name}")
        own += (texts(settings, "args/*"), *_plugin_arguments(module, settings, tools))
        if module.setting(settings, "javaParameters", "kotlin.compiler") == "true":
            own.append(("-java-parameters",))
    words = [word for group in dict.fromkeys(own) for word in group]
    name = ("-module-name", text(first_settings, "moduleName") or first.name)
    # What <args> says comes last, as it does under Maven, and so overrides the rest.
    return Kotlin(version, tools.kotlin_compiler(first), (*name, *versions, *words))


def refuse_kapt(module: Module, part: Part) -> None:
    goal = part.dashed("{}kapt")
    for run in module.executions("kotlin-maven", goal):
        # With <extensions> every project gets this execution, whether or not it has processors.
        is_idle = run.id == f"default-{goal}" and run.settings.find("annotationProcessorPaths/*") is None
        if not is_idle:
            raise module.error(f"uses kapt, which bt does not run: its processors see only Java sources. {_REMEDY}")


def _versions(module: Module, settings: Element) -> tuple[str, ...]:
    values = {key: module.setting(settings, key, "kotlin.compiler") for key in _VERSION_FLAGS}
    values["jvmTarget"] = values["jvmTarget"] or module.setting(settings, "jdkRelease", "kotlin.compiler")
    if values["jvmTarget"] == "8":
        values["jvmTarget"] = "1.8"
    return tuple(word for key, value in values.items() if value for word in (_VERSION_FLAGS[key], value))


def _plugin_arguments(module: Module, settings: Element, tools: ToolJars) -> list[tuple[str, ...]]:
    """The dependencies of Maven's plugin are the compiler's plugins, whether or not <compilerPlugins> names them."""
    names, jars = listed(settings, "compilerPlugins"), tools.kotlin_plugins(module)
    for name in names:
        if name not in _PLUGIN_IDS:
            raise module.error(f"uses the Kotlin compiler plugin `{name}`, which bt does not know. {_REMEDY}")
        if not jars:
            raise module.error(f"names the plugin `{name}`. Add its jar to the dependencies of kotlin-maven-plugin.")
    arguments: list[tuple[str, ...]] = [(f"-Xplugin={jar}",) for jar in jars]
    for option in ("spring:preset=spring",) * ("spring" in names) + texts(settings, "pluginOptions/*"):
        match = _PLUGIN_OPTION.fullmatch(option)
        if not match or match[1] not in names:
            raise module.error(f"has the option `{option}`. Write PLUGIN:KEY=VALUE, for one of the compilerPlugins.")
        arguments.append(("-P", f"plugin:{_PLUGIN_IDS[match[1]]}:{match[2]}"))
    return arguments
