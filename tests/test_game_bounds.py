"""Every engine, bound and cut of the game solver, held to enumeration under both tie rules."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import strategies as st
from support import outcomes, perturbed, tied_game

from gadgetry import reduce, solve
from gadgetry.generators import planted_2qbf, random_2qbf
from gadgetry.generators.strategies import shares
from gadgetry.problems import Client, Game, Site, pricing
from gadgetry.problems.game import TIES
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game import cut_search, median
from gadgetry.solvers.game.cuts import Cuts
from gadgetry.solvers.game.dense import DenseEngine
from gadgetry.solvers.game.incumbent import Incumbent
from gadgetry.solvers.game.lagrangian import FINE, exact_bound
from gadgetry.solvers.game.market import Market
from gadgetry.solvers.game.regions import find_regions
from gadgetry.solvers.game.screen import Screen
from gadgetry.solvers.game.sparse import SparseEngine
from gadgetry.solvers.game.table import Table


class Truth:
    """Enumeration on the market's integers, which is quick enough for every placement."""

    def __init__(self, game):
        self.market = Market(game, Clock())
        self.placements = list(map(frozenset, combinations(range(len(game.sites)), game.p)))
        self.revenues = cache(self._revenues)

    def _revenues(self, leader):
        market = self.market
        free = [i for i in range(market.size) if i not in leader]
        plays = (market.revenues(leader, sites) for sites in combinations(free, market.r))
        return max(plays, key=lambda play: (play[1], market.tie_sign * play[0]))

    def optimum(self):
        return max(self.revenues(leader)[0] for leader in self.placements)


def enlarged(game, factor):
    """The same ties in much larger numbers, with no common factor to cancel."""
    return replace(
        game,
        clients=[Client(c.id, c.budget * factor + (c.id == "c0")) for c in game.clients],
        costs={i: {j: c * factor for j, c in row.items()} for i, row in game.costs.items()},
    )


