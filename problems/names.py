"""The names that problems go by in files and on the command line."""

from collections.abc import Iterable, Mapping

import gadgetry.problems as p

NAMES: dict[type, str] = {
    p.Game: "game",
    p.ExistsForall: "exists-forall",
    p.ExistsForall34: "exists-forall-34",
    p.ExistsForall12: "exists-forall-12",
    p.ForallExists: "forall-exists",
    p.MaxMin: "maxmin",
    p.MaxMin12: "maxmin-12",
    p.ExactCover: "exact-cover",
    p.E3Set: "e3set",
    p.PMedian: "p-median",
    p.Sat: "sat",
    p.ThreeSat: "3sat",
    p.IndependentSet: "independent-set",
    p.Clique: "clique",
    p.VertexCover: "vertex-cover",
    p.DominatingSet: "dominating-set",
    p.ThreeColouring: "3-colouring",
    p.SetCover: "set-cover",
    p.ThreeDimensionalMatching: "3d-matching",
    p.SubsetSum: "subset-sum",
    p.Partition: "partition",
}

_ALIASES = {"x3c": "e3set", "3dm": "3dmatching", "3dimensionalmatching": "3dmatching"}


def plain(name: str) -> str:
    """A name without its letter case, its hyphens or its choice of spelling."""
    letters = "".join(filter(str.isalnum, name.lower())).replace("color", "colour")
    return _ALIASES.get(letters, letters)


def name_of(kind: type) -> str:
    return next(NAMES[base] for base in kind.__mro__ if base in NAMES)


def kind_named(name: str, kinds: Iterable[type], names: Mapping[type, str] = NAMES) -> type | None:
    """By its name, or by its class's."""
    return next((k for k in kinds if plain(name) in (plain(names[k]), plain(k.__name__))), None)
