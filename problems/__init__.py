"""Immutable instances, each with the plain check of a solution."""

from gadgetry.problems.covers import E3Set, ExactCover
from gadgetry.problems.formulas import (
    ExistsForall,
    ExistsForall12,
    ExistsForall34,
    ForallExists,
    MaxMin,
    MaxMin12,
)
from gadgetry.problems.game import Client, Game, Site
from gadgetry.problems.median import PMedian
from gadgetry.problems.outcome import Outcome, Sale, Service
from gadgetry.problems.sat import Sat, ThreeSat

__all__ = [
    "Client",
    "E3Set",
    "ExactCover",
    "ExistsForall",
    "ExistsForall12",
    "ExistsForall34",
    "ForallExists",
    "Game",
    "MaxMin",
    "MaxMin12",
    "Outcome",
    "PMedian",
    "Sale",
    "Sat",
    "Service",
    "Site",
    "ThreeSat",
]
