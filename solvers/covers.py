"""Covering problems as SAT: variable i + 1 chooses set i."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from gadgetry.problems import ExactCover, SetCover, ThreeDimensionalMatching
from gadgetry.problems.covers import SetFamily
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.oracle import Oracle


def _holders(family: SetFamily) -> dict[Hashable, list[int]]:
    holders = defaultdict(list)
    for number, members in enumerate(family.sets, 1):
        for member in members:
            holders[member].append(number)
    return holders


def _choices(oracle: Oracle, family: SetFamily) -> Iterator[frozenset[int]]:
    return (frozenset(v - 1 for v in model) for model in oracle.models(len(family.sets)))


def exact_covers(cover: ExactCover, clock: Clock) -> Iterator[frozenset[int]]:
    holders = _holders(cover)
    with Oracle(len(cover.sets), clock, (holders[e] for e in cover.elements)) as oracle:
        for numbers in holders.values():
            oracle.at_most(numbers, 1)
        yield from _choices(oracle, cover)


def set_covers(cover: SetCover, clock: Clock) -> Iterator[frozenset[int]]:
    holders = _holders(cover)
    with Oracle(len(cover.sets), clock, (holders[e] for e in cover.elements)) as oracle:
        oracle.at_most(range(1, len(cover.sets) + 1), cover.size)
        yield from _choices(oracle, cover)


def matchings(instance: ThreeDimensionalMatching, clock: Clock) -> Iterator[frozenset[int]]:
    sides = enumerate((instance.x, instance.y, instance.z))
    members = [(side, member) for side, members in sides for member in members]
    return exact_covers(ExactCover(members, [tuple(enumerate(t)) for t in instance.triples]), clock)
