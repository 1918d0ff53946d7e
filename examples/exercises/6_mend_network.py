"""Exercise 6. This is Theorem 1's network for q = 1/2, in whole numbers. One number is wrong.

Look at the counterexample with `gadgetry explain`: who serves its disputed clients?
"""

from fractions import Fraction

from gadgetry import reduction
from gadgetry.problems import Client, ExistsForall34, Game, Site


def opposite(literal: str) -> str:
    return literal[1:] if literal.startswith("~") else "~" + literal


@reduction
def network(source: ExistsForall34) -> Game:
    p, l, k = len(source.x), len(source.y), len(source.terms)
    delta = 2
    epsilon = 4
    B = 100 * (k + 1) * epsilon
    M = B // 2 + k * (epsilon + delta) + 2 * epsilon

    # For each client, the margin of each site that can serve it.
    margins = {f"j:{x}": {x: B, opposite(x): B} for x in source.x}
    margins |= {f"j:{y}": {y: M + epsilon, opposite(y): M + epsilon} for y in source.y}
    for s, ((a,), bs) in enumerate(source.parts(), 1):
        falsifiers = {opposite(b): epsilon for b in bs}
        margins[f"con:{s}"] = {a: delta, f"alt:{s}": epsilon + delta, **falsifiers}
        margins[f"j:alt:{s}"] = {f"alt:{s}": M, a: epsilon}
        margins[f"ad:{s}"] = {opposite(a): epsilon}
        margins[f"j:sin:{s}"] = {f"sin:{s}": M + 1}

    costs: dict[str, dict[str, Fraction]] = {}
    for client, row in margins.items():
        for site, margin in row.items():
            costs.setdefault(site, {})[client] = Fraction(B - margin)
    return Game(
        sites=[Site(site) for site in costs],
        clients=[Client(client, budget=B) for client in margins],
        costs=costs,
        p=p,
        r=l + k,
        threshold=Fraction(p * B + k * epsilon + delta),
    )
