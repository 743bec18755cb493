"""The files of Maven and Gradle that `bt init` writes."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from buildtool.project.gradle.files import BUILD_SCRIPTS, SETTINGS_SCRIPTS
from buildtool.project.maven.model import POM
from buildtool.project.walk import SOURCE_SUFFIXES, walk

BUILD_FILES = (POM, *BUILD_SCRIPTS, *SETTINGS_SCRIPTS)
PROGRAM, TESTS = "src/main/java", "src/test/java"
# This folder holds package bt as a Maven repository. It is committed with the project, so a clone needs no set-up.
REPOSITORY = "bt-api"
_JUNIT = "6.1.3"

_POM = """\
<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>app</groupId>
  <artifactId>{name}</artifactId>
  <version>0.1.0-SNAPSHOT</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- The version of package bt in the folder {repository}. -->
    <bt.version>{version}</bt.version>
  </properties>

  <repositories>
    <repository>
      <id>{repository}</id>
      <url>file://${{project.basedir}}/{repository}</url>
    </repository>
  </repositories>

  <dependencies>
    <dependency>
      <groupId>{group}</groupId>
      <artifactId>{artifact}</artifactId>
      <version>${{bt.version}}</version>
      <scope>provided</scope>
    </dependency>
    <!-- With the sources at hand, an IDE shows the documentation of package bt. -->
    <dependency>
      <groupId>{group}</groupId>
      <artifactId>{artifact}</artifactId>
      <version>${{bt.version}}</version>
      <type>java-source</type>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>{junit}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
{folders}    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
"""
_POM_FOLDERS = """\
    <sourceDirectory>src</sourceDirectory>
    <testSourceDirectory>test</testSourceDirectory>
    <resources>
      <resource>
        <directory>resources</directory>
      </resource>
      <resource>
        <directory>src</directory>
        <excludes>
          <exclude>**/*.java</exclude>
        </excludes>
      </resource>
    </resources>
"""

# It is Groovy, because Gradle takes many times as long over its first script in Kotlin.
_GRADLE_BUILD = """\
plugins {{
    id 'java'
    id 'idea'
}}

repositories {{
    // Package bt comes from this folder of the project, and from nowhere else.
    exclusiveContent {{
        forRepository {{ maven {{ url = uri('{repository}') }} }}
        filter {{ includeGroup '{group}' }}
    }}
    mavenCentral()
}}

dependencies {{
    implementation '{group}:{artifact}:{version}'
    testImplementation 'org.junit.jupiter:junit-jupiter:{junit}'
    testRuntimeOnly 'org.junit.platform:junit-platform-launcher'
}}
{folders}
tasks.withType(JavaCompile).configureEach {{
    options.release = 17
    options.encoding = 'UTF-8'
}}

tasks.named('test') {{
    useJUnitPlatform()
}}

// With the sources at hand, an IDE shows the documentation of package bt.
idea.module.downloadSources = true
"""
_GRADLE_FOLDERS = """
sourceSets {
    main.java.srcDirs = ['src']
    main.resources.srcDirs = ['resources', 'src']
    test.java.srcDirs = ['test']
}
"""
_IGNORED = """\
/build/
/{output}/
/.idea/

# A clone needs these, even if your own settings ignore jars.
!/{repository}/**/*.jar
"""


class Tool(NamedTuple):
    # Each file's template by its path.
    templates: dict[str, str]
    # The settings for a project that keeps its sources in src and its tests in test, as bt does by itself.
    flat_folders: str
    # What the tool writes beside `build`.
    output: str


MAVEN = Tool({POM: _POM}, _POM_FOLDERS, "target")
GRADLE = Tool(
    {"settings.gradle": "rootProject.name = '{name}'\n", "build.gradle": _GRADLE_BUILD}, _GRADLE_FOLDERS, ".gradle"
)


def build_files(tool: Tool, directory: Path, api: tuple[str, str, str]) -> dict[str, str]:
    """`api` is the group, the artifact and the version of package bt."""
    is_flat = not (directory / PROGRAM).is_dir() and has_sources(directory / "src")
    values = dict(
        zip(("group", "artifact", "version"), api, strict=True),
        # Neither tool allows much more in a name, and none of these characters needs quoting.
        name="-".join(re.findall(r"[A-Za-z0-9_]+", os.path.basename(os.path.abspath(directory)))) or "firmware",
        repository=REPOSITORY,
        junit=_JUNIT,
        folders=tool.flat_folders * is_flat,
        output=tool.output,
    )
    return {name: text.format_map(values) for name, text in {".gitignore": _IGNORED, **tool.templates}.items()}


def has_sources(folder: Path) -> bool:
    return any(name.endswith(SOURCE_SUFFIXES) for name in walk(str(folder)))
