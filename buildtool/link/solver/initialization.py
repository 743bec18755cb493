"""Which initialisers run when a class is first used, and keeping them in the solution."""

from collections.abc import Callable
from typing import NamedTuple

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.loaded import Origin, Summary
from buildtool.link.classes.resolution import initialized_before
from buildtool.link.solver.instance import Instance
from summaries.classfile.model import STATIC, Method
from summaries.lowering.assembler import is_synthetic


class Initializer(NamedTuple):
    """How a class is initialised: after the classes in `before`, by its method, if it has one that acts."""

    before: tuple[str, ...]
    method: Method | None


class Answer(NamedTuple):
    # The class whose initialiser does the work, if any is needed. The other field is that class's.
    name: str | None
    initializer: Initializer | None


_NOTHING = Answer(None, None)


class Initialization:
    def __init__(self, hierarchy: Hierarchy, summary_of: Callable[[Method], Summary]) -> None:
        self._hierarchy, self._summary_of = hierarchy, summary_of
        # The classes whose initialisers have run at build time.
        self.done: set[str] = set()
        # By class, the instances that have asked, if the solution can be continued.
        self.users: dict[str, dict[Instance, None]] = {}
        self._answers: dict[str, Answer] = {}

    def of(self, name: str) -> Answer:
        if name in self.done:
            return _NOTHING
        if name not in self._answers:
            self._answers[name] = self._work_out(name)
        return self._answers[name]

    def review(self, changed: str) -> list[Instance]:
        """Works out again the answers for a class and its subtypes. Returns the users of those that may differ."""
        old = {name: each for name, each in self._answers.items() if changed in self._hierarchy.supertypes(name)}
        for name in old:
            del self._answers[name]
        if all(self.of(name) == answer for name, answer in old.items()):
            return []
        return [instance for name in old for instance in self.users.pop(name, ())]

    def _work_out(self, name: str) -> Answer:
        loaded = self._hierarchy.load(name)
        needed = (self.of(supertype).name for supertype in initialized_before(self._hierarchy, name))
        before = tuple(dict.fromkeys(supertype for supertype in needed if supertype))
        method = loaded.file.methods.get(("<clinit>", "()V"))
        if method and self._summary_of(method).graph.is_inert:
            method = None
        # A class needs a state of its own only so that a failure can name it, and the library's do not fail.
        can_delegate = loaded.origin is Origin.LIBRARY or is_synthetic(name)
        if method is None and len(before) <= can_delegate:
            return self.of(before[0]) if before else _NOTHING
        return Answer(name, Initializer(before, method))


def has_begun(hierarchy: Hierarchy, method: Method, name: str) -> bool:
    """Tells whether a method's running shows that a class's initialisation has begun and not failed."""
    if name == method.owner and method.flags & STATIC:
        return True
    # The library's initialisers do not fail, so there it is enough that a subclass has begun.
    if hierarchy.load(name).origin is Origin.LIBRARY and not is_synthetic(method.owner):
        return any(file.name == name for file in hierarchy.chain(method.owner))
    return False
