"""Subset Sum to Partition."""

from collections.abc import Collection

from gadgetry.problems import Partition, SubsetSum
from gadgetry.reductions.base import reduction


def _excess(source: SubsetSum) -> int:
    """How much more the other numbers hold than a solution does."""
    return sum(source.numbers) - 2 * source.target


@reduction
def subset_sum_to_partition(source: SubsetSum) -> Partition:
    """One more number evens out the target and the rest."""
    return Partition([*source.numbers, abs(_excess(source))])


@subset_sum_to_partition.forward
def join_the_lighter_side(source: SubsetSum, solution: Collection[int]) -> frozenset[int]:
    return frozenset([*solution, len(source.numbers)] if _excess(source) > 0 else solution)


@subset_sum_to_partition.backward
def pick_the_side(source: SubsetSum, solution: Collection[int]) -> frozenset[int]:
    this_side = (len(source.numbers) in solution) == (_excess(source) > 0)
    return frozenset(i for i in range(len(source.numbers)) if (i in solution) == this_side)


@subset_sum_to_partition.size
def linear_size(source: SubsetSum) -> int:
    return 2 * source.measure() + 3
