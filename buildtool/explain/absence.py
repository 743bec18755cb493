"""Says why the solver did not reach a method, a class or a field.

It looks for mentions in the code of the project and of every class that was loaded, reachable or not.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from buildtool.codegen.flow import taken_edges
from buildtool.explain.chains import Chains
from buildtool.explain.naming import Place, place_of, signature_of
from buildtool.link.classes.classpath import LoadedClass
from buildtool.link.classes.problem import UnlinkableError
from buildtool.link.classes.resolution import find_method, resolve_field
from buildtool.link.solver.calls import Call
from buildtool.link.solver.universe import indexes
from summaries.classfile.descriptors import source_name
from summaries.classfile.model import ABSTRACT, PRIVATE, STATIC, ClassFormatError, Code, Field, Method
from summaries.codec import decode_function
from summaries.ir import model as ir
from summaries.lowering.assembler import is_synthetic
from summaries.lowering.lower import lower

_MOST_REASONS = 5
_MOST_NAMES = 3
_CALLS = frozenset(("invokestatic", "invokespecial", "invokevirtual", "invokeinterface"))
_FIELD_USES = frozenset(("getfield", "putfield", "getstatic", "putstatic"))


class _Mention(NamedTuple):
    operation: str
    # As the instruction names it. A class that is created is its own member, without a descriptor.
    member: tuple[str, str, str]
    user: Method
    # In the lowered code.
    position: int
    place: Place
    # For the code of a lambda's class, the method that holds the lambda.
    holder: Method


class Absence:
    """Reasons are sentences without their full stop."""

    def __init__(self, chains: Chains) -> None:
        self._chains = chains
        self._solver = chains.analysis.solver
        self._hierarchy = chains.analysis.hierarchy
        self._reached = {method.symbol: instances for method, instances in self._solver.instances.items()}

    def of_method(self, method: Method) -> list[str]:
        if method.flags & ABSTRACT:
            return ["It is abstract, so it has no code"]
        if method.name == "<clinit>":
            if method in self._solver.consulted and self._solver.consulted[method].graph.is_inert:
                return ["It has no effect"]
            return [f"No reachable code needs {source_name(method.owner)} to be initialised"]
        mentions = self._mentions.get((method.name, method.descriptor), ())
        calls = [each for each in mentions if each.user.symbol != method.symbol and self._can_call(each, method)]
        reasons = _few(self._why_not_called(each, method) for each in self._reachable_first(calls))
        return reasons or ["Nothing calls it"]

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
        """By the name and descriptor of the member."""
        class_path = self._hierarchy.class_path
        classes = {name: class_path.find(name) for name in sorted(class_path.request.classes)}
        classes |= dict(sorted(self._hierarchy.loaded.items()))
        found: dict[tuple[str, str], list[_Mention]] = {}
        for name, loaded in classes.items():
            for mention in _mentions_in(loaded) if loaded and not is_synthetic(name) else ():
                found.setdefault(mention.member[1:], []).append(mention)
        return found

    def _reachable_first(self, mentions: Iterable[_Mention]) -> list[_Mention]:
        return sorted(mentions, key=lambda each: each.user.symbol not in self._reached)

    def _can_call(self, mention: _Mention, method: Method) -> bool:
        if mention.operation not in _CALLS:
            return False
        try:
            resolved = find_method(self._hierarchy, mention.member[0], (method.name, method.descriptor))
            if resolved is None or resolved is method:
                return resolved is method
            can_override = mention.operation in ("invokevirtual", "invokeinterface")
            is_fixed = (resolved.flags | method.flags) & (STATIC | PRIVATE)
            return can_override and not is_fixed and mention.member[0] in self._hierarchy.supertypes(method.owner)
        except UnlinkableError:
            return False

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
        function = decode_function(summary.encoded_function)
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
        line = summary.lines[guard.position]
        return f"{start}, but behind a branch{f' on line {line}' if line else ''} that never goes that way"

    def _why_not_called(self, mention: _Mention, method: Method) -> str:
        calls = [call for call in self._calls_at(mention) if call.selector]
        if not calls:
            if mention.operation in ("invokevirtual", "invokeinterface") and not self._instantiated(method.owner):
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
        for block in decode_function(instances[0].summary.encoded_function).blocks if instances else ():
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


def _mentions_in(loaded: LoadedClass) -> Iterator[_Mention]:
    """The classes that lowering invents are visited with the methods that they serve."""
    for holder in loaded.file.methods.values():
        try:
            lowered = lower(loaded.file, holder) if holder.decode else None
        except ClassFormatError:
            continue
        if lowered is None:
            continue
        places: dict[str, Place] = {}
        for position, operation, member in _members_in(lowered.code):
            place = places[member[0]] = Place(loaded.source or holder.source, lowered.code.lines[position])
            yield _Mention(operation, member, holder, position, place, holder)
        for file in lowered.classes:
            for user in file.methods.values():
                for position, operation, member in _members_in(lower(file, user).code):
                    yield _Mention(operation, member, user, position, places.get(file.name, Place()), holder)


def _members_in(code: Code) -> Iterator[tuple[int, str, tuple[str, str, str]]]:
    for position, (operation, operand, _) in enumerate(code.instructions):
        if operation in ("new", "singleton"):
            yield position, operation, (operand, operand, "")
        elif operation in _CALLS or operation in _FIELD_USES:
            yield position, operation, operand


def _few(reasons: Iterable[str]) -> list[str]:
    found: dict[str, None] = {}
    for reason in reasons:
        if len(found) == _MOST_REASONS and reason not in found:
            return [*found, "There are more such places"]
        found[reason] = None
    return list(found)


def _listing(types: list[str]) -> str:
    more = f" and {len(types) - _MOST_NAMES} more" if len(types) > _MOST_NAMES else ""
    return ", ".join(map(source_name, types[:_MOST_NAMES])) + more
