"""Finds the arguments of a parameterized test. All but those of a factory or a field are known at build time."""

import posixpath
import re
from collections.abc import Callable, Iterator

from buildtool.testing.finding.calls import call_of
from buildtool.testing.finding.conversions import enum_constant
from buildtool.testing.finding.csv_text import CsvFormat, parse_csv
from buildtool.testing.finding.declarations import Annotation, DeclaredClass, DeclaredMethod
from buildtool.testing.finding.search import CannotRunError, Search, simple_name, unsupported
from buildtool.testing.model import NULL, Call, Made, Row, Step, Value, class_literal
from summaries.classfile.descriptors import PRIMITIVE_DESCRIPTORS, descriptor_of, package_of, source_name
from summaries.classfile.model import ABSTRACT, CLASS, ENUM, PUBLIC, STATIC, STRING, Constant, Member

PROVIDERS = "org/junit/jupiter/params/provider/"
_TESTABLE = "org/junit/platform/commons/annotation/Testable"
_STREAMABLE = {"java/util/stream/BaseStream", "java/lang/Iterable", "java/util/Iterator"}
_VALUE_ELEMENTS = ("shorts", "bytes", "ints", "longs", "floats", "doubles", "chars", "booleans", "strings", "classes")
# For each interface, the type that a method of Collections gives an empty one of.
_EMPTY = {
    "java/lang/Iterable": "List",
    "java/util/Collection": "Set",
    **{f"java/util/{kind}{name}": kind + name for kind in ("", "Sorted", "Navigable") for name in ("Set", "Map")},
    **{f"java/util/{name}": name for name in ("List", "Iterator", "ListIterator")},
}
_MEMBER_NAME = re.compile(r"(?:(?P<owner>[^#(]+)#)?(?P<name>[^#(]*)(?:\((?P<parameters>.*)\))?", re.S)
_MODES: dict[str, Callable[[str, list[str]], bool]] = {
    "INCLUDE": lambda name, names: name in names,
    "EXCLUDE": lambda name, names: name not in names,
    "MATCH_ALL": lambda name, patterns: all(_matches(each, name) for each in patterns),
    "MATCH_ANY": lambda name, patterns: any(_matches(each, name) for each in patterns),
    "MATCH_NONE": lambda name, patterns: not any(_matches(each, name) for each in patterns),
}


