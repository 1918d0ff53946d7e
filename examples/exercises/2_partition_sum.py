"""Exercise 2. Write a reduction from Partition to Subset Sum. Mind the odd totals.

The solution maps are given: the same positions must solve both instances.
"""

from collections.abc import Set

from gadgetry import reduction
from gadgetry.problems import Partition, SubsetSum


@reduction
def partition_to_sum(source: Partition) -> SubsetSum:
    raise NotImplementedError("return SubsetSum(numbers, target)")


@partition_to_sum.forward
@partition_to_sum.backward
def same_positions(source: Partition, solution: Set[int]) -> Set[int]:
    return solution
