"""A program that grows by one call at a time, and that stops at the first thing that cannot be linked.

It holds its objects in static fields: a pool for each type that it passes, and a field for each type that
comes back. A pool is filled when something first reads it.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.hierarchy import Hierarchy, component_of, is_reference_array
from buildtool.link.classes.loaded import LoadedClass, Origin
from buildtool.link.classes.problem import Problem, UnlinkableError, member_name
from buildtool.link.classes.resolution import find_method
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import Site
from linkability.api import Member, has_receiver, inputs_of, product_of
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS, descriptor_of, split_method, type_name
from summaries.classfile.model import (
    ABSTRACT,
    CLASS,
    OBJECT,
    PUBLIC,
    STATIC,
    STRING,
    ArrayShape,
    ClassFile,
    Constant,
    Field,
    Method,
)
from summaries.classfile.model import Member as MemberName
from summaries.constraints.model import NULL
from summaries.lowering.assembler import Assembler

STREAM = "java/util/stream/BaseStream"
_HOLDER, _POOL, _RESULT = "Holder", "pool ", "result "
_KEPT_CLASS = "java/util/ArrayList"
_CLASS_LITERALS = (STRING, "[Ljava/lang/String;", "java/math/RoundingMode", "java/util/Map$Entry", _KEPT_CLASS)
_FROM_LONG = {"long": "", "float": "l2f", "double": "l2d"}


class Failure(NamedTuple):
    problem: Problem
    # The library's methods that lead to it, outermost first.
    chain: tuple[str, ...] = ()


class DoesNotLinkError(Exception):
    def __init__(self, failure: Failure) -> None:
        self.failure = failure


class Supply(NamedTuple):
    """Where the objects of a type come from."""

    makers: tuple[Member, ...] = ()
    # Types whose pools flow into this one.
    subtypes: tuple[str, ...] = ()
    # Whether the program implements the interface itself.
    is_implemented: bool = False
    # Why there is no maker.
    failure: Failure | None = None


class _Tripwire(dict[tuple[Site, Problem], None]):
    """Takes the place of the solver's problems, since what lies behind the first can be most of the JDK."""

    def __setitem__(self, key: tuple[Site, Problem], value: None) -> None:
        (instance, _), problem = key
        callers = [instance]
        while callers[-1].callers and (first := next(iter(callers[-1].callers)).instance) not in callers:
            callers.append(first)
        methods = [each.method for each in reversed(callers) if not each.method.owner.startswith(_HOLDER)]
        raise DoesNotLinkError(Failure(problem, tuple(member_name(each.owner, each.name) for each in methods)))


