"""GraphML, streamed in both directions. Numbers are exact strings.

A node with `production_cost` is a site, and one with `budget` is a client. A cost table becomes a
directed graph from `site:ID` to `client:ID`.
"""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from gadgetry.formats.json_document import Document, check_nesting, dumps, number_text
from gadgetry.formats.limits import MAX_NESTING
from gadgetry.formats.text import Text, whole_number
from gadgetry.problems import Client, Game, Site
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.game import Edge, valid_edge

_KEYS = {
    "graph": ("p", "r", "q", "ties", "threshold", "meta"),
    "node": ("production_cost", "budget", "demand"),
    "edge": ("length",),
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _name(text: str) -> str:
    if _NOT_XML.search(text):
        raise InputError(f"XML cannot hold the id {quoted(text)}")
    return quoteattr(text)


def _data(values: Mapping[str, Any]) -> str:
    texts = {
        k: v if isinstance(v, str) else number_text(v) for k, v in values.items() if v is not None
    }
    return "".join(f'<data key="{key}">{escape(text)}</data>' for key, text in texts.items())


def write_graphml(game: Game, notes: Mapping[str, Any]) -> Iterator[str]:
    as_site, as_client = ("", "") if game.costs is None else ("site:", "client:")
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for scope, keys in _KEYS.items():
        for key in keys:
            yield f'<key id="{key}" for="{scope}" attr.name="{key}" attr.type="string"/>\n'
    yield f'<graph edgedefault="{"undirected" if game.costs is None else "directed"}">\n'
    meta = _NOT_XML.sub(lambda match: json.dumps(match[0])[1:-1], dumps({**notes, **game.meta}))
    yield _data({key: getattr(game, key) for key in _KEYS["graph"]} | {"meta": meta}) + "\n"
    nodes = {as_site + s.id: _data({"production_cost": s.production_cost}) for s in game.sites}
    for client in game.clients:
        data = _data({"budget": client.budget, "demand": client.demand})
        nodes[as_client + client.id] = nodes.get(as_client + client.id, "") + data
    nodes |= {end: "" for edge in game.edges for end in edge[:2] if end not in nodes}
    yield from (f"<node id={_name(name)}>{data}</node>\n" for name, data in nodes.items())
    for a, b, length in game.links():
        ends = f"source={_name(as_site + a)} target={_name(as_client + b)}"
        yield f"<edge {ends}>{_data({'length': length})}</edge>\n"
    yield "</graph>\n</graphml>\n"


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.keys: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        # The elements that are open, each with its attributes and the data found in it.
        self.open: list[tuple[str, dict[str, str], dict[str, str]]] = []
        self.characters: list[str] = []
        self.graph: dict[str, str] | None = None
        self.directed = False
        self.nodes: set[str] = set()
        self.sites: list[Site] = []
        self.clients: list[Client] = []
        self.edges: list[Edge] = []
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.parser.CharacterDataHandler = self.characters.append
        self.parser.StartDoctypeDeclHandler = self.refuse_doctype

    def refuse_doctype(self, *_: object) -> None:
        raise InputError("a DOCTYPE is not accepted, since its entities could expand without limit")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.text.line = self.parser.CurrentLineNumber
        self.characters.clear()
        self.open.append((tag, attributes, {}))
        if len(self.open) > MAX_NESTING:
            raise InputError(f"nested deeper than the limit of {MAX_NESTING}")
        if tag == "key":
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif tag == "graph":
            if self.graph is not None:
                raise InputError("a file holds one graph")
            self.graph, self.directed = (
                self.open[-1][2],
                attributes.get("edgedefault") == "directed",
            )

    def end(self, tag: str) -> None:
        _, attributes, data = self.open.pop()
        content = "".join(self.characters).strip()
        if tag == "data" and self.open:
            self.open[-1][2][self.keys.get(attributes.get("key", ""), "")] = content
        elif tag == "default" and self.open:
            self.defaults[self.open[-1][1].get("attr.name", "").lower()] = content
        elif tag == "node":
            self._add_node(attributes.get("id", ""), self.defaults | data)
        elif tag == "edge":
            if "length" not in (data := self.defaults | data):
                raise InputError("this edge has no 'length'")
            if attributes.get("directed", str(self.directed).lower()) != str(self.directed).lower():
                raise InputError("directed and undirected edges cannot be mixed")
            site, client = attributes.get("source", ""), attributes.get("target", "")
            self.edges.append(
                valid_edge(self._id(site, "site:"), self._id(client, "client:"), data["length"])
            )

    def _id(self, name: str, prefix: str) -> str:
        if self.directed and not name.startswith(prefix):
            raise InputError(f"a network is undirected; a directed graph needs ids like {prefix}ID")
        return name.removeprefix(prefix) if self.directed else name

    def _add_node(self, name: str, data: Mapping[str, str]) -> None:
        if name in self.nodes:
            raise InputError(f"node {quoted(name)} appears twice")
        self.nodes.add(name)
        if "production_cost" in data:
            self.sites.append(Site(self._id(name, "site:"), data["production_cost"]))
        if "budget" in data:
            self.clients.append(
                Client(self._id(name, "client:"), data["budget"], data.get("demand", 1))
            )


def read_graphml(text: Text) -> Game:
    reader = _Reader(text)
    try:
        reader.parser.Parse(text.content.lstrip().encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        raise InputError(
            f"not valid XML: {expat.ErrorString(error.code)}", line=error.lineno
        ) from None
    text.line, graph = None, reader.graph or {}
    if not graph.keys() >= {"p", "r"}:
        raise InputError("the graph needs the attributes p and r")
    rest: dict[str, Any] = {key: graph[key] for key in ("q", "ties", "threshold") if key in graph}
    if reader.directed:
        rest["costs"] = {}
        for site, client, cost in reader.edges:
            rest["costs"].setdefault(site, {})[client] = cost
    return Game(
        sites=reader.sites,
        clients=reader.clients,
        p=whole_number(graph["p"]),
        r=whole_number(graph["r"]),
        edges=[] if reader.directed else reader.edges,
        meta=_meta(graph.get("meta", "{}")),
        **rest,
    )


def _meta(content: str) -> dict[str, Any]:
    try:
        meta: dict[str, Any] = Document(Text("", content)).root
        check_nesting(meta)
    except InputError as error:
        raise InputError(f"in the graph's meta: {error.cause}") from None
    return meta
