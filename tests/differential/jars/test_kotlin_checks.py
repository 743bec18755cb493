"""Kotlin's checks throw what they throw on the JVM, without reading the stack."""

import json

import pytest

from tests.support.in_process import bt
from tests.support.maven import jars_of
from tests.support.running import assert_runs_as_on_jvm, write_project
from tests.support.tools import needs_host

pytestmark = [pytest.mark.slow, needs_host]
MAIN = """\
import kotlin.jvm.internal.Intrinsics;
import kotlin.jvm.internal.TypeIntrinsics;

public class Main {
    // What kotlinc makes of: fun greet(name: String) {}
    static void greet(String name) { Intrinsics.checkNotNullParameter(name, "name"); }
    static void greetAsOfOld(String name) { Intrinsics.checkParameterIsNotNull(name, "name"); }
    static void neverNull(String text) { Intrinsics.checkNotNullParameter(text, "unnamed in the image"); }

    static class Inner {
        Inner(long before, Object value, String name) {
            Intrinsics.checkNotNullParameter(value, before > 0 ? name : "other");
        }
    }

    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("passed");
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        neverNull("text");
        for (String value : new String[] {"text", null}) {
            attempt(() -> greet(value));
            attempt(() -> greetAsOfOld(value));
            attempt(() -> new Inner(1, value, null));
            attempt(() -> new Inner(0, value, "first"));
            attempt(() -> kotlin.text.StringsKt.isBlank(value));
            attempt(() -> Intrinsics.checkNotNull(value));
            attempt(() -> Intrinsics.checkNotNull(value, "null cannot be cast"));
            attempt(() -> Intrinsics.checkNotNullExpressionValue(value, "get(...)"));
            attempt(() -> TypeIntrinsics.asMutableList(value));
        }
        attempt(() -> Intrinsics.throwUninitializedPropertyAccessException("port"));
    }
}
"""


@pytest.fixture(scope="module")
def libs():
    return jars_of("org.jetbrains.kotlin:kotlin-stdlib:2.4.21")


@pytest.mark.parametrize("profile", ["host", "host-release"])
def test_kotlins_checks(tmp_path, warm_cache, libs, profile):
    settings = f'target = "host"\nlibs = {json.dumps(list(map(str, libs)))}\n'
    project = write_project(tmp_path, {"src/Main.java": MAIN, "bt.toml": settings})
    ran = assert_runs_as_on_jvm(project, *["--release"] * profile.endswith("release"), libs=libs)
    assert (
        "NullPointerException: Parameter specified as non-null is null: method Main.greet, parameter name" in ran.stdout
    )
    assert b"unnamed in the image" not in (project / "build/bt" / profile / "firmware.elf").read_bytes()
    assert "is not in the image" in bt("why", "java.lang.Throwable.getStackTrace", project).output
