"""The market as one NumPy table, with the pricing rule applied to whole arrays."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gadgetry.solvers.game.market import Market

Array: TypeAlias = NDArray[Any]


def exact_type(largest: int) -> type:
    """The narrowest array type that holds a few integers of this magnitude added together."""
    return np.int32 if largest < 2**27 else np.int64 if largest < 2**59 else object


class Table:
    """A row for each site and a column for each client."""

    def __init__(self, market: Market) -> None:
        self._market = market
        kind = exact_type(max(market.total, market.q_below))
        self.margins: Array = np.zeros((market.size, len(market.rows)), kind)
        for j, row in enumerate(market.rows):
            self.margins[[i for i, _ in row], j] = [margin for _, margin in row]
        self._leader_shares = self._share(self.margins)
        self._competitor_shares = self.margins - self._leader_shares

    def _share(self, margins: Array) -> Array:
        shares: Array = margins // self._market.q_below * self._market.q_above
        return shares

    def divide(self, u: Array) -> tuple[Array, Array]:
        """`Market.divide` of the Leader's margins u against each site."""
        split, lead = self._share(u), u - self.margins
        sells, rival_sells = self._leader_shares <= u, lead <= split
        leader = np.maximum(lead, split) * sells
        competitor = np.maximum(-lead, self._competitor_shares) * rival_sells
        return leader, competitor
