"""RCFA with the contents of collections kept apart, and with one call site of context.

A container is a place in the project's code that creates one of the library's collections. The objects
created there are abstract objects of their own, and so are the nodes, iterators and views that their
methods create. A method is analysed apart for each container that its receiver belongs to.
"""

from collections.abc import Hashable

from buildtool.link.classes.loaded import Origin
from buildtool.link.solver.instance import Context, Site
from buildtool.link.solver.precision import Precision, Workings
from summaries.classfile.descriptors import split_method, type_name
from summaries.classfile.model import STATIC, Method

_COLLECTIONS = frozenset(("java/util/Collection", "java/util/Map"))
_PARTS = _COLLECTIONS | {"java/util/Iterator", "java/util/Map$Entry", "java/util/Spliterator"}


class WithContainers(Precision):
    def __init__(self, workings: Workings) -> None:
        super().__init__(workings)
        self._is_on = self.hierarchy.class_path.keeps_containers_apart
        self._can_be_contained: dict[str, bool] = {}

    def can_be_contained(self, class_name: str) -> bool:
        known = self._can_be_contained.get(class_name)
        if known is None:
            known = False
            if self._is_on and class_name.startswith("java/util/"):
                nesting = self.hierarchy.file(class_name).nesting
                outer = nesting.enclosing if nesting else None
                known = bool(self.hierarchy.supertypes(class_name) & _PARTS or (outer and self.can_be_contained(outer)))
            self._can_be_contained[class_name] = known
        return known

    def container_of_new(self, site: Site, class_name: str) -> Hashable:
        if not self.can_be_contained(class_name):
            return None
        return self._own_site(site) or site.instance.context.container

    def context(self, site: Site, callee: Method, container: Hashable) -> Context:
        if callee.flags & STATIC and self._is_on and callee.owner.startswith("java/util/"):
            container = site.instance.context.container
            result = split_method(callee.descriptor)[1]
            if result[0] == "L" and self.hierarchy.supertypes(type_name(result)) & _COLLECTIONS:
                container = self._own_site(site) or container
        return super().context(site, callee, container)

    def _own_site(self, site: Site) -> Hashable:
        method = site.instance.method
        return (method, self.name_of(site)) if self.hierarchy.load(method.owner).origin is Origin.PROJECT else None


class OneCallSite(WithContainers):
    def context(self, site: Site, callee: Method, container: Hashable) -> Context:
        context = super().context(site, callee, container)
        return context if context.key else context._replace(key=(site.instance.method, self.name_of(site)))
