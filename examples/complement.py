"""A reduction of one's own. Test it with `gadgetry check complement.py`."""

import networkx as nx

from gadgetry import reduction
from gadgetry.problems import Clique, IndependentSet


@reduction
def complement(source: IndependentSet) -> Clique:
    return Clique(graph=nx.complement(source.graph), size=source.size)