class Program:
    def __init__(self, class_path: ClassPath, loader: SummaryLoader, supply_of: Callable[[str], Supply]) -> None:
        # Programs share the library's classes, but not those that they invent.
        class_path = ClassPath(class_path.library, class_path.request, class_path)
        class_path.has_threads = True
        self._hierarchy = Hierarchy(class_path)
        self._analysis = Analysis(self._hierarchy, loader)
        self._solver = self._analysis.solver
        self._supply_of = supply_of
        self._holder = ClassFile(_HOLDER, PUBLIC, OBJECT)
        self._filled: set[str] = set()
        self._used_results: set[str] = set()
        self._stand_ins: set[str] = set()
        class_path.define(LoadedClass(self._holder, Origin.LINKER))
        self._solver.problems = _Tripwire()
        self._analysis.intrinsics.kept_classes = [_KEPT_CLASS]
        main = self._solver.invent(_HOLDER, "main", "()V", Assembler().emit("return", False))
        self._analysis.start_at(main.owner, main)

    def settle(self) -> None:
        """Raises DoesNotLinkError, which leaves the program useless."""
        while True:
            self._solver.solve()
            read = [each for each in self._holder.fields.values() if each in self._analysis.heap.fields]
            wanted = {type_name(each.descriptor) for each in read if each.name.startswith(_POOL)} - self._filled
            if not wanted:
                return
            for name in sorted(wanted):
                self._fill(name)

    def first_lacking(self, types: Iterable[str]) -> str | None:
        """The first type of which the program has no object to pass."""
        references = [name for name in types if name not in PRIMITIVE_DESCRIPTORS]
        for name in references:
            self._fill(name)
        self.settle()
        heap = self._analysis.heap
        for name in references:
            use = heap.fields.get(self._holder.fields[self._field(_POOL, name)[1:]])
            if not use or not heap.content(use) & ~NULL:
                return name
        return None

    def call(self, member: Member, subject: str) -> None:
        """Calls a method and uses its result. A result of the type under test joins the receivers."""
        product = product_of(member)
        self._call_and_use(member, self._invocation(member))
        if subject in self._supertypes(product):
            self._copy(self._field(_RESULT, product), self._field(_POOL, subject))

    def make(self, member: Member, name: str) -> None:
        self._run(self._invocation(member).emit("putstatic", self._field(_POOL, name)))

    def pass_as(self, name: str, supertype: str) -> None:
        self._copy(self._field(_POOL, name), self._field(_POOL, supertype))

    def _call_and_use(self, member: Member, code: Assembler) -> None:
        """A view, collector or stream does its work only when it is called, so an interface's methods are."""
        product = product_of(member)
        if product in PRIMITIVE_DESCRIPTORS:
            self._run(code)
            return
        result = self._field(_RESULT, product)
        self._run(code.emit("putstatic", result))
        supertypes = self._supertypes(product)
        if product in self._used_results or not supertypes or not self._hierarchy.is_interface(product):
            return
        self._used_results.add(product)
        for method in self._abstract_methods(product):
            if STREAM not in supertypes or method.name in ("toArray", "iterator"):
                self._call_and_use(method, self._invocation(method, result))

    def _fill(self, name: str) -> None:
        if name in self._filled:
            return
        self._filled.add(name)
        pool = self._field(_POOL, name)
        if name[0] == "[":
            code = Assembler().push_int(1).emit("newarray", ArrayShape(name, 1))
            if is_reference_array(name):
                self._push(code.emit("shuffle", "dup").push_int(0), component_of(name)).emit("array_store", "A")
            self._run(code.emit("putstatic", pool))
        elif name in (STRING, CLASS):
            for constant in [("string", "")] if name == STRING else [("class", each) for each in _CLASS_LITERALS]:
                self._run(Assembler().emit("const", Constant(*constant)).emit("putstatic", pool))
        else:
            supply = self._supply_of(name)
            for member in supply.makers:
                self.make(member, name)
            for subtype in supply.subtypes:
                self.pass_as(subtype, name)
            if supply.is_implemented:
                self._run(Assembler().emit("new", self._stand_in(name)).emit("putstatic", pool))

    def _invocation(self, member: Member, receiver: MemberName | None = None) -> Assembler:
        code, symbol = Assembler(), MemberName(member.owner, member.name, member.descriptor)
        if isinstance(member, Field):
            return code.emit("getstatic", symbol)
        if member.name == "<init>":
            is_abstract = self._hierarchy.file(member.owner).flags & ABSTRACT
            code.emit("new", self._stand_in(member.owner) if is_abstract else member.owner).emit("shuffle", "dup")
        if receiver:
            code.emit("getstatic", receiver)
        for name in inputs_of(member)[bool(receiver) :]:
            self._push(code, name)
        operation = "invokestatic" if member.flags & STATIC else "invokespecial"
        return code.emit("invokevirtual" if has_receiver(member) else operation, symbol)

    def _push(self, code: Assembler, name: str) -> Assembler:
        if name not in PRIMITIVE_DESCRIPTORS:
            return code.emit("getstatic", self._field(_POOL, name))
        # The solver can know nothing about the time.
        code.emit("invokestatic", MemberName("bt/internal/Vm", "nanoTime", "()J"))
        conversion = _FROM_LONG.get(name, "l2i")
        return code.emit("arithmetic", conversion) if conversion else code

    def _stand_in(self, name: str) -> str:
        """A subclass such as a user would write. Each abstract method returns anything of its type."""
        own_name = f"{_HOLDER}${name.replace('/', '$')}"
        if name not in self._stand_ins:
            self._stand_ins.add(name)
            supertypes = (OBJECT, (name,)) if self._hierarchy.is_interface(name) else (name, ())
            file = ClassFile(own_name, PUBLIC, *supertypes)
            for method in self._abstract_methods(name):
                result = type_name(split_method(method.descriptor)[1])
                code = Assembler() if result == "void" else self._push(Assembler(), result)
                file.add(code.emit("return", result != "void").method(own_name, method.name, method.descriptor, PUBLIC))
            self._hierarchy.class_path.define(LoadedClass(file, Origin.LINKER))
        return own_name

    def _abstract_methods(self, name: str) -> list[Method]:
        keys = {key for each in self._hierarchy.supertypes(name) for key in self._hierarchy.file(each).methods}
        found = (find_method(self._hierarchy, name, key) for key in sorted(keys))
        return [method for method in found if method and method.flags & ABSTRACT]

    def _supertypes(self, name: str) -> frozenset[str]:
        try:
            return self._hierarchy.supertypes(name)
        except UnlinkableError:
            return frozenset()

    def _field(self, role: str, name: str) -> MemberName:
        key = (role + name, descriptor_of(name))
        self._holder.fields.setdefault(key, Field(_HOLDER, *key, STATIC))
        return MemberName(_HOLDER, *key)

    def _copy(self, source: MemberName, target: MemberName) -> None:
        self._run(Assembler().emit("getstatic", source).emit("putstatic", target))

    def _run(self, code: Assembler) -> None:
        self._solver.reach(self._solver.invent(_HOLDER, "run", "()V", code.emit("return", False)), None)
