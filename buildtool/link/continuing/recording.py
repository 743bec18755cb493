"""A network that records why each bit is in its node, so that what an edit removes can be retracted."""

from collections.abc import Callable, Hashable, MutableMapping
from typing import TypeVar, cast

from buildtool.link.continuing.supports import Claim, Delivery, Inflow, Listening, Support
from buildtool.link.solver.network import Claims, Listener, Network

_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value")


class RecordingNetwork(Network):
    only_grows = False

    def __init__(self) -> None:
        super().__init__()
        self.root = Support()
        self.support: Support = self.root
        self.inflows: list[list[Inflow] | None] = []
        self.outflows: list[list[Inflow] | None] = []
        self.listenings: list[list[Listening] | None] = []
        # What each node is a part of, for those who have to follow its changes.
        self.owners: list[object] = []
        # Since `changed` and `subjects` were last emptied: the nodes whose sets changed, and what `touch` got.
        self.changed: set[int] = set()
        self.subjects: set[object] = set()
        # What has lost its primary reason, and waits for a retraction to judge it.
        self.orphaned_bits: dict[int, int] = {}
        self.orphaned_claims: list[Claim] = []
        # While a retraction runs, this gets each new delivery.
        self.newborn: list[Delivery] | None = None
        self._untidy: set[int] = set()
        self._keepers: dict[tuple[int, Hashable], int] = {}
        # Bound once, since there is a record with one of these for nearly every functor.
        self._undo_keeping, self._undo_touch = self._let_go, self.subjects.add

    def allocate(self, count: int = 1) -> int:
        first = len(self.values)
        self.values += [0] * count
        self._pending += [0] * count
        self._queues += [self._queue] * count
        nothing = [None] * count
        self.inflows += nothing
        self.outflows += nothing
        self.listenings += nothing
        self.owners += nothing
        return first

    def own(self, first: int, count: int, owner: object) -> None:
        self.owners[first : first + count] = [owner] * count

    @property
    def is_retracting(self) -> bool:
        return self.newborn is not None

    @property
    def is_settled(self) -> bool:
        return not (self._queue or self._deferred)

    def add(self, node: int, bits: int) -> None:
        if bits:
            self.connect(-bits, node)

    def connect(self, source: int, node: int) -> None:
        support = self.support
        flow = Inflow(source, node, support)
        support.effects.append(flow)
        if flows := self.inflows[node]:
            flows.append(flow)
        else:
            self.inflows[node] = [flow]
        if source < 0:
            bits = -source
        else:
            bits = self.values[source]
            if flows := self.outflows[source]:
                flows.append(flow)
            else:
                self.outflows[source] = [flow]
        old = self.values[node]
        if new := bits & ~old if old else bits:
            flow.owed = new
            self.values[node] = old | new if old else new
            if pending := self._pending[node]:
                self._pending[node] = pending | new
            else:
                self._pending[node] = new
                self._queues[node].append(node)

    def listen(self, source: int, listener: Listener) -> None:
        if source < 0:
            listener(-source)
            return
        listening = Listening(source, listener, self.support)
        self.support.effects.append(listening)
        if listenings := self.listenings[source]:
            listenings.append(listening)
        else:
            self.listenings[source] = [listening]
        if bits := self.values[source] & ~self._pending[source]:
            self.deliver(listening, bits)

    def deliver(self, listening: Listening, bits: int) -> None:
        outer = self.support
        delivery = self.support = Delivery(listening, bits)
        try:
            listening.listener(bits)
        finally:
            self.support = outer
            if delivery.effects:
                listening.deliveries.append(delivery)
                if self.newborn is not None:
                    self.newborn.append(delivery)

    def propagate(self, includes_deferred: bool) -> bool:
        queue = self._deferred if includes_deferred and not self._queue else self._queue
        had_work = bool(queue)
        values, pending, queues, changed = self.values, self._pending, self._queues, self.changed
        while queue:
            node = queue.popleft()
            bits = pending[node]
            pending[node] = 0
            changed.add(node)
            self.steps += 1
            for flow in self.outflows[node] or ():
                target = flow.target
                old = values[target]
                # Sharing the integer, where a node had nothing, saves most of the memory of wide sets.
                if new := bits & ~old if old else bits:
                    flow.owed = flow.owed | new if flow.owed else new
                    values[target] = old | new if old else new
                    if pending[target]:
                        pending[target] |= new
                    else:
                        pending[target] = new
                        queues[target].append(target)
            if listenings := self.listenings[node]:
                for listening in listenings[:]:
                    self.deliver(listening, bits)
        return had_work

    def claim(self, table: Claims[_Key], key: _Key, action: Callable[..., object], *arguments: object) -> None:
        outer, claim = self.support, cast("Claim | None", table.get(key))
        if claim is None:
            claim = table[key] = Claim(cast("MutableMapping[Hashable, object]", table), key, action, arguments, outer)
            outer.effects.append(claim)
            self.under(claim, action, *arguments)
        elif outer not in claim.backers:
            claim.backers[outer] = None
            outer.effects.append(claim)

    def under(self, support: object, action: Callable[..., object], *arguments: object) -> None:
        outer, inner = self.support, cast(Support, support or self.root)
        if not inner.is_dead:
            self.support = inner
            try:
                action(*arguments)
            finally:
                self.support = outer

    def on_retraction(self, undo: Callable[..., object], *arguments: object) -> None:
        self.support.effects.append((undo, arguments))

    def keep(self, table: dict[_Key, _Value], key: _Key, value: _Value) -> None:
        table[key] = value
        entry = (id(table), key)
        self._keepers[entry] = self._keepers.get(entry, 0) + 1
        self.support.effects.append((self._undo_keeping, (table, key)))

    def touch(self, subject: object) -> None:
        self.subjects.add(subject)
        self.support.effects.append((self._undo_touch, (subject,)))

    def withdraw(self, claims: Claims[_Key]) -> None:
        for claim in list(claims.values()):
            self.kill(cast(Claim, claim))

    def redo(self, claimed: object) -> None:
        """Takes back what a claim did, and does it again. What rested on the old effects awaits a retraction."""
        claim = cast(Claim, claimed)
        self._undo_effects(claim)
        claim.is_dead = False
        self.under(claim, claim.action, *claim.arguments)

    def kill(self, support: Support) -> None:
        """Ends a support at once. `tidy` must follow before anything is propagated."""
        if not support.is_dead:
            self._undo_effects(support)
            if type(support) is Claim:
                del support.table[support.key]
            elif type(support) is Delivery:
                self._untidy.add(support.listening.node)

    def tidy(self) -> None:
        """Drops the records of dead supports. One pass for each node spares a search for each record."""
        for node in self._untidy:
            for lists in (self.inflows, self.outflows):
                lists[node] = [flow for flow in lists[node] or () if flow.support is not GONE] or None
            listenings = [each for each in self.listenings[node] or () if each.support is not GONE]
            for listening in listenings:
                listening.deliveries = [each for each in listening.deliveries if not each.is_dead]
            self.listenings[node] = listenings or None
        self._untidy.clear()

    def release(self) -> None:
        """Keeps everything, since the solution will be continued."""

    def _undo_effects(self, support: Support) -> None:
        effects, support.effects, support.is_dead = support.effects, [], True
        for effect in reversed(effects):
            if isinstance(effect, Inflow):
                effect.support = GONE
                self._untidy.add(effect.target)
                if effect.source >= 0:
                    self._untidy.add(effect.source)
                if effect.owed:
                    self.orphaned_bits[effect.target] = self.orphaned_bits.get(effect.target, 0) | effect.owed
                    effect.owed = 0
            elif isinstance(effect, Listening):
                effect.support = GONE
                self._untidy.add(effect.node)
                for delivery in effect.deliveries:
                    self.kill(delivery)
            elif isinstance(effect, Claim):
                del effect.backers[support]
                if effect.primary is support:
                    effect.primary = None
                    self.orphaned_claims.append(effect)
            else:
                effect[0](*effect[1])

    def _let_go(self, table: dict[Hashable, object], key: Hashable) -> None:
        entry = (id(table), key)
        self._keepers[entry] -= 1
        if not self._keepers[entry]:
            del self._keepers[entry], table[key]


# The support of an inflow or a listening that has been taken back.
GONE = Support()
GONE.is_dead = True