def regional_game(seed):
    """Two regions around rich clients, with local, spare and common sites, and shared clients."""
    rng = random.Random(seed)
    regions, others = [["a0", "a1"], ["b0", "b1", "b2"][: 2 + seed % 2]], list("uvwx")
    margins = [dict.fromkeys(region, rng.randint(40, 60)) for region in regions]
    for _ in range(rng.randint(3, 7)):
        reach = rng.sample(rng.choice(regions), 1) + rng.sample(others[:3], rng.randint(0, 2))
        margins.append({site: rng.randint(1, 6) for site in reach})
    margins += [{site: rng.randint(3, 30)} for site in others if rng.random() < 0.6]
    if seed % 3 == 0:
        margins.append({site: rng.randint(1, 5) for site in ("a0", "b1", "u")})
    sites = [*regions[0], *regions[1], *others]
    return Game(
        sites=list(map(Site, sites)),
        clients=[Client(f"c{j}", 60) for j in range(len(margins))],
        costs={i: {f"c{j}": 60 - m[i] for j, m in enumerate(margins) if i in m} for i in sites},
        p=2,
        r=rng.randint(0, 4),
        q=rng.choice(["1/2", "3/4", "9/10", "19/20"]),
        ties=TIES[seed // 2 % 2],
    )


def test_the_three_forms_of_the_pricing_rule_agree():
    def test(u, v, q):
        costs = {"a": {"j": 12 - u}, "b": {"j": 12 - v}}
        game = Game(
            sites=[Site("a"), Site("b")], clients=[Client("j", 12)], costs=costs, p=1, r=1, q=q
        )
        winner, *expected = pricing.divide(Fraction(u), Fraction(v), q)
        market = Market(game, Clock())
        table = Table(market)
        assert [n * market.unit for n in market.revenues([0], [1])] == expected
        assert [int(n[1].sum()) * market.unit for n in table.divide(table.margins[0])] == expected
        return winner

    seen = outcomes(test, st.integers(0, 12), st.integers(0, 12), shares(), examples=300)
    assert seen == {"leader", "competitor", "split", "nobody"}


@pytest.mark.parametrize("factor", [1, 10**7, 10**30])
@pytest.mark.parametrize("branching", ["default", "by gain", "lagrangian"])
def test_the_dense_engine(monkeypatch, branching, factor):
    if branching != "default":
        monkeypatch.setattr(median, "_CELLS_AT_ONCE", 100)
    if branching == "lagrangian":
        monkeypatch.setattr(median, "_SETS_WORTH_A_LAGRANGIAN", 0)
    for seed in range(30):
        game = tied_game(seed, 11, 9, p=seed % 3, r=1 + seed % 5, reach=0.6)
        truth = Truth(enlarged(game, factor))
        engine = DenseEngine(truth.market)
        for leader in truth.placements[:2]:
            sites = engine.best_sites(leader, game.r, Clock())
            assert len(sites - leader) == game.r
            assert truth.market.revenues(leader, sites) == truth.revenues(leader)


def test_the_sparse_engine_is_right_whenever_it_finds_a_price():
    priced = []
    for seed in range(300):
        game = tied_game(seed, 9, 10, p=seed % 3, r=1 + seed % 7, reach=0.3, top=4 + seed % 9)
        truth = Truth(game)
        engine = SparseEngine(truth.market)
        for leader in truth.placements[:3]:
            sites = engine.best_sites(leader, game.r, Clock())
            priced.append(sites is not None)
            if sites is not None:
                assert len(sites - leader) == len(sites) == game.r
                assert truth.market.revenues(leader, sites) == truth.revenues(leader)
    assert 0.8 * len(priced) < sum(priced) < len(priced)


def test_the_lagrangian_bound_holds_for_any_multipliers():
    def test(rows, alpha, count):
        gains = np.array(rows)
        best = max(gains[list(s)].max(0).sum() for s in combinations(range(len(rows)), count))
        bound = exact_bound(gains, count, np.array(alpha) * (FINE // 2), 0).value
        assert bound >= best * FINE
        return bool(bound == best * FINE)

    row = st.lists(st.integers(0, 9), min_size=3, max_size=3)
    assert outcomes(test, st.lists(row, min_size=3), row, st.integers(1, 3)) == {True, False}


@pytest.mark.parametrize("factor", [1, 10**5, 10**15, 10**30])
def test_the_screen_never_drops_an_improvement(factor):
    dropped = 0
    for seed in range(20):
        truth = Truth(enlarged(tied_game(seed, 7, 7, p=2, r=1 + seed % 3, top=9), factor))
        state = Incumbent(truth.market, Clock())
        revenue = {last: truth.revenues(frozenset([0, last]))[0] for last in range(1, 7)}
        for state.revenue in {value - less for value in revenue.values() for less in (0, 1)}:
            kept = set(Screen(state).survivors([0], list(revenue)))
            assert kept >= {last for last, value in revenue.items() if value > state.revenue}
            dropped += len(revenue) - len(kept)
    assert dropped > 100


def test_regions_hold_every_improvement():
    found = []
    for seed in range(60):
        truth = Truth(regional_game(seed))
        for revenue in {truth.revenues(leader)[0] for leader in truth.placements}:
            found.append(bool(regions := find_regions(truth.market, revenue)))
            for leader in truth.placements if regions else ():
                if truth.revenues(leader)[0] > revenue:
                    assert all(len(leader.intersection(region)) == 1 for region in regions)
    assert set(found) == {True, False}


def tight_cuts(state, regions, revenue):
    """Checks every cut against every placement; counts those that beat the no-rival bound."""
    plays = [state.play(frozenset(sites)) for sites in product(*regions)]
    tight = 0
    for first in plays[:2]:
        cuts = Cuts(state.market, regions, first)
        for play in plays:
            for cut in filter(None, [cuts.without_rival(), cuts.from_response(play.competitor)]):
                assert all(cut.at(p.leader) >= revenue(p) * cuts.scale for p in plays)
                exact = cut.at(play.leader) == play.revenue * cuts.scale
                tight += exact and play.revenue < sum(state.market.best_margins(play.leader))
    return tight


def test_cuts_bound_every_placement_of_any_regional_game():
    tight = 0
    for seed in range(300):
        truth = Truth(regional_game(seed))
        regions = [[0, 1], list(range(2, 4 + seed % 2))]
        state = Incumbent(truth.market, Clock())
        tight += tight_cuts(state, regions, lambda play, t=truth: t.revenues(play.leader)[0])
    assert tight > 50


@pytest.mark.parametrize("ties", TIES)
def test_cuts_on_perturbed_networks(ties):
    tight = 0
    for seed in range(12):
        formula = random_2qbf(exists=3, forall=3, terms=10, seed=seed).instance
        game = reduce(formula, ties=ties, constants="compact").target
        state = Incumbent(Market(perturbed(game, seed, by=seed % 3), Clock()), Clock())
        regions = find_regions(state.market, state.market.total)
        tight += tight_cuts(state, regions, lambda play: play.revenue)
    assert tight > 30


@pytest.mark.parametrize("factor", [1, 10**30])
def test_branch_and_cut_finds_the_optimum(monkeypatch, factor):
    searches = []
    run = cut_search.CutSearch.run
    monkeypatch.setattr(cut_search.CutSearch, "run", lambda self: searches.append(run(self)))
    for seed in range(100):
        truth = Truth(game := enlarged(regional_game(seed), factor))
        assert solve(game).value == truth.optimum() * truth.market.unit
    assert len(searches) > 20


def test_a_full_pool_of_cuts_stays_exact(monkeypatch):
    reduced = reduce(planted_2qbf(exists=4, forall=12, answer="yes").instance)
    add, added = cut_search._Pool.add, []
    monkeypatch.setattr(cut_search, "_MOST_CELLS", 1)
    monkeypatch.setattr(cut_search, "_FIRST_CAPACITY", 2)
    monkeypatch.setattr(cut_search._Pool, "add", lambda *parts: added.append(add(*parts)))
    assert solve(reduced.target).value == reduced.target.threshold
    assert len(added) > cut_search._FIRST_CAPACITY


@pytest.mark.parametrize("seed", range(6))
def test_larger_dense_games(seed):
    truth = Truth(game := tied_game(seed, 10, 12, p=3, r=2 + seed % 2, top=20))
    assert solve(game).value == truth.optimum() * truth.market.unit
