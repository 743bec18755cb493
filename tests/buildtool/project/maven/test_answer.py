"""What bt makes of Maven's answer about processors, Kotlin and tests. The answers are written here, without Maven."""

import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from buildtool.errors import BuildError
from buildtool.project.compilers import Processing
from buildtool.project.maven import processors
from buildtool.project.maven.answer import TOOLS_NAME, Answer
from buildtool.project.maven.dependencies import read_dependencies
from buildtool.project.maven.extension import ExtensionNeeded
from buildtool.project.maven.reactor import Reactor
from buildtool.project.maven.surefire import class_patterns
from buildtool.project.selection import Selection
from summaries.progress import Progress
from tests.buildtool.project.maven.test_maven import properties
from tests.support.jars import jar
from tests.support.running import write_project

SERVICES = "META-INF/services/javax.annotation.processing.Processor"
PATHS = "<annotationProcessorPaths><path><artifactId>any</artifactId></path></annotationProcessorPaths>"


def execution(name, goal, settings="", phase="compile"):
    content = f"<id>{name}</id><phase>{phase}</phase><goals><goal>{goal}</goal></goals>"
    return f"<execution>{content}<configuration>{settings}</configuration></execution>"


def plugin(name, *executions, head=""):
    return (
        f"<plugin><artifactId>{name}-plugin</artifactId>{head}<executions>{''.join(executions)}</executions></plugin>"
    )


def javac(settings=""):
    runs = (execution(f"default-{goal}", goal, settings) for goal in ("compile", "testCompile"))
    return plugin("maven-compiler", *runs)


def kotlinc(settings="", *more, head="<version>2.4.21</version>"):
    runs = (execution(goal, goal, settings, "bt-skips-compile") for goal in ("compile", "test-compile"))
    return plugin("kotlin-maven", *runs, *more, head=head)


def surefire(settings):
    return plugin("maven-surefire", execution("default-test", "test", settings, "test"))


def items(name, *values):
    return f"<{name}>{''.join(f'<each>{value}</each>' for value in values)}</{name}>"


class Project(Progress):
    """It collects modules, each after those that it needs, and then the warnings about them."""

    def __init__(self, top):
        self.top, self.poms, self.tools, self.warnings, self.compiled = top, {}, None, [], []

    def warn(self, message):
        self.warnings.append(message)

    def jar(self, name, *declared):
        write_project(self.top, {f"{name}.jar": jar({SERVICES: "# None.\n" + "\n".join(declared)} if declared else {})})
        return str(self.top / f"{name}.jar")

    def add(self, name, *plugins, needs=(), values=None):
        folders = {
            "directory": "target",
            "sourceDirectory": "src/main/java",
            "testSourceDirectory": "src/test/java",
            "outputDirectory": "target/classes",
            "testOutputDirectory": "target/test-classes",
        }
        build = "".join(f"<{key}>{self.top / name / path}</{key}>" for key, path in folders.items())
        build += "<resources><resource><directory>src/main/resources</directory></resource></resources>"
        build += "<testResources><testResource><directory>src/test/resources</directory></testResource></testResources>"
        head = f"<groupId>g</groupId><artifactId>{name}</artifactId>{properties(values or {})}"
        self.poms[name] = f"<project>{head}<build>{build}<plugins>{''.join(plugins)}</plugins></build></project>"
        write_project(self.top, {f"g+{name}.txt": "".join(f"   g:{self._line(*each.split())}\n" for each in needs)})

    def _line(self, name, scope, kind="jar"):
        path = self.top / name / "target/classes" if name in self.poms else self.top / f"{name}.jar"
        return f"{name}:{kind}:1:{scope}:{path}"

    def resolve(self, module, purpose, *results, kind="jar"):
        self.tools = (self.tools or "") + "".join(f"g:{module}\t{purpose}\t{kind}\t{each}\n" for each in results)

    def model(self, *chosen, needs_tests=False):
        files = {"effective.xml": f"<projects>{''.join(self.poms.values())}</projects>"}
        write_project(self.top, files | ({} if self.tools is None else {TOOLS_NAME: self.tools}))
        reactor = Reactor(self.top / "pom.xml", chosen, {name: self.top / name for name in self.poms}, (), True)
        return Answer(self.top / "effective.xml", reactor, self).model(needs_tests, self.compiled.extend)

    def folders(self, selections):
        paths = (os.path.relpath(each.folder, self.top).replace(os.sep, "/") for each in selections)
        return [path for path in paths if "generated" not in path]


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(processors, "find_javac", lambda: None)
    monkeypatch.setattr(processors, "javac_version", lambda _: "17.0.15")
    return Project(tmp_path)


def test_a_processor_path_replaces_the_class_path_and_is_not_linked(project):
    path = (project.jar("named", "a.Named"), project.jar("helper"))
    lombok = project.jar("lombok", "a.Lombok")
    options = "<compilerArguments><Aold>1</Aold><Xlint/></compilerArguments><compilerArgument>-Aone</compilerArgument>"
    project.add(
        "app", javac(PATHS + options + items("compilerArgs", "-Werror", "-Aold=a b")), needs=["lombok provided"]
    )
    with pytest.raises(ExtensionNeeded):
        project.model()
    project.resolve("app", "processors default-compile", *path)
    model = project.model()
    assert (model.processing, model.jars) == (Processing(path, (), ("old=a b", "one")), (lombok,))


