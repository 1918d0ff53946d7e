"""Satisfiability. A literal is a signed integer; a solution maps variables to truth values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gadgetry.problems.base import Instance, assignments, counted
from gadgetry.problems.errors import InputError
from gadgetry.problems.numbers import integer


@dataclass(frozen=True)
class Sat(Instance):
    """Does some assignment make a literal true in every clause?"""

    clauses: Sequence[tuple[int, ...]]

    def __post_init__(self) -> None:
        clauses = tuple(
            tuple(a if type(a) is int else integer(a, "a literal") for a in clause)
            for clause in self.clauses
        )
        if any(0 in clause for clause in clauses):
            raise InputError("0 is not a literal: variables are numbered from 1")
        self._store(clauses=clauses)

    @property
    def variables(self) -> tuple[int, ...]:
        """The variables that occur, in increasing order."""
        return tuple(sorted({abs(literal) for clause in self.clauses for literal in clause}))

    def check(self, solution: Any) -> bool:
        """A variable that the solution leaves out makes neither of its literals true."""
        return isinstance(solution, Mapping) and all(
            any(solution.get(abs(a)) == (a > 0) for a in clause) for clause in self.clauses
        )

    def candidates(self) -> Iterator[dict[int, bool]]:
        return assignments(self.variables)

    def measure(self) -> int:
        return sum(1 + len(clause) for clause in self.clauses)

    def summary(self) -> str:
        return f"{counted(len(self.variables), 'variable')}, {counted(len(self.clauses), 'clause')}"


@dataclass(frozen=True)
class ThreeSat(Sat):
    """SAT with exactly three literals a clause, which may repeat.

    >>> ThreeSat([(1, -2)]).clauses  # A shorter clause repeats its last literal.
    ((1, -2, -2),)
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        for number, clause in enumerate(self.clauses, 1):
            if not 1 <= len(clause) <= 3:
                raise InputError(f"clause {number} has {len(clause)} literals; 3SAT takes 1 to 3")
        self._store(clauses=tuple(c + c[-1:] * (3 - len(c)) for c in self.clauses))

    def _fits(self) -> bool:
        return all(len(clause) == 3 for clause in self.clauses)
