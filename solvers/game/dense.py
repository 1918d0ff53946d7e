"""The best response where clients have many sites in reach: the market as one NumPy table."""

import numpy as np

from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.market import Market, Sites
from gadgetry.solvers.game.median import Array, MedianSearch, exact_type


class DenseEngine:
    def __init__(self, market: Market) -> None:
        self._market = market
        # Appeals of all clients sum to less than this, and bounds add up a few such sums.
        kind = exact_type(8 * (market.total + 1) ** 2)
        self._margins: Array = np.zeros((market.size, len(market.rows)), kind)
        for j, row in enumerate(market.rows):
            self._margins[[i for i, _ in row], j] = [margin for _, margin in row]
        self._shares = self._margins // market.q_below * market.q_above
        self._previous: tuple[int, ...] = ()

    def best_sites(self, taken: Sites, count: int, clock: Clock) -> Sites:
        """The best `count` sites against a rival at `taken`."""
        appeals = self._appeals(taken)
        table = np.maximum(appeals, 0)
        harmful = (appeals < 0).any()

        def score(sets: Array) -> Array:
            values: Array = table[sets].max(1)
            if harmful:  # Where no site earns, the one with the best margin does the most harm.
                values = np.where(values > 0, values, appeals[sets].min(1))
            totals: Array = values.sum(1)
            return totals

        free = np.array([i for i in range(self._market.size) if i not in taken])
        hint = [i for i in self._previous if i not in taken]
        self._previous = MedianSearch(table, count, score, clock).run(free, hint)
        return frozenset(self._previous)

    def _appeals(self, taken: Sites) -> Array:
        """`Market.appeal` for every site and client."""
        market, v = self._market, self._margins
        if not taken:
            return v.astype(exact_type(8 * market.total))
        u, split = v[list(taken)].max(0), self._shares[list(taken)].max(0)
        loses, wins = u - v > split, self._shares > u
        competitor = np.where(loses, 0, np.where(wins, v - u, v - self._shares))
        leader = np.where(loses, u - v, np.where(wins, 0, split))
        appeals: Array = competitor * (market.total + 1) + market.tie_sign * (leader - u)
        return appeals
