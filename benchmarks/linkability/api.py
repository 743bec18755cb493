"""The methods to be measured. They come from the JDK's own classes, so one that the overlay lacks counts too."""

from functools import cached_property

from stdlib_precompiled.jdk import PinnedLibrary
from summaries.classfile.descriptors import package_of, split_method, type_name
from summaries.classfile.model import PROTECTED, PUBLIC, STATIC, SYNTHETIC, ClassFile, Field, Method
from summaries.classfile.reader import read_class

Member = Method | Field


class Api:
    def __init__(self, pinned: PinnedLibrary, packages: list[str]) -> None:
        self._pinned = pinned
        self._packages = packages
        self._files: dict[str, ClassFile] = {}

    @cached_property
    def classes(self) -> list[str]:
        names = (name for name in self._pinned.class_names() if package_of(name) in self._packages)
        return sorted(filter(self._is_public, names))

    def file(self, name: str) -> ClassFile:
        if name not in self._files:
            data = self._pinned.read(name)
            assert data, name
            self._files[name] = read_class(data)
        return self._files[name]

    def methods(self, name: str) -> list[Method]:
        """Those that a class declares, and those that it inherits from classes that programs cannot name."""
        file = self.file(name)
        found = {_overload(method): method for method in file.methods.values() if _is_visible(method)}
        while file.superclass and not self._is_public(file.superclass):
            file = self.file(file.superclass)
            for method in file.methods.values():
                if _is_visible(method) and method.name != "<init>":
                    found.setdefault(_overload(method), Method(name, method.name, method.descriptor, method.flags))
        return [found[key] for key in sorted(found)]

    def makers(self, name: str) -> list[Member]:
        """The constructors, factories and constants of a type, simplest first."""
        file = self.file(name)
        owners = [file, self.file(file.nesting.enclosing)] if file.nesting and file.nesting.enclosing else [file]
        members = [each for owner in owners for each in (*owner.methods.values(), *owner.fields.values())]
        found = [each for each in members if _is_visible(each) and product_of(each) == name and not has_receiver(each)]
        return sorted(found, key=lambda member: len(inputs_of(member)))

    def indirect_makers(self, name: str) -> list[Member]:
        """The methods of other classes that return a type."""
        return self._by_product.get(name, [])

    @cached_property
    def _by_product(self) -> dict[str, list[Member]]:
        found: dict[str, list[Member]] = {}
        methods = (method for name in self.classes for method in self.methods(name) if method.decode)
        for method in sorted(methods, key=lambda method: len(inputs_of(method))):
            if method.owner != product_of(method):
                found.setdefault(product_of(method), []).append(method)
        return found

    def _is_public(self, name: str) -> bool:
        file = self.file(name)
        if not file.flags & PUBLIC or not file.nesting:
            return bool(file.flags & PUBLIC)
        return file.nesting.is_member and self._is_public(file.nesting.enclosing or "")


def has_receiver(member: Member) -> bool:
    return not member.flags & STATIC and member.name != "<init>"


def inputs_of(member: Member) -> list[str]:
    """The types of the receiver and the arguments."""
    parameters = split_method(member.descriptor)[0] if isinstance(member, Method) else ()
    return [member.owner] * has_receiver(member) + [type_name(parameter) for parameter in parameters]


def product_of(member: Member) -> str:
    return member.owner if member.name == "<init>" else type_name(member.descriptor.rpartition(")")[2])


def _is_visible(member: Member) -> bool:
    return bool(member.flags & (PUBLIC | PROTECTED)) and not member.flags & SYNTHETIC


def _overload(method: Method) -> tuple[str, tuple[str, ...]]:
    return method.name, split_method(method.descriptor)[0]
