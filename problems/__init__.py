"""Immutable instances, each with the plain check of a solution."""

from gadgetry.problems.covers import E3Set, ExactCover, SetCover, ThreeDimensionalMatching
from gadgetry.problems.formulas import (
    ExistsForall,
    ExistsForall12,
    ExistsForall34,
    ForallExists,
    MaxMin,
    MaxMin12,
)
from gadgetry.problems.game import Client, Game, Site
from gadgetry.problems.graphs import (
    Clique,
    DominatingSet,
    IndependentSet,
    ThreeColouring,
    VertexCover,
)
from gadgetry.problems.median import PMedian
from gadgetry.problems.outcome import Outcome, Sale, Service
from gadgetry.problems.sat import Sat, ThreeSat
from gadgetry.problems.sums import Partition, SubsetSum

__all__ = [
    "Client",
    "Clique",
    "DominatingSet",
    "E3Set",
    "ExactCover",
    "ExistsForall",
    "ExistsForall12",
    "ExistsForall34",
    "ForallExists",
    "Game",
    "IndependentSet",
    "MaxMin",
    "MaxMin12",
    "Outcome",
    "PMedian",
    "Partition",
    "Sale",
    "Sat",
    "Service",
    "SetCover",
    "Site",
    "SubsetSum",
    "ThreeColouring",
    "ThreeDimensionalMatching",
    "ThreeSat",
    "VertexCover",
]
