"""Classes to test with, and the way from a class to its summaries."""

from functools import cache

from stdlib_precompiled.jdk import pinned_java_home
from stdlib_precompiled.jimage import ModuleImage
from summaries.lowering.lower import lower
from summaries.summary import summarise, summary_key
from tests.differential.bytecode import control, instructions, linkage

# Between them: lambdas of every kind, record methods, pattern and enum switches, annotations and nesting.
_LIBRARY_CLASSES = (
    "java/util/Map$Entry",
    "java/util/function/IntPredicate",
    "jdk/internal/classfile/impl/Util$1WithCodeMethodHandler",
    "java/lang/classfile/ClassFileVersion",
    "jdk/internal/classfile/impl/ClassPrinterImpl$LeafNodeImpl",
    "jdk/internal/classfile/impl/CodeLocalsShifterImpl",
    "java/util/concurrent/TimeUnit$1",
)


@cache
def library_classes():
    image = ModuleImage(pinned_java_home() / "lib" / "modules")
    return [image.read(f"{name}.class") for name in _LIBRARY_CLASSES]


@cache
def assembled_classes():
    programs = (control.subroutines, control.handlers, instructions.switches, instructions.arrays, linkage.call_sites)
    writers = [*(program()[0] for program in programs), control.tangles(range(2))[0], linkage.odd_names()[2]]
    return [writer.to_bytes() for writer in (*writers, instructions.constants()[0])]


def lowered_methods(file):
    """Pairs of method and lowered code, with the methods that lowering invents."""
    for method in file.methods.values():
        if method.decode:
            lowered = lower(file, method)
            yield method, lowered.code
            for invented in lowered.classes:
                yield from lowered_methods(invented)


def summaries_of(file):
    """The key, graph and IR of each method."""
    return {
        method.symbol: (summary_key(method, code), *summarise(method, code)) for method, code in lowered_methods(file)
    }
