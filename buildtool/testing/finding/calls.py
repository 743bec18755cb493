"""Turns methods into calls and cases, for every kind of JUnit."""

from buildtool.testing.finding.classes import Classes
from buildtool.testing.finding.declarations import DeclaredClass, DeclaredMethod
from buildtool.testing.finding.search import simple_name
from buildtool.testing.model import Call, Case, Step
from summaries.classfile.model import INTERFACE, STATIC, Member, Method


def step_of(classes: Classes, method: Method) -> Step:
    owner = classes.find(method.owner)
    operation = "invokeinterface" if owner and owner.file.flags & INTERFACE else "invokevirtual"
    operation = "new" if method.name == "<init>" else "invokestatic" if method.flags & STATIC else operation
    return Step(operation, Member(method.owner, method.name, method.descriptor))


def call_of(classes: Classes, declared: DeclaredMethod, depth: int = 0) -> Call:
    """`depth` is that of the test class, whose instance a method that is not static is called on."""
    step = step_of(classes, declared.method)
    return Call(step, None if step.operation in ("new", "invokestatic") else depth, declared.parameters)


def parameter_list(declared: DeclaredMethod) -> str:
    return f"({', '.join(map(simple_name, declared.parameters))})"


def bare_case(classes: Classes, container_key: str, declared: DeclaredMethod) -> Case:
    """Gives a method's case with its names and its place."""
    method = declared.method
    signature = method.name + (parameter_list(declared) if declared.parameters else "")
    key = f"{container_key} {method.symbol}"
    return Case(method.name, signature, method.name, key, file=classes.source_of(method.owner), line=declared.line)


def case_for_class(classes: Classes, container_key: str, declared: DeclaredClass) -> Case:
    """Gives the one case that stands for a class whose tests are not counted."""
    return Case("", "", simple_name(declared.name), f"{container_key} class", file=classes.source_of(declared.name))
