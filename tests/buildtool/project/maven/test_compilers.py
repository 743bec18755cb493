"""Maven projects with annotation processors and with Kotlin are built, tested and run, with the real tools."""

import json

import pytest

from tests.buildtool.project.maven.test_maven import (
    GROUP,
    PARENT,
    WRAPPER,
    aggregating,
    depending,
    pom,
    properties,
    runs,
)
from tests.support.in_process import bt, build
from tests.support.projects import printing
from tests.support.running import write_project
from tests.support.tools import needs, needs_host, run

pytestmark = [pytest.mark.slow, needs_host, needs("mvn")]

AUTO_VALUE, DAGGER, LOMBOK, KOTLIN = "1.11.1", "2.60.1", "1.18.48", "2.4.21"
SETTINGS = properties(
    {"maven.compiler.release": "17", "project.build.sourceEncoding": "UTF-8", "unit": "volts", "excludedGroups": "rig"}
)


def artifact(coordinates, more=""):
    tags = zip(("groupId", "artifactId", "version"), coordinates.split(":"), strict=False)
    return "".join(f"<{tag}>{text}</{tag}>" for tag, text in tags) + more


def scoped(coordinates, scope):
    return artifact(coordinates, f"<scope>{scope}</scope>")


def compiler(settings="", executions=""):
    head = artifact("org.apache.maven.plugins:maven-compiler-plugin:3.14.1")
    return f"<plugin>{head}<configuration>{settings}</configuration><executions>{executions}</executions></plugin>"


def building(*plugins, more=""):
    return f"<build>{more}<plugins>{''.join(plugins)}</plugins></build>"


def processor_paths(*coordinates):
    paths = "".join(f"<path>{artifact(each)}</path>" for each in coordinates)
    return f"<annotationProcessorPaths>{paths}</annotationProcessorPaths>"


def output_of(project):
    return run(build(project, "--target", "host")["elf"])


def counts_of(project):
    ran = bt("test", project, "--target", "host", "--json")
    assert ran.exit_code == 0, ran.output
    report = json.loads(ran.stdout)
    return report["passed"], report["failed"], report["skipped"]


def junit_class(name, body, annotations=""):
    imports = "import static org.junit.jupiter.api.Assertions.*;"
    test = f"@org.junit.jupiter.api.Test void works() throws Exception {{ {body} }}"
    return f"{imports} {annotations} class {name} {{ {test} }}"


JUNIT = scoped("org.junit.jupiter:junit-jupiter:6.1.3", "test")
RANGE = """package app;
@com.google.auto.value.AutoValue public abstract class Range {{
    public abstract int {}();
    public abstract int {}();
    public static Range of(int first, int second) {{ return new AutoValue_Range(first, second); }}
}}"""
WIRING = """package app;
@dagger.Component(modules = Wiring.Parts.class) public interface Wiring {
    Range range();
    @dagger.Module class Parts { @dagger.Provides static Range range() { return Range.of(10, 90); } }
}"""


def test_auto_value_dagger_and_lombok(tmp_path, warm_cache):
    """Lombok is on the class path of one module. The others are on the processor path of another."""
    managed = depending(artifact(f"com.google.dagger:dagger-compiler:{DAGGER}"))
    paths = processor_paths(f"com.google.auto.value:auto-value:{AUTO_VALUE}", "com.google.dagger:dagger-compiler")
    filtered = "<testResource><directory>values</directory><filtering>true</filtering></testResource>"
    files = {
        "mvnw": WRAPPER,
        "pom.xml": pom(
            "top",
            GROUP,
            aggregating("app", "core"),
            SETTINGS,
            f"<dependencyManagement>{managed}</dependencyManagement>",
            depending(JUNIT),
        ),
        "core/pom.xml": pom(
            "core",
            PARENT,
            depending(scoped(f"org.projectlombok:lombok:{LOMBOK}", "provided")),
            building(compiler("<compilerArgs><arg>-Aunused</arg></compilerArgs>")),
        ),
        "core/src/main/java/core/Point.java": "package core; @lombok.Value public class Point { int x, y; }",
        "core/src/test/java/Samples.java": "class Samples { static core.Point origin = new core.Point(0, 0); }",
        "core/src/test/java/CoreTest.java": junit_class("CoreTest", 'fail("This is another module\'s test.");'),
        "app/pom.xml": pom(
            "app",
            PARENT,
            depending(
                f"{GROUP}<artifactId>core</artifactId>",
                f"{GROUP}<artifactId>core</artifactId><type>test-jar</type><scope>test</scope>",
                scoped(f"com.google.auto.value:auto-value-annotations:{AUTO_VALUE}", "provided"),
                artifact(f"com.google.dagger:dagger:{DAGGER}"),
            ),
            building(compiler(paths), more=f"<testResources>{filtered}</testResources>"),
        ),
        "app/src/main/java/app/Range.java": RANGE.format("low", "high"),
        "app/src/main/java/app/Wiring.java": WIRING,
        "app/src/main/java/Main.java": printing('app.DaggerWiring.create().range() + " " + new core.Point(1, 2)'),
        "app/values/unit.txt": "${unit}",
        "app/src/test/java/AppTest.java": junit_class(
            "AppTest",
            """assertEquals(new core.Point(0, 0), Samples.origin);
            assertEquals(app.Range.of(10, 90), app.DaggerWiring.create().range());
            assertEquals("volts", new String(AppTest.class.getResourceAsStream("/unit.txt").readAllBytes()));""",
        ),
        "app/src/test/java/SlowIT.java": junit_class("SlowIT", 'fail("Surefire does not run this.");'),
        "app/src/test/java/RigTest.java": junit_class("RigTest", "fail();", '@org.junit.jupiter.api.Tag("rig")'),
        "app/target/generated-sources/annotations/app/AutoValue_Range.java": "stale",
        "app/target/generated-test-sources/test-annotations/Old.java": "stale",
    }
    top = write_project(tmp_path, files)
    assert output_of(top / "app") == "Range{low=10, high=90} Point(x=1, y=2)\n"
    write_project(top, {"app/src/main/java/app/Range.java": RANGE.format("high", "low")})
    assert (output_of(top / "app"), runs(top)) == ("Range{high=10, low=90} Point(x=1, y=2)\n", 1)
    # The second run filters the tests' resource.
    assert (counts_of(top / "app"), runs(top)) == ((1, 0, 0), 2)


