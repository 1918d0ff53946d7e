"""The Competitor's exact best response, by whichever engine suits the market's shape."""

from functools import cached_property
from typing import TYPE_CHECKING

from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.market import Market, Sites
from gadgetry.solvers.game.sparse import SparseEngine

if TYPE_CHECKING:
    from gadgetry.solvers.game.dense import DenseEngine


class Responder:
    def __init__(self, market: Market) -> None:
        self._market = market
        self._sparse = SparseEngine(market) if market.is_sparse else None

    @cached_property
    def _dense(self) -> "DenseEngine":
        from gadgetry.solvers.game.dense import DenseEngine

        return DenseEngine(self._market)

    def best_sites(self, taken: Sites, count: int, clock: Clock) -> Sites:
        """With nothing taken, this is the best placement of a firm that has no rival."""
        clock.check()
        if not count or not self._market.rows:
            return frozenset([i for i in range(self._market.size) if i not in taken][:count])
        if self._sparse and count > 3:
            sites = self._sparse.best_sites(taken, count, clock)
            if sites is not None:
                return sites
        return self._dense.best_sites(taken, count, clock)
