"""SAT to 3SAT: cut long clauses into chains, linked by fresh variables."""

from collections.abc import Iterator, Mapping
from itertools import count

from gadgetry.problems import Sat, ThreeSat
from gadgetry.reductions.base import reduction


def _links(source: Sat) -> Iterator[tuple[tuple[int, ...], list[int]]]:
    """Each clause with its fresh variables: one a cut, or one for an empty clause."""
    fresh = count(max(source.variables, default=0) + 1)
    for clause in source.clauses:
        yield clause, [next(fresh) for _ in range(len(clause) - 3 if clause else 1)]


@reduction
def sat_to_three_sat(source: Sat) -> ThreeSat:
    """a ∨ b ∨ c ∨ d becomes (a ∨ b ∨ z) ∧ (¬z ∨ c ∨ d). An empty clause becomes z ∧ ¬z."""
    clauses: list[tuple[int, ...]] = []
    for clause, links in _links(source):
        if not clause:
            clauses += [(links[0],), (-links[0],)]
        elif not links:
            clauses.append(clause)
        else:
            before, after = [clause[0], *(-z for z in links)], [*links, clause[-1]]
            clauses += zip(before, clause[1:-1], after, strict=True)
    return ThreeSat(clauses)


@sat_to_three_sat.forward
def set_links(source: Sat, solution: Mapping[int, bool]) -> dict[int, bool]:
    """A link is true as long as no literal before it is."""
    assignment = {v: solution.get(v, False) for v in source.variables}
    for clause, links in _links(source):
        first = [assignment[abs(a)] == (a > 0) for a in clause].index(True)
        assignment |= {z: place + 2 <= first for place, z in enumerate(links)}
    return assignment


@sat_to_three_sat.backward
def drop_links(source: Sat, solution: Mapping[int, bool]) -> dict[int, bool]:
    return {v: solution.get(v, False) for v in source.variables}


@sat_to_three_sat.size
def linear_size(source: Sat) -> int:
    return 8 * source.measure()
