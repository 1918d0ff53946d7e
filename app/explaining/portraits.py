"""Any instance as a picture, with a solution marked."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from gadgetry import problems as p
from gadgetry import wording
from gadgetry.explaining.gadgets import literal_text
from gadgetry.explaining.maps import MOST_NODES, map_picture, node_ids
from gadgetry.explaining.picture import (
    FLAT,
    Label,
    Line,
    Node,
    Picture,
    flat_width,
    played,
    short,
    width_of,
)
from gadgetry.explaining.placing import by_distance, extent, on_a_circle, spread
from gadgetry.problems.covers import SetFamily
from gadgetry.problems.formulas import Dnf, true_literals
from gadgetry.problems.graphs import GraphProblem
from gadgetry.problems.numbers import brief
from gadgetry.problems.sums import NumberProblem

_MOST_ROWS, _MOST_IN_A_ROW, _MOST_GRAPH_NODES, _MOST_ON_A_CIRCLE = 40, 10, 80, 6

_Row = tuple[str, list[tuple[str, bool]]]  # A heading, and its items with whether each is marked.


def portrait(
    instance: Any, solution: Any = None, *, outcome: p.Outcome | None = None, note: str = ""
) -> Picture:
    """A game shows `outcome`, and any other problem `solution`."""
    title = wording.instance_text(instance)[:400]
    if isinstance(instance, p.Game) and len(node_ids(instance)) <= MOST_NODES:
        picture = played(map_picture(instance), instance, outcome)
    elif isinstance(instance, GraphProblem) and len(instance.graph) <= _MOST_GRAPH_NODES:
        picture = _graph(instance, solution)
    elif isinstance(instance, p.Game | GraphProblem):
        picture, note = Picture(title, 0, 6), f"Too large to draw. {note}"
    else:
        picture = _listed(_rows(instance, solution))
    picture.title = title
    picture.add_notes(title, note)
    return picture


def _graph(instance: GraphProblem, solution: Any) -> Picture:
    nodes = list(instance.graph)
    number = {node: n for n, node in enumerate(nodes)}
    edges = [(number[a], number[b], 1.0) for a, b in instance.graph.edges]
    is_dense = 4 * len(edges) > len(nodes) ** 2
    small = len(nodes) <= _MOST_ON_A_CIRCLE * (1 + is_dense)
    points = on_a_circle(len(nodes)) if small else by_distance(len(nodes), edges)
    sizes = [(flat_width(short(node)), FLAT) for node in nodes]
    side = 60 + 28 * len(nodes) if small else 150 * math.sqrt(len(nodes))
    boxes = spread(points, sizes, side, gap=20)
    picture = Picture("", *extent(boxes))
    for node, box in zip(nodes, boxes, strict=True):
        state = mark = ""
        if isinstance(solution, Mapping) and solution.get(node) in (0, 1, 2):
            state, mark = f"colour{int(solution[node])}", "ABC"[int(solution[node])]
        elif isinstance(solution, Collection) and node in solution:
            state, mark = "chosen", "✓"
        picture.nodes.append(Node(*box, short(node), "round", state, mark, title=str(node)))
    picture.lines = [Line((boxes[a][:2], boxes[b][:2])) for a, b, _ in edges]
    return picture


def _rows(instance: Any, solution: Any) -> Iterator[_Row]:
    chosen = solution or ()
    if isinstance(instance, Dnf | p.ForallExists):
        true = true_literals(solution or {})
        is_dnf = isinstance(instance, Dnf)
        for n, row in enumerate(getattr(instance, "terms" if is_dnf else "clauses"), 1):
            name = "term" if is_dnf else "clause"
            yield f"{name} {n}", [(literal_text(a), a in true) for a in row]
    elif isinstance(instance, p.Sat):
        values = solution or {}
        for n, clause in enumerate(instance.clauses, 1):
            marks = (values.get(abs(a)) == (a > 0) for a in clause)
            names = (f"{'¬' * (a < 0)}x{abs(a)}" for a in clause)
            yield f"clause {n}", list(zip(names, marks, strict=True))
    elif isinstance(instance, SetFamily):
        yield "elements", [(str(element), False) for element in instance.elements]
        yield from _chosen_rows("set", instance.sets, chosen)
    elif isinstance(instance, p.ThreeDimensionalMatching):
        yield from _chosen_rows("triple", instance.triples, chosen)
    elif isinstance(instance, p.PMedian):
        yield from _chosen_rows("site", (map(brief, row) for row in instance.distances), chosen)
    elif isinstance(instance, NumberProblem):
        if isinstance(instance, p.SubsetSum):
            yield "target", [(str(instance.target), False)]
        yield from _chosen_rows("number", ([n] for n in instance.numbers), chosen)


def _chosen_rows(name: str, rows: Iterable[Iterable[Any]], chosen: Any) -> Iterator[_Row]:
    for n, row in enumerate(rows):
        yield f"{name} {n + 1}", [(str(item), n in chosen) for item in row]


def _listed(all_rows: Iterator[_Row]) -> Picture:
    rows, picture = list(islice(all_rows, _MOST_ROWS + 1)), Picture("", 0, 6)
    left = 20 + max((width_of(heading) for heading, _ in rows), default=0)
    for heading, items in rows[:_MOST_ROWS]:
        x, y = left, picture.height + FLAT / 2
        picture.labels.append(Label(10, y, heading, "note"))
        for text, marked in items[:_MOST_IN_A_ROW]:
            width = flat_width(label := short(text, 40))
            state, mark = ("chosen", "✓") if marked else ("", "")
            picture.nodes.append(Node(x + width / 2, y, width, FLAT, label, "box", state, mark))
            x += width + 5
        if not 0 < len(items) <= _MOST_IN_A_ROW:
            rest = f"… {len(items):,} in all" if items else "empty"
            picture.labels.append(Label(x, y, rest, "note"))
            x += width_of(rest)
        picture.width, picture.height = max(picture.width, x + 5), picture.height + FLAT + 5
    picture.add_notes(f"… Only the first {_MOST_ROWS} rows are shown." * (len(rows) > _MOST_ROWS))
    return picture
