"""Chooses how a string becomes an argument of another type, by JUnit's rules of implicit conversion."""

from buildtool.testing.finding.calls import step_of
from buildtool.testing.finding.declarations import DeclaredClass, DeclaredMethod
from buildtool.testing.finding.search import Search
from buildtool.testing.model import Step
from summaries.classfile.descriptors import BOXES, PRIMITIVE_DESCRIPTORS
from summaries.classfile.model import ABSTRACT, ENUM, PRIVATE, STATIC, STRING, Member

_TEXT = "java/lang/CharSequence"
_PARSED_BY_AGENT = (
    *(box for kind, box in BOXES.items() if kind != "V"),
    "java/math/BigInteger",
    "java/math/BigDecimal",
)
_TIMES = "Duration Instant LocalDate LocalDateTime LocalTime MonthDay OffsetDateTime OffsetTime Period Year YearMonth"
# The static method of each type, and the type of its parameter.
_FACTORIES = {
    **{f"java/time/{name}": ("parse", _TEXT) for name in (*_TIMES.split(), "ZonedDateTime")},
    "java/time/ZoneId": ("of", STRING),
    "java/time/ZoneOffset": ("of", STRING),
    "java/nio/charset/Charset": ("forName", STRING),
    "java/net/URI": ("create", STRING),
    "java/util/Currency": ("getInstance", STRING),
    "java/util/UUID": ("fromString", STRING),
}
_LOCALE = "java/util/Locale"


def conversion_to(search: Search, name: str, is_junit_6: bool) -> Step | None:
    """Returns None if a string needs no conversion to that type, or has none."""
    name = BOXES[PRIMITIVE_DESCRIPTORS[name]] if name in PRIMITIVE_DESCRIPTORS else name
    if name in _PARSED_BY_AGENT:
        return _static("bt/internal/TestValues", f"parse{name.rpartition('/')[2]}", STRING, name)
    if name in _FACTORIES:
        return _static(name, *_FACTORIES[name], name)
    if name == _LOCALE:
        return _static(name, "forLanguageTag" if is_junit_6 else "of", STRING, name)
    declared = search.classes.find(name)
    if not declared or name in search.classes.supertypes(STRING):
        return None
    if declared.file.flags & ENUM:
        return enum_constant(name)
    return _fallback(search, declared, (STRING, _TEXT) if is_junit_6 else (STRING,))


def enum_constant(name: str) -> Step:
    return _static(name, "valueOf", STRING, name)


def _static(owner: str, name: str, parameter: str, result: str) -> Step:
    return Step("invokestatic", Member(owner, name, f"(L{parameter};)L{result};"))


def _fallback(search: Search, declared: DeclaredClass, texts: tuple[str, ...]) -> Step | None:
    """Finds the class's only factory that takes a text, or else its constructor."""

    def taking(text: str, methods: list[DeclaredMethod]) -> list[DeclaredMethod]:
        return [each for each in methods if each.parameters == (text,) and not each.method.flags & PRIVATE]

    methods = search.methods(declared, upwards=True)
    factories = [each for each in methods if each.method.flags & STATIC and each.result == declared.name]
    current = [each for each in factories if not search.find(each, "java/lang/Deprecated")]
    constructors = [each for each in declared.methods if each.method.name == "<init>" and not declared.flags & ABSTRACT]
    choices = [taking(text, kind) for text in texts for kind in (factories, constructors)]
    choices += [taking(text, current) for text in texts]
    return next((step_of(search.classes, each[0].method) for each in choices if len(each) == 1), None)
