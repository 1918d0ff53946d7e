"""Formulas with two quantifier blocks.

A literal is a variable's name, or `~` and the name. A solution assigns the outer block.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from gadgetry.problems.base import Instance, assignments, counted, require_distinct
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import integer

Term: TypeAlias = tuple[str, ...]
Assignment: TypeAlias = dict[str, bool]

NAME = re.compile(r"\w(?:[\w.']*[\w'])?")


def variable(literal: str) -> str:
    return literal.removeprefix("~")


def negated(literal: str) -> str:
    return literal[1:] if literal.startswith("~") else "~" + literal


def literal_of(name: str, value: bool) -> str:
    return name if value else "~" + name


def literal_numbers(names: Iterable[str]) -> dict[str, int]:
    """Each literal as a signed integer, with the variables numbered from 1 in their order."""
    number = {name: n for n, name in enumerate(names, 1)}
    return number | {negated(name): -n for name, n in number.items()}


def true_literals(assignment: Mapping[str, bool]) -> set[str]:
    return {literal_of(name, value) for name, value in assignment.items()}


def _valid_rows(names: Sequence[str], rows: Iterable[Iterable[str]]) -> tuple[Term, ...]:
    for name in names:
        if not (isinstance(name, str) and NAME.fullmatch(name)):
            raise InputError(
                f"{quoted(name)} is not a variable name: use letters, digits, _ ' and inner dots"
            )
    require_distinct(names, "variable")
    known = {*names, *map(negated, names)}
    frozen = tuple(map(tuple, rows))
    for row in frozen:
        for literal in row:
            if literal not in known:
                raise InputError(f"{quoted(literal)} is not a literal of a declared variable")
    return frozen


@dataclass(frozen=True)
class Dnf(Instance):
    """A multiset of terms over the variables x of the first mover and y of the second."""

    x: Sequence[str]
    y: Sequence[str]
    terms: Sequence[Term]

    def __post_init__(self) -> None:
        self._store(x=tuple(self.x), y=tuple(self.y))
        self._store(terms=_valid_rows([*self.x, *self.y], self.terms))

    def parts(self) -> Iterator[tuple[Term, Term]]:
        """Each term's x-literals and y-literals."""
        outer = {*self.x, *map(negated, self.x)}
        for term in self.terms:
            yield tuple(a for a in term if a in outer), tuple(b for b in term if b not in outer)

    def satisfied(self, assignment: Mapping[str, bool]) -> int:
        """How many terms an assignment of x and y makes true."""
        true = true_literals(assignment)
        return sum(true.issuperset(term) for term in self.terms)

    def worst_case(self, x: Mapping[str, bool]) -> int:
        """The fewest true terms over every y, by enumeration."""
        return min(self.satisfied({**x, **y}) for y in assignments(self.y))

    def assigns_x(self, solution: Any) -> bool:
        return isinstance(solution, Mapping) and all(solution.get(v) in (0, 1) for v in self.x)

    def candidates(self) -> Iterator[Assignment]:
        return assignments(self.x)

    def measure(self) -> int:
        return len(self.x) + len(self.y) + sum(1 + len(term) for term in self.terms)

    def summary(self) -> str:
        return f"{len(self.x):,} + {len(self.y):,} variables, {counted(len(self.terms), 'term')}"


def _has_form(formula: Dnf, y_literals: tuple[int, int]) -> bool:
    return all(len(a) == 1 and len(b) in y_literals for a, b in formula.parts())


def _require_form(formula: Dnf, y_literals: tuple[int, int]) -> None:
    for number, (a, b) in enumerate(formula.parts(), 1):
        if len(a) != 1 or len(b) not in y_literals:
            raise InputError(
                f"term {number} must have one x-literal and {y_literals[0]} or {y_literals[1]} "
                f"y-literals, but has {len(a)} and {len(b)}"
            )


@dataclass(frozen=True)
class ExistsForall(Dnf):
    """Is there an x that makes some term true for every y?"""

    def check(self, solution: Any) -> bool:
        return self.assigns_x(solution) and self.worst_case(solution) >= 1


@dataclass(frozen=True)
class ExistsForall34(ExistsForall):
    """∃∀3,4SAT: each term has one x-literal and two or three y-literals."""

    def __post_init__(self) -> None:
        super().__post_init__()
        _require_form(self, (2, 3))

    def _fits(self) -> bool:
        return _has_form(self, (2, 3))


@dataclass(frozen=True)
class ExistsForall12(ExistsForall):
    """∃∀1,2SAT: each term has one x-literal and at most one y-literal."""

    def __post_init__(self) -> None:
        super().__post_init__()
        _require_form(self, (0, 1))

    def _fits(self) -> bool:
        return _has_form(self, (0, 1))


@dataclass(frozen=True)
class MaxMin(Dnf):
    """Find V, the max over x of the min over y of the number of true terms.

    With a threshold it is also a question: is V at least that?
    """

    threshold: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.threshold is not None:
            self._store(threshold=integer(self.threshold, "the threshold"))

    def check(self, solution: Any) -> bool:
        return self.assigns_x(solution) and self.worst_case(solution) >= (self.threshold or 0)


@dataclass(frozen=True)
class MaxMin12(MaxMin):
    """maxmin-1,2-SAT: each term has one x-literal and at most one y-literal."""

    def __post_init__(self) -> None:
        super().__post_init__()
        _require_form(self, (0, 1))

    def _fits(self) -> bool:
        return _has_form(self, (0, 1))


@dataclass(frozen=True)
class ForallExists(Instance):
    """Is there, for every x, a y that satisfies all the clauses?

    Only a false formula has a short witness, so a solution is an x that refutes it.
    """

    x: Sequence[str]
    y: Sequence[str]
    clauses: Sequence[Term]

    def __post_init__(self) -> None:
        self._store(x=tuple(self.x), y=tuple(self.y))
        self._store(clauses=_valid_rows([*self.x, *self.y], self.clauses))

    def negation(self) -> ExistsForall:
        return ExistsForall(self.x, self.y, [tuple(map(negated, c)) for c in self.clauses])

    def check(self, solution: Any) -> bool:
        if not (isinstance(solution, Mapping) and all(solution.get(v) in (0, 1) for v in self.x)):
            return False
        choices = (true_literals({**solution, **y}) for y in assignments(self.y))
        return all(any(map(true.isdisjoint, self.clauses)) for true in choices)

    def candidates(self) -> Iterator[Assignment]:
        return assignments(self.x)

    def measure(self) -> int:
        return self.negation().measure()

    def summary(self) -> str:
        clauses = counted(len(self.clauses), "clause")
        return f"{len(self.x):,} + {len(self.y):,} variables, {clauses}"
