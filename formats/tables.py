"""The layouts of a game's tables: pairs, points or a matrix. docs/tables.md shows each."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from gadgetry.formats.columns import is_corner, open_sheet, places, role_of
from gadgetry.formats.sheet import Sheet
from gadgetry.formats.text import Text
from gadgetry.problems.base import require_distinct
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import non_negative

_FACTS = {"site": ("production_cost",), "client": ("demand", "budget", "unit_budget")}
_ALL_FACTS = (*_FACTS["site"], *_FACTS["client"])
_NUMBERS = ("cost", "x", "y", *_ALL_FACTS)
_ASIDES = re.compile(r"(?i)((grand )?total|sum|average|mean|min|max|capacity|supply):?")


class Tables:
    """What the tables have said so far."""

    def __init__(self, named: Mapping[str, str], decimal: str | None) -> None:
        self._named, self._decimal = named, decimal
        self.members: dict[str, dict[str, dict[str, Fraction]]] = {"site": {}, "client": {}}
        self.costs: dict[str, dict[str, Fraction]] | None = None
        self.listed: set[str] = set()  # The sides that have a table of their own.
        self.roles_found: set[str] = set()

    def read(self, text: Text, side: str | None = None, rows: str | None = None) -> None:
        with text.reading():
            sheet = open_sheet(text, self._named, is_matrix=bool(rows))
            if rows:
                self._read_matrix(sheet, rows.removesuffix("s"))
                return
            at = places(sheet, self._named)
            if side is None and "cost" in at and not at.keys() >= {"id", "x", "y"}:
                self._read_pairs(sheet, at)
            else:
                self._read_points(sheet, at, side)

    def _use(self, sheet: Sheet, at: Mapping[str, int], *roles: str) -> dict[str, int]:
        used = {role: at[role] for role in roles if role in at}
        self.roles_found |= {role for role in at if at[role] in used.values()}
        if ignored := [h for n, h in enumerate(sheet.header) if h and n not in used.values()]:
            sheet.text.warn(f"these columns are not used: {', '.join(map(quoted, ignored[:10]))}")
        sheet.settle_decimal_mark((n for r, n in used.items() if r in _NUMBERS), self._decimal)
        return used

    def _note(self, side: str, name: str, sheet: Sheet, cells: Mapping[str, str]) -> None:
        """Record a site or a client. A fact may be repeated, but not contradicted."""
        if not name:
            raise InputError(f"the {side}'s id is missing")
        if side in self.listed and name not in self.members[side]:
            raise InputError(f"{quoted(name)} is not in the table of {side}s")
        facts = self.members[side].setdefault(name, {})
        for role in (role for role in (*_FACTS[side], "x", "y") if role in cells):
            what = f"the {role.replace('_', ' ')} of {quoted(name)}"
            if not cells[role] and (role in facts or role not in ("x", "y", "demand")):
                continue
            number = sheet.number(cells[role], what)
            number = number if role in ("x", "y") else non_negative(number, what)
            if facts.setdefault(role, number) != number:
                raise InputError(f"{what} was {facts[role]} before, and is {number} here")

    def _set_cost(self, site: str, client: str, cost: Fraction) -> None:
        assert self.costs is not None
        row = self.costs.setdefault(site, {})
        if row.setdefault(client, non_negative(cost, "a cost")) != cost:
            raise InputError(f"{quoted(site)} and {quoted(client)} have a different cost already")

    def _read_pairs(self, sheet: Sheet, at: dict[str, int]) -> None:
        lacking = [side for side in _FACTS if side not in at]
        if len(lacking) == 1 and "id" in at:  # As in "name, DestinationName".
            at[lacking.pop()] = at["id"]
        if lacking:
            raise InputError(
                f"no column is the {lacking[0]}; name it with --column {lacking[0]}=HEADER"
            )
        at = self._use(sheet, at, "site", "client", "cost", *_ALL_FACTS)
        self.costs = {}
        for row in sheet.rows():
            cells = {role: row[n] for role, n in at.items()}
            for side in _FACTS:
                self._note(side, cells[side], sheet, cells)
            self._set_cost(cells["site"], cells["client"], sheet.number(cells["cost"], "the cost"))

    def _read_points(self, sheet: Sheet, at: dict[str, int], side: str | None) -> None:
        if side is None and not {"x", "y"} <= at.keys():
            raise InputError(
                "expected a column of costs, or x and y on a plane (project any latitudes first); "
                "--column ROLE=HEADER takes other names, and --rows reads a matrix"
            )
        sides = [side] if side else [each for each in _FACTS if each not in self.listed]
        key = next((role for role in (*sides, "id") if role in at), None)
        if key is None:
            raise InputError("no column is the id; use --column id=HEADER, or --rows for a matrix")
        facts = [fact for each in sides for fact in _FACTS[each]]
        at = self._use(sheet, at, key, "x", "y", *facts, *["kind"] * (len(sides) == 2))
        for row in sheet.rows():
            cells = {role: row[n] for role, n in at.items()}
            for each in _sides_of(cells["kind"]) if "kind" in cells else sides:
                if cells[key] in self.members[each]:
                    raise InputError(f"{each} {quoted(cells[key])} appears twice")
                self._note(each, cells[key], sheet, cells)
        self.listed.update([side] if side else [])

    def _read_matrix(self, sheet: Sheet, side: str) -> None:
        if side not in _FACTS:
            raise InputError(f"a matrix's rows are sites or clients, not {quoted(side)}")
        corner, *heads = sheet.header
        if not is_corner(corner) and all(re.fullmatch(r"[-\d.,]*", head) for head in heads):
            raise InputError(
                "this row may be a header or costs; a header of numbers starts with an empty cell "
                f"or with {side!r}"
            )
        other = "client" if side == "site" else "site"
        roles = {n: role_of(head) or "" for n, head in enumerate(heads, 1)}
        at = {role: n for n, role in roles.items() if role in _FACTS[side]}
        named = ((n, head) for n, head in enumerate(heads, 1) if n not in at.values())
        others = {n: name for n, name in named if not _is_aside(sheet, name)}
        require_distinct(list(others.values()), other)
        for name in others.values():
            self._note(other, name, sheet, {})
        sheet.settle_decimal_mark(roles, self._decimal)
        self.costs = {}
        for row in sheet.rows():
            if (role := role_of(row[0]) or "") in _FACTS[other]:
                for n, name in others.items():
                    self._note(other, name, sheet, {role: row[n]})
            elif not _is_aside(sheet, row[0]):
                self._note(side, row[0], sheet, {role: row[n] for role, n in at.items()})
                for n, name in ((n, name) for n, name in others.items() if row[n]):
                    site, client = (row[0], name) if side == "site" else (name, row[0])
                    self._set_cost(site, client, sheet.number(row[n], "the cost"))

    def positions(self, side: str) -> Iterator[tuple[str, tuple[Fraction, Fraction]]]:
        for name, facts in self.members[side].items():
            if "x" in facts and "y" in facts:
                yield name, (facts["x"], facts["y"])
            elif self.costs is None:
                raise InputError(f"{side} {quoted(name)} has no x and y")


def _is_aside(sheet: Sheet, name: str) -> bool:
    """A matrix's margins often hold figures that are no site and no client."""
    if aside := bool(_ASIDES.fullmatch(name)) or role_of(name) in _ALL_FACTS:
        sheet.text.warn(f"{quoted(name)} is taken for no site or client, and is left out")
    return aside


def _sides_of(kind: str) -> list[str]:
    if kind.casefold() == "both":
        return list(_FACTS)
    if (side := role_of(kind)) not in _FACTS:
        raise InputError(f"a point's kind is site, client or both, not {quoted(kind)}")
    return [side]
