"""Covering problems as SAT: variable i + 1 chooses set i."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from gadgetry.problems import ExactCover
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
