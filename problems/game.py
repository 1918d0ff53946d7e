"""The location and pricing game of section 1."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from gadgetry.problems.base import Instance, chosen_from, counted, require_distinct, subsets
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.margins import Margins, margins_of
from gadgetry.problems.numbers import Number, exact, integer, non_negative, positive, share
from gadgetry.problems.outcome import Outcome, outcome_of, revenues_against

if TYPE_CHECKING:
    import networkx as nx

Ties: TypeAlias = Literal["cooperative", "noncooperative"]
Edge: TypeAlias = tuple[str, str, Fraction]

TIES: tuple[Ties, ...] = ("cooperative", "noncooperative")


def _valid_id(name: object) -> str:
    if not isinstance(name, str) or not name:
        raise InputError(f"an id must be a non-empty string, not {quoted(name)}")
    return name


@dataclass(frozen=True, slots=True, init=False)
class Site:
    id: str
    production_cost: Fraction

    def __init__(self, id: str, production_cost: Number = Fraction(0)) -> None:
        object.__setattr__(self, "id", _valid_id(id))
        cost = non_negative(production_cost, "a production cost")
        object.__setattr__(self, "production_cost", cost)


@dataclass(frozen=True, slots=True, init=False)
class Client:
    id: str
    budget: Fraction
    demand: Fraction

    def __init__(self, id: str, budget: Number, demand: Number = Fraction(1)) -> None:
        object.__setattr__(self, "id", _valid_id(id))
        object.__setattr__(self, "budget", non_negative(budget, "a budget"))
        object.__setattr__(self, "demand", positive(demand, "a demand"))


def valid_edge(a: object, b: object, length: object) -> Edge:
    return _valid_id(a), _valid_id(b), non_negative(length, "an edge's length")


@dataclass(frozen=True, kw_only=True)
class Game(Instance):
    """The Leader opens p sites, then the Competitor opens r of the others.

    Transport follows shortest paths over the undirected `edges`, or else the table
    `costs[site][client]`. A solution is the set of the Leader's sites. With a threshold the game
    is also a question: can the Leader earn at least that?
    """

    sites: Sequence[Site]
    clients: Sequence[Client]
    p: int
    r: int
    q: Fraction = Fraction(1, 2)
    ties: Ties = "cooperative"
    edges: Sequence[Edge] = ()
    costs: Mapping[str, Mapping[str, Fraction]] | None = None
    threshold: Fraction | None = None
    meta: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    def __post_init__(self) -> None:
        self._store(
            sites=tuple(self.sites),
            clients=tuple(self.clients),
            p=integer(self.p, "p", least=0),
            r=integer(self.r, "r", least=0),
            q=share(self.q),
            edges=tuple(valid_edge(*edge) for edge in self.edges),
            threshold=None if self.threshold is None else exact(self.threshold, "the threshold"),
        )
        require_distinct([site.id for site in self.sites], "site")
        require_distinct([client.id for client in self.clients], "client")
        if self.ties not in TIES:
            raise InputError(f"ties must be {' or '.join(TIES)}, not {quoted(self.ties)}")
        if self.p + self.r > len(self.sites):
            raise InputError(
                f"p + r = {self.p + self.r} is above the number of sites, {len(self.sites)}"
            )
        if self.costs is not None:
            self._store(costs=self._valid_costs(self.costs))

    def _valid_costs(
        self, costs: Mapping[str, Mapping[str, Fraction]]
    ) -> dict[str, dict[str, Fraction]]:
        if self.edges:
            raise InputError("a game has edges or costs, not both")
        sites, clients = {s.id for s in self.sites}, {c.id for c in self.clients}
        for site, row in costs.items():
            if site not in sites:
                raise InputError(f"the costs name {quoted(site)}, which is not a site")
            if stranger := sorted(row.keys() - clients, key=str):
                raise InputError(f"the costs name {quoted(stranger[0])}, which is not a client")
        return {
            site: {client: non_negative(cost, "a cost") for client, cost in row.items()}
            for site, row in costs.items()
        }

    @classmethod
    def from_networkx(
        cls, graph: "nx.Graph[Any]", *, length: str = "length", **rest: Any
    ) -> "Game":
        """A game on an undirected graph; nodes become ids through `str`. The rest is as `Game`."""
        if graph.is_directed():
            raise InputError("a game's network is undirected")
        require_distinct([str(node) for node in graph], "node")
        edges = []
        for a, b, data in graph.edges(data=True):
            if length not in data:
                raise InputError(f"edge {quoted((a, b))} has no attribute {quoted(length)}")
            edges.append((str(a), str(b), data[length]))
        return cls(edges=edges, **rest)

    def to_networkx(self) -> "nx.Graph[str]":
        """The network, with exact `length`s. Of parallel edges the shortest stays."""
        import networkx as nx

        if self.costs is not None:
            raise InputError("this game has a cost table, not a network")
        graph: nx.Graph[str] = nx.Graph()
        for site in self.sites:
            graph.add_node(site.id, production_cost=site.production_cost)
        for client in self.clients:
            graph.add_node(client.id, budget=client.budget, demand=client.demand)
        for a, b, length in self.edges:
            if not graph.has_edge(a, b) or length < graph[a][b]["length"]:
                graph.add_edge(a, b, length=length)
        return graph

    def links(self) -> Iterator[Edge]:
        """The edges, or the entries of the cost table as (site, client, cost)."""
        yield from self.edges
        for site, row in (self.costs or {}).items():
            yield from ((site, client, cost) for client, cost in row.items())

    def _margins(self, tick: Callable[[], None] = lambda: None) -> Margins:
        if "_cached_margins" not in self.__dict__:
            self._store(_cached_margins=margins_of(self, tick))
        margins: Margins = self.__dict__["_cached_margins"]
        return margins

    def outcome(self, leader: Collection[str], competitor: Collection[str]) -> Outcome:
        """Who serves each client, from where and at what price, for any disjoint sets of sites."""
        return outcome_of(self, leader, competitor)

    def enumerate_response(self, leader: Collection[str]) -> Outcome:
        """The Competitor's best response under the tie rule, by trying every placement."""
        free = [site.id for site in self.sites if site.id not in leader]
        sign = 1 if self.ties == "cooperative" else -1
        against = revenues_against(self, leader)

        def preference(sites: Collection[str]) -> tuple[Fraction, Fraction]:
            leader_revenue, competitor_revenue = against(sites)
            return competitor_revenue, sign * leader_revenue

        return self.outcome(leader, max(combinations(free, self.r), key=preference))

    def placement(self, solution: Any) -> frozenset[str] | None:
        """The solution as a set, if it is p distinct sites."""
        leader = chosen_from(solution, (site.id for site in self.sites))
        return leader if leader is not None and len(leader) == self.p else None

    def check(self, solution: Any) -> bool:
        leader = self.placement(solution)
        return leader is not None and (
            self.threshold is None
            or self.enumerate_response(leader).leader_revenue >= self.threshold
        )

    def candidates(self) -> Iterator[frozenset[str]]:
        return subsets((site.id for site in self.sites), [self.p])

    def measure(self) -> int:
        return len(self.sites) + len(self.clients) + sum(1 for _ in self.links())

    def summary(self) -> str:
        links = counted(sum(1 for _ in self.links()), "edge" if self.costs is None else "cost")
        return (
            f"{counted(len(self.sites), 'site')}, {counted(len(self.clients), 'client')}, {links}; "
            f"p = {self.p:,}, r = {self.r:,}, q = {self.q}, {self.ties}"
        )
