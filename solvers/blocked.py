"""Blocked clause elimination, stated for terms."""

from collections import defaultdict

from gadgetry.solvers.clock import Clock

_Term = tuple[frozenset[int], frozenset[int]]

_MOST_PARTNERS = 100


def without_blocked(terms: list[_Term], clock: Clock) -> list[_Term]:
    """Drop each term with a y-literal b such that every term with ¬b contradicts it elsewhere.

    If such a term is true, flipping b makes it false and no other term true. So the universal
    player escapes the same x with it as without it.
    """
    whole = {n: xs | ys for n, (xs, ys) in enumerate(terms)}
    whole = {n: term for n, term in whole.items() if not any(-a in term for a in term)}
    holding: dict[int, set[int]] = defaultdict(set)
    for n in whole:
        for b in terms[n][1]:
            holding[b].add(n)
    waiting = set(holding)
    while waiting:
        clock.check()
        b = waiting.pop()
        if len(holding[-b]) > _MOST_PARTNERS:
            continue
        for n in list(holding[b]):
            opposite = {-a for a in whole[n] if a != b}
            if not any(opposite.isdisjoint(whole[other]) for other in holding[-b]):
                del whole[n]
                for literal in terms[n][1]:
                    holding[literal].remove(n)
                    waiting.add(-literal)
    return [terms[n] for n in whole]
