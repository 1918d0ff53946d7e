"""SAT and MaxSAT on PySAT, with its traps covered, under a clock."""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from types import TracebackType
from typing import Any, Self

from pysat.card import CardEnc, EncType
from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF
from pysat.solvers import Solver

from gadgetry.solvers.clock import Clock

_ENGINE = "glucose4"
_CONFLICTS_PER_SLICE = 2000


def _solve_in_slices(solver: Any, assumptions: Sequence[int], clock: Clock) -> bool:
    """Between slices Python sees both the deadline and Ctrl-C."""
    while True:
        clock.check()
        solver.conf_budget(_CONFLICTS_PER_SLICE)
        # With expect_interrupt, PySAT leaves the handling of Ctrl-C to Python.
        answer: bool | None = solver.solve_limited(assumptions, expect_interrupt=True)
        if answer is not None:
            return answer


class Oracle:
    """An incremental SAT solver over the variables 1 to `variables`, and fresh ones after them."""

    def __init__(self, variables: int, clock: Clock, clauses: Iterable[Iterable[int]] = ()) -> None:
        self._solver = Solver(name=_ENGINE)
        self._top = variables
        self._clock = clock
        for clause in clauses:
            self.add(clause)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._solver.delete()

    def fresh(self) -> int:
        self._top += 1
        return self._top

    def add(self, clause: Iterable[int]) -> None:
        self._solver.add_clause(list(clause))

    def at_most(self, literals: Sequence[int], bound: int) -> None:
        if bound < 0:
            self.add([])
        elif bound == 1 and len(literals) <= 5:
            self._solver.append_formula([-a, -b] for a, b in combinations(literals, 2))
        elif bound < len(literals):
            encoding = (
                EncType.seqcounter if len(literals) <= 200 or bound < 3 else EncType.kmtotalizer
            )
            formula = CardEnc.atmost(list(literals), bound, top_id=self._top, encoding=encoding)
            self._top = max(self._top, formula.nv)
            self._solver.append_formula(formula.clauses)

    def at_least(self, literals: Sequence[int], bound: int) -> None:
        self.at_most([-literal for literal in literals], len(literals) - bound)

    def solve(self, assumptions: Sequence[int] = ()) -> set[int] | None:
        """The true variables of a model, or None if there is no model."""
        if not _solve_in_slices(self._solver, assumptions, self._clock):
            return None
        return {literal for literal in self._solver.get_model() or () if literal > 0}

    def models(self, count: int) -> Iterator[set[int]]:
        """Every model, as its true variables among the first `count`. Early ones differ widely."""
        rng = random.Random(0)
        while (model := self.solve()) is not None:
            yield {v for v in model if v <= count}
            self.add(-v if v in model else v for v in range(1, count + 1))
            self._solver.set_phases([rng.choice((v, -v)) for v in range(1, count + 1)])


class _TimedRC2(RC2Stratified):  # type: ignore[misc]
    """RC2 reports an interruption as it reports unsatisfiability, so the clock raises instead."""

    clock: Clock

    def _call_oracle(self, assumptions: Sequence[int] = (), expect_interrupt: bool = False) -> bool:
        return _solve_in_slices(self.oracle, assumptions, self.clock)


def max_sat(
    hard: Iterable[Sequence[int]], soft: Iterable[tuple[Sequence[int], int]], clock: Clock
) -> set[int]:
    """The true variables of an optimal model. The hard clauses must be satisfiable."""
    formula = WCNF()
    for clause in hard:
        formula.append(list(clause))
    for clause, weight in soft:
        if weight < 0:
            raise ValueError("RC2 returns wrong optima for negative weights")
        if clause and weight:  # PySAT takes weight 0 for hard, and fails on an empty clause.
            formula.append(list(clause), weight=weight)
    if not formula.soft:
        with Oracle(formula.nv, clock, formula.hard) as oracle:
            model = oracle.solve()
    else:
        with _TimedRC2(formula, solver=_ENGINE, exhaust=True) as rc2:
            rc2.clock = clock
            model = rc2.compute()
    if model is None:
        raise ValueError("the hard clauses have no model")
    return {literal for literal in model if literal > 0}
