"""Problems on integers, none negative. A solution is the set of the chosen positions, from 0."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from gadgetry.problems.base import Instance, chosen_from, counted, subsets
from gadgetry.problems.numbers import integer


@dataclass(frozen=True)
class NumberProblem(Instance):
    numbers: Sequence[int]

    def __post_init__(self) -> None:
        self._store(numbers=tuple(integer(n, "a number", least=0) for n in self.numbers))

    def _sum(self, solution: Any) -> int | None:
        chosen = chosen_from(solution, range(len(self.numbers)))
        return None if chosen is None else sum(self.numbers[index] for index in chosen)

    def candidates(self) -> Iterator[frozenset[int]]:
        return subsets(range(len(self.numbers)))

    def measure(self) -> int:
        """In bits, since these problems are easy when the numbers are small."""
        return sum(1 + number.bit_length() for number in self.numbers)

    def summary(self) -> str:
        return counted(len(self.numbers), "number")


@dataclass(frozen=True)
class SubsetSum(NumberProblem):
    """Do some of the numbers add up to the target?"""

    target: int

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(target=integer(self.target, "the target"))

    def check(self, solution: Any) -> bool:
        return self._sum(solution) == self.target

    def measure(self) -> int:
        return super().measure() + self.target.bit_length()


@dataclass(frozen=True)
class Partition(NumberProblem):
    """Do some of the numbers add up to exactly half of the total?"""

    def check(self, solution: Any) -> bool:
        return (half := self._sum(solution)) is not None and 2 * half == sum(self.numbers)
