"""Finds where a program starts: its main method, what C may call, and what `keep` entries name."""

import difflib

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.patterns import compile_pattern
from buildtool.link.classes.problem import UnlinkableError, member_name
from buildtool.link.classes.resolution import find_method
from buildtool.link.exports import add_exports
from buildtool.link.interrupts.handlers import find_handlers
from buildtool.link.solver.analysis import MAIN_DESCRIPTOR, Analysis
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ABSTRACT, INTERFACE, PRIVATE, STATIC, Method

_CONFIGURATION = "bt.toml"


def add_roots(analysis: Analysis) -> None:
    hierarchy = analysis.hierarchy
    request = hierarchy.class_path.request
    try:
        for handler in find_handlers(hierarchy.class_path):
            analysis.handle_interrupt(handler)
        if not request.library:
            analysis.start_at(*(_named_main(hierarchy, request.main) if request.main else _only_main(hierarchy)))
    except UnlinkableError as error:
        raise BuildError(Diagnostic(f"the main class cannot be loaded: {error.problem.text}")) from error
    add_exports(analysis)
    entries = [(pattern, line) for pattern, line in request.keep if not is_resource_pattern(pattern)]
    names = {source_name(name): name for name in sorted(hierarchy.class_path.names())} if entries else {}
    for pattern, line in entries:
        try:
            _keep(analysis, pattern, line, names)
        except UnlinkableError as error:
            message = f"`keep` names {pattern}, but {error.problem.text}"
            raise BuildError(Diagnostic(message, _CONFIGURATION, line)) from error
    analysis.intrinsics.kept_classes = sorted(set(analysis.intrinsics.kept_classes))


def is_resource_pattern(pattern: str) -> bool:
    return "/" in pattern


def _main_of(hierarchy: Hierarchy, name: str) -> Method | None:
    """As Java 25 launches: with or without arguments, static or on a new instance."""
    file = hierarchy.file(name)
    for descriptor in (MAIN_DESCRIPTOR, "()V"):
        method = find_method(hierarchy, name, ("main", descriptor))
        if method and not method.flags & PRIVATE:
            is_creatable = ("<init>", "()V") in file.methods and not file.flags & (ABSTRACT | INTERFACE)
            return method if method.flags & STATIC or is_creatable else None
    return None


def _named_main(hierarchy: Hierarchy, configured: str) -> tuple[str, Method]:
    name = configured.replace(".", "/")
    if not name or name[0] == "[" or not hierarchy.class_path.find(name):
        hint = _suggestion(configured, [source_name(other) for other in hierarchy.class_path.request.classes])
        raise BuildError(Diagnostic(f"`main` names {configured}, but there is no such class{hint}", _CONFIGURATION))
    if method := _main_of(hierarchy, name):
        return name, method
    message = f"`main` names {configured}, which has no main method; add `public static void main(String[] args)`"
    raise BuildError(Diagnostic(message, _CONFIGURATION))


def _only_main(hierarchy: Hierarchy) -> tuple[str, Method]:
    class_path = hierarchy.class_path
    found = []
    for name in sorted(class_path.request.classes):
        loaded = class_path.find(name)
        declares = loaded and (
            ("main", MAIN_DESCRIPTOR) in loaded.file.methods or ("main", "()V") in loaded.file.methods
        )
        if declares and (method := _main_of(hierarchy, name)):
            found.append((name, method))
    classic = [pair for pair in found if pair[1].flags & STATIC and pair[1].descriptor == MAIN_DESCRIPTOR]
    found = classic or found
    if len(found) == 1:
        return found[0]
    if not found:
        remedy = "add `public static void main(String[] args)` to one, or name a jar's class as `main` in bt.toml"
        raise BuildError(Diagnostic(f"no class has a main method; {remedy}"))
    names = [source_name(name) for name, _ in found]
    remedy = f'choose one in bt.toml: main = "{names[0]}"'
    raise BuildError(Diagnostic(f"several classes have a main method ({', '.join(names)}); {remedy}"))


def _keep(analysis: Analysis, pattern: str, line: int, names: dict[str, str]) -> None:
    """A class becomes one that Class.forName finds and that can be constructed. A method becomes a root."""
    matches = compile_pattern(pattern).fullmatch
    classes = [name for binary_name, name in names.items() if matches(binary_name)]
    analysis.intrinsics.kept_classes += classes
    for name in classes:
        file = analysis.hierarchy.file(name)
        constructor = file.methods.get(("<init>", "()V"))
        if constructor and not file.flags & ABSTRACT:
            analysis.keep(constructor)
    owner_pattern = pattern.replace("#", ".").rpartition(".")[0]
    owns = compile_pattern(owner_pattern).fullmatch
    owners = [analysis.hierarchy.file(name) for binary_name, name in names.items() if owns(binary_name)]
    declared = [method for file in owners for method in file.methods.values() if method.decode]
    methods = [method for method in declared if matches(member_name(method.owner, method.name))]
    for method in methods:
        if method.name != "<clinit>":
            analysis.keep(method)
    if not classes and not methods:
        hint = _suggestion(pattern, [member_name(method.owner, method.name) for method in declared] or list(names))
        message = f"`keep` names {pattern}, which matches no class or method{hint}"
        raise BuildError(Diagnostic(message, _CONFIGURATION, line))


def _suggestion(wanted: str, known: list[str]) -> str:
    same_last_name = [name for name in known if name.endswith(f".{wanted}")]
    close = same_last_name or difflib.get_close_matches(wanted, known, 1)
    return f"; did you mean {close[0]}?" if close else "; correct or remove it"
