"""p-median to the game (section 3): with no Competitor, the Leader's problem is p-median."""

from collections.abc import Collection
from fractions import Fraction

from gadgetry.problems import Client, Game, PMedian, Site
from gadgetry.problems.game import Ties
from gadgetry.problems.numbers import Number, share
from gadgetry.reductions.base import reduction


def _budgets(source: PMedian) -> list[Fraction]:
    """Each client can just afford its farthest site, so no margin is cut off at 0."""
    return list(map(max, zip(*source.distances, strict=True)))


@reduction
def p_median_to_game(source: PMedian, *, q: Number = "1/2", ties: Ties = "cooperative") -> Game:
    """The Leader earns the budgets less the distances."""
    return Game(
        sites=[Site(f"s{i}") for i in range(len(source.distances))],
        clients=[Client(f"c{j}", budget) for j, budget in enumerate(_budgets(source))],
        costs={
            f"s{i}": {f"c{j}": distance for j, distance in enumerate(row)}
            for i, row in enumerate(source.distances)
        },
        p=source.p,
        r=0,
        q=share(q),
        ties=ties,
        threshold=None if source.threshold is None else revenue(source, source.threshold),
    )


@p_median_to_game.value
def revenue(source: PMedian, cost: Fraction) -> Fraction:
    return sum(_budgets(source), Fraction(0)) - cost


@p_median_to_game.forward
def name_sites(source: PMedian, solution: Collection[int]) -> frozenset[str]:
    return frozenset(f"s{i}" for i in solution)


@p_median_to_game.backward
def number_sites(source: PMedian, solution: Collection[str]) -> frozenset[int]:
    return frozenset(int(site[1:]) for site in solution)


@p_median_to_game.size
def same_table(source: PMedian) -> int:
    return source.measure()
