"""Runs the stages of a build as far as `bt show` needs them, and prints one method."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.method import write_function
from buildtool.codegen.release import unit_macros
from buildtool.codegen.units import unit_text
from buildtool.driver.options import Flags
from buildtool.errors import BuildError, Diagnostic
from buildtool.explain.method_query import find_method, parse_query
from buildtool.explain.stages import Stage
from buildtool.explain.stages.ir_text import function_text
from buildtool.explain.stages.plan_text import plan_text
from buildtool.explain.subject import Subject, open_subject
from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.loaded import LoadedClass, Summary
from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.provenance.naming import signature_of
from buildtool.link.request import LinkRequest
from buildtool.link.solving import solve
from buildtool.optimiser.options import Release
from buildtool.optimiser.release import optimise
from buildtool.plan.flow import taken_edges
from buildtool.plan.layout import Layout
from buildtool.plan.model import Plan
from buildtool.plan.planner import Planner
from buildtool.project.layout import is_project
from stdlib_precompiled.cache import cache_directory
from stdlib_precompiled.library import Library
from summaries.classfile.model import ClassFormatError, Member, Method
from summaries.codec import decode_function, decode_graph
from summaries.constraints.model import Graph
from summaries.ir.model import Function
from summaries.lowering.lower import lower
from summaries.progress import Progress
from summaries.summary import summarise
from summaries.text.dot import write_dot
from summaries.text.writer import write_text


class _Planned(NamedTuple):
    """A method as code generation gets it."""

    summary: Summary
    function: Function
    plan: Plan
    # The C that comes before the unit's header.
    preamble: str = ""


class _Summarised(NamedTuple):
    method: Method
    graph: Graph
    function: Function
    lines: list[int]


def show_method(name: str, directory: Path, flags: Flags, stage: Stage, after: str | None, progress: Progress) -> str:
    """Returns the printout. Outside a project, the library's methods still have their IR and their graph."""
    query = parse_query(name)
    is_of_summary = stage is Stage.GRAPH or (stage is Stage.IR and not flags.release)
    if is_of_summary and _is_outside_project(directory, flags):
        return _summary_text(_summarise_alone(name, directory, progress), stage)
    with open_subject(directory, flags, progress) as subject, progress.step("Solving"):
        method = find_method(subject.class_path, query)
        if is_of_summary:
            return _summary_text(_summarise_as_built(subject, method), stage)
        if subject.release is None:
            summary, function, plan, preamble = _plan(subject, method, stage)
        else:
            release = subject.release._replace(last_pass=after) if after else subject.release
            summary, function, plan, preamble = _optimise(subject, release, method)
    if stage is Stage.IR:
        return function_text(method, function, summary.lines, taken_edges(function, plan.live))
    if stage is Stage.PLAN:
        return plan_text(method, function, summary.lines, plan)
    return preamble + unit_text([write_function(function, plan, summary)])


def show_summary(name: str, directory: Path, as_dot: bool, progress: Progress) -> str:
    """Prints the graph of the method taken alone, so nothing is solved and the program need not link."""
    method, graph, _, _ = _summarise_alone(name, directory, progress)
    return (write_dot if as_dot else write_text)(Member(method.owner, method.name, method.descriptor), graph)


def _summary_text(summarised: _Summarised, stage: Stage) -> str:
    method, graph, function, lines = summarised
    if stage is Stage.GRAPH:
        return write_text(Member(method.owner, method.name, method.descriptor), graph)
    return function_text(method, function, lines, {index: block.edges for index, block in enumerate(function.blocks)})


def _summarise_alone(name: str, directory: Path, progress: Progress) -> _Summarised:
    query = parse_query(name)
    with _class_path(directory, progress) as class_path:
        try:
            method = find_method(class_path, query)
            code = lower(_owner(class_path, method).file, method).code
            graph, function = summarise(method, code)
        except UnlinkableError as error:
            raise BuildError(Diagnostic(error.problem.text)) from error
        except ClassFormatError as error:
            raise BuildError(Diagnostic(f"{name} cannot be summarised: {error}")) from error
    return _Summarised(method, decode_graph(graph), decode_function(function), code.lines)


def _summarise_as_built(subject: Subject, method: Method) -> _Summarised:
    """Analyses the program first, because its methods have other code if it has threads."""
    # A program without a main method has no analysis, and so counts as having no threads.
    with suppress(BuildError):
        subject.analyze()
    class_path = subject.class_path
    summary = subject.loader.load(_owner(class_path, method), method, bool(class_path.has_threads))
    return _Summarised(method, summary.graph, decode_function(summary.encoded_function), summary.lines)


def _plan(subject: Subject, method: Method, stage: Stage) -> _Planned:
    analysis = solve(subject.class_path, subject.loader)
    if method not in analysis.solver.instances:
        raise _not_in_image(method, "bt why")
    summary = analysis.solver.instances[method][0].summary
    layout = Layout(analysis, subject.class_path.request.pointer_size)
    # A printed plan has the offsets that the linker will bind.
    layout.linker_binds_offsets &= stage is not Stage.PLAN
    planner = Planner(analysis, layout)
    return _Planned(summary, decode_function(summary.encoded_function), planner.plan(method))


def _optimise(subject: Subject, release: Release, method: Method) -> _Planned:
    optimised = optimise(subject.class_path, subject.loader, release)
    routine = next((each for each in optimised.program.routines.values() if each.method is method), None)
    if routine is None:
        raise _not_in_image(method, "bt why --release")
    preamble = "/* Compiled with strict aliasing. */\n" * release.has_strict_aliasing + unit_macros(optimised, release)
    return _Planned(routine.summary, routine.function, routine.plan(), preamble)


def _not_in_image(method: Method, command: str) -> BuildError:
    message = f"{signature_of(method)} is not in the image, so it has no plan and no C. `{command}` says why."
    return BuildError(Diagnostic(message))


def _owner(class_path: ClassPath, method: Method) -> LoadedClass:
    loaded = class_path.find(method.owner)
    assert loaded
    return loaded


def _is_outside_project(directory: Path, flags: Flags) -> bool:
    return directory == Path() and not is_project(directory) and not flags.overrides.classpath


@contextmanager
def _class_path(directory: Path, progress: Progress) -> Iterator[ClassPath]:
    if _is_outside_project(directory, Flags()):
        no_classes: dict[str, bytes] = {}
        request = LinkRequest(directory, {}, no_classes.__getitem__, pointer_size=4)
        yield ClassPath(Library(cache_directory(), progress), request)
    else:
        with open_subject(directory, Flags(), progress) as subject:
            yield subject.class_path
