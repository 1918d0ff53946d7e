"""DIMACS `.col` graphs. The comments `c problem: NAME` and `c size: N` say what is asked."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from gadgetry.formats.limits import MAX_NODES, within
from gadgetry.formats.output import comments
from gadgetry.formats.text import Text, whole_number, words
from gadgetry.problems import ThreeColouring
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.graphs import Graph, GraphProblem, NodeSetProblem, graph_of
from gadgetry.problems.names import NAMES, kind_named, name_of

_QUESTION = re.compile(r"c\s+(problem|size)\s*:\s*(\S+)", re.IGNORECASE)


def read_col(text: Text, *, problem: str | None = None, size: int | None = None) -> GraphProblem:
    nodes = declared = header_line = None
    edges, said = [], {}
    for line in text.lines():
        if line[0] in "cC#":
            if match := _QUESTION.fullmatch(line):
                said[match[1].lower()] = match[2]
            continue
        kind, *fields = words(line.lower()) or [","]
        if kind == "p" and nodes is None and len(fields) == 3:
            nodes, declared = map(whole_number, fields[1:])
            within(nodes, "nodes", MAX_NODES)
            header_line = text.line
        elif nodes is None:
            raise InputError(f"expected the header 'p edge NODES EDGES', not {quoted(line)}")
        elif kind == "e" and len(fields) == 2:
            edges.append(_edge(fields, nodes))
        elif kind in ("n", "s", "d", "v", "x"):  # Weights, solutions and geometry.
            text.warn(f"'{kind}' lines are ignored", once=True)
        else:
            raise InputError(f"expected an edge 'e A B', not {quoted(line)}")
    if nodes is None:
        raise InputError("there is no header 'p edge NODES EDGES'")
    text.line = header_line
    if declared not in (len(edges), len(set(edges))):  # Files may list each edge twice.
        text.warn(f"the header says {declared} edges, but there are {len(set(edges))}")
    text.line = None
    return _asked(graph_of(range(1, nodes + 1), edges), said, problem, size)


def _edge(fields: list[str], nodes: int) -> tuple[int, int]:
    a, b = sorted(map(whole_number, fields))
    if a < 1 or b > nodes:
        raise InputError(f"nodes are numbered from 1 to {nodes}")
    if a == b:
        raise InputError(f"node {a} has an edge to itself; graphs must be simple")
    return a, b


def _asked(
    graph: Graph, said: Mapping[str, str], problem: str | None, size: int | None
) -> GraphProblem:
    known = [kind for kind in NAMES if issubclass(kind, GraphProblem)]
    # Other people's files use the word "problem" for other things.
    own = kind_named(said.get("problem", ""), known)
    kind = kind_named(problem, known) if problem else own or ThreeColouring
    if kind is None:
        raise InputError(f"a graph's problem is one of {', '.join(map(name_of, known))}")
    if size is None and kind is own and "size" in said:
        size = whole_number(said["size"])
    if not issubclass(kind, NodeSetProblem):
        if size is not None:
            raise InputError("3-colouring has no size; name another problem with --problem")
        return ThreeColouring(graph)
    if size is None:
        raise InputError(f"{name_of(kind)} needs a size; give it with --size")
    return kind(graph, size)


def write_col(instance: GraphProblem, notes: Mapping[str, Any]) -> Iterator[str]:
    """Nodes are numbered from 1 in their order."""
    graph = instance.graph
    yield from comments("c", {**notes, "problem": name_of(type(instance)), **instance._rest()})
    yield f"p edge {len(graph)} {len(graph.edges)}\n"
    number = {node: n for n, node in enumerate(graph, 1)}
    yield from (f"e {number[a]} {number[b]}\n" for a, b in graph.edges)
