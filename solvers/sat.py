"""Satisfiability."""

from collections.abc import Iterator

from gadgetry.problems import Sat
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.oracle import Oracle


def models(formula: Sat, clock: Clock) -> Iterator[dict[int, bool]]:
    # Renumbered, since the engine allocates every variable up to the largest.
    number = {v: n for n, v in enumerate(formula.variables, 1)}
    clauses = ([number[a] if a > 0 else -number[-a] for a in c] for c in formula.clauses)
    with Oracle(len(number), clock, clauses) as oracle:
        for model in oracle.models(len(number)):
            yield {v: n in model for v, n in number.items()}
