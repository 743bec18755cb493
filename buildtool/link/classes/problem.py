"""Something that cannot be linked. It is an error only where the solver reaches it."""

from typing import NamedTuple

from summaries.classfile.descriptors import source_name, split_method, type_name
from summaries.classfile.model import Method

MISMATCH = "the classes were compiled against another version of it"


class Problem(NamedTuple):
    # A class or member as an `allow` entry names it: `java.io.File` or `java.io.File.exists`.
    subject: str
    # A sentence without its full stop.
    text: str


class UnlinkableError(Exception):
    def __init__(self, subject: str, text: str) -> None:
        self.problem = Problem(subject, text)


def member_name(owner: str, name: str) -> str:
    return f"{source_name(owner)}.{name}"


def signature(owner: str, name: str, descriptor: str) -> str:
    parameters = (source_name(type_name(parameter)).rpartition(".")[2] for parameter in split_method(descriptor)[0])
    return f"{member_name(owner, name)}({', '.join(parameters)})"


def unlinkable_method(method: Method, complaint: str) -> UnlinkableError:
    described = signature(method.owner, method.name, method.descriptor)
    return UnlinkableError(member_name(method.owner, method.name), f"{described} {complaint}")
