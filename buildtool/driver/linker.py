"""Links a program, redoing only what the last edit calls for.

If every class keeps its shape and every method that the solver saw keeps its graph, the solution stands,
and only the edited methods get new C. Otherwise the program is solved again from the graphs in memory,
and a method gets new C if its code or its plan changed. Either way the result is that of a first link.
"""

import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.collector import COLLECTOR_UNIT, collector_text
from buildtool.codegen.data import DataUnit
from buildtool.codegen.method import write_method
from buildtool.codegen.offsets import OFFSETS_UNIT, offsets_text
from buildtool.codegen.statics import write_statics
from buildtool.codegen.tables import TableWriter
from buildtool.codegen.tracing import TRACER
from buildtool.codegen.units import Key, partition, unit_text
from buildtool.driver.link_state import (
    ClassRecord,
    MethodRecord,
    empty_state,
    read_state,
    shape_of,
    write_state,
)
from buildtool.driver.planning import Planning, Replanned
from buildtool.errors import BuildError, Diagnostic
from buildtool.link.classes.classpath import ClassPath
from buildtool.link.classes.loaded import LoadedClass, Summary
from buildtool.link.classes.problem import UnlinkableError, member_name
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.request import LinkRequest
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solving import analyze
from buildtool.optimiser.options import Release
from buildtool.plan.model import decode_plan, encode_plan
from stdlib_precompiled.library import Library
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import Field, Method
from summaries.codec import pack
from summaries.storage.digests import content_digest
from summaries.store.store import SummaryStore


class Program(NamedTuple):
    """What a link gives to the toolchain, and what it did."""

    # C text by unit name. A name is safe as a file name, and holds no extension.
    units: Mapping[str, str]
    reachable: int
    deleted: int
    methods_summarised: int
    # Whether the solver ran.
    solved: bool
    # One sentence for each step that ran, saying why.
    reasons: list[str]
    seconds: dict[str, float]
    # What the C names stand for, as `buildtool.codegen.symbol_names` packs it.
    names: tuple[bytes, ...] = ()
    warnings: tuple[str, ...] = ()
    has_threads: bool = False
    # The tables that need no compiler, by unit name.
    data: Mapping[str, DataUnit] = {}


class _MustSolveError(Exception):
    """The last solution does not stand. The message completes "solved the program, because"."""


