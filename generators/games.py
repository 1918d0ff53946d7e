"""Games with no formula behind them. Their optima are not known."""

import random
from fractions import Fraction

from gadgetry.generators.base import Generated, names, seeded, size
from gadgetry.problems import Client, Game, Site
from gadgetry.problems.errors import InputError
from gadgetry.problems.game import Ties
from gadgetry.problems.numbers import Number, rounded_distance, share

_SIDE = 1000

_Points = dict[str, tuple[int, int]]


def _points(rng: random.Random, ids: list[str]) -> _Points:
    return {name: (rng.randint(0, _SIDE), rng.randint(0, _SIDE)) for name in ids}


def _clients(rng: random.Random, ids: list[str], budget: int) -> list[Client]:
    """Demands from 1 to 5, and budgets a unit from half of `budget` to one and a half."""
    size(budget, "budget", 1)
    drawn = ((name, rng.randint(1, 5), rng.randint(budget // 2, 3 * budget // 2)) for name in ids)
    return [Client(name, demand * per_unit, demand) for name, demand, per_unit in drawn]


def _distance(points: _Points, a: str, b: str) -> Fraction:
    return rounded_distance(points[a], points[b], decimals=0)


def euclidean(
    *,
    sites: int,
    clients: int | None = None,
    p: int = 2,
    r: int = 2,
    budget: int = 1000,
    q: Number = "1/2",
    ties: Ties = "cooperative",
    seed: int = 0,
) -> Generated[Game]:
    """Random points in a square of side 1000, with distances rounded to integers."""
    site_ids = names("s", size(sites, "sites", 1))
    client_ids = names("c", size(sites if clients is None else clients, "clients", 1))
    size(len(site_ids) * len(client_ids), "sites times clients", 1)
    rng = seeded(seed)
    points = _points(rng, [*site_ids, *client_ids])
    game = Game(
        sites=list(map(Site, site_ids)),
        clients=_clients(rng, client_ids, budget),
        costs={i: {j: _distance(points, i, j) for j in client_ids} for i in site_ids},
        p=p,
        r=r,
        q=share(q),
        ties=ties,
        meta={"positions": points},
    )
    return Generated(game)


def network(
    *,
    nodes: int,
    sites: int | None = None,
    edges: int | None = None,
    p: int = 2,
    r: int = 2,
    budget: int = 1000,
    q: Number = "1/2",
    ties: Ties = "cooperative",
    seed: int = 0,
) -> Generated[Game]:
    """A connected road map of random towns. Each is a client, and the first ones are sites."""
    towns = names("n", size(nodes, "nodes", 1))
    most = nodes * (nodes - 1) // 2
    size(most, "pairs of nodes", 0)
    wanted = size(min(3 * nodes // 2, most) if edges is None else edges, "edges", nodes - 1)
    if wanted > most or size(nodes if sites is None else sites, "sites", 1) > nodes:
        raise InputError(f"{nodes} nodes allow at most {nodes} sites and {most} edges")
    rng = seeded(seed)
    points = _points(rng, towns)
    game = Game(
        sites=list(map(Site, towns[:sites])),
        clients=_clients(rng, towns, budget),
        edges=[(a, b, _distance(points, a, b)) for a, b in _roads(points, wanted)],
        p=p,
        r=r,
        q=share(q),
        ties=ties,
        meta={"positions": points},
    )
    return Generated(game)


def _roads(points: _Points, count: int) -> list[tuple[str, str]]:
    """A minimum spanning tree, and then the shortest other roads."""
    from networkx.utils import UnionFind

    pairs = sorted(
        ((ax - bx) ** 2 + (ay - by) ** 2, a, b)
        for a, (ax, ay) in points.items()
        for b, (bx, by) in points.items()
        if a < b
    )
    parts: UnionFind[str] = UnionFind(points)
    tree: list[tuple[str, str]] = []
    others: list[tuple[str, str]] = []
    for _, a, b in pairs:
        if parts[a] != parts[b]:
            parts.union(a, b)
            tree.append((a, b))
        elif len(others) < count - len(points) + 1:
            others.append((a, b))
    return tree + others
