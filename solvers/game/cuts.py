"""Cuts that carry one response over to every placement with one site a region.

With L and F the firms' revenues, y* the best response to x, and any μ ≥ 0:

    L(x, y*)  ≤  max over y of [L + μF](x, y)  -  μ F(x, y')      for any response y'.

`_ceiling` bounds the first part from above. `_floor` bounds the second from below, with a y' that
keeps a stored response's common sites and fits the others to x. Both are sums of one number for
each region's site, so a cut is linear in x. docs/solver.md has the argument.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from gadgetry.solvers.game.incumbent import Play
from gadgetry.solvers.game.market import Market, Sites

_WEIGHTS_TRIED = 6


@dataclass
class Linear:
    """constant + the sum of weights[site] over the Leader's sites."""

    constant: int
    weights: dict[int, int]

    def at(self, leader: Sites) -> int:
        return self.constant + sum(self.weights[site] for site in leader)


class Cuts:
    """Sorts clients and sites by how the regions touch them.

    A client *belongs* to a region if that one alone reaches it, and is otherwise *outside*. A site
    is *local* to a region if all its clients belong to it, *spare* if it has its clients to
    itself, and otherwise *common*.
    """

    def __init__(self, market: Market, regions: list[list[int]], play: Play) -> None:
        self._market, self._regions = market, regions
        self._region_of = {i: g for g, region in enumerate(regions) for i in region}
        self._belonging: list[list[int]] = [[] for _ in regions]
        self._outside: dict[int, set[int]] = {}  # The margins that the Leader can have on each.
        owner = {}
        for j, row in enumerate(market.rows):
            reaching = {self._region_of[i] for i, _ in row if i in self._region_of}
            if len(reaching) == 1:
                owner[j] = reaching.pop()
                self._belonging[owner[j]].append(j)
            else:
                self._outside[j] = {0, *(m for i, m in row if i in self._region_of)}
        self._local: list[list[int]] = [[] for _ in regions]
        self._common: set[int] = set()
        spare = {}
        for i, column in enumerate(market.columns):
            owners = {owner.get(j) for j, _ in column}
            if len(owners) == 1 and (g := owners.pop()) is not None:
                self._local[g].append(i)
            elif all(len(market.rows[j]) == 1 for j, _ in column):
                spare[i] = sum(margin for _, margin in column)
            else:
                self._common.add(i)
        self._margins = {i: dict(market.columns[i]) for i in self._region_of}
        values = sorted(spare.values(), reverse=True)
        self._spare_totals = [0, *accumulate(values)]
        # A facility is worth what it would earn at the last spare site in use.
        self._price = values[max(0, len(play.competitor & spare.keys()) - 1)] if values else 0
        self._weight = min(self._promising_weights(), key=lambda mu: self._looseness(mu, play))
        self._upper = self._ceiling(self._weight)
        self.scale = self._weight.denominator  # Cuts bound the Leader's revenue times this.

    def without_rival(self) -> Linear:
        return Linear(0, {i: self.scale * sum(m.values()) for i, m in self._margins.items()})

    def from_response(self, competitor: Sites) -> Linear | None:
        return self._combined(self._upper, self._weight, competitor)

    def _combined(self, upper: Linear, mu: Fraction, competitor: Sites) -> Linear | None:
        if (lower := self._floor(competitor)) is None:
            return None
        return Linear(
            upper.constant - mu.numerator * lower.constant,
            {i: weight - mu.numerator * lower.weights[i] for i, weight in upper.weights.items()},
        )

    def _promising_weights(self) -> list[Fraction]:
        """Any μ is valid. It is tight where a lost client costs the Leader μ times the gain."""
        ratios: Counter[Fraction] = Counter()
        for margins in self._margins.values():
            for j, u in margins.items():
                for v in (v for i, v in self._market.rows[j] if i in self._common):
                    earned, rival_earned = self._market.divide(u, v)
                    if rival_earned:
                        ratios[Fraction(u - earned, rival_earned)] += 1
        return [Fraction(0), *(mu for mu, _ in ratios.most_common(_WEIGHTS_TRIED))]

    def _looseness(self, mu: Fraction, play: Play) -> tuple[Fraction, Fraction]:
        """The cut's value at its own placement, and then its mean over all placements."""
        cut = self._combined(self._ceiling(mu), mu, play.competitor)
        if cut is None:
            return Fraction(0), Fraction(0)
        means = (Fraction(sum(cut.weights[i] for i in g), len(g)) for g in self._regions)
        mean = sum(means, Fraction(cut.constant))
        return Fraction(cut.at(play.leader), mu.denominator), mean / mu.denominator

    def _ceiling(self, mu: Fraction) -> Linear:
        """At least (L + μF)(x, y) for every y of r sites, times μ's denominator.

        Each client is granted an allowance. Each open site pays the price, which r · price gives
        back, and whatever it brings beyond both is added in full.
        """
        market, price = self._market, mu.numerator * self._price

        def joint(u: int, v: int) -> int:
            earned, rival_earned = market.divide(u, v)
            return mu.denominator * earned + mu.numerator * rival_earned

        # A site that is not local pays on its best outside client.
        pays_on = {
            i: max(((m, j) for j, m in column if j in self._outside), default=(0, -1))[1]
            for i, column in enumerate(market.columns)
        }
        constant = price * market.r
        for j, margins in self._outside.items():
            offers = [(0, 0), *((v, price if pays_on[i] == j else 0) for i, v in market.rows[j])]
            constant += max(joint(u, v) - paid for u in margins for v, paid in offers)
        weights = {}
        for site, g in self._region_of.items():
            u = self._margins[site]
            allowance = {
                j: max(
                    joint(u.get(j, 0), v)
                    for v in (0, *(v for i, v in market.rows[j] if i in self._common and i != site))
                )
                for j in self._belonging[g]
            }
            beyond = (
                sum(max(0, joint(u.get(j, 0), v) - allowance[j]) for j, v in market.columns[i])
                for i in self._local[g]
                if i != site
            )
            weights[site] = sum(allowance.values()) + sum(max(0, b - price) for b in beyond)
        return Linear(constant, weights)

    def _floor(self, competitor: Sites) -> Linear | None:
        """At most the Competitor's best revenue: keep the common sites, open each local site that
        earns more than the price, and put the other facilities on the best spare sites.
        """
        market, price = self._market, self._price
        kept = [i for i in competitor if i in self._common and i not in self._region_of]
        held = market.best_margins(kept)
        fewest = most = left = market.r - len(kept)  # Facilities that go to spare sites.
        weights = {}
        for region in self._regions:
            counts = []
            for site in region:
                earned, count = self._local_response(site, held)
                weights[site] = earned - price * count
                counts.append(count)
            fewest, most = fewest - max(counts), most - min(counts)
        if fewest < 0:
            return None
        # Spare totals are concave, so they fall furthest below price · n at an end of the range.
        totals = self._spare_totals
        shortfall = max(price * n - totals[min(n, len(totals) - 1)] for n in (fewest, most))
        outside = sum(market.divide(max(us), held[j])[1] for j, us in self._outside.items())
        return Linear(outside + price * left - shortfall, weights)

    def _local_response(self, site: int, held: list[int]) -> tuple[int, int]:
        """What the Competitor earns in this site's region, and how many local sites it opens."""
        market, u, g = self._market, self._margins[site], self._region_of[site]
        earned = {j: market.divide(u.get(j, 0), held[j])[1] for j in self._belonging[g]}
        count = 0
        for i in self._local[g]:
            offers = [(j, market.divide(u.get(j, 0), v)[1]) for j, v in market.columns[i]]
            better = {j: offer for j, offer in offers if offer > earned[j]}
            if i != site and sum(offer - earned[j] for j, offer in better.items()) > self._price:
                earned |= better
                count += 1
        return sum(earned.values()), count
