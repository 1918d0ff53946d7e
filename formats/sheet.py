"""A table as a spreadsheet saves it: its delimiter, its header row and its way with numbers."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import islice

from gadgetry.formats.text import Text, visible
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import MAX_DIGITS, exact

_DELIMITERS = ("\t", ";", ",", "|")
_ROWS_BEFORE_THE_HEADER = 20
_KEPT_AS_TEXT = re.compile(r'="(.*)"')  # How people protect leading zeros from Excel.
_NAMES = {".": "point", ",": "comma"}
_STYLES = {
    mark: re.compile(
        rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:[{other}' ][0-9]{{3}})+|[0-9]*)"
        rf"(?:[{mark}][0-9]*)?(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}


def _cell(raw: str) -> str:
    cell = visible(raw).replace("\xa0", " ").replace("\u202f", " ").strip()
    return kept[1] if cell[:1] == "=" and (kept := _KEPT_AS_TEXT.fullmatch(cell)) else cell


def _rows(text: Text, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold something, each with its line, and without their empty last cells."""
    reader = csv.reader(text.raw_lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for row in reader:
            cells = list(map(_cell, row))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"not valid CSV: {error}", line=reader.line_num) from None


def find_header(text: Text, score: Callable[[list[str]], int]) -> tuple[str, int, list[str]] | None:
    """The delimiter, line and cells of the first row that scores best, if any scores."""
    best, found = 0, None
    for delimiter in _DELIMITERS:
        try:
            for line, cells in islice(_rows(text, delimiter), _ROWS_BEFORE_THE_HEADER):
                if (points := score(cells)) > best:
                    best, found = points, (delimiter, line, cells)
        except InputError:  # Quotes make sense with the right delimiter only.
            continue
    return found


class Sheet:
    def __init__(self, text: Text, delimiter: str, header_line: int, header: list[str]) -> None:
        self.text, self.header, self.header_line = text, header, header_line
        self._delimiter = delimiter
        self._mark: str | None = None

    def rows(self) -> Iterator[list[str]]:
        """The rows under the header, each as long as it, with the text's `line` following them."""
        for line, cells in _rows(self.text, self._delimiter):
            if line > self.header_line:
                self.text.line = line
                if len(cells) > len(self.header):
                    raise InputError(
                        f"this row has {len(cells)} cells, and the header {len(self.header)}; "
                        f"a cell that holds {self._delimiter!r} needs quotes"
                    )
                yield cells + [""] * (len(self.header) - len(cells))
        self.text.line = self.header_line

    def settle_decimal_mark(self, columns: Iterable[int], given: str | None) -> None:
        """The first number that only one convention can read decides for the whole table."""
        if given not in (None, *_NAMES.values()):
            raise InputError(f"the decimal mark is 'point' or 'comma', not {quoted(given)}")
        places = list(columns)
        cells = (row[n] for row in self.rows() for n in places if "." in row[n] or "," in row[n])
        readings = ([mark for mark in _STYLES if _in_style(cell, mark)] for cell in cells)
        named = [mark for mark, name in _NAMES.items() if name == given]
        self._mark = named[0] if named else next((r[0] for r in readings if len(r) == 1), None)

    def number(self, cell: str, what: str) -> Fraction:
        if not cell:
            raise InputError(f"{what} is missing")
        if cell.isdigit() or "/" in cell:
            return exact(cell, what)
        # A table that commas divide comes from a place where the point is the decimal mark.
        doubtful = "," in cell or ("." in cell and self._delimiter != ",")
        if self._mark is None and doubtful and all(_in_style(cell, mark) for mark in _STYLES):
            raise InputError(
                f"{quoted(cell)} may hold decimals or thousands; "
                "name the decimal mark with --decimal point or --decimal comma"
            )
        mark = self._mark or "."
        if _in_style(cell, mark):
            digits = re.sub(rf"[^-+0-9eE{mark}]", "", cell.replace("−", "-"))
            return exact(digits.replace(",", "."), what)
        if any(_in_style(cell, other) for other in _STYLES):
            raise InputError(f"{quoted(cell)} does not use this table's decimal {_NAMES[mark]}")
        return exact(cell, what)


def _in_style(cell: str, mark: str) -> bool:
    return len(cell) <= MAX_DIGITS and bool(_STYLES[mark].fullmatch(cell.replace("−", "-")))
