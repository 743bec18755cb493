"""A summary says of its lowered code what the JVM says of the class file's."""

import pytest

from buildtool.link.classes.loaded import LoadedClass, Origin
from buildtool.link.classes.summaries import SummaryLoader
from summaries.classfile.reader import read_class
from summaries.codec import decode_function
from summaries.ir import model as ir
from tests.buildtool.link.conftest import NoStore
from tests.support.classwriter import ClassWriter

STRING = "Ljava/lang/String;"
CODE = f"""
    .local from to 0 NAME {STRING} from:
    again: aload_1 monitorenter
    aload_0 ldc ', invokevirtual java/lang/String.split:({STRING})[{STRING} arraylength ifeq again
    aconst_null athrow to:
"""


def summary_of(name, has_threads=False, class_name="A"):
    writer = ClassWriter(class_name).method("f", f"({STRING}{STRING})V", CODE.replace("NAME", name), flags=0x28)
    file = read_class(writer.to_bytes())
    (method,) = file.methods.values()
    return SummaryLoader(NoStore(), NoStore()).load(LoadedClass(file, Origin.PROJECT), method, has_threads)


def messages(summary):
    operations = (each for block in decode_function(summary.encoded_function).blocks for each in block.operations)
    positions = sorted(each.position for each in operations if type(each) is ir.NullCheck)
    return [summary.null_message(position) for position in positions]


@pytest.mark.parametrize("has_threads", [False, True])
def test_the_original_instruction_decides_the_message(has_threads):
    assert messages(summary_of("text", has_threads)) == [
        'Cannot enter synchronized block because "<parameter2>" is null',
        'Cannot invoke "String.split(String)" because "text" is null',
        'Cannot read the array length because the return value of "String.split(String)" is null',
        'Cannot throw exception because "null" is null',
    ]


def test_an_invented_class_has_no_messages():
    assert messages(summary_of("text", class_name="A$$Lambda$0123456789ab")) == [None] * 4


def test_renaming_a_local_changes_only_the_digest():
    old, new = summary_of("text"), summary_of("line")
    assert (old.graph, old.encoded_function) == (new.graph, new.encoded_function)
    assert old.digest == summary_of("text").digest != new.digest
