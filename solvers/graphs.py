"""Graph problems as SAT: variable n chooses the n-th node."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import combinations

from gadgetry.problems import Clique, DominatingSet, IndependentSet, ThreeColouring, VertexCover
from gadgetry.problems.graphs import Graph, Nodes, NodeSetProblem
from gadgetry.solvers.clock import Clock
from gadgetry.solvers.oracle import Oracle


def _numbers(graph: Graph) -> dict[Hashable, int]:
    return {node: number for number, node in enumerate(graph, 1)}


def _node_sets(
    instance: NodeSetProblem, clauses: Iterable[Iterable[Hashable]], sign: int, clock: Clock
) -> Iterator[Nodes]:
    """With sign 1, at most `size` nodes that hit every clause; with -1, the nodes left out do."""
    number = _numbers(instance.graph)
    with Oracle(len(number), clock, ([sign * number[v] for v in c] for c in clauses)) as oracle:
        (oracle.at_most if sign > 0 else oracle.at_least)(list(number.values()), instance.size)
        for model in oracle.models(len(number)):
            yield frozenset(node for node, n in number.items() if n in model)


def independent_sets(instance: IndependentSet, clock: Clock) -> Iterator[Nodes]:
    return _node_sets(instance, instance.graph.edges, -1, clock)


def cliques(instance: Clique, clock: Clock) -> Iterator[Nodes]:
    graph = instance.graph
    return _node_sets(
        instance, (p for p in combinations(graph, 2) if not graph.has_edge(*p)), -1, clock
    )


def vertex_covers(instance: VertexCover, clock: Clock) -> Iterator[Nodes]:
    return _node_sets(instance, instance.graph.edges, 1, clock)


def dominating_sets(instance: DominatingSet, clock: Clock) -> Iterator[Nodes]:
    return _node_sets(instance, ([v, *instance.graph[v]] for v in instance.graph), 1, clock)


def colourings(instance: ThreeColouring, clock: Clock) -> Iterator[dict[Hashable, int]]:
    has = {node: range(3 * n - 2, 3 * n + 1) for node, n in _numbers(instance.graph).items()}
    with Oracle(3 * len(has), clock, has.values()) as oracle:
        for colours in has.values():
            oracle.at_most(colours, 1)
        for a, b in instance.graph.edges:
            for colour in range(3):
                oracle.add([-has[a][colour], -has[b][colour]])
        for model in oracle.models(3 * len(has)):
            yield {node: [v in model for v in colours].index(True) for node, colours in has.items()}
