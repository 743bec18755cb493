"""Errors, odd files and odd surroundings."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from buildtool.errors import BuildError
from buildtool.frontend.javac.identity import Jdk
from buildtool.project.digests import InputFile
from stdlib_precompiled.jdk import find_javac
from tests.buildtool.frontend.javac.workbench import Workbench, installed_javacs


def test_classes_are_those_of_plain_javac(bench: Workbench, tmp_path: Path) -> None:
    text = 'package p;\nclass A {\n  enum E { X }\n  Runnable r = () -> System.out.println(E.X + "é");\n}\n'
    bench.edit({"src/p/A": text})
    command = [find_javac(), "-g", "-encoding", "UTF-8", "-d", tmp_path, "src/p/A.java"]
    subprocess.run(command, cwd=bench.directory, check=True)
    assert bench.clean_classes() == {f"p/{file.stem}": file.read_bytes() for file in tmp_path.glob("p/*")}
    assert b"LineNumberTable" in bench.compiler.read_class("p/A")
    assert bench.compiler.compile(bench.sources(), ()).classes["p/A$E"].source == "src/p/A.java"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_errors_have_file_line_and_place(bench: Workbench, newline: str) -> None:
    text = newline.join(["\ufeffclass A {", "\tint i = missing;", "  int j = true;", "}"])
    first, second = bench.errors({"src/p q/A": text})
    assert (first.file, first.line, second.line) == ("src/p q/A.java", 2, 3)
    assert first.message.startswith("cannot find symbol")
    assert first.message.endswith("\n    int i = missing;\n            ^")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("class A {", "end of file"),
        ("public class B {}", "should be declared in a file named B.java"),
        ("class A {} class A {}", "duplicate class"),
        ("class A { class N {} class N {} int i; int i; }", "already defined"),
        ("class A extends A {}", "cyclic inheritance"),
        ("sealed class A {}", "must have subclasses"),
        ("interface A extends Missing { Gone f(Lost l); int X = Absent.Y; }", "cannot find symbol"),
        ("class A { int f() {} }", "missing return"),
        ("package java.util; class A {}", "another module"),
        ("module m {}", "module-info.java"),
        ("class A { int[] a = {" + "1000," * 12000 + "}; }", "code too large"),
    ],
    ids=lambda value: value[:20],
)
def test_errors_of_every_phase(bench: Workbench, text: str, words: str) -> None:
    bench.edit({"Other": "class Other {}"})
    assert any(words in error.message and error[1:3] == ("A.java", 1) for error in bench.errors({"A": text}))


def test_odd_file_names(bench: Workbench) -> None:
    names = ["a b", 'it\'s "q"', "@args", "-d", "größe/日本", "50%#?[x]", "new\nline", "back\\slash", "a:b"]
    assert bench.edit({name: f"class C{i} {{}}" for i, name in enumerate(names)}) == set(names)
    assert bench.edit({"Größe": "public class Größe {}", "U": "class U extends Größe {}"}) == {"Größe", "U"}
    assert bench.edit({"U": "class U extends Größe { int i; }"}) == {"U"}
    assert {error.file for error in bench.errors(dict.fromkeys(names, "?"))} == {f"{name}.java" for name in names}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_undecodable_file_name(one_bench: Workbench) -> None:
    (error,) = one_bench.errors({os.fsdecode(b"caf\xe9"): "class A {}"})
    assert error.file == "caf\\xe9.java" and "rename" in error.message


def test_encodings(one_bench: Workbench) -> None:
    (error,) = one_bench.errors({"A": b'class A {\r\n  String s = "caf\xe9"; }', "B": "class B {}"})
    assert error[1:3] == ("A.java", 2) and "0xe9 is not valid UTF-8" in error.message
    one_bench.encoding = "ISO-8859-1"
    one_bench.edit({})
    assert "café".encode() in one_bench.compiler.read_class("A")
    one_bench.encoding = "ISO-8859-5"
    assert one_bench.edit({}) == {"A", "B"}
    for one_bench.encoding in ("klingon", "hex"):
        assert "unknown encoding" in one_bench.errors({})[0].message


def test_module_info_and_package_info(bench: Workbench) -> None:
    files = {"p/package-info": "/** Text. */ package p;", "p/A": "package p; class A {}"}
    assert bench.edit({"module-info": "module m { requires absent; }", **files}) == set(files)
    assert bench.edit({}) == set()
    assert bench.edit({"p/package-info": "@Deprecated package p;"}) == {"p/package-info"}
    assert bench.edit({"p/A": "package p; class A { int i; }"}) == {"p/A"}


def test_unreadable_inputs(one_bench: Workbench) -> None:
    with pytest.raises(BuildError, match=r"Gone\.java: error: cannot read"):
        one_bench.compiler.compile({"Gone.java": b""}, ())
    jar = one_bench.directory / "broken.jar"
    jar.write_text("not a jar")
    one_bench.use_jars(jar)
    assert one_bench.errors({"A": "class A {}"})[0].file == str(jar)
    jar.unlink()
    assert one_bench.errors({})[0].file == str(jar)


def test_corrupt_library_class(bench: Workbench) -> None:
    file = bench.directory / "classes" / "K.class"
    file.parent.mkdir()
    file.write_bytes(b"\xca\xfe\xba\xbe\0")
    bench.libs = (InputFile(file.parent, b""),)
    (error,) = bench.errors({"A": "class A extends K {}"})
    assert error.file == str(file.parent) and "the class K cannot be read" in error.message


def test_the_environment_has_no_effect(one_bench: Workbench, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("CLASSPATH", str(one_bench.make_jar({"K": "class K {}"})))
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-Duser.language=ja -verbose:class -XX:+UseG1GC")
    monkeypatch.setenv("LC_ALL", "C")
    one_bench.write({"Ä": "class Ä extends K {}"})
    with pytest.raises(BuildError, match=r"Ä\.java:1: error: cannot find symbol"):
        one_bench.another_compiler().compile(one_bench.sources(), ())


def test_annotation_processors_do_not_run(bench: Workbench) -> None:
    services = bench.directory / "classes" / "META-INF" / "services"
    services.mkdir(parents=True)
    (services / "javax.annotation.processing.Processor").write_text("AbsentProcessor")
    bench.libs = (InputFile(bench.directory / "classes", b""),)
    assert bench.edit({"A": "@Deprecated class A {}"}) == {"A"}


def test_a_newer_jdk_targets_the_library() -> None:
    assert Jdk(Path(), 26, "").javac_options()[-2:] == ["--release", "25"]
    assert "--release" not in Jdk(Path(), 25, "").javac_options()


def test_the_driver_obeys_a_release(one_bench: Workbench, monkeypatch: pytest.MonkeyPatch) -> None:
    one_bench.edit({"A": "class A {}"})
    monkeypatch.setattr("buildtool.frontend.javac.identity.NEWEST_RELEASE", 11)
    one_bench.write({"B": "class B extends A {}"})
    compiler = one_bench.another_compiler()
    compiler.compile(one_bench.sources(), ())
    assert compiler.read_class("B")[7] == 44 + 11


@pytest.mark.slow
def test_another_javac_compiles_everything(one_bench: Workbench, monkeypatch: pytest.MonkeyPatch) -> None:
    javacs = installed_javacs()
    if len(javacs) < 2:
        pytest.skip("needs two JDKs")
    one_bench.edit({"A": "class A {}", "B": "class B {}"})
    monkeypatch.setenv("BT_JAVAC", str(javacs[max(javacs)]))
    compiler = one_bench.another_compiler()
    assert compiler.compile(one_bench.sources(), ())[1:3] == (2, ["compiled every source: the JDK changed"])
    assert compiler.read_class("A")[7] == 44 + min(max(javacs), 25)


def test_a_launcher_stands_for_its_jdk(one_bench: Workbench, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    one_bench.edit({"A": "class A {}"})
    launcher = tmp_path / "javac"
    launcher.write_text('#!/bin/sh\nexec "$REAL_JAVAC" "$@"\n')
    launcher.chmod(0o755)
    monkeypatch.setenv("REAL_JAVAC", str(find_javac()))
    monkeypatch.setenv("BT_JAVAC", str(launcher))
    assert one_bench.compiler.compile(one_bench.sources(), ()).sources_compiled == 0


def test_no_javac(one_bench: Workbench, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("BT_JAVAC", str(one_bench.directory / "absent"))
    assert "BT_JAVAC" in one_bench.errors({"A": "class A {}"})[0].message
