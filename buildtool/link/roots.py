"""Finds where a program starts: its main method, what C may call, and what `keep` entries name."""

import difflib
from unicodedata import normalize

from buildtool.errors import BuildError, Diagnostic
from buildtool.link.chips import attach_chip
from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.patterns import compile_pattern
from buildtool.link.classes.problem import UnlinkableError, member_name
from buildtool.link.classes.resolution import find_method
from buildtool.link.exports import add_exports
from buildtool.link.interrupt_handlers import find_handlers
from buildtool.link.natives.runtime import VM
from buildtool.link.solver.analysis import MAIN_DESCRIPTOR, Analysis
from buildtool.link.solver.intrinsics import START_INTERRUPTS
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ABSTRACT, INTERFACE, PRIVATE, STATIC, Member, Method

_CONFIGURATION = "bt.toml"
_MOST_LISTED = 8


def add_roots(analysis: Analysis) -> None:
    hierarchy = analysis.hierarchy
    request = hierarchy.class_path.request
    try:
        preparation = _add_hardware(analysis)
        if not request.library:
            main = _named_main(hierarchy, request.main) if request.main else _only_main(hierarchy)
            analysis.start_at(*main, preparation)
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


def _add_hardware(analysis: Analysis) -> Member | None:
    """Roots the project's handlers and the chip. Returns the method that starts them, if anything may need one."""
    request = analysis.hierarchy.class_path.request
    handlers = find_handlers(analysis.hierarchy.class_path)
    own = sorted((each for each in handlers if not each.is_on_demand), key=lambda each: each.number)
    analysis.interrupts.add_own(own)
    if request.chip:
        return attach_chip(analysis, request.chip, [each.number for each in own])
    # A jar may have a handler on demand.
    return Member(VM, START_INTERRUPTS, "()V") if request.interrupts and (handlers or request.libs) else None


def is_resource_pattern(pattern: str) -> bool:
    return "/" in pattern


def _main_of(hierarchy: Hierarchy, name: str) -> Method | None:
    """Finds a class's main method as Java 25 does: with or without arguments, static or on a new instance."""
    file = hierarchy.file(name)
    for descriptor in (MAIN_DESCRIPTOR, "()V"):
        method = find_method(hierarchy, name, ("main", descriptor))
        if method and not method.flags & PRIVATE:
            is_creatable = ("<init>", "()V") in file.methods and not file.flags & (ABSTRACT | INTERFACE)
            return method if method.flags & STATIC or is_creatable else None
    return None


def _named_main(hierarchy: Hierarchy, configured: str) -> tuple[str, Method]:
    name, line = configured.replace(".", "/"), hierarchy.class_path.request.main_line
    # An accented letter has two spellings, which look the same.
    spellings = (name, normalize("NFC", name), normalize("NFD", name))
    name = next((each for each in spellings if each in hierarchy.class_path.request.classes), name)
    exists = name and name[0] != "[" and hierarchy.class_path.find(name)
    if exists and (method := _main_of(hierarchy, name)):
        return name, method
    candidates = [source_name(other) for other, _ in _mains(hierarchy)]
    if exists:
        fault = "which has no main method; add `public static void main(String[] args)`"
        fault += f", or choose from {', '.join(candidates)}" if candidates else ""
    elif candidates and "did you mean" not in _suggestion(configured, candidates):
        fault = f"but there is no such class; choose from {', '.join(candidates)}"
    else:
        others = candidates or [source_name(other) for other in hierarchy.class_path.request.classes]
        fault = f"but there is no such class{_suggestion(configured, others)}"
    subject = "`main` names" if line else "--main or the build file names"
    raise BuildError(Diagnostic(f"{subject} {configured}, {fault}", _CONFIGURATION if line else None, line))


def _own_classes(class_path: ClassPath) -> list[str]:
    """Lists the program's classes. Without sources they are in the class folders, or else in the first jar."""
    request = class_path.request
    if (compiled := request.classes.keys() - request.adopted) or not class_path.archives:
        return sorted(compiled)
    if folders := [each for path, each in class_path.archives if path.is_dir() and path not in request.followed_libs]:
        return sorted({name for folder in folders for name in folder.class_names()})
    jar = class_path.archives[0][1]
    return [jar.main_class.replace(".", "/")] if jar.main_class else jar.class_names()


def _declared_mains(class_path: ClassPath) -> list[Method]:
    files = (loaded.file for loaded in map(class_path.find, _own_classes(class_path)) if loaded)
    return [method for file in files for method in file.methods.values() if method.name.lower() == "main"]


def _mains(hierarchy: Hierarchy) -> list[tuple[str, Method]]:
    declared = _declared_mains(hierarchy.class_path)
    owners = dict.fromkeys(each.owner for each in declared if each.descriptor in (MAIN_DESCRIPTOR, "()V"))
    found = [(name, method) for name in owners if (method := _main_of(hierarchy, name))]
    return [pair for pair in found if pair[1].flags & STATIC and pair[1].descriptor == MAIN_DESCRIPTOR] or found


def _only_main(hierarchy: Hierarchy) -> tuple[str, Method]:
    found = _mains(hierarchy)
    if len(found) == 1:
        return found[0]
    if found:
        names = [source_name(name) for name, _ in found]
        remedy = f'choose one with --main, or in bt.toml: main = "{names[0]}"'
        raise BuildError(Diagnostic(f"several classes have a main method ({', '.join(names)}); {remedy}"))
    if near := [member_name(each.owner, each.name) for each in _declared_mains(hierarchy.class_path)]:
        remedy = f"declare {' or '.join(dict.fromkeys(near))} as `public static void main(String[] args)`"
    else:
        names = [source_name(name) for name in _own_classes(hierarchy.class_path) if "$" not in name]
        listed = ", ".join(names[:_MOST_LISTED]) + ", ..." * (len(names) > _MOST_LISTED)
        remedy = f"add `public static void main(String[] args)` to one ({listed or 'there are none'})"
    raise BuildError(Diagnostic(f"no class has a main method; {remedy}, or name a jar's class as `main` in bt.toml"))


def _keep(analysis: Analysis, pattern: str, line: int, names: dict[str, str]) -> None:
    """Applies a `keep` entry. A method becomes a root, and a class one that can be found by name and constructed."""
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
