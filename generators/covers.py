"""E3SET instances with known answers."""

import math
import random
from collections import Counter
from itertools import combinations

from gadgetry.generators.base import Generated, names, seeded, shuffled, size, yes_or_no
from gadgetry.problems import E3Set
from gadgetry.problems.errors import InputError

Triple = tuple[int, ...]

_MOST_LISTED = 300  # Up to so many elements, the last sets may come from a list of all triples.


def planted_x3c(
    *, elements: int, sets: int | None = None, answer: bool | str, seed: int = 0
) -> Generated[E3Set]:
    """Distinct sets, twice as many as elements by default, spread evenly over the elements.

    Each element has a hidden weight, and each set's weights sum to a multiple of 3. In a
    no-instance the total does not, so no sets can partition it, although every element is in one.
    """
    yes, rng = yes_or_no(answer), seeded(seed)
    if size(elements, "elements", 3 if yes else 6) % 3:
        raise InputError(f"elements must be a multiple of 3, not {elements}")
    weights = [element % 3 for element in range(elements - 1)] + [2 if yes else 0]
    planted: list[Triple] = [(n, n + 1, n + 2) for n in range(0, elements, 3)]
    if not yes:  # The last three weigh 0, 1 and 0, so they join other elements instead.
        planted[-1:] = [(0, elements - 3, elements - 1), (0, 2, elements - 2)]
    classes = Counter(weights).values()
    balanced = math.prod(classes) + sum(math.comb(count, 3) for count in classes)
    wanted = size(min(2 * elements, balanced) if sets is None else sets, "sets", len(planted))
    if wanted > (most := math.comb(elements, 3) if yes else balanced):
        raise InputError(f"{elements} elements allow at most {most} sets with this answer")
    # More sets than that is possible for a yes-instance only, which needs no weights.
    family = _filled(rng, planted, weights if wanted <= balanced else [0] * elements, wanted)
    labels, order = shuffled(rng, range(1, elements + 1)), shuffled(rng, family)
    cover = E3Set(
        names("e", elements), [[f"e{n}" for n in sorted(labels[e] for e in s)] for s in order]
    )
    chosen = set(planted)
    solution = frozenset(index for index, triple in enumerate(order) if triple in chosen)
    return Generated(cover, yes, solution=solution if yes else None)


def _filled(
    rng: random.Random, given: list[Triple], weights: list[int], count: int
) -> list[Triple]:
    """Elements take turns to start a set, so that none is left in only a few."""
    family, elements = dict.fromkeys(given), range(len(weights))
    of_weight = [[e for e in elements if weights[e] == weight] for weight in range(3)]
    misses = 0
    while len(family) < count and (misses < 100 * count or len(weights) > _MOST_LISTED):
        for a in shuffled(rng, elements)[: count - len(family)]:
            b = rng.choice(elements)
            triple = tuple(sorted({a, b, rng.choice(of_weight[-(weights[a] + weights[b]) % 3])}))
            if len(triple) == 3 and triple not in family:
                family[triple] = None
            else:
                misses += 1
    if len(family) < count:
        left = (t for t in combinations(elements, 3) if sum(weights[e] for e in t) % 3 == 0)
        return [*family, *shuffled(rng, (t for t in left if t not in family))][:count]
    return list(family)


def langford(*, n: int, seed: int = 0) -> Generated[E3Set]:
    """Place 1, 1, ..., n, n in a row with k numbers between the two k. The seed has no effect.

    It can be done exactly when n is 0 or 3 modulo 4.

    >>> langford(n=3).answer, langford(n=5).answer
    (True, False)
    """
    seeded(seed)
    size(size(n, "n", 1) ** 2, "n squared", 1)
    options = [(k, at) for k in range(1, n + 1) for at in range(1, 2 * n - k)]
    cover = E3Set(
        [*map(str, range(1, n + 1)), *names("s", 2 * n)],
        [(str(k), f"s{at}", f"s{at + k + 1}") for k, at in options],
    )
    if n % 4 in (1, 2):
        return Generated(cover, False)
    first = {k: at for at, k in reversed(list(enumerate(_langford_row(n), 1)))}
    return Generated(
        cover, True, solution=frozenset(i for i, (k, at) in enumerate(options) if first[k] == at)
    )


def _langford_row(n: int) -> list[int]:
    """Davies's construction, from four runs of every other number."""
    m = (n + 1) // 4
    low_odd, low_even = list(range(1, 2 * m - 2, 2)), list(range(2, 2 * m - 1, 2))
    high_even, high_odd = list(range(2 * m, 4 * m - 3, 2)), list(range(2 * m + 1, 4 * m - 2, 2))
    a, b, c, d = 2 * m - 1, 4 * m - 2, 4 * m - 1, 4 * m
    row = [*high_even[::-1], b, *low_odd[::-1], c, *low_odd, *high_even, d if n == d else a]
    row += [*high_odd[::-1], b, *low_even[::-1], a, c, *low_even, *high_odd]
    return [*row, a, d] if n == d else row
