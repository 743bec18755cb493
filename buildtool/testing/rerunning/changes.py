"""Names the parts of a program that an edit can change, and finds those that it has changed."""

from dataclasses import replace
from typing import NamedTuple, TypeAlias

from summaries.classfile.model import ClassFile, Field, Member, Method
from summaries.classfile.reader import read_class

# A kind, and the names that tell it from the others of that kind.
Node: TypeAlias = tuple[str, ...]
Content: TypeAlias = bytes | ClassFile


def member_node(member: Method | Field | Member) -> Node:
    return ("member", member.owner, member.name, member.descriptor)


def header_node(name: str) -> Node:
    """Stands for a class's modifiers and supertypes."""
    return ("header", name)


class Changes(NamedTuple):
    edited: set[Node]
    # Of these methods only the lines or the file's name have changed.
    moved: set[Node]

    def add_class(self, before: Content | None, after: Content | None) -> None:
        """Notes how two versions of a class differ. A member that has come or gone counts as edited."""
        old, new = (read_class(each) if isinstance(each, bytes) else each for each in (before, after))
        if not (old and new) or _header(old) != _header(new):
            for file in filter(None, (old, new)):
                self.edited.update(member_node(Member(file.name, *key)) for key in (*file.methods, *file.fields))
                self.edited.add(header_node(file.name))
            return
        for key in old.fields.keys() | new.fields.keys():
            first, second = old.fields.get(key), new.fields.get(key)
            if not (first and second) or (first.flags, first.constant) != (second.flags, second.constant):
                self.edited.add(member_node(Member(old.name, *key)))
        for key in old.methods.keys() | new.methods.keys():
            self._add_method(member_node(Member(old.name, *key)), old.methods.get(key), new.methods.get(key))

    def _add_method(self, node: Node, old: Method | None, new: Method | None) -> None:
        if not (old and new) or (old.flags, old.annotations) != (new.flags, new.annotations):
            self.edited.add(node)
        elif old.decode and new.decode:
            first, second = old.decode(), new.decode()
            if replace(first, lines=[]) != replace(second, lines=[]):
                self.edited.add(node)
            elif (first.lines, old.source) != (second.lines, new.source):
                self.moved.add(node)


def _header(file: ClassFile) -> object:
    return file.flags, file.superclass, file.interfaces, file.nesting, file.is_sealed, file.nest_host
