"""Exercise 1. Write a reduction from Clique to Vertex Cover.

`networkx.complement(graph)` may help, and `len(graph)` counts the nodes.
"""

from gadgetry import reduction
from gadgetry.problems import Clique, VertexCover


@reduction
def clique_to_cover(source: Clique) -> VertexCover:
    raise NotImplementedError("return VertexCover(graph, size)")