@pytest.mark.parametrize(
    ("release", "settings", "runs"),
    [
        ("17", "", True),
        ("17", "<proc>none</proc>", False),
        ("17", items("compilerArgs", "-proc:none"), False),
        ("25", "", False),
        ("25", "<proc>full</proc>", True),
        ("25", items("compilerArgs", "-Akey"), True),
    ],
)
def test_processors_on_the_class_path(project, monkeypatch, release, settings, runs):
    monkeypatch.setattr(processors, "javac_version", lambda _: release)
    lombok, plain, late = project.jar("lombok", "a.Lombok"), project.jar("plain"), project.jar("late", "a.Late")
    project.add("app", javac(settings), needs=["lombok provided", "plain compile", "late runtime"])
    model = project.model()
    assert model.processing.path == (lombok, plain) * runs
    assert model.tests.processing.path == (lombok, plain, late) * runs


def test_a_module_is_compiled_with_what_it_does_not_pass_on(project):
    lombok = project.jar("lombok", "a.Lombok")
    project.add("core", javac(), needs=["lombok provided"])
    project.add("app", javac(), needs=["core compile"])
    model = project.model("app")
    assert (model.jars, model.processing.path) == ((lombok,), (lombok,))


def test_a_class_path_without_processors_gives_none(project):
    project.jar("plain")
    project.add("app", javac(items("compilerArgs", "-Akey")), needs=["plain compile"])
    assert project.model().processing == Processing()


def test_naming_a_processor_in_one_module_keeps_those_of_another(project):
    project.jar("first", "a.First", "a.Unwanted")
    project.jar("second", "b.Second # A remark.")
    project.add("core", javac(items("compilerArgs", "-Aname=core")), needs=["second provided"])
    settings = items("annotationProcessors", "a.First") + items("compilerArgs", "-Aname=app")
    project.add("app", javac(settings), needs=["first provided", "core compile"])
    assert project.model().processing[1:] == (("a.First", "b.Second"), ("name=app",))
    assert project.warnings == ["bt compiles all modules together, with -Aname=app and so without -Aname=core"]


def test_maven_compiles_a_module_that_is_a_processor(project):
    write_project(project.top, {f"tool/src/main/resources/{SERVICES}": "a.Tool", "tool/src/main/java/Tool.java": ""})
    project.add("marks", javac())
    project.add("other", javac())
    project.add("tool", javac("<proc>none</proc>"), needs=["marks compile"])
    project.add("app", javac(), needs=["tool provided", "marks compile", "other compile"])
    model = project.model()
    assert project.compiled == ["tool", "marks"]
    assert model.processing.path == tuple(str(project.top / name / "target/classes") for name in project.compiled)
    assert project.folders(model.sources) == [f"{name}/src/main/java" for name in ("app", "other", "marks")]


def test_the_sources_of_a_plugin_that_runs_processors_are_followed(project):
    project.add("core", javac())
    project.add("app", plugin("maven-processor", execution("run", "process", phase="generate-sources")))
    assert [each.path for each in project.model().tracked] == [str(project.top / "app/src/main/java")]


def test_what_processors_wrote_under_maven_is_no_source(project):
    added = items("sources", "target/generated-sources/annotations", "made", "more")
    helper = plugin("build-helper-maven", execution("add", "add-source", added))
    project.add("app", javac("<generatedSourcesDirectory>made</generatedSourcesDirectory>"), helper)
    model = project.model()
    *others, generated = model.sources
    assert project.folders(others) == ["app/src/main/java", "app/more"] and len(others) == 2
    names = ["annotations/A.java", "test-annotations/B.java", "antlr4/C.java"]
    assert (generated.choose(names), model.tests.sources[-1].choose(names)) == (names[1:], names[::2])


def test_kotlin(project):
    settings = items("sourceDirs", "kt") + items("args", "-opt-in=a.B") + "<languageVersion>2.2</languageVersion>"
    settings += items("compilerPlugins", "all-open") + items("pluginOptions", "all-open:annotation=a.Open")
    replaced = execution("default-compile", "compile", "<release>8</release>", "none")
    java = plugin("maven-compiler", replaced, execution("java", "compile", "<release>11</release>"))
    project.add("app", kotlinc(settings), java, values={"kotlin.compiler.jvmTarget": "11"})
    project.resolve("app", "kotlin compiler", "/compiler.jar")
    project.resolve("app", "kotlin plugins", "/open.jar")
    model = project.model()
    assert (project.folders(model.sources), model.language_level) == (["app/src/main/java", "app/kt"], 11)
    assert (model.kotlin.version, model.kotlin.compiler) == ("2.4.21", ("/compiler.jar",))
    assert " ".join(model.kotlin.arguments) == (
        "-module-name app -language-version 2.2 -jvm-target 11 -opt-in=a.B -Xplugin=/open.jar "
        "-P plugin:org.jetbrains.kotlin.allopen:annotation=a.Open"
    )


