"""Exact numbers: reading them, and scaling them to integers."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Integral, Rational
from typing import TypeAlias

from gadgetry.problems.errors import InputError, quoted

Number: TypeAlias = int | Fraction | Decimal | float | str

MAX_DIGITS = 4000
MAX_EXPONENT = 1000
MAX_DENOMINATOR_BITS = 100_000

_NUMBER = re.compile(r"[-+]?(?:\d+ ?/ ?\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE]([-+]?\d+))?)", re.ASCII)


def exact(value: object, what: str) -> Fraction:
    """Read an integer, a decimal or a fraction. A float counts as the decimal that it prints as.

    >>> exact("0.1", "a length"), exact("1/3", "q"), exact(0.1, "a budget")
    (Fraction(1, 10), Fraction(1, 3), Fraction(1, 10))
    """
    if type(value) is Fraction:
        return value
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, str | float | Decimal):
        raise InputError(f"{what} must be a number, not {quoted(value)}")
    try:
        return _parse(str(value).strip())
    except InputError as error:
        raise InputError(f"{what} {error.cause}: {quoted(value)}") from None


@lru_cache(maxsize=1024)  # A network repeats a dozen numbers a million times.
def _parse(text: str) -> Fraction:
    if len(text) > MAX_DIGITS:
        raise InputError(f"has more than {MAX_DIGITS} digits")
    match = _NUMBER.fullmatch(text)
    if not match:
        raise InputError("is not a number such as 3, 0.25 or 1/3")
    if match[1] and abs(int(match[1])) > MAX_EXPONENT:
        raise InputError(f"has an exponent beyond ±{MAX_EXPONENT}")
    try:
        return Fraction(text.replace(" ", ""))
    except ZeroDivisionError:
        raise InputError("divides by zero") from None


def non_negative(value: object, what: str) -> Fraction:
    number = exact(value, what)
    if number.numerator < 0:
        raise InputError(f"{what} must not be negative, but is {number}")
    return number


def positive(value: object, what: str) -> Fraction:
    number = exact(value, what)
    if number.numerator <= 0:
        raise InputError(f"{what} must be positive, but is {number}")
    return number


def integer(value: object, what: str, *, least: int | None = None) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{what} must be an integer, not {quoted(value)}")
    if least is not None and int(value) < least:
        raise InputError(f"{what} must be at least {least}, but is {value}")
    return int(value)


def share(value: object) -> Fraction:
    """The Leader's share q of a split client."""
    q = exact(value, "q")
    if not 0 < q < 1:
        raise InputError(f"q must lie strictly between 0 and 1, but is {q}")
    return q


def common_denominator(denominators: Iterable[int]) -> int:
    common = 1
    for denominator in set(denominators):
        common = math.lcm(common, denominator)
        if common.bit_length() > MAX_DENOMINATOR_BITS:
            raise InputError(
                f"the numbers' common denominator has more than {MAX_DENOMINATOR_BITS} bits"
            )
    return common


def scaled(number: Fraction, denominator: int) -> int:
    """number · denominator, where that is whole."""
    return number.numerator * (denominator // number.denominator)


def brief(number: Fraction) -> str:
    """The number itself where it is short, or else its first digits. For display only."""
    if max(abs(number.numerator), number.denominator) < 10**12:
        return str(number)
    return f"≈{Decimal(number.numerator) / number.denominator:.14g}"


def rounded_distance(
    a: Iterable[Fraction | int], b: Iterable[Fraction | int], decimals: int
) -> Fraction:
    """The Euclidean distance, rounded half up to so many decimals with no float on the way."""
    squared = sum((u - v) ** 2 for u, v in zip(a, b, strict=True))
    return Fraction((math.isqrt(math.floor(4 * squared * 100**decimals)) + 1) // 2, 10**decimals)
