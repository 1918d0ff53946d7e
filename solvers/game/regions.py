"""Regions: p disjoint groups of sites, such that a better placement takes one site from each."""

from itertools import accumulate

from gadgetry.solvers.game.market import Market


def find_regions(market: Market, revenue: int) -> list[list[int]] | None:
    """A region is the sites in reach of one rich client, its anchor.

    Even with no rival, a placement earns at most the sum of what its sites earn alone, less what
    two sites of one region count twice. If that shows that skipping a region cannot beat
    `revenue`, the regions stand.
    """
    alone = [sum(margin for _, margin in column) for column in market.columns]
    surplus = list(alone)  # What a site can add without being the first of its region.
    regions: list[list[int]] = []
    used: set[int] = set()
    for row in sorted(market.rows, key=lambda row: -row[0][1]):
        sites = [i for i, _ in row]
        if len(regions) < market.p and used.isdisjoint(sites):
            regions.append(sites)
            used.update(sites)
            for i in sites:
                surplus[i] -= row[-1][1]
    if len(regions) < market.p:
        return None
    best = sorted(max(alone[i] for i in region) for region in regions)
    trades = (gain - loss for gain, loss in zip(sorted(surplus, reverse=True), best, strict=False))
    return regions if sum(best) + max(accumulate(trades)) <= revenue else None
