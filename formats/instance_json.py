"""The format `gadgetry/instance`: any problem but the game, with its class's fields as keys."""

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import MISSING, fields
from fractions import Fraction
from typing import Any

from gadgetry.formats.json_document import VERSION, Document, block, check_nesting, dumps
from gadgetry.problems import Game
from gadgetry.problems.base import require_distinct
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.graphs import Graph, GraphProblem, graph_of
from gadgetry.problems.names import NAMES, kind_named, name_of
from gadgetry.problems.numbers import exact

FORMAT = "gadgetry/instance"

_KINDS = [kind for kind in NAMES if kind is not Game]
_INTEGERS = ("size", "target", "p")
_ROWS = ("terms", "clauses", "sets", "triples", "distances", "edges")


def read_instance(document: Document) -> Any:
    name = document.field("problem")
    if (kind := kind_named(str(name), _KINDS)) is None:
        raise InputError(f"there is no problem {quoted(name)}; `gadgetry list` shows them")
    required = [f.name for f in fields(kind) if f.default is MISSING and f.name != "graph"]
    required += ["nodes", "edges"] if issubclass(kind, GraphProblem) else []
    optional = [f.name for f in fields(kind) if f.default is not MISSING]
    document.path = ()
    keys = document.record(
        document.root, ["format", "version", "problem", *required], [*optional, "meta"]
    )
    values = {key: _value(document, key) for key in (*required, *optional) if key in keys}
    if issubclass(kind, GraphProblem):
        values["graph"] = _graph(document, values.pop("nodes"), values.pop("edges"))
    try:
        return kind(**values)
    except InputError:
        _stand_at_fault(document, kind, values)
        raise


def _stand_at_fault(document: Document, kind: type, values: dict[str, Any]) -> None:
    """Find the first member of the long list that the problem refuses, for the error's line."""
    document.path = ()
    for key in values.keys() & {*_ROWS, "numbers"} - {"distances"}:

        def is_refused(count: int, key: str = key) -> bool:
            try:
                kind(**values | {key: values[key][:count]})
            except InputError:
                return True
            return False

        if count := bisect_left(range(len(values[key]) + 1), True, key=is_refused):
            document.field(key)
            document.path = (*document.path, count - 1)


def _value(document: Document, key: str) -> Any:
    if key == "threshold":
        value = document.field(key)
        number = None if value is None else exact(value, "the threshold")
        return int(number) if number is not None and number.denominator == 1 else number
    if key in _INTEGERS:
        return document.integer(key)
    members = []
    for member in document.items(key):
        if key in _ROWS and not isinstance(member, list):
            raise InputError(f"each member of {quoted(key)} is a list, not {quoted(member)}")
        check_nesting(member)
        members.append(_hashable(member))
    return members


def _hashable(value: Any) -> Hashable:
    if isinstance(value, dict) or value is None:
        raise InputError(f"expected a number, a string or a list, not {quoted(value)}")
    return tuple(map(_hashable, value)) if isinstance(value, list) else value


def _graph(document: Document, nodes: list[Hashable], edges: list[tuple[Hashable, ...]]) -> Graph:
    document.field("nodes")
    require_distinct(nodes, "node")
    known = set(nodes)
    for _, edge in zip(document.items("edges"), edges, strict=True):
        if len(edge) != 2 or not known.issuperset(edge):
            raise InputError(f"an edge joins two of the nodes, unlike {quoted(list(edge))}")
    return graph_of(nodes, edges)


def _plain(value: Any) -> Any:
    """Strings, integers and tuples of them read back as they were. Other labels become text."""
    if isinstance(value, tuple | list):
        return list(map(_plain, value))
    if isinstance(value, frozenset):
        return "{" + ", ".join(sorted(map(repr, value))) + "}"
    return value if isinstance(value, str | int | Fraction) else repr(value)


def instance_data(instance: Any) -> dict[str, Any]:
    values = {field.name: getattr(instance, field.name) for field in fields(instance)}
    if isinstance(instance, GraphProblem):
        graph = values.pop("graph")
        values = {"nodes": list(graph), "edges": list(graph.edges), **values}
    data = {key: _plain(value) for key, value in values.items() if value is not None}
    for key in data.keys() & {"nodes", "elements", "x", "y", "z"}:
        require_distinct([dumps(label) for label in data[key]], "once written, the label")
    return {"format": FORMAT, "version": VERSION, "problem": name_of(type(instance)), **data}


def write_instance(instance: Any, notes: Mapping[str, Any]) -> Iterator[str]:
    data = instance_data(instance)
    yield dumps({key: value for key, value in data.items() if not isinstance(value, list)})[:-1]
    for key, value in data.items():
        if key in _ROWS:
            yield from block(key, "[]", map(dumps, value))
        elif isinstance(value, list):
            yield f',\n "{key}": {dumps(value)}'
    yield f',\n "meta": {dumps(notes)}}}\n' if notes else "}\n"
