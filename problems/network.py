"""Shortest paths in scaled integers, cut off at a distance."""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Node = TypeVar("Node", bound=Hashable)


class Network(Generic[Node]):
    """An undirected network.

    NetworkX scans every edge of a node that it reaches. Here edges are sorted by length and the
    scan stops at the cut-off, which matters at a literal with thousands of long edges.
    """

    def __init__(self, edges: Iterable[tuple[Node, Node, int]]) -> None:
        self._around: dict[Node, list[tuple[int, Node]]] = defaultdict(list)
        for a, b, length in edges:
            self._around[a].append((length, b))
            self._around[b].append((length, a))
        for around in self._around.values():
            around.sort(key=lambda edge: edge[0])

    def distances(self, start: Node, limit: int | None = None) -> dict[Node, int]:
        """The distance to every node within the limit."""
        best = {start: 0}
        queue = [(0, 0, start)]
        pushed = 0
        while queue:
            distance, _, node = heapq.heappop(queue)
            if distance > best[node]:
                continue
            for length, neighbour in self._around.get(node, ()):
                further = distance + length
                if limit is not None and further > limit:
                    break
                if neighbour not in best or further < best[neighbour]:
                    best[neighbour] = further
                    pushed += 1
                    heapq.heappush(queue, (further, pushed, neighbour))
        return best
