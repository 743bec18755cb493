"""Whether a program links never depends on how many classes its project has."""

import pytest

from buildtool.link import solving
from tests.support.running import write_project

# `Log.toString` cannot be linked, and only an analysis that keeps the two lists apart sees that nothing calls it.
MAIN = """
import java.util.*;
public class Main {
    static class Label { public String toString() { return "label"; } }
    static class Log { public String toString() { return %s; } }
    public static void main(String[] args) {
        List<Object> labels = new ArrayList<>(4), logs = new ArrayList<>(4);
        labels.add(new Label());
        logs.add(new Log());
        System.out.println(labels.get(0).toString() + " " + logs.size());
    }
}
"""
UNLINKABLE, HARMLESS = 'new java.io.File("log").exists() ? "log" : ""', "Integer.toOctalString(hashCode())"
UNUSED = {f"src/Unused{number}.java": f"class Unused{number} {{}}" for number in range(3)}


@pytest.fixture
def reaches_log(tmp_path, run, warm_cache, monkeypatch):
    """Builds nothing, but `bt show` fails as a build does. The program uses three classes."""

    def reaches_log(body, most_classes, others):
        monkeypatch.setattr(solving, "_MOST_CLASSES_WITH_CONTAINERS", most_classes)
        write_project(tmp_path, {"src/Main.java": MAIN % body, **others})
        run("show", "Main.main", tmp_path)
        return run("why", "Main.Log.toString", tmp_path, "--json")["matches"][0]["reachable"]

    return reaches_log


def test_unused_classes_decide_nothing(reaches_log):
    assert not reaches_log(HARMLESS, 3, UNUSED)


@pytest.mark.slow
def test_a_large_program_has_its_containers_merged_only_if_it_links_so(reaches_log):
    assert reaches_log(HARMLESS, 2, {})
    assert not reaches_log(UNLINKABLE, 2, {})
    assert not reaches_log(HARMLESS, 2, {"bt.toml": 'forbid = ["java.lang.Integer.toOctalString"]'})


@pytest.mark.slow
def test_an_edit_that_only_the_merged_solution_sees_is_noticed(tmp_path, run, warm_cache, monkeypatch):
    monkeypatch.setattr(solving, "_MOST_CLASSES_WITH_CONTAINERS", 2)
    run("build", write_project(tmp_path / "edited", {"src/Main.java": MAIN % UNLINKABLE}))
    projects = [write_project(tmp_path / name, {"src/Main.java": MAIN % HARMLESS}) for name in ("edited", "clean")]
    edited, clean = (run("build", project, "--json")["methods"] for project in projects)
    assert edited == clean
