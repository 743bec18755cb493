"""Plans the tests of JUnit Jupiter, which is JUnit 5 and 6."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from buildtool.testing.finding.calls import bare_case, call_of, case_for_class, parameter_list
from buildtool.testing.finding.conversions import conversion_to
from buildtool.testing.finding.declarations import Annotation, DeclaredClass, DeclaredMethod
from buildtool.testing.finding.search import (
    Annotated,
    CannotRunError,
    Search,
    by_hash,
    is_inner,
    simple_name,
    unsupported,
)
from buildtool.testing.finding.sources import PROVIDERS, SOURCES, Sources
from buildtool.testing.model import REPETITION_INFO, TEST_INFO, Call, Case, Container, Limit, Parameters, Repetitions
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ABSTRACT, PRIVATE, STATIC, SYNTHETIC

API = "org/junit/jupiter/api/"
LIFECYCLE_SETTING = "junit.jupiter.testinstance.lifecycle.default"
_PARAMETERIZED = "org/junit/jupiter/params/ParameterizedTest"
# Every annotation that marks a test bears this, whichever engine runs it.
_TESTABLE = "org/junit/platform/commons/annotation/Testable"
_TEST_NG = "org/testng/annotations/Test"
_OWN_PACKAGES = ("org/junit/jupiter/", "org/junit/platform/", "org/testng/")
_NAMES = """
    Test RepeatedTest BeforeAll BeforeEach AfterEach AfterAll Nested Disabled DisplayName DisplayNameGeneration Tag
    Timeout TestInstance TestMethodOrder TestClassOrder Order parallel/Execution parallel/Isolated parallel/ResourceLock