STAMPER = """
@javax.annotation.processing.SupportedAnnotationTypes("*")
public class Stamper extends javax.annotation.processing.AbstractProcessor {{
    private boolean isDone;
    public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> types,
            javax.annotation.processing.RoundEnvironment round) {{
        if (isDone) return false;
        isDone = true;
        try (var writer = processingEnv.getFiler().createSourceFile("Stamp").openWriter()) {{
            writer.write("class Stamp {{ static int value() {{ return {}; }} }}");
        }} catch (java.io.IOException error) {{
            throw new IllegalStateException(error);
        }}
        return false;
    }}
}}"""


def test_a_processor_that_is_a_module_of_the_project(tmp_path, warm_cache):
    files = {
        "mvnw": WRAPPER,
        "pom.xml": pom("top", GROUP, aggregating("stamper", "app"), SETTINGS),
        "stamper/pom.xml": pom("stamper", PARENT, building(compiler("<proc>none</proc>"))),
        "stamper/src/main/java/Stamper.java": STAMPER.format(1),
        "stamper/src/main/resources/META-INF/services/javax.annotation.processing.Processor": "Stamper",
        "app/pom.xml": pom("app", PARENT, building(compiler(processor_paths("bt.sample:stamper:1-SNAPSHOT")))),
        "app/src/main/java/Main.java": printing("Stamp.value()"),
    }
    top = write_project(tmp_path, files)
    assert (output_of(top), output_of(top), runs(top)) == ("1\n", "1\n", 2)
    write_project(top, {"stamper/src/main/java/Stamper.java": STAMPER.format(2)})
    assert output_of(top) == "2\n"


def test_kotlin_mixed_with_java(tmp_path, warm_cache):
    """Maven could not compile `app` without the classes of `core`, so it must not try."""
    settings = """<compilerPlugins><plugin>all-open</plugin></compilerPlugins>
        <pluginOptions><option>all-open:annotation=Open</option></pluginOptions>"""
    kotlin = artifact(f"org.jetbrains.kotlin:kotlin-maven-plugin:{KOTLIN}", "<extensions>true</extensions>")
    kotlin += f"<configuration>{settings}</configuration>"
    kotlin += depending(artifact(f"org.jetbrains.kotlin:kotlin-maven-allopen:{KOTLIN}"))
    needed = depending(f"{GROUP}<artifactId>core</artifactId>", JUNIT)
    files = {
        "mvnw": WRAPPER,
        "pom.xml": pom("top", GROUP, aggregating("app", "core"), SETTINGS),
        "core/pom.xml": pom("core", PARENT),
        "core/src/main/java/Scale.java": "public class Scale { public static int of(int raw) { return raw * 3; } }",
        "app/pom.xml": pom("app", PARENT, needed, building(f"<plugin>{kotlin}</plugin>")),
        "app/src/main/kotlin/Meter.kt": """annotation class Open
            @Open class Meter { fun raw() = 1; internal fun read() = Scale.of(raw()) }
            fun main() = println("read ${Busy().read()}")""",
        "app/src/main/java/Busy.java": "public class Busy extends Meter { public int raw() { return 14; } }",
        "app/src/test/kotlin/MeterTest.kt": """class MeterTest {
            @org.junit.jupiter.api.Test fun `reads three times the raw value`() = assert(Meter().read() == 3) }""",
        "app/src/test/java/BusyTest.java": junit_class("BusyTest", "assertEquals(42, new Busy().read$app());"),
    }
    top = write_project(tmp_path, files)
    assert (output_of(top), counts_of(top), runs(top)) == ("read 42\n", (2, 0, 0), 1)
    assert not list(top.glob("*/target/**/*.class"))
