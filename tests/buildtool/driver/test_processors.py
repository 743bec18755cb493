"""A program with generated code, from bt.toml to its output."""

import json
import subprocess
import sys

import pytest

from tests.support.maven import jars_of

MAIN = """\
import com.google.auto.service.AutoService;
import com.google.auto.value.AutoValue;
import javax.inject.Inject;

public class Main {
    @AutoValue abstract static class Range { abstract int low(); abstract int high(); }
    @lombok.ToString static class Pump { int rate = 3; @Inject Pump() {} }
    @dagger.Component interface Shop { Pump pump(); }
    @AutoService(Runnable.class) public static class Job implements Runnable { public void run() {} }

    public static void main(String[] args) throws Exception {
        Range range = new AutoValue_Main_Range(10, 90);
        System.out.println(range.low() + " " + DaggerMain_Shop.create().pump());
        var jobs = Main.class.getResourceAsStream("/META-INF/services/java.lang.Runnable");
        if (jobs != null) System.out.print(new String(jobs.readAllBytes()));
    }
}
"""
_BOTH = ("org.projectlombok:lombok:1.18.48", "com.google.auto.service:auto-service:1.1.1")
KEYS = {
    "processors": ("com.google.dagger:dagger-compiler:2.60.1", "com.google.auto.value:auto-value:1.11.1", *_BOTH),
    "libs": ("com.google.dagger:dagger:2.60.1", "com.google.auto.value:auto-value-annotations:1.11.1", *_BOTH),
}


@pytest.mark.slow
def test_generated_code_and_resources_join_the_program(tmp_path):
    def bt(command):
        ran = subprocess.run([sys.executable, "-m", "buildtool", command, tmp_path], capture_output=True, text=True)
        assert ran.returncode == 0, ran.stderr
        return ran.stdout

    jars = {key: [str(jar) for each in names for jar in jars_of(each)] for key, names in KEYS.items()}
    (tmp_path / "bt.toml").write_text("".join(f"{key} = {json.dumps(paths)}\n" for key, paths in jars.items()))
    (tmp_path / "src").mkdir()
    (tmp_path / "src/Main.java").write_text(MAIN)
    assert bt("run") == "10 Main.Pump(rate=3)\nMain$Job\n"
    assert (tmp_path / "build/bt/state/javac/generated/sources/AutoValue_Main_Range.java").is_file()

    (tmp_path / "lombok.config").write_text("lombok.toString.includeFieldNames = false\n")
    assert bt("run") == "10 Main.Pump(3)\nMain$Job\n"
    swapped = MAIN.replace("low(); abstract int high();", "high(); abstract int low();")
    (tmp_path / "src/Main.java").write_text(swapped.replace("@AutoService(Runnable.class)", ""))
    assert bt("run") == "90 Main.Pump(3)\n"
    bt("clean")
    assert not (tmp_path / "build").exists()
