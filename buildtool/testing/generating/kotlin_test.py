"""Lets the assertions of kotlin.test find JUnit without a ServiceLoader."""

from dataclasses import replace

from buildtool.testing.finding.classes import Classes
from buildtool.testing.generating.recipes import Recipe
from summaries.classfile.model import ClassFile, Member
from summaries.lowering.assembler import Assembler

_LOOKUP = "kotlin/test/AsserterLookupKt"
_METHOD = ("lookupAsserter", "()Lkotlin/test/Asserter;")
_ASSERTERS = ("kotlin/test/junit5/JUnit5Asserter", "kotlin/test/junit/JUnitAsserter", "kotlin/test/DefaultAsserter")


def asserter_lookup(classes: Classes) -> dict[str, Recipe]:
    lookup = classes.find(_LOOKUP)
    asserter = next(filter(classes.find, _ASSERTERS), None)
    if not (lookup and asserter and _METHOD in lookup.file.methods):
        return {}
    return {_LOOKUP: Recipe((asserter, classes.request.libs), lambda: _answering(lookup.file, asserter))}


def _answering(lookup: ClassFile, asserter: str) -> ClassFile:
    """The class's initialiser goes, since it only loads the services."""
    patched = replace(lookup, methods={key: each for key, each in lookup.methods.items() if each.name != "<clinit>"})
    code = Assembler().emit("getstatic", Member(asserter, "INSTANCE", f"L{asserter};")).emit("return", True)
    patched.add(code.method(_LOOKUP, *_METHOD, lookup.methods[_METHOD].flags))
    return patched