class Sources:
    """The sources of one test method. `depth` is that of its class's instance, if the tests share one."""

    def __init__(self, search: Search, owner: DeclaredClass, test: DeclaredMethod, depth: int | None) -> None:
        self._search, self._classes = search, search.classes
        self._owner, self._test, self._depth = owner, test, depth

    def read(self) -> tuple[Row | Call, ...]:
        annotations = self._search.find_all(self._test, SOURCES)
        if not annotations:
            raise CannotRunError("@ParameterizedTest needs a source of arguments. Add one, such as @ValueSource.")
        found = (source for each in annotations for source in SOURCES[each.type](self, each))
        return tuple(self._with_classes(each) if isinstance(each, Row) else each for each in found)

    def _with_classes(self, row: Row) -> Row:
        """Converts the names of classes, which only a build can look up."""
        values = list(row.values)
        for index, (value, wanted) in enumerate(zip(values, self._test.parameters, strict=False)):
            if wanted == CLASS and isinstance(value, Constant) and value.tag == "string":
                values[index] = class_literal(self._type_named(value.text))._replace(operands=(value,))
        return row._replace(values=tuple(values))

    def _type_named(self, text: str) -> str:
        text = text.strip()
        if text.endswith("[]"):
            return "[" + descriptor_of(self._type_named(text[:-2]))
        name = text.replace(".", "/")
        if name not in PRIMITIVE_DESCRIPTORS and not name.startswith("[") and not self._classes.find(name):
            raise CannotRunError(f"a source of arguments names the class `{text}`, but there is none. Correct it.")
        return name

    def _first_parameter(self, source: Annotation) -> str:
        if not self._test.parameters:
            raise CannotRunError(f"@{simple_name(source.type)} needs a parameter to serve. Give the test one.")
        return self._test.parameters[0]

    def _null(self, source: Annotation) -> Iterator[Row]:
        self._first_parameter(source)
        yield Row((NULL,))

    def _empty(self, source: Annotation) -> Iterator[Row]:
        given = source.text("type")
        name = given if given and not given.startswith(PROVIDERS) else self._first_parameter(source)
        declared = self._classes.find(name)
        constructor = declared and not declared.flags & ABSTRACT and declared.file.methods.get(("<init>", "()V"))
        is_collection = {"java/util/Collection", "java/util/Map"} & self._classes.supertypes(name).keys()
        value: Value
        if name == STRING:
            value = Constant("string", "")
        elif name.startswith("["):
            value = Made(Step("newarray", Member(name, "", "")))
        elif kind := _EMPTY.get(name):
            value = Made(Step("invokestatic", Member("java/util/Collections", f"empty{kind}", f"()Ljava/util/{kind};")))
        elif is_collection and constructor and constructor.flags & PUBLIC:
            value = Made(Step("new", Member(name, "<init>", "()V")))
        else:
            raise CannotRunError(f"@EmptySource has no empty {source_name(name)}. Use a string, collection or array.")
        yield Row((value,))

    def _values(self, source: Annotation) -> Iterator[Row]:
        arrays = list(filter(None, map(source.constants, _VALUE_ELEMENTS)))
        if len(arrays) != 1:
            raise CannotRunError(f"@ValueSource has {len(arrays)} kinds of values. Give it exactly one.")
        return (Row((class_literal(each.text) if each.tag == "class" else each,)) for each in arrays[0])

    def _enum(self, source: Annotation) -> Iterator[Row]:
        given = source.text("value")
        name = given if given and not given.startswith(PROVIDERS) else self._first_parameter(source)
        declared = self._classes.find(name)
        if not declared or not declared.file.flags & ENUM:
            raise CannotRunError(f"@EnumSource needs an enum, and {source_name(name)} is none. Name one as its value.")
        constants = [each.field.name for each in declared.fields if each.field.flags & ENUM]
        first, last, names, mode = source.text("from"), source.text("to"), source.texts("names"), source.text("mode")
        _check_constants(name, [each for each in (first, last) if each], constants)
        start, end = constants.index(first) if first else 0, constants.index(last) + 1 if last else len(constants)
        if constants and start >= end:
            raise CannotRunError(f"in @EnumSource, {first} comes after {last}. Exchange `from` and `to`.")
        if len(set(names)) < len(names):
            raise CannotRunError("@EnumSource has one of its `names` twice. Remove the second.")
        if not mode.startswith("MATCH"):
            _check_constants(name, names, constants[start:end])
        chosen = [each for each in constants[start:end] if not names or _MODES[mode](each, names)]
        return (Row((Made(enum_constant(name), (Constant("string", each),)),)) for each in chosen)

    def _csv(self, source: Annotation) -> Iterator[Row]:
        lines, block = source.texts("value"), source.text("textBlock")
        if bool(lines) == bool(block) or not all(map(str.strip, lines)):
            raise CannotRunError("@CsvSource needs either a `textBlock` or rows that are not blank.")
        return _csv_rows(source, block or "\n".join(lines), "'", has_comments=bool(block))

    def _csv_file(self, source: Annotation) -> Iterator[Row]:
        if source.texts("files"):
            raise unsupported("`files` of @CsvFileSource", "Make them resources, and name them as `resources`.")
        for name in source.texts("resources"):
            path = posixpath.join("/", package_of(self._owner.name), name)[1:]
            if (content := self._classes.resource(posixpath.normpath(path))) is None:
                raise CannotRunError(f"@CsvFileSource names the resource {path}, but there is none. Correct it.")
            try:
                text = content.decode(source.text("encoding"), "replace")
            except LookupError:
                raise unsupported(f"The encoding {source.text('encoding')}", "Save the file as UTF-8.") from None
            yield from list(_csv_rows(source, text, '"', has_comments=True))[source.number("numLinesToSkip") :]

    def _factories(self, source: Annotation) -> Iterator[Call]:
        for text in source.texts("value") or [""]:
            owner, name, parameters = self._member_named(text)
            named = [each for each in self._search.methods(owner) if each.method.name == name]
            if parameters is not None:
                wanted = tuple(self._type_named(each) for each in parameters.split(",") if each.strip())
                named = [each for each in named if each.parameters == wanted]
            found = [each for each in named if self._is_streamable(each) and not self._search.find(each, _TESTABLE)]
            found = [each for each in found if text.strip() and not each.parameters][-1:] or found
            if len(found) != 1:
                problem = f"{source_name(owner.name)} has {len(found)} factories named `{name}`"
                remedy = "@MethodSource needs one that returns a stream, an Iterable, an Iterator or an array."
                raise CannotRunError(f"{problem}. {remedy}")
            depth = self._receiver(found[0].method.owner, name, found[0].method.flags)
            yield call_of(self._classes, found[0])._replace(depth=depth)

    def _fields(self, source: Annotation) -> Iterator[Call]:
        for text in source.texts("value") or [""]:
            owner, name, _ = self._member_named(text)
            holders = filter(None, map(self._classes.find, self._classes.supertypes(owner.name)))
            field = next((each.field for holder in holders for each in holder.fields if each.field.name == name), None)
            if not field:
                raise CannotRunError(f"{source_name(owner.name)} has no field `{name}`. Correct the @FieldSource.")
            depth = self._receiver(field.owner, name, field.flags)
            member = Member(field.owner, name, field.descriptor)
            yield Call(Step("getstatic" if depth is None else "getfield", member), depth)

    def _member_named(self, text: str) -> tuple[DeclaredClass, str, str | None]:
        parts = _MEMBER_NAME.fullmatch(text.strip())
        if not parts:
            raise CannotRunError(f"`{text}` is not the name of a source. Write NAME or PACKAGE.CLASS#NAME.")
        owner = self._classes.find(self._type_named(parts["owner"])) if parts["owner"] else None
        return owner or self._owner, parts["name"] or self._test.method.name, parts["parameters"]

    def _is_streamable(self, factory: DeclaredMethod) -> bool:
        return factory.result.startswith("[") or not _STREAMABLE.isdisjoint(self._classes.supertypes(factory.result))

    def _receiver(self, owner: str, name: str, flags: int) -> int | None:
        if flags & STATIC:
            return None
        if self._depth is None or owner not in self._classes.supertypes(self._owner.name):
            raise CannotRunError(
                f"the source `{name}` must be static, unless its test class is @TestInstance(PER_CLASS)."
            )
        return self._depth


