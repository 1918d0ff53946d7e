"""∃x ∀y DNF by counterexample-guided refinement."""

import math
from collections.abc import Iterator, Mapping
from itertools import count

from gadgetry.problems.formulas import Assignment, Dnf
from gadgetry.solvers.blocked import without_blocked
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.numbering import Conjunctions, Numbered
from gadgetry.solvers.oracle import Oracle
from gadgetry.solvers.skolem import Strategies


def witnesses(formula: Dnf, clock: Clock) -> Iterator[Assignment]:
    """Every x that makes some term true for all y."""
    numbered = Numbered(formula)
    numbered.terms = without_blocked(numbered.terms, clock)
    falsify = ([-a for a in xs | ys] for xs, ys in numbered.terms)
    with Oracle(numbered.p, clock) as guesser, Oracle(numbered.variables, clock, falsify) as critic:
        conjunction = Conjunctions(guesser)
        strategies = Strategies(numbered, guesser, clock)
        for rounds in count():
            clock.report(f"formula: {rounds:,} candidates tried")
            if (guess := guesser.solve()) is None:
                return
            x = numbered.x_literals(guess)
            if (answer := critic.solve(x)) is None:
                yield numbered.named(guess)
                guesser.add(-a for a in x)
            else:
                y = numbered.y_literals(answer)
                guesser.add({conjunction[xs] for xs, ys in numbered.terms if ys <= y})
                if _deserves_a_strategy(rounds):
                    strategies.refine(y)


def _deserves_a_strategy(rounds: int) -> bool:
    """Circuits need a few strategies early on; on random formulas they only slow the guesser."""
    return math.isqrt(rounds) ** 2 == rounds if rounds <= 256 else rounds.bit_count() == 1


def is_witness(formula: Dnf, x: Mapping[str, bool], clock: Clock) -> bool:
    numbered = Numbered(formula)
    with Oracle(numbered.variables, clock, numbered.clauses_against(x)) as critic:
        return critic.solve() is None
