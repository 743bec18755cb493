"""Lets Hamcrest's typed matchers work without reflection.

Each asks for the parameter type of its own `matchesSafely` or `featureValueOf`. The method that finds that out is given
a table of the answers for all such classes.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from buildtool.link.request import LinkRequest, ProjectClass
from buildtool.project.digests import InputFile
from buildtool.testing.finding.classes import Classes
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS
from summaries.classfile.model import CLASS, OBJECT, PRIVATE, STRING, SYNTHETIC, ClassFile, Constant, Member
from summaries.lowering.assembler import Assembler
from summaries.storage.digests import content_digest

_FINDER = "org/hamcrest/internal/ReflectiveTypeFinder"
_FIND = ("findExpectedType", f"(L{CLASS};)L{CLASS};")
_BY_REFLECTION = Member(_FINDER, "findByReflection", _FIND[1])
_NAME = Member(_FINDER, "methodName", f"L{STRING};")
_COUNT, _POSITION = (Member(_FINDER, name, "I") for name in ("expectedNumberOfParameters", "typedParameter"))
_METHODS = ("matchesSafely", "featureValueOf")


class _Answer(NamedTuple):
    owner: str
    method: str
    parameters: tuple[str, ...]


class MatcherTypes:
    def __init__(self) -> None:
        # The classes that mention one of the methods, for each class of the project and for each library.
        self._mentions: dict[tuple[str, ProjectClass] | InputFile, list[str]] = {}

    def added_to(self, request: LinkRequest, classes: Classes) -> LinkRequest:
        finder = classes.find(_FINDER)
        fields = {(each.name, each.descriptor) for each in (_NAME, _COUNT, _POSITION)}
        if not finder or _FIND not in finder.file.methods or not fields <= finder.file.fields.keys():
            return request
        answers = sorted(set(self._answers(request, classes)))
        own = ProjectClass(content_digest(ascii((answers, request.libs)).encode()), "")
        return request._replace(
            classes={**request.classes, _FINDER: own},
            read_class=lambda name: _with_table(finder.file, answers) if name == _FINDER else request.read_class(name),
        )

    def _answers(self, request: LinkRequest, classes: Classes) -> Iterator[_Answer]:
        known, self._mentions = self._mentions, {}
        for key in request.classes.items():
            self._mentions[key] = known[key] if key in known else [key[0]] * _mentions(request.read_class(key[0]))
        for lib in request.libs:
            self._mentions[lib] = known[lib] if lib in known else _search(classes, lib)
        for declared in filter(None, (classes.find(name) for names in self._mentions.values() for name in names)):
            # To name a class that cannot be loaded would fail every matcher.
            if all(map(classes.find, classes.supertypes(declared.name))):
                for each in declared.methods:
                    is_typed = each.parameters and each.parameters[0] not in PRIMITIVE_DESCRIPTORS
                    if each.method.name in _METHODS and is_typed and not each.method.flags & SYNTHETIC:
                        yield _Answer(declared.name, each.method.name, each.parameters)


def _mentions(content: bytes | ClassFile | None) -> bool:
    if isinstance(content, ClassFile):
        return any(name in _METHODS for name, _ in content.methods)
    return content is not None and any(name.encode() in content for name in _METHODS)


def _search(classes: Classes, lib: InputFile) -> list[str]:
    archive = classes.archives[lib.path]
    names = archive.class_names()
    # Reading every class of every jar would delay each run.
    has_matchers = any("hamcrest" in name or name.endswith("Matchers") for name in names)
    return [name for name in names if has_matchers and _mentions(archive.read(f"{name}.class"))]


def _with_table(finder: ClassFile, answers: list[_Answer]) -> ClassFile:
    """Slot 1 has the matcher's class, and slot 2 goes from that through its superclasses."""
    code = Assembler().emit("load", 1).emit("store", 2)
    start = len(code.instructions)
    at_top = code.emit("load", 2).jump_ahead("if_zero", "==")
    for owner, method, parameters in answers:
        misses = [code.emit("load", 2).emit("const", Constant("class", owner)).jump_ahead("if", "!=")]
        code.emit("const", Constant("string", method)).emit("load", 0).emit("getfield", _NAME)
        misses.append(
            code.emit("invokevirtual", Member(STRING, "equals", f"(L{OBJECT};)Z")).jump_ahead("if_zero", "==")
        )
        misses.append(code.emit("load", 0).emit("getfield", _COUNT).push_int(len(parameters)).jump_ahead("if", "!="))
        misses.append(code.emit("load", 0).emit("getfield", _POSITION).jump_ahead("if_zero", "!="))
        code.emit("const", Constant("class", parameters[0])).emit("return", True).land(*misses)
    code.emit("load", 2).emit("invokevirtual", Member(CLASS, "getSuperclass", f"()L{CLASS};")).emit("store", 2)
    code.extend([("goto", None, (start,))]).land(at_top)
    # For a class that is not in the table, the original code gives the link error.
    code.emit("load", 0).emit("load", 1).emit("invokespecial", _BY_REFLECTION).emit("return", True)
    original, patched = finder.methods[_FIND], replace(finder, methods=dict(finder.methods))
    patched.add(replace(original, name=_BY_REFLECTION.name, flags=PRIVATE))
    patched.add(code.method(_FINDER, *_FIND, original.flags))
    return patched
