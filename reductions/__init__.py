"""The built-in reductions, one a file."""

from gadgetry.reductions.base import Reduction, reduction
from gadgetry.reductions.dominating_set_p_median import dominating_set_to_p_median
from gadgetry.reductions.e3set_maxmin import theorem2
from gadgetry.reductions.exists_forall_12_maxmin import exists_forall_12_to_maxmin
from gadgetry.reductions.exists_forall_normal_form import normal_form
from gadgetry.reductions.forall_exists_negation import negation
from gadgetry.reductions.formula_game import corollary2, theorem1
from gadgetry.reductions.independent_set_clique import independent_set_to_clique
from gadgetry.reductions.independent_set_vertex_cover import independent_set_to_vertex_cover
from gadgetry.reductions.matching_e3set import matching_to_e3set
from gadgetry.reductions.p_median_game import p_median_to_game
from gadgetry.reductions.sat_exists_forall import sat_to_exists_forall
from gadgetry.reductions.sat_three_sat import sat_to_three_sat
from gadgetry.reductions.subset_sum_partition import subset_sum_to_partition
from gadgetry.reductions.three_sat_independent_set import three_sat_to_independent_set
from gadgetry.reductions.three_sat_matching import three_sat_to_matching
from gadgetry.reductions.three_sat_subset_sum import three_sat_to_subset_sum
from gadgetry.reductions.three_sat_three_colouring import three_sat_to_three_colouring
from gadgetry.reductions.vertex_cover_dominating_set import vertex_cover_to_dominating_set
from gadgetry.reductions.vertex_cover_set_cover import vertex_cover_to_set_cover

__all__ = [
    "Reduction",
    "corollary2",
    "dominating_set_to_p_median",
    "exists_forall_12_to_maxmin",
    "independent_set_to_clique",
    "independent_set_to_vertex_cover",
    "matching_to_e3set",
    "negation",
    "normal_form",
    "p_median_to_game",
    "reduction",
    "sat_to_exists_forall",
    "sat_to_three_sat",
    "subset_sum_to_partition",
    "theorem1",
    "theorem2",
    "three_sat_to_independent_set",
    "three_sat_to_matching",
    "three_sat_to_subset_sum",
    "three_sat_to_three_colouring",
    "vertex_cover_to_dominating_set",
    "vertex_cover_to_set_cover",
]
