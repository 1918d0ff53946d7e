"""An instance with one part left out.

Hypothesis shrinks the draws behind an instance, and can stall where later draws depend on earlier
ones. Dropping parts of the instance itself finishes the job.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gadgetry.problems.base import Instance
from gadgetry.problems.errors import InputError
from gadgetry.problems.graphs import GraphProblem, graph_of

_LISTS = ("terms", "clauses", "sets", "triples", "numbers", "x", "y", "edges", "clients", "sites")


def without_one_part(instance: Any) -> Iterator[Any]:
    """A user's own type is left alone: its strategy may promise more than the type does."""
    for changes in _changes(instance) if isinstance(instance, Instance) else ():
        with suppress(InputError):  # Another part still needs the one that was dropped.
            yield replace(instance, **changes)


def _changes(instance: Any) -> Iterator[dict[str, Any]]:
    for name in _LISTS:
        parts = getattr(instance, name, ())
        yield from ({name: parts[:n] + parts[n + 1 :]} for n in range(len(parts)))
    if isinstance(instance, GraphProblem):
        nodes, edges = list(instance.graph), list(instance.graph.edges)
        for node in nodes:
            rest = [n for n in nodes if n != node]
            yield {"graph": graph_of(rest, (edge for edge in edges if node not in edge))}
        yield from ({"graph": graph_of(nodes, (e for e in edges if e != edge))} for edge in edges)
