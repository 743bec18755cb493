"""`assert` is off, or on as with `java -ea`."""

import pytest

from buildtool.driver.options import Flags
from buildtool.driver.session import Session
from stdlib_precompiled.jdk import find_javac, pinned_java_home
from tests.support.projects import Project, make_jars, work
from tests.support.tools import run

pytestmark = pytest.mark.slow

LIB = 'public static void check(int n) { assert n > 0 : "jar " + n; }'
MAIN = """\
import java.util.function.Predicate;

public class Main {
    interface Checked { default void check() { assert false : 'i'; } }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("passed");
        } catch (AssertionError e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        int evaluated = 0;
        assert ++evaluated > 0;
        System.out.println(evaluated);
        attempt(() -> { assert args.length > 0; });
        attempt(() -> { assert args.length > 0 : 7L; });
        attempt(() -> new Checked() {}.check());
        attempt(() -> lib.Lib.check(-1));
        Predicate<Class<?>> asks = Class::desiredAssertionStatus;
        Class<?>[] types = {Main.class, lib.Lib.class, asks.getClass(), String.class, int.class, Main[].class};
        for (Class<?> type : types) System.out.println(type.desiredAssertionStatus() + " " + asks.test(type));
        System.out.println(Main.class.desiredAssertionStatus() + " " + Object.class.desiredAssertionStatus());
        System.out.println((args.length == 0 ? Object.class : Main.class).desiredAssertionStatus());
    }
}
"""


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    (jar,) = make_jars(tmp_path_factory.mktemp("jar"), [LIB])
    return {"src/Main.java": MAIN, "lib.jar": jar, "bt.toml": 'target = "host"\nlibs = ["lib.jar"]\n'}


@pytest.fixture
def project(tmp_path, files, warm_cache):
    project = Project.create(tmp_path / "project")
    project.write(files)
    return project


def test_the_flag_and_the_key_do_what_the_jvms_flag_does(project, files, tmp_path):
    jar = project.directory / "lib.jar"
    run(find_javac(), "-J-XX:TieredStopAtLevel=1", "-cp", jar, "-d", tmp_path, project.directory / "src/Main.java")
    java = [pinned_java_home() / "bin/java", "-cp", f"{tmp_path}:{jar}"]
    off, on = (run(*java, flag, "Main").strip() for flag in ("-da", "-ea"))
    assert "AssertionError: jar -1" in on and "AssertionError" not in off

    project.build()
    image = project.elf.read_bytes()
    assert project.prints() == off
    project.build("--ea")
    assert project.prints() == on
    assert work(project.build("--ea", "--jobs", "1")) == (0, 0, False, 0)
    assert run(project.build("--ea", "--release")["elf"]).strip() == on
    project.build()
    assert project.elf.read_bytes() == image

    with Session(project.directory, Flags(), resident=True) as session:
        for key, expected in (("", off), ("assertions = true", on), ("assertions = false", off)):
            project.write({"bt.toml": files["bt.toml"] + key})
            session.build()
            assert project.prints() == expected
