"""Complete lists of each problem's smallest instances, in levels of growing size."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product
from typing import Any, TypeAlias, TypeVar

from gadgetry import problems as p
from gadgetry.generators.base import names
from gadgetry.problems.base import counted, subsets
from gadgetry.problems.formulas import Term, negated
from gadgetry.problems.graphs import Graph, graph_of

T = TypeVar("T")

# What is covered once this level and those before it are done, and the level's instances.
Levels: TypeAlias = Iterator[tuple[str, Iterable[Any]]]


def _multisets(pool: Iterable[T], count: int) -> Iterator[tuple[T, ...]]:
    return combinations_with_replacement(pool, count)


def _graphs(nodes: int) -> list[Graph]:
    if nodes > 4:
        from networkx import graph_atlas_g

        return [graph for graph in graph_atlas_g() if len(graph) == nodes]
    return [graph_of(range(nodes), sorted(e)) for e in subsets(combinations(range(nodes), 2))]


def graphs(kind: Any) -> Levels:
    for nodes in range(6):
        covered = counted(nodes, "node") + (" (at 5, one graph of each shape)" if nodes > 4 else "")
        if kind is p.ThreeColouring:
            yield covered, map(kind, _graphs(nodes))
        else:
            yield covered, [kind(g, size) for g in _graphs(nodes) for size in range(nodes + 2)]


def sat(kind: Any) -> Levels:
    literals, widths = (1, -1, 2, -2), (3,) if kind is p.ThreeSat else (0, 1, 2)
    clauses = [clause for width in widths for clause in _multisets(literals, width)]
    for count in range(3):
        covered = f"{counted(count, 'clause')} of at most {widths[-1]} literals on 2 variables"
        yield covered, map(kind, _multisets(clauses, count))
    widest = 3 if kind is p.ThreeSat else 5
    signs = (s for width in range(1, widest + 1) for s in product((1, -1), repeat=width))
    pinned = ([range(1, len(s) + 1), *([v * a] for v, a in enumerate(s, 1))] for s in signs)
    yield f"{covered}, and 1 of {widest} under every assignment", map(kind, pinned)


def formulas(kind: Any, x_widths: Sequence[int], y_widths: Sequence[int]) -> Levels:
    def parts(name: str, widths: Sequence[int]) -> list[Term]:
        return [part for width in widths for part in _multisets((name, negated(name)), width)]

    terms = [a + b for a in parts("x1", x_widths) for b in parts("y1", y_widths)]
    for count in range(4 if len(terms) <= 6 else 3):
        found = [kind(["x1"], ["y1"], chosen) for chosen in _multisets(terms, count)]
        if issubclass(kind, p.MaxMin):
            found = [replace(f, threshold=value) for f in found for value in range(count + 2)]
        covered = f"{counted(count, 'term')} of at most {x_widths[-1] + y_widths[-1]} literals"
        yield f"{covered} on 1 + 1 variables", found


def e3sets() -> Levels:
    yield "0 elements", [p.E3Set([], [])]
    yield "3 elements and 2 sets", [p.E3Set([1, 2, 3], [(1, 2, 3)] * count) for count in range(3)]
    six, first = range(1, 7), (1, 2, 3)
    families = [[], [first], *([first, other] for other in combinations(six, 3))]
    yield "6 elements and 2 sets, up to renaming", [p.E3Set(six, sets) for sets in families]


def covers(kind: Any) -> Levels:
    for count in range(4):
        elements = range(1, count + 1)
        families = [f for n in range(3) for f in _multisets(map(sorted, subsets(elements)), n)]
        if kind is p.SetCover:
            found = [
                kind(elements, sets, size) for sets in families for size in range(len(sets) + 2)
            ]
        else:
            found = [kind(elements, sets) for sets in families]
        yield f"{counted(count, 'element')} and 2 sets", found


def matchings() -> Levels:
    for count in range(3):
        side = range(count)
        triples: list[Any] = list(product(side, repeat=3))
        found = [t for n in range(4) for t in _multisets(triples, n)]
        covered = f"{counted(count, 'member')} a side and 3 triples"
        yield covered, [p.ThreeDimensionalMatching(side, side, side, t) for t in found]


def sums(kind: Any) -> Levels:
    for count in range(4):
        lists = list(_multisets(range(5), count))
        if kind is p.SubsetSum:
            found = [kind(numbers, t) for numbers in lists for t in range(sum(numbers) + 2)]
        else:
            found = list(map(kind, lists))
        yield f"{counted(count, 'number')} from 0 to 4", found


def _tables(sites: int, clients: int, top: int) -> Iterator[tuple[tuple[Fraction, ...], ...]]:
    return _multisets(product(map(Fraction, range(top + 1)), repeat=clients), sites)


def p_medians() -> Levels:
    for clients in range(3):
        found = [
            p.PMedian(table, opened, Fraction(threshold))
            for sites in (1, 2)
            for table in _tables(sites, clients, top=1)
            for opened in range(1, sites + 1)
            for threshold in range(-1, clients + 1)
        ]
        yield f"2 sites and {counted(clients, 'client')} at distance 0 or 1", found


def games() -> Levels:
    for count in range(3):
        ids = names("s", count)
        found = [
            p.Game(
                sites=list(map(p.Site, ids)),
                clients=[p.Client("c1", 2)],
                costs={site: {"c1": row[0]} for site, row in zip(ids, table, strict=True)},
                p=leader,
                r=competitor,
                threshold=Fraction(threshold),
            )
            for table in _tables(count, 1, top=2)
            for leader in range(count + 1)
            for competitor in range(count - leader + 1)
            for threshold in range(3)
        ]
        yield f"{counted(count, 'site')} and 1 client with a budget of 2, in integers", found
