"""3-Dimensional Matching to E3SET."""

from gadgetry.problems import E3Set, ThreeDimensionalMatching
from gadgetry.reductions.base import reduction


@reduction
def matching_to_e3set(source: ThreeDimensionalMatching) -> E3Set:
    """A triple is a set of three, once the members of x, y and z are told apart."""
    names = [
        {member: f"{letter}{number}" for number, member in enumerate(side, 1)}
        for letter, side in zip("xyz", (source.x, source.y, source.z), strict=True)
    ]
    sets = [[names[side][member] for side, member in enumerate(t)] for t in source.triples]
    return E3Set([name for side in names for name in side.values()], sets)


@matching_to_e3set.forward
@matching_to_e3set.backward
def same_positions(source: ThreeDimensionalMatching, solution: frozenset[int]) -> frozenset[int]:
    return solution


@matching_to_e3set.size
def same_size(source: ThreeDimensionalMatching) -> int:
    return source.measure()
