"""Links a program, redoing only what the last edit calls for.

If every class keeps its shape and every method that the solver saw keeps its graph, the solution stands,
and only the edited methods get new C. Otherwise the solution and the plans are brought up to date, and a method gets
new C if its code or its plan changed. Either way the result is that of a first link.
"""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from buildtool.codegen.collector import COLLECTOR_UNIT, collector_text
from buildtool.codegen.data import DataUnit
from buildtool.codegen.fragment import Fragment
from buildtool.codegen.method import write_method
from buildtool.codegen.offsets import OFFSETS_UNIT, OffsetWriter
from buildtool.codegen.statics import write_statics
from buildtool.codegen.tables import TableWriter
from buildtool.codegen.tracing import TRACER
from buildtool.codegen.units import Key, unit_text
from buildtool.driver.link_state import (
    ClassRecord,
    LinkState,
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
from buildtool.link.classes.recent_summaries import RecentSummaries
from buildtool.link.classes.summaries import SummaryLoader
from buildtool.link.ladder.names import DEFAULT_ANALYSIS, FLOW_SENSITIVE
from buildtool.link.request import LinkRequest
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.traces import missing_traces
from buildtool.link.solving import analyze
from buildtool.optimiser.options import Release
from buildtool.plan.model import Plan, decode_plan, encode_plan
from buildtool.plan.planner import Planner
from stdlib_precompiled.library import Library
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import Field, Method
from summaries.codec import pack
from summaries.storage.digests import content_digest
from summaries.store.store import SummaryStore

# It takes the place of the settings in a state that does not tell what its solution saw.
_UNSETTLED = b"unsettled"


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
    # How many of the solver's sets changed.
    nodes_touched: int = 0
    # The fragments of each unit of methods.
    fragments: Mapping[str, Sequence[Fragment]] = {}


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
        resident: bool = False,
    ) -> None:
        self._tables = TableWriter(tables_as_data)
        self._offsets = OffsetWriter()
        self._library = library
        self._loader = SummaryLoader(shared, project)
        self._new_planning = partial(Planning, self._loader, resident, self._tables.forget)
        self._planning = self._new_planning()
        self._path = state_directory / "link.state"
        # A watcher has in memory what this would give it.
        self._recent_path = None if resident else state_directory / "summaries"
        self._state = read_state(self._path)
        # The state has these by method, and the toolchain wants them by unit.
        self._fragments = self._state.fragments_by_unit()
        self._is_saved = True
        # The first is called with the C of each method as soon as that is written, and the second after the last.
        self.on_fragment: Callable[[Fragment], None] = lambda _: None
        self.on_methods_written: Callable[[], None] = lambda: None
        self._class_path: ClassPath | None = None
        # After a solution was continued, what it saw of a class is noted only when that is edited, or for saving.
        self._unnoted: Analysis | None = None

    def link(self, request: LinkRequest, release: Release | None = None) -> Program:
        known = self._state.classes
        edited = [name for name, own in request.classes.items() if name not in known or known[name].own != own]
        if self._unnoted and edited:
            self._note_seen(self._unnoted, set(edited))
        class_path = self._class_path = ClassPath(self._library, request, self._class_path)
        self._loader.summarised, self._loader.recent = 0, None
        try:
            program = self._link_release(class_path, release) if release else self._link(class_path, edited)
            if request.forbid and program.solved:
                # Few projects have such entries, and the others need not load the search for chains.
                from buildtool.link.forbid import idle_entries

                program = program._replace(warnings=(*program.warnings, *idle_entries(class_path)))
        except UnlinkableError as error:
            raise BuildError(Diagnostic(error.problem.text)) from error
        finally:
            self._loader.flush()
        if summarised := self._loader.summarised:
            program.reasons.insert(0, f"summarised {_methods(summarised)} whose code was in no store")
        has_threads = bool(class_path.has_threads) if program.solved or release else self._state.has_threads
        return program._replace(methods_summarised=summarised, has_threads=has_threads)

    def prepare(self) -> None:
        """Solves the last request, so that the first edit that needs it has a solution to continue."""
        assert self._class_path
        self._update(self._class_path, [], self._replan(self._class_path))

    def solution(self) -> Analysis:
        """Returns a solution of the last request, which must have linked, by a flow-sensitive analysis."""
        assert self._class_path
        last = self._class_path
        if self._planning.analysis and last.request.analysis in FLOW_SENSITIVE:
            return self._planning.analysis
        return analyze(ClassPath(self._library, last.request, last), self._loader, DEFAULT_ANALYSIS)

    def stand_by(self) -> None:
        """Does now what a later edit might otherwise wait for. The last link must have succeeded."""
        assert self._class_path
        self._planning.stand_by(self._class_path)
        self._loader.flush()

    def save(self) -> None:
        if self._loader.recent:
            self._loader.recent.save()
            self._loader.recent = None
        if not self._is_saved:
            if self._unnoted:
                self._note_seen(self._unnoted, self._state.classes.keys())
                self._unnoted = None
            # Without the file the next link is slower, and no less right.
            with suppress(OSError):
                write_state(self._path, self._state)
            self._is_saved = True

    def _link(self, class_path: ClassPath, edited: list[str]) -> Program:
        started = time.perf_counter()
        seconds: dict[str, float] = {}
        nodes_touched = 0
        try:
            reasons, solved = self._revise(class_path, edited), False
        except _MustSolveError as cause:
            replanned = self._replan(class_path)
            seconds["solve"], nodes_touched = replanned.solving_seconds, replanned.nodes_touched
            reasons, solved = (
                [*_solving_reasons(replanned, str(cause)), *self._update(class_path, edited, replanned)],
                True,
            )
        seconds["generate"] = time.perf_counter() - started - seconds.get("solve", 0)
        state = self._state
        names = tuple(state.names.values())
        return Program(
            dict(state.units),
            len(state.methods),
            state.deleted,
            0,
            solved,
            reasons,
            seconds,
            names,
            data=state.data,
            fragments=dict(self._fragments),
            nodes_touched=nodes_touched,
        )

    def _update(self, class_path: ClassPath, edited: list[str], replanned: Replanned) -> list[str]:
        try:
            return self._generate(class_path, edited, replanned)
        except BaseException:
            # The state is half changed, and the next update would not repeat these plans.
            self._state, self._planning, self._is_saved = empty_state(), self._new_planning(), True
            self._fragments.clear()
            raise

    def _replan(self, class_path: ClassPath) -> Replanned:
        self._recall_summaries(class_path)
        if self._unnoted:
            # An update that fails leaves no solution from which to note the rest.
            self._state, self._unnoted = self._state._replace(settings=_UNSETTLED), None
        return self._planning.update(class_path)

    def _recall_summaries(self, class_path: ClassPath) -> None:
        """Only a link that solves reads enough summaries to pay for loading the file."""
        if self._recent_path:
            self._loader.recent = RecentSummaries(self._recent_path, class_path)

    def _link_release(self, class_path: ClassPath, options: Release) -> Program:
        # The default profile starts sooner without this.
        from buildtool.driver.release_state import LinkedRelease, recall_release, remember_release

        linked = recall_release(self._path, class_path, options)
        solved, reason = linked is None, "kept the last release's C, because no code that it uses changed"
        if linked is None:
            # Nor does a release that still stands need the optimiser.
            from buildtool.codegen.release import write_release
            from buildtool.optimiser.release import optimise

            self._recall_summaries(class_path)
            optimised = optimise(class_path, self._loader, options)
            _check_pins(optimised.solution.analysis)
            analysis, (text, names, collector) = optimised.solution.analysis, write_release(optimised, options)
            units, reachable = {"program": text, COLLECTOR_UNIT: collector}, len(analysis.solver.instances)
            warnings = tuple(missing_traces(analysis.solver))
            linked = LinkedRelease(units, names, reachable, _deleted(analysis), bool(class_path.has_threads), warnings)
            remember_release(self._path, class_path, options, linked)
            reason = "solved and optimised the whole program, as every release does"
        class_path.has_threads = linked.has_threads
        return Program(
            linked.units, linked.reachable, linked.deleted, 0, solved, [reason], {}, (linked.names,), linked.warnings
        )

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
            request.assertions,
            (request.trace_calls, request.reports_heap, request.has_traces),
            (request.interrupts, request.chip),
            (sorted(request.adopted), [path in request.followed_libs for path, _ in request.libs]),
        )
        return content_digest(pack(settings))

    def _revise(self, class_path: ClassPath, edited: list[str]) -> list[str]:
        """Brings the last link up to date without solving. Changes nothing unless it succeeds."""
        state, request = self._state, class_path.request
        if not state.settings:
            raise _MustSolveError("there is no earlier link by this version of bt")
        if state.settings == _UNSETTLED:
            raise _MustSolveError("the last link failed")
        if state.settings != self._settings(request):
            raise _MustSolveError("the class library, a jar, a resource or a setting changed")
        if different := state.classes.keys() ^ request.classes.keys():
            name = min(different)
            raise _MustSolveError(f"{source_name(name)} {'is new' if name in request.classes else 'is gone'}")
        classes: dict[str, ClassRecord] = {}
        methods: dict[Key, MethodRecord] = {}
        for name in edited:
            new, old = _record(class_path, name), state.classes[name]
            if (new.own.source, new.shape) != (old.own.source, old.shape):
                raise _MustSolveError(f"the declarations of {source_name(name)} changed")
            classes[name] = new
            methods.update(self._revise_class(class_path.own(name)))
        self.on_methods_written()
        self._is_saved &= not classes
        state.classes.update(classes)
        state.methods.update(methods)
        state.update_units(self._fragments, methods)
        return [f"wrote C for {_name_of(key)}, because its code changed; its graph did not" for key in methods]

    def _revise_class(self, loaded: LoadedClass) -> dict[Key, MethodRecord]:
        state, revised = self._state, {}
        seen = state.seen.get(loaded.file.name, {})
        for field in loaded.file.fields.values():
            if seen.get(_key(field).member) not in (None, _initial_value(field)):
                raise _MustSolveError(f"the value of {member_name(field.owner, field.name)} changed")
        for method in loaded.file.methods.values():
            if (key := _key(method)).member not in seen:
                continue
            summary = self._loader.load(loaded, method, state.has_threads)
            if summary.graph_digest != seen[key.member]:
                raise _MustSolveError(f"the constraint graph of {_name_of(key)} changed")
            if key in state.with_pins:
                raise _MustSolveError(f"{_name_of(key)} may have changed, which names or describes pins")
            if key in state.methods and summary.digest != state.methods[key].summary_digest:
                if key in state.in_handlers:
                    raise _MustSolveError(f"{_name_of(key)} changed, which an interrupt handler can reach")
                record = state.methods[key]
                fragment = write_method(summary, decode_plan(record.encoded_plan))
                revised[key] = record._replace(summary_digest=summary.digest, fragment=fragment)
                self.on_fragment(fragment)
                if state.depends_on_literals and fragment.literals != record.fragment.literals:
                    raise _MustSolveError(
                        f"a literal of {_name_of(key)} changed, which interning or resources can tell"
                    )
        return revised

    def _generate(self, class_path: ClassPath, edited: list[str], replanned: Replanned) -> list[str]:
        """Brings the state up to date with the plans. For methods, the work follows the number that changed."""
        planner, analysis = replanned.planner, replanned.planner.analysis
        state, request, has_threads = self._state, class_path.request, analysis.solver.has_threads
        with_pins = _check_pins(analysis)
        planned = {_key(method): (method, plan) for method, plan in replanned.plans.items()}
        candidates = state.methods if replanned.is_fresh else set(map(_key, replanned.gone))
        removed = [key for key in candidates if key not in planned and key in state.methods]
        added = [key for key in planned if key not in state.methods]
        for key in removed:
            del state.methods[key]
        written = []
        # The project's own come first, since no cache is likely to have their code, and the compiler can start on it.
        for key in sorted(planned, key=lambda key: key.owner not in request.classes):
            method, plan = planned[key]
            owner = class_path.own(key.owner) if key.owner in request.classes else analysis.hierarchy.load(key.owner)
            if self._write(key, self._loader.load(owner, method, has_threads), plan):
                written.append(key)
        if not replanned.is_fresh:
            for name in edited:
                written += self._write_unplanned(class_path.own(name), planned.keys(), has_threads)
        count = len(written)
        self.on_methods_written()

        statics = write_statics(planner)
        removed += map(Key, state.statics.keys() - statics.keys())
        added += map(Key, statics.keys() - state.statics.keys())
        written += (Key(name) for name, fragment in statics.items() if fragment != state.statics.get(name))
        state = state._replace(statics=statics)
        for name in state.tables:
            del state.units[name]
        state.update_units(self._fragments, written, added, removed)

        state.classes.update((name, _record(class_path, name)) for name in edited)
        if len(state.classes) > len(request.classes):
            for name in state.classes.keys() - request.classes.keys():
                del state.classes[name]
                state.seen.pop(name, None)
        self._state = self._with_tables(state, planner)._replace(
            settings=self._settings(request),
            in_handlers=tuple(sorted(map(_key, planner.sharing.methods))),
            with_pins=tuple(sorted(map(_key, with_pins))),
            deleted=_deleted(analysis),
            has_threads=has_threads,
        )
        if replanned.is_fresh:
            self._note_seen(analysis, request.classes.keys())
        else:
            self._unnoted = analysis
        self._is_saved = False
        return [f"wrote C for {_methods(count)} with new code or a new plan"] if count else []

    def _write(self, key: Key, summary: Summary, plan: Plan) -> bool:
        """Gives a method new C unless it has that of this code and this plan, and tells whether it did."""
        record, encoded_plan = self._state.methods.get(key), encode_plan(plan)
        if record and record.summary_digest == summary.digest and record.encoded_plan == encoded_plan:
            return False
        fragment = write_method(summary, plan)
        self._state.methods[key] = MethodRecord(summary.digest, encoded_plan, fragment)
        self.on_fragment(fragment)
        return True

    def _write_unplanned(self, loaded: LoadedClass, planned: Set[Key], has_threads: bool) -> Iterator[Key]:
        """Yields the methods of an edited class that got new C under their old plans, as for a literal or a line."""
        for method in loaded.file.methods.values():
            if record := self._state.methods.get(key := _key(method)):
                summary = self._loader.load(loaded, method, has_threads)
                if key not in planned and summary.digest != record.summary_digest:
                    self._write(key, summary, decode_plan(record.encoded_plan))
                    yield key
                # A lambda's class has the name of its holder's source file.
                for invented in summary.invented:
                    yield from self._write_unplanned(invented, planned, has_threads)

    def _with_tables(self, state: LinkState, planner: Planner) -> LinkState:
        tables = self._tables.write(planner, state.fragments())
        units = {name: unit_text(members) for name, members in tables.units.items()}
        if planner.layout.linker_binds_offsets:
            tables.data[OFFSETS_UNIT] = self._offsets.write(planner.layout)
        units[COLLECTOR_UNIT] = collector_text(planner)
        if planner.hierarchy.class_path.request.trace_calls:
            units["tables-trace"] = TRACER
        state.units.update(units)
        state.names[""] = tables.names
        return state._replace(tables=tuple(units), depends_on_literals=tables.depend_on_literals, data=tables.data)

    def _note_seen(self, analysis: Analysis, classes: Set[str]) -> None:
        seen = self._state.seen
        for name in classes:
            seen[name] = {}
        for method, summary in analysis.solver.consulted.items():
            if method.owner in classes:
                seen[method.owner][_key(method).member] = summary.graph_digest
        for field in analysis.heap.fields:
            if field.owner in classes:
                seen[field.owner][_key(field).member] = _initial_value(field)


