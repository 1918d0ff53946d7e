"""The p-median problem. A solution is the set of the open sites' positions, from 0."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gadgetry.problems.base import Instance, chosen_from, counted, subsets
from gadgetry.problems.errors import InputError
from gadgetry.problems.numbers import exact, integer, non_negative


@dataclass(frozen=True)
class PMedian(Instance):
    """Open p sites to minimise the sum of each client's distance to its nearest open site.

    `distances` has a row for each site and a column for each client. With a threshold it is also
    a question: is the least cost at most that?
    """

    distances: Sequence[Sequence[Fraction]]
    p: int
    threshold: Fraction | None = None

    def __post_init__(self) -> None:
        rows = tuple(tuple(non_negative(d, "a distance") for d in row) for row in self.distances)
        self._store(distances=rows, p=integer(self.p, "p", least=1))
        if self.threshold is not None:
            self._store(threshold=exact(self.threshold, "the threshold"))
        if self.p > len(rows):
            raise InputError(f"p = {self.p} is above the number of sites, {len(rows)}")
        if len(set(map(len, rows))) > 1:
            raise InputError("each site needs a distance to every client")

    def cost(self, sites: Collection[int]) -> Fraction:
        return sum(map(min, zip(*(self.distances[i] for i in sites), strict=True)), Fraction(0))

    def check(self, solution: Any) -> bool:
        sites = chosen_from(solution, range(len(self.distances)))
        if sites is None or len(sites) != self.p:
            return False
        return self.threshold is None or self.cost(sites) <= self.threshold

    def candidates(self) -> Iterator[frozenset[int]]:
        return subsets(range(len(self.distances)), [self.p])

    def measure(self) -> int:
        return (len(self.distances) + 1) * (len(self.distances[0]) + 1)

    def summary(self) -> str:
        sites, clients = len(self.distances), len(self.distances[0])
        return f"{counted(sites, 'site')}, {counted(clients, 'client')}, p = {self.p}"
