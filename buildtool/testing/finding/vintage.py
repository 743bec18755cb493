"""Plans the tests of JUnit 4, and those of JUnit 3, whose classes JUnit 4 includes."""

from collections.abc import Iterable

from buildtool.testing.finding.calls import bare_case, call_of, case_for_class
from buildtool.testing.finding.declarations import Annotation, DeclaredClass, DeclaredMethod
from buildtool.testing.finding.search import CannotRunError, Search, is_inner, simple_name, sorted_methods, unsupported
from buildtool.testing.model import Call, Case, Container, Limit, Step
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ABSTRACT, PUBLIC, STATIC, STRING, Member

API = "org/junit/"
_TEST_CASE = "junit/framework/TestCase"
_PLAIN_RUNNERS = (API + "runners/JUnit4", API + "runners/BlockJUnit4ClassRunner")
_UNSUPPORTED = (API + "Rule", API + "ClassRule", API + "runner/OrderWith")
_ABORTS = ("org.junit.internal.AssumptionViolatedException",)


class Vintage:
    def __init__(self, search: Search) -> None:
        self._search, self._classes = search, search.classes

    def plan(self, declared: DeclaredClass) -> Container | None:
        """Plans a class, unless it has no tests."""
        nesting = declared.file.nesting
        if declared.flags & ABSTRACT or is_inner(declared) or (nesting and not nesting.is_member):
            return None
        runner, tests = self._inherited(declared, "runner/RunWith"), self._marked(declared, "Test")
        is_old = _TEST_CASE in self._classes.supertypes(declared.name) and not runner
        has_suite = not runner and any(
            each.method.descriptor == "()Ljunit/framework/Test;" and each.method.name == "suite"
            for holder in self._classes.chain(declared)
            for each in holder.methods
        )
        if not (runner or tests or is_old or has_suite):
            return None
        tags = _categories(self._inherited(declared, "experimental/categories/Category"))
        container = Container(declared.name, simple_name(declared.name), f"vintage {declared.name}", (), tags=tags)
        whole = case_for_class(self._classes, container.key, declared)._replace(tags=tags)
        if ignored := _direct(declared.annotations, "Ignore"):
            return container._replace(cases=(whole._replace(skip_reason=ignored.text("value")),))
        try:
            if runner and runner.text("value") not in _PLAIN_RUNNERS:
                raise unsupported(f"@RunWith({simple_name(runner.text('value'))})")
            if has_suite:
                raise unsupported("A `suite` method", "Remove it, since bt finds the tests by itself.")
            return self._junit_3(declared, container) if is_old else self._junit_4(declared, container, tests)
        except CannotRunError as error:
            return container._replace(cases=(whole._replace(problem=str(error)),))

    def _junit_4(self, declared: DeclaredClass, container: Container, tests: list[DeclaredMethod]) -> Container:
        constructors = _public_constructors(declared)
        if not declared.flags & PUBLIC or [each.parameters for each in constructors] != [()]:
            raise CannotRunError("JUnit 4 needs a public class with one public constructor, which has no parameters.")
        if not tests:
            raise CannotRunError("the class has no test. Mark a method with @Test, or make the class abstract.")

        def calls(kind: str) -> tuple[Call, ...]:
            return tuple(self._call(each, kind) for each in self._marked(declared, kind))

        problem = self._unsupported_in(declared)
        return container._replace(
            cases=tuple(self._case(each, container, problem) for each in tests),
            constructor=call_of(self._classes, constructors[0]),
            before_all=calls("BeforeClass")[::-1],
            after_all=calls("AfterClass"),
            before_each=calls("Before")[::-1],
            after_each=calls("After"),
            aborts=_ABORTS,
        )

    def _case(self, declared: DeclaredMethod, container: Container, problem: str) -> Case:
        call, test = self._call(declared, "Test"), _direct(declared.annotations, "Test")
        assert test
        tags = _categories(_direct(declared.annotations, "experimental/categories/Category")) + container.tags
        case = bare_case(self._classes, container.key, declared)._replace(tags=tags)
        if ignored := _direct(declared.annotations, "Ignore"):
            return case._replace(skip_reason=ignored.text("value"))
        if problem:
            return case._replace(problem=problem)
        timeout, expected = test.number("timeout"), test.text("expected")
        limit = Limit(timeout / 1000, f"{timeout} milliseconds") if timeout > 0 else None
        expected = "" if expected in ("", API + "Test$None") else source_name(expected)
        return case._replace(call=call._replace(limit=limit), expected=expected)

    def _call(self, declared: DeclaredMethod, kind: str) -> Call:
        method, static = declared.method, STATIC * kind.endswith("Class")
        if method.flags & (PUBLIC | STATIC) != PUBLIC | static or method.descriptor != "()V":
            wanted = f"public {'static ' * bool(static)}void {method.name}()"
            raise CannotRunError(f"JUnit 4 needs its @{kind} method to be declared as `{wanted}`.")
        return call_of(self._classes, declared)

    def _unsupported_in(self, declared: DeclaredClass) -> str:
        for holder in self._classes.chain(declared):
            marked = [(holder.annotations, "")]
            marked += ((each.annotations, f" `{each.field.name}`") for each in holder.fields)
            marked += ((each.annotations, f" `{each.method.name}`") for each in holder.methods)
            for annotations, name in marked:
                if found := [each.type for each in annotations if each.type in _UNSUPPORTED]:
                    return str(unsupported(f"The @{simple_name(found[0])}{name}"))
        return ""

    def _junit_3(self, declared: DeclaredClass, container: Container) -> Container:
        own = [each for each in self._classes.chain(declared) if not each.name.startswith("junit/framework/")]
        methods = [each for holder in own for each in self._sorted(holder)]
        for method in (each.method for each in methods):
            is_run = (method.name, method.descriptor) == ("run", "(Ljunit/framework/TestResult;)V")
            if is_run or (method.name in ("runBare", "runTest") and method.descriptor == "()V"):
                raise unsupported(f"Overriding TestCase.{method.name}")
        tests: dict[str, DeclaredMethod] = {}
        for each in methods:
            if each.method.name.startswith("test") and each.method.descriptor == "()V":
                tests.setdefault(each.method.name, each)
        constructors = {each.parameters: each for each in _public_constructors(declared)}
        constructor = constructors.get((STRING,)) or constructors.get(())
        if not (constructor and tests and declared.flags & PUBLIC):
            raise CannotRunError("JUnit 3 needs a public class with a test, and a public constructor that it can call.")
        cases = []
        for each in tests.values():
            case = bare_case(self._classes, container.key, each)._replace(tags=container.tags)
            is_public = each.method.flags & PUBLIC
            call, problem = call_of(self._classes, each), "JUnit 3 needs a test to be public."
            cases.append(case._replace(call=call) if is_public else case._replace(problem=problem))
        naming = _of_test_case("setName", f"(L{STRING};)V")._replace(takes_name=True)
        making = call_of(self._classes, constructor)._replace(parameters=(), takes_name=bool(constructor.parameters))
        return container._replace(
            cases=tuple(cases),
            constructor=making,
            before_each=(*[naming] * (not making.takes_name), _of_test_case("setUp")),
            after_each=(_of_test_case("tearDown"),),
            always_cleans_up=False,
        )

    def _marked(self, declared: DeclaredClass, kind: str) -> list[DeclaredMethod]:
        """Lists the methods with an annotation from the class upwards, without those that a marked one overrides."""
        found: dict[object, DeclaredMethod] = {}
        for holder in self._classes.chain(declared):
            if any(_direct(each.annotations, kind) for each in holder.methods):
                for each in self._sorted(holder):
                    if _direct(each.annotations, kind):
                        found.setdefault((each.method.name, each.parameters), each)
        return list(found.values())

    def _sorted(self, declared: DeclaredClass) -> list[DeclaredMethod]:
        order, methods = _direct(declared.annotations, "FixMethodOrder"), sorted_methods(declared)
        is_by_name = order and order.text("value") == "NAME_ASCENDING"
        return sorted(methods, key=lambda each: each.method.name) if is_by_name else methods

    def _inherited(self, declared: DeclaredClass, kind: str) -> Annotation | None:
        return next(filter(None, (_direct(each.annotations, kind) for each in self._classes.chain(declared))), None)


def _direct(annotations: Iterable[Annotation], kind: str) -> Annotation | None:
    return next((each for each in annotations if each.type == API + kind), None)


def _categories(annotation: Annotation | None) -> tuple[str, ...]:
    return tuple(map(source_name, annotation.texts("value"))) if annotation else ()


def _public_constructors(declared: DeclaredClass) -> list[DeclaredMethod]:
    return [each for each in declared.methods if each.method.name == "<init>" and each.method.flags & PUBLIC]


def _of_test_case(name: str, descriptor: str = "()V") -> Call:
    return Call(Step("invokevirtual", Member(_TEST_CASE, name, descriptor)), 0)
