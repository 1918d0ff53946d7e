"""Where each problem's test instances come from."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from hypothesis import strategies as st

from gadgetry import problems as p
from gadgetry.catalogue import problem_of
from gadgetry.generators import smallest, strategies
from gadgetry.problems.errors import InputError
from gadgetry.solvers.clock import Clock


@dataclass(frozen=True)
class Samples:
    strategy: st.SearchStrategy[Any]
    levels: Callable[[], smallest.Levels]


@st.composite
def _at_the_boundary(draw: st.DrawFn, instances: st.SearchStrategy[Any], field: str) -> Any:
    """Set a size or a threshold to the optimum, or just to one side of it."""
    instance = draw(instances)
    optimum = problem_of(type(instance)).optimum
    assert optimum is not None
    value, solution = optimum(instance, Clock())
    centre = len(instance.sets) if solution is None else value  # A set cover may have no solution.
    return replace(
        instance, **{field: max(0, centre + draw(st.sampled_from((0, 1, -1, 1, -1, 2))))}
    )


def _formulas(kind: Any, x: tuple[int, int], y: tuple[int, int], small: tuple[int, ...]) -> Samples:
    drawn = strategies.formulas(kind, x, y)
    if issubclass(kind, p.MaxMin):
        drawn = _at_the_boundary(drawn, "threshold")
    return Samples(drawn, partial(smallest.formulas, kind, range(x[0], 2), small))


def _node_sets(kind: Any) -> Samples:
    drawn = _at_the_boundary(strategies.graphs().map(lambda graph: kind(graph, 0)), "size")
    return Samples(drawn, partial(smallest.graphs, kind))


def _built_in() -> dict[type, Samples]:
    set_covers = strategies.families().map(lambda family: p.SetCover(*family, 0))
    return {
        p.Game: Samples(_at_the_boundary(strategies.games(), "threshold"), smallest.games),
        p.ExistsForall: _formulas(p.ExistsForall, (0, 3), (0, 5), (0, 1)),
        p.ExistsForall34: _formulas(p.ExistsForall34, (1, 1), (2, 3), (2, 3)),
        p.ExistsForall12: _formulas(p.ExistsForall12, (1, 1), (0, 1), (0, 1)),
        p.ForallExists: Samples(
            strategies.forall_exists(), partial(smallest.formulas, p.ForallExists, (0, 1), (0, 1))
        ),
        p.MaxMin: _formulas(p.MaxMin, (0, 2), (0, 3), (0, 1)),
        p.MaxMin12: _formulas(p.MaxMin12, (1, 1), (0, 1), (0, 1)),
        p.ExactCover: Samples(strategies.exact_covers(), partial(smallest.covers, p.ExactCover)),
        p.E3Set: Samples(strategies.e3sets(), smallest.e3sets),
        p.PMedian: Samples(
            _at_the_boundary(strategies.p_medians(), "threshold"), smallest.p_medians
        ),
        p.Sat: Samples(strategies.sat(p.Sat, (0, 7), 5), partial(smallest.sat, p.Sat)),
        p.ThreeSat: Samples(
            strategies.sat(p.ThreeSat, (3, 3), 4), partial(smallest.sat, p.ThreeSat)
        ),
        **{k: _node_sets(k) for k in (p.IndependentSet, p.Clique, p.VertexCover, p.DominatingSet)},
        p.ThreeColouring: Samples(
            strategies.graphs().map(p.ThreeColouring), partial(smallest.graphs, p.ThreeColouring)
        ),
        p.SetCover: Samples(
            _at_the_boundary(set_covers, "size"), partial(smallest.covers, p.SetCover)
        ),
        p.ThreeDimensionalMatching: Samples(strategies.matchings(), smallest.matchings),
        p.SubsetSum: Samples(strategies.subset_sums(), partial(smallest.sums, p.SubsetSum)),
        p.Partition: Samples(strategies.partitions(), partial(smallest.sums, p.Partition)),
    }


def samples_of(kind: type) -> Samples:
    problem = problem_of(kind)
    if problem.strategy is not None:
        listed = problem.smallest
        return Samples(
            problem.strategy, lambda: iter([("the listed instances", listed())] if listed else [])
        )
    if kind not in (built_in := _built_in()):
        raise InputError(f"{kind.__name__} needs a strategy to be the source of a reduction")
    return built_in[kind]
