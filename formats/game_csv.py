"""A game from CSV tables, and from the options for what they lack."""

import os
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from gadgetry.formats.limits import MAX_TABLE_CELLS, within
from gadgetry.formats.tables import Tables
from gadgetry.formats.text import Text, load
from gadgetry.problems import Client, Game, Site
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.game import Ties
from gadgetry.problems.numbers import Number, integer, non_negative, rounded_distance, share

_MOST_DECIMALS = 100

_File = str | os.PathLike[str] | None


def read_csv(
    text: Text,
    *,
    p: int | None = None,
    r: int | None = None,
    q: Number = "1/2",
    ties: Ties = "cooperative",
    budget: Number | None = None,
    unit_budget: Number | None = None,
    columns: Mapping[str, str] | None = None,
    rows: str | None = None,
    site_table: _File = None,
    client_table: _File = None,
    decimal: str | None = None,
    round_to: int = 6,
) -> Game:
    tables = Tables(columns or {}, decimal)
    for side, file in (("site", site_table), ("client", client_table)):
        if file is not None:
            tables.read(load(file, text.encoding), side)
    tables.read(text, rows=rows)
    for role, header in (columns or {}).items():
        if role not in tables.roles_found:
            raise InputError(f"no column {quoted(header)} is there to be the {role}")
    if not all(tables.members.values()):
        raise InputError("a game's table needs at least one site and one client")
    text.line = None
    if p is None or r is None:
        raise InputError("a table does not say how many sites the firms open; give --p and --r")
    if empty := [name for name, f in tables.members["client"].items() if f.get("demand") == 0]:
        text.warn(f"{len(empty):,} clients with no demand are left out, such as {quoted(empty[0])}")
    for name in empty:
        del tables.members["client"][name]
    sites = [
        Site(n, facts.get("production_cost", 0)) for n, facts in tables.members["site"].items()
    ]
    costs, meta = _costs(tables, round_to)
    _warn_if_one_way(costs, tables, text)
    listed = (
        facts.keys() & {"budget", "unit_budget"} for facts in tables.members["client"].values()
    )
    if (budget, unit_budget) != (None, None) and all(listed):
        text.warn("the table lists every budget, so the option has no effect")
    clients = _clients(tables, sites, costs, budget, unit_budget, has_rival=bool(p and r))
    return Game(
        sites=sites, clients=clients, costs=costs, p=p, r=r, q=share(q), ties=ties, meta=meta
    )


def _warn_if_one_way(
    costs: Mapping[str, Mapping[str, Fraction]], tables: Tables, text: Text
) -> None:
    """A list of roads, or half a matrix, looks like a table of costs but means more."""
    both = tables.members["site"].keys() & tables.members["client"].keys()
    for a in (name for name in costs if name in both):
        for b in (name for name in costs[a] if name in both and a not in costs.get(name, ())):
            text.warn(
                f"{quoted(a)} can serve {quoted(b)}, but not the other way round: each cost is for "
                'one site and one client. Two-way roads are "edges" in a JSON game'
            )
            return


def _costs(tables: Tables, decimals: int) -> tuple[dict[str, dict[str, Fraction]], dict[str, Any]]:
    sites, clients = (dict(tables.positions(side)) for side in ("site", "client"))
    meta: dict[str, Any] = {"positions": clients | sites} if sites and clients else {}
    if tables.costs is not None:
        kept = tables.members["client"]
        return {
            i: {j: c for j, c in row.items() if j in kept} for i, row in tables.costs.items()
        }, meta
    within(integer(decimals, "--round-to"), "decimals", _MOST_DECIMALS)
    within(len(sites) * len(clients), "distances", MAX_TABLE_CELLS)
    costs = {
        i: {j: rounded_distance(a, b, decimals) for j, b in clients.items()}
        for i, a in sites.items()
    }
    return costs, meta


def _clients(
    tables: Tables,
    sites: list[Site],
    costs: Mapping[str, Mapping[str, Fraction]],
    budget: Number | None,
    unit_budget: Number | None,
    has_rival: bool,
) -> list[Client]:
    if budget is not None and unit_budget is not None:
        raise InputError("give --budget or --unit-budget, not both")
    clients = []
    for name, facts in tables.members["client"].items():
        demand = facts.get("demand", Fraction(1))
        own = facts.get(
            "budget", demand * facts["unit_budget"] if "unit_budget" in facts else budget
        )
        if own is None and unit_budget is not None:
            own = demand * non_negative(unit_budget, "the unit budget")
        elif own is None:
            if has_rival or any(name not in costs.get(site.id, ()) for site in sites):
                raise InputError(
                    f"client {quoted(name)} has no budget; give --budget for a client's whole "
                    "demand, or --unit-budget for each unit of it"
                )
            # A lone firm's best sites are the same for all budgets that afford every site.
            own = demand * (1 + max(site.production_cost + costs[site.id][name] for site in sites))
        clients.append(Client(name, own, demand))
    return clients
