"""The messages of failed null checks equal the JVM's, for every instruction of many methods."""

import subprocess
from pathlib import Path

import pytest

from stdlib_precompiled.jdk import PinnedLibrary, find_javac, pinned_java_home
from summaries.classfile import bytecode
from summaries.classfile.reader import read_class
from summaries.null_messages import NullMessages
from tests.support.classwriter import ClassWriter
from tests.support.tools import run

pytestmark = pytest.mark.slow

SOURCES = Path(__file__).with_name("java")
LENGTH = "invokevirtual java/lang/String.length:()I pop"
# What javac does not write: subroutines, loops that are entered at their end, and a stack that outlasts a loop.
UNUSUAL = [
    f"jsr sub aload_0 {LENGTH} return sub: astore_2 aload_1 {LENGTH} ret 2",
    f"goto test body: aload_0 {LENGTH} aload_1 astore_0 test: aload_0 {LENGTH} aload_1 ifnull body return",
    f"goto test body: aload_1 {LENGTH} aload_0 astore_1 test: aload_0 ifnull body aload_1 {LENGTH} return",
    f"aload_0 again: dup {LENGTH} pop aload_1 dup ifnull again {LENGTH} return",
    f"aload_0 aload_1 swap {LENGTH} lconst_0 dup2_x1 pop2 dup_x2 {LENGTH} pop2 {LENGTH} return",
    "aload_0 monitorenter aload_0 monitorexit aconst_null athrow",
    f"lconst_0 lstore_0 aconst_null astore_1 aload_1 {LENGTH} return",
    f"goto from handler: pop aload_0 {LENGTH} return from: aload_1 astore_0 aload_0 {LENGTH} to: return"
    " .catch from to handler any",
]


@pytest.fixture(scope="module")
def oracle(tmp_path_factory):
    folder = tmp_path_factory.mktemp("oracle")
    javac(folder, "--add-exports", "java.base/jdk.internal.misc=ALL-UNNAMED", SOURCES / "EveryNullMessage.java")
    return folder


def javac(folder, *arguments):
    run(find_javac(), "-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-d", folder, *arguments)


def compare(classes, oracle, folder, monkeypatch):
    """Returns the messages, which all are the JVM's."""
    offsets, lines = [], bytecode._lines
    monkeypatch.setattr(
        bytecode, "_lines", lambda rows, positions: offsets.append([*positions]) or lines(rows, positions)
    )
    ours = {}
    for file in map(read_class, classes):
        for method in file.methods.values():
            if method.decode and method.name != "<clinit>":
                code = method.decode()
                messages = NullMessages(method, code)
                for position, offset in enumerate(offsets.pop()[:-1]):
                    place = f"{file.name.replace('/', '.')}\t{method.name}{method.descriptor}\t{offset}"
                    ours[place] = messages.at(position) or "null"
    opened = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in ("java.lang", "jdk.internal.misc")]
    command = [pinned_java_home() / "bin/java", *opened, "-cp", f"{oracle}:{folder}", "EveryNullMessage"]
    ran = subprocess.run(command, input="\n".join(ours), capture_output=True, encoding="utf-8", cwd=folder, timeout=300)
    theirs = zip(ours, ran.stdout.splitlines(), strict=True)
    wrong = [f"{place}\n  {ours[place]}\n  {message}" for place, message in theirs if message != ours[place]]
    assert not wrong, "\n".join(wrong)
    return set(ours.values())


@pytest.mark.parametrize(("flag", "name"), [("-g", "s"), ("-g:none", "<parameter2>")])
def test_many_shapes_of_expression(oracle, tmp_path, monkeypatch, flag, name):
    javac(tmp_path, flag, SOURCES / "NullShapes.java")
    messages = compare([(tmp_path / "NullShapes.class").read_bytes()], oracle, tmp_path, monkeypatch)
    assert f'Cannot invoke "String.length()" because "{name}" is null' in messages


def test_code_that_javac_does_not_write(oracle, tmp_path, monkeypatch):
    writer = ClassWriter("Unusual")
    for number, code in enumerate(UNUSUAL):
        writer.method(f"m{number}", "(Ljava/lang/String;Ljava/lang/String;)V", code)
    (tmp_path / "Unusual.class").write_bytes(writer.to_bytes())
    assert len(compare([writer.to_bytes()], oracle, tmp_path, monkeypatch)) > 5


def test_the_class_library(oracle, tmp_path, monkeypatch):
    library = PinnedLibrary()
    names = [name for name in library.class_names() if name.startswith(("java/util/concurrent/", "java/math/"))]
    assert len(compare(map(library.read, names), oracle, tmp_path, monkeypatch)) > 3000
