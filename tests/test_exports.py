"""Exports, read back by other people's programs."""

import shutil
import subprocess
import warnings
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import highspy
import networkx as nx
import numpy as np
import pytest
from support import DATA, EXAMPLES, FIGURE_3, needs_data, tied_game

from gadgetry import generate, read, reduce, solve, write
from gadgetry.problems import ExistsForall
from gadgetry.problems.game import TIES


class Bilevel:
    """An MPS and AUX pair, solved with HiGHS for one fixed choice of the Leader at a time."""

    def __init__(self, mps):
        self.mps, aux = mps, mps.with_suffix(".aux").read_text().split("\n")
        self.follower = dict(
            map(str.split, aux[aux.index("@VARSBEGIN") + 1 : aux.index("@VARSEND")])
        )
        self.rows = aux[aux.index("@CONSTRSBEGIN") + 1 : aux.index("@CONSTRSEND")]
        assert aux[:4] == ["@NUMVARS", str(len(self.follower)), "@NUMCONSTRS", str(len(self.rows))]
        assert aux[aux.index("@MPS") + 1] == mps.name

    def leaders_objective(self, values):
        """The follower minimises over its own rows; its ties go the Leader's way."""
        model = highspy.Highs()
        model.setOptionValue("output_flag", False)
        model.setOptionValue("mip_rel_gap", 0)
        assert model.readModel(str(self.mps)) == highspy.HighsStatus.kOk
        lp = model.getLp()
        names, leader = list(lp.col_names_), np.array(lp.col_cost_)
        assert values.keys() == set(names) - self.follower.keys()
        assert set(lp.integrality_) == {highspy.HighsVarType.kInteger}
        for name, value in values.items():
            model.changeColBounds(names.index(name), value, value)
        follower = np.array([float(self.follower.get(name, 0)) for name in names])
        columns = np.arange(len(names), dtype=np.int32)
        for objective in (follower, leader):
            model.changeColsCost(len(names), columns, objective)
            model.run()
            if model.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                return None
            best = round(model.getObjectiveValue())
            model.addRow(-np.inf, best + 0.5, len(names), columns, objective)
        self.opened = {
            n for n, v in zip(names, model.getSolution().col_value, strict=True) if v > 0.5
        }
        return best


def assert_programme_is_the_game(game, path):
    with warnings.catch_warnings(action="ignore"):
        write(game, path)
    scale = int(path.read_text().split("* objective: -")[1].split()[0])
    programme, winners = Bilevel(path), set()
    assert len(programme.rows) == path.read_text().count(" L  R") + 1  # All but Σx = p.
    for leader in game.candidates():
        fixed = {f"x{i}": int(site.id in leader) for i, site in enumerate(game.sites, 1)}
        ours = solve(game, leader=leader).outcome
        assert Fraction(-programme.leaders_objective(fixed), scale) == ours.leader_revenue
        theirs = [site.id for i, site in enumerate(game.sites, 1) if f"y{i}" in programme.opened]
        assert game.outcome(leader, theirs).competitor_revenue == ours.competitor_revenue
        winners |= {service.winner for service in ours.services}
    return winners


@pytest.mark.parametrize("ties", TIES)
def test_the_programme_gives_our_values_for_every_placement(tmp_path, ties):
    winners = set()
    for seed in range(14):
        game = tied_game(seed, 5, 4, p=seed % 3, r=seed // 2 % 3, reach=0.8, top=8, ties=ties)
        winners |= assert_programme_is_the_game(game, tmp_path / "game.mps")
    assert winners == {"leader", "competitor", "split", "nobody"}


def test_the_programme_has_the_rows_that_the_printed_one_lacks(tmp_path):
    for constants in ("safe", "compact"):
        game = reduce(read(EXAMPLES / "loose_programme.dnf"), constants=constants).target
        assert "competitor" in assert_programme_is_the_game(game, tmp_path / "game.mps")


@needs_data
def test_the_test_harness_solves_mibs_own_example():
    programme = Bilevel(DATA / "bilevel" / "generalExample.mps")
    assert programme.follower.keys() == {"C1"}
    assert programme.leaders_objective({"C0": 6}) == -41


def test_the_programme_grows_linearly(tmp_path):
    def entries(sites):
        with warnings.catch_warnings(action="ignore"):
            write(
                generate("euclidean", sites=sites, clients=5, budget=5000).instance,
                tmp_path / "a.mps",
            )
        return (tmp_path / "a.mps").read_text().count("\n")

    assert entries(100) < 11 * entries(10)


def test_numbers_too_fine_for_floats_get_a_warning(run):
    options = [
        "generate",
        "random-2qbf",
        "--exists",
        8,
        "--forall",
        8,
        "--terms",
        100,
        "-o",
        "a.mps",
    ]
    assert "--constants compact" in run(*options).err
    assert run(*options, "--constants", "compact").err == ""
    assert Path("a.aux").exists()


@pytest.mark.skipif(not shutil.which("depqbf"), reason="depqbf is not installed")
@pytest.mark.parametrize(
    ("formula", "is_true"),
    [
        (ExistsForall([], [], []), False),
        (ExistsForall([], [], [()]), True),
        (ExistsForall(["x"], ["y"], []), False),
        (ExistsForall(["x"], [], [("x",)]), True),
        (FIGURE_3, False),
        (read(EXAMPLES / "true.dnf"), True),
    ],
)
def test_depqbf_loads_our_qdimacs_and_gives_the_flipped_answer(tmp_path, formula, is_true):
    write(formula, tmp_path / "f.qdimacs", notes={"title": "two\nlines"})
    assert "the answer flips" in (tmp_path / "f.qdimacs").read_text()
    done = subprocess.run(["depqbf", tmp_path / "f.qdimacs"], capture_output=True)
    assert done.returncode == (20 if is_true else 10)


def test_networkx_reads_our_graphml_and_we_read_its(tmp_path):
    game = read(EXAMPLES / "towns.json")
    game = replace(
        game, edges=[*game.edges, *(('<a & "b">', end, 9) for end in ("mill", "market"))]
    )
    write(game, tmp_path / "ours.graphml")
    graph = nx.read_graphml(tmp_path / "ours.graphml")
    assert graph["bridge"]["market"]["length"] == "3/2"
    assert (graph.graph["p"], graph.nodes["market"]["demand"]) == ("1", "2")
    assert '<a & "b">' in graph
    nx.write_graphml(graph, tmp_path / "theirs.graphml")
    assert solve(read(tmp_path / "theirs.graphml")).value == solve(game).value
