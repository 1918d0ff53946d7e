"""Exercise 4. This reduction turns every yes into a yes. Mend the other direction."""

from itertools import combinations

import networkx as nx

from gadgetry import reduction
from gadgetry.problems import IndependentSet, ThreeSat


@reduction
def sat_to_triangles(source: ThreeSat) -> IndependentSet:
    """Node (c, i) is literal i of clause c. A set picks a true literal in each clause."""
    literal = {(c, i): a for c, clause in enumerate(source.clauses) for i, a in enumerate(clause)}
    graph: nx.Graph[tuple[int, int]] = nx.Graph()
    graph.add_nodes_from(literal)
    for u, v in combinations(literal, 2):
        if v == (u[0], u[1] + 1) or literal[u] == -literal[v]:
            graph.add_edge(u, v)
    return IndependentSet(graph, len(source.clauses))
