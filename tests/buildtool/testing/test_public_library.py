"""The unchanged tests of Commons CLI give the same results on cortex-m3 as under Maven."""

import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

import pytest

from tests.support.junit import report_of
from tests.support.tools import needs, run

pytestmark = [pytest.mark.slow, needs("mvn")]

_COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy"
_POM = """\
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bt</groupId><artifactId>library</artifactId><version>1</version>
  <properties>
    <maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId><artifactId>commons-io</artifactId><version>2.16.1</version><scope>test</scope>
    </dependency>
  </dependencies>
  <build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.6</version></plugin></plugins></build>
</project>
"""
_ABSENT = re.compile(r"cannot work in firmware|Class\.forName cannot load classes|is not in java\.base")


def results_in(files):
    """How many invocations of each method have passed, have failed and were skipped."""
    cases = (case for file in files for case in ElementTree.parse(file).iter("testcase"))
    marks = ("failure", "error", "skipped")
    return Counter(
        (
            case.get("classname"),
            re.split(r"[(\[]", case.get("name"))[0],
            *(each.tag for each in case if each.tag in marks),
        )
        for case in cases
    )


def test_commons_cli(tmp_path):
    (tmp_path / "pom.xml").write_text(_POM)
    maven = ("mvn", "--batch-mode", "--quiet")
    for folder, classifier in (("main", "sources"), ("test", "test-sources")):
        run(*maven, _COPY, f"-Dartifact=commons-cli:commons-cli:1.7.0:jar:{classifier}", cwd=tmp_path)
        with zipfile.ZipFile(tmp_path / "target" / "dependency" / f"commons-cli-1.7.0-{classifier}.jar") as jar:
            for name in (each for each in jar.namelist() if each.startswith("org/") and not each.endswith("/")):
                jar.extract(name, tmp_path / "src" / folder / ("java" if name.endswith(".java") else "resources"))
    run(*maven, "test", cwd=tmp_path)
    assert_same_results(tmp_path)


def assert_same_results(project):
    report = report_of(project, "--junit-xml", project / "bt.xml")
    failed = [each for each in report["tests"] if each["status"] == "failed"]
    assert [each["message"] for each in failed if not _ABSENT.search(each["message"])] == []
    excused = {(each["class"], each["method"]) for each in failed}
    ours, theirs = (
        {key: count for key, count in results_in(files).items() if key[:2] not in excused}
        for files in ([project / "bt.xml"], (project / "target" / "surefire-reports").glob("TEST-*.xml"))
    )
    assert ours == theirs
    assert len(excused) <= 21 and report["passed"] >= 545
