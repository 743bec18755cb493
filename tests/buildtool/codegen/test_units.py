"""Which unit a method is in depends only on which methods there are, and hardly on that."""

import random

from buildtool.codegen.units import Key, find_part, regroup, unit_name

OWNERS = ["Main", "main", "Main$1", "a/Big", "a/Big$Inner", "A/Big", "a/b/C", "a_b/C", "a$b/C", "é/È"]
OWNERS += [f"a/Small{number}" for number in range(30)]
KEYS = [Key(owner, f"m{number}:()V") for owner in OWNERS for number in range(120 if "Big" in owner else 4)]


def units_of(parts):
    return {part: members for part, members in parts.items() if members}


def test_any_way_to_the_same_members_gives_the_same_units():
    chance, parts, present = random.Random(1), {}, set()
    for _ in range(200):
        wanted = set(chance.sample(KEYS, chance.choice((0, 30, 60, 200, len(KEYS)))))
        earlier = dict(parts)
        reported = regroup(parts, wanted - present, present - wanted)
        present, fresh = wanted, {}
        regroup(fresh, wanted, ())
        assert parts == fresh
        assert all(key in parts[find_part(parts, key)] for key in wanted)
        differing = (part for part in {*parts, *earlier} if parts.get(part, ()) != earlier.get(part, ()))
        assert reported == {part: earlier.get(part, ()) for part in differing}
        names = {unit_name(part, members).lower() for part, members in units_of(parts).items()}
        assert len(names) == len(units_of(parts)) and max(map(len, parts.values()), default=0) <= 40


def test_a_member_that_goes_moves_no_other_unless_units_are_joined():
    parts = {}
    regroup(parts, KEYS, ())
    for key in KEYS:
        after = dict(parts)
        regroup(after, (), [key])
        for members in parts.values():
            assert len({find_part(after, other) for other in members if other != key}) <= 1
