"""What a family returns, and the helpers that families share."""

import random
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar

from gadgetry.problems.errors import InputError, quoted
from gadgetry.problems.numbers import integer

T = TypeVar("T")

MAX_PARTS = 2_000_000


@dataclass(frozen=True)
class Generated(Generic[T]):
    """An instance, with whatever its construction guarantees. None is not known."""

    instance: T
    answer: bool | None = None
    value: int | Fraction | None = None  # V for a formula, the Leader's optimum for a game.
    solution: Any = None  # An optimal solution where there is a value, or else a witness.


def seeded(seed: int) -> random.Random:
    # Python would give -1 the stream of 1.
    return random.Random(integer(seed, "the seed", least=0))


def size(value: int, what: str, least: int) -> int:
    if integer(value, what, least=least) > MAX_PARTS:
        raise InputError(f"{what} must be at most {MAX_PARTS:,}, but is {value:,}")
    return value


def yes_or_no(answer: bool | str) -> bool:
    if answer not in (True, False, "yes", "no"):
        raise InputError(f"the answer must be yes or no, not {quoted(answer)}")
    return answer in (True, "yes")


def names(stem: str, count: int) -> list[str]:
    return [f"{stem}{number}" for number in range(1, count + 1)]


def coin(rng: random.Random) -> bool:
    return bool(rng.getrandbits(1))


def shuffled(rng: random.Random, items: Any) -> list[Any]:
    pool = list(items)
    rng.shuffle(pool)
    return pool
