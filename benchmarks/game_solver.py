"""The game solver against both baselines."""

import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

import numpy  # noqa: F401  Loaded before the clock starts, as is CP-SAT.
from ortools.sat.python import cp_model  # noqa: F401

import gadgetry
from benchmarks.baselines import bounded_cp_sat, papers_enumeration
from benchmarks.harness import DATA, SEEDS, head, median, ratio, require_same, row, series
from gadgetry.generators import Generated, disguise, euclidean, planted_2qbf, random_2qbf
from gadgetry.problems import Game, PMedian
from gadgetry.problems.network import Network

BASELINE_CAP = 15


@dataclass
class Case:
    name: str
    build: Callable[[int], Game]
    cap: float = 60


def _hidden(source: Any, seed: int) -> Game:
    network = Generated(gadgetry.reduce(source).target)
    game: Game = disguise(network, seed=seed, scale=Fraction(1009 + seed, 7)).instance
    return game


def _random(p: int, l: int, k: int, seed: int) -> Game:
    return _hidden(random_2qbf(exists=p, forall=l, terms=k, seed=seed).instance, seed)


def _planted_false(p: int, l: int, k: int, seed: int) -> Game:
    return _hidden(
        planted_2qbf(exists=p, forall=l, terms=k, answer=False, seed=seed).instance, seed
    )


def _file(name: str, seed: int) -> Game:
    return _hidden(gadgetry.read(DATA / name), seed)


def _points(sites: int, p: int, seed: int) -> Game:
    return euclidean(sites=sites, p=p, r=p, seed=seed).instance


def _pmed(name: str, as_competitor: bool, seed: int) -> Game:
    game = _hidden(gadgetry.read(DATA / "pmed" / f"{name}.txt"), seed)
    return replace(game, p=0, r=game.p) if as_competitor else game


def _like_pmed(nodes: int, p: int, seed: int) -> Game:
    """A random graph with OR-Library's proportions: nodes²/50 edges of length 1 to 100."""
    rng = random.Random(seed)
    pairs = [(a, a + 1) for a in range(nodes - 1)]
    pairs += [(rng.randrange(nodes), rng.randrange(nodes)) for _ in range(nodes**2 // 50 - nodes)]
    network = Network((a, b, rng.randint(1, 100)) for a, b in pairs)
    rows = (network.distances(a) for a in range(nodes))
    return _hidden(PMedian([[Fraction(d[b]) for b in range(nodes)] for d in rows], p), seed)


def _cases() -> Iterator[Case]:
    for shape in ((2, 3, 3), (6, 8, 40), (12, 12, 100), (20, 20, 140), (20, 20, 200)):
        yield Case(f"Theorem 1, random {shape}", partial(_random, *shape))
    yield Case("Theorem 1, planted false (20, 20, 200)", partial(_planted_false, 20, 20, 200))
    for shape in ((24, 24, 300), (28, 28, 350), (40, 40, 500)):
        yield Case(f"Theorem 1, random {shape}", partial(_random, *shape))
    for sites, p in ((16, 3), (50, 3), (100, 5)):
        yield Case(f"points, {sites} sites, p = r = {p}", partial(_points, sites, p))
    for p in (5, 30, 100):
        yield Case(f"like pmed, 300 nodes, p = {p}, r = 0", partial(_like_pmed, 300, p), 20)
    if not DATA.is_dir():
        print("../shared/data is absent, so the public files are left out")
        return
    for name in ("langford_4", "langford_6"):
        yield Case(name, partial(_file, f"xc/{name}.xc"))
    for name in ("qbfeval17_small-bug1-fixpoint-3", "bfss_factorization8"):
        yield Case(name, partial(_file, f"qdimacs/{name}.qdimacs"), 300)
    for name in ("pmed1", "pmed2", "pmed6"):
        yield Case(f"{name}, r = 0", partial(_pmed, name, False), 20)
        yield Case(f"{name}, p = 0", partial(_pmed, name, True), 20)


def _ours(game: Game) -> Any:
    return gadgetry.solve(game).value


def run(only: str) -> None:
    head("Instances", "Ours", "Peak", "Enumeration", "CP-SAT")
    for case in (case for case in _cases() if only in case.name):
        builds = [partial(case.build, seed) for seed in SEEDS]
        game, ours = builds[0](), series(builds, _ours, case.cap)
        if not (middle := median(ours)).finished:
            row(case.name, middle, "", "", "")
            continue
        pairs = math.comb(len(game.sites), game.p) * math.comb(len(game.sites) - game.p, game.r)
        plain = series(builds, papers_enumeration, BASELINE_CAP) if pairs < 10**9 else None
        bounded = series(builds, bounded_cp_sat, BASELINE_CAP)
        for timings in zip(ours, bounded, plain or bounded, strict=True):
            require_same((timing.result for timing in timings if timing.finished), case.name)
        row(
            case.name,
            middle,
            f"{middle.megabytes:.0f} MB",
            ratio(median(plain), middle) if plain else f"10^{int(math.log10(pairs))} plays",
            ratio(median(bounded), middle),
        )
