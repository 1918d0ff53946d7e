"""The built-in reductions, one a file."""

from gadgetry.reductions.base import Reduction, reduction
from gadgetry.reductions.e3set_maxmin import theorem2
from gadgetry.reductions.exists_forall_12_maxmin import exists_forall_12_to_maxmin
from gadgetry.reductions.exists_forall_normal_form import normal_form
from gadgetry.reductions.forall_exists_negation import negation
from gadgetry.reductions.formula_game import corollary2, theorem1
from gadgetry.reductions.p_median_game import p_median_to_game
from gadgetry.reductions.sat_exists_forall import sat_to_exists_forall

__all__ = [
    "Reduction",
    "corollary2",
    "exists_forall_12_to_maxmin",
    "negation",
    "normal_form",
    "p_median_to_game",
    "reduction",
    "sat_to_exists_forall",
    "theorem1",
    "theorem2",
]
