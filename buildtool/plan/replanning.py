"""A planner that follows a solution as it is continued.

A plan depends on its method's own part of the solution, and on a few facts about others: how each field that it uses
is stored, whether a callee can collect or does nothing, and whether it polls. Each such fact is compared with its last
value when its source has changed, and only a difference makes its users be planned again.
"""

from collections.abc import Iterator

from buildtool.link.continuing.continuation import Changes
from buildtool.link.solver.analysis import Analysis
from buildtool.link.solver.instance import FieldUse, Instance, Selector
from buildtool.plan.decisions import FieldDecision
from buildtool.plan.layout import Layout, constant_value
from buildtool.plan.model import Plan
from buildtool.plan.planner import Planner
from summaries.classfile.model import STATIC, Field, Method


class Replanner(Planner):
    def __init__(self, analysis: Analysis, layout: Layout) -> None:
        super().__init__(analysis, layout)
        # What each method's plan has added to `tested` and `dispatched`, and the other way round.
        self._contributions: dict[Method, list[str | Selector]] = {}
        self._contributors: dict[str | Selector, dict[Method, int]] = {}
        self._diminished: set[str | Selector] = set()
        self._field_users: dict[FieldUse, set[Method]] = {}
        # What callers have been told of each instance.
        self._outsides: dict[Instance, tuple[bool, bool]] = {}

    def plan(self, method: Method) -> Plan:
        for instance in self.analysis.solver.instances[method]:
            self._outsides[instance] = self._outside(instance)
        return super().plan(method)

    def follow(self, changes: Changes) -> tuple[dict[Method, Plan], list[Method]]:
        """Returns the plans that may have changed, and the methods that are no longer reachable."""
        reachable = self.analysis.solver.instances
        stale = {instance.method for instance in changes.instances}
        for instance in changes.instances:
            if instance in self.analysis.solver.active and self._outsides.get(instance) != self._outside(instance):
                stale.update(site.instance.method for site in instance.callers)
        fields = changes.fields.union(self._follow_layout(changes))
        stale.update(self._follow_whole_program(changes, fields))
        stale.update(self._follow_fields(fields))
        for method in stale:
            for each in self._contributions.pop(method, ()):
                self._contributors[each].pop(method, None)
                self._diminished.add(each)
        # The order decides nothing, but a fixed one makes reports repeatable.
        ordered = sorted(stale, key=lambda method: method.symbol)
        plans = {method: self.plan(method) for method in ordered if method in reachable}
        self._recount()
        gone = {
            each.method: None for each in changes.instances if each.method not in reachable and each in self._outsides
        }
        for instance in changes.instances.difference(self.analysis.solver.active):
            self._outsides.pop(instance, None)
        return plans, list(gone)

    def _outside(self, instance: Instance) -> tuple[bool, bool]:
        return bool(self._values[instance.collects]), instance.graph.is_inert

    def _follow_layout(self, changes: Changes) -> list[Field]:
        """Returns the fields that may lie elsewhere now."""
        layout, fields = self.layout, self.analysis.heap.fields
        moved = set(changes.classes)
        for field in changes.fields:
            is_kept = field in fields and constant_value(self.analysis, fields[field]) is None
            if is_kept != (field in layout.kept):
                layout.kept ^= {field}
                moved.update(() if field.flags & STATIC else (field.owner,))
        return [field for name in moved for field in layout.forget(name)]

    def _follow_whole_program(self, changes: Changes, fields: set[Field]) -> Iterator[Method]:
        """Adds to the fields those that handlers have begun or ceased to use."""
        reachable = self.analysis.solver.instances
        sharing, polling, has_referents = self.sharing, self._polling, self.heap_needs.has_referents
        self._survey()
        yield from polling ^ self._polling
        yield from sharing.scratch.keys() | self.sharing.scratch.keys()
        fields.update(sharing.fields ^ self.sharing.fields)
        if (sharing.elements, has_referents) != (self.sharing.elements, self.heap_needs.has_referents):
            yield from reachable
        if changes.has_other_objects:
            extended, self._extended = self._extended, self._extended_classes()
            for name in extended ^ self._extended:
                yield from (each for each in self.hierarchy.file(name).methods.values() if each.name == "<init>")

    def _follow_fields(self, fields: set[Field]) -> Iterator[Method]:
        uses = [use for use in self._fields if use.field in fields]
        for use in uses:
            old = self._fields.pop(use)
            if use.field not in self.analysis.heap.fields or self._storage(use) != old:
                yield from self._field_users.pop(use, ())

    def _recount(self) -> None:
        for each in self._diminished:
            objects = 0
            for bits in self._contributors[each].values():
                objects |= bits
            if objects and isinstance(each, Selector):
                self.dispatched[each] = objects
            elif not objects:
                del self._contributors[each]
                if isinstance(each, Selector):
                    del self.dispatched[each]
                else:
                    self.tested.discard(each)
        self._diminished.clear()

    def _contribute(self, subject: str | Selector, objects: int) -> None:
        method, contributors = self._instances[0].method, self._contributors.setdefault(subject, {})
        contributors[method] = contributors.get(method, 0) | objects
        self._contributions.setdefault(method, []).append(subject)

    def _note_tested(self, name: str) -> None:
        super()._note_tested(name)
        self._contribute(name, 1)

    def _note_dispatch(self, selector: Selector, receivers: int) -> None:
        super()._note_dispatch(selector, receivers)
        self._contribute(selector, receivers)

    def _field(self, use: FieldUse) -> FieldDecision:
        self._field_users.setdefault(use, set()).add(self._instances[0].method)
        return super()._field(use)
