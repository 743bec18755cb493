"""Stored summaries are trusted by their key, so what the summariser computes may change only with its version."""

import hashlib
from functools import cache

from stdlib_precompiled.jdk import pinned_java_home
from stdlib_precompiled.jimage import ModuleImage
from summaries.classfile.model import OBJECT, STATIC, ClassFile
from summaries.classfile.reader import read_class
from summaries.codec import decode_function, decode_graph, pack
from summaries.constraints.model import Kind, Passes
from summaries.ir import model as ir
from summaries.lowering.assembler import Assembler
from summaries.summary import SUMMARISER_VERSION
from tests.summaries.samples import assembled_classes, library_classes, summaries_of
from tests.support.classwriter import ClassWriter

# For each version, the digests of the sample's keys and of its summaries.
RECORDED = {"8b8a847625e8a530": ("b9079bf5c4d9aee2", "78bd057b036efe54")}

CLASSES = """
    java/io/DataInputStream java/io/ObjectInputStream java/io/PrintStream java/lang/AbstractStringBuilder
    java/lang/Character java/lang/FdLibm$Pow java/lang/Long java/lang/Math java/lang/String java/lang/Throwable
    java/lang/runtime/SwitchBootstraps java/math/BigInteger java/net/URI$Parser java/nio/ByteBuffer java/time/Duration
    java/time/LocalDate java/util/ArrayList java/util/Arrays java/util/Comparator java/util/Formatter$FormatSpecifier
    java/util/HashMap java/util/HashMap$TreeNode java/util/Hashtable java/util/TimSort
    java/util/concurrent/ConcurrentHashMap java/util/concurrent/FutureTask java/util/regex/Pattern
    java/util/stream/Collectors sun/security/provider/SHA2
"""


@cache
def sample():
    """The key, graph and IR of each method. The assembled classes add bytecode that javac does not write."""
    image = ModuleImage(pinned_java_home() / "lib" / "modules")
    classes = [*(image.read(f"{name}.class") for name in CLASSES.split()), *library_classes(), *assembled_classes()]
    classes.append(rare_shapes())
    files = [*map(read_class, classes), invented_class()]
    return [summary for file in files for summary in summaries_of(file).values()]


def rare_shapes():
    """A class with a cycle of three locals, a swap, and constructors that merge their object or chain twice."""
    rotation = "aload_0 dup dup astore_1 astore_2 astore_3 again: aload_1 aload_2 aload_3 astore_2 swap astore_3"
    rotation += " astore_1 iconst_1 ineg ifeq again aload_1 areturn"
    chain = "aload_0 invokespecial B.<init>:()V"
    return (
        ClassWriter("A")
        .method("rotate", "(LA;)LA;", rotation)
        .method("<init>", "(I)V", f"iload_1 ifeq other {chain} return other: {chain} return", flags=0)
        .method("<init>", "(LA;)V", f"{chain} aload_1 ifnonnull end aload_0 astore_1 end: aload_1 pop return", flags=0)
        .to_bytes()
    )


def invented_class():
    """A class with the instructions that only the linker and lowering write."""
    file = ClassFile("A", 0, OBJECT)
    file.add(Assembler().emit("initialize", "B").emit("unsupported", "a reason").method("A", "m", "()V", STATIC))
    return file


def digest(content):
    return hashlib.blake2b(pack(content), digest_size=8).hexdigest()


def test_summaries_change_only_with_the_version():
    found = digest([key for key, *_ in sample()]), digest([blobs for _, *blobs in sample()])
    assert SUMMARISER_VERSION in RECORDED, f"Record {found} for the new version."
    keys, summaries = RECORDED[SUMMARISER_VERSION]
    assert found[0] == keys, (
        "The sample's keys changed. If the pinned library, the sample or lowering is the only cause, "
        f"keep SUMMARISER_VERSION and record {found}."
    )
    assert found[1] == summaries, "The same code has other summaries. Choose a new SUMMARISER_VERSION."


def test_the_sample_has_every_operation():
    blocks = [block for _, _, function in sample() for block in decode_function(function).blocks]
    operations = {kind for kind in vars(ir).values() if isinstance(kind, type) and ir.Operation in kind.__bases__}
    assert {type(operation) for block in blocks for operation in block.operations} == operations


def test_the_sample_has_every_kind_of_constraint():
    graphs = [decode_graph(graph) for _, graph, _ in sample()]
    assert {functor.kind for graph in graphs for functor in graph.functors} == set(Kind)
    assert {item.passes for graph in graphs for region in graph.regions for item in region.filters} == set(Passes)
    assert any(graph.variables for graph in graphs)
    assert any(graph.construction and graph.construction.later for graph in graphs)
