"""Seeded families of instances. The same version and seed give the same instance."""

from gadgetry.generators.base import Generated
from gadgetry.generators.disguising import disguise
from gadgetry.generators.games import euclidean, network
from gadgetry.generators.qbf import planted_2qbf, random_2qbf

__all__ = ["Generated", "disguise", "euclidean", "network", "planted_2qbf", "random_2qbf"]
