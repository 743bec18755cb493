"""Bit sets that only grow, the inclusions between them, and who listens to them.

Only differences travel. Wherever a source is expected, a negative number is a constant set, negated.

The solver states all that it does through this class, its own tables included. Here that is simply done. The
subclass in `continuing` also records why, so that it can be taken back.
"""

from collections import deque
from collections.abc import Callable, Hashable
from typing import TypeAlias, TypeVar

_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value")

# It must treat each bit by itself, and do for it all that it would if that were the only one.
Listener = Callable[[int], None]
# The keys are what has been claimed. The values are the network's own.
Claims: TypeAlias = dict[_Key, object]


class Network:
    # If so, the solver may skip whatever would only repeat a fact.
    only_grows = True

    def __init__(self) -> None:
        self.values: list[int] = []
        # The bits of each node that its successors and listeners have yet to get.
        self._pending: list[int] = []
        self._successors: list[set[int] | None] = []
        self._listeners: list[list[Listener] | None] = []
        self._queue: deque[int] = deque()
        self._deferred: deque[int] = deque()
        self._queues: list[deque[int]] = []
        self.steps = 0
        # What the current work rests on, as `under` takes it.
        self.support: object = None

    @property
    def is_retracting(self) -> bool:
        """If so, a listener that is called again must add no node."""
        return False

    def allocate(self, count: int = 1) -> int:
        """Adds nodes, and returns the number of the first."""
        first = len(self.values)
        self.values += [0] * count
        self._pending += [0] * count
        self._successors += [None] * count
        self._listeners += [None] * count
        self._queues += [self._queue] * count
        return first

    def own(self, first: int, count: int, owner: object) -> None:
        """Makes a change to any of these nodes count as one to the owner."""

    def defer(self, node: int) -> None:
        """Holds a node back until all others are done, so that it passes on few large differences."""
        self._queues[node] = self._deferred

    def value(self, source: int) -> int:
        return self.values[source] if source >= 0 else -source

    def add(self, node: int, bits: int) -> None:
        old = self.values[node]
        merged = old | bits
        if merged != old:
            self.values[node] = merged
            if not self._pending[node]:
                self._queues[node].append(node)
            self._pending[node] |= merged ^ old

    def connect(self, source: int, node: int) -> None:
        if source < 0:
            self.add(node, -source)
            return
        successors = self._successors[source]
        if successors is None:
            self._successors[source] = {node}
        else:
            successors.add(node)
        if bits := self.values[source]:
            self.add(node, bits)

    def listen(self, source: int, listener: Listener) -> None:
        """Has the listener called with each bit of the source once, and at once with those that are there already."""
        if source < 0:
            listener(-source)
            return
        listeners = self._listeners[source]
        if listeners is None:
            self._listeners[source] = [listener]
        else:
            listeners.append(listener)
        if bits := self.values[source] & ~self._pending[source]:
            listener(bits)

    def propagate(self, includes_deferred: bool) -> bool:
        """Empties the queue, and tells whether there was anything in it."""
        queue = self._deferred if includes_deferred and not self._queue else self._queue
        had_work = bool(queue)
        values, pending, queues = self.values, self._pending, self._queues
        while queue:
            node = queue.popleft()
            bits = pending[node]
            pending[node] = 0
            self.steps += 1
            # `add`, written out: this loop is where a large link spends its time.
            for successor in self._successors[node] or ():
                old = values[successor]
                merged = old | bits
                if merged != old:
                    values[successor] = merged
                    if not pending[successor]:
                        queues[successor].append(successor)
                    pending[successor] |= merged ^ old
            if listeners := self._listeners[node]:
                # A listener that joins meanwhile has had these bits from `listen`.
                for listener in listeners[:]:
                    listener(bits)
        return had_work

    def claim(self, table: Claims[_Key], key: _Key, action: Callable[..., object], *arguments: object) -> None:
        """Runs the action unless the key is claimed already. Its effects last as long as anything claims the key."""
        if key not in table:
            table[key] = None
            action(*arguments)

    def withdraw(self, claims: Claims[_Key]) -> None:
        """Ends the claims, whoever still makes them."""

    def under(self, support: object, action: Callable[..., object], *arguments: object) -> None:
        """Runs an action whose effects rest on an earlier `support`, on a claim's value, or with None on nothing."""
        action(*arguments)

    def keep(self, table: dict[_Key, _Value], key: _Key, value: _Value) -> None:
        """Puts an entry into a table, for as long as anything that put it there holds."""
        table[key] = value

    def on_retraction(self, undo: Callable[..., object], *arguments: object) -> None:
        """Says how to take back a change that the current work has made."""

    def touch(self, subject: object) -> None:
        """Notes that the current work changes something that is planned from, and so does taking it back."""

    def release(self) -> None:
        """Drops all but the values. Listeners refer back to the solver, which would make it garbage in a cycle."""
        self._successors.clear()
        self._listeners.clear()