"""
# The last three hold by themselves, since one test runs at a time.
_SUPPORTED = {*(API + name for name in _NAMES.split()), _PARAMETERIZED, PROVIDERS + "NullAndEmptySource", *SOURCES}
_ABORTS = ("org.opentest4j.TestAbortedException", "org.junit.internal.AssumptionViolatedException")
_SECONDS = {
    "NANOSECONDS": 1e-9, "MICROSECONDS": 1e-6, "MILLISECONDS": 1e-3, "SECONDS": 1, "MINUTES": 60, "HOURS": 3600,
    "DAYS": 86400,
}  # fmt: skip
_DEFAULT_ORDER = (2**31 - 1) // 2
_NO_THRESHOLD = 2**31 - 1
_DEFAULT_NAME = "[{index}] {argumentSetNameOrArgumentsWithNames}"
_Member = TypeVar("_Member", DeclaredMethod, DeclaredClass)


class _Scope(NamedTuple):
    """What a test class hands down to its methods and its nested classes."""

    # The class with those that enclose it, the outermost first.
    classes: tuple[DeclaredClass, ...] = ()
    container: Container = Container("", "", "jupiter", ())
    # Why none of the tests in it can run.
    problem: str = ""

    @property
    def depth(self) -> int:
        return len(self.classes) - 1


class Jupiter:
    def __init__(self, search: Search, settings: Mapping[str, str], warn: Callable[[str], None]) -> None:
        self._search, self._classes, self._warn = search, search.classes, warn
        self._lifecycle = settings.get(LIFECYCLE_SETTING, "").upper()
        # Each of these classes came with the version that it tells of.
        self._is_since_5_12 = bool(self._classes.find(API + "extension/TestInstantiationAwareExtension"))
        self._is_junit_6 = bool(self._classes.find(API + "MethodOrderer$Default"))

    def plan(self, declared: DeclaredClass) -> Container | None:
        """Plans a class that stands by itself, unless it has no tests."""
        is_local = declared.file.nesting and not declared.file.nesting.is_member
        if declared.flags & ABSTRACT or (is_inner(declared) and self._search.find(declared, API + "Nested")):
            return None
        container = self._container(declared, _Scope())
        if container and (is_local or is_inner(declared) or declared.flags & PRIVATE):
            remedy = "Mark it @Nested" if is_inner(declared) else "Make it a static class that is not private"
            self._warn(f"JUnit does not run the tests of {source_name(declared.name)}, so nor does bt. {remedy}.")
            return None
        return container

    def _container(self, declared: DeclaredClass, outer: _Scope) -> Container | None:
        search = self._search
        tests = [each for each in search.methods(declared) if self._is_test(each)]
        nested = [each for each in self._nested(declared) if each not in (*outer.classes, declared)]
        is_foreign = search.find(declared, _TESTABLE) or search.find(declared, _TEST_NG)
        if not (tests or nested or is_foreign):
            return None
        key, tags = f"{outer.container.key} {declared.name}", self._tags(declared, outer.container.tags)
        scope = _Scope((*outer.classes, declared), Container(declared.name, "", key, (), tags=tags), outer.problem)
        try:
            tests = self._ordered(tests, scope, "TestMethodOrder")
            nested = self._ordered(nested, scope, "TestClassOrder")
            scope = scope._replace(container=self._with_life_cycle(scope, outer.container))
        except CannotRunError as error:
            scope = scope._replace(problem=scope.problem or str(error))
        container = scope.container._replace(display_name=self._display_name(declared, scope))
        if disabled := search.find(declared, API + "Disabled"):
            return self._disabled(container, scope, tests, nested, disabled.text("value"))
        cases = tuple(self._case(each, scope) for each in tests)
        if is_foreign and not tests:
            cases = (case_for_class(self._classes, key, declared)._replace(problem=scope.problem, tags=tags),)
        children = tuple(filter(None, (self._container(each, scope) for each in nested)))
        return container._replace(cases=cases, children=children) if cases or children else None

    def _disabled(
        self, container: Container, scope: _Scope, tests: list[DeclaredMethod], nested: list[DeclaredClass], reason: str
    ) -> Container:
        """Surefire counts each method of a disabled class as one test, and each of its nested classes."""
        cases = tuple(self._named(each, scope)._replace(skip_reason=reason) for each in tests)
        children = []
        for child in filter(None, (self._container(each, scope) for each in nested)):
            declared = next(each for each in nested if each.name == child.name)
            case = case_for_class(self._classes, child.key, declared)._replace(skip_reason=reason, tags=child.tags)
            children.append(child._replace(cases=(case,), children=()))
        return container._replace(cases=cases, children=tuple(children))

    def _is_test(self, declared: DeclaredMethod) -> bool:
        method, find = declared.method, self._search.find
        if not declared.annotations or method.flags & ABSTRACT:
            return False
        if not any(find(declared, name) for name in (API + "Test", API + "TestTemplate")):
            return bool(find(declared, _TESTABLE) or find(declared, _TEST_NG))
        fault = "is static" if method.flags & STATIC else "is private" if method.flags & PRIVATE else ""
        if fault := fault or ("returns a value" if declared.result != "void" and not _suspends(declared) else ""):
            name = f"{source_name(method.owner)}.{method.name}"
            self._warn(f"JUnit does not run {name}, because it {fault}, so nor does bt. Change that.")
        return not fault

    def _nested(self, declared: DeclaredClass) -> list[DeclaredClass]:
        holders = filter(None, map(self._classes.find, self._classes.supertypes(declared.name)))
        names = (sorted(each.members, key=_by_class_hash) if self._is_junit_6 else each.members for each in holders)
        members = (self._classes.find(name) for group in names for name in group)
        inner = (each for each in members if each and is_inner(each) and not each.flags & (ABSTRACT | PRIVATE))
        return [each for each in inner if self._search.find(each, API + "Nested")]

    def _with_life_cycle(self, scope: _Scope, outer: Container) -> Container:
        declared, search = scope.classes[-1], self._search
        self._check(search.on_class(declared))
        for holder in filter(None, map(self._classes.find, self._classes.supertypes(declared.name))):
            self._check(annotation for field in holder.fields for annotation in field.annotations)
        if self._generator(scope) not in ("Standard", "Simple", "ReplaceUnderscores"):
            raise unsupported(f"The display name generator {self._generator(scope)}", "Use @DisplayName.")
        instance = search.find(declared, API + "TestInstance")
        is_per_class = (instance.text("value") if instance else self._lifecycle) == "PER_CLASS"

        def calls(kind: str) -> tuple[Call, ...]:
            methods = search.methods(declared, upwards=kind.startswith("After"))
            marked = [each for each in methods if each.annotations and search.find(each, API + kind)]
            return tuple(self._life_cycle_call(each, kind, scope.depth, is_per_class) for each in marked)

        return scope.container._replace(
            constructor=self._constructor(declared, scope.depth),
            constructor_sees_test=self._is_since_5_12,
            is_per_class=is_per_class,
            before_all=calls("BeforeAll"),
            after_all=calls("AfterAll"),
            before_each=outer.before_each + calls("BeforeEach"),
            after_each=calls("AfterEach") + outer.after_each,
            aborts=_ABORTS,
        )

    def _constructor(self, declared: DeclaredClass, depth: int) -> Call:
        found = [
            each for each in declared.methods if each.method.name == "<init>" and not each.method.flags & SYNTHETIC
        ]
        if len(found) != 1:
            raise CannotRunError(f"{source_name(declared.name)} has {len(found)} constructors. JUnit needs just one.")
        call = self._checked_call(found[0], depth)
        # An inner class's constructor takes the outer instance first.
        return _resolved(call._replace(depth=depth - 1, parameters=call.parameters[1:]) if depth else call)

    def _life_cycle_call(self, declared: DeclaredMethod, kind: str, depth: int, is_per_class: bool) -> Call:
        subject, is_static = f"the @{kind} method {declared.method.name}", declared.method.flags & STATIC
        if kind.endswith("All") and not is_static and not is_per_class:
            raise CannotRunError(f"{subject} must be static, unless its class is @TestInstance(PER_CLASS).")
        if kind.endswith("Each") and is_static:
            raise CannotRunError(f"{subject} must not be static.")
        call = self._checked_call(declared, depth)
        if declared.result != "void":
            raise CannotRunError(f"{subject} must not return a value.")
        return _resolved(call)._replace(limit=_limit(self._search.find(declared, API + "Timeout")))

    def _checked_call(self, declared: DeclaredMethod, depth: int) -> Call:
        self._check((*declared.annotations, *declared.parameter_annotations))
        if _suspends(declared):
            raise unsupported(f"The suspending function {declared.method.name}", "Call it from a plain one.")
        return call_of(self._classes, declared, depth)

    def _check(self, annotations: Iterable[Annotation]) -> None:
        for written in annotations:
            for each in self._search.expanded([written], _SUPPORTED):
                if each.type.startswith(_OWN_PACKAGES) and each.type not in _SUPPORTED:
                    classes = [value.text for value in each.constants("value") if value.tag == "class"]
                    name = f"@{simple_name(each.type)}" + f"({', '.join(map(simple_name, classes))})" * bool(classes)
                    if each.type == _TEST_NG:
                        name = "TestNG"
                    elif not written.type.startswith(_OWN_PACKAGES):
                        name = f"@{simple_name(written.type)}, which stands for {name},"
                    raise unsupported(name)

    def _named(self, declared: DeclaredMethod, scope: _Scope) -> Case:
        case = bare_case(self._classes, scope.container.key, declared)
        tags = self._tags(declared, scope.container.tags)
        return case._replace(display_name=self._display_name(declared, scope), tags=tags)

    def _case(self, declared: DeclaredMethod, scope: _Scope) -> Case:
        case, find = self._named(declared, scope), self._search.find
        if disabled := find(declared, API + "Disabled"):
            return case._replace(skip_reason=disabled.text("value"))
        if scope.problem:
            return case._replace(problem=scope.problem)
        try:
            timeout = find(declared, API + "Timeout") or self._nearest(scope, "Timeout")
            call = self._checked_call(declared, scope.depth)._replace(limit=_limit(timeout))
            if parameterized := find(declared, _PARAMETERIZED):
                return self._parameterized(case._replace(call=call), declared, scope, parameterized)
            repeated = find(declared, API + "RepeatedTest")
            return case._replace(call=_resolved(call), template=_repetitions(repeated) if repeated else None)
        except CannotRunError as error:
            return case._replace(problem=str(error))

    def _parameterized(self, case: Case, declared: DeclaredMethod, scope: _Scope, annotation: Annotation) -> Case:
        assert case.call
        if aggregators := [
            each for each in declared.parameters if each.startswith(_OWN_PACKAGES) and each != TEST_INFO
        ]:
            raise unsupported(f"A parameter of type {simple_name(aggregators[0])}")
        shared_depth = scope.depth if scope.container.is_per_class else None
        sources = Sources(self._search, scope.classes[-1], declared, shared_depth).read()
        pattern = annotation.text("name").strip()
        template = Parameters(
            tuple(_resolved(each) if isinstance(each, Call) else each for each in sources),
            _DEFAULT_NAME if pattern == "{default_display_name}" else pattern,
            declared.parameter_names,
            quotes_text=bool(annotation.number("quoteTextArguments")),
            separator=" = " if self._is_junit_6 else "=",
            closes_arguments=bool(annotation.number("autoCloseArguments")),
            may_be_empty=bool(annotation.number("allowZeroInvocations")),
            is_strict=annotation.text("argumentCountValidation") == "STRICT",
        )
        conversions = (conversion_to(self._search, each, self._is_junit_6) for each in declared.parameters)
        step = case.call.step._replace(conversions=(None, *conversions))
        return case._replace(call=case.call._replace(step=step), template=template)

    def _tags(self, element: Annotated, outer: tuple[str, ...]) -> tuple[str, ...]:
        own = (each.text("value").strip() for each in self._search.find_all(element, (API + "Tag",)))
        return tuple(dict.fromkeys((*own, *outer)))

    def _nearest(self, scope: _Scope, name: str) -> Annotation | None:
        return next(filter(None, (self._search.find(each, API + name) for each in reversed(scope.classes))), None)

    def _generator(self, scope: _Scope) -> str:
        chosen = self._nearest(scope, "DisplayNameGeneration")
        return source_name(chosen.text("value").removeprefix(API + "DisplayNameGenerator$")) if chosen else "Standard"

    def _display_name(self, element: DeclaredClass | DeclaredMethod, scope: _Scope) -> str:
        if (given := self._search.find(element, API + "DisplayName")) and given.text("value").strip():
            return given.text("value").strip()
        generator = self._generator(scope)
        if isinstance(element, DeclaredClass):
            name = simple_name(element.name) if is_inner(element) else element.name.rpartition("/")[2]
        elif generator == "Standard":
            name = element.method.name + parameter_list(element)
        else:
            name = element.method.name + f" {parameter_list(element)}" * bool(element.parameters)
        return name.replace("_", " ") if generator == "ReplaceUnderscores" else name

    def _ordered(self, members: list[_Member], scope: _Scope, annotation: str) -> list[_Member]:
        def name(member: _Member) -> tuple[str, ...]:
            return (member.name,) if isinstance(member, DeclaredClass) else (member.method.name, *member.parameters)

        def rank(member: _Member) -> int:
            order = self._search.find(member, API + "Order")
            return order.number("value") if order else _DEFAULT_ORDER

        is_handed_down = self._is_junit_6 or annotation == "TestClassOrder"
        chosen = self._nearest(scope if is_handed_down else scope._replace(classes=scope.classes[-1:]), annotation)
        orderer = chosen.text("value") if chosen else API + "Default"
        match simple_name(orderer) if orderer.startswith(API) else None:
            case "OrderAnnotation":
                return sorted(members, key=rank)
            case "MethodName" | "Alphanumeric" | "ClassName":
                return sorted(members, key=name)
            case "DisplayName":
                return sorted(members, key=lambda each: self._display_name(each, scope))
            # The default order is one of those that chance could give.
            case "Default" | "Random":
                return members
        raise unsupported(f"The orderer {source_name(orderer)}", "Use OrderAnnotation.")


def _by_class_hash(name: str) -> tuple[int, str]:
    return by_hash(source_name(name))


def _suspends(declared: DeclaredMethod) -> bool:
    return declared.parameters[-1:] == ("kotlin/coroutines/Continuation",)


def _resolved(call: Call) -> Call:
    """Checks that bt has a value for each parameter."""
    if others := [each for each in call.parameters if each not in (TEST_INFO, REPETITION_INFO)]:
        raise unsupported(f"The parameter of type {source_name(others[0])} in {call.step.member.name}")
    return call


def _limit(timeout: Annotation | None) -> Limit | None:
    if not timeout:
        return None
    value, unit = timeout.number("value"), timeout.text("unit")
    if value <= 0:
        raise CannotRunError(f"@Timeout has the value {value}. Make it positive.")
    return Limit(value * _SECONDS[unit], f"{value} {unit.lower()[:-1]}{'s' * (value != 1)}")


def _repetitions(annotation: Annotation) -> Repetitions:
    total, threshold = annotation.number("value"), annotation.number("failureThreshold", _NO_THRESHOLD)
    if total <= 0 or not (threshold == _NO_THRESHOLD or 0 < threshold < total):
        raise CannotRunError("@RepeatedTest needs a positive value, and any `failureThreshold` must lie below that.")
    return Repetitions(total, annotation.text("name").strip(), threshold)
