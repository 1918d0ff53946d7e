"""OR-Library's p-median files: `NODES EDGES P`, and then `A B LENGTH` for each edge."""

from fractions import Fraction
from functools import cache

from gadgetry.formats.limits import MAX_TABLE_CELLS, within
from gadgetry.formats.text import Text, whole_number, words
from gadgetry.problems import PMedian
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.network import Network


def _triple(line: str) -> tuple[int, int, int]:
    if len(numbers := [whole_number(word) for word in words(line)]) != 3 or min(numbers) < 0:
        raise InputError(f"expected three integers, none negative, not {quoted(line)}")
    return numbers[0], numbers[1], numbers[2]


def read_pmed(text: Text) -> PMedian:
    lines = text.lines()
    nodes, declared, p = _triple(next(lines, ""))
    header_line, count = text.line, 0
    within(nodes * nodes, "distances", MAX_TABLE_CELLS)
    lengths = {}
    for a, b, length in map(_triple, lines):
        if not (1 <= a <= nodes and 1 <= b <= nodes):
            raise InputError(f"nodes are numbered from 1 to {nodes}")
        lengths[min(a, b), max(a, b)] = length  # The published optima keep a repeated edge's last.
        count += 1
    text.line = header_line
    if count != declared:
        text.warn(f"the header says {declared} edges, but there are {count}")
    network = Network((a, b, length) for (a, b), length in lengths.items())
    number, rows = cache(Fraction), []
    for site in range(1, nodes + 1):
        if len(reached := network.distances(site)) < nodes:
            raise InputError("the network is not connected")
        rows.append([number(reached[client]) for client in range(1, nodes + 1)])
    return PMedian(rows, p)
