"""Whether code may use a member, after section 5.4.4 of the JVM specification.

Only uses among the project and its jars are checked. The overlay reaches into the library on purpose.
"""

from buildtool.link.classes.hierarchy import Hierarchy
from buildtool.link.classes.loaded import Origin
from buildtool.link.classes.problem import UnlinkableError, member_name
from summaries.classfile.descriptors import package_of, source_name
from summaries.classfile.model import PRIVATE, PROTECTED, PUBLIC, Field, Method
from summaries.lowering.assembler import invented_for

# The package of the classes that `bt test` generates. They may use any member, as JUnit does by reflection.
TEST_STEPS = "bt/internal/tests/"
_CHECKED = (Origin.PROJECT, Origin.JAR)


def check_access(hierarchy: Hierarchy, user: str, member: Field | Method) -> None:
    """Raises UnlinkableError if the class `user` may not use the member. Both classes must have been loaded."""
    if member.flags & PUBLIC or user == member.owner or user.startswith(TEST_STEPS):
        return
    if hierarchy.loaded[user].origin not in _CHECKED or hierarchy.loaded[member.owner].origin not in _CHECKED:
        return
    user = invented_for(user)
    if member.flags & PRIVATE:
        is_allowed = _nest_of(hierarchy, user) == _nest_of(hierarchy, invented_for(member.owner))
    else:
        is_inherited = bool(member.flags & PROTECTED) and member.owner in hierarchy.supertypes(user)
        is_allowed = is_inherited or package_of(user) == package_of(member.owner)
    if not is_allowed:
        subject = member_name(member.owner, member.name)
        access = "private" if member.flags & PRIVATE else "protected" if member.flags & PROTECTED else "package-private"
        remedy = "the JVM would refuse this too, so recompile the two together or rename one of the members"
        raise UnlinkableError(subject, f"{subject} is {access}, and {source_name(user)} may not use it; {remedy}")


def _nest_of(hierarchy: Hierarchy, name: str) -> str:
    return hierarchy.file(name).nest_host or name
