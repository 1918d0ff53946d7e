"""Branch and cut over the choice of one site a region."""

import numpy as np

from gadgetry.solvers.game.cuts import Cuts, Linear
from gadgetry.solvers.game.incumbent import Incumbent
from gadgetry.solvers.game.table import Array, exact_type

_MOST_CELLS = 8_000_000
_FIRST_CAPACITY = 32


class _Pool:
    """Each cut as its highest value, and what each site loses against its region's best."""

    def __init__(self, regions: list[list[int]]) -> None:
        self._regions = regions
        self._most = _MOST_CELLS // sum(map(len, regions))
        self._losses: Array = np.zeros((sum(map(len, regions)), _FIRST_CAPACITY), np.int64)
        self._tops: Array = np.zeros(_FIRST_CAPACITY, np.int64)
        self._count = 0

    def add(self, cut: Linear, floor: int) -> None:
        """Values are stored less `floor`, which keeps them small."""
        top, losses = cut.constant - floor, []
        for region in self._regions:
            best = max(cut.weights[site] for site in region)
            top += best
            losses += [best - cut.weights[site] for site in region]
        if exact_type(abs(top) + sum(losses)) is object:
            self._losses, self._tops = self._losses.astype(object), self._tops.astype(object)
        if self._count == len(self._tops) < self._most:
            self._losses = np.hstack([self._losses, self._losses])
            self._tops = np.hstack([self._tops, self._tops])
        place = self._count % len(self._tops)  # A full pool overwrites its oldest cuts.
        self._losses[:, place], self._tops[place] = losses, top
        self._count += 1

    def view(self) -> tuple[Array, Array]:
        return self._tops[: self._count], self._losses[:, : self._count]


class CutSearch:
    """A node is a mask over the regions' sites: those that are still allowed."""

    def __init__(self, state: Incumbent, regions: list[list[int]]) -> None:
        assert state.best is not None
        self._state = state
        self._cuts = Cuts(state.market, regions, state.best)
        self._sites = np.array([site for region in regions for site in region])
        self._region = np.array([g for g, region in enumerate(regions) for _ in region])
        self._floor = state.revenue * self._cuts.scale
        self._pool = _Pool(regions)
        self._learn(self._cuts.without_rival())
        self._learn(self._cuts.from_response(state.best.competitor))

    def run(self) -> None:
        state = self._state
        stack = [np.ones(len(self._sites), bool)]
        while stack and not state.is_optimal:
            state.clock.check()
            stack += reversed(self._children(stack.pop()))
        state.bound_by(state.revenue)

    def _learn(self, cut: Linear | None) -> None:
        if cut is not None:
            self._pool.add(cut, self._floor)
            top = int(self._pool.view()[0].min()) + self._floor
            self._state.bound_by(top // self._cuts.scale)

    def _children(self, allowed: Array) -> list[Array]:
        tops, losses = self._pool.view()
        # Revenues are integers, so a better placement has at least this in every cut.
        wanted = (self._state.revenue + 1) * self._cuts.scale - self._floor
        if wanted > int(tops.min()):
            return []
        while True:
            counts = np.bincount(self._region, allowed)
            if not counts.all():
                return []
            settled = counts[self._region] == 1
            slack = tops - wanted - losses[allowed & settled].sum(0)
            if slack.min() < 0:
                return []
            open_ = np.flatnonzero(allowed & ~settled)
            open_losses = losses[open_]
            hopeless = (open_losses > slack).any(1)
            if not hopeless.any():
                break
            allowed[open_[hopeless]] = False
        if not len(open_):
            self._try(frozenset(self._sites[allowed].tolist()))
            return []
        return self._split(allowed, open_, open_losses / (slack + 1))

    def _split(self, allowed: Array, open_: Array, strain: Array) -> list[Array]:
        """Branch on the region that strains the cuts most, and try its easiest site first."""
        pressure = (strain.astype(float) ** 2).sum(1)
        regions = self._region[open_]
        scores = np.bincount(regions, np.log(pressure + 1e-9)) / np.maximum(np.bincount(regions), 1)
        chosen = regions[scores[regions].argmax()]
        places = open_[regions == chosen][np.argsort(pressure[regions == chosen], kind="stable")]
        others = allowed & (self._region != chosen)
        return [others | (np.arange(len(allowed)) == place) for place in places]

    def _try(self, leader: frozenset[int]) -> None:
        state = self._state
        if sum(state.market.best_margins(leader)) > state.revenue:
            self._learn(self._cuts.from_response(state.play(leader).competitor))
