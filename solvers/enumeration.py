"""Plain enumeration: the reference that every other solver is tested against."""

from collections.abc import Iterator
from typing import Any

from gadgetry.problems import Game, Outcome
from gadgetry.problems.base import Instance
from gadgetry.problems.formulas import Dnf


def all_solutions(instance: Instance) -> Iterator[Any]:
    return filter(instance.check, instance.candidates())


def enumerate_maxmin(formula: Dnf) -> int:
    return max(map(formula.worst_case, formula.candidates()))


def enumerate_game(game: Game) -> Outcome:
    """Section 3's algorithm: every placement of the Leader against every response."""
    outcomes = map(game.enumerate_response, game.candidates())
    return max(outcomes, key=lambda outcome: outcome.leader_revenue)
