"""Says why the solver did not reach a method, a class or a field.

It looks for mentions in the code of the project and of every class that was loaded, reachable or not.
"""

import heapq
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from buildtool.link.classes.loaded import LoadedClass
from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.classes.resolution import find_method, resolve_field
from buildtool.link.classes.summaries import lower_as_linked
from buildtool.link.provenance.chains import Chains
from buildtool.link.provenance.naming import Place, function_of, place_of, signature_of
from buildtool.link.solver.instance import Call
from buildtool.link.solver.universe import indexes
from buildtool.plan.flow import taken_edges
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ABSTRACT, PRIVATE, STATIC, ClassFormatError, Code, Field, Member, Method
from summaries.ir import model as ir
from summaries.lowering.assembler import is_synthetic

MOST_REASONS = 5
_LONGEST_SEARCH = 12
_MOST_NAMES = 3
_DISPATCHED = frozenset(("invokevirtual", "invokeinterface"))
_FIELD_USES = frozenset(("getfield", "putfield", "getstatic", "putstatic"))


class _Mention(NamedTuple):
    operation: str
    # As the instruction names it. A class that is created is its own member, without a descriptor.
    member: Member
    user: Method
    # In the lowered code.
    position: int
    place: Place
    # For the code of a lambda's class, the method that holds the lambda.
    holder: Method