def _solving_reasons(replanned: Replanned, cause: str) -> list[str]:
    touched = f"{_methods(len(replanned.plans) + len(replanned.gone))} and {replanned.nodes_touched:,} nodes"
    if replanned.is_continued:
        other = [f"planned every method again, because {replanned.reason}"] * bool(replanned.reason)
        return [
            f"continued the last solution, because {cause}: that touched {touched}",
            *other,
        ]
    again = [f"started again, because {replanned.reason}: that touched {touched}"] * bool(replanned.reason)
    return [f"solved the program, because {cause}", *again]


def _check_pins(analysis: Analysis) -> set[Method]:
    if not analysis.hierarchy.class_path.request.chip:
        return set()
    # Other targets start sooner without the interpreter.
    from buildtool.driver.pin_checks import check_pins

    return check_pins(analysis)


def _deleted(analysis: Analysis) -> int:
    loaded = analysis.hierarchy.loaded
    return sum(loaded[name].methods_with_code for name in analysis.solver.classes_in_use()) - len(
        analysis.solver.instances
    )


def _record(class_path: ClassPath, name: str) -> ClassRecord:
    return ClassRecord(class_path.request.classes[name], shape_of(class_path.own(name).file))


def _initial_value(field: Field) -> bytes:
    return pack(field.constant) if field.constant else b""


def _key(member: Method | Field) -> Key:
    return Key(member.owner, f"{member.name}:{member.descriptor}")


def _name_of(key: Key) -> str:
    return member_name(key.owner, key.member.rpartition(":")[0])


def _methods(count: int) -> str:
    return f"{count} method{'s' * (count != 1)}"
