"""What every built-in problem has in common."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence, Set
from dataclasses import fields
from itertools import combinations, product
from typing import Any, ClassVar, TypeVar

from gadgetry.problems.errors import InputError, quoted

T = TypeVar("T", bound=Hashable)


class Displayed:
    """Shows itself in Jupyter. This layer cannot draw, so `gadgetry` supplies the function."""

    _draw: ClassVar[Callable[[Any], str]]

    def _repr_html_(self) -> str:
        return Displayed._draw(self)


class Instance(Displayed, ABC):
    """An immutable instance of a problem."""

    @abstractmethod
    def check(self, solution: Any) -> bool:
        """Whether this is a solution, by the definition and with no solver."""

    @abstractmethod
    def candidates(self) -> Iterator[Any]:
        """Everything that could be a solution, for plain enumeration."""

    @abstractmethod
    def measure(self) -> int:
        """The size that a reduction's declared bound refers to."""

    @abstractmethod
    def summary(self) -> str:
        """The instance's dimensions, in a few words."""

    def _store(self, **values: object) -> None:
        """Put normalised values in the fields of a frozen instance."""
        for name, value in values.items():
            object.__setattr__(self, name, value)


def narrowed(instance: Any) -> Any:
    """The same instance as the most special built-in problem that it belongs to."""
    if isinstance(instance, Instance):
        general: Any = type(instance)
        for special in general.__subclasses__():
            if hasattr(special, "_fits") and special._fits(instance):
                return special(**{f.name: getattr(instance, f.name) for f in fields(general)})
    return instance


def require_distinct(items: Sequence[Hashable], what: str) -> None:
    if len(set(items)) < len(items):
        repeated = next(item for item, count in Counter(items).items() if count > 1)
        raise InputError(f"{what} {quoted(repeated)} appears twice")


def chosen_from(solution: object, universe: Iterable[T]) -> frozenset[T] | None:
    """The solution as a set, if it is a collection of distinct members of the universe."""
    if not isinstance(solution, Set | list | tuple | range):
        return None
    try:
        chosen: frozenset[Any] = frozenset(solution)
    except TypeError:
        return None
    return chosen if len(chosen) == len(solution) and chosen <= frozenset(universe) else None


def subsets(items: Iterable[T], sizes: Iterable[int] | None = None) -> Iterator[frozenset[T]]:
    pool = list(items)
    for size in range(len(pool) + 1) if sizes is None else sizes:
        yield from map(frozenset, combinations(pool, size))


def assignments(variables: Sequence[T]) -> Iterator[dict[T, bool]]:
    for values in product((False, True), repeat=len(variables)):
        yield dict(zip(variables, values, strict=True))


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
