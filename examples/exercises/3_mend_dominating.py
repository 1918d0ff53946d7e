"""Exercise 3. This reduction is right for most graphs. Mend it for the others."""

import networkx as nx

from gadgetry import reduction
from gadgetry.problems import DominatingSet, VertexCover


@reduction
def cover_to_dominating(source: VertexCover) -> DominatingSet:
    """Each edge gets a new node, which only that edge's ends can dominate."""
    graph: nx.Graph[object] = nx.Graph(source.graph)
    for a, b in source.graph.edges:
        graph.add_edges_from([(a, ("edge", a, b)), (b, ("edge", a, b))])
    return DominatingSet(graph, source.size)