class Absence:
    """Gives the reasons why something is not in the image, as sentences without their full stop."""

    def __init__(self, chains: Chains) -> None:
        self._chains = chains
        self._solver = chains.analysis.solver
        self._hierarchy = chains.analysis.hierarchy
        self._reached = {method.symbol: instances for method, instances in self._solver.instances.items()}
        self._calls: dict[tuple[str, str], dict[Method | None, list[_Mention]]] = {}

    def of_method(self, method: Method, most: int) -> list[str]:
        """Says why a method is not reached, and if only unreachable methods call it, why one of those is not."""
        reasons = self._direct_reasons(method, most)
        if cause := self._first_cause(method):
            reasons.append(
                f"As for {signature_of(cause)}, through which it would run: {self._direct_reasons(cause, 1)[0]}"
            )
        return reasons

    def of_class(self, name: str) -> list[str]:
        creations = self._reachable_first(self._mentions.get((name, ""), ()))
        reasons = _few(self._why_not_run(each, "creates it") for each in creations)
        return [*(reasons or ["Nothing creates it"]), "None of its methods is reachable"]

    def of_field(self, field: Field) -> list[str]:
        uses = (each for each in self._mentions.get((field.name, field.descriptor), ()) if self._uses(each, field))
        if reasons := _few(self._why_not_run(each, "uses it") for each in self._reachable_first(uses)):
            return reasons
        if field.constant:
            return ["It is a constant, which javac copies to wherever it is used"]
        return ["Nothing reads or writes it"]

    @cached_property
    def _mentions(self) -> dict[tuple[str, str], list[_Mention]]:
        """Indexes all mentions by the name and descriptor of the member."""
        class_path = self._hierarchy.class_path
        classes = {name: class_path.find(name) for name in sorted(class_path.request.classes)}
        classes |= dict(sorted(self._hierarchy.loaded.items()))
        found: dict[tuple[str, str], list[_Mention]] = {}
        has_threads = bool(self._hierarchy.class_path.has_threads)
        for name, loaded in classes.items():
            for mention in _mentions_in(loaded, has_threads) if loaded and not is_synthetic(name) else ():
                found.setdefault((mention.member.name, mention.member.descriptor), []).append(mention)
        return found

    def _reachable_first(self, mentions: Iterable[_Mention]) -> list[_Mention]:
        return sorted(mentions, key=self._is_unreachable)

    def _is_unreachable(self, mention: _Mention) -> bool:
        return mention.holder.symbol not in self._reached

    def _direct_reasons(self, method: Method, most: int) -> list[str]:
        if method.flags & ABSTRACT:
            return ["It is abstract, so it has no code"]
        if method.name == "<clinit>":
            if method in self._solver.consulted and self._solver.consulted[method].graph.is_inert:
                return ["It has no effect"]
            return [f"No reachable code needs {source_name(method.owner)} to be initialised"]
        return _few((self._why_not_called(each, method) for each in self._calls_of(method)), most) or [
            "Nothing calls it"
        ]

    def _first_cause(self, method: Method) -> Method | None:
        """Finds the nearest caller, direct or not, that reachable code mentions, or else the last one there is."""
        cause, seen = None, {method}
        while len(seen) < _LONGEST_SEARCH:
            calls = self._calls_of(cause or method)
            call = next((each for each in calls if each.holder not in seen), None)
            if call is None or call.holder.symbol in self._reached:
                break
            cause = call.holder
            seen.add(cause)
        return cause

    def _calls_of(self, method: Method) -> Iterator[_Mention]:
        """Yields the calls that name the method or one that it overrides, the reachable ones first."""
        key = (method.name, method.descriptor)
        if key not in self._calls:
            self._calls[key] = self._resolve_calls(key)
        by_resolved = self._calls[key]
        found = [iter(by_resolved.get(method, ()))]
        if not method.flags & (STATIC | PRIVATE) and method.name != "<init>":
            with suppress(UnlinkableError):
                supertypes = self._hierarchy.supertypes(method.owner)
                for name in sorted(supertypes - {method.owner}):
                    overridden = self._hierarchy.file(name).methods.get(key)
                    calls = by_resolved.get(overridden, ()) if overridden and not overridden.flags & PRIVATE else ()
                    found.append(
                        each for each in calls if each.operation in _DISPATCHED and each.member.owner in supertypes
                    )
        merged = heapq.merge(*found, key=self._is_unreachable)
        return (each for each in merged if each.user is not method)

    def _resolve_calls(self, key: tuple[str, str]) -> dict[Method | None, list[_Mention]]:
        found: dict[Method | None, list[_Mention]] = {}
        for mention in self._reachable_first(self._mentions.get(key, ())):
            with suppress(UnlinkableError):
                found.setdefault(find_method(self._hierarchy, mention.member.owner, key), []).append(mention)
        return found

    def _uses(self, mention: _Mention, field: Field) -> bool:
        member, is_static = mention.member, bool(field.flags & STATIC)
        try:
            return mention.operation in _FIELD_USES and resolve_field(self._hierarchy, member, is_static) is field
        except UnlinkableError:
            return False

    def _why_not_run(self, mention: _Mention, action: str) -> str:
        start = f"{signature_of(mention.holder)} {action}{mention.place.suffix}"
        instances = self._reached.get(mention.user.symbol)
        if instances is None:
            if mention.holder.symbol in self._reached:
                return f"{start} in a lambda or method reference, but nothing reachable calls that"
            return f"{start}, but is itself not reachable"
        summary = instances[0].summary
        function = function_of(summary)
        taken = taken_edges(function, bytes(map(any, zip(*(each.live for each in instances), strict=True))))
        holding = (
            index
            for index, block in enumerate(function.blocks)
            if any(operation.position == mention.position for operation in block.operations)
        )
        index = next(holding, None)
        if index is None:
            return f"{start}, but in code that cannot run"
        if index in taken:
            return f"{start}, but that cannot be linked"
        while index not in taken:
            index = function.blocks[index].dominator
        guard = function.blocks[index].operations[-1]
        if isinstance(guard, ir.Try):
            return f"{start}, but in a handler for exceptions that are never thrown there"
        line = summary.source_line(summary.lines[guard.position])
        return f"{start}, but behind a branch{f' on line {line}' if line else ''} that never goes that way"

    def _why_not_called(self, mention: _Mention, method: Method) -> str:
        calls = [call for call in self._calls_at(mention) if call.selector]
        if not calls:
            if mention.operation in _DISPATCHED and not self._instantiated(method.owner):
                never = f"no instance of {source_name(method.owner)} is ever created"
                return f"{self._why_not_run(mention, 'may call it')}, and {never}"
            return self._why_not_run(mention, "calls it")
        start = f"{signature_of(mention.holder)} calls {method.name}{mention.place.suffix}"
        types = self._solver.universe.types
        receivers = sorted({types[index] for call in calls for index in indexes(call.receivers)})
        if heirs := [name for name in receivers if method.owner in self._hierarchy.supertypes(name)]:
            return f"{start}, but it is overridden for each instance that gets there: {_listing(heirs)}"
        start += f", but only on {_listing(receivers)}" if receivers else ", but no object gets there"
        created = self._instantiated(method.owner)
        if not created:
            return f"{start}; no instance of {source_name(method.owner)} is ever created"
        site = self._chains.creations.get(created[0])
        origin = f" that is created at {place_of(site)}" if site and place_of(site).file else ""
        return f"{start}; the {source_name(created[0])}{origin} never gets there"

    def _calls_at(self, mention: _Mention) -> Iterator[Call]:
        instances = self._reached.get(mention.user.symbol, [])
        for block in function_of(instances[0].summary).blocks if instances else ():
            for operation in block.operations:
                if operation.position == mention.position and type(operation) is ir.Call:
                    outcomes = (instance.outcomes[operation.functor] for instance in instances)
                    yield from (outcome for outcome in outcomes if type(outcome) is Call)

    def _instantiated(self, name: str) -> list[str]:
        return self._instances_by_supertype.get(name, [])

    @cached_property
    def _instances_by_supertype(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in sorted(set(self._solver.universe.types[1:])):
            for supertype in self._hierarchy.supertypes(name):
                found.setdefault(supertype, []).append(name)
        return found


def _mentions_in(loaded: LoadedClass, has_threads: bool) -> Iterator[_Mention]:
    """Yields every mention of a member in a class's code, and in the classes that lowering invents for it."""
    for holder in loaded.file.methods.values():
        try:
            lowered = lower_as_linked(loaded, holder, has_threads) if holder.decode else None
        except ClassFormatError:
            continue
        if lowered is None:
            continue
        places: dict[str, Place] = {}
        for position, operation, member in _members_in(lowered.code):
            place = places[member.owner] = Place(loaded.source or holder.source, lowered.code.lines[position])
            yield _Mention(operation, member, holder, position, place, holder)
        for file in lowered.classes:
            for user in file.methods.values():
                code = lower_as_linked(loaded.invented(file, holder.source), user, has_threads).code
                for position, operation, member in _members_in(code):
                    yield _Mention(operation, member, user, position, places.get(file.name, Place()), holder)


def _members_in(code: Code) -> Iterator[tuple[int, str, Member]]:
    for position, (operation, operand, _) in enumerate(code.instructions):
        if operation in ("new", "singleton") and type(operand) is str:
            yield position, operation, Member(str(operand), str(operand), "")
        elif type(operand) is Member:
            yield position, operation, operand


def _few(reasons: Iterable[str], most: int = MOST_REASONS) -> list[str]:
    found: dict[str, None] = {}
    for reason in reasons:
        if len(found) == most and reason not in found:
            return [*found, "There are more such places"]
        found[reason] = None
    return list(found)


def _listing(types: list[str]) -> str:
    more = f" and {len(types) - _MOST_NAMES} more" if len(types) > _MOST_NAMES else ""
    return ", ".join(map(source_name, types[:_MOST_NAMES])) + more