class Linker:
    def __init__(
        self,
        library: Library,
        shared: SummaryStore,
        project: SummaryStore,
        state_directory: Path,
        tables_as_data: bool = True,
    ) -> None:
        self._tables = TableWriter(tables_as_data)
        self._library = library
        self._loader = SummaryLoader(shared, project)
        self._planning = Planning(self._loader)
        self._path = state_directory / "link.state"
        self._state = read_state(self._path)
        self._is_saved = True
        self._class_path: ClassPath | None = None

    def link(self, request: LinkRequest, release: Release | None = None) -> Program:
        class_path = self._class_path = ClassPath(self._library, request, self._class_path)
        self._loader.summarised = 0
        try:
            program = self._link_release(class_path, release) if release else self._link(class_path)
            if request.forbid and program.solved:
                # Few projects have such entries, and the others need not load the search for chains.
                from buildtool.link.forbid import idle_entries

                program = program._replace(warnings=tuple(idle_entries(class_path)))
        except UnlinkableError as error:
            raise BuildError(Diagnostic(error.problem.text)) from error
        finally:
            self._loader.flush()
        if summarised := self._loader.summarised:
            program.reasons.insert(0, f"summarised {_methods(summarised)} whose code was in no store")
        has_threads = bool(class_path.has_threads) if program.solved else self._state.has_threads
        return program._replace(methods_summarised=summarised, has_threads=has_threads)

    def load_graphs(self) -> None:
        """Brings the last request's summaries into memory, so that the first edit that needs solving is quick too."""
        assert self._class_path
        analyze(self._class_path, self._loader, self._class_path.request.analysis)

    def save(self) -> None:
        if not self._is_saved:
            # Without the file the next link is slower, and no less right.
            with suppress(OSError):
                write_state(self._path, self._state)
            self._is_saved = True

    def _link(self, class_path: ClassPath) -> Program:
        started = time.perf_counter()
        seconds: dict[str, float] = {}
        try:
            reasons, solved = self._revise(class_path), False
        except _MustSolveError as cause:
            replanned = self._planning.update(class_path)
            seconds["solve"] = time.perf_counter() - started
            reasons, solved = [f"solved the program, because {cause}", *self._generate(replanned)], True
        seconds["generate"] = time.perf_counter() - started - seconds.get("solve", 0)
        state = self._state
        names = tuple(state.names.values())
        return Program(
            dict(state.units), len(state.methods), state.deleted, 0, solved, reasons, seconds, names, data=state.data
        )

    def _link_release(self, class_path: ClassPath, options: Release) -> Program:
        # The default profile starts sooner without the optimiser.
        from buildtool.codegen.release import write_release
        from buildtool.optimiser.release import optimise

        optimised = optimise(class_path, self._loader, options)
        analysis, (text, names, collector) = optimised.solution.analysis, write_release(optimised, options)
        reasons = ["solved and optimised the whole program, as every release does"]
        reachable = len(analysis.solver.instances)
        units = {"program": text, COLLECTOR_UNIT: collector}
        return Program(units, reachable, _deleted(analysis), 0, True, reasons, {}, (names,))

    def _settings(self, request: LinkRequest) -> bytes:
        libs = [digest for _, digest in request.libs]
        resources = sorted((name, digest) for name, (_, digest) in request.resources.items())
        options = (request.pointer_size, request.main, request.keep, request.allow, request.forbid, request.analysis)
        c_side = (request.c_symbols, request.library)
        settings = (
            self._library.fingerprint,
            libs,
            resources,
            options,
            c_side,
            (request.trace_calls, request.reports_heap),
            request.interrupts,
            (sorted(request.adopted), [path in request.followed_libs for path, _ in request.libs]),
        )
        return content_digest(pack(settings))

    def _revise(self, class_path: ClassPath) -> list[str]:
        """Brings the last link up to date without solving. Changes nothing unless it succeeds."""
        state, request = self._state, class_path.request
        if not state.settings:
            raise _MustSolveError("there is no earlier link by this version of bt")
        if state.settings != self._settings(request):
            raise _MustSolveError("the class library, a jar, a resource or a setting changed")
        if different := state.classes.keys() ^ request.classes.keys():
            name = min(different)
            raise _MustSolveError(f"{source_name(name)} {'is new' if name in request.classes else 'is gone'}")
        classes: dict[str, ClassRecord] = {}
        methods: dict[Key, MethodRecord] = {}
        for name, own in request.classes.items():
            if own != state.classes[name].own:
                classes[name] = _record(class_path, name)
                if (own.source, classes[name].shape) != (state.classes[name].own.source, state.classes[name].shape):
                    raise _MustSolveError(f"the declarations of {source_name(name)} changed")
                loaded = class_path.find(name)
                assert loaded
                methods.update(self._revise_class(loaded))
        self._is_saved &= not classes
        state.classes.update(classes)
        state.methods.update(methods)
        for unit, members in state.members.items() if methods else ():
            if not methods.keys().isdisjoint(members):
                state.write_unit(unit)
        return [f"wrote C for {_name_of(key)}, because its code changed; its graph did not" for key in methods]

    def _revise_class(self, loaded: LoadedClass) -> dict[Key, MethodRecord]:
        state, revised = self._state, {}
        for field in loaded.file.fields.values():
            if state.constants.get(_key(field)) not in (None, _initial_value(field)):
                raise _MustSolveError(f"the value of {member_name(field.owner, field.name)} changed")
        for method in loaded.file.methods.values():
            if (key := _key(method)) not in state.graphs:
                continue
            summary = self._loader.load(loaded, method, state.has_threads)
            if summary.graph_digest != state.graphs[key]:
                raise _MustSolveError(f"the constraint graph of {_name_of(key)} changed")
            if key in state.methods and summary.digest != state.methods[key].summary_digest:
                if key in state.in_handlers:
                    raise _MustSolveError(f"{_name_of(key)} changed, which an interrupt handler can reach")
                record = state.methods[key]
                fragment = write_method(summary, decode_plan(record.encoded_plan))
                revised[key] = record._replace(summary_digest=summary.digest, fragment=fragment)
                if state.depends_on_literals and fragment.literals != record.fragment.literals:
                    raise _MustSolveError(
                        f"a literal of {_name_of(key)} changed, which interning or resources can tell"
                    )
        return revised

    def _generate(self, replanned: Replanned) -> list[str]:
        planner, analysis = replanned.planner, replanned.planner.analysis
        old, hierarchy, solver = self._state, analysis.hierarchy, analysis.solver
        class_path = hierarchy.class_path
        state = empty_state(self._settings(class_path.request))
        for name, own in class_path.request.classes.items():
            known = old.classes.get(name)
            state.classes[name] = known if known and known.own == own else _record(class_path, name)
        state.graphs.update({_key(method): summary.graph_digest for method, summary in _own_summaries(analysis)})
        state.constants.update(
            {_key(each): _initial_value(each) for each in analysis.heap.fields if each.owner in state.classes}
        )
        written: set[Key] = set()
        for method, instances in solver.instances.items():
            key, summary, plan = _key(method), instances[0].summary, replanned.plans[method]
            record, encoded_plan = old.methods.get(key), encode_plan(plan)
            if record is None or record.summary_digest != summary.digest or record.encoded_plan != encoded_plan:
                record = MethodRecord(summary.digest, plan.symbol, encoded_plan, write_method(summary, plan))
                written.add(key)
            state.methods[key] = record
        count = len(written)
        state.statics.update(write_statics(planner))
        written.update(Key(name) for name, fragment in state.statics.items() if fragment != old.statics.get(name))
        keys = [*state.methods, *(Key(name) for name in state.statics)]
        for unit, members in partition(keys).items():
            state.members[unit] = tuple(members)
            if state.members[unit] == old.members.get(unit) and written.isdisjoint(members):
                state.units[unit], state.names[unit] = old.units[unit], old.names[unit]
            else:
                state.write_unit(unit)
        tables = self._tables.write(planner, map(state.fragment, keys))
        state.units.update((name, unit_text(members)) for name, members in tables.units.items())
        if planner.layout.linker_binds_offsets:
            state.units[OFFSETS_UNIT] = offsets_text(planner.layout)
        state.units[COLLECTOR_UNIT] = collector_text(planner)
        state.names[""] = tables.names
        if class_path.request.trace_calls:
            state.units["tables-trace"] = TRACER
        self._state = state._replace(
            in_handlers=tuple(sorted(map(_key, planner.sharing.methods))),
            depends_on_literals=tables.depend_on_literals,
            data=tables.data,
            deleted=_deleted(analysis),
            has_threads=solver.has_threads,
        )
        self._is_saved = False
        return [f"wrote C for {_methods(count)} with new code or a new plan"] if count else []


def _deleted(analysis: Analysis) -> int:
    methods = (method for loaded in analysis.hierarchy.loaded.values() for method in loaded.file.methods.values())
    return sum(bool(method.decode) for method in methods) - len(analysis.solver.instances)


def _own_summaries(analysis: Analysis) -> list[tuple[Method, Summary]]:
    classes = analysis.hierarchy.class_path.request.classes
    return [(method, summary) for method, summary in analysis.solver.consulted.items() if method.owner in classes]


def _record(class_path: ClassPath, name: str) -> ClassRecord:
    loaded = class_path.find(name)
    assert loaded
    return ClassRecord(class_path.request.classes[name], shape_of(loaded.file))


def _initial_value(field: Field) -> bytes:
    return pack(field.constant) if field.constant else b""


def _key(member: Method | Field) -> Key:
    return Key(member.owner, f"{member.name}:{member.descriptor}")


def _name_of(key: Key) -> str:
    return member_name(key.owner, key.member.rpartition(":")[0])


def _methods(count: int) -> str:
    return f"{count} method{'s' * (count != 1)}"
