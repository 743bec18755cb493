"""The methods of bt.internal.Vm whose meaning the linker knows. `INTRINSICS` has all that it knows of each.

A question about a class is answered here for each Class object that reaches it. The answers become a
look-up function in the image, so a class that is never asked costs no name.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple, assert_never

from buildtool.link.classes.mirrors import Mirrors
from buildtool.link.classes.problem import Problem, UnlinkableError
from buildtool.link.natives.answers import (
    Answer,
    KnownAnswer,
    LeftOut,
    NumberAnswer,
    Recipe,
    TextAnswer,
    TypeAnswer,
    TypesAnswer,
)
from buildtool.link.natives.runtime import VM, Effect, runtime_function
from buildtool.link.solver.heap import CASELESS_ORDER, STANDARD_INPUT, Heap
from buildtool.link.solver.instance import Site
from buildtool.link.solver.solver import Solver
from buildtool.link.solver.universe import indexes
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS
from summaries.classfile.model import ABSTRACT, INTERFACE, ClassFile, Member, Method
from summaries.constraints.integers import ANY, FALSE, TRUE
from summaries.constraints.model import NULL, STRING_OBJECT, Functor
from summaries.ir.model import NONE
from summaries.lowering.assembler import Assembler

_RETURNS_OBJECT = "()Ljava/lang/Object;"

# The content of each resource by its name, with None for one that the image leaves out.
Resources = Mapping[str, bytes | None]


class Intrinsics:
    """What one solution has used of the intrinsics, and what they answered."""

    def __init__(self, solver: Solver, heap: Heap, has_handlers: int) -> None:
        """`has_handlers` is a node that holds TRUE if the program has interrupt handlers."""
        self.solver = solver
        self.has_handlers = has_handlers
        self.heap = heap
        self.network = solver.network
        self.universe = solver.universe
        # What Class.forName can find.
        self.kept_classes: list[str] = []
        # The declarations in Vm, by name.
        self.used: dict[str, Method] = {}
        # The node of the objects that can be asked for their identity hash.
        self.hashed = self.network.allocate()
        # Whether a question, by its name, may be put to a type.
        self.may_ask: Callable[[str, str], bool] = lambda _question, _type: True
        # By the name of the question, and then by type.
        self.answers: dict[str, dict[str, Answer]] = {}
        # By question and type, even if nothing asks any more.
        self.known_answers: dict[tuple[str, str], Answer] = {}
        self._tables: dict[str, dict[str, Answer]] = {}
        self._mirrors = Mirrors(solver.hierarchy)

    @property
    def reads_resources(self) -> bool:
        return any(INTRINSICS[name].solve is _resource for name in self.used)

    def has_asked_about_members(self, type_name: str) -> bool:
        return any((question, type_name) in self.known_answers for question in _ABOUT_MEMBERS)

    def forget_answers(self, is_concerned: Callable[[str], bool]) -> None:
        for key in [key for key in self.known_answers if is_concerned(key[1])]:
            del self.known_answers[key]

    def call(self, site: Site, functor: Functor, method: Method) -> None:
        intrinsic = intrinsic_of(method)
        if intrinsic is None:
            subject = f"bt.internal.Vm.{method.name}"
            raise UnlinkableError(subject, f"{subject} is not an intrinsic that bt knows")
        self.network.keep(self.used, method.name, method)
        if intrinsic.question:
            self.network.keep(self.answers, method.name, self._tables.setdefault(method.name, {}))
            self.network.listen(functor.inputs[0], partial(self._ask, site, functor, method.name, intrinsic.question))
        elif intrinsic.solve:
            intrinsic.solve(self, site, functor)

    def _ask(self, site: Site, functor: Functor, name: str, question: "Question", bits: int) -> None:
        known = self.known_answers
        for type_name in filter(None, map(self.universe.mirrored.get, indexes(bits))):
            if not self.may_ask(name, type_name):
                continue
            try:
                if (name, type_name) not in known:
                    answer = question(self._mirrors, type_name)
                    known[name, type_name] = (
                        self.solver.invent(type_name, *answer) if isinstance(answer, Recipe) else answer
                    )
                self._deliver(site, functor, known[name, type_name])
            except UnlinkableError as error:
                known[name, type_name] = error.problem
                self.solver.report(site, error.problem)
            self.network.keep(self._tables[name], type_name, known[name, type_name])

    def _deliver(self, site: Site, functor: Functor, answer: Answer) -> None:
        match answer:
            case None:
                self.heap.produce(functor, NULL)
            case TextAnswer():
                self.heap.produce(functor, STRING_OBJECT)
            case NumberAnswer():
                self.heap.produce(functor, ANY)
            case TypeAnswer():
                self.heap.produce(functor, self.universe.mirror(answer.name))
            case TypesAnswer():
                self.heap.produce(functor, sum(map(self.universe.mirror, answer.names)) | NULL)
            case Method():
                callee = self.solver.reach(answer, site)
                for source, target in ((callee.result, functor.output), (callee.thrown, functor.thrown)):
                    if NONE not in (source, target):
                        self.network.connect(source, target)
            case LeftOut():
                self.solver.keep_unavailable(site)
            case Problem():
                self.solver.report(site, answer)
            case _:
                assert_never(answer)


Question = Callable[[Mirrors, str], KnownAnswer | Recipe]


class Intrinsic(NamedTuple):
    """The meaning of one method, for the solver, the passes and code generation.

    Its C is the expression, or the look-up function of the question or the listing, or else its `@Native` function.
    """

    # None leaves this to the `@Native` annotation.
    effect: Effect | None
    # Adds the constraints of one call. A question needs none.
    solve: Callable[[Intrinsics, Site, Functor], None] | None = None
    # A format string, which gets the arguments.
    expression: str = ""
    # Answers for the type that the first argument stands for.
    question: Question | None = None
    # Gives the answers that the first argument indexes.
    listing: Callable[[Intrinsics, Resources], Sequence[Answer]] | None = None
    # The positions of the arrays whose elements it writes.
    writes: tuple[int, ...] = ()


def intrinsic_of(method: Method) -> Intrinsic | None:
    return INTRINSICS.get(method.name) if method.owner == VM else None


def effect_of(method: Method) -> Effect:
    """Returns what a native of the library may do, be it an intrinsic or a function of the runtime."""
    intrinsic, function = intrinsic_of(method), runtime_function(method)
    return (intrinsic and intrinsic.effect) or (function.effect if function else Effect.WAITS)


def _class_of(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    def produce_mirrors(bits: int) -> None:
        intrinsics.heap.produce(functor, intrinsics.universe.mirrors_of(bits))

    intrinsics.network.listen(functor.inputs[0], produce_mirrors)


def _copy(intrinsics: Intrinsics, site: Site, functor: Functor, is_padded: bool = False) -> None:
    def produce_copies(bits: int) -> None:
        for index in indexes(bits):
            intrinsics.heap.produce(functor, intrinsics.heap.copy(site, index, is_padded))

    intrinsics.network.listen(functor.inputs[0], produce_copies)


def _new_array(intrinsics: Intrinsics, site: Site, functor: Functor) -> None:
    def produce_arrays(bits: int) -> None:
        for index in indexes(bits):
            type_name = intrinsics.universe.mirrored.get(index, "")
            if type_name.startswith("["):
                intrinsics.heap.produce(functor, intrinsics.heap.array(site, type_name))

    intrinsics.network.listen(functor.inputs[0], produce_arrays)


def _copy_elements(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    moved = intrinsics.network.allocate()
    intrinsics.heap.read_elements(functor.inputs[0], moved)
    intrinsics.heap.write_elements(functor.inputs[2], moved)


def _elements_fit(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    intrinsics.heap.compare_elements(functor)


def _identity_hash(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    intrinsics.network.connect(functor.inputs[0], intrinsics.hashed)
    intrinsics.heap.produce(functor, ANY)


def _false_without_handlers(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    intrinsics.heap.produce(functor, FALSE)
    if functor.output != NONE:
        intrinsics.network.connect(intrinsics.has_handlers, functor.output)


def _is_read(intrinsics: Intrinsics, _: Site, functor: Functor, field: tuple[str, str]) -> None:
    # An image that traces its calls is compared with every analysis, so it must not act on what only one has found.
    intrinsics.heap.produce(functor, TRUE if intrinsics.solver.hierarchy.class_path.request.trace_calls else FALSE)
    if functor.output != NONE:
        intrinsics.network.connect(intrinsics.heap.read_flags[field], functor.output)


def _has_traces(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    intrinsics.heap.produce(functor, TRUE if intrinsics.solver.hierarchy.class_path.request.has_traces else FALSE)


def _kept_class(intrinsics: Intrinsics, _: Site, functor: Functor) -> None:
    if not intrinsics.kept_classes:
        remedy = "name the classes that it should find under `keep` in bt.toml"
        raise UnlinkableError("java.lang.Class.forName", f"Class.forName cannot load classes; {remedy}")
    intrinsics.heap.produce(functor, sum(map(intrinsics.universe.mirror, intrinsics.kept_classes)) | NULL)


def _resource(intrinsics: Intrinsics, site: Site, functor: Functor) -> None:
    intrinsics.heap.produce(functor, STRING_OBJECT | NULL)
    # Only a jar's resource can be left out.
    if intrinsics.solver.hierarchy.class_path.request.libs:
        intrinsics.solver.keep_unavailable(site)


def _kept_classes(intrinsics: Intrinsics, _: Resources) -> list[Answer]:
    return [TypeAnswer(name) for name in intrinsics.kept_classes]


def _resource_names(_: Intrinsics, resources: Resources) -> list[Answer]:
    return [TextAnswer(name) for name in resources]


def _resource_contents(_: Intrinsics, resources: Resources) -> list[Answer]:
    return [
        LeftOut(f'the resource {name} is not in this firmware; add "/{name}" to `keep` in bt.toml')
        if content is None
        else TextAnswer(content.decode("latin-1"))
        for name, content in resources.items()
    ]


def _text(ask: Callable[[Mirrors, str], str | None]) -> Question:
    return lambda mirrors, name: None if (text := ask(mirrors, name)) is None else TextAnswer(text)


def _type(ask: Callable[[Mirrors, str], str | None]) -> Question:
    return lambda mirrors, name: None if (found := ask(mirrors, name)) is None else TypeAnswer(found)


def _class_flags(mirrors: Mirrors, name: str) -> NumberAnswer:
    return NumberAnswer(mirrors.class_flags(name))


def _superinterfaces(mirrors: Mirrors, name: str) -> TypesAnswer:
    return TypesAnswer(mirrors.superinterfaces(name))


def _enum_constants(mirrors: Mirrors, name: str) -> Recipe | None:
    file, descriptor = _class_file(mirrors, name), f"()[L{name};"
    if not file or file.superclass != "java/lang/Enum" or ("values", descriptor) not in file.methods:
        return None
    code = Assembler().emit("invokestatic", Member(name, "values", descriptor)).emit("return", True)
    return Recipe("constants", _RETURNS_OBJECT, code)


def _construction(mirrors: Mirrors, name: str) -> Recipe | None:
    file = _class_file(mirrors, name)
    if not file or file.flags & (ABSTRACT | INTERFACE) or ("<init>", "()V") not in file.methods:
        return None
    code = Assembler().emit("new", name).emit("shuffle", "dup").emit("invokespecial", Member(name, "<init>", "()V"))
    return Recipe("construct", _RETURNS_OBJECT, code.emit("return", True))


def _initialization(mirrors: Mirrors, name: str) -> Recipe | None:
    if not _class_file(mirrors, name):
        return None
    return Recipe("initialize", "()V", Assembler().emit("initialize", name).emit("return", False))


def _class_file(mirrors: Mirrors, name: str) -> ClassFile | None:
    return None if name[0] == "[" or name in PRIMITIVE_DESCRIPTORS else mirrors.hierarchy.file(name)


# Its answers are types that can be asked again, so a coarse analysis has to be told where to stop.
ARRAY_TYPE = "arrayType"
START_INTERRUPTS = "startInterrupts"
IDENTITY_HASH = "identityHash"
# The questions whose answers depend on the methods that a class declares.
_ABOUT_MEMBERS = ("classFlags", "enumConstants", "construct")

# By the name of the method in Vm.java, which says what each does.
INTRINSICS = {
    "classOf": Intrinsic(Effect.IMMEDIATE, _class_of, "(bt_ref)({0})->type"),
    "copy": Intrinsic(Effect.ALLOCATES, _copy, "bt_copy({0})"),
    "resized": Intrinsic(Effect.ALLOCATES, partial(_copy, is_padded=True), "bt_resized({0}, {1}, {2})"),
    "newArray": Intrinsic(Effect.ALLOCATES, _new_array, "bt_new_array((const bt_class *){0}, {1})"),
    "copyElements": Intrinsic(
        Effect.IMMEDIATE, _copy_elements, "bt_copy_elements({0}, {1}, {2}, {3}, {4})", writes=(2,)
    ),
    "elementsFit": Intrinsic(None, _elements_fit),
    IDENTITY_HASH: Intrinsic(None, _identity_hash),
    START_INTERRUPTS: Intrinsic(Effect.WAITS, expression="bt_start_interrupts()"),
    "inHandler": Intrinsic(Effect.IMMEDIATE, _false_without_handlers, "bt_in_handler()"),
    # Where it is false, only that branch is live, and nothing looks at the value.
    "mayHaveHandlers": Intrinsic(Effect.IMMEDIATE, _false_without_handlers, "1"),
    "readsInput": Intrinsic(Effect.PURE, partial(_is_read, field=STANDARD_INPUT), "1"),
    "readsCaselessOrder": Intrinsic(Effect.PURE, partial(_is_read, field=CASELESS_ORDER), "1"),
    "hasTraces": Intrinsic(Effect.PURE, _has_traces, "BT_HAS_TRACES"),
    "className": Intrinsic(Effect.IMMEDIATE, question=_text(Mirrors.class_name)),
    "simpleName": Intrinsic(Effect.IMMEDIATE, question=_text(Mirrors.simple_name)),
    "canonicalName": Intrinsic(Effect.IMMEDIATE, question=_text(Mirrors.canonical_name)),
    "classFlags": Intrinsic(Effect.IMMEDIATE, question=_class_flags),
    "superclass": Intrinsic(Effect.IMMEDIATE, question=_type(Mirrors.superclass)),
    "enclosingClass": Intrinsic(Effect.IMMEDIATE, question=_type(Mirrors.enclosing_class)),
    "componentType": Intrinsic(Effect.IMMEDIATE, question=_type(Mirrors.component_type)),
    ARRAY_TYPE: Intrinsic(Effect.IMMEDIATE, question=_type(Mirrors.array_type)),
    "superinterface": Intrinsic(Effect.IMMEDIATE, question=_superinterfaces),
    "enumConstants": Intrinsic(Effect.ALLOCATES, question=_enum_constants),
    "construct": Intrinsic(Effect.ALLOCATES, question=_construction),
    "initialize": Intrinsic(Effect.WAITS, question=_initialization),
    "keptClass": Intrinsic(Effect.WAITS, _kept_class, listing=_kept_classes),
    "resourceName": Intrinsic(Effect.WAITS, _resource, listing=_resource_names),
    "resource": Intrinsic(Effect.WAITS, _resource, listing=_resource_contents),
}
