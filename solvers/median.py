"""p-median, by the branch and bound that also finds the Competitor's dense responses."""

from collections.abc import Iterator
from fractions import Fraction

from gadgetry.problems import PMedian
from gadgetry.problems.numbers import common_denominator, scaled
from gadgetry.solvers.clock import Clock


def least_cost(instance: PMedian, clock: Clock) -> tuple[Fraction, frozenset[int]]:
    import numpy as np

    from gadgetry.solvers.game.median import best_rows
    from gadgetry.solvers.game.table import exact_type

    sites = frozenset(range(instance.p))
    if instance.distances[0]:
        scale = common_denominator(d.denominator for row in instance.distances for d in row)
        distances = np.array(
            [[scaled(d, scale) for d in row] for row in instance.distances], object
        )
        savings = distances.max(0) - distances
        sites = best_rows(savings.astype(exact_type(savings.max(0).sum())), instance.p, clock)
    return instance.cost(sites), sites


def good_medians(instance: PMedian, clock: Clock) -> Iterator[frozenset[int]]:
    """An optimal set and then its neighbours, as far as they meet the threshold."""
    cost, best = least_cost(instance, clock)
    allowed = cost if instance.threshold is None else instance.threshold
    if cost <= allowed:
        yield best
        for leaving in best:
            for joining in set(range(len(instance.distances))) - best:
                clock.check()
                if instance.cost(sites := best - {leaving} | {joining}) <= allowed:
                    yield sites
