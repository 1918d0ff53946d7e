"""3SAT to Subset Sum: a decimal digit for each variable, and then one for each clause."""

from collections.abc import Collection, Mapping

from gadgetry.problems import SubsetSum, ThreeSat
from gadgetry.reductions.base import reduction


@reduction
def three_sat_to_subset_sum(source: ThreeSat) -> SubsetSum:
    """A number a literal, then slacks of 1 and 2 a clause. A clause's digit must come to 4.

    No digit's sum exceeds 6, so nothing carries.
    """
    clause_digits = [10**c for c in range(len(source.clauses))]
    variable_digits = [10 ** (len(source.clauses) + n) for n in range(len(source.variables))]
    literals = [
        own
        + sum(c.count(a) * digit for c, digit in zip(source.clauses, clause_digits, strict=True))
        for v, own in zip(source.variables, variable_digits, strict=True)
        for a in (v, -v)
    ]
    slacks = [slack * digit for digit in clause_digits for slack in (1, 2)]
    return SubsetSum(literals + slacks, target=sum(variable_digits) + 4 * sum(clause_digits))


@three_sat_to_subset_sum.forward
def add_slack(source: ThreeSat, solution: Mapping[int, bool]) -> frozenset[int]:
    true = [v if solution.get(v) else -v for v in source.variables]
    chosen = {2 * n + (a < 0) for n, a in enumerate(true)}
    for c, clause in enumerate(source.clauses, len(true)):
        missing = 4 - sum(a in true for a in clause)
        chosen |= {2 * c + bit for bit in (0, 1) if missing >> bit & 1}
    return frozenset(chosen)


@three_sat_to_subset_sum.backward
def read_literals(source: ThreeSat, solution: Collection[int]) -> dict[int, bool]:
    return {v: 2 * n in solution for n, v in enumerate(source.variables)}


@three_sat_to_subset_sum.size
def quadratic_size(source: ThreeSat) -> int:
    digits = len(source.variables) + len(source.clauses)
    return (2 * digits + 1) * (4 * digits + 1)
