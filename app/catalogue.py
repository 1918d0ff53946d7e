"""The problems that Gadgetry knows, each joined to its solver."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gadgetry import problems as p
from gadgetry.problems.errors import InputError, OutOfTime, quoted
from gadgetry.problems.formulas import Dnf
from gadgetry.solvers import covers, exists_forall_12, maxmin, median, qbf, sat
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.solve import good_placements, solve_game

Value = int | Fraction


def _plain_check(instance: Any, solution: Any, clock: Clock) -> bool:
    return bool(instance.check(solution))


@dataclass(frozen=True)
class Problem:
    name: str
    kind: type
    complexity: str
    solutions: Callable[[Any, Clock], Iterable[Any]]
    # The plain check, or a solver's where that one would enumerate.
    accepts: Callable[[Any, Any, Clock], bool] = _plain_check
    # The best value and a solution with it, which a reduction's value map speaks of.
    optimum: Callable[[Any, Clock], tuple[Value, Any]] | None = None
    # A solution's value. Only optimisation problems have it, and an optional `threshold`.
    worth: Callable[[Any, Any, Clock], Value] | None = None


def _is_witness(formula: Dnf, x: Any, clock: Clock) -> bool:
    return formula.assigns_x(x) and qbf.is_witness(formula, x, clock)


def _witnesses_12(formula: p.ExistsForall12, clock: Clock) -> Iterable[Any]:
    if (first := exists_forall_12.witness(formula)) is not None:
        yield first
        yield from (x for x in qbf.witnesses(formula, clock) if x != first)


def _worst_case(formula: Dnf, x: Any, clock: Clock) -> int:
    return maxmin.worst_y(formula, x, clock)[0]


def _play(game: p.Game, clock: Clock, leader: Any = None) -> p.Outcome:
    result = solve_game(game, clock, leader)
    if not result.solved or result.outcome is None:
        raise OutOfTime("out of time")
    return result.outcome


def _game_optimum(game: p.Game, clock: Clock) -> tuple[Value, Any]:
    outcome = _play(game, clock)
    return outcome.leader_revenue, frozenset(outcome.leader_sites)


def _reaches_threshold(game: p.Game, leader: Any, clock: Clock) -> bool:
    return game.placement(leader) is not None and (
        game.threshold is None or _play(game, clock, leader).leader_revenue >= game.threshold
    )


def _maxmin(name: str, kind: type, complexity: str) -> Problem:
    return Problem(
        name,
        kind,
        complexity,
        lambda f, clock: (x for _, x in maxmin.reaching(f, f.threshold or 0, clock)),
        lambda f, x, clock: f.assigns_x(x) and _worst_case(f, x, clock) >= (f.threshold or 0),
        maxmin.maxmin,
        _worst_case,
    )


_SIGMA2, _NP = "Σ₂ᵖ-complete", "NP-complete"

BUILT_IN = [
    Problem(
        "game",
        p.Game,
        _SIGMA2,
        good_placements,
        _reaches_threshold,
        _game_optimum,
        lambda game, leader, clock: _play(game, clock, leader).leader_revenue,
    ),
    Problem("exists-forall", p.ExistsForall, _SIGMA2, qbf.witnesses, _is_witness, maxmin.maxmin),
    Problem(
        "exists-forall-34", p.ExistsForall34, _SIGMA2, qbf.witnesses, _is_witness, maxmin.maxmin
    ),
    Problem("exists-forall-12", p.ExistsForall12, "P", _witnesses_12, _is_witness, maxmin.maxmin),
    Problem(
        "forall-exists",
        p.ForallExists,
        "Π₂ᵖ-complete",
        lambda formula, clock: qbf.witnesses(formula.negation(), clock),
        lambda formula, x, clock: _is_witness(formula.negation(), x, clock),
    ),
    _maxmin("maxmin", p.MaxMin, _SIGMA2),
    _maxmin("maxmin-12", p.MaxMin12, "NP-hard"),
    Problem("exact-cover", p.ExactCover, _NP, covers.exact_covers),
    Problem("e3set", p.E3Set, _NP, covers.exact_covers),
    Problem(
        "p-median",
        p.PMedian,
        _NP,
        median.good_medians,
        optimum=median.least_cost,
        worth=lambda instance, sites, clock: instance.cost(sites),
    ),
    Problem("sat", p.Sat, _NP, sat.models),
    Problem("3sat", p.ThreeSat, _NP, sat.models),
]

KNOWN: dict[type, Problem] = {problem.kind: problem for problem in BUILT_IN}


def problem_of(kind: type) -> Problem:
    for base in kind.__mro__:
        if base in KNOWN:
            return KNOWN[base]
    raise InputError(f"{kind.__name__} is not a known problem; `gadgetry list` shows them")


def problem_named(name: str | type) -> Problem:
    """By its class, its name or its class's name, in any case and with any hyphens."""
    if isinstance(name, type):
        return problem_of(name)
    for problem in KNOWN.values():
        if plain_name(name) in (plain_name(problem.name), plain_name(problem.kind.__name__)):
            return problem
    raise InputError(f"there is no problem {quoted(name)}; `gadgetry list` shows them")


def plain_name(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower())).replace("color", "colour")
