"""Problems on simple undirected NetworkX graphs. Nodes are any hashable values."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, fields
from itertools import combinations, product
from typing import TYPE_CHECKING, Any, TypeAlias

from gadgetry.problems.base import Instance, chosen_from, counted, subsets
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import integer

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "nx.Graph[Any]"
Nodes: TypeAlias = frozenset[Hashable]


def graph_of(nodes: Any, edges: Any) -> Graph:
    """NetworkX loads here, on first use, so that commands without graphs start quickly."""
    import networkx as nx

    graph: Graph = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from(edges)
    return graph


@dataclass(frozen=True, eq=False, repr=False)
class GraphProblem(Instance):
    """Holds a frozen copy of the graph; `graph.copy()` gives one that can be changed."""

    graph: Graph

    def __post_init__(self) -> None:
        import networkx as nx

        if not isinstance(self.graph, nx.Graph) or self.graph.is_directed():
            raise InputError(f"expected an undirected NetworkX graph, not {quoted(self.graph)}")
        for node in nx.nodes_with_selfloops(self.graph):
            raise InputError(f"node {quoted(node)} has an edge to itself; graphs must be simple")
        self._store(graph=nx.freeze(graph_of(self.graph.nodes(data=True), self.graph.edges())))

    def _rest(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)[1:]}

    def _key(self) -> Hashable:
        edges = frozenset(map(frozenset, self.graph.edges))
        return type(self), frozenset(self.graph), edges, *self._rest().values()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GraphProblem) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        neighbours = {node: list(self.graph[node]) for node in self.graph}
        rest = "".join(f", {name}={value!r}" for name, value in self._rest().items())
        return f"{type(self).__name__}(graph=nx.Graph({neighbours!r}){rest})"

    def measure(self) -> int:
        return len(self.graph) + len(self.graph.edges)

    def summary(self) -> str:
        rest = "".join(f", {name} {value}" for name, value in self._rest().items())
        return f"{counted(len(self.graph), 'node')}, {counted(len(self.graph.edges), 'edge')}{rest}"


@dataclass(frozen=True, eq=False, repr=False)
class ThreeColouring(GraphProblem):
    """Can the nodes get the colours 0, 1 and 2 so that the ends of every edge differ?"""

    def check(self, solution: Any) -> bool:
        return (
            isinstance(solution, Mapping)
            and all(solution.get(node) in (0, 1, 2) for node in self.graph)
            and all(solution[a] != solution[b] for a, b in self.graph.edges)
        )

    def candidates(self) -> Iterator[dict[Hashable, int]]:
        for colours in product(range(3), repeat=len(self.graph)):
            yield dict(zip(self.graph, colours, strict=True))


@dataclass(frozen=True, eq=False, repr=False)
class NodeSetProblem(GraphProblem):
    """A solution is a set of nodes. The size may be any integer, even one that no set has."""

    size: int

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(size=integer(self.size, "the size"))

    def candidates(self) -> Iterator[Nodes]:
        return subsets(self.graph)


class IndependentSet(NodeSetProblem):
    """Are there at least `size` nodes with no edge among them?"""

    def check(self, solution: Any) -> bool:
        nodes = chosen_from(solution, self.graph)
        if nodes is None or len(nodes) < self.size:
            return False
        return not any(a in nodes and b in nodes for a, b in self.graph.edges)


class Clique(NodeSetProblem):
    """Are there at least `size` nodes with every edge among them?"""

    def check(self, solution: Any) -> bool:
        nodes = chosen_from(solution, self.graph)
        if nodes is None or len(nodes) < self.size:
            return False
        return all(self.graph.has_edge(a, b) for a, b in combinations(nodes, 2))


class VertexCover(NodeSetProblem):
    """Do at most `size` nodes touch every edge?"""

    def check(self, solution: Any) -> bool:
        nodes = chosen_from(solution, self.graph)
        if nodes is None or len(nodes) > self.size:
            return False
        return all(a in nodes or b in nodes for a, b in self.graph.edges)


class DominatingSet(NodeSetProblem):
    """Do at most `size` nodes include each node or one of its neighbours?"""

    def check(self, solution: Any) -> bool:
        nodes = chosen_from(solution, self.graph)
        if nodes is None or len(nodes) > self.size:
            return False
        return all(node in nodes or not nodes.isdisjoint(self.graph[node]) for node in self.graph)
