"""The Leader's search. docs/solver.md gives the argument for each step."""

import heapq
from collections.abc import Iterator, Sequence
from contextlib import suppress

from gadgetry.problems.errors import OutOfTime
from gadgetry.solvers.game.incumbent import Incumbent
from gadgetry.solvers.game.market import Market, Sites
from gadgetry.solvers.game.regions import find_regions


def optimise(state: Incumbent) -> None:
    """Run until the best placement is proven optimal, or `OutOfTime` is raised."""
    state.play(greedy(state))
    if not state.is_optimal and (regions := find_regions(state.market, state.revenue)):
        from gadgetry.solvers.game.cut_search import CutSearch

        CutSearch(state, regions).run()
    for step in (_bound_by_monopoly, _improve_by_swaps, enumerate_within_bound):
        if not state.is_optimal:
            step(state)


def _gain(market: Market, held: Sequence[int], site: int) -> int:
    """What a site adds to the revenue of a firm that has no rival."""
    return sum(margin - held[j] for j, margin in market.columns[site] if margin > held[j])


def greedy(state: Incumbent) -> Sites:
    market = state.market
    held = [0] * len(market.rows)
    queue = sorted((-_gain(market, held, i), i) for i in range(market.size))
    chosen: set[int] = set()
    while len(chosen) < market.p:
        state.clock.check()
        promised, site = heapq.heappop(queue)
        if (actual := _gain(market, held, site)) < -promised:
            heapq.heappush(queue, (-actual, site))
            continue
        chosen.add(site)
        for j, margin in market.columns[site]:
            held[j] = max(held[j], margin)
    return frozenset(chosen)


def _bound_by_monopoly(state: Incumbent) -> None:
    """A rival never adds to the Leader's revenue. With r = 0 this step solves the game."""
    market = state.market
    with suppress(OutOfTime):
        clock = state.clock.portion(0.5 if market.r else 0.9)
        sites = state.responder.best_sites(frozenset(), market.p, clock)
        state.bound_by(sum(market.best_margins(sites)))
        state.play(sites)


def _improve_by_swaps(state: Incumbent) -> None:
    """Move one site at a time, in turn, until no move helps."""
    market = state.market
    assert state.best is not None
    sites = sorted(state.best.leader)
    turn = unchanged = 0
    while unchanged < market.p and not state.is_optimal:
        before = state.revenue
        rest = frozenset(sites) - {sites[turn]}
        held = market.best_margins(rest)
        base = sum(held)
        others = (i for i in range(market.size) if i not in rest and i != sites[turn])
        for gain, site in sorted(((_gain(market, held, i), i) for i in others), reverse=True):
            if base + gain <= state.revenue:
                break
            state.play(rest | {site})
        state.clock.check()
        if state.revenue > before:
            (sites[turn],) = state.best.leader - rest
            unchanged = 0
        turn, unchanged = (turn + 1) % market.p, unchanged + 1


def enumerate_within_bound(state: Incumbent) -> None:
    """Try every placement that would beat the best one if it had no rival."""
    stack = [_extensions(state, (), range(state.market.size))]
    while stack and not state.is_optimal:
        state.clock.check()
        if (node := next(stack[-1], None)) is None:
            stack.pop()
        elif len(node[0]) == state.market.p:
            state.play(frozenset(node[0]))
        else:
            stack.append(_extensions(state, *node))
    state.bound_by(state.revenue)


def _extensions(
    state: Incumbent, chosen: tuple[int, ...], candidates: Sequence[int]
) -> Iterator[tuple[tuple[int, ...], Sequence[int]]]:
    market = state.market
    held = market.best_margins(chosen)
    ranked = sorted(((_gain(market, held, i), i) for i in candidates), reverse=True)
    gains, sites = [gain for gain, _ in ranked], [site for _, site in ranked]
    base, needed = sum(held), market.p - len(chosen)
    for place in range(len(sites) - needed + 1):
        # Sites gain no more together than one by one.
        bound = base + sum(gains[place : place + needed])
        if not chosen:
            state.bound_by(bound)
        if bound <= state.revenue:
            return
        yield (*chosen, sites[place]), sites[place + 1 :]
