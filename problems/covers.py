"""Problems on families of sets. A solution is the set of the chosen sets' positions, from 0."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from gadgetry.problems.base import Instance, chosen_from, counted, require_distinct, subsets
from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import integer


def _valid_sets(
    elements: Sequence[Hashable], sets: Iterable[Iterable[Hashable]]
) -> tuple[tuple[Hashable, ...], ...]:
    require_distinct(elements, "element")
    position = {element: index for index, element in enumerate(elements)}
    valid = []
    for number, given in enumerate(sets, 1):
        members = tuple(given)
        require_distinct(members, f"in set {number}, element")
        for member in members:
            if member not in position:
                raise InputError(f"set {number} holds {quoted(member)}, which is not an element")
        # Python's own order of a set differs from run to run.
        unordered = isinstance(given, set | frozenset)
        valid.append(tuple(sorted(members, key=position.__getitem__)) if unordered else members)
    return tuple(valid)


@dataclass(frozen=True)
class SetFamily(Instance):
    elements: Sequence[Hashable]
    sets: Sequence[Sequence[Hashable]]

    def candidates(self) -> Iterator[frozenset[int]]:
        return subsets(range(len(self.sets)))

    def measure(self) -> int:
        return len(self.elements) + sum(1 + len(members) for members in self.sets)

    def summary(self) -> str:
        return f"{counted(len(self.elements), 'element')}, {counted(len(self.sets), 'set')}"


@dataclass(frozen=True)
class ExactCover(SetFamily):
    """Do some of the sets hold each element once, and each secondary element at most once?"""

    secondary: Sequence[Hashable] = ()

    def __post_init__(self) -> None:
        self._store(elements=tuple(self.elements), secondary=tuple(self.secondary))
        self._store(sets=_valid_sets([*self.elements, *self.secondary], self.sets))

    def check(self, solution: Any) -> bool:
        chosen = chosen_from(solution, range(len(self.sets)))
        if chosen is None:
            return False
        times = Counter(member for index in chosen for member in self.sets[index])
        return all(times[e] == 1 for e in self.elements) and all(n <= 1 for n in times.values())


def why_not_e3set(cover: ExactCover) -> str | None:
    if cover.secondary:
        return f"it has {counted(len(cover.secondary), 'secondary element')}"
    for number, members in enumerate(cover.sets, 1):
        if len(members) != 3:
            return f"set {number} has {counted(len(members), 'element')}, not 3"
    if len(cover.elements) % 3:
        return f"the number of elements, {len(cover.elements)}, is not a multiple of 3"
    return None


@dataclass(frozen=True)
class E3Set(ExactCover):
    """Exact cover of 3n elements by sets of three, also called X3C."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if reason := why_not_e3set(self):
            raise InputError(f"not an E3SET instance: {reason}")

    def _fits(self) -> bool:
        return why_not_e3set(self) is None


@dataclass(frozen=True)
class SetCover(SetFamily):
    """Do at most `size` of the sets hold every element?"""

    size: int

    def __post_init__(self) -> None:
        self._store(elements=tuple(self.elements), size=integer(self.size, "the size"))
        self._store(sets=_valid_sets(self.elements, self.sets))

    def check(self, solution: Any) -> bool:
        chosen = chosen_from(solution, range(len(self.sets)))
        if chosen is None or len(chosen) > self.size:
            return False
        return {member for index in chosen for member in self.sets[index]} == set(self.elements)

    def summary(self) -> str:
        return f"{super().summary()}, size {self.size}"


@dataclass(frozen=True)
class ThreeDimensionalMatching(Instance):
    """Do some of the triples use each member of x, of y and of z exactly once?"""

    x: Sequence[Hashable]
    y: Sequence[Hashable]
    z: Sequence[Hashable]
    triples: Sequence[tuple[Hashable, Hashable, Hashable]]

    def __post_init__(self) -> None:
        self._store(x=tuple(self.x), y=tuple(self.y), z=tuple(self.z))
        self._store(triples=tuple(map(tuple, self.triples)))
        if not len(self.x) == len(self.y) == len(self.z):
            sizes = f"{len(self.x)}, {len(self.y)} and {len(self.z)}"
            raise InputError(f"x, y and z must be equally large, but have {sizes} members")
        if any(len(triple) != 3 for triple in self.triples):
            raise InputError("each triple must have three members")
        for place, (name, side) in enumerate(zip("xyz", (self.x, self.y, self.z), strict=True)):
            require_distinct(side, f"in {name}, member")
            if strangers := {triple[place] for triple in self.triples} - set(side):
                raise InputError(
                    f"a triple holds {quoted(strangers.pop())}, which is not in {name}"
                )

    def check(self, solution: Any) -> bool:
        chosen = chosen_from(solution, range(len(self.triples)))
        if chosen is None or len(chosen) != len(self.x):
            return False
        return all(len({self.triples[i][side] for i in chosen}) == len(chosen) for side in range(3))

    def candidates(self) -> Iterator[frozenset[int]]:
        return subsets(range(len(self.triples)), [len(self.x)])

    def measure(self) -> int:
        return 3 * len(self.x) + 4 * len(self.triples)

    def summary(self) -> str:
        return f"3 × {counted(len(self.x), 'member')}, {counted(len(self.triples), 'triple')}"