def test_kotlins_extension_adds_its_folders_and_an_idle_kapt(project):
    project.add("app", kotlinc("", execution("default-kapt", "kapt"), head="<extensions>true</extensions>"))
    project.tools = ""
    model = project.model()
    assert project.folders(model.sources + model.tests.sources) == [
        f"app/src/{part}/{language}" for part in ("main", "test") for language in ("java", "kotlin")
    ]


@pytest.mark.parametrize(
    ("kotlin", "message"),
    [
        (kotlinc("", execution("kapt", "kapt")), "app uses kapt"),
        (kotlinc("", execution("default-kapt", "kapt", PATHS)), "app uses kapt"),
        (kotlinc(items("compilerPlugins", "ksp")), "compiler plugin `ksp`"),
        (kotlinc(items("compilerPlugins", "no-arg")), "Add its jar"),
        (kotlinc(items("pluginOptions", "nonsense")), "PLUGIN:KEY=VALUE"),
        (kotlinc(head="<version>2.2.0</version>"), "core uses Kotlin 2.4.21, and app uses 2.2.0"),
        (javac(PATHS), "cannot resolve the annotationProcessorPaths of app: no such jar"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(project, kotlin, message):
    project.add("core", kotlinc())
    project.add("app", kotlin)
    project.resolve("app", "processors default-compile", "no such jar", kind="fault")
    with pytest.raises(BuildError, match=message):
        project.model()


def test_a_fault_in_the_tests_stops_only_them(project):
    project.add("app", kotlinc("", execution("more", "test-kapt")))
    project.tools = ""
    assert project.model().tests is None
    with pytest.raises(BuildError, match="kapt"):
        project.model(needs_tests=True)


def test_the_tests_of_a_module_with_the_test_jar_of_another(project):
    junit, fixtures = project.jar("junit"), project.jar("fixtures")
    project.add("core", javac(), needs=["fixtures test"])
    project.add("support", javac())
    needs = ["core compile", "core test test-jar:tests", "support test", "junit test", "junit test java-source:sources"]
    project.add("app", javac(), needs=needs)
    model = project.model("app")
    assert (project.folders(model.sources), model.jars) == (["app/src/main/java", "core/src/main/java"], ())
    parts = ["app/src/test", "core/src/test", "support/src/main"]
    assert project.folders(model.tests.sources) == [f"{part}/java" for part in parts]
    assert project.folders(model.tests.resources) == [f"{part}/resources" for part in parts]
    assert model.tests.jars == (junit, fixtures)
    assert [suite.folders[0] for suite in model.tests.suites] == [str(project.top / "app/src/test/java")]


@pytest.mark.parametrize(
    ("settings", "chosen"),
    [
        ("", "TestA a/BTest a/b/CTests"),
        (items("excludes", "a.B*"), "TestA a/b/CTests a/b/D$InnerTest"),
        (items("includes", "**/*IT.java, a/b/**, !C*"), "a/EIT"),
        (items("includes", "%regex[.*(IT|Tests).class]"), "a/b/CTests a/EIT"),
        ("<includesFile>list</includesFile>", "a/EIT"),
    ],
)
def test_surefires_choice(project, settings, chosen):
    write_project(project.top, {"app/list": "# Only this.\n\na.EIT.*\n"})
    project.add("app", surefire(settings))
    (suite,) = project.model().tests.suites
    files = [f"{name}.class" for name in ("TestA", "a/BTest", "a/b/CTests", "a/b/D$InnerTest", "a/EIT")]
    assert Selection("", suite.includes, suite.excludes).choose(files) == [f"{name}.class" for name in chosen.split()]


def test_each_module_chooses_its_own_tags(project):
    project.add("core", surefire("<groups>fast &amp; !flaky, smoke</groups>"))
    project.add("app", values={"excludedGroups": "slow"})
    chosen = [(suite.tags, suite.excluded_tags) for suite in project.model().tests.suites]
    assert chosen == [((), ("slow",)), (("fast & !flaky", "smoke"), ())]


NAMES = st.text("ABab0_$", min_size=1, max_size=5)
PATHS_OF_JARS = st.builds("{}{}.jar".format, st.sampled_from(["/", "C:\\"]), st.text("ab :(é", max_size=8))


@given(st.lists(NAMES, min_size=1, max_size=3), st.sampled_from("./"), st.sampled_from(["", ".java", ".class", ".*"]))
def test_every_spelling_of_a_class_chooses_it_alone(parts, separator, ending):
    own = "/".join(parts)
    selection = Selection("", tuple(class_patterns(separator.join(parts) + ending)))
    assert selection.choose([f"{own}.class", f"{own}x.class", f"x{own}.class"]) == [f"{own}.class"]


@given(NAMES, PATHS_OF_JARS, st.sampled_from(["", " -- module a"]))
def test_a_dependency_keeps_its_path(name, path, remark):
    (found,) = read_dependencies(f"Resolved:\n   g:{name}:jar:1.0:compile:{path}{remark}\n")
    assert (found.artifact.name, found.path) == (name, path)
