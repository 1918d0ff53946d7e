"""3SAT to Independent Set. Node (c, i) is literal i of clause c."""

from collections.abc import Collection, Mapping
from itertools import combinations

from gadgetry.problems import IndependentSet, ThreeSat
from gadgetry.problems.graphs import graph_of
from gadgetry.reductions.base import reduction

Node = tuple[int, int]


def _literals(source: ThreeSat) -> dict[Node, int]:
    return {(c, i): a for c, clause in enumerate(source.clauses) for i, a in enumerate(clause)}


@reduction
def three_sat_to_independent_set(source: ThreeSat) -> IndependentSet:
    """A triangle a clause, and an edge between opposite literals. Pick one node a clause."""
    literal = _literals(source)
    edges = [
        (u, v) for u, v in combinations(literal, 2) if u[0] == v[0] or literal[u] == -literal[v]
    ]
    return IndependentSet(graph_of(literal, edges), size=len(source.clauses))


@three_sat_to_independent_set.forward
def pick_true_literals(source: ThreeSat, solution: Mapping[int, bool]) -> frozenset[Node]:
    true = {c: i for (c, i), a in _literals(source).items() if solution.get(abs(a)) == (a > 0)}
    return frozenset(true.items())


@three_sat_to_independent_set.backward
def make_picks_true(source: ThreeSat, solution: Collection[Node]) -> dict[int, bool]:
    picked = {source.clauses[c][i] for c, i in solution}
    return {v: v in picked for v in source.variables}


@three_sat_to_independent_set.size
def quadratic_size(source: ThreeSat) -> int:
    return 6 * len(source.clauses) + (3 * len(source.clauses)) ** 2 // 4
