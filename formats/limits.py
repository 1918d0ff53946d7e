"""Limits on input. docs/formats.md lists them with those on numbers, from `problems.numbers`."""

from gadgetry.problems.errors import InputError

MAX_BYTES = 256 * 2**20  # After unpacking.
MAX_COUNT = 10_000_000  # Variables or clauses that a header may declare.
MAX_NODES = 1_000_000  # In a .col header, where each one is built.
MAX_TABLE_CELLS = 4_000_000  # A table of distances that is computed rather than read.
MAX_NESTING = 100


def within(count: int, what: str, limit: int = MAX_COUNT) -> int:
    if count < 0:
        raise InputError(f"the number of {what} must not be negative, but is {count}")
    if count > limit:
        raise InputError(f"{count:,} {what} are above the limit of {limit:,}")
    return count
