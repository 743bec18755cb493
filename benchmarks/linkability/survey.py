"""Measures one class at a time.

Its methods join one program in turn: constructors and factories first, so that the rest have receivers.
A method that brings a problem within reach does not link, and the program is built again without it.
So all that are said to link do so together.
"""

from pathlib import Path

from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.problem import Problem, UnlinkableError
from buildtool.link.classes.resolution import resolve_method
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.request import LinkRequest
from buildtool.link.solver.analysis import Analysis
from linkability.api import Api, Member, has_receiver, inputs_of, product_of
from linkability.program import STREAM, DoesNotLinkError, Failure, Program, Supply
from stdlib_precompiled.library import Library
from summaries.classfile.descriptors import package_of, source_name
from summaries.classfile.model import ABSTRACT, OBJECT, STATIC, STRING, Method
from summaries.store.store import SummaryStore

_STREAMS = tuple(f"java/util/stream/{kind}Stream" for kind in ("", "Int", "Long", "Double"))
# What is passed for a type, beside its own objects and the program's own implementation.
_SUBTYPES = {
    OBJECT: (STRING, "java/lang/Integer"),
    "java/io/InputStream": ("java/io/ByteArrayInputStream",),
    "java/io/OutputStream": ("java/io/ByteArrayOutputStream",),
    "java/io/Reader": ("java/io/StringReader",),
    "java/io/Writer": ("java/io/StringWriter",),
    "java/lang/Appendable": ("java/lang/StringBuilder",),
    "java/lang/CharSequence": (STRING, "java/lang/StringBuilder"),
    "java/lang/Comparable": (STRING,),
    "java/lang/Enum": ("java/math/RoundingMode",),
    "java/lang/Iterable": ("java/util/ArrayList",),
    "java/lang/Number": ("java/lang/Integer",),
    "java/lang/ref/Reference": ("java/lang/ref/WeakReference",),
    "java/lang/reflect/Executable": ("java/lang/reflect/Constructor",),
    "java/nio/Buffer": ("java/nio/ByteBuffer", "java/nio/CharBuffer"),
    "java/time/ZoneId": ("java/time/ZoneOffset",),
    "java/time/chrono/ChronoLocalDate": ("java/time/LocalDate",),
    "java/time/temporal/Temporal": ("java/time/Instant", "java/time/LocalDate"),
    "java/time/temporal/TemporalAccessor": ("java/time/Instant", "java/time/LocalDate"),
    "java/time/temporal/TemporalAmount": ("java/time/Duration", "java/time/Period"),
    "java/time/temporal/TemporalField": ("java/time/temporal/ChronoField",),
    "java/time/temporal/TemporalUnit": ("java/time/temporal/ChronoUnit",),
    "java/util/Collection": ("java/util/ArrayList", "java/util/HashSet"),
    "java/util/Deque": ("java/util/ArrayDeque",),
    "java/util/List": ("java/util/ArrayList", "java/util/LinkedList"),
    "java/util/Map": ("java/util/HashMap",),
    "java/util/NavigableMap": ("java/util/TreeMap",),
    "java/util/NavigableSet": ("java/util/TreeSet",),
    "java/util/Queue": ("java/util/ArrayDeque",),
    "java/util/SequencedCollection": ("java/util/ArrayList",),
    "java/util/SequencedMap": ("java/util/LinkedHashMap",),
    "java/util/SequencedSet": ("java/util/LinkedHashSet",),
    "java/util/Set": ("java/util/HashSet",),
    "java/util/SortedMap": ("java/util/TreeMap",),
    "java/util/SortedSet": ("java/util/TreeSet",),
    "java/util/regex/MatchResult": ("java/util/regex/Matcher",),
    STREAM: _STREAMS,
}
_FORMATTED = ("java/lang/Double", "java/lang/Character", "java/math/BigInteger", "java/math/BigDecimal")
# Erasure hides what a class or package expects of an Object. These are passed too.
_AS_OBJECTS = {
    "java/util/EnumMap": ("java/lang/Enum",),
    "java/util/Formatter": (*_FORMATTED, "java/time/LocalDateTime", "java/util/Date", "java/util/Formattable"),
    "java/util/Optional": ("java/util/Optional",),
    "java/util/stream": (*_STREAMS, "java/lang/Double", "java/lang/Long"),
}


