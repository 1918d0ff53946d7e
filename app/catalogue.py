"""The problems that Gadgetry knows, each joined to its solver."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from os import PathLike
from typing import Any

from gadgetry import problems as p
from gadgetry.problems.errors import InputError, OutOfTime, quoted
from gadgetry.problems.formulas import Dnf
from gadgetry.problems.names import NAMES, kind_named
from gadgetry.solvers import covers, exists_forall_12, graphs, maxmin, median, qbf, sat, sums
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.solve import good_placements, solve_game

Value = int | Fraction


def _plain_check(instance: Any, solution: Any, clock: Clock) -> bool:
    return bool(instance.check(solution))


@dataclass(frozen=True)
class Problem:
    kind: type
    complexity: str
    solutions: Callable[[Any, Clock], Iterable[Any]]
    # The plain check, or a solver's where that one would enumerate.
    accepts: Callable[[Any, Any, Clock], bool] = _plain_check
    # The best value and a solution with it (None if there is none), which a value map speaks of.
    optimum: Callable[[Any, Clock], tuple[Value, Any]] | None = None
    # A solution's value. Only optimisation problems have it, and an optional `threshold`.
    worth: Callable[[Any, Any, Clock], Value] | None = None
    # A user's problem brings these along. The built-in ones load theirs only for a check.
    strategy: Any = None
    smallest: Callable[[], Iterable[Any]] | None = None

    @property
    def name(self) -> str:
        return NAMES.get(self.kind, self.kind.__name__)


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


def _extreme_size(
    start: Callable[[Any], int], step: int
) -> Callable[[Any, Clock], tuple[int, Any]]:
    """The optimum of a problem with a `size`: tighten it until no solution is left."""

    def optimum(instance: Any, clock: Clock) -> tuple[int, Any]:
        solutions, size, best = problem_of(type(instance)).solutions, start(instance), None
        while (
            found := next(iter(solutions(replace(instance, size=size), clock)), None)
        ) is not None:
            best, size = found, len(found) + step
        return size - step, best

    return optimum


_LARGEST = _extreme_size(lambda instance: 0, 1)
_SMALLEST = _extreme_size(lambda instance: instance.measure(), -1)

_SIGMA2, _NP = "Σ₂ᵖ-complete", "NP-complete"
_EXISTS_FORALL = Problem(p.ExistsForall, _SIGMA2, qbf.witnesses, _is_witness, maxmin.maxmin)
_MAXMIN = Problem(
    p.MaxMin,
    _SIGMA2,
    lambda f, clock: (x for _, x in maxmin.reaching(f, f.threshold or 0, clock)),
    lambda f, x, clock: f.assigns_x(x) and _worst_case(f, x, clock) >= (f.threshold or 0),
    maxmin.maxmin,
    _worst_case,
)

_BUILT_IN = [
    Problem(
        p.Game,
        _SIGMA2,
        good_placements,
        _reaches_threshold,
        _game_optimum,
        lambda game, leader, clock: _play(game, clock, leader).leader_revenue,
    ),
    _EXISTS_FORALL,
    replace(_EXISTS_FORALL, kind=p.ExistsForall34),
    replace(_EXISTS_FORALL, kind=p.ExistsForall12, complexity="P", solutions=_witnesses_12),
    Problem(
        p.ForallExists,
        "Π₂ᵖ-complete",
        lambda formula, clock: qbf.witnesses(formula.negation(), clock),
        lambda formula, x, clock: _is_witness(formula.negation(), x, clock),
    ),
    _MAXMIN,
    replace(_MAXMIN, kind=p.MaxMin12, complexity=_NP),
    Problem(p.ExactCover, _NP, covers.exact_covers),
    Problem(p.E3Set, _NP, covers.exact_covers),
    Problem(
        p.PMedian,
        _NP,
        median.good_medians,
        optimum=median.least_cost,
        worth=lambda instance, sites, clock: instance.cost(sites),
    ),
    Problem(p.Sat, _NP, sat.models),
    Problem(p.ThreeSat, _NP, sat.models),
    Problem(p.IndependentSet, _NP, graphs.independent_sets, optimum=_LARGEST),
    Problem(p.Clique, _NP, graphs.cliques, optimum=_LARGEST),
    Problem(p.VertexCover, _NP, graphs.vertex_covers, optimum=_SMALLEST),
    Problem(p.DominatingSet, _NP, graphs.dominating_sets, optimum=_SMALLEST),
    Problem(p.ThreeColouring, _NP, graphs.colourings),
    Problem(p.SetCover, _NP, covers.set_covers, optimum=_SMALLEST),
    Problem(p.ThreeDimensionalMatching, _NP, covers.matchings),
    Problem(p.SubsetSum, _NP, sums.subset_sums),
    Problem(p.Partition, _NP, sums.partitions),
]

KNOWN: dict[type, Problem] = {problem.kind: problem for problem in _BUILT_IN}


def problem_of(kind: type) -> Problem:
    for base in kind.__mro__:
        if base in KNOWN:
            return KNOWN[base]
    if issubclass(kind, str | PathLike):
        raise InputError("expected an instance, not a name; `gadgetry.read` opens a file")
    raise InputError(
        f"{kind.__name__} is not a known problem: `gadgetry list` shows them, "
        "and `gadgetry.define_problem` adds one"
    )


def problem_named(name: str | type) -> Problem:
    """By its class, its name or its class's name, in any case and with any hyphens."""
    if isinstance(name, type):
        return problem_of(name)
    if kind := kind_named(name, KNOWN, {kind: problem.name for kind, problem in KNOWN.items()}):
        return KNOWN[kind]
    raise InputError(f"there is no problem {quoted(name)}; `gadgetry list` shows them")
