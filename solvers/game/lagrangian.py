"""The Lagrangian bound for the p-median problem.

For any multipliers α ≥ 0, one a client, let a site's rate be the sum of max(0, gain - α). No set
of n sites gains more than Σα plus the n highest rates. Floats search for α; the bound is then
computed in integers, and holds whatever the floats did.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gadgetry.solvers.clock import Clock

_FLOAT_BITS = 50


@dataclass
class Bound:
    value: int
    rates: NDArray[Any]
    multipliers: NDArray[Any]


def lagrangian_bound(
    gains: NDArray[Any],
    count: int,
    start: NDArray[Any] | None,
    offer: Callable[[NDArray[Any]], int],
    clock: Clock,
) -> Bound:
    """`offer` receives good sets of rows, and returns the best gain known so far."""
    shift = max(0, int(gains.max()).bit_length() - _FLOAT_BITS)
    rough = (gains >> shift).astype(float)
    ceiling = gains.max(0)
    if start is None:
        places = _swap_search(rough, count, clock)
        alpha, steps, patience = rough[places].max(0), 1500, 30
    else:
        alpha, steps, patience = (np.minimum(start, ceiling) >> shift).astype(float), 80, 8
        places = np.argsort(-np.maximum(rough - alpha, 0).sum(1))[:count]
    target = offer(places) >> shift
    best_alpha, lowest, pace, stale = alpha, np.inf, 2.0, 0
    for _ in range(steps):
        clock.check()
        excess = np.maximum(rough - alpha, 0)
        rates = excess.sum(1)
        places = np.argpartition(-rates, count - 1)[:count]
        estimate = alpha.sum() + rates[places].sum()
        if rough[places].max(0).sum() > target:
            target = offer(places) >> shift
        stale += 1
        if estimate < lowest:
            best_alpha, lowest, stale = alpha, estimate, 0
        elif stale >= patience:
            pace, stale = pace / 2, 0
        slope = 1.0 - (excess[places] > 0).sum(0)
        slope[(alpha <= 0) & (slope > 0)] = 0
        if lowest < target + 0.5 or pace < 1e-4 or not slope.any():
            break
        alpha = np.clip(alpha - pace * (estimate - target) / (slope @ slope) * slope, 0, 2.0**51)
    return _exact_bound(gains, count, best_alpha, shift)


def _exact_bound(gains: NDArray[Any], count: int, alpha: NDArray[Any], shift: int) -> Bound:
    multipliers = np.rint(alpha).astype(np.int64).astype(gains.dtype) << shift
    multipliers = np.minimum(multipliers, gains.max(0))
    rates = np.maximum(gains - multipliers, 0).sum(1)
    value = sum(multipliers.tolist()) + sum(sorted(rates.tolist())[-count:])
    return Bound(value, rates, multipliers)


def _swap_search(rough: NDArray[Any], count: int, clock: Clock) -> NDArray[Any]:
    """A good set to aim the search at: greedy, then each member replaced by the best stand-in."""
    chosen: list[int] = []
    for _ in range(4 * count):
        clock.check()
        if len(chosen) == count:
            chosen.pop(0)
        totals = np.maximum(rough, rough[chosen].max(0, initial=0)).sum(1)
        totals[chosen] = -1
        chosen.append(int(totals.argmax()))
    return np.array(chosen)
