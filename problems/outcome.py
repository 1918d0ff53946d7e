"""What happens once both firms' sites are fixed."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING

from gadgetry.problems.base import require_distinct
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.pricing import Winner, divide

if TYPE_CHECKING:
    from gadgetry.problems.game import Game

_NONE = (-1, Fraction(0))  # No site in reach, and so no margin.


@dataclass(frozen=True)
class Sale:
    """One firm's business with one client. The unit price leaves out transport."""

    site: str
    price: Fraction
    revenue: Fraction


@dataclass(frozen=True)
class Service:
    """How one client is served. A firm that sells it nothing has no sale."""

    client: str
    winner: Winner
    leader: Sale | None
    competitor: Sale | None


@dataclass(frozen=True)
class Outcome:
    leader_sites: tuple[str, ...]
    competitor_sites: tuple[str, ...]
    leader_revenue: Fraction
    competitor_revenue: Fraction
    services: tuple[Service, ...]


def site_positions(game: "Game", ids: Collection[str]) -> set[int]:
    require_distinct(list(ids), "site")
    position = {site.id: i for i, site in enumerate(game.sites)}
    for name in ids:
        if name not in position:
            raise InputError(f"{quoted(name)} is not a site")
    return {position[name] for name in ids}


def outcome_of(game: "Game", leader: Collection[str], competitor: Collection[str]) -> Outcome:
    firms = site_positions(game, leader), site_positions(game, competitor)
    if shared := firms[0] & firms[1]:
        raise InputError(f"both firms open {quoted(game.sites[min(shared)].id)}")
    margins = game._margins()
    services = []
    for client, row in zip(game.clients, margins.rows, strict=True):
        (i, u), (k, v) = (
            next(((site, margin * margins.unit) for site, margin in row if site in firm), _NONE)
            for firm in firms
        )
        winner, earned, rival_earned = divide(u, v, game.q)
        # Undercutting gives the rival's margin away; a split asks the whole budget.
        markup = abs(u - v) if winner != "split" else None
        sales = [
            Sale(
                game.sites[site].id,
                game.sites[site].production_cost + (markup or margin) / client.demand,
                revenue,
            )
            if revenue
            else None
            for site, margin, revenue in ((i, u, earned), (k, v, rival_earned))
        ]
        services.append(Service(client.id, winner, *sales))
    return Outcome(
        tuple(game.sites[i].id for i in sorted(firms[0])),
        tuple(game.sites[i].id for i in sorted(firms[1])),
        sum((s.leader.revenue for s in services if s.leader), Fraction(0)),
        sum((s.competitor.revenue for s in services if s.competitor), Fraction(0)),
        tuple(services),
    )


def revenues_against(
    game: "Game", leader: Collection[str]
) -> Callable[[Collection[str]], tuple[Fraction, Fraction]]:
    """Both firms' revenues as a function of the Competitor's sites, for trying many of them."""
    margins, ids = game._margins(), [site.id for site in game.sites]
    scale = game.q.denominator

    def best_margins(sites: Collection[str]) -> list[int]:
        return [next((m for i, m in row if ids[i] in sites), 0) for row in margins.rows]

    @cache
    def shares(u: int, v: int) -> tuple[int, int]:
        _, earned, rival_earned = divide(Fraction(u * scale), Fraction(v * scale), game.q)
        return int(earned), int(rival_earned)

    def revenues(competitor: Collection[str]) -> tuple[Fraction, Fraction]:
        each = list(map(shares, held, best_margins(competitor)))
        return unit * sum(share[0] for share in each), unit * sum(share[1] for share in each)

    held, unit = best_margins(leader), margins.unit / scale
    return revenues
