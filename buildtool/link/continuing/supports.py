"""The records of why each part of a solution holds.

A *support* is something that holds, and has effects for as long as it does. Each bit of a node is owed to exactly one
of the inflows that offer it, and each claim to one of its backers: the first, unless that has gone. These primary
reasons form no cycle, so following them from anything that really holds ends at the root.
"""

from collections.abc import Callable, Hashable, MutableMapping
from typing import TypeAlias

from buildtool.link.solver.network import Listener


class Support:
    """As it is, this is the root: what the program's entry points and the solver's own structure rest on."""

    __slots__ = ("effects", "is_dead")

    def __init__(self) -> None:
        self.effects: list[Effect] = []
        self.is_dead = False


class Claim(Support):
    """Something that is done once however many ask for it, such as reaching a method or a region."""

    __slots__ = ("action", "arguments", "backers", "key", "primary", "table")

    def __init__(
        self,
        table: MutableMapping[Hashable, object],
        key: Hashable,
        action: Callable[..., object],
        arguments: tuple[object, ...],
        backer: Support,
    ) -> None:
        self.effects, self.is_dead = [], False
        self.table, self.key, self.action, self.arguments = table, key, action, arguments
        self.backers = {backer: None}
        # None while the claim is in doubt.
        self.primary: Support | None = backer


class Delivery(Support):
    """One call of a listener. It holds while the listener does, and while its node has all the bits."""

    __slots__ = ("bits", "listening")

    def __init__(self, listening: "Listening", bits: int) -> None:
        self.effects, self.is_dead = [], False
        self.listening, self.bits = listening, bits


class Listening:
    __slots__ = ("deliveries", "listener", "node", "support")

    def __init__(self, node: int, listener: Listener, support: Support) -> None:
        self.node, self.listener, self.support = node, listener, support
        # Those that had an effect.
        self.deliveries: list[Delivery] = []


class Inflow:
    """An edge, or with a negative source a constant set."""

    __slots__ = ("owed", "source", "support", "target")

    def __init__(self, source: int, target: int, support: Support) -> None:
        self.source, self.target, self.support = source, target, support
        # The bits of the target whose primary reason this is.
        self.owed = 0


# A function with its arguments, which takes back a change to one of the solver's tables.
Undo: TypeAlias = tuple[Callable[..., object], tuple[object, ...]]
Effect: TypeAlias = Inflow | Listening | Claim | Undo
