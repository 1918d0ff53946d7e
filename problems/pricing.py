"""The pricing rule of section 1: what one client brings each firm."""

from fractions import Fraction
from typing import Literal, TypeAlias

Winner: TypeAlias = Literal["leader", "competitor", "split", "nobody"]


def divide(u: Fraction, v: Fraction, q: Fraction) -> tuple[Winner, Fraction, Fraction]:
    """Who serves a client, the Leader's revenue and the Competitor's.

    u and v are their best margins on it. A firm undercuts its rival only if that pays strictly
    more than its share of a split.

    >>> divide(Fraction(4), Fraction(2), Fraction(1, 2))
    ('split', Fraction(2, 1), Fraction(1, 1))
    """
    if u - v > q * u:
        return "leader", u - v, Fraction(0)
    if v - u > (1 - q) * v:
        return "competitor", Fraction(0), v - u
    return "split" if u else "nobody", q * u, (1 - q) * v
