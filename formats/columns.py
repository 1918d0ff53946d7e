"""Which column of a game's table holds what."""

import re
from collections.abc import Mapping

from gadgetry.formats.sheet import Sheet, find_header
from gadgetry.formats.text import Text
from gadgetry.problems.errors import InputError, quoted

ROLES = {
    "site": ("site", "facility", "store", "warehouse", "depot", "origin", "from"),
    "client": ("client", "customer", "destination", "to"),
    "id": ("id", "name", "point", "place", "node", "town", "city"),
    "kind": ("kind", "role", "type"),
    "cost": ("cost", "distance", "unitcost", "transportcost"),
    "x": ("x", "easting"),
    "y": ("y", "northing"),
    "demand": ("demand", "weight", "population"),
    "budget": ("budget",),
    "unit_budget": ("unitbudget", "budgetperunit"),
    "production_cost": ("productioncost",),
}

_ROLE_OF = {alias: role for role, aliases in ROLES.items() for alias in aliases}


def _plain(header: str) -> str:
    return "".join(filter(str.isalnum, header.casefold())) or header


def role_of(header: str) -> str | None:
    """Letter case, punctuation, a unit in brackets and a last word "id" or "name" do not count."""
    name = _plain(re.split(r"[(\[]", header)[0])
    role = _ROLE_OF.get(name) or _ROLE_OF.get(name.removesuffix("id").removesuffix("name"))
    if role in ("x", "y") and re.search(r"(?i)\b(lat|lon|lng|deg)|°", header):
        return None
    return "unit_budget" if role == "budget" and "unit" in header.casefold() else role


def is_corner(cell: str) -> bool:
    """Whether this is what the first cell of a matrix usually holds."""
    return not cell or role_of(re.split(r"[/\\]", cell)[0]) in ("site", "client", "id")


def is_game_table(text: Text) -> bool:
    return find_header(text, lambda cells: len(set(map(role_of, cells)) - {None}) // 2) is not None


def open_sheet(text: Text, named: Mapping[str, str], is_matrix: bool) -> Sheet:
    """The header is the row that names most roles, or a matrix's first widest row."""
    for unknown in named.keys() - ROLES.keys():
        raise InputError(f"a column's role is one of {', '.join(ROLES)}, not {quoted(unknown)}")
    chosen = set(map(_plain, named.values()))

    def score(cells: list[str]) -> int:
        if is_matrix:
            return 2 * (len(cells) - 1) + (len(cells) > 1 and is_corner(cells[0]))
        known = {_plain(c) if _plain(c) in chosen else role_of(c) for c in cells} - {None}
        return 2 * len(known) + (len(cells) > 1) if known else 0

    if (found := find_header(text, score)) is None:
        raise InputError(
            "no row names the columns: expected site, client and cost, or id, x and y; "
            "--column ROLE=HEADER takes other names, and --rows reads a matrix"
        )
    text.line = found[1]
    return Sheet(text, *found)


def places(sheet: Sheet, named: Mapping[str, str]) -> dict[str, int]:
    """The position of each role's column. A name that the user gave goes before a guess."""
    given = {_plain(header): role for role, header in named.items()}
    matches: dict[str, list[int]] = {}
    for n, header in enumerate(sheet.header):
        if header and (role := given.get(_plain(header))):
            matches.setdefault(role, []).append(n)
    explicit = set(matches)
    for n, header in enumerate(sheet.header):
        if _plain(header) not in given and (role := role_of(header)) and role not in explicit:
            matches.setdefault(role, []).append(n)
    if "id" in matches and "id" not in explicit:  # As in "id, name": the plainest one counts.
        plainest = [n for n in matches["id"] if _plain(sheet.header[n]) == "id"]
        matches["id"] = plainest or matches["id"]
    for role, (first, *others) in matches.items():
        if others and not (role == "id" and {"site", "client"} <= matches.keys()):
            a, b = (quoted(sheet.header[n]) for n in (first, others[0]))
            raise InputError(
                f"both {a} and {b} may be the {role}; pick with --column {role}=HEADER"
            )
    return {role: found[0] for role, found in matches.items()}
