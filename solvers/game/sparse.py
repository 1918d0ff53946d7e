"""The best response where each client has few sites in reach: a price per site, and MaxSAT.

A row lists a client's (site, appeal) in order of margin, and the first open site counts.
Charging a price for each open site removes the constraint "exactly r". If some optimum at that
price opens exactly r sites, it is also the optimum among all sets of r sites.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.market import Market, Row, Sites
from gadgetry.solvers.oracle import max_sat

_SURE = -1  # Ends every row: the site that is certainly open, or else no service.


@dataclass
class _Optimum:
    """The optima at one price include `sites` with any number of the `optional` ones."""

    sites: set[int]
    optional: list[int]


class SparseEngine:
    def __init__(self, market: Market) -> None:
        self._market = market
        self._appeals: dict[tuple[int, int], Row] = {}
        self._price: int | None = None  # The last price that worked is the first to be tried.

    def best_sites(self, taken: Sites, count: int, clock: Clock) -> Sites | None:
        """The best `count` sites against a rival at `taken`, or None if no price yields them."""
        rows = self._rows(taken)
        free = [i for i in range(self._market.size) if i not in taken]
        fewer, more = set[int](), set(free)
        guesses = self._guesses(rows, free, count)
        while len(fewer) < count < len(more):
            guess = next(guesses, None)
            price = guess if guess is not None else _secant(rows, fewer, more)
            optimum = _optimum_at(price, rows, free, clock)
            missing = count - len(optimum.sites)
            found = optimum.sites | set(optimum.optional[: max(0, missing)])
            if len(found) == count:
                self._price = price
                return frozenset(found)
            if len(fewer) < len(found) < len(more):
                fewer, more = (found, more) if len(found) < count else (fewer, found)
            elif guess is None:
                return None
        return frozenset(fewer if len(fewer) == count else more)

    def _rows(self, taken: Sites) -> list[Row]:
        market = self._market
        rows: list[Row] = []
        for j, u in enumerate(market.best_margins(taken)):
            if (row := self._appeals.get((j, u))) is None:
                row = self._appeals[j, u] = [(i, market.appeal(u, v)) for i, v in market.rows[j]]
            rows.append([*(entry for entry in row if entry[0] not in taken), (_SURE, 0)])
        return rows

    def _guesses(self, rows: list[Row], free: list[int], count: int) -> Iterator[int]:
        if self._price is not None:
            yield self._price
        yield from dict.fromkeys(_greedy_gains(rows, free, count + 1)[count - 1 :])


def _value(rows: Iterable[Row], sites: set[int]) -> int:
    return sum(next(w for i, w in row if i in sites or i == _SURE) for row in rows)


def _secant(rows: list[Row], fewer: set[int], more: set[int]) -> int:
    """The price at which the two sets are equally good."""
    return (_value(rows, more) - _value(rows, fewer)) // (len(more) - len(fewer))


def _greedy_gains(rows: list[Row], free: list[int], count: int) -> list[int]:
    """What each step of a greedy choice gains. The gains near step r are good prices."""
    reach = defaultdict(list)
    for j, row in enumerate(rows):
        for i, w in row:
            reach[i].append((j, w))
    held = [0] * len(rows)

    def gain(site: int) -> int:
        return sum(w - held[j] for j, w in reach[site] if w > held[j])

    queue = sorted((-gain(i), i) for i in free)
    gains: list[int] = []
    while queue and len(gains) < count:
        promised, site = heapq.heappop(queue)
        if (actual := gain(site)) < -promised:
            heapq.heappush(queue, (-actual, site))
            continue
        gains.append(actual)
        for j, w in reach[site]:
            held[j] = max(held[j], w)
    return gains


def _row_ranges(row: Row) -> Iterator[tuple[int, int, int]]:
    """Each site, with the least and the most that opening it can add from this client."""
    highest = lowest = row[-1][1]
    for site, w in row[-2:0:-1]:  # These add nothing if a site with a better margin is open.
        yield site, (w - highest if w < highest else 0), (w - lowest if w > lowest else 0)
        highest, lowest = (w if w > highest else highest), (w if w < lowest else lowest)
    if len(row) > 1:
        yield row[0][0], row[0][1] - highest, row[0][1] - lowest


def _gain_ranges(
    rows: Iterable[Row], sites: Iterable[int]
) -> tuple[dict[int, int], dict[int, int]]:
    least = dict.fromkeys(sites, 0)
    most = dict(least)
    for row in rows:
        for site, low, high in _row_ranges(row):
            least[site] += low
            most[site] += high
    return least, most


def _optimum_at(price: int, rows: list[Row], free: Sequence[int], clock: Clock) -> _Optimum:
    """Settle each site that always or never earns its price, and give the rest to MaxSAT."""
    optimum = _Optimum(set(), [])
    undecided = list(free)
    while True:
        clock.check()
        least, most = _gain_ranges(rows, undecided)
        opened = {i for i in undecided if least[i] > price}
        optimum.sites |= opened
        optimum.optional += (i for i in undecided if least[i] == price == most[i])
        remaining = [i for i in undecided if least[i] <= price < most[i]]
        if len(remaining) == len(undecided):
            break
        undecided = remaining
        rows = _restricted(rows, opened, set(remaining))
    if undecided:
        optimum.sites |= _by_max_sat(price, rows, least, most, clock)
    return optimum


def _restricted(rows: Iterable[Row], opened: set[int], undecided: set[int]) -> list[Row]:
    restricted: list[Row] = []
    for row in rows:
        kept = []
        for i, w in row:
            if i in undecided:
                kept.append((i, w))
            elif i in opened or i == _SURE:
                if kept:
                    restricted.append([*kept, (_SURE, w)])
                break
    return restricted


def _is_exactly_one(row: Row, price: int, least: dict[int, int], most: dict[int, int]) -> bool:
    """Whether every optimum opens exactly one of a row's equally appealing sites.

    With none open, opening one would pay; with two open, closing either would.
    """
    if len({w for _, w in row[:-1]}) > 1:
        return False
    gain = row[0][1] - row[-1][1]
    ranges = list(_row_ranges(row))
    return any(least[i] - low + gain > price for i, low, _ in ranges) and all(
        most[i] - high < price for i, _, high in ranges
    )


def _by_max_sat(
    price: int, rows: list[Row], least: dict[int, int], most: dict[int, int], clock: Clock
) -> set[int]:
    number = {site: n for n, site in enumerate(least, 1)}
    top = len(number)
    priced = set(number.values())
    hard: list[list[int]] = []
    soft: list[tuple[list[int], int]] = []
    for row in rows:
        sites = [number[i] for i, _ in row[:-1]]
        if priced.issuperset(sites) and _is_exactly_one(row, price, least, most):
            # Their price and this client are now constants, which spares RC2 the largest weights.
            priced.difference_update(sites)
            hard += [sites, *([-a, -b] for a, b in combinations(sites, 2))]
            continue
        for end in range(1, len(row)):
            step = row[end - 1][1] - row[end][1]  # Earned if any of the first `end` sites is open.
            if step > 0:
                soft.append((sites[:end], step))
            elif step < 0:
                top += 1
                hard += ([-top, -site] for site in sites[:end])
                soft.append(([top], -step))
    soft += (([-site if price > 0 else site], abs(price)) for site in sorted(priced))
    model = max_sat(hard, soft, clock)
    return {site for site, n in number.items() if n in model}
