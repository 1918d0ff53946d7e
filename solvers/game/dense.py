"""The best response where clients have many sites in reach."""

import numpy as np

from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.market import Market, Sites
from gadgetry.solvers.game.median import MedianSearch, best_rows
from gadgetry.solvers.game.table import Array, Table, exact_type


class DenseEngine:
    def __init__(self, market: Market) -> None:
        self._market = market
        self._table = Table(market)
        self._previous: tuple[int, ...] = ()

    def best_sites(self, taken: Sites, count: int, clock: Clock) -> Sites:
        """The best `count` sites against a rival at `taken`."""
        if not taken:
            return best_rows(self._table.margins, count, clock)
        appeals = self._appeals(taken)
        table = np.maximum(appeals, 0)

        def score(sets: Array) -> Array:
            values: Array = table[sets].max(1)
            # Where no site earns, the one with the best margin does the most harm.
            totals: Array = np.where(values > 0, values, appeals[sets].min(1)).sum(1)
            return totals

        free = np.array([i for i in range(self._market.size) if i not in taken])
        hint = [i for i in self._previous if i not in taken]
        self._previous = MedianSearch(table, count, score, clock).run(free, hint)
        return frozenset(self._previous)

    def _appeals(self, taken: Sites) -> Array:
        """`Market.appeal` for every site and client."""
        market = self._market
        u = self._table.margins[list(taken)].max(0)
        leader, competitor = self._table.divide(u)
        wide: Array = competitor.astype(exact_type((market.total + 1) ** 2))
        appeals: Array = wide * (market.total + 1) + market.tie_sign * (leader - u)
        return appeals