class Survey:
    def __init__(self, library: Library, store: SummaryStore, api: Api) -> None:
        self._api = api
        self._loader = SummaryLoader(store, store)
        self._class_path = ClassPath(library, LinkRequest(Path(), {}, lambda _: b"", pointer_size=4))
        self._hierarchy = Hierarchy(self._class_path)
        self._solver = Analysis(self._hierarchy, self._loader).solver
        self._supplies: dict[str, Supply] = {}
        self._being_supplied: list[str] = []

    def measure(self, name: str) -> list[tuple[Method, Failure | None]]:
        methods = self._api.methods(name)
        failures: dict[Method, Failure] = {}
        linked: list[Method] = []
        program = None
        for method in sorted(methods, key=_turn):
            try:
                failure = self._refusal(method)
                if not failure:
                    program = program or self._program_with(name, linked)
                    failure = self._lack(program, method)
                if program and not failure:
                    program.call(method, name)
                    program.settle()
            except DoesNotLinkError as error:
                program, failure = None, error.failure
            if failure:
                failures[method] = failure
            else:
                linked.append(method)
        self._loader.flush()
        return [(method, failures.get(method)) for method in methods]

    def _program_with(self, name: str, methods: list[Method]) -> Program:
        program = Program(self._class_path, self._loader, self._supply)
        for other in (name, *_AS_OBJECTS.get(name, ()), *_AS_OBJECTS.get(package_of(name), ())):
            program.pass_as(other, OBJECT)
        for method in methods:
            program.call(method, name)
        return program

    def _refusal(self, member: Member) -> Failure | None:
        """What is wrong with a method itself, which takes no solving to see."""
        if isinstance(member, Method):
            try:
                is_static = bool(member.flags & STATIC)
                found = resolve_method(self._hierarchy, member.owner, member.name, member.descriptor, is_static)
                if not found.flags & ABSTRACT:
                    self._solver.summary(found)
            except UnlinkableError as error:
                return Failure(error.problem)
        return None

    def _lack(self, program: Program, member: Member) -> Failure | None:
        """A call with nothing but null to pass would prove nothing."""
        name = program.first_lacking(inputs_of(member))
        if name is None:
            return None
        subject = source_name(name)
        problem = Problem(subject, f"No {subject} can be made")
        cause = self._supplies.get(name, Supply()).failure
        return Failure(problem, (*cause.chain, cause.problem.text) if cause else ())

    def _supply(self, name: str) -> Supply:
        if name in self._being_supplied:
            return Supply()
        if name in self._supplies:
            return self._supplies[name]
        self._being_supplied.append(name)
        supply = self._find_supply(name)
        self._being_supplied.pop()
        # A search from within another may have lacked the other's objects.
        if not self._being_supplied:
            self._supplies[name] = supply
        return supply

    def _find_supply(self, name: str) -> Supply:
        subtypes = _SUBTYPES.get(name, ())
        if self._hierarchy.is_interface(name):
            is_open = not self._api.file(name).is_sealed and STREAM not in self._hierarchy.supertypes(name)
            if is_open:
                return Supply((), subtypes, is_implemented=True)
        failures = []
        for member in self._api.makers(name) or ([] if subtypes else self._api.indirect_makers(name)):
            if failure := self._refusal(member) or self._try_maker(member, name):
                failures.append(failure)
            else:
                return Supply((member,), subtypes)
        return Supply((), subtypes, failure=failures[0] if failures else None)

    def _try_maker(self, member: Member, name: str) -> Failure | None:
        try:
            program = Program(self._class_path, self._loader, self._supply)
            if failure := self._lack(program, member):
                return failure
            program.make(member, name)
            return Failure(Problem(name, f"{member.name} gives null")) if program.first_lacking([name]) else None
        except DoesNotLinkError as error:
            return error.failure


def _turn(method: Method) -> tuple[bool, bool]:
    """A method that returns its own class comes last, so that it is blamed for what its result brings in."""
    is_own = product_of(method) == method.owner
    return has_receiver(method) or not is_own, is_own