SOURCES: dict[str, Callable[[Sources, Annotation], Iterator[Row | Call]]] = {
    PROVIDERS + "NullSource": Sources._null,
    PROVIDERS + "EmptySource": Sources._empty,
    PROVIDERS + "ValueSource": Sources._values,
    PROVIDERS + "EnumSource": Sources._enum,
    PROVIDERS + "CsvSource": Sources._csv,
    PROVIDERS + "CsvFileSource": Sources._csv_file,
    PROVIDERS + "MethodSource": Sources._factories,
    PROVIDERS + "FieldSource": Sources._fields,
}


def _check_constants(enum: str, names: list[str], constants: list[str]) -> None:
    if wrong := [name for name in names if name not in constants]:
        choices = f"Choose from {', '.join(constants)}."
        raise CannotRunError(f"@EnumSource names {wrong[0]}, which it cannot take from {simple_name(enum)}. {choices}")


def _matches(pattern: str, name: str) -> bool:
    # Python would read nested classes and their intersections otherwise, without a word.
    if not re.search(r"&&|\[[^\]]*\[", pattern):
        try:
            return bool(re.fullmatch(pattern, name, re.ASCII))
        except re.error:
            pass
    raise unsupported(f"The pattern `{pattern}` of @EnumSource", "Write it with plainer syntax.")


def _csv_rows(source: Annotation, text: str, quote: str, has_comments: bool) -> Iterator[Row]:
    single, string = chr(source.number("delimiter")).strip("\0"), source.text("delimiterString")
    if single and string:
        raise CannotRunError("a CSV source has both `delimiter` and `delimiterString`. Remove one.")
    form = CsvFormat(
        single or string or ",",
        chr(source.number("quoteCharacter", ord(quote))),
        chr(source.number("commentCharacter", ord("#"))) * has_comments,
        source.text("emptyValue"),
        tuple(source.texts("nullValues")),
        bool(source.number("ignoreLeadingAndTrailingWhitespace", 1)),
        source.number("maxCharsPerColumn", -1),
    )
    rows = parse_csv(text, form)
    has_headers = rows and source.number("useHeadersInDisplayName")
    headers = tuple("null" if each is None else each for each in rows.pop(0)) if has_headers else ()
    return (Row(tuple(NULL if each is None else Constant("string", each) for each in row), headers) for row in rows)
