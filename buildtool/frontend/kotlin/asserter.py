"""kotlin.test finds its link to JUnit with ServiceLoader, which an image lacks. The build finds it instead."""

from collections.abc import Iterator

from buildtool.frontend.javac.libraries import Libs
from stdlib_precompiled.class_path import open_archive
from summaries.classfile.model import FINAL, OBJECT, PUBLIC, STATIC, ClassFile, Member
from summaries.lowering.assembler import Assembler

_LOOKUP = "kotlin/test/AsserterLookupKt"
_SERVICES = "META-INF/services/kotlin.test.AsserterContributor"
_GIVES_ASSERTER = "()Lkotlin/test/Asserter;"
_DEFAULT = "kotlin/test/DefaultAsserter"


def asserter_contributors(libs: Libs) -> list[str]:
    """Returns the internal names of the service's providers, in the order in which the JVM would try them."""
    return list(dict.fromkeys(_providers(libs)))


def asserter_lookup(contributors: list[str]) -> ClassFile:
    """Returns a stand-in for the library's class. It gives the first contributor's asserter, or else the default."""
    code = Assembler()
    for name in contributors:
        code.emit("new", name).emit("shuffle", "dup").emit("invokespecial", Member(name, "<init>", "()V"))
        code.emit("invokevirtual", Member(name, "contribute", _GIVES_ASSERTER)).emit("shuffle", "dup")
        has_none = code.jump_ahead("if_zero", "==")
        code.emit("return", True).land(has_none).emit("shuffle", "pop")
    code.emit("getstatic", Member(_DEFAULT, "INSTANCE", f"L{_DEFAULT};")).emit("return", True)
    file = ClassFile(_LOOKUP, PUBLIC | FINAL, OBJECT)
    file.add(code.method(_LOOKUP, "lookupAsserter", _GIVES_ASSERTER, PUBLIC | STATIC))
    return file


def _providers(libs: Libs) -> Iterator[str]:
    for path, _ in libs:
        with open_archive(path) as archive:
            lines = (archive.read(_SERVICES) or b"").decode(errors="replace").splitlines()
        yield from filter(None, (line.partition("#")[0].strip().replace(".", "/") for line in lines))
