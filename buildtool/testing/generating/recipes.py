"""Puts classes that have no class file into a request."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from buildtool.link.request import LinkRequest, ProjectClass
from summaries.classfile.model import ClassFile
from summaries.storage.digests import content_digest


class Recipe(NamedTuple):
    """A class is written only when the link needs a new version of it."""

    # Its `ascii` differs whenever the class would.
    made_of: object
    write: Callable[[], ClassFile]


def with_classes(request: LinkRequest, recipes: Mapping[str, Recipe]) -> LinkRequest:
    """Each takes the place of any class of its name in the project or a jar."""
    own = {name: ProjectClass(content_digest(ascii(each.made_of).encode()), "") for name, each in recipes.items()}
    return request._replace(
        classes={**request.classes, **own},
        read_class=lambda name: recipes[name].write() if name in recipes else request.read_class(name),
    )
