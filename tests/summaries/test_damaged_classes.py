"""Whatever the bytes, the answer is a summary or ClassFormatError."""

import struct
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from summaries.classfile.model import OBJECT, ClassFormatError
from summaries.classfile.reader import read_class
from summaries.codec import check_summary
from tests.summaries.samples import assembled_classes, library_classes, summaries_of
from tests.support.classwriter import ClassWriter

SAMPLES = [*library_classes(), *assembled_classes()]


def digest(data):
    for _, graph, function in summaries_of(read_class(data)).values():
        check_summary(graph, function)


def test_the_samples_are_sound():
    for data in SAMPLES:
        digest(data)


def test_every_truncation_is_refused():
    data = SAMPLES[1]
    for length in range(len(data)):
        with pytest.raises(ClassFormatError):
            read_class(data[:length])
    with pytest.raises(ClassFormatError):
        read_class(data + b"\0")


@settings(max_examples=600)
@given(st.sampled_from(range(len(SAMPLES))), st.randoms(use_true_random=True))
def test_mutations_raise_nothing_else(sample, source):
    data = bytearray(SAMPLES[sample])
    for _ in range(source.choice((1, 1, 2, 4))):
        at = source.randrange(len(data))
        data[at] = source.choice((0, 255, source.randrange(256), data[at] + 1 & 255, data[at] - 1 & 255))
    with suppress(ClassFormatError):
        digest(bytes(data))


@pytest.mark.parametrize("version", [44, 70])
def test_a_version_out_of_range_is_named(version):
    with pytest.raises(ClassFormatError, match=f"version {version}, and bt reads 45 to 69"):
        read_class(ClassWriter("A", version=version).to_bytes())


@pytest.mark.parametrize(
    "code",
    [
        "pop return",
        "iload 5 pop return",
        "iload_0 ifeq join iconst_1 join: pop return",
        "iload_0 ifeq zero aconst_null goto join zero: iconst_0 join: pop return",
        "iload_0 ifeq join iconst_1 istore_1 join: iload_1 pop return",
        "iload_0 arraylength pop return",
        "iload_0 athrow",
        "iload_0 ireturn",
        "iload_0 checkcast A pop return",
        "iload_0 invokestatic A.m:(LA;)V return",
        "iload_0 putstatic A.f:J return",
        "iload_0 getfield A.f:I pop return",
        "getstatic A.f:V return",
        "aconst_null iload_0 if_icmpeq end end: return",
        "aconst_null iload_0 iadd pop return",
        "aconst_null iload_0 lconst_0 iastore return",
        "aconst_null newarray I pop return",
        "aconst_null lookupswitch end 0 end: return",
        "lconst_0 ifeq end end: return",
        "new java/lang/String invokestatic A.m:(LA;)V return",
        "iload_0 lookupswitch a 2 1 b 1 c a: return b: return c: return",
        "multianewarray [I 0 pop return",
        "iload_0 iload_0 multianewarray [I 2 pop return",
        "iload_0 multianewarray A 1 pop return",
        "new [ pop return",
        "new ../A pop return",
        "new /A pop return",
        "iload_0 anewarray [V pop return",
        "ret 0",
    ],
)
def test_code_that_would_not_verify_is_refused(code):
    with pytest.raises(ClassFormatError):
        digest(ClassWriter("A").method("m", "(I)V", code).to_bytes())


@pytest.mark.parametrize(
    ("descriptor", "constant"),
    [("I", ("string", "7")), ("J", ("I", 7)), (f"L{OBJECT};", ("string", "")), ("Ljava/lang/String;", ("class", "A"))],
)
def test_a_constant_of_another_type_than_its_field_is_refused(descriptor, constant):
    with pytest.raises(ClassFormatError, match="initial value"):
        read_class(ClassWriter("A").field("f", descriptor, constant=constant).to_bytes())


def test_a_class_named_like_a_primitive_type_is_refused():
    with pytest.raises(ClassFormatError, match="named `int`"):
        read_class(ClassWriter("int").to_bytes())


def test_a_huge_switch_table_is_not_built():
    data = ClassWriter("A").method("m", "(I)V", "iload_0 tableswitch end 77 1 end end: return").to_bytes()
    with pytest.raises(ClassFormatError):
        digest(data.replace(struct.pack(">2i", 77, 77), struct.pack(">2i", -(1 << 31), (1 << 31) - 1)))


def test_a_method_in_the_place_of_a_field_is_refused():
    data = ClassWriter("A").method("m", "(I)V", "iload_0 invokestatic A.m:(I)V return").to_bytes()
    invokestatic, putstatic = b"\x1a\xb8", b"\x1a\xb3"
    with pytest.raises(ClassFormatError):
        digest(data.replace(invokestatic, putstatic))
