"""`.xc`: exact cover. The first line lists the items, and each later one is an option."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from gadgetry.formats.output import comments
from gadgetry.formats.text import Text
from gadgetry.problems import ExactCover
from gadgetry.problems.base import require_distinct
from gadgetry.problems.errors import InputError, quoted

COMMENT = re.compile(r"//|\||#(\s|$)")  # Knuth's start with |. An item may start with #.

_ITEM = re.compile(r"(?!#$)(?:(?!//)[^\s|\\:\x00-\x1f\ufeff\u200b\u2060])+")


def _logical_lines(text: Text) -> Iterator[str]:
    begun: list[str] = []
    for line in text.lines():
        line = line.partition("//")[0].rstrip()
        if not begun and COMMENT.match(line):
            continue
        if line.endswith("\\"):
            begun.append(line[:-1])
        elif line:
            yield " ".join([*begun, line])
            begun = []
    if begun:
        raise InputError("the file is cut off: its last line ends with '\\'")


def read_xc(text: Text) -> ExactCover:
    lines = _logical_lines(text)
    header = next(lines, None)
    if header is None:
        raise InputError("there is no line of items")
    if header.count("|") > 1:
        raise InputError("the line of items has more than one '|'")
    commas_separate = _commas_separate(header)

    def items(part: str) -> list[str]:
        return (part.replace(",", " ") if commas_separate else part).split()

    primary, _, secondary = map(items, header.partition("|"))
    require_distinct([*primary, *secondary], "item")
    known, needed = {*primary, *secondary}, set(primary)
    options = []
    for line in lines:
        option = items(line)
        require_distinct(option, "item")
        for item in option:
            if item not in known:
                colours = "; colours are not supported" if ":" in item else ""
                raise InputError(f"{quoted(item)} is not on the line of items{colours}")
        if needed.isdisjoint(option):
            text.warn("this option has no primary item, so no cover needs it", once=True)
        options.append(option)
    return ExactCover(primary, options, secondary)


def _commas_separate(header: str) -> bool:
    """`a, b, c` and `a,b,c` are lists, but `1,1 1,2` names two cells of a grid."""
    parts = header.replace("|", " ").split()
    return len(parts) <= 1 + ("|" in header) or any("," in (p[0], p[-1]) for p in parts)


def write_xc(cover: ExactCover, notes: Mapping[str, Any]) -> Iterator[str]:
    if not cover.elements or not all(cover.sets):
        raise InputError(".xc cannot hold an empty set, or no primary element; use .json")
    names = [str(element) for element in (*cover.elements, *cover.secondary)]
    require_distinct(names, "item")
    count = len(cover.elements)
    header = " ".join([*names[:count], "|", *names[count:]] if cover.secondary else names)
    for name in names:
        if not _ITEM.fullmatch(name) or ("," in name and _commas_separate(header)):
            raise InputError(f".xc cannot hold the item {quoted(name)}; use .json")
    yield from comments("//", notes)
    yield header + "\n"
    yield from (" ".join(map(str, members)) + "\n" for members in cover.sets)
