"""The Lagrangian bound for the p-median problem.

For any multipliers α ≥ 0, one a client, let a site's rate be the sum of max(0, gain - α). No set
of n sites gains more than Σα plus the n highest rates. Floats search for α; the bound is then
computed in integers, and holds whatever the floats did.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gadgetry.solvers.clock import Clock
from gadgetry.solvers.game.table import Array, exact_type

FINE = 1024  # Multipliers, rates and bounds are in units of 1/FINE.

_FLOAT_BITS = 40


@dataclass
class Bound:
    value: int
    rates: Array
    multipliers: Array


def lagrangian_bound(
    gains: Array, count: int, start: Array | None, offer: Callable[[Array], int], clock: Clock
) -> Bound:
    """`offer` receives good sets of rows, and returns the best gain known so far."""
    shift = max(0, int(gains.max()).bit_length() - _FLOAT_BITS)
    rough = (gains >> shift).astype(float)
    if start is None:
        places = _swap_search(rough, [], count, clock)
        alpha, steps, patience = rough[places].max(0), 2000, 30
    else:
        rough_start = (start.astype(object) >> shift).clip(0, 2**52).astype(float) / FINE
        alpha, steps, patience = np.minimum(rough_start, rough.max(0)), 120, 10
        places = np.argsort(-np.maximum(rough - alpha, 0).sum(1))[:count]
    target = offer(places) >> shift
    best_alpha, lowest, pace, stale = alpha, np.inf, 2.0 if start is None else 1.0, 0
    excess = np.empty_like(rough)
    for _ in range(steps):
        clock.check()
        np.maximum(np.subtract(rough, alpha, out=excess), 0, out=excess)
        rates = excess.sum(1)
        places = np.argpartition(-rates, count - 1)[:count]
        estimate = alpha.sum() + rates[places].sum()
        stale += 1
        if estimate < lowest:
            best_alpha, lowest, stale = alpha, estimate, 0
        elif stale >= patience:
            pace, stale = pace / 2, 0
            if start is None:
                target = offer(_swap_search(rough, places.tolist(), count, clock)) >> shift
        if rough[places].max(0).sum() > target:
            target = offer(places) >> shift
        slope = 1.0 - (excess[places] > 0).sum(0)
        slope[(alpha <= 0) & (slope > 0)] = 0
        if lowest < target + 0.9 or pace < 1e-4 or not slope.any():
            break
        step = pace * (estimate - target) / (slope @ slope)
        alpha = np.clip(alpha - step * slope, 0, 2.0**_FLOAT_BITS)
    return exact_bound(gains, count, np.rint(best_alpha * FINE).astype(np.int64), shift)


def exact_bound(gains: Array, count: int, alpha: Array, shift: int) -> Bound:
    fine: Array = gains.astype(exact_type(FINE * sum(gains.max(0).tolist()))) * FINE
    multipliers = np.minimum(alpha.astype(object) << shift, fine.max(0)).astype(fine.dtype)
    rates = np.maximum(fine - multipliers, 0).sum(1)
    value = sum(multipliers.tolist()) + sum(sorted(rates.tolist())[-count:])
    return Bound(value, rates, multipliers)


def _swap_search(rough: Array, chosen: list[int], count: int, clock: Clock) -> Array:
    """Complete a set greedily, then replace each member in turn by its best stand-in."""
    for _ in range(3 * count - len(chosen)):
        clock.check()
        if len(chosen) == count:
            chosen.pop(0)
        totals = np.maximum(rough, rough[chosen].max(0, initial=0)).sum(1)
        totals[chosen] = -1
        chosen.append(int(totals.argmax()))
    return np.array(chosen)
